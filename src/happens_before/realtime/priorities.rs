//! The priority at which a thread may run at one point: its own, another thread's choice, a monitor's ceiling, or one
//! that it inherits (Sha, Rajkumar and Lehoczky 1990).
//!
//! ```java
//! synchronized (monitor) { ... }    // runs at the ceiling of `monitor`, or as urgently as whoever waits for it
//! ```

use std::sync::OnceLock;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::domains::{Events, Mode, ReachingWrites, Schedule, Span};
use crate::happens_before::{Order, SyncContext};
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
    pub at_run_ends: ReachingWrites,
    uncontended: OnceLock<Objects>,
}

/// Orders threads as the scheduler does. Equal ranks may share the processor in slices, but the holder of a monitor
/// keeps it from the threads whose priority equals the ceiling, so a ceiling ranks just above that priority.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    priority: i64,
    is_ceiling: bool,
}

impl Rank {
    pub fn of(priority: i64) -> Self {
        Self { priority, is_ceiling: false }
    }

    fn of_ceiling(priority: i64) -> Self {
        Self { priority, is_ceiling: true }
    }
}

pub fn record_imposed_priority(order: &mut Order, thread: ThreadId, setter: SyncContext, priority: Span) {
    let is_new = order.priorities.imposed.entry(thread).or_default().insert((setter, priority));
    note_scheduling_fact(order, is_new);
}

pub fn record_scheduled_start(order: &mut Order, thread: ThreadId, seen: &Events) {
    let is_new = order.priorities.starts.entry(thread).or_insert_with(|| seen.clone()).keep_only(seen);
    note_scheduling_fact(order, is_new);
}

pub fn record_ceiling(order: &mut Order, monitors: Option<SetId>, ceiling: Span) {
    let is_new = order.priorities.ceilings.insert((monitors, ceiling));
    note_scheduling_fact(order, is_new);
}

pub fn record_acquisition(order: &mut Order, acquisition: Acquisition) {
    let is_new = order.priorities.acquisitions.insert(acquisition);
    note_scheduling_fact(order, is_new);
}

pub fn record_suspension(order: &mut Order, at: SyncContext) {
    let is_new = order.priorities.held_while_suspended.add_all(&order.histories[at.history].schedule.held);
    note_scheduling_fact(order, is_new);
}

pub fn record_run_end(order: &mut Order, reaching_writes: &ReachingWrites) {
    order.has_weakened |= order.priorities.at_run_ends.add_all(reaching_writes);
}

fn note_scheduling_fact(order: &mut Order, is_new: bool) {
    if is_new {
        order.has_weakened = true;
        order.priorities.uncontended.take();
    }
}

pub fn schedule<'o>(order: &'o Order, at: SyncContext) -> &'o Schedule {
    &order.histories[at.history].schedule
}

/// The priority that the thread started with or gave itself.
pub fn own_priority(order: &Order, at: SyncContext) -> Span {
    let schedule = schedule(order, at);
    schedule.priority.filter(|_| schedule.is_priority_set).unwrap_or(Span::ANY)
}

/// Adds what the thread may be given at any time after its start.
pub fn with_imposed(order: &Order, thread: ThreadId, own: Span) -> Span {
    let start = order.priorities.starts.get(&thread);
    let is_late = |setter| start.is_none_or(|seen| order.event_between(setter, seen).is_none());
    let imposed = order.priorities.imposed.get(&thread).into_iter().flatten();
    imposed.filter(|(setter, _)| is_late(*setter)).fold(own, |all, &(_, priority)| all.or(priority))
}

fn base_priority(order: &Order, at: SyncContext) -> Span {
    with_imposed(order, at.thread, own_priority(order, at))
}

/// The least ceiling of a monitor that surely has a policy of its own by this point.
fn sure_ceiling(order: &Order, at: SyncContext, monitor: ObjectId) -> Option<i64> {
    let ceilings = order.priorities.ceilings.iter();
    let own = ceilings.filter(|(monitors, _)| monitors.is_some_and(|it| order.sets[it].contains(monitor)));
    own.map(|(_, ceiling)| ceiling.lo).min().filter(|_| schedule(order, at).governed.contains(monitor))
}

pub fn least_rank(order: &Order, at: SyncContext) -> Rank {
    let monitors = order.permissions[at.permissions].iter().filter(|permission| permission.mode == Mode::Monitor);
    let ceilings = monitors
        .filter_map(|permission| order.sets[permission.objects].iter().map(|it| sure_ceiling(order, at, it)).min()?);
    ceilings.map(Rank::of_ceiling).fold(Rank::of(base_priority(order, at).lo), Rank::max)
}

/// Inheritance aside.
fn greatest_rank(order: &Order, at: SyncContext) -> Rank {
    let held = &schedule(order, at).held;
    let applies = |monitors: Option<SetId>| monitors.map_or(!held.is_empty(), |it| order.sets[it].intersects(held));
    let ceilings = order.priorities.ceilings.iter().filter(|(monitors, _)| applies(*monitors));
    ceilings.map(|(_, ceiling)| Rank::of_ceiling(ceiling.hi)).fold(Rank::of(base_priority(order, at).hi), Rank::max)
}

/// Whether a thread at `low` cannot run while one at `high` is ready.
pub fn outranks(order: &Order, high: SyncContext, low: SyncContext) -> bool {
    let rank = least_rank(order, high);
    if greatest_rank(order, low) >= rank {
        return false;
    }
    // A holder inherits the rank of whoever waits for its locks, directly or through others. These two do not wait.
    let may_wait = |thread| !order.aliases.is_unique(thread) || thread != high.thread && thread != low.thread;
    let mut locks = schedule(order, low).held.clone();
    loop {
        let mut has_grown = false;
        for &Acquisition { sync_context, lock, .. } in &order.priorities.acquisitions {
            if may_wait(sync_context.thread) && order.sets[lock].intersects(&locks) && !is_uncontended(order, lock) {
                if greatest_rank(order, sync_context) >= rank {
                    return false;
                }
                has_grown |= locks.add_all(&schedule(order, sync_context).held);
            }
        }
        if !has_grown {
            return true;
        }
    }
}

/// Whether ceilings ensure that these monitors are free whenever a thread asks for one.
pub fn is_uncontended(order: &Order, monitors: SetId) -> bool {
    order.sets[monitors].is_subset(order.priorities.uncontended.get_or_init(|| uncontended_monitors(order)))
}

/// A monitor is never contended if its ceiling covers all its users, its holders never suspend themselves, and
/// the same is true of every lock that is held together with it.
fn uncontended_monitors(order: &Order) -> Objects {
    let Priorities { ceilings, acquisitions, held_while_suspended, .. } = &order.priorities;
    let mut monitors: Objects = ceilings.iter().filter_map(|it| it.0).flat_map(|it| order.sets[it].iter()).collect();
    monitors.subtract(held_while_suspended);
    loop {
        let count = monitors.len();
        for &Acquisition { sync_context, mode, lock } in acquisitions {
            let priority = base_priority(order, sync_context).hi;
            let is_covered = |monitor| sure_ceiling(order, sync_context, monitor).is_some_and(|it| it >= priority);
            let together = schedule(order, sync_context).held.union(&order.sets[lock]);
            if mode != Mode::Monitor || !together.is_subset(&monitors) || !order.sets[lock].iter().all(is_covered) {
                monitors.subtract(&together);
            }
        }
        if monitors.len() == count {
            return monitors;
        }
    }
}
