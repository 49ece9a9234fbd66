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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::results::{Place, Write};

    fn ints(lo: i64, hi: i64) -> Values {
        Values::Int { ranges: vec![(lo, hi)], boolean: false }
    }

    /// It sees 1 to 8, and lists racy writes of 0 to 9.
    fn read() -> Read {
        let writes = (0..10).map(|value| Write { at: None, thread: None, values: ints(value, value), racy: true });
        Read {
            calls: Vec::new(),
            field: "A.x".into(),
            at: Place::default(),
            values: ints(1, 8),
            shared: true,
            writes: writes.collect(),
            omitted_writes: 0,
            hidden: Vec::new(),
        }
    }

    #[test]
    fn a_detailed_read_explains_its_excluded_writes() {
        let mut read = read();
        exclude_writes(&mut read, false, true);
        assert_eq!(read.hidden.iter().map(|it| &it.write.values).collect::<Vec<_>>(), [&ints(0, 0), &ints(9, 9)]);
        assert_eq!(read.writes.iter().filter(|write| !write.racy).count(), 8);
    }

    #[test]
    fn a_short_list_counts_only_writes_that_may_be_seen() {
        let mut read = read();
        exclude_writes(&mut read, true, false);
        assert_eq!((&read.writes[0].values, read.writes[0].racy), (&ints(1, 1), true));
        assert_eq!((read.writes.len() + read.omitted_writes, read.hidden.len()), (8, 0));
    }
}
