//! Baselines, suppressions and package filters.

use crate::support::{DEMO, Project, of_findings};

const BEFORE: &str = "
public class App {
    static int hits, misses;
    static final int[] slots = new int[1];

    public static void main(String[] args) {
        new Thread(() -> { hits++; slots[0]++; }).start();
        hits++;
        slots[0]++;
    }
}";

fn project_with_baseline() -> Project {
    let project = Project::new();
    project.write("App.java", BEFORE);
    assert_eq!(project.json(&["App.java", "--write-baseline", "known.json"])["hidden"]["in_baseline"], 2);
    project
}

#[test]
fn a_baseline_outlives_moved_code_and_lets_a_new_race_through() {
    let project = project_with_baseline();
    let new_race = "\n\nnew Thread(() -> misses++).start();\nmisses++;\nnew Thread";
    project.write("App.java", BEFORE.replace("new Thread", new_race).replace("public class", "\n\npublic class"));
    let report = project.json(&["App.java", "--baseline", "known.json"]);
    assert_eq!(of_findings(&report, "subject"), ["App.misses"]);
    assert_eq!(report["hidden"]["in_baseline"], 2);
}

/// Users keep such files, so this text must never be brought up to date.
#[test]
fn a_stored_baseline_of_version_1_still_covers_its_findings() {
    let project = Project::new();
    let stored = r#"{"baseline":1,"findings":[
        {"rule":"data-race","subject":"bank.Account.balance","fingerprint":"9e4223919fdc60da",
         "methods":["bank.Account.get","bank.Account.reset"]},
        {"rule":"deadlock","subject":"Account","fingerprint":"97a4ab70bac671e1","methods":["bank.Account.canPay"]}]}"#;
    project.write("known.json", stored);
    let report = project.json(&[DEMO, "--baseline", "known.json"]);
    assert_eq!(report["hidden"]["in_baseline"], 2);
    assert!(of_findings(&report, "subject").is_empty());
}

#[test]
fn a_baseline_does_not_hide_a_new_access_to_an_old_field() {
    let project = project_with_baseline();
    let reset = "static void reset() { hits = 0; }\npublic static";
    project.write("App.java", BEFORE.replace("public static", reset).replace(".start();", ".start(); reset();"));
    let run = project.run(&["App.java", "--baseline", "known.json"]);
    assert_eq!(run.status, 1);
    assert!(run.stdout.contains("`App.reset` is new to it"), "{}", run.stdout);
}

#[test]
fn the_settings_file_suppresses_and_names_what_is_unused() {
    let project = Project::new();
    let settings = "\u{feff}[[suppress]]\r\nsubject = 'Account.balance'\r\nreason = 'nur für Anzeigen'\r\n\r\n\
                    [[suppress]]\r\nsubject = 'gone'\r\nreason = 'old'\r\n";
    project.write("hb-analyze.toml", settings.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    let report = project.json(&[DEMO]);
    assert_eq!(of_findings(&report, "rule"), ["deadlock"]);
    assert_eq!(report["suppressed"][0]["reason"], "nur für Anzeigen");
    assert_eq!(project.run(&[DEMO]).stderr, "warning: hb-analyze.toml: line 5: unused suppression (old)\n");
}

#[test]
fn an_annotation_suppresses_a_race() {
    let project = Project::new();
    let annotated = "@interface SuppressFBWarnings { String[] value() default {}; String justification(); }
        @SuppressFBWarnings(justification = \"an estimate\") static int hits;";
    project.write("App.java", BEFORE.replace("static int hits, misses;", annotated));
    let report = project.json(&["App.java"]);
    assert_eq!(of_findings(&report, "subject"), ["int[]"]);
    assert_eq!(report["suppressed"][0]["reason"], "an estimate");
}

#[test]
fn packages_can_be_left_out() {
    let excluded = |filter: &[&str]| Project::new().json(&[&[DEMO], filter].concat())["hidden"]["excluded"].clone();
    assert_eq!(excluded(&["--include", "bank"]), 0);
    assert_eq!(excluded(&["--include", "shop"]), 2);
    assert_eq!(excluded(&["--include", "bank", "--exclude", "bank.Account"]), 2);
}
