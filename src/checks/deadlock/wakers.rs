//! Who may end a wait for a count-down, a notification, an element or room in a queue.
//!
//! ```java
//! synchronized (this) { new Thread(drained::countDown).start(); drained.await(); }    // the new thread needs no lock
//! ```
//!
//! Any one of several threads will do, so such waits form the OR model of deadlock (Knapp 1987): a cycle holds only if
//! no thread outside it can signal.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::domains::{Event, EventId, EventKind};
use crate::explain::Solution;
use crate::fixpoint::{Blocking, Obstacle, Signal, SignalKind};
use crate::happens_before::SyncContext;
use crate::points_to::{Objects, SetId};
use crate::threads::ThreadId;

pub struct Wakers<'s> {
    solution: &'s Solution<'s>,
    /// For each kind of wait and its target.
    signals: FxHashMap<(Obstacle, SetId), Vec<&'s Signal>>,
    interrupted: Objects,
}

impl<'s> Wakers<'s> {
    pub fn new(solution: &'s Solution<'s>) -> Self {
        let (waiting, sets) = (&solution.observed.waiting, &solution.order.sets);
        let mut signals = FxHashMap::default();
        for Blocking { obstacle, target, .. } in waiting.blockings.iter().filter(|it| it.obstacle.is_signal()) {
            let ends_it = |it: &&Signal| obstacle.is_ended_by(it.kind) && sets.overlap(it.objects, target.objects);
            signals
                .entry((*obstacle, target.objects))
                .or_insert_with(|| waiting.signals.iter().filter(ends_it).collect());
        }
        // Some summary interrupts nearly every thread, which says nothing of how one wait is meant to end.
        let interrupts = waiting
            .signals
            .iter()
            .filter(|it| it.kind == SignalKind::Interrupt && solution.is_established(it.at.context));
        Self {
            solution,
            signals,
            interrupted: interrupts.fold(Objects::default(), |all, it| all.union(&sets[it.objects])),
        }
    }

    pub fn of(&self, wait: &Blocking) -> impl Iterator<Item = &'s Signal> + Clone {
        self.signals.get(&(wait.obstacle, wait.target.objects)).into_iter().flatten().copied()
    }

    pub fn in_thread(&self, wait: &Blocking, thread: ThreadId) -> impl Iterator<Item = &'s Signal> {
        self.of(wait).filter(move |it| self.solution.aliases.threads.may_be_same(it.sync_context.thread, thread))
    }

    /// How often these signals may be given, all told.
    pub fn supply(&self, signals: impl Iterator<Item = &'s Signal>) -> u32 {
        let aliases = self.solution.aliases;
        let sites = signals.map(|it| aliases.count_downs.representative(self.solution.fixpoint.site(it.at)));
        aliases.counts.total(&aliases.graph, &sites.collect::<BTreeSet<_>>().into_iter().collect::<Vec<_>>())
    }

    /// A queue that never gets more elements than it holds is never full.
    pub fn may_have_to_wait(&self, wait: &Blocking) -> bool {
        let Obstacle::Room(capacity) = wait.obstacle else { return true };
        let adds = |it: &&Signal| {
            it.kind == SignalKind::Element && self.solution.order.sets.overlap(it.objects, wait.target.objects)
        };
        self.supply(self.solution.observed.waiting.signals.iter().filter(adds)) > capacity
    }

    /// Whether the program may end the wait with an interrupt.
    pub fn may_be_interrupted(&self, wait: &Blocking) -> bool {
        self.solution.aliases.threads.all[wait.sync_context.thread].objects.intersects(&self.interrupted)
    }

    /// Whether the thread at `blocked` may still give the signal. It has not if it has surely made its one count-down.
    pub fn may_owe(&self, wait: &Blocking, blocked: SyncContext) -> bool {
        let seen = &self.solution.order.histories[blocked.history].seen;
        let is_given = |signal| {
            self.supply(std::iter::once(signal)) == 1
                && self.event(signal, blocked.thread).is_some_and(|it| seen.contains(it))
        };
        !matches!(wait.obstacle, Obstacle::Count(..)) || !self.in_thread(wait, blocked.thread).all(is_given)
    }

    /// Whether the thread at `blocked` has surely made none of its count-downs.
    pub fn surely_owes(&self, wait: &Blocking, blocked: SyncContext) -> bool {
        let is_ahead = |it| self.event(it, blocked.thread).is_some_and(|it| self.solution.order.precedes(blocked, it));
        self.solution.aliases.is_unique(blocked.thread) && self.in_thread(wait, blocked.thread).all(is_ahead)
    }

    fn event(&self, signal: &Signal, thread: ThreadId) -> Option<EventId> {
        let site = self.solution.aliases.count_downs.representative(self.solution.fixpoint.site(signal.at));
        self.solution.order.events.find(&Event { thread, kind: EventKind::Signal(site) })
    }
}
