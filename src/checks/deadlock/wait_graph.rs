//! Whether new critical sections may close a cycle in the graph of waits. It errs towards yes.
//!
//! A section adds edges from the locks that are held there to its own, and from its own to those that it takes.

use rustc_hash::FxHashMap;

use super::waits::{Resource, Waits};
use crate::dense::IdSet;
use crate::explain::Solution;
use crate::fixpoint::{Blocking, ContextId, METHOD_ENTRY, Obstacle};
use crate::ir::edit::Lines;
use crate::points_to::Objects;
use crate::program::MethodId;

/// How many contexts below the sections are searched for waits.
const MOST_CONTEXTS: usize = 2_000;

pub struct NewSection {
    pub method: MethodId,
    pub lines: Lines,
}

pub struct WaitGraph<'s> {
    solution: &'s Solution<'s>,
    waits: Waits<'s>,
    contexts: FxHashMap<MethodId, Vec<ContextId>>,
}

impl<'s> WaitGraph<'s> {
    pub fn new(solution: &'s Solution<'s>) -> Self {
        let mut contexts: FxHashMap<MethodId, Vec<ContextId>> = FxHashMap::default();
        solution.observed.reached.keys().for_each(|&it| contexts.entry(solution.node(it).method).or_default().push(it));
        Self { solution, waits: Waits::without_calls(solution), contexts }
    }

    pub fn may_deadlock(&self, lock: &Objects, sections: &[NewSection]) -> bool {
        let is_cycle = || {
            let (mut held, mut taken) = (self.held_at(sections), self.taken_in(sections)?);
            // To take the same object again waits for nobody.
            if self.solution.aliases.counts.sole(lock).is_some() {
                held.subtract(lock);
                taken.subtract(lock);
            }
            let below = self.wanted_under(&taken)?.union(&taken);
            Some(below.intersects(lock) || self.wanted_under(lock)?.union(&below).union(lock).intersects(&held))
        };
        is_cycle().unwrap_or(true)
    }

    fn contexts_of(&self, section: &NewSection) -> impl Iterator<Item = ContextId> {
        self.contexts.get(&section.method).into_iter().flatten().copied()
    }

    /// The locks that callers may hold, and those that the methods themselves hold anywhere.
    fn held_at(&self, sections: &[NewSection]) -> Objects {
        let (solution, mut resources, mut held) = (self.solution, IdSet::default(), Objects::default());
        for context in sections.iter().flat_map(|it| self.contexts_of(it)) {
            resources.add_all(&self.waits.inherited[context]);
            let own = solution.observed.calls[context].iter().flat_map(|it| &solution.fixpoint.syncs.all[it.sync].held);
            let own = own.chain(self.waits.in_context(context).map(|it| &it.target));
            own.for_each(|it| _ = held.add_all(&solution.order.sets[it.objects]));
        }
        for resource in resources.iter() {
            if let Resource::Lock(_, objects) = self.waits.resources[resource] {
                held.add_all(&solution.order.sets[objects]);
            }
        }
        held
    }

    /// `None` if a section may wait for more than a lock.
    fn taken_in(&self, sections: &[NewSection]) -> Option<Objects> {
        let (solution, mut taken) = (self.solution, Objects::default());
        let (mut pending, mut seen) = (Vec::new(), IdSet::default());
        for (section, context) in sections.iter().flat_map(|it| self.contexts_of(it).map(move |context| (it, context)))
        {
            let is_inside =
                |instr| instr != METHOD_ENTRY && section.lines.contains(solution.node(context).instr(instr).line);
            for blocking in self.waits.in_context(context).filter(|it| is_inside(it.at.instr)) {
                taken.add_all(self.lock_of(blocking)?);
            }
            pending.extend(
                solution.observed.calls[context].iter().filter(|it| is_inside(it.at.instr)).map(|it| it.callee),
            );
        }
        for _ in 0..MOST_CONTEXTS {
            let Some(context) = pending.pop() else { return Some(taken) };
            for blocking in self.waits.in_context(context) {
                taken.add_all(self.lock_of(blocking)?);
            }
            pending.extend(solution.observed.calls[context].iter().map(|it| it.callee).filter(|&it| seen.insert(it)));
        }
        None
    }

    /// The locks that a holder of these may wait for, directly or not. `None` if it may wait for more than a lock.
    fn wanted_under(&self, locks: &Objects) -> Option<Objects> {
        let (sets, mut wanted) = (&self.solution.order.sets, Objects::default());
        let mut new = locks.clone();
        while !new.is_empty() {
            let is_new = |it: &Resource| matches!(*it, Resource::Lock(_, objects) if sets[objects].intersects(&new));
            let resources: IdSet<_> =
                self.waits.resources.table().iter().filter(|it| is_new(it.1)).map(|it| it.0).collect();
            let before = wanted.clone();
            for (blocking, held) in self.waits.all.iter().filter(|(_, held)| held.intersects(&resources)) {
                if held.intersection(&resources).iter().any(|it| self.waits.is_relevant(self.solution, blocking, it)) {
                    wanted.add_all(self.lock_of(blocking)?);
                }
            }
            new = wanted.difference(&before);
        }
        Some(wanted)
    }

    fn lock_of(&self, blocking: &Blocking) -> Option<&'s Objects> {
        let is_lock = matches!(blocking.obstacle, Obstacle::Lock(_) | Obstacle::Reacquisition(_));
        is_lock.then(|| &self.solution.order.sets[blocking.target.objects])
    }
}
