//! Orders findings and splits them into those shown and those hidden. Whatever is hidden is counted.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::PathBuf;

use rustc_hash::FxHashMap;
use serde::Serialize;
use ustr::Ustr;

use super::baseline::Standing;
use super::{Baseline, Suppressions, fingerprint, wording};
use crate::results::{Confidence, Finding, Pattern, Place, Report, Rule};

pub struct Filters {
    /// The rules that were checked.
    pub rules: Vec<Rule>,
    pub min_confidence: Confidence,
    /// Whether the findings of bundled libraries are shown too.
    pub bundled: bool,
    pub include: Vec<Pattern>,
    pub exclude: Vec<Pattern>,
    pub suppressions: Suppressions,
    pub baseline: Baseline,
}

/// A report that holds only what is to be shown, and an account of the rest.
#[derive(Serialize)]
pub struct Triaged {
    /// The file names of the inputs.
    pub inputs: Vec<String>,
    pub rules: Vec<Rule>,
    pub min_confidence: Confidence,
    pub hidden: Hidden,
    #[serde(flatten)]
    pub report: Report,
    pub suppressed: Vec<Suppressed>,
    pub unused_suppressions: Vec<UnusedSuppression>,
}

/// A finding counts under the first of these that hides it.
#[derive(Debug, Default, PartialEq, Eq, Serialize)]
pub struct Hidden {
    pub excluded: usize,
    pub suppressed: usize,
    pub in_baseline: usize,
    /// By library. JSON hides none of these.
    #[serde(skip)]
    pub bundled: BTreeMap<Ustr, usize>,
    pub below_confidence: usize,
}

#[derive(Serialize)]
pub struct Suppressed {
    pub rule: Rule,
    pub subject: String,
    pub fingerprint: String,
    pub reason: String,
}

#[derive(Serialize)]
pub struct UnusedSuppression {
    pub line: usize,
    pub reason: String,
}

/// Gives the findings their fingerprints and puts the most important first, and the user's own before a library's.
pub fn identify(findings: &mut [Finding]) {
    fingerprint::assign(findings);
    findings.sort_by_key(|finding| {
        let nearness = (finding.library.is_none(), !finding.has_bundled_witness);
        let weight = (nearness, finding.confidence, finding.interference.is_some(), finding.rank);
        (Reverse(weight), finding.rule, finding.primary())
    });
}

impl Filters {
    /// The findings must have been through [`identify`].
    pub fn apply(self, inputs: &[PathBuf], mut report: Report) -> Triaged {
        let mut hidden = Hidden::default();
        let mut suppressed = Vec::new();
        let unused_suppressions = self.unused_suppressions(&report.findings);
        let standings = self.baseline.compare(&report.findings);
        for (mut finding, standing) in std::mem::take(&mut report.findings).into_iter().zip(standings) {
            if !finding.locations.is_empty() && !finding.locations.iter().any(|place| self.covers(place)) {
                hidden.excluded += 1;
            } else if let Some(reason) = self.suppression_reason(&finding) {
                hidden.suppressed += 1;
                let Finding { rule, subject, fingerprint, .. } = finding;
                suppressed.push(Suppressed { rule, subject, fingerprint, reason });
            } else if standing == Standing::Known {
                hidden.in_baseline += 1;
            } else if let Some(library) = finding.library.filter(|_| !self.bundled) {
                *hidden.bundled.entry(library).or_default() += 1;
            } else if finding.confidence < self.min_confidence {
                hidden.below_confidence += 1;
            } else {
                if let Standing::Spread(method) = standing {
                    finding.notes.push(format!("the baseline has this finding, but `{method}` is new to it"));
                }
                report.findings.push(finding);
            }
        }
        gather_causes(&mut report.findings);
        wording::use_source_names(&mut report);
        report.reads.retain(|read| self.covers(&read.at));
        let name = |input: &PathBuf| input.file_name().unwrap_or(input.as_os_str()).to_string_lossy().into_owned();
        Triaged {
            inputs: inputs.iter().map(name).collect(),
            rules: self.rules,
            min_confidence: self.min_confidence,
            hidden,
            report,
            suppressed,
            unused_suppressions,
        }
    }

    fn covers(&self, place: &Place) -> bool {
        let any_of = |patterns: &[Pattern]| patterns.iter().any(|pattern| pattern.matches_start(&place.class));
        (self.include.is_empty() || any_of(&self.include)) && !any_of(&self.exclude)
    }

    fn suppression_reason(&self, finding: &Finding) -> Option<String> {
        let configured = || self.suppressions.0.iter().find(|entry| entry.matches(finding)).map(|entry| &entry.reason);
        finding.suppression.as_ref().or_else(configured).cloned()
    }

    fn unused_suppressions(&self, findings: &[Finding]) -> Vec<UnusedSuppression> {
        (self.suppressions.0.iter())
            .filter(|entry| self.rules.iter().any(|&rule| entry.covers(rule)))
            .filter(|entry| !findings.iter().any(|finding| entry.matches(finding)))
            .map(|entry| UnusedSuppression { line: entry.line, reason: entry.reason.clone() })
            .collect()
    }
}

/// Moves each finding up behind the first one that has the same cause.
fn gather_causes(findings: &mut Vec<Finding>) {
    let mut first_with_cause = FxHashMap::default();
    let mut placed: Vec<_> = (findings.drain(..).enumerate())
        .map(|(index, it)| {
            (it.cause.clone().map_or(index, |cause| *first_with_cause.entry((cause, it.library)).or_insert(index)), it)
        })
        .collect();
    placed.sort_by_key(|(position, _)| *position);
    findings.extend(placed.into_iter().map(|(_, finding)| finding));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::sample::{finding, no_filters, place};

    fn race(class: &str, field: &str) -> Finding {
        finding(Rule::DataRace, field, &[place(class, "run", 1)])
    }

    fn triage(mut findings: Vec<Finding>, filters: Filters) -> Triaged {
        identify(&mut findings);
        filters.apply(&[], Report { findings, ..Report::default() })
    }

    fn subjects(triaged: &Triaged) -> Vec<&str> {
        triaged.report.findings.iter().map(|finding| finding.subject.as_str()).collect()
    }

    #[test]
    fn every_hidden_finding_is_counted_once() {
        let mut known = [race("a.B", "known")];
        identify(&mut known);
        let filters = Filters {
            min_confidence: Confidence::Medium,
            include: vec!["a".to_owned().into()],
            exclude: vec!["a.gen".to_owned().into()],
            suppressions: Suppressions::parse("[[suppress]]\nsubject = 'configured'\nreason = 'why'").unwrap(),
            baseline: Baseline::of(&known),
            ..no_filters()
        };
        let findings = vec![
            race("a.B", "shown"),
            race("a.B", "known"),
            race("a.B", "configured"),
            race("a.gen.C", "excluded"),
            race("other.a.D", "outside"),
            Finding { suppression: Some("benign".into()), ..race("a.B", "annotated") },
            Finding { confidence: Confidence::Low, ..race("a.B", "doubtful") },
            Finding { library: Some("json".into()), ..race("a.json.E", "bundled") },
        ];
        let triaged = triage(findings, filters);
        assert_eq!(subjects(&triaged), ["shown"]);
        let bundled = BTreeMap::from([("json".into(), 1)]);
        assert_eq!(triaged.hidden, Hidden { excluded: 2, suppressed: 2, in_baseline: 1, bundled, below_confidence: 1 });
        assert!(triaged.unused_suppressions.is_empty());
    }

    #[test]
    fn a_suppression_is_unused_only_if_its_rule_was_checked() {
        let entry = |rule| format!("[[suppress]]\nrule = '{rule}'\nsubject = 'gone'\nreason = 'r'\n");
        let suppressions = Suppressions::parse(&(entry("overflow") + &entry("data-race"))).unwrap();
        let triaged = triage(vec![race("a.B", "x")], Filters { suppressions, ..no_filters() });
        assert_eq!(triaged.unused_suppressions.iter().map(|unused| unused.line).collect::<Vec<_>>(), [5]);
    }

    #[test]
    fn confidence_then_rank_order_findings_and_causes_stay_together() {
        let cause = Some("one cause".to_owned());
        let findings = vec![
            Finding { confidence: Confidence::Low, cause: cause.clone(), ..race("a.B", "follower") },
            Finding { confidence: Confidence::Medium, rank: 9, ..race("a.B", "medium") },
            race("a.B", "plain"),
            Finding { rank: 1, cause, ..race("a.B", "leader") },
        ];
        assert_eq!(subjects(&triage(findings, no_filters())), ["leader", "follower", "plain", "medium"]);
    }

    #[test]
    fn the_nearer_to_the_own_code_the_earlier() {
        let findings = vec![
            Finding { library: Some("json".into()), has_bundled_witness: true, ..race("a.A", "bundled") },
            Finding { has_bundled_witness: true, ..race("a.B", "shown inside a library") },
            Finding { confidence: Confidence::Low, ..race("a.C", "own") },
        ];
        let triaged = triage(findings, Filters { bundled: true, ..no_filters() });
        assert_eq!(subjects(&triaged), ["own", "shown inside a library", "bundled"]);
    }
}
