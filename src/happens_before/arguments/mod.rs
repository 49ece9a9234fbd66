//! The arguments that two accesses do not race. Each is one file with its own state, and any one may veto a pair, as
//! the analyses of Goblint do (Vojdani et al. 2016).

pub mod barriers;
pub mod confinement;
pub mod construction;
pub mod election;
mod elements;
mod events;
pub mod identity;
pub mod lifetimes;
pub mod locks;
pub mod ownership;
pub mod publication;
#[cfg(test)]
mod tests;
pub mod write_once;

use super::{Access, Order, SyncContext};
use crate::domains::EventId;
use crate::points_to::{ObjectId, SetId};

/// An argument answers the questions that it can, and leaves the others.
pub(super) trait Argument {
    /// Why one of the two points comes before the other, whatever they do.
    fn orders(&self, _: &Order, _: SyncContext, _: SyncContext) -> Option<Reason> {
        None
    }

    /// Why the two points exclude each other, though either may come first.
    fn excludes(&self, _: &Order, _: SyncContext, _: SyncContext) -> Option<Reason> {
        None
    }

    /// Why the two accesses do not race if they meet on this object.
    fn separates(&self, _: &Order, _: &Access, _: &Access, _: ObjectId) -> Option<Reason> {
        None
    }
}

/// What the arguments have been told so far.
#[derive(Default)]
pub struct Arguments {
    lifetimes: lifetimes::Lifetimes,
    barriers: barriers::Barriers,
    election: election::Election,
    locks: locks::Locks,
    publication: publication::Publication,
    transfers: ownership::Transfers,
}

impl Arguments {
    /// The first answer. Those that rule out a common object come before those that only order the accesses to it.
    #[inline]
    pub(super) fn first(&self, ask: impl Fn(&dyn Argument) -> Option<Reason>) -> Option<Reason> {
        ask(&events::SynchronizesWith)
            .or_else(|| ask(&self.lifetimes))
            .or_else(|| ask(&confinement::Confinement))
            .or_else(|| ask(&elements::Elements))
            .or_else(|| ask(&self.publication))
            .or_else(|| ask(&construction::Construction))
            .or_else(|| ask(&self.locks))
            .or_else(|| ask(&self.election))
            .or_else(|| ask(&self.barriers))
            .or_else(|| ask(&write_once::WriteOnce))
            .or_else(|| ask(&identity::ThreadIdentity))
            .or_else(|| ask(&self.transfers))
    }
}

/// Why two accesses do not race.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    SameThread,
    Event(EventId),
    NeverOverlap,
    Lock(SetId),
    Confined,
    /// It is kept in a `ThreadLocal`, through which only tasks that share a worker meet, one after the other.
    ThreadLocal,
    OwnedByThread,
    /// The object is a thread's own, and the other has joined that.
    Joined,
    BothFresh,
    Published,
    /// The object has changed hands between the two.
    Transferred,
    /// One is a constructor's, and the other goes through the result of the construction.
    Constructed,
    Frozen,
    ClassInitialization,
    Barrier,
    WriteOnce,
    OwnerThread,
}
