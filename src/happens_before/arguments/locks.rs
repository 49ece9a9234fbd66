//! Lockset analysis: two accesses exclude each other if they surely hold the same lock (Savage et al. 1997). The lock
//! may be the same only given that the accessed objects are, which is conditional must-aliasing (Naik and Aiken 2007).
//!
//! ```java
//! synchronized (account) { account.balance++; }
//! ```

use super::Argument;
use crate::domains::{ACCESSED, Mode, Permission, Permissions, Via};
use crate::happens_before::{Access, Order, Reason, SyncContext};
use crate::points_to::{ObjectId, Objects, SetId};

#[derive(Default)]
pub struct Locks {
    /// The semaphores and spin locks that somebody may release without holding them.
    distrusted_permits: Objects,
}

impl Argument for Locks {
    fn excludes(&self, order: &Order, a: SyncContext, b: SyncContext) -> Option<Reason> {
        common_lock(order, &order.permissions[a.permissions], &order.permissions[b.permissions]).map(Reason::Lock)
    }

    fn separates(&self, order: &Order, a: &Access, b: &Access, object: ObjectId) -> Option<Reason> {
        let [a, b] = [a, b].map(|it| &order.permissions[it.sync_context.permissions]);
        common_lock_on(order, a, b, object).map(Reason::Lock)
    }
}

/// The possible objects of a lock that both accesses hold, whichever object they meet on.
pub fn common_lock(order: &Order, a: &Permissions, b: &Permissions) -> Option<SetId> {
    find_lock(order, a, b, |mine, theirs| match (&mine.via, &theirs.via) {
        (Via::Objects, Via::Objects) => mine.objects == theirs.objects && order.sole(mine.objects).is_some(),
        (Via::Path { .. }, Via::Path { .. }) => mine.via == theirs.via,
        _ => false,
    })
}

/// A lock that both hold if they meet on this object: its owner's, or the object itself under two names.
fn common_lock_on(order: &Order, a: &Permissions, b: &Permissions, object: ObjectId) -> Option<SetId> {
    let is_object = |permission: &Permission| {
        permission.via == Via::root(ACCESSED) || order.sole(permission.objects) == Some(object)
    };
    find_lock(order, a, b, |mine, theirs| match (&mine.via, &theirs.via) {
        (Via::Owner { owners, down }, Via::Owner { owners: others, down: other_down }) => {
            let is_both =
                |&owner: &ObjectId| order.sets[*owners].contains(owner) && order.sets[*others].contains(owner);
            down == other_down && order.aliases.ownership.owners.of(object).iter().any(is_both)
        }
        _ => is_object(mine) && is_object(theirs),
    })
}

/// Whether the two hold locks that may be the same, though that is not proved.
pub fn may_share_lock(order: &Order, a: &Permissions, b: &Permissions) -> bool {
    let may_be_same = |a: SetId, b: SetId| a.is_empty() || b.is_empty() || order.sets.overlap(a, b);
    find_lock(order, a, b, |mine, theirs| may_be_same(mine.objects, theirs.objects)).is_some()
}

/// Somebody who may not hold these permits releases them, so they exclude nobody.
pub fn distrust_permits(order: &mut Order, objects: SetId) {
    order.has_weakened |= order.arguments.locks.distrusted_permits.add_all(&order.sets[objects]);
}

pub(super) fn find_lock(
    order: &Order,
    a: &Permissions,
    b: &Permissions,
    is_same: impl Fn(&Permission, &Permission) -> bool,
) -> Option<SetId> {
    let is_trusted = |permission: &Permission| {
        permission.mode != Mode::Permit
            || !order.sets[permission.objects].intersects(&order.arguments.locks.distrusted_permits)
    };
    let is_match = |mine: &Permission, theirs: &Permission| {
        mine.mode.excludes(theirs.mode) && is_same(mine, theirs) && is_trusted(mine) && is_trusted(theirs)
    };
    a.iter().find(|mine| b.iter().any(|theirs| is_match(mine, theirs))).map(|permission| permission.objects)
}
