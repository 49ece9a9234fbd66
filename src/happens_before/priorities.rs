//! The priority at which a thread may run at one point: its own, another thread's choice, a ceiling, or inherited.

use std::sync::OnceLock;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::history::Events;
use super::permissions::Mode;
use super::schedule::{Schedule, Span};
use super::singletons::ReachingWrites;
use super::{Order, SyncContext};
use crate::points_to::{ObjectId, Objects, SetId};
use crate::threads::ThreadId;

type Facts<T> = IndexSet<T, FxBuildHasher>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Acquisition {
    pub sync_context: SyncContext,
    pub mode: Mode,
    pub lock: SetId,
}

/// What all threads do that bears on a real-time scheduler. Nothing is recorded under any other.
#[derive(Default)]
pub struct Priorities {
    /// For each thread, the points at which it may be given a priority other than surely by itself.
    imposed: FxHashMap<ThreadId, Facts<(SyncContext, Span)>>,
    /// What each thread has always seen when it starts.
    starts: FxHashMap<ThreadId, Events>,
    /// The ceilings that monitors may be given; no set stands for the default policy.
    ceilings: Facts<(Option<SetId>, Span)>,
    acquisitions: Facts<Acquisition>,
    /// The locks whose holder may block for something other than a lock, or change its priority.
    held_while_suspended: Objects,
    /// The reaching writes that a thread may have at the end of a run.
    pub(super) at_run_ends: ReachingWrites,
    uncontended: OnceLock<Objects>,
}

/// Orders threads as the scheduler does. Equal ranks may share the processor in slices, but the holder of a monitor
/// keeps it from the threads whose priority equals the ceiling, so a ceiling ranks just above that priority.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    priority: i64,
    is_ceiling: bool,
}

impl Rank {
    pub(super) fn of(priority: i64) -> Self {
        Self { priority, is_ceiling: false }
    }

    fn of_ceiling(priority: i64) -> Self {
        Self { priority, is_ceiling: true }
    }
}

impl Order<'_> {
    pub fn record_imposed_priority(&mut self, thread: ThreadId, setter: SyncContext, priority: Span) {
        let is_new = self.priorities.imposed.entry(thread).or_default().insert((setter, priority));
        self.note_scheduling_fact(is_new);
    }

    pub fn record_scheduled_start(&mut self, thread: ThreadId, seen: &Events) {
        let is_new = self.priorities.starts.entry(thread).or_insert_with(|| seen.clone()).keep_only(seen);
        self.note_scheduling_fact(is_new);
    }

    pub fn record_ceiling(&mut self, monitors: Option<SetId>, ceiling: Span) {
        let is_new = self.priorities.ceilings.insert((monitors, ceiling));
        self.note_scheduling_fact(is_new);
    }

    pub fn record_acquisition(&mut self, acquisition: Acquisition) {
        let is_new = self.priorities.acquisitions.insert(acquisition);
        self.note_scheduling_fact(is_new);
    }

    pub fn record_suspension(&mut self, at: SyncContext) {
        let is_new = self.priorities.held_while_suspended.add_all(&self.histories[at.history].schedule.held);
        self.note_scheduling_fact(is_new);
    }

    pub fn record_run_end(&mut self, reaching_writes: &ReachingWrites) {
        self.has_weakened |= self.priorities.at_run_ends.add_all(reaching_writes);
    }

    fn note_scheduling_fact(&mut self, is_new: bool) {
        if is_new {
            self.has_weakened = true;
            self.priorities.uncontended.take();
        }
    }

    pub fn schedule(&self, at: SyncContext) -> &Schedule {
        &self.histories[at.history].schedule
    }

    /// The priority that the thread started with or gave itself.
    pub fn own_priority(&self, at: SyncContext) -> Span {
        let schedule = self.schedule(at);
        schedule.priority.filter(|_| schedule.is_priority_set).unwrap_or(Span::ANY)
    }

    /// Adds what the thread may be given at any time after its start.
    pub(super) fn with_imposed(&self, thread: ThreadId, own: Span) -> Span {
        let start = self.priorities.starts.get(&thread);
        let is_late = |setter| start.is_none_or(|seen| self.event_between(setter, seen).is_none());
        let imposed = self.priorities.imposed.get(&thread).into_iter().flatten();
        imposed.filter(|(setter, _)| is_late(*setter)).fold(own, |all, &(_, priority)| all.or(priority))
    }

    fn base_priority(&self, at: SyncContext) -> Span {
        self.with_imposed(at.thread, self.own_priority(at))
    }

    /// The least ceiling of a monitor that surely has a policy of its own by this point.
    fn sure_ceiling(&self, at: SyncContext, monitor: ObjectId) -> Option<i64> {
        let ceilings = self.priorities.ceilings.iter();
        let own = ceilings.filter(|(monitors, _)| monitors.is_some_and(|it| self.sets[it].contains(monitor)));
        own.map(|(_, ceiling)| ceiling.lo).min().filter(|_| self.schedule(at).governed.contains(monitor))
    }

    pub(super) fn least_rank(&self, at: SyncContext) -> Rank {
        let monitors = self.permissions[at.permissions].iter().filter(|permission| permission.mode == Mode::Monitor);
        let ceilings = monitors
            .filter_map(|permission| self.sets[permission.objects].iter().map(|it| self.sure_ceiling(at, it)).min()?);
        ceilings.map(Rank::of_ceiling).fold(Rank::of(self.base_priority(at).lo), Rank::max)
    }

    /// Inheritance aside.
    fn greatest_rank(&self, at: SyncContext) -> Rank {
        let held = &self.schedule(at).held;
        let applies = |monitors: Option<SetId>| monitors.map_or(!held.is_empty(), |it| self.sets[it].intersects(held));
        let ceilings = self.priorities.ceilings.iter().filter(|(monitors, _)| applies(*monitors));
        ceilings.map(|(_, ceiling)| Rank::of_ceiling(ceiling.hi)).fold(Rank::of(self.base_priority(at).hi), Rank::max)
    }

    /// Whether a thread at `low` cannot run while one at `high` is ready.
    pub(super) fn outranks(&self, high: SyncContext, low: SyncContext) -> bool {
        let rank = self.least_rank(high);
        if self.greatest_rank(low) >= rank {
            return false;
        }
        // A holder inherits the rank of whoever waits for its locks, directly or through others. These two do not wait.
        let may_wait = |thread| !self.aliases.is_unique(thread) || thread != high.thread && thread != low.thread;
        let mut locks = self.schedule(low).held.clone();
        loop {
            let mut has_grown = false;
            for &Acquisition { sync_context, lock, .. } in &self.priorities.acquisitions {
                if may_wait(sync_context.thread) && self.sets[lock].intersects(&locks) && !self.is_uncontended(lock) {
                    if self.greatest_rank(sync_context) >= rank {
                        return false;
                    }
                    has_grown |= locks.add_all(&self.schedule(sync_context).held);
                }
            }
            if !has_grown {
                return true;
            }
        }
    }

    /// Whether ceilings ensure that these monitors are free whenever a thread asks for one.
    pub fn is_uncontended(&self, monitors: SetId) -> bool {
        self.sets[monitors].is_subset(self.priorities.uncontended.get_or_init(|| self.uncontended_monitors()))
    }

    /// A monitor is never contended if its ceiling covers all its users, its holders never suspend themselves, and
    /// the same is true of every lock that is held together with it.
    fn uncontended_monitors(&self) -> Objects {
        let Priorities { ceilings, acquisitions, held_while_suspended, .. } = &self.priorities;
        let mut monitors: Objects = ceilings.iter().filter_map(|it| it.0).flat_map(|it| self.sets[it].iter()).collect();
        monitors.subtract(held_while_suspended);
        loop {
            let count = monitors.len();
            for &Acquisition { sync_context, mode, lock } in acquisitions {
                let priority = self.base_priority(sync_context).hi;
                let is_covered = |monitor| self.sure_ceiling(sync_context, monitor).is_some_and(|it| it >= priority);
                let together = self.schedule(sync_context).held.union(&self.sets[lock]);
                if mode != Mode::Monitor || !together.is_subset(&monitors) || !self.sets[lock].iter().all(is_covered) {
                    monitors.subtract(&together);
                }
            }
            if monitors.len() == count {
                return monitors;
            }
        }
    }
}
