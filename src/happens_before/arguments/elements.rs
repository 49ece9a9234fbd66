//! Two accesses do not meet if their indices, or those that their objects were loaded from, are known to differ.
//! [`arrays`](crate::arrays) finds that out, as the dependence tests of parallelizing compilers do (Banerjee 1988).
//!
//! ```java
//! results[myNumber] = sum;               // each instance of the thread has another number
//! cells[0].count++; cells[1].count++;    // in two threads, and no cell is in two slots
//! ```

use super::Argument;
use crate::arrays::PartitionId;
use crate::domains::{ACCESSED, Mode, Permission, Via};
use crate::happens_before::{Access, Order, Reason, guards};
use crate::points_to::ObjectId;

pub struct Elements;

impl Argument for Elements {
    fn separates(&self, order: &Order, a: &Access, b: &Access, _: ObjectId) -> Option<Reason> {
        let differ = |mine: &Permission, theirs: &Permission| match (mine.mode, theirs.mode) {
            (Mode::Indexed(partition), _) => partition != PartitionId::default() && mine == theirs,
            (Mode::Element(range), Mode::Element(other)) => {
                [mine, theirs].iter().all(|it| it.via == Via::root(ACCESSED))
                    && order.aliases.arrays.ranges.are_disjoint(range, other)
            }
            _ => false,
        };
        guards::find(order, a.sync_context, b.sync_context, differ).map(|_| Reason::OwnedByThread)
    }
}

#[cfg(test)]
mod tests {
    use crate::happens_before::arguments::tests::assert_proves;

    #[test]
    fn objects_in_different_slots_differ_unless_one_is_stored_twice() {
        let source = "
            int x;
            public static void main(String[] args) {
                Main[] cells = new Main[2];
                for (int i = 0; i < 2; i++) cells[i] = new Main();
                new Thread(() -> cells[0].x++).start();
                cells[1].x++;
            }";
        assert_proves("OwnedByThread", source, ("new Thread", "cells[1] = cells[0]; new Thread"));
    }
}
