//! The visible values of reads, by field.

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use ustr::Ustr;

use super::{DIM, Detail, section, styled, table};
use crate::report::phrases::{self, count};
use crate::results::{Place, Read, Report, Write, source_names};

/// How many fields, and lines for each, are listed unless the user asks for reads.
const FIELDS: usize = 12;
const LINES_OF_A_FIELD: usize = 4;
const ORIGINS: usize = 3;

pub fn blocks(report: &Report, detail: Detail) -> Vec<String> {
    let mut by_field = BTreeMap::<Ustr, Vec<&Read>>::new();
    for read in &report.reads {
        by_field.entry(read.field).or_default().push(read);
    }
    let mut fields: Vec<_> = by_field.into_iter().collect();
    fields.sort_by_cached_key(|(_, reads)| is_bundled(report, reads));
    let unlisted = if detail.every_read { 0 } else { abridge(report, &mut fields) };
    let block = |(field, mut reads): (Ustr, Vec<&Read>)| {
        reads.sort_by_key(|read| (is_bundled(report, &[read]), read.places()[0]));
        let lines = if detail.every_write {
            reads.iter().flat_map(|read| in_full(report, read)).collect()
        } else if detail.every_read {
            table(2, &reads.iter().map(|read| (position(read), in_brief(read))).collect::<Vec<_>>())
        } else {
            folded(&reads)
        };
        section(&format!("values of {}", source_names::expression(&field)), lines)
    };
    let mut blocks: Vec<_> = fields.into_iter().map(block).collect();
    if unlisted > 0 {
        let fields = count(unlisted, "field", "fields");
        blocks.push(styled(
            DIM,
            &format!("the values of {fields} are not listed; see --reads shared, or --field NAME for one field"),
        ));
    }
    blocks
}

/// Whether only bundled libraries read the field.
fn is_bundled(report: &Report, reads: &[&Read]) -> bool {
    reads.iter().all(|read| report.libraries.of_class(&read.at.class).is_some())
}

/// Of too many fields, keeps those of the first findings and then those with a read that may see several writes.
/// Returns how many it dropped, without those that are a compiler's own.
fn abridge(report: &Report, fields: &mut Vec<(Ustr, Vec<&Read>)>) -> usize {
    fields.retain(|(field, _)| !source_names::is_generated(field));
    let total = fields.len();
    let position = |field: &str| report.findings.iter().take(FIELDS).position(|finding| finding.subject == field);
    if total > FIELDS {
        fields.retain(|(field, reads)| position(field).is_some() || reads.iter().any(|read| read.writes.len() > 1));
    }
    fields.sort_by_cached_key(|(field, reads)| (is_bundled(report, reads), position(field).unwrap_or(FIELDS)));
    fields.truncate(FIELDS);
    total - fields.len()
}

/// One line for all the reads that see the same.
fn folded(reads: &[&Read]) -> Vec<String> {
    let mut alike = IndexMap::<String, Vec<String>>::new();
    for read in reads {
        alike.entry(in_brief(read)).or_default().extend(read.places().iter().map(Place::frame));
    }
    let unlisted: usize = alike.values().skip(LINES_OF_A_FIELD).map(Vec::len).sum();
    let rows = alike.into_iter().take(LINES_OF_A_FIELD).map(|(seen, frames)| (phrases::list(frames, 1), seen));
    let mut lines = table(2, &rows.collect::<Vec<_>>());
    if unlisted > 0 {
        lines.push(styled(DIM, &format!("  and {}", count(unlisted, "other read", "other reads"))));
    }
    lines
}

fn position(read: &Read) -> String {
    phrases::list(read.places().iter().map(Place::frame), 1)
}

/// `0 | 100  <- default, Account.java:9 (racy)`.
fn in_brief(read: &Read) -> String {
    let origin = |write: &Write| match write.at {
        Some(at) if write.racy => format!("{at} (racy)"),
        Some(at) => at.to_string(),
        None => "default".to_owned(),
    };
    let origins: IndexSet<_> = read.writes.iter().map(origin).collect();
    let omitted = std::iter::repeat_n(String::new(), read.omitted_writes);
    match origins.len().min(ORIGINS) {
        0 => read.values.to_string(),
        shown => format!("{}  <- {}", read.values, phrases::list(origins.into_iter().chain(omitted), shown)),
    }
}

fn in_full(report: &Report, read: &Read) -> Vec<String> {
    let visible = read.writes.iter().map(|write| {
        let racy = if write.racy { ", racy" } else { "" };
        (format!("visible  {}", write.values), format!("{}{racy}", phrases::origin(report, write)))
    });
    let hidden = read.hidden.iter().map(|hidden| {
        let origin = phrases::origin(report, &hidden.write);
        (format!("hidden   {}", hidden.write.values), format!("{origin}: {}", hidden.reason))
    });
    let mut lines = table(2, &[(position(read), format!("sees {}", read.values))]);
    lines.extend(table(4, &visible.chain(hidden).collect::<Vec<_>>()));
    lines
}
