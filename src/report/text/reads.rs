//! The visible values of reads, by field.

use std::collections::BTreeMap;

use ustr::Ustr;

use super::{DIM, Detail, section, styled, table};
use crate::report::phrases::{self, count};
use crate::results::{Read, Report};

/// How many fields, and reads of each, are listed unless the user asks for reads.
const FIELDS: usize = 12;
const READS_OF_A_FIELD: usize = 5;

pub fn blocks(report: &Report, detail: Detail) -> Vec<String> {
    let mut by_field = BTreeMap::<Ustr, Vec<&Read>>::new();
    for read in &report.reads {
        by_field.entry(read.field).or_default().push(read);
    }
    let mut fields: Vec<_> = by_field.into_iter().collect();
    for (_, reads) in &mut fields {
        reads.sort_by_key(|read| read.at);
    }
    if !detail.every_read {
        abridge(report, &mut fields);
    }
    let mut blocks: Vec<_> = (fields.iter())
        .map(|(field, reads)| {
            let lines = match detail.every_write {
                true => reads.iter().flat_map(|read| in_full(report, read)).collect(),
                false => in_brief(reads),
            };
            section(&format!("values of {field}"), lines)
        })
        .collect();
    let omitted = report.reads.len() - fields.iter().map(|(_, reads)| reads.len()).sum::<usize>();
    if omitted > 0 {
        let reads = count(omitted, "more read", "more reads");
        blocks.push(styled(DIM, &format!("{reads} not listed; see --reads shared, or --field NAME for one field")));
    }
    blocks
}

/// Keeps the fields of the first findings, and then the first by name.
fn abridge(report: &Report, fields: &mut Vec<(Ustr, Vec<&Read>)>) {
    let position = |field: &str| report.findings.iter().take(FIELDS).position(|finding| finding.subject == field);
    fields.sort_by_cached_key(|(field, _)| position(field).unwrap_or(FIELDS));
    fields.truncate(FIELDS);
    for (_, reads) in fields {
        reads.truncate(READS_OF_A_FIELD);
    }
}

fn in_brief(reads: &[&Read]) -> Vec<String> {
    let row = |read: &&Read| {
        let mut origins: Vec<_> = (read.writes.iter())
            .map(|write| match write.at {
                Some(at) if write.racy => format!("{at} (racy)"),
                Some(at) => at.to_string(),
                None => "default".to_owned(),
            })
            .collect();
        origins.dedup();
        let unlisted = std::iter::repeat_n(String::new(), read.omitted_writes);
        let shown = origins.len().min(3);
        let from = match shown {
            0 => String::new(),
            _ => format!("  <- {}", phrases::list(origins.into_iter().chain(unlisted), shown)),
        };
        (read.at.frame(), format!("{}{from}", read.values))
    };
    let mut rows: Vec<_> = reads.iter().map(row).collect();
    rows.dedup();
    table(2, &rows)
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
    let mut lines = table(2, &[(read.at.frame(), format!("sees {}", read.values))]);
    lines.extend(table(4, &visible.chain(hidden).collect::<Vec<_>>()));
    lines
}
