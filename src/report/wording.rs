//! Puts the source's names into the sentences of a report.

use crate::results::{Report, source_names};

pub fn use_source_names(report: &mut Report) {
    let reword = |text: &mut String| *text = source_names::prose(text);
    for finding in &mut report.findings {
        let optional = [&mut finding.help, &mut finding.cause, &mut finding.benign].into_iter().flatten();
        optional.chain(&mut finding.notes).chain([&mut finding.message]).for_each(reword);
        for side in &mut finding.sides {
            side.waits_for.iter_mut().for_each(reword);
            side.locks.iter_mut().for_each(|lock| *lock = source_names::code(lock));
        }
    }
    report.threads.iter_mut().for_each(|thread| reword(&mut thread.name));
    report.reads.iter_mut().flat_map(|read| &mut read.hidden).for_each(|hidden| reword(&mut hidden.reason));
}
