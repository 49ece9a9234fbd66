//! What is new and what is fixed since an earlier report.

use std::collections::BTreeSet;

use anstyle::AnsiColor;
use serde::{Deserialize, Serialize};

use super::{BOLD, Detail, findings, section, styled, table};
use crate::report::phrases::count;
use crate::report::{Sources, Triaged};
use crate::results::Finding;

/// What is remembered of a finding that was shown.
#[derive(Clone, Serialize, Deserialize)]
pub struct Shown {
    fingerprint: String,
    line: (String, String),
}

impl Shown {
    pub fn of(finding: &Finding) -> Self {
        Self { fingerprint: finding.fingerprint.clone(), line: findings::one_line(finding) }
    }
}

/// The new findings in full, a line for each that has gone, and the counts. `found` has the fingerprints from before the
/// filters, so that a finding which is only hidden now does not pass for fixed.
pub fn changes(
    earlier: &[Shown],
    mut triaged: Triaged,
    found: &BTreeSet<String>,
    sources: &Sources,
    detail: Detail,
) -> String {
    let report = &mut triaged.report;
    let shown: BTreeSet<String> = report.findings.iter().map(|it| it.fingerprint.clone()).collect();
    let gone = earlier.iter().filter(|it| !shown.contains(&it.fingerprint));
    let (hidden, fixed): (Vec<_>, Vec<_>) = gone.partition(|it| found.contains(&it.fingerprint));
    let known: BTreeSet<&String> = earlier.iter().map(|it| &it.fingerprint).collect();
    report.findings.retain(|it| !known.contains(&it.fingerprint));

    let mut blocks = findings::blocks(report, sources, detail);
    if let Some(first) = blocks.first_mut() {
        *first = format!("{}\n{first}", styled(BOLD, "new"));
    }
    let mut counts = format!("{} new, {} fixed", report.findings.len(), fixed.len());
    if !hidden.is_empty() {
        counts += &format!(", {} now hidden", hidden.len());
    }
    for (heading, gone) in [("fixed", fixed), ("now hidden", hidden)].into_iter().filter(|(_, it)| !it.is_empty()) {
        blocks.push(section(heading, table(2, &gone.iter().map(|it| it.line.clone()).collect::<Vec<_>>())));
    }
    let style = if shown.is_empty() { BOLD.fg_color(Some(AnsiColor::Green.into())) } else { BOLD };
    blocks.push(styled(style, &format!("{counts}; {} in all", count(shown.len(), "finding", "findings"))));
    blocks.join("\n\n") + "\n"
}
