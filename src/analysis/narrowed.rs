//! Brings the writes that a read lists into line with the joint interpretation, which narrows only its values.

use crate::results::{HiddenWrite, Read, Values};

const REASON: &str = "no order of the volatile and atomic accesses lets the read see it";

/// The read must list all its writes. Unless `is_detailed`, the excluded ones are dropped and the rest cut short.
pub fn exclude_writes(read: &mut Read, may_race: bool, is_detailed: bool) {
    read.writes.iter_mut().for_each(|write| write.racy &= may_race);
    let excluded: Vec<_> = read.writes.extract_if(.., |write| !overlap(&write.values, &read.values)).collect();
    if is_detailed {
        read.hidden.extend(excluded.into_iter().map(|write| HiddenWrite { write, reason: REASON.into() }));
    } else {
        read.omitted_writes = read.writes.len().saturating_sub(Read::LISTED_WRITES);
        read.writes.truncate(Read::LISTED_WRITES);
    }
}

fn overlap(a: &Values, b: &Values) -> bool {
    match (a, b) {
        (Values::Int { ranges: left, .. }, Values::Int { ranges: right, .. }) => {
            left.iter().any(|a| right.iter().any(|b| a.0 <= b.1 && b.0 <= a.1))
        }
        (
            Values::Ref { null, classes, unknown, .. },
            Values::Ref { null: other_null, classes: others, unknown: other_unknown, .. },
        ) => null & other_null || unknown & other_unknown || classes.iter().any(|class| others.contains(class)),
        _ => true,
    }
}
