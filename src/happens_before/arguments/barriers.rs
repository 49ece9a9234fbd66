//! Barrier phase analysis: code that two parties run in different rounds is ordered (Jeremiassen and Eggers 1994).
//!
//! ```java
//! while (more()) { edge = next(); step.await(); step.await(); }    // writes in even rounds
//! while (more()) { step.await(); use(edge); step.await(); }        // reads in odd rounds
//! ```
//!
//! Each thread counts the rounds that it has passed. The counts agree only if every thread takes part in every round,
//! which is so if no more threads ever arrive than the barrier has parties.

use rustc_hash::FxHashMap;

use super::Argument;
use crate::dense::IdSet;
use crate::happens_before::{Order, Reason, SyncContext};
use crate::points_to::{ObjectId, SetId};
use crate::summaries::Aliases;
use crate::threads::ThreadId;

#[derive(Default)]
pub struct Barriers(FxHashMap<ObjectId, Barrier>);

struct Barrier {
    /// The fewest that it may have.
    parties: i64,
    arrivals: IdSet<ThreadId>,
    /// Those that count rounds. One that never arrives runs the barrier's action for a party.
    counters: IdSet<ThreadId>,
}

impl Default for Barrier {
    fn default() -> Self {
        Self { parties: i64::MAX, arrivals: IdSet::default(), counters: IdSet::default() }
    }
}

impl Argument for Barriers {
    // Not `orders`: the parties wait while the action runs, so they can deadlock with it.
    fn excludes(&self, order: &Order, a: SyncContext, b: SyncContext) -> Option<Reason> {
        let mut differing = order.histories[a.history].rounds.differing(&order.histories[b.history].rounds);
        let are_parties =
            |object| self.0.get(&object).is_some_and(|it| it.has_room_for(order.aliases, object, [a.thread, b.thread]));
        differing.any(are_parties).then_some(Reason::Barrier)
    }
}

impl Barrier {
    /// If one of the two then never arrives, no round ever ends, so the answer need not wait for its arrival.
    fn has_room_for(&self, aliases: &Aliases, object: ObjectId, pair: [ThreadId; 2]) -> bool {
        let mut all = self.arrivals.clone();
        all.extend(pair.into_iter().filter(|&it| !self.counters.contains(it)));
        // The history of a thread set has no counts.
        !pair.iter().any(|&it| aliases.threads.is_set(it))
            && (all.iter().map(|it| i64::from(aliases.instances(it))).sum::<i64>() <= self.parties
                || aliases.parties.get(&object).is_some_and(|it| it.have_room_for(&all, self.parties)))
    }
}

pub fn record_arrival(order: &mut Order, barriers: SetId, thread: ThreadId, parties: i64) {
    for object in order.sets[barriers].iter() {
        let barrier = order.arguments.barriers.0.entry(object).or_default();
        order.has_weakened |=
            barrier.arrivals.add_all(&order.aliases.threads.all[thread].members) | (parties < barrier.parties);
        barrier.parties = barrier.parties.min(parties);
    }
}

pub fn record_advance(order: &mut Order, barriers: SetId, thread: ThreadId) {
    for object in order.sets[barriers].iter() {
        order.arguments.barriers.0.entry(object).or_default().counters.insert(thread);
    }
}

#[cfg(test)]
mod tests {
    use crate::happens_before::arguments::tests::assert_proves;

    #[test]
    fn rounds_order_only_if_no_more_threads_arrive_than_there_are_parties() {
        let source = "
            static int x; static final CyclicBarrier step = new CyclicBarrier(2);
            static void meet() { try { step.await(); } catch (Exception e) { throw new Error(e); } }
            public static void main(String[] args) throws Exception {
                new Thread(() -> { while (true) { x = 1; meet(); meet(); } }).start();
                while (true) { meet(); x = 2; meet(); }
            }";
        assert_proves("Barrier", source, ("Barrier(2)", "Barrier(1)"));
    }
}
