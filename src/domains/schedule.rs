//! What a thread knows of its place under a real-time scheduler. It is part of its history, and empty by default.
//!
//! A *run* is a stretch of one thread in which it does not block, take or release a lock, or change its priority.

use super::Semilattice;
use crate::points_to::{Objects, SetId};

/// The least and the greatest of some priorities.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub lo: i64,
    pub hi: i64,
}

impl Span {
    pub const ANY: Self = Self { lo: i32::MIN as i64, hi: i32::MAX as i64 };

    pub fn or(self, other: Self) -> Self {
        Self { lo: self.lo.min(other.lo), hi: self.hi.max(other.hi) }
    }
}

/// How a run began, if the thread raised its own priority while it held no lock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Climb {
    /// The greatest priority that it may have had before.
    pub from: i64,
    /// The monitor whose ceiling raised it; empty if it set its priority.
    pub monitor: SetId,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Schedule {
    /// The priorities that the thread may have started with or given itself last.
    pub priority: Option<Span>,
    /// One of them has surely replaced the one before.
    pub is_priority_set: bool,
    /// What an earlier history says of the run no longer holds.
    pub is_new_run: bool,
    /// A must-set: the locks that were seen to be free in this run.
    pub free: Objects,
    pub climb: Option<Climb>,
    /// A must-set: the monitors that have been given a policy of their own.
    pub governed: Objects,
    /// A may-set: the locks that are held.
    pub held: Objects,
    /// At a read: the thread has read or written the location before in this run.
    pub is_repeat: bool,
}

fn either_span(a: Option<Span>, b: Option<Span>) -> Option<Span> {
    a.into_iter().chain(b).reduce(Span::or)
}

impl Schedule {
    pub fn new_run() -> Self {
        Self { is_new_run: true, ..Self::default() }
    }

    pub fn at_priority(priority: Span) -> Self {
        Self { priority: Some(priority), is_priority_set: true, ..Self::new_run() }
    }

    pub fn then(&self, next: &Self) -> Self {
        Self {
            priority: if next.is_priority_set { next.priority } else { either_span(self.priority, next.priority) },
            is_priority_set: self.is_priority_set || next.is_priority_set,
            is_new_run: self.is_new_run || next.is_new_run,
            free: if next.is_new_run { next.free.clone() } else { self.free.union(&next.free) },
            climb: if next.is_new_run { next.climb } else { self.climb },
            governed: self.governed.union(&next.governed),
            held: self.held.union(&next.held),
            is_repeat: next.is_repeat,
        }
    }
}

impl Semilattice for Schedule {
    fn or(&self, other: &Self) -> Self {
        Self {
            priority: either_span(self.priority, other.priority),
            is_priority_set: self.is_priority_set && other.is_priority_set,
            is_new_run: self.is_new_run || other.is_new_run,
            free: self.free.intersection(&other.free),
            climb: self.climb.filter(|_| self.climb == other.climb),
            governed: self.governed.intersection(&other.governed),
            held: self.held.union(&other.held),
            is_repeat: self.is_repeat && other.is_repeat,
        }
    }
}
