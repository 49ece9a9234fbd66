//! Whether a thread outside a cycle can break it by a signal.

use crate::checks::deadlock::waits::{Resource, ResourceId, Wait, Waits, dominates};
use crate::checks::deadlock::wakers::Wakers;
use crate::dense::{IdSet, Table};
use crate::domains::Mode;
use crate::explain::{Solution, places};
use crate::fixpoint::{Blocking, Obstacle, Point, Signal};
use crate::happens_before::SyncContext;
use crate::threads::ThreadId;

/// From worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rescue {
    None,
    /// Some thread that the cycle does not block may signal.
    Possible,
    /// The waiter has started such a thread on its way to the wait.
    Arranged,
}

/// `needers` are the threads that may have to wait for each resource.
pub fn rescue(
    solution: &Solution,
    needers: &Table<ResourceId, IdSet<ThreadId>>,
    wakers: &Wakers,
    cycle: &[&Wait],
) -> Rescue {
    let mut stuck: Option<IdSet<ThreadId>> = None;
    let mut of_wait = |wait: &Wait| {
        let stuck = stuck.get_or_insert_with(|| {
            let of_wait = |it: &&Wait| needers[it.held].union(&solution.reachability.threads[it.blocking.at.context]);
            cycle.iter().map(of_wait).fold(IdSet::default(), |all, more| all.union(&more))
        });
        let free_threads = |it: &Signal| solution.reachability.sure_threads[it.at.context].difference(stuck);
        let is_in_time = |it: &Signal| {
            !solution.order.is_before(wait.blocking.sync_context, it.sync_context)
                && (matches!(wait.blocking.obstacle, Obstacle::Count(..))
                    || !solution.order.is_before(it.sync_context, wait.blocking.sync_context))
        };
        let free = wakers.of(wait.blocking).filter(|it| is_in_time(it) && !free_threads(it).is_empty());
        let arranged =
            free.clone().filter(|it| free_threads(it).iter().any(|thread| has_started(solution, wait, thread)));
        let needed = if let Obstacle::Count(_, most) = wait.blocking.obstacle { most } else { 1 };
        match [wakers.supply(arranged), wakers.supply(free)].map(|supply| supply >= needed) {
            [true, _] => Rescue::Arranged,
            [_, true] => Rescue::Possible,
            _ => Rescue::None,
        }
    };
    cycle.iter().filter(|it| it.blocking.obstacle.is_signal()).map(|it| of_wait(it)).max().unwrap_or(Rescue::None)
}

/// Whether only the holder of a permit signals, the waiter has found that taken, and the blocked thread lacks it.
pub fn awaits_another_winner(
    solution: &Solution,
    waits: &Waits,
    wakers: &Wakers,
    wait: &Wait,
    blocked: &Blocking,
) -> bool {
    let order = solution.order;
    let holds = |at: SyncContext, permit| {
        order.permissions[at.permissions].iter().any(|it| it.mode == Mode::Permit && it.objects == permit)
    };
    solution.observed.waiting.attempts.iter().any(|&(attempt, permit)| {
        wakers.of(wait.blocking).all(|it| holds(it.sync_context, permit))
            && order.sole(permit).is_some()
            && follows(solution, wait, attempt)
            && !waits.all.iter().filter(|it| it.0 == blocked).flat_map(|it| it.1.iter()).any(|it| matches!(waits.resources[it], Resource::Lock(Mode::Permit, objects) if order.sets.overlap(objects, permit)))
    })
}

fn has_started(solution: &Solution, wait: &Wait, thread: ThreadId) -> bool {
    let spawns = solution.observed.spawns.iter().filter(|&&(_, root)| solution.thread_of(root) == thread);
    spawns.into_iter().any(|&(at, _)| follows(solution, wait, places::user_point(solution, at)))
}

/// Whether one of the methods on the way to the wait has surely passed the point.
fn follows(solution: &Solution, wait: &Wait, earlier: Point) -> bool {
    let (code, node) = (&solution.node(earlier.context).code, solution.fixpoint.site(earlier).node);
    let mut way = wait.chain.iter().copied().chain(places::chain(solution, wait.blocking.at));
    way.any(|it| solution.fixpoint.site(it).node == node && dominates(code, earlier.instr, it.instr))
}
