//! Happens-before through program order and synchronizes-with edges (JLS 17.4.5; Ferrara 2008).
//!
//! ```java
//! data = 42; ready = true;    // a volatile flag
//! if (ready) use(data);       // in another thread
//! ```
//!
//! The first point precedes an event of its own thread, which the second has seen.

use super::Argument;
use crate::happens_before::{Order, Reason, SyncContext};

pub struct SynchronizesWith;

impl Argument for SynchronizesWith {
    fn orders(&self, order: &Order, a: SyncContext, b: SyncContext) -> Option<Reason> {
        if a.thread == b.thread && order.aliases.is_unique(a.thread) {
            return Some(Reason::SameThread);
        }
        let between = |first, second: SyncContext| order.event_between(first, &order.histories[second.history].seen);
        between(a, b).or_else(|| between(b, a)).map(Reason::Event)
    }
}

#[cfg(test)]
mod tests {
    use crate::happens_before::arguments::tests::assert_proves;

    #[test]
    fn a_flag_orders_only_if_it_is_volatile() {
        let source = "
            static int x; static volatile boolean ready;
            public static void main(String[] args) throws Exception {
                new Thread(() -> { x = 1; ready = true; }).start();
                if (ready) x = 2;
            }";
        assert_proves("Event", source, ("volatile ", ""));
    }
}
