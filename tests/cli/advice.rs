//! What a finding tells its reader to do, and where it points.

use std::fs;

use serde_json::Value;

use crate::support::{Project, javac, run};

const CHECKED: &str = "(checked: the race goes, and no deadlock comes)";

/// A program of `java-tests/advice`, what its report says, and what it must not say.
const WORDS: [(&str, &[&str], &str); 8] = [
    ("ParallelStreamFromMain", &["help: use a collector", CHECKED], "help: hold"),
    ("LiveViewFromMain", &["help: return a copy from `tags`", CHECKED], "`main` synchronized"),
    ("GuardedHalves", &["help: take the write lock of `both` in `get`", CHECKED], "help: hold"),
    ("TaskWaitsForOwnPool", &["has only one thread"], "holding `"),
    ("InnerLocksItself", &["different objects", "help: hold `InnerLocksItself.this` at", CHECKED], "Executor"),
    (
        "SupplierReplacesItself",
        &["SupplierReplacesItself.java:12:34", "help: make `SupplierReplacesItself.source` volatile", CHECKED],
        "help: hold",
    ),
    ("JoinWhileHoldingCompletersLock", &["to be completed", "synchronized void answer()"], "counted down"),
    ("GuardedFieldOfOtherInstance", &["GuardedFieldOfOtherInstance.java:8:24", " ^^^^^^^ read by"], "help: hold"),
];

#[test]
fn right_findings_have_the_right_words() {
    let (project, folder) = (Project::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/java-tests/advice"));
    let source = |name| format!("{folder}/{name}.java");
    run(javac().args(["-g", "-d", "."]).args(WORDS.map(|it| source(it.0))), &project);
    for (name, wanted, unwanted) in WORDS {
        let files = fs::read_dir(project.path("")).unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
        let classes: Vec<String> = files.filter(|it| it.starts_with(name)).collect();
        let is_library = fs::read_to_string(source(name)).unwrap().contains("// args: --library");
        let mut args = vec!["--reads", "none", "--source-path", folder];
        args.extend(classes.iter().map(String::as_str).chain(is_library.then_some("--library")));
        let text = project.run(&args).stdout;
        assert!(wanted.iter().all(|it| text.contains(it)) && !text.contains(unwanted), "{text}");
    }
}

const RACES: &str = r#"
    static class Account {
        int balance, audited;
        synchronized void reset() { balance = 100; }
        int get() { return balance; }
        synchronized void audit(Ledger ledger) { audited = ledger.size(); }
    }
    static class Ledger {
        int entries;
        synchronized int size() { return entries; }
        synchronized void add(Account account) { entries++; account.audited = account.audited * 2 + entries; }
    }
    static int first, second;
    static boolean stop;
    public static void main(String[] args) {
        Account account = new Account();
        Ledger ledger = new Ledger();
        new Thread(() -> { account.reset(); account.audit(ledger); stop = true; }).start();
        ledger.add(account);
        System.out.println(account.get() + " " + stop);
        java.util.stream.IntStream.range(0, 9).parallel().forEach(it -> first += it);
        java.util.stream.IntStream.range(0, 9).parallel().forEach(it -> second += it);
    }"#;

/// The `help` of the race on a field, after what it was checked on.
fn advice(report: &Value, field: &str) -> String {
    let findings = report["findings"].as_array().unwrap();
    let race = findings.iter().find(|it| it["subject"].as_str().unwrap().ends_with(field)).unwrap();
    format!("{}: {}", race["checked_on"].as_str().unwrap_or("nothing"), race["help"].as_str().unwrap())
}

fn report_on(members: &str) -> Value {
    let project = Project::new();
    project.write("Bank.java", format!("public class Bank {{ {members} }}"));
    project.json(&["Bank.java", "--min-confidence", "low"])
}

#[test]
fn a_fix_is_checked_in_the_whole_of_a_small_program() {
    let report = report_on(RACES);
    assert_eq!(advice(&report, ".balance"), "program: make `get` synchronized");
    assert_eq!(advice(&report, ".stop"), "program: make `Bank.stop` volatile");
    assert!(advice(&report, ".first").contains("parallel stream at Bank.java:21,"));
    assert!(advice(&report, ".second").contains("parallel stream at Bank.java:22,"));
    assert!(!advice(&report, ".audited").contains("hold `account`"), "{}", advice(&report, ".audited"));
}

#[test]
fn a_fix_in_a_large_program_is_checked_on_its_slice() {
    let unused: String = (0..6_000).map(|n| format!("static void unused{n}() {{}}")).collect();
    let report = report_on(&format!("{RACES} {unused}"));
    assert_eq!(advice(&report, ".balance"), "slice: make `get` synchronized");
    assert_eq!(advice(&report, ".stop"), "slice: make `Bank.stop` volatile");
    assert!(!advice(&report, ".audited").contains("hold `account`"), "{}", advice(&report, ".audited"));
}
