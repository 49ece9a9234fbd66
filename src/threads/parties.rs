//! The barriers that no more threads can arrive at than they have parties, however many those are.
//!
//! ```java
//! CyclicBarrier step = new CyclicBarrier(n);
//! for (int i = 0; i < n; i++) new Worker(step).start();
//! ```

use std::collections::BTreeMap;

use super::abstract_threads::ThreadId;
use super::basis::Basis;
use super::trip_counts::Runs;
use crate::dense::IdSet;
use crate::points_to::ObjectId;
use crate::program::Intrinsic;

pub struct Parties {
    threads: IdSet<ThreadId>,
    /// How many instances they have if no loop runs.
    fixed: i64,
}

impl Parties {
    pub fn of_barriers(basis: &Basis) -> BTreeMap<ObjectId, Self> {
        let arrivals = basis.calls_of(&[Intrinsic::Arrive]);
        let of_barrier = |barrier: ObjectId| {
            let here =
                arrivals.iter().filter(|(site, args)| basis.graph.objects_of(site.node, args[0]).contains(barrier));
            let reaching = here.clone().map(|(site, _)| &basis.threads.all[basis.threads.reaching[site.node]].members);
            let threads: IdSet<ThreadId> = reaching.flat_map(IdSet::iter).collect();
            let total = threads.iter().try_fold(Runs::default(), |total, it| total.plus(instances(basis, it)?))?;
            let has_room = here.clone().all(|(site, args)| total.is_at_most(basis, *site, args[1]));
            has_room.then_some((barrier, Self { threads, fixed: total.fixed }))
        };
        let barriers =
            arrivals.iter().filter_map(|(site, args)| basis.counts.sole(basis.graph.objects_of(site.node, args[0])));
        barriers.collect::<IdSet<_>>().iter().filter_map(of_barrier).collect()
    }

    /// Whether the barrier has room for all instances of these threads, given that it has at least `least` parties.
    pub fn have_room_for(&self, threads: &IdSet<ThreadId>, least: i64) -> bool {
        threads.is_subset(&self.threads) && self.fixed <= least
    }
}

fn instances(basis: &Basis, thread: ThreadId) -> Option<Runs> {
    let Some(handle) = basis.threads.all[thread].handles.only() else { return Some(Runs::once()) };
    let allocations = Some(&basis.counts.allocations[handle]).filter(|it| !it.is_empty())?;
    allocations.iter().try_fold(Runs::default(), |total, &site| total.plus(Runs::of(basis, site)?))
}
