//! What the analysis has established about a cycle of waits.

use crate::checks::deadlock::waits::{Resource, Wait, Waits, Way, is_on_own_object};
use crate::dense::IdSet;
use crate::domains::{Mode, Via};
use crate::explain::Solution;
use crate::fixpoint::Obstacle;
use crate::points_to::{ObjectId, SetId};
use crate::results::{Basis, Confidence};
use crate::summaries::Aliases;
use crate::threads::ThreadId;

pub fn verdict(solution: &Solution, waits: &Waits, witness: &[&Wait]) -> (Confidence, Basis) {
    let order = solution.order;
    let is_surely_held = |wait: &&Wait| match waits.resources[wait.held] {
        // These are held by construction, and are no permission.
        Resource::Lock(mode, _)
            if mode == Mode::Initializing
                || wait.holder.is_some_and(|(at, lock)| !lock.is_certain && !solution.is_user(at.context)) =>
        {
            true
        }
        Resource::Lock(mode, objects) => {
            order.permissions[wait.blocking.sync_context.permissions].iter().any(|permission| {
                permission.via == Via::Objects
                    && permission.mode == mode
                    && order.sets.overlap(permission.objects, objects)
            })
        }
        Resource::Progress(_) => true,
    };
    let is_on_one_object = |wait: &&Wait| order.sole(wait.blocking.target.objects).is_some();
    let is_signal = |wait: &&Wait| matches!(wait.blocking.obstacle, Obstacle::Notification(_));
    let is_plain = witness.iter().all(|it| is_surely_held(it) && is_on_one_object(it) && !is_signal(it));
    // Where contexts are merged, taking a lock again looks like taking another of its kind.
    let nests_another_lock = |wait: &&Wait| {
        matches!(wait.blocking.obstacle, Obstacle::Lock(_))
            && wait.holder.is_some_and(|(_, lock)| !order.sets.overlap(lock.objects, wait.blocking.target.objects))
    };
    let is_direct = |wait: &&Wait| wait.way == Way::Direct;
    let is_refined = |wait: &&Wait| solution.fixpoint.is_refined(wait.blocking.at.context);
    // An object that the program itself locks, and hands to a callback under another lock.
    let is_inversion = || {
        solution.program.library_users().is_none()
            && witness.len() == 2
            && witness.iter().all(nests_another_lock)
            && witness.iter().any(is_direct)
            && witness.iter().all(|wait| is_direct(wait) || is_on_own_object(solution, wait.blocking))
            && witness.iter().any(|wait| is_on_own_object(solution, wait.blocking))
    };
    // A summary does not know which classes have been initialized already.
    let may_be_over = |wait: &&Wait| wait.blocking.obstacle == Obstacle::Lock(Mode::Initializing) && !is_refined(wait);
    if witness.iter().any(|it| it.way == Way::Guessed || may_be_over(it)) || !threads_of(solution, witness).1 {
        (Confidence::Low, Basis::NotDisproved)
    } else if witness.iter().all(|it| is_refined(it) && is_direct(it) && is_exact(solution, it.blocking.target.objects))
    {
        (if is_plain { Confidence::High } else { Confidence::Medium }, Basis::Refined)
    } else if is_plain && witness.iter().all(is_direct) || is_inversion() {
        (Confidence::Medium, Basis::Discipline)
    } else {
        (Confidence::Low, Basis::NotDisproved)
    }
}

/// Whether no merging of contexts has blurred the objects: each is unique, or only clones make it.
fn is_exact(solution: &Solution, objects: SetId) -> bool {
    let Aliases { graph, counts, .. } = solution.aliases;
    let is_cloned =
        |object: ObjectId| counts.allocations[object].iter().all(|it| graph.nodes[it.node].context.is_clone);
    solution.order.sets[objects].iter().all(|it| counts.unique.contains(it) || is_cloned(it))
}

/// A thread for each wait, and whether each gets there with no guess and none that is unique serves twice.
pub fn threads_of(solution: &Solution, witness: &[&Wait]) -> (Vec<ThreadId>, bool) {
    let reachability = &solution.reachability;
    let (mut threads, mut are_sure) = (Vec::new(), true);
    for wait in witness {
        let outermost = wait.chain.last().map_or(wait.blocking.at.context, |point| point.context);
        let free = |all: &IdSet<ThreadId>| {
            all.iter()
                .filter(|it| !solution.aliases.is_unique(*it) || !threads.contains(it))
                .max_by_key(|&it| is_of_inputs(solution, it))
        };
        let sure = free(&reachability.sure_threads[outermost]);
        are_sure &= sure.is_some();
        let thread = sure.or_else(|| free(&reachability.threads[outermost]));
        threads.push(thread.unwrap_or_else(|| solution.example_thread(outermost)));
    }
    (threads, are_sure)
}

/// Whether it is `main`, or the inputs make it.
fn is_of_inputs(solution: &Solution, thread: ThreadId) -> bool {
    let mut handles = solution.aliases.threads.all[thread].handles.iter();
    handles.all(|it| solution.aliases.graph.objects[it].anchor.is_some_and(|at| solution.is_input(at)))
}
