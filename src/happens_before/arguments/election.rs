//! Leader election by compare-and-set (Herlihy 1991): a permit that nobody releases has one holder in a whole run.
//!
//! ```java
//! if (claimed.compareAndSet(false, true)) { words = load(); ready.countDown(); } else ready.await();
//! return words.length();
//! ```
//!
//! Any number of threads may run this code, yet the winner's signals order its accesses as those of a unique thread do.

use super::{Argument, EventId};
use crate::domains::{EventKind, Mode};
use crate::happens_before::{Order, Reason, SyncContext};
use crate::points_to::{Objects, SetId};

#[derive(Default)]
pub struct Election {
    released: Objects,
}

impl Argument for Election {
    fn orders(&self, order: &Order, a: SyncContext, b: SyncContext) -> Option<Reason> {
        self.event_between(order, a, b).or_else(|| self.event_between(order, b, a)).map(Reason::Event)
    }
}

impl Election {
    /// A signal of the winner that the second point has seen, and that the first, in the winner, has yet to give.
    fn event_between(&self, order: &Order, first: SyncContext, second: SyncContext) -> Option<EventId> {
        let permits = order.permissions[first.permissions].iter().filter(|it| it.mode == Mode::Permit);
        let mut kept = permits.filter_map(|it| order.sole(it.objects)).filter(|&it| !self.released.contains(it));
        let done = &order.histories[first.history].done;
        let event = kept.find_map(|permit| {
            let is_of_winner =
                |&event: &EventId| matches!(order.events[event].kind, EventKind::Won(_, it) if it == permit);
            order.histories[second.history].seen.iter().filter(is_of_winner).find(|&event| !done.contains(event))
        });
        // The history of a thread set does not say what has been done.
        event.filter(|_| !order.aliases.threads.is_set(first.thread))
    }
}

pub fn record_release(order: &mut Order, permits: SetId) {
    order.has_weakened |= order.arguments.election.released.add_all(&order.sets[permits]);
}

#[cfg(test)]
mod tests {
    use crate::happens_before::arguments::tests::assert_proves;

    #[test]
    fn a_permit_that_is_released_has_more_than_one_winner() {
        let source = "
            static int x; static volatile boolean ready; static final AtomicBoolean claimed = new AtomicBoolean();
            static void work() {
                if (claimed.compareAndSet(false, true)) { x = 1; ready = true; }
                if (ready) System.out.println(x);
            }
            public static void main(String[] args) throws Exception { for (String arg : args) new Thread(Main::work).start(); }";
        assert_proves("Event", source, ("ready = true;", "ready = true; claimed.set(false);"));
    }
}
