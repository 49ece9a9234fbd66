//! Holds a report against the `// expect` and `// known false alarm` comments of a program.

use std::collections::BTreeSet;

use super::Outcome;
use super::report::{Finding, Report, simple_name};
use super::values::Values;

/// A finding that a comment allows, and requires.
struct Alarm<'a> {
    /// Perhaps a confidence, a rule, then perhaps a subject.
    text: &'a str,
    /// None for a known false alarm, which may lie anywhere.
    line: Option<usize>,
}

impl Alarm<'_> {
    fn confidence(&self) -> Option<&str> {
        self.text.split(' ').next().filter(|word| ["high", "medium", "low"].contains(word))
    }

    fn matches(&self, finding: &Finding) -> bool {
        let text = self.confidence().map_or(self.text, |confidence| self.text[confidence.len()..].trim_start());
        let (rule, subject) = text.split_once(' ').unwrap_or((text, ""));
        finding.rule == rule
            && (subject.is_empty() || finding.subject.as_deref().map(simple_name) == Some(subject))
            && self.line.is_none_or(|line| finding.locations.iter().any(|at| at.line == Some(line)))
    }
}

/// Every way in which the report differs from the comments. What it misses is marked `UNSOUND`.
pub fn faults(source: &str, report: &Report) -> Outcome<Vec<String>> {
    let mut faults = Vec::new();
    let mut alarms: Vec<_> =
        comments(source, "// known false alarm: ").map(|(_, text)| Alarm { text, line: None }).collect();
    for (line, text) in comments(source, "// expect ") {
        match text.strip_prefix("values ") {
            Some(claim) => faults.extend(values_fault(report, line, claim)?),
            None => alarms.push(Alarm { text, line: Some(line) }),
        }
    }
    for alarm in alarms.iter().filter(|alarm| !report.findings.iter().any(|finding| alarm.matches(finding))) {
        faults.push(match alarm.line {
            Some(line) => format!("UNSOUND: line {line}: missed {}", alarm.text),
            None => format!("stale: the known false alarm {} is gone", alarm.text),
        });
    }
    for (alarm, wanted) in alarms.iter().filter_map(|alarm| Some((alarm, alarm.confidence()?))) {
        let others = report.findings.iter().filter(|it| alarm.matches(it) && it.confidence != wanted);
        faults.extend(others.map(|finding| format!("misranked: {} is {}", alarm.text, finding.confidence)));
    }
    for finding in report.findings.iter().filter(|finding| !alarms.iter().any(|alarm| alarm.matches(finding))) {
        let lines: BTreeSet<_> = finding.locations.iter().filter_map(|at| at.line).collect();
        let subject = finding.subject.as_deref().unwrap_or_default();
        faults.push(format!("imprecise: false {} {subject} at lines {lines:?}", finding.rule));
    }
    Ok(faults)
}

/// The `;`-separated parts of the comments that start with the marker, with their lines.
fn comments<'a>(source: &'a str, marker: &'a str) -> impl Iterator<Item = (usize, &'a str)> {
    let marked = (1..).zip(source.lines()).filter_map(move |(number, line)| Some((number, line.split_once(marker)?.1)));
    marked.flat_map(|(number, comment)| comment.split(';').map(move |part| (number, part.trim())))
}

fn values_fault(report: &Report, line: usize, claim: &str) -> Outcome<Option<String>> {
    let [field, relation @ ("=" | "includes" | "excludes"), list] = claim.splitn(3, ' ').collect::<Vec<_>>()[..] else {
        return Err(format!("line {line}: cannot read `values {claim}`"));
    };
    let reads = report.reads.iter().filter(|read| read.at.line == Some(line) && simple_name(&read.field) == field);
    let Some(reported) = Values::of(reads) else {
        return Ok(Some(format!("UNSOUND: line {line}: no read of {field} is reported")));
    };
    let listed = Values::parse(list);
    let kind = match relation {
        "=" | "includes" if !reported.covers(&listed) => "UNSOUND",
        "=" if reported != listed => "imprecise",
        "excludes" if reported.overlaps(&listed) => "imprecise",
        _ => return Ok(None),
    };
    Ok(Some(format!("{kind}: line {line}: {claim}, but got {reported}")))
}
