//! Shows that both judges can fail: each must accept a right report of `fixture/Sample.java` and refuse wrong ones.

use std::path::Path;

use libtest_mimic::{Failed, Trial};
use serde_json::{Value, json};

use super::case::Case;
use super::report::Report;
use super::{Outcome, expectations, observed};

pub fn trials() -> Vec<Trial> {
    let can_record = sample().is_ok_and(|case| case.can_record());
    vec![
        Trial::test("harness::expectations_notice_each_fault", expectations_notice_each_fault),
        Trial::test("harness::a_run_notices_each_miss", a_run_notices_each_miss).with_ignored_flag(!can_record),
    ]
}

fn sample() -> Outcome<Case> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/support/fixture");
    Case::find_in(&folder, "fixture::")?.pop().ok_or_else(|| "the fixture is missing".to_owned())
}

fn right_report() -> Value {
    let at = |line| json!({"class": "Sample", "method": "main", "line": line});
    json!({
        "reads": [
            {"field": "Sample.count", "at": at(7), "values": {"kind": "int", "ranges": [[7, 7]]}},
            {"field": "Sample.owner", "at": at(8), "values": {"kind": "ref", "null": false, "classes": ["Sample"]}},
        ],
        "findings": [{"rule": "data-race", "confidence": "high", "subject": "Sample.count", "locations": [at(7)]}],
    })
}

fn report_with(pointer: &str, replacement: Value) -> Report {
    let mut report = right_report();
    *report.pointer_mut(pointer).expect("the right report has that part") = replacement;
    serde_json::from_value(report).expect("the changed report is well formed")
}

fn expectations_notice_each_fault() -> Result<(), Failed> {
    let source = sample()?.source;
    let kinds = |source: &str, pointer, replacement| {
        let faults = expectations::faults(source, &report_with(pointer, replacement)).expect("the comments are valid");
        faults.iter().filter_map(|fault| fault.split(':').next()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(kinds(&source, "", right_report()), "");
    assert_eq!(kinds(&source, "/reads/0/values/ranges", json!([[8, 9]])), "UNSOUND");
    assert_eq!(kinds(&source, "/reads/0/values/ranges", json!([[7, 8]])), "imprecise");
    assert_eq!(kinds(&source, "/reads/1/values/null", json!(true)), "imprecise");
    assert_eq!(kinds(&source, "/reads", json!([])), "UNSOUND UNSOUND");
    assert_eq!(kinds(&source, "/findings/0/subject", json!("Sample.owner")), "UNSOUND imprecise");
    assert_eq!(kinds(&source, "/findings/0/locations/0/line", json!(8)), "UNSOUND imprecise");

    let ranked = format!("{}// expect high data-race count", "\n".repeat(6));
    assert_eq!(kinds(&ranked, "", right_report()), "");
    assert_eq!(kinds(&ranked, "/findings/0/confidence", json!("low")), "misranked");

    let known = "// known false alarm: data-race count";
    assert_eq!(kinds(known, "", right_report()), "");
    assert_eq!(kinds(known, "/findings", json!([])), "stale");
    Ok(())
}

fn a_run_notices_each_miss() -> Result<(), Failed> {
    let reads = sample()?.observed_reads()?;
    let misses = |pointer, replacement| observed::faults(&reads, &report_with(pointer, replacement)).len();
    assert_eq!(misses("", right_report()), 0);
    assert_eq!(misses("/reads/0/values/ranges", json!([[0, 6], [8, 9]])), 1);
    assert_eq!(misses("/reads/1/values/classes", json!(["java.lang.Object"])), 1);
    assert_eq!(misses("/reads", json!([])), 2);
    Ok(())
}
