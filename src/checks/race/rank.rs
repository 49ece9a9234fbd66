//! How convincing a racing pair is. Ranking orders findings and never drops one.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Subject;
use super::pairs::{Group, Race};
use crate::alias::{Objects, Sensitivity};
use crate::dense::IdSet;
use crate::explain::Solution;
use crate::results::Confidence;
use crate::semantics::{ContextId, Touch};

/// What speaks for a pair, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// One side needs a library's user to share an instance that is not meant for it.
    UnsharedInstance,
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
    /// For each group, whether only calls on unshared instances lead to it.
    is_unshared: Vec<bool>,
}

impl<'s> Survey<'s> {
    pub fn new(solution: &'s Solution<'s>, groups: &'s [Group], unshared: &IdSet<ContextId>) -> Self {
        let is_unshared = groups.iter().map(|it| it.points.iter().all(|at| unshared.contains(at.context))).collect();
        Self { solution, groups, is_unshared }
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
        let is_unique = objects.intersects(&self.solution.aliases.counts.unique);
        let evidence = if !is_unique && pair.iter().any(|&index| self.is_unshared[index]) {
            Evidence::UnsharedInstance
        } else if is_fresh(a) || is_fresh(b) {
            Evidence::RacyPublication
        } else if order.may_share_lock(a, b) {
            Evidence::MayShareLock
        } else if a.has_lock() || b.has_lock() {
            Evidence::GuardedElsewhere
        } else if is_unique || self.is_declared_shared(objects) {
            Evidence::SharedObject
        } else {
            Evidence::MayShareObject
        };
        let blame = |index: usize, holds: &crate::order::Holds| {
            (holds.has_lock(), is_fresh(holds), self.groups[index].is_write)
        };
        (evidence, if blame(pair[0], a) <= blame(pair[1], b) { pair } else { [pair[1], pair[0]] })
    }

    fn is_declared_shared(&self, objects: &Objects) -> bool {
        let (shared, graph) = (self.solution.program.shared_classes(), &self.solution.aliases.graph);
        let is_declared = |object| shared.get(&graph.objects[object].class).is_some_and(|it| it.is_declared());
        !shared.is_empty() && objects.iter().all(is_declared)
    }
}

pub fn confidences(solution: &Solution, races: &BTreeMap<Subject, Race>) -> FxHashMap<Subject, Confidence> {
    let is_precise = solution.aliases.graph.sensitivity == Sensitivity::CallChains;
    let confidence = |race: &Race| match race.witness.evidence {
        Evidence::GuardedElsewhere | Evidence::SharedObject => Confidence::High,
        Evidence::UnsharedInstance => Confidence::Low,
        _ if is_precise => Confidence::Medium,
        _ => Confidence::Low,
    };
    races.iter().map(|(&subject, race)| (subject, confidence(race))).collect()
}
