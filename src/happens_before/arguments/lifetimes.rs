//! May-happen-in-parallel analysis from fork and join: a thread does not overlap with what its only starter does while
//! it is not running (Barik 2005).
//!
//! ```java
//! while (more()) { Thread step = new Thread(task); step.start(); step.join(); report(); }
//! ```
//!
//! Unlike events, this covers threads that are started again and again, but it does not say which side comes first.

use super::Argument;
use crate::dense::{Id, IdSet, Table};
use crate::domains::{Event, EventKind, History};
use crate::happens_before::{Order, Reason, SyncContext};
use crate::threads::ThreadId;

#[derive(Clone, Default)]
struct Lifetime {
    starters: IdSet<ThreadId>,
    /// The threads of the same starter that may be running when this one starts.
    overlaps: IdSet<ThreadId>,
    /// It may still run when its starter ends.
    outlives_starter: bool,
}

#[derive(Default)]
pub struct Lifetimes {
    /// Of the threads that have been started so far.
    started: Table<ThreadId, Lifetime>,
    unstarted: Lifetime,
}

impl Lifetimes {
    fn of(&self, thread: ThreadId) -> &Lifetime {
        if thread.index() < self.started.len() { &self.started[thread] } else { &self.unstarted }
    }

    fn edit(&mut self, thread: ThreadId) -> &mut Lifetime {
        self.started.grow(thread.index() + 1);
        &mut self.started[thread]
    }
}

impl Argument for Lifetimes {
    fn orders(&self, order: &Order, a: SyncContext, b: SyncContext) -> Option<Reason> {
        let members = |point: SyncContext| &order.aliases.threads.all[point.thread].members;
        overlapping_threads(order, (a, members(a)), (b, members(b))).next().is_none().then_some(Reason::NeverOverlap)
    }
}

pub fn sole_starter(order: &Order, thread: ThreadId) -> Option<ThreadId> {
    order.arguments.lifetimes.of(thread).starters.only()
}

pub fn record_start(order: &mut Order, starter: ThreadId, started: ThreadId, history: &History) {
    let (lifetime, starters) = (order.arguments.lifetimes.edit(started), &order.aliases.threads.all[starter].members);
    order.has_weakened |= lifetime.starters.add_all(starters) | lifetime.overlaps.add_all(&history.running.added);
}

pub fn record_end(order: &mut Order, history: &History) {
    for child in history.running.added.iter() {
        order.has_weakened |= !std::mem::replace(&mut order.arguments.lifetimes.edit(child).outlives_starter, true);
    }
}

/// The pairs of the given threads whose lifetimes do not keep the two points apart. A member
/// of a thread set may stand anywhere in its life.
pub fn overlapping_threads(
    order: &Order,
    (a, mine): (SyncContext, &IdSet<ThreadId>),
    (b, theirs): (SyncContext, &IdSet<ThreadId>),
) -> impl Iterator<Item = [ThreadId; 2]> {
    let are_apart = move |&[first, second]: &[ThreadId; 2]| {
        first == second && order.aliases.is_unique(first)
            || take_turns(order, first, second)
            || a.thread == first && is_absent(order, second, a)
            || b.thread == second && is_absent(order, first, b)
    };
    mine.iter().flat_map(|first| theirs.iter().map(move |second| [first, second])).filter(move |pair| !are_apart(pair))
}

/// Whether the point happens before all that the thread, or any member of the set, does.
pub fn precedes_start(order: &Order, point: SyncContext, thread: ThreadId) -> bool {
    let started = &order.histories[point.history].started;
    let mut members = order.aliases.threads.all[thread].members.iter();
    order.aliases.is_unique(point.thread)
        && members.all(|member| order.aliases.creation.is_unstarted(member, point.thread, started))
}

fn is_absent(order: &Order, thread: ThreadId, point: SyncContext) -> bool {
    is_idle(order, thread, point) || precedes_start(order, point, thread)
}

/// Whether no instance of the thread runs at this point.
fn is_idle(order: &Order, mut thread: ThreadId, point: SyncContext) -> bool {
    let history = &order.histories[point.history];
    for _ in order.aliases.threads.all.ids() {
        let Some(starter) = order.arguments.lifetimes.of(thread).starters.only() else { return false };
        if starter == point.thread {
            return order.aliases.is_unique(starter) && !history.running.added.contains(thread);
        }
        if order.arguments.lifetimes.of(thread).outlives_starter {
            return false;
        }
        let end = order.events.find(&Event { thread: starter, kind: EventKind::End });
        if end.is_some_and(|end| history.seen.contains(end)) {
            return true;
        }
        thread = starter;
    }
    false
}

/// Whether one thread starts both, each only when the other is not running. They may be the same.
fn take_turns(order: &Order, a: ThreadId, b: ThreadId) -> bool {
    let (first, second) = (order.arguments.lifetimes.of(a), order.arguments.lifetimes.of(b));
    first.starters == second.starters
        && first.starters.only().is_some_and(|starter| order.aliases.is_unique(starter))
        && !first.overlaps.contains(b)
        && !second.overlaps.contains(a)
}

#[cfg(test)]
mod tests {
    use crate::happens_before::arguments::tests::assert_proves;

    #[test]
    fn threads_that_are_joined_one_by_one_never_overlap() {
        let source = "
            static int x;
            public static void main(String[] args) throws Exception {
                for (String arg : args) { Thread step = new Thread(() -> x++); step.start(); step.join(); }
            }";
        assert_proves("NeverOverlap", source, ("step.join();", ""));
    }
}
