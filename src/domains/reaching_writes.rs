//! Reaching definitions for the heap: which of a thread's own writes to a singleton location may be its latest.
//!
//! ```java
//! state = 1; state = 2; done.countDown();    // only the second write reaches the count-down
//! ```

use std::sync::Arc;

use super::Change;
use super::lattice::Semilattice;
use crate::dense::{IdSet, dense_id};

dense_id!(
    /// A write that may be the thread's latest to its location. A few stand for other facts that later code replaces,
    /// such as "not written yet" and "this class is not initialized yet".
    ReachingWrite
);

pub type ReachingWrites = IdSet<ReachingWrite>;

/// What has happened to the thread's reaching writes since the method was entered. `None` is no change.
pub type ReachingChange = Option<Arc<Change<ReachingWrite>>>;

/// Returns whether `mine` changed.
pub fn join_reaching(mine: &mut ReachingChange, theirs: &ReachingChange) -> bool {
    if mine == theirs {
        return false;
    }
    let unchanged = Change::default();
    let old = mine.as_deref().unwrap_or(&unchanged);
    let joined = old.or(theirs.as_deref().unwrap_or(&unchanged));
    let has_changed = joined != *old;
    if has_changed {
        *mine = Some(Arc::new(joined));
    }
    has_changed
}
