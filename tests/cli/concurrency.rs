//! The rules that `--check concurrency` adds, in each format and under each way to hide a finding.

use serde_json::Value;

use crate::support::{Project, of_findings};

const SHOP: &str = include_str!("../formats/Shop.java");
const BOTH: [&str; 2] = ["atomicity", "illegal-monitor-state"];

fn shop(source: &str) -> Project {
    let project = Project::new();
    project.write("Shop.java", source);
    project
}

fn with<'a>(options: &[&'a str]) -> Vec<&'a str> {
    [&["Shop.java", "--check", "concurrency"], options].concat()
}

#[test]
fn they_are_off_by_default_and_show_in_every_format() {
    let project = shop(SHOP);
    assert_eq!(project.run(&["Shop.java"]).status, 0);
    assert_eq!(of_findings(&project.json(&with(&[])), "rule"), BOTH);

    let text = project.run(&with(&[])).stdout;
    let steps = ["1. read by main", "2. written by the thread started at Shop.java:16", "3. written by main"];
    for part in steps.into_iter().chain(["one critical section", "`notifyAll` is called without holding `shop`"]) {
        assert!(text.contains(part), "{part} is not in\n{text}");
    }

    let log: Value = serde_json::from_str(&project.run(&with(&["--format", "sarif"])).stdout).unwrap();
    let results = &log["runs"][0]["results"];
    assert_eq!([0, 1].map(|it| results[it]["ruleId"].as_str().unwrap()), BOTH);
    let flows = results[0]["codeFlows"][0]["threadFlows"].as_array().unwrap();
    let order = |flow: &Value| -> Vec<_> {
        flow["locations"].as_array().unwrap().iter().filter_map(|it| it["executionOrder"].as_u64()).collect()
    };
    assert_eq!(flows.iter().map(order).collect::<Vec<_>>(), [vec![1, 3], vec![2]]);

    let page = project.run(&with(&["--format", "html"])).stdout;
    assert!(page.contains("3. written by main") && page.contains("is called without holding"));
}

#[test]
fn a_baseline_outlives_moved_code_and_the_settings_file_knows_the_group() {
    let project = shop(SHOP);
    project.json(&with(&["--write-baseline", "known.json"]));
    project.write("Shop.java", format!("\n\n{SHOP}"));
    assert_eq!(project.json(&with(&["--baseline", "known.json"]))["hidden"]["in_baseline"], 2);
    project.write("hb-analyze.toml", "[[suppress]]\nrule = 'concurrency'\nwithin = 'Shop'\nreason = 'a toy'");
    assert_eq!(project.json(&with(&[]))["hidden"]["suppressed"], 2);
}

#[test]
fn an_annotation_counts_on_the_method_that_combines_the_steps() {
    let rules_with = |method: &str, rule: &str| {
        let annotated = SHOP.replace(method, &format!("@SuppressHbWarnings(\"{rule}\") {method}"));
        let report = shop(&(annotated + "@interface SuppressHbWarnings { String[] value(); }")).json(&with(&[]));
        of_findings(&report, "rule").join(" ")
    };
    assert_eq!(rules_with("void sell", "atomicity"), "illegal-monitor-state");
    assert_eq!(rules_with("synchronized void restock", "atomicity"), BOTH.join(" "));
    assert_eq!(rules_with("public static void main", "illegal-monitor-state"), "atomicity");
}
