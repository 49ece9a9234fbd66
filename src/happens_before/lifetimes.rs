//! The argument from lifetimes: a thread does not overlap with what its only starter does while it is not running.
//!
//! Unlike events, this covers threads that are started again and again, but it does not say which side comes first.

use super::history::{Event, EventKind, History};
use super::{Order, SyncContext};
use crate::dense::IdSet;
use crate::threads::ThreadId;

#[derive(Clone, Default)]
pub struct Lifetime {
    pub starters: IdSet<ThreadId>,
    /// The threads of the same starter that may be running when this one starts.
    overlaps: IdSet<ThreadId>,
    /// It may still run when its starter ends.
    outlives_starter: bool,
}

impl Order<'_> {
    pub fn record_start(&mut self, starter: ThreadId, started: ThreadId, history: &History) {
        let (lifetime, starters) = (&mut self.lifetimes[started], &self.aliases.threads.all[starter].members);
        self.has_weakened |= lifetime.starters.add_all(starters) | lifetime.overlaps.add_all(&history.running.added);
    }

    pub fn record_end(&mut self, history: &History) {
        for child in history.running.added.iter() {
            self.has_weakened |= !std::mem::replace(&mut self.lifetimes[child].outlives_starter, true);
        }
    }

    pub(super) fn never_overlap(&self, a: SyncContext, b: SyncContext) -> bool {
        let members = |point: SyncContext| &self.aliases.threads.all[point.thread].members;
        self.overlapping_threads((a, members(a)), (b, members(b))).next().is_none()
    }

    /// The pairs of the given threads whose lifetimes do not keep the two points apart. A member
    /// of a thread set may stand anywhere in its life.
    pub fn overlapping_threads(
        &self,
        (a, mine): (SyncContext, &IdSet<ThreadId>),
        (b, theirs): (SyncContext, &IdSet<ThreadId>),
    ) -> impl Iterator<Item = [ThreadId; 2]> {
        let are_apart = move |&[first, second]: &[ThreadId; 2]| {
            first == second && self.aliases.is_unique(first)
                || self.take_turns(first, second)
                || a.thread == first && self.is_absent(second, a)
                || b.thread == second && self.is_absent(first, b)
        };
        mine.iter()
            .flat_map(|first| theirs.iter().map(move |second| [first, second]))
            .filter(move |pair| !are_apart(pair))
    }

    /// Whether the point happens before all that the thread, or any member of the set, does.
    pub(super) fn precedes_start(&self, point: SyncContext, thread: ThreadId) -> bool {
        let started = &self.histories[point.history].started;
        let mut members = self.aliases.threads.all[thread].members.iter();
        self.aliases.is_unique(point.thread)
            && members.all(|member| self.aliases.creation.is_unstarted(member, point.thread, started))
    }

    fn is_absent(&self, thread: ThreadId, point: SyncContext) -> bool {
        self.is_idle(thread, point) || self.precedes_start(point, thread)
    }

    /// Whether no instance of the thread runs at this point.
    fn is_idle(&self, mut thread: ThreadId, point: SyncContext) -> bool {
        let history = &self.histories[point.history];
        for _ in self.lifetimes.ids() {
            let Some(starter) = self.lifetimes[thread].starters.only() else { return false };
            if starter == point.thread {
                return self.aliases.is_unique(starter) && !history.running.added.contains(thread);
            }
            if self.lifetimes[thread].outlives_starter {
                return false;
            }
            let end = self.events.find(&Event { thread: starter, kind: EventKind::End });
            if end.is_some_and(|end| history.seen.contains(end)) {
                return true;
            }
            thread = starter;
        }
        false
    }

    /// Whether one thread starts both, each only when the other is not running. They may be the same.
    fn take_turns(&self, a: ThreadId, b: ThreadId) -> bool {
        let (first, second) = (&self.lifetimes[a], &self.lifetimes[b]);
        first.starters == second.starters
            && first.starters.only().is_some_and(|starter| self.aliases.is_unique(starter))
            && !first.overlaps.contains(b)
            && !second.overlaps.contains(a)
    }
}
