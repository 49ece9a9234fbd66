//! What a data race is made of, for whoever looks for its fix.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::fixpoint::{AccessEvent, Point};
use crate::points_to::{ObjectId, Objects, Slot};
use crate::program::FieldId;
use crate::results::Identity;
use crate::threads::ThreadId;

pub type Conflicts = IndexMap<Identity, Conflict, FxBuildHasher>;

#[derive(Default)]
pub struct Conflict {
    /// The subject, unless that is an object or a method.
    pub field: Option<FieldId>,
    /// Every access that takes part, and every call that stands for one.
    pub points: Vec<Point>,
    /// The witness, and the object on which its sides meet. A mere breach of `GuardedBy` has none.
    pub sides: Vec<Side>,
    pub object: Option<ObjectId>,
    pub published_through: Option<Slot>,
    /// What the lock that `GuardedBy` names may be.
    pub declared: Option<Objects>,
}

/// An access, and one of the threads that make it.
#[derive(Clone, Copy)]
pub struct Side {
    pub event: AccessEvent,
    pub thread: ThreadId,
}
