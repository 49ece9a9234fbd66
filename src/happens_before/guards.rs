//! Conditional must-aliasing: whether two permissions are about one object, given that the accessed objects are one
//! (Naik and Aiken 2007).
//!
//! ```java
//! synchronized (account.lock) { account.balance++; }    // the same account has the same lock
//! ```

use super::{Access, Order, SyncContext};
use crate::domains::{ACCESSED, Permission, Via};
use crate::points_to::ObjectId;

/// The first side's permission of a pair that fits, and is about one object whichever object the two meet on.
pub fn common<'o>(
    order: &'o Order,
    a: SyncContext,
    b: SyncContext,
    fits: impl Fn(&Permission, &Permission) -> bool,
) -> Option<&'o Permission> {
    find(order, a, b, |mine, theirs| {
        fits(mine, theirs)
            && match (&mine.via, &theirs.via) {
                (Via::Objects, Via::Objects) => mine.objects == theirs.objects && order.sole(mine.objects).is_some(),
                (Via::Path { .. }, Via::Path { .. }) => mine.via == theirs.via,
                _ => false,
            }
    })
}

/// The same, if they meet on this object: the pair is about its owner, its element's stripe, or itself under two names.
pub fn common_on<'o>(
    order: &'o Order,
    a: &Access,
    b: &Access,
    object: ObjectId,
    fits: impl Fn(&Permission, &Permission) -> bool,
) -> Option<&'o Permission> {
    let is_object = |it: &Permission| it.via == Via::root(ACCESSED) || order.sole(it.objects) == Some(object);
    find(order, a.sync_context, b.sync_context, |mine, theirs| {
        fits(mine, theirs)
            && match (&mine.via, &theirs.via) {
                (Via::Owner { owners, down }, Via::Owner { owners: others, down: other_down }) => {
                    let is_both = |&it: &ObjectId| order.sets[*owners].contains(it) && order.sets[*others].contains(it);
                    down == other_down && order.aliases.ownership.owners.of(object).iter().any(is_both)
                }
                (Via::Stripe(stripe), Via::Stripe(other)) if stripe == other => true,
                _ => is_object(mine) && is_object(theirs),
            }
    })
}

/// The first side's permission of any pair that passes the test.
pub fn find<'o>(
    order: &'o Order,
    a: SyncContext,
    b: SyncContext,
    test: impl Fn(&Permission, &Permission) -> bool,
) -> Option<&'o Permission> {
    let theirs = &order.permissions[b.permissions];
    order.permissions[a.permissions].iter().find(|mine| theirs.iter().any(|theirs| test(mine, theirs)))
}
