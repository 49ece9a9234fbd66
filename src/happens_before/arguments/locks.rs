//! Lockset analysis: two accesses exclude each other if they surely hold the same lock (Savage et al. 1997).
//!
//! ```java
//! synchronized (account) { account.balance++; }
//! ```

use super::Argument;
use crate::domains::{Mode, Permission};
use crate::happens_before::{Access, Order, Reason, SyncContext, guards};
use crate::points_to::{ObjectId, Objects, SetId};

#[derive(Default)]
pub struct Locks {
    /// The semaphores and spin locks that somebody may release without holding them.
    distrusted_permits: Objects,
}

impl Argument for Locks {
    fn excludes(&self, order: &Order, a: SyncContext, b: SyncContext) -> Option<Reason> {
        common_lock(order, a, b).map(Reason::Lock)
    }

    fn separates(&self, order: &Order, a: &Access, b: &Access, object: ObjectId) -> Option<Reason> {
        guards::common_on(order, a, b, object, |a, b| would_exclude(order, a, b)).map(|it| Reason::Lock(it.objects))
    }
}

/// The possible objects of a lock that both hold, whichever object they meet on.
pub fn common_lock(order: &Order, a: SyncContext, b: SyncContext) -> Option<SetId> {
    guards::common(order, a, b, |a, b| would_exclude(order, a, b)).map(|it| it.objects)
}

/// Whether the second access, if it is to this object, needs one of those locks of the first that pass the test.
pub fn keeps_out(order: &Order, a: &Access, b: &Access, object: ObjectId, test: impl Fn(&Permission) -> bool) -> bool {
    let fits = |mine: &Permission, theirs: &Permission| test(mine) && would_exclude(order, mine, theirs);
    guards::common(order, a.sync_context, b.sync_context, fits).is_some()
        || guards::common_on(order, a, b, object, fits).is_some()
}

/// Whether the two hold locks that may be the same, though that is not proved.
pub fn may_share_lock(order: &Order, a: SyncContext, b: SyncContext) -> bool {
    let may_be_same = |a: SetId, b: SetId| a.is_empty() || b.is_empty() || order.sets.overlap(a, b);
    guards::find(order, a, b, |a, b| would_exclude(order, a, b) && may_be_same(a.objects, b.objects)).is_some()
}

/// Somebody who may not hold these permits releases them, so they exclude nobody.
pub fn distrust_permits(order: &mut Order, objects: SetId) {
    order.has_weakened |= order.arguments.locks.distrusted_permits.add_all(&order.sets[objects]);
}

/// Whether only their holders release these permits.
pub fn are_trusted(order: &Order, permits: SetId) -> bool {
    !order.sets[permits].intersects(&order.arguments.locks.distrusted_permits)
}

/// Whether two threads could not hold these at once, were they one lock.
pub(super) fn would_exclude(order: &Order, a: &Permission, b: &Permission) -> bool {
    let is_trusted = |it: &Permission| it.mode != Mode::Permit || are_trusted(order, it.objects);
    a.mode.excludes(b.mode) && is_trusted(a) && is_trusted(b)
}

#[cfg(test)]
mod tests {
    use crate::happens_before::arguments::tests::assert_proves;

    #[test]
    fn the_lock_of_another_object_excludes_nothing() {
        let source = "
            int x;
            void bump() { synchronized (this) { x++; } }
            public static void main(String[] args) throws Exception {
                for (String arg : args) { Main it = new Main(); new Thread(it::bump).start(); it.bump(); }
            }";
        assert_proves("Lock", source, ("(this)", "(new Main())"));
    }
}
