//! What a thread knows of the order of events at one point: an abstraction of its vector clock (Lamport 1978; Ferrara
//! 2008).
//!
//! ```java
//! data = 42; done.countDown();    // the write precedes the count-down
//! done.await(); use(data);        // and the read has seen it
//! ```
//!
//! An *event* is a release that others can be ordered after: a start, an end, a write of a flag or a count-down. An
//! access happens before a point if its thread has an event that the access surely precedes and that the point has
//! surely seen.

use super::schedule::Schedule;
use super::{Rounds, Semilattice};
use crate::dense::{Id, IdSet, dense_id};
use crate::points_to::{ObjectId, Site};
use crate::threads::ThreadId;

dense_id!(EventId);
dense_id!(
    /// The default id is the empty history.
    HistoryId
);

pub type Events = IdSet<EventId>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EventKind {
    Start(ThreadId),
    End,
    /// Every instance has ended, if any was started, and none will start.
    Drained,
    Signal(Site),
    /// A signal by the holder of this permit.
    Won(Site, ObjectId),
    /// An instance has been made, and not put on its registry. Nobody sees this; it only counts as done.
    Strayed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Event {
    pub thread: ThreadId,
    pub kind: EventKind,
}

/// What a stretch of code does to a may-set: it removes, then adds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Change<I: Id> {
    pub removed: IdSet<I>,
    pub added: IdSet<I>,
}

impl<I: Id> Default for Change<I> {
    fn default() -> Self {
        Self { removed: IdSet::default(), added: IdSet::default() }
    }
}

impl<I: Id> Change<I> {
    pub fn applied_to(&self, set: &IdSet<I>) -> IdSet<I> {
        let mut changed = set.difference(&self.removed);
        changed.add_all(&self.added);
        changed
    }

    pub fn then(&self, next: &Self) -> Self {
        Self { removed: self.removed.union(&next.removed), added: next.applied_to(&self.added) }
    }
}

impl<I: Id> Semilattice for Change<I> {
    fn or(&self, other: &Self) -> Self {
        Self { removed: self.removed.intersection(&other.removed), added: self.added.union(&other.added) }
    }
}

/// The history of a stretch of one thread: since it began, or since a method was entered. The may-sets of a thread
/// set's history are not complete, and no argument rests on them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct History {
    /// A must-set: the events that happen before this point. For a thread that is many, those of every instance.
    pub seen: Events,
    /// A may-set: the thread's own events that it has performed.
    pub done: Events,
    /// A may-set: the threads that it has started and not joined.
    pub running: Change<ThreadId>,
    /// A may-set: the threads that it has started.
    pub started: IdSet<ThreadId>,
    pub rounds: Rounds,
    pub schedule: Schedule,
}

impl History {
    pub fn seeing(seen: Events) -> Self {
        Self { seen, ..Self::default() }
    }

    pub fn then(&self, next: &Self) -> Self {
        Self {
            seen: self.seen.union(&next.seen),
            done: self.done.union(&next.done),
            running: self.running.then(&next.running),
            started: self.started.union(&next.started),
            rounds: self.rounds.then(&next.rounds),
            schedule: self.schedule.then(&next.schedule),
        }
    }

    pub fn differs_only_in_rounds(&self, other: &Self) -> bool {
        self.rounds != other.rounds && *self == Self { rounds: self.rounds.clone(), ..other.clone() }
    }
}

impl Semilattice for History {
    fn or(&self, other: &Self) -> Self {
        Self {
            seen: self.seen.intersection(&other.seen),
            done: self.done.union(&other.done),
            running: self.running.or(&other.running),
            started: self.started.union(&other.started),
            rounds: self.rounds.or(&other.rounds),
            schedule: self.schedule.or(&other.schedule),
        }
    }
}
