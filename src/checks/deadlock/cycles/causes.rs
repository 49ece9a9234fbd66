//! One finding for one cause: a method that calls out while it holds a lock closes a cycle with every lock behind that
//! call, and one change mends them all.

use std::collections::BTreeMap;

use crate::checks::deadlock::BTreeSet;
use crate::domains::Mode;
use crate::program::MethodId;
use crate::results::{Confidence, Finding, Place};

/// How many other locks a note names.
const NAMED_LOCKS: usize = 8;

/// A method, and how it holds a lock.
type Section = (MethodId, Mode);

pub struct Witnessed {
    pub finding: Finding,
    /// Those whose locks its threads hold.
    pub sections: BTreeSet<Section>,
}

/// The section that most findings share goes first. One that is shown by default takes in none that is not.
pub fn merge(all: Vec<Witnessed>) -> Vec<Finding> {
    let (shown, hidden) = all.into_iter().partition(|it| it.finding.confidence > Confidence::Low);
    let mut merged = Vec::new();
    for mut rest in [shown, hidden] as [Vec<Witnessed>; 2] {
        while let Some(cause) = commonest(&rest) {
            merged
                .extend(combine(rest.extract_if(.., |it| it.sections.contains(&cause)).map(|it| it.finding).collect()));
        }
        merged.extend(rest.into_iter().map(|it| it.finding));
    }
    merged
}

fn commonest(findings: &[Witnessed]) -> Option<Section> {
    let mut counts: BTreeMap<Section, usize> = BTreeMap::new();
    findings.iter().flat_map(|it| &it.sections).for_each(|&section| *counts.entry(section).or_default() += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).filter(|&(_, count)| count > 1).map(|(section, _)| section)
}

/// The most convincing stands for the others, and among equals the one of the highest rank.
fn combine(mut findings: Vec<Finding>) -> Option<Finding> {
    findings.sort_by(|a, b| (b.confidence, b.rank, &a.subject).cmp(&(a.confidence, a.rank, &b.subject)));
    let locations: BTreeSet<Place> = findings.iter().flat_map(|it| &it.locations).copied().collect();
    let locks = |finding: &Finding| finding.subject.split(", ").map(|it| format!("`{it}`")).collect::<BTreeSet<_>>();
    let all: BTreeSet<String> = findings.iter().flat_map(locks).collect();
    let mut first = findings.into_iter().next()?;
    let others: Vec<String> = all.difference(&locks(&first)).cloned().collect();
    let (named, unnamed) = others.split_at(others.len().min(NAMED_LOCKS));
    let more = if unnamed.is_empty() { String::new() } else { format!(" and {} more", unnamed.len()) };
    first.notes.extend(
        (!named.is_empty()).then(|| format!("the same critical section closes cycles with {}{more}", named.join(", "))),
    );
    first.locations = locations.into_iter().collect();
    Some(first)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dense::Id;
    use crate::results::Rule;

    fn witnessed(subject: &str, confidence: Confidence, rank: i32, methods: [usize; 2]) -> Witnessed {
        let finding = Finding { rank, ..Finding::new(Rule::Deadlock, confidence, subject, "") };
        Witnessed { finding, sections: methods.map(|it| (MethodId::at(it), Mode::Monitor)).into() }
    }

    #[test]
    fn the_cycle_of_the_highest_rank_stands_for_those_through_its_section() {
        let merged = merge(vec![
            witnessed("Appender, Order", Confidence::Medium, -15, [0, 1]),
            witnessed("Logger, Order", Confidence::Medium, -11, [0, 2]),
            witnessed("Cache, Order", Confidence::Low, -3, [0, 3]),
        ]);
        assert_eq!(merged.iter().map(|it| &it.subject).collect::<Vec<_>>(), ["Logger, Order", "Cache, Order"]);
        assert_eq!(merged[0].notes, ["the same critical section closes cycles with `Appender`"]);
    }
}
