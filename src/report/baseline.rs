//! A record of known findings, so that later runs show only new ones.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{fingerprint, json};
use crate::results::{Finding, Rule};

const VERSION: u64 = 1;

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Baseline {
    baseline: u64,
    /// Whether its methods are those that call accessors and libraries. Older files have the accessors themselves.
    #[serde(default)]
    at_calls: bool,
    findings: Vec<Entry>,
}

/// The rule and subject are for whoever reviews a change to the file.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Entry {
    rule: Rule,
    subject: String,
    fingerprint: String,
    methods: BTreeSet<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum BaselineError {
    #[error("not a baseline written by --write-baseline: {0}")]
    Malformed(#[from] serde_json::Error),
    #[error("the baseline has version {0}, and this hb-analyze reads version {VERSION}; upgrade hb-analyze")]
    Version(u64),
}

/// How a finding relates to a baseline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Standing {
    New,
    Known,
    /// Known, but this method did not take part then. One finding covers every race on a field, so without this a
    /// recorded field would hide each new access to it.
    Spread(String),
}

impl Baseline {
    pub fn of(findings: &[Finding]) -> Self {
        let entry = |finding: &Finding| Entry {
            rule: finding.rule,
            subject: finding.subject.clone(),
            fingerprint: finding.fingerprint.clone(),
            methods: fingerprint::methods(finding),
        };
        let mut findings: Vec<_> = findings.iter().map(entry).collect();
        findings.sort();
        Baseline { baseline: VERSION, at_calls: true, findings }
    }

    pub fn parse(text: &str) -> Result<Self, BaselineError> {
        #[derive(Deserialize)]
        struct Header {
            baseline: u64,
        }
        match serde_json::from_str::<Header>(text)?.baseline {
            VERSION => Ok(serde_json::from_str(text)?),
            other => Err(BaselineError::Version(other)),
        }
    }

    /// One finding a line, so that changes merge well.
    pub fn render(&self) -> String {
        json::to_lines(self, 2)
    }

    /// The standing of each finding. An entry accounts for one finding at most.
    pub(super) fn compare(&self, findings: &[Finding]) -> Vec<Standing> {
        let mut unused = FxHashMap::<&str, Vec<&Entry>>::default();
        for entry in &self.findings {
            unused.entry(fingerprint::stem(&entry.fingerprint)).or_default().push(entry);
        }
        let mut standings = vec![Standing::New; findings.len()];
        // Closer matches go first, so that a new twin does not take the entry of an old finding.
        for fit in [BTreeSet::eq, BTreeSet::is_subset, |_: &_, _: &_| true] {
            for (finding, standing) in findings.iter().zip(&mut standings).filter(|(_, it)| **it == Standing::New) {
                let Some(entries) = unused.get_mut(fingerprint::stem(&finding.fingerprint)) else { continue };
                let mut spellings = vec![fingerprint::methods(finding)];
                spellings.extend((!self.at_calls).then(|| fingerprint::accessing_methods(finding)));
                let fits = |entry: &&Entry| spellings.iter().any(|methods| fit(methods, &entry.methods));
                if let Some(index) = entries.iter().position(fits) {
                    let known = &entries.remove(index).methods;
                    let added = spellings.iter().map(|methods| methods.difference(known).next()).min().flatten();
                    *standing = added.cloned().map_or(Standing::Known, Standing::Spread);
                }
            }
        }
        if !self.at_calls {
            let races = self.findings.iter().filter(|entry| entry.rule == Rule::DataRace);
            let racing = races.flat_map(|entry| &entry.methods).collect();
            for (finding, standing) in findings.iter().zip(&mut standings).filter(|(_, it)| **it == Standing::New) {
                if restates(finding, &racing) {
                    *standing = Standing::Known;
                }
            }
        }
        standings
    }
}

/// Whether this is a race on an object of a bundled library, which an older file has as races on the object's fields.
fn restates(finding: &Finding, racing: &BTreeSet<&String>) -> bool {
    // Arrays and objects of the JDK have always had findings of their own.
    let is_of_library = !finding.subject.ends_with("[]") && !finding.subject.starts_with("java.");
    let methods = fingerprint::accessing_methods(finding);
    finding.rule == Rule::DataRace
        && is_of_library
        && finding.locations.iter().any(|place| place.within.is_some_and(|it| !it.contains(".access$")))
        && methods.iter().all(|method| racing.contains(method))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::sample::{finding, place};

    fn races(races: &[(&str, &[&str])], line: u32) -> Vec<Finding> {
        let race = |&(field, methods): &(&str, &[&str])| {
            finding(Rule::DataRace, field, &methods.iter().map(|name| place("a.B", name, line)).collect::<Vec<_>>())
        };
        let mut findings: Vec<_> = races.iter().map(race).collect();
        fingerprint::assign(&mut findings);
        findings.sort_by_key(|finding| (finding.subject.clone(), finding.primary()));
        findings
    }

    #[test]
    fn old_findings_stay_known_and_new_ones_come_through() {
        let old = races(&[("a.B.x", &["get", "lambda$main$0", "set"]), ("a.B.y", &["get"])], 5);
        let baseline = Baseline::parse(&Baseline::of(&old).render()).unwrap();
        let new = races(&[("a.B.x", &["get", "lambda$main$4"]), ("a.B.y", &["get", "peek"]), ("a.B.z", &["get"])], 50);
        assert_eq!(baseline.compare(&new), [Standing::Known, Standing::Spread("a.B.peek".into()), Standing::New]);
    }

    #[test]
    fn a_new_twin_does_not_take_the_entry_of_an_old_finding() {
        let baseline = Baseline::of(&races(&[("a.B$1.x", &["run"])], 5));
        let new = races(&[("a.B$1.x", &["call"]), ("a.B$2.x", &["run"])], 5);
        assert_eq!(baseline.compare(&new), [Standing::New, Standing::Known]);
    }

    #[test]
    fn other_files_and_versions_are_refused() {
        let error = |text| Baseline::parse(text).unwrap_err().to_string();
        assert!(
            error(r#"{"baseline": 2, "findings": 0}"#)
                .ends_with("2, and this hb-analyze reads version 1; upgrade hb-analyze")
        );
        assert!(error(r#"{"schema": 1, "findings": []}"#).contains("missing field `baseline`"));
        assert!(error("").starts_with("not a baseline"));
    }
}
