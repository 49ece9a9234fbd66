//! Trace partitioning: which states at one point stay apart (Mauborgne and Rival 2005).
//!
//! ```java
//! boolean isLocked = lock.tryLock(); prepare(); if (isLocked) count++;
//! ```
//!
//! The states with and without the lock stay apart, so the increment surely holds it.

use super::{Engine, SyncId};

/// Which of the partitions with these keys takes in a state with the key `new`; `None` if it gets its own. Conditions
/// keep states apart only on the way to a test, since they would otherwise pile up in every combination.
pub fn partition_for(
    engine: &mut Engine,
    keys: impl ExactSizeIterator<Item = SyncId> + Clone,
    new: SyncId,
    is_before_test: bool,
) -> Option<usize> {
    let (syncs, has_room) = (&engine.syncs.all, keys.len() < engine.budget.partitions);
    let is_alike = |key: SyncId| match engine.budget.splits_by_history {
        true => syncs[key].is_alike(&syncs[new], &engine.order),
        false => syncs[key].holds_the_same(&syncs[new]),
    };
    let is_as_certain = |key: SyncId| syncs[key].conditions == syncs[new].conditions;
    let found = (keys.clone().position(|key| key == new))
        .or_else(|| keys.clone().position(|key| is_alike(key) && is_as_certain(key)))
        .or_else(|| keys.clone().position(|key| !(is_before_test && has_room) && is_alike(key)));
    if found.is_some() || has_room {
        return found;
    }
    engine.has_merged_partitions = true;
    let covering = keys.clone().position(|key| engine.syncs.or(key, new, &mut engine.order) == key);
    // Locks and running threads decide more races than the events that were seen, so they stay apart longest.
    let distance = |key: SyncId| {
        let (a, b) = (&engine.syncs.all[key], &engine.syncs.all[new]);
        let (left, right) = (&engine.order.histories[a.history], &engine.order.histories[b.history]);
        let unshared = left.seen.union(&right.seen).len() - left.seen.intersection(&right.seen).len();
        ((&a.held, &a.released) != (&b.held, &b.released), left.running != right.running, unshared)
    };
    covering.or_else(|| keys.map(distance).zip(0..).min().map(|(_, index)| index))
}
