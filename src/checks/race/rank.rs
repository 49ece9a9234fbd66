//! How convincing a racing pair is. Ranking orders findings and never drops one.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Subject;
use super::pairs::{Group, Race};
use crate::alias::{Objects, Sensitivity};
use crate::explain::Solution;
use crate::results::Confidence;
use crate::semantics::Touch;

/// What speaks for a pair, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// Both hold a lock that may well be the same.
    MayShareLock,
    /// Neither holds a lock, and each thread may well have an object of its own.
    MayShareObject,
    /// One side initializes an object that reaches the other through a race.
    RacyPublication,
    /// Both surely touch one object.
    SharedObject,
    /// One side holds the lock that guards the location, and the other does not.
    GuardedElsewhere,
}

pub struct Survey<'s> {
    solution: &'s Solution<'s>,
    groups: &'s [Group],
}

impl<'s> Survey<'s> {
    pub fn new(solution: &'s Solution<'s>, groups: &'s [Group]) -> Self {
        Self { solution, groups }
    }

    pub fn example(&self, group: usize) -> Touch {
        let Group { access, is_write, ref points } = self.groups[group];
        Touch { at: points[0], access, is_write }
    }

    /// Also returns the pair with the side to blame first.
    pub fn weigh(&self, pair: [usize; 2], objects: &Objects) -> (Evidence, [usize; 2]) {
        let order = self.solution.order;
        let [a, b] = pair.map(|index| &order.holds[self.groups[index].access.standing.holds]);
        let is_fresh =
            |holds: &crate::order::Holds| objects.iter().take(1).any(|object| order.is_unpublished(holds, object));
        let evidence = if is_fresh(a) || is_fresh(b) {
            Evidence::RacyPublication
        } else if order.may_share_lock(a, b) {
            Evidence::MayShareLock
        } else if a.has_lock() || b.has_lock() {
            Evidence::GuardedElsewhere
        } else if objects.intersects(&self.solution.aliases.counts.unique) {
            Evidence::SharedObject
        } else {
            Evidence::MayShareObject
        };
        let blame = |index: usize, holds: &crate::order::Holds| {
            (holds.has_lock(), is_fresh(holds), self.groups[index].is_write)
        };
        (evidence, if blame(pair[0], a) <= blame(pair[1], b) { pair } else { [pair[1], pair[0]] })
    }
}

pub fn confidences(solution: &Solution, races: &BTreeMap<Subject, Race>) -> FxHashMap<Subject, Confidence> {
    let is_precise = solution.aliases.graph.sensitivity == Sensitivity::CallChains;
    let confidence = |race: &Race| match race.witness.evidence {
        Evidence::GuardedElsewhere | Evidence::SharedObject => Confidence::High,
        _ if is_precise => Confidence::Medium,
        _ => Confidence::Low,
    };
    races.iter().map(|(&subject, race)| (subject, confidence(race))).collect()
}
