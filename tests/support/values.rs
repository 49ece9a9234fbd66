//! Sets of values, as comments spell them and as reports list them.

use std::collections::BTreeSet;
use std::fmt;

use super::report::{Read, simple_name};

#[derive(Default, PartialEq)]
pub struct Values {
    /// Sorted, with a gap between neighbours.
    ranges: Vec<(i64, i64)>,
    /// Simple class names, `null` and `unknown`.
    names: BTreeSet<String>,
}

impl Values {
    /// Reads a list such as `0, 5..7, true, null, Account`.
    pub fn parse(list: &str) -> Values {
        let mut values = Values::default();
        for word in list.split(',').map(str::trim) {
            let (lo, hi) = word.split_once("..").unwrap_or((word, word));
            match number(lo).zip(number(hi)) {
                Some(range) => values.ranges.push(range),
                None => values.names.extend([word.to_owned()]),
            }
        }
        values.normalized()
    }

    /// The union over some reads, or None if there are none.
    pub fn of<'a>(reads: impl Iterator<Item = &'a Read>) -> Option<Values> {
        let mut reads = reads.peekable();
        reads.peek()?;
        let mut union = Values::default();
        for Read { values, .. } in reads {
            if values.kind == "int" {
                union.ranges.extend(&values.ranges);
            }
            union.names.extend(values.classes.iter().map(|class| simple_name(class).to_owned()));
            union.names.extend(values.null.then(|| "null".to_owned()));
            union.names.extend(values.unknown.then(|| "unknown".to_owned()));
        }
        Some(union.normalized())
    }

    fn normalized(mut self) -> Values {
        self.ranges.sort_unstable();
        self.ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        self
    }

    pub fn covers(&self, other: &Values) -> bool {
        let any_object = self.names.contains("unknown");
        other.ranges.iter().all(|(lo, hi)| self.ranges.iter().any(|(from, to)| from <= lo && hi <= to))
            && other.names.iter().all(|name| self.names.contains(name) || (any_object && name != "null"))
    }

    pub fn overlaps(&self, other: &Values) -> bool {
        other.ranges.iter().any(|(lo, hi)| self.ranges.iter().any(|(from, to)| from <= hi && lo <= to))
            || !self.names.is_disjoint(&other.names)
    }

    pub fn has_objects(&self) -> bool {
        self.names.iter().any(|name| name != "null")
    }
}

fn number(word: &str) -> Option<i64> {
    word.parse().ok().or_else(|| word.parse::<bool>().ok().map(i64::from))
}

impl fmt::Display for Values {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let ranges = self.ranges.iter().map(|(lo, hi)| if lo == hi { lo.to_string() } else { format!("{lo}..{hi}") });
        write!(out, "{{{}}}", ranges.chain(self.names.iter().cloned()).collect::<Vec<_>>().join(", "))
    }
}
