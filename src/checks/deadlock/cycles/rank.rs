//! What the analysis has established about a cycle of waits.

use crate::checks::deadlock::waits::{Resource, Wait, Waits, is_on_own_object};
use crate::dense::IdSet;
use crate::domains::{Mode, Via};
use crate::explain::Solution;
use crate::fixpoint::Obstacle;
use crate::results::{Basis, Confidence};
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
    // A callback under a lock lies too deep for the lock to be known as surely held.
    let is_inversion = || {
        witness.len() == 2
            && witness.iter().all(nests_another_lock)
            && witness.iter().any(|wait| is_on_own_object(solution, wait.blocking))
    };
    if witness.iter().any(|wait| wait.is_guessed) || !threads_of(solution, witness).1 {
        (Confidence::Low, Basis::NotDisproved)
    } else if witness.iter().all(|wait| solution.fixpoint.is_refined(wait.blocking.at.context)) {
        (if is_plain { Confidence::High } else { Confidence::Medium }, Basis::Refined)
    } else if is_plain || is_inversion() {
        (Confidence::Medium, Basis::Discipline)
    } else {
        (Confidence::Low, Basis::NotDisproved)
    }
}

/// A thread for each wait, and whether each gets there with no guess and none that is unique serves twice.
pub fn threads_of(solution: &Solution, witness: &[&Wait]) -> (Vec<ThreadId>, bool) {
    let reachability = &solution.reachability;
    let (mut threads, mut are_sure) = (Vec::new(), true);
    for wait in witness {
        let outermost = wait.chain.last().map_or(wait.blocking.at.context, |point| point.context);
        let free = |all: &IdSet<ThreadId>| {
            all.iter().filter(|it| !solution.aliases.is_unique(*it) || !threads.contains(it)).last()
        };
        let sure = free(&reachability.sure_threads[outermost]);
        are_sure &= sure.is_some();
        let thread = sure.or_else(|| free(&reachability.threads[outermost]));
        threads.push(thread.unwrap_or_else(|| solution.example_thread(outermost)));
    }
    (threads, are_sure)
}
