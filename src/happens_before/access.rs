//! A point of a thread, and an access there, as far as order is concerned.

use crate::arrays::RangeId;
use crate::domains::{Approach, HistoryId, PermissionsId};
use crate::points_to::{SetId, Slot};
use crate::program::AccessMode;
use crate::threads::ThreadId;

/// All that orders one point of one thread with the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SyncContext {
    pub thread: ThreadId,
    pub history: HistoryId,
    pub permissions: PermissionsId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Access {
    pub slot: Slot,
    pub objects: SetId,
    pub indices: RangeId,
    pub mode: AccessMode,
    pub sync_context: SyncContext,
    pub approach: Approach,
}

impl Access {
    /// Through a reference of which nothing is known.
    pub fn plain(slot: Slot, objects: SetId, sync_context: SyncContext) -> Self {
        Self {
            slot,
            objects,
            indices: RangeId::default(),
            mode: AccessMode::Plain,
            sync_context,
            approach: Approach::default(),
        }
    }
}
