//! The closing summary and, in a verbose report, the lists behind its counts.

use super::{Detail, section, table};
use crate::report::{Triaged, phrases};

pub fn blocks(triaged: &Triaged, detail: Detail) -> Vec<String> {
    let mut sections = if detail.verbose { lists(triaged) } else { Vec::new() };
    let has_lists = !triaged.report.assumptions.is_empty() || !triaged.report.shared_classes.is_empty();
    let heading = if has_lists && !detail.verbose { "summary (--verbose lists what it counts)" } else { "summary" };
    sections.push((heading, phrases::summary(triaged).into_iter().map(|(row, text)| (row.into(), text)).collect()));
    sections.retain(|(_, rows)| !rows.is_empty());
    sections.iter().map(|(heading, rows)| section(heading, table(2, rows))).collect()
}

fn lists(triaged: &Triaged) -> Vec<(&'static str, Vec<(String, String)>)> {
    let report = &triaged.report;
    let threads = report.threads.iter().map(|thread| {
        let parent = thread.parent.map(|parent| format!(", from {}", report.thread_name(parent))).unwrap_or_default();
        (thread.name.clone(), format!("{}{parent}", if thread.many { "many" } else { "one" }))
    });
    let assumptions = report.assumptions.iter().map(|assumption| {
        let places = phrases::list(assumption.places.iter().map(ToString::to_string), 3);
        let at = if places.is_empty() { places } else { format!(", at {places}") };
        (assumption.kind.nouns().0.to_owned(), format!("{}{at}", assumption.subject))
    });
    let shared = report.shared_classes.iter().map(|shared| (shared.class.to_string(), shared.reason.clone()));
    let merges = report.merges.iter().map(|merge| (merge.budget.to_owned(), merge.at.frame()));
    let suppressed = triaged.suppressed.iter().map(|it| (format!("{} {}", it.rule, it.subject), it.reason.clone()));
    vec![
        ("threads", threads.collect()),
        ("classes taken as shared", shared.collect()),
        ("assumptions", assumptions.collect()),
        ("merged because a budget ran out", merges.collect()),
        ("suppressed", suppressed.collect()),
    ]
}
