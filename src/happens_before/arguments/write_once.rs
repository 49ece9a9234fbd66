//! One-time initialization under a lock, with or without a first check of a volatile field (Bloch, "Effective Java",
//! on lazy initialization).
//!
//! ```java
//! synchronized (this) { if (table == null) table = load(); }
//! return table;    // no lock, and no race
//! ```
//!
//! The field never goes back to its default, so a critical section that finds it unset comes before every thread that
//! has seen it set. That orders all that the section does, not only the write of the field.

use super::Argument;
use crate::domains::{Mode, Permission};
use crate::happens_before::{Access, Order, Reason, SyncContext, guards};
use crate::points_to::ObjectId;

pub struct WriteOnce;

impl Argument for WriteOnce {
    fn excludes(&self, order: &Order, a: SyncContext, b: SyncContext) -> Option<Reason> {
        guards::common(order, a, b, are_before_and_after).map(|_| Reason::WriteOnce)
    }

    fn separates(&self, order: &Order, a: &Access, b: &Access, object: ObjectId) -> Option<Reason> {
        guards::common_on(order, a, b, object, are_before_and_after).map(|_| Reason::WriteOnce)
    }
}

fn are_before_and_after(a: &Permission, b: &Permission) -> bool {
    matches!((a.mode, b.mode), (Mode::SeenUnset, Mode::SeenSet) | (Mode::SeenSet, Mode::SeenUnset))
}

#[cfg(test)]
mod tests {
    use crate::happens_before::arguments::tests::assert_proves;

    #[test]
    fn a_field_that_goes_back_to_null_is_not_write_once() {
        let source = "
            static Object x;
            static void work() {
                synchronized (Main.class) { if (x == null) x = new Object(); }
                System.out.println(x);
            }
            public static void main(String[] args) throws Exception { for (String arg : args) new Thread(Main::work).start(); }";
        assert_proves("WriteOnce", source, ("x = new Object();", "x = Math.random() < 0.5 ? null : new Object();"));
    }
}
