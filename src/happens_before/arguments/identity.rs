//! Confinement to an owner thread (Goetz et al., "Java Concurrency in Practice", section 3.3).
//!
//! ```java
//! if (Thread.currentThread() != owner) throw new IllegalStateException();
//! frames++;
//! ```
//!
//! Only construction sets the field, so two accesses that have both passed the test are in one thread.

use super::Argument;
use crate::domains::{Mode, Permission};
use crate::happens_before::{Access, Order, Reason, SyncContext, guards};
use crate::points_to::ObjectId;

pub struct ThreadIdentity;

impl Argument for ThreadIdentity {
    fn excludes(&self, order: &Order, a: SyncContext, b: SyncContext) -> Option<Reason> {
        guards::common(order, a, b, are_the_thread).map(|_| Reason::OwnerThread)
    }

    fn separates(&self, order: &Order, a: &Access, b: &Access, object: ObjectId) -> Option<Reason> {
        guards::common_on(order, a, b, object, are_the_thread).map(|_| Reason::OwnerThread)
    }
}

fn are_the_thread(a: &Permission, b: &Permission) -> bool {
    (a.mode, b.mode) == (Mode::CurrentThread, Mode::CurrentThread)
}

#[cfg(test)]
mod tests {
    use crate::happens_before::arguments::tests::assert_proves;

    #[test]
    fn the_owner_must_not_change() {
        let source = "
            static int x; static class First { static Thread owner = Thread.currentThread(); }
            static void work() { if (Thread.currentThread() == First.owner) x++; }
            public static void main(String[] args) throws Exception { for (String arg : args) new Thread(Main::work).start(); }";
        assert_proves("OwnerThread", source, ("work() {", "work() { First.owner = Thread.currentThread();"));
    }
}
