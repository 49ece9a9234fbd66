//! The text report of small hand-made results.

use std::fs;

use super::*;
use crate::report::sample::{self, finding, place};
use crate::results::{Finding, Read, Rule, Scheduler};

fn plain(triaged: &Triaged, sources: &Sources, detail: Detail) -> String {
    anstream::adapter::strip_str(&render(triaged, sources, detail)).to_string()
}

fn with_source(account: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("bank")).unwrap();
    fs::write(folder.path().join("bank/Account.java"), account).unwrap();
    plain(&sample::triaged(), &Sources::new(&[], &[], folder.path()), Detail::default())
}

#[test]
fn a_race_is_shown_in_its_source() {
    let source = "class Account {\n\tsynchronized void reset() { balance = 100; }\n\tint get() { return balance; }\n}";
    assert_eq!(with_source(source), include_str!("expected/with-source.txt"));
}

#[test]
fn a_source_that_is_too_short_leaves_the_positions() {
    assert_eq!(with_source("class Account {}"), include_str!("expected/without-source.txt"));
}

#[test]
fn a_named_field_lists_its_hidden_writes() {
    let detail = Detail { every_read: true, every_write: true, verbose: false };
    let text = plain(&sample::triaged(), &Sources::default(), detail);
    assert!(text.contains("    hidden   7    written at Bank.java:40 by main: it comes after the read\n"), "{text}");
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let hostile = "a\u{1b}]0;title\u{7}\u{9b}\u{202e}";
    let mut triaged = sample::triaged();
    let report = &mut triaged.report;
    report.threads[0].name = hostile.into();
    report.reads[0].field = hostile.into();
    report.findings.push(Finding {
        help: Some(hostile.into()),
        ..finding(Rule::Overflow, hostile, &[place(hostile, hostile, 1)])
    });
    let text = render(&triaged, &Sources::default(), Detail { every_read: true, every_write: true, verbose: true });
    assert!(text.contains(r"a\u{1b}]0;title\u{7}\u{9b}\u{202e}"));
    assert!(text.replace("\u{1b}[", "").chars().all(|character| is_printable(character) || character == '\n'));
}

#[test]
fn a_big_report_is_abridged_and_says_so() {
    let mut triaged = sample::triaged();
    let report = &mut triaged.report;
    report.reads = (0..1000).map(|n| Read { field: format!("a.B.f{n}").into(), ..report.reads[0].clone() }).collect();
    report.findings = vec![report.findings[0].clone(); 30];
    let text = plain(&triaged, &Sources::default(), Detail::default());
    assert!(text.contains("988 fields are not listed"), "{text}");
    assert!(text.contains("5 more findings"), "{text}");
    let verbose = plain(&triaged, &Sources::default(), Detail { verbose: true, ..Detail::default() });
    assert_eq!(verbose.matches("= help:").count(), 30);
}

#[test]
fn findings_with_one_cause_are_shown_together() {
    let mut triaged = sample::triaged();
    triaged.report.findings.push(finding(Rule::DataRace, "bank.Account.owner", &[place("bank.Account", "name", 8)]));
    triaged.report.findings.iter_mut().for_each(|finding| finding.cause = Some("unsafe publication".into()));
    let text = plain(&triaged, &Sources::default(), Detail::default());
    assert_eq!(text.matches("error[data-race]").count(), 1);
    assert!(text.contains("= same cause: `bank.Account.owner` at Account.java:8"), "{text}");
}

#[test]
fn a_realtime_report_states_its_condition() {
    let mut triaged = sample::triaged();
    triaged.report.settings.scheduler = Scheduler::Realtime;
    assert!(plain(&triaged, &Sources::default(), Detail::default()).contains("holds only on one core"));
}

#[test]
fn reads_that_see_the_same_share_a_line() {
    let mut triaged = sample::triaged();
    let later = Read { at: place("bank.Account", "peek", 9), ..triaged.report.reads[0].clone() };
    triaged.report.reads.push(later);
    assert!(plain(&triaged, &Sources::default(), Detail::default()).contains("  Account.get:3 and 1 more  0 | 100"));
    let every_read = Detail { every_read: true, ..Detail::default() };
    assert!(plain(&triaged, &Sources::default(), every_read).contains("  Account.peek:9  0 | 100"));
}
