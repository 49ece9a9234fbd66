//! The memory model, as conditions on an execution.
//!
//! Plain fields, volatile fields and monitors follow JLS 17.4.4 to 17.4.7, and final fields 17.5.1. In place of the
//! causality rules of 17.4.8, no value may depend on itself through data, branches and reads. Opaque, release and acquire
//! accesses follow the documentation of `VarHandle`. More choices can only break a condition, so a partial execution can
//! be rejected early.

use crate::events::{Graph, Written};
use crate::program::{Mode, Operand, Test};
use crate::relation::{Relation, pairs};

pub struct Execution<'a> {
    pub graph: &'a Graph,
    /// For each read, the write that it sees, once chosen.
    pub source: Vec<Option<usize>>,
    /// For each location that is not plain, the order of its writes.
    pub stores: Vec<Vec<usize>>,
}

impl Execution<'_> {
    /// Happens-before, if the choices made so far are allowed.
    pub fn validate(&self) -> Option<Relation> {
        if self.has_thin_air() || !self.follows_its_paths() {
            return None;
        }
        let before = self.happens_before();
        let allowed = before.is_irreflexive() && self.reads_are_consistent(&before) && self.is_ordered(&before);
        allowed.then_some(before)
    }

    /// The result of a read, if the choices made so far decide it.
    pub fn result(&self, read: usize) -> Option<i64> {
        self.graph.events[read].result.or_else(|| self.value_read(read))
    }

    fn value_read(&self, read: usize) -> Option<i64> {
        let write = self.source[read]?;
        match self.graph.events[write].writes? {
            Written::ReadPlus(delta) => Some(self.value_read(write)? + delta),
            Written::Value(value) => self.value_of(value),
        }
    }

    fn value_of(&self, operand: Operand) -> Option<i64> {
        Some(operand.constant + operand.register.map_or(Some(0), |id| self.result(self.graph.event_of(id)))?)
    }

    fn outcome(&self, test: Test) -> Option<bool> {
        let (left, right) = (self.value_of(Operand::of(test.register))?, self.value_of(test.operand)?);
        Some(if test.is_equality { left == right } else { left < right })
    }

    /// Whether the write counts as happening before the read because of a final field (JLS 17.5.1): it comes before
    /// the freeze of one that the read is or goes through, and the reference to its holder was passed on after that.
    pub fn is_frozen_for(&self, write: usize, read: usize, before: &Relation) -> bool {
        let graph = self.graph;
        let dereferences = std::iter::successors(Some(read), |&at| Some(graph.event_of(graph.events[at].base?)));
        let mut finals = dereferences.filter_map(|at| Some((at, *graph.freezes.get(&graph.events[at].location)?)));
        graph.events[read].reads
            && finals.any(|(at, freeze)| before.has(write, freeze) && self.is_passed_after(freeze, at, before))
    }

    /// Whether the freeze happens before a write in the memory chain that leads to the event.
    fn is_passed_after(&self, freeze: usize, at: usize, before: &Relation) -> bool {
        let event = &self.graph.events[at];
        let stored = match event.writes {
            Some(Written::Value(value)) => value.register,
            _ => None,
        };
        let registers = event.base.into_iter().chain(stored).map(|id| self.graph.event_of(id));
        event.writes.is_some() && before.has(freeze, at)
            || registers.chain(self.source[at]).any(|earlier| self.is_passed_after(freeze, earlier, before))
    }

    /// `(write, read)` pairs.
    fn reads_from(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.source.iter().enumerate().filter_map(|(read, write)| Some(((*write)?, read)))
    }

    fn has_thin_air(&self) -> bool {
        let mut causes = self.graph.dependencies.clone();
        self.reads_from().for_each(|(write, read)| causes.add(write, read));
        !causes.transitive().is_irreflexive()
    }

    fn follows_its_paths(&self) -> bool {
        let agrees = |value: Option<i64>, constant, equal| value.is_none_or(|value| (value == constant) == equal);
        let mut requirements =
            self.graph.events.iter().enumerate().filter_map(|(at, event)| Some((at, event.requires?)));
        requirements.all(|(read, (constant, equal))| agrees(self.value_read(read), constant, equal))
            && self.graph.branches.iter().all(|&(test, outcome)| self.outcome(test).is_none_or(|it| it == outcome))
    }

    /// An acquire synchronizes with the release that it sees, also through read-modify-writes, and a volatile read with
    /// every earlier volatile write of its location.
    fn happens_before(&self) -> Relation {
        let events = &self.graph.events;
        let mut before = self.graph.order.clone();
        for (source, read) in self.reads_from().filter(|&(_, read)| events[read].mode >= Mode::ReleaseAcquire) {
            let mut unbroken = true;
            for &write in self.stores[events[read].location].iter().rev().skip_while(|&&write| write != source) {
                let both_volatile = events[write].mode.min(events[read].mode) == Mode::Volatile;
                if both_volatile || unbroken && events[write].mode >= Mode::ReleaseAcquire {
                    before.add(write, read);
                }
                unbroken &= events[write].reads;
            }
        }
        before.transitive()
    }

    /// No read sees a write that happens after it, or one that is overwritten before it (JLS 17.4.5).
    fn reads_are_consistent(&self, before: &Relation) -> bool {
        self.reads_from().all(|(write, read)| {
            let mut rivals = self.graph.writes_to(self.graph.events[read].location);
            let precedes = |rival| before.has(rival, read) || self.is_frozen_for(rival, read, before);
            !before.has(read, write) && !rivals.any(|rival| before.has(write, rival) && precedes(rival))
        })
    }

    /// Happens-before agrees with the order of each location, and one total order holds all volatile accesses.
    fn is_ordered(&self, before: &Relation) -> bool {
        let events = &self.graph.events;
        let ranks: Vec<_> = (0..events.len()).map(|event| self.rank(event)).collect();
        let ordered: Vec<_> = (0..events.len()).filter(|&event| events[event].mode != Mode::Plain).collect();
        let mut volatile_order = Relation::empty(events.len());
        for (a, b) in pairs(&ordered) {
            let earlier = events[a].location == events[b].location && ranks[a].is_some() && ranks[a] < ranks[b];
            if earlier && before.has(b, a) {
                return false;
            }
            if (earlier || before.has(a, b)) && events[a].mode.min(events[b].mode) == Mode::Volatile {
                volatile_order.add(a, b);
            }
        }
        volatile_order.transitive().is_irreflexive()
    }

    /// The place of an event in the order of its location: a read stands just after the write that it sees.
    fn rank(&self, event: usize) -> Option<usize> {
        let stores = &self.stores[self.graph.events[event].location];
        let position = |write| stores.iter().position(|&store| store == write);
        position(event).map(|at| 2 * at).or_else(|| Some(2 * position(self.source[event]?)? + 1))
    }
}
