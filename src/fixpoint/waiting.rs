//! What the last pass records for the `deadlock` rule: where threads may wait, and what ends a wait.

use rustc_hash::FxHashSet;

use super::observations::{Point, Records};
use super::sync::{Lock, SyncId};
use crate::domains::Mode;
use crate::happens_before::{Access, SyncContext};
use crate::ir::BlockId;
use crate::points_to::SetId;
use crate::program::MethodId;

/// What a thread may have to wait for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Obstacle {
    /// With `Initializing`, the end of a class's initializer in another thread.
    Lock(Mode),
    /// A `notify` or `signal` on a lock of this mode, which is released meanwhile.
    Notification(Mode),
    /// The lock that a wait has released, timed or not.
    Reacquisition(Mode),
    End,
    /// The end of the tasks that this call has started.
    Group,
    /// The end of all tasks of an executor, or of all shutdown hooks.
    Termination,
    /// At least and at most this many count-downs.
    Count(u32, u32),
    Element,
    /// Room in a queue of this capacity.
    Room(u32),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Blocking {
    /// The instruction is [`METHOD_ENTRY`](super::METHOD_ENTRY) for a synchronized method.
    pub at: Point,
    pub obstacle: Obstacle,
    /// It is not certain if it is a lock inside the JDK, which protects nothing of the program's.
    pub target: Lock,
    /// With the locks whose names mean the same in every method.
    pub sync_context: SyncContext,
    /// For a lock, its acquisition as an access to the object, with what the thread holds relative to that.
    pub access: Option<Access>,
    /// The thread surely holds the target already, and the lock is not re-entrant.
    pub is_held: bool,
    pub sync: SyncId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SignalKind {
    NotifyAll,
    NotifyOne,
    CountDown,
    Element,
    Room,
    /// Its objects are threads.
    Interrupt,
}

/// What may end a wait.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Signal {
    pub at: Point,
    pub kind: SignalKind,
    pub objects: SetId,
    pub sync_context: SyncContext,
}

/// A method of the program ends while it holds a lock that it has taken.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct KeptLock {
    /// Where it was taken.
    pub at: Point,
    pub lock: Lock,
    pub is_throw: bool,
    pub sync_context: SyncContext,
}

#[derive(Default)]
pub struct Waiting {
    pub blockings: Records<Blocking>,
    pub signals: Records<Signal>,
    pub kept: Records<KeptLock>,
    /// The calls that take a permit only if it is free.
    pub attempts: Records<(Point, SetId)>,
    /// The blocks through which the program's loops are left, in any context.
    pub loop_exits: FxHashSet<(MethodId, BlockId)>,
}

impl Obstacle {
    pub fn is_ended_by(self, kind: SignalKind) -> bool {
        matches!(
            (self, kind),
            (Obstacle::Notification(_), SignalKind::NotifyAll | SignalKind::NotifyOne)
                | (Obstacle::Count(..), SignalKind::CountDown)
                | (Obstacle::Element, SignalKind::Element)
                | (Obstacle::Room(_), SignalKind::Room)
        )
    }

    /// Whether any of several threads may end the wait.
    pub fn is_signal(self) -> bool {
        matches!(self, Obstacle::Notification(_) | Obstacle::Count(..) | Obstacle::Element | Obstacle::Room(_))
    }
}
