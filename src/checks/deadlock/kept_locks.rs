//! Locks that are never freed: a thread leaves the method that took one, and does not release it later (Engler and
//! Ashcraft 2003).
//!
//! ```java
//! lock.lock(); Integer.parseInt(text); lock.unlock();    // an exception skips the release
//! ```

use std::collections::BTreeMap;

use super::wording;
use crate::explain::{Solution, places};
use crate::fixpoint::{Blocking, ContextId, KeptLock, Lock, Obstacle, Point};
use crate::happens_before::arguments::locks;
use crate::ir::Op;
use crate::results::{Action, Finding, Side};
use crate::summaries::may_release;

pub fn find(solution: &Solution) -> Vec<Finding> {
    let mut by_lock: BTreeMap<String, Vec<(&KeptLock, &Blocking, bool)>> = BTreeMap::new();
    let blockings = &solution.observed.waiting.blockings;
    for kept in solution.observed.waiting.kept.iter().filter(|it| !is_handed_to_caller(solution, it)) {
        let Some(is_sure) = is_never_released(solution, kept) else { continue };
        for waiter in blockings.iter().filter(|it| may_wait_for(solution, it, kept)) {
            by_lock.entry(wording::target_name(solution, waiter)).or_default().push((kept, waiter, is_sure));
        }
    }
    by_lock.iter().filter_map(|(name, pairs)| finding(solution, name, pairs)).collect()
}

/// A method that never releases the lock is a wrapper of `lock`, so the fault lies with a caller, if it has one.
fn is_handed_to_caller(solution: &Solution, kept: &KeptLock) -> bool {
    let keeps_too = |call: &Point| solution.observed.waiting.kept.iter().any(|it| it.at == *call);
    let mut callers = solution.callers[kept.at.context].iter().filter(|it| solution.is_user(it.context));
    !releases_elsewhere(solution, kept) && (callers.any(keeps_too) || solution.program.library_users().is_some())
}

/// Whether the method also has a way to return without the lock, or is meant to release it.
fn releases_elsewhere(solution: &Solution, kept: &KeptLock) -> bool {
    let (node, graph) = (solution.node(kept.at.context), &solution.aliases.graph);
    node.instrs().any(|(instr, each, _)| {
        matches!(each.op, Op::Invoke { .. }) && may_release(solution.program, graph, node, instr)
    })
}

/// `None` if every thread that may keep the lock releases it before it ends; else whether one surely does not.
fn is_never_released(solution: &Solution, kept: &KeptLock) -> Option<bool> {
    let (fixpoint, threads) = (solution.fixpoint, &solution.reachability.threads[kept.at.context]);
    // Another thread may free a semaphore or a stamp.
    if !locks::are_trusted(solution.order, kept.lock.objects) {
        return None;
    }
    let is_it = |it: &&Lock| it.mode == kept.lock.mode && solution.order.sets.overlap(it.objects, kept.lock.objects);
    let of_root = |root: ContextId| {
        let outcomes = &fixpoint.contexts.all[root].summary.outcomes;
        let held = outcomes
            .iter()
            .flat_map(|it| &fixpoint.syncs.all[it.sync].held)
            .filter(is_it)
            .map(|it| it.is_certain)
            .max();
        // A thread that never ends may catch the exception and go on with the lock.
        held.or((outcomes.is_empty() && kept.is_throw && releases_elsewhere(solution, kept)).then_some(false))
    };
    solution.roots().filter(|&it| threads.contains(solution.thread_of(it))).filter_map(of_root).max()
}

fn may_wait_for(solution: &Solution, waiter: &Blocking, kept: &KeptLock) -> bool {
    let (order, thread) = (solution.order, waiter.sync_context.thread);
    let shared = || order.sets[kept.lock.objects].intersection(&solution.aliases.ownership.escaping);
    matches!(waiter.obstacle, Obstacle::Lock(wanted) if wanted.excludes(kept.lock.mode))
        && order.sets.overlap(waiter.target.objects, kept.lock.objects)
        && shared().intersects(&order.sets[waiter.target.objects])
        && !(thread == kept.sync_context.thread && solution.aliases.is_unique(thread))
        && !order.is_before(waiter.sync_context, kept.sync_context)
}

fn finding(solution: &Solution, name: &str, pairs: &[(&KeptLock, &Blocking, bool)]) -> Option<Finding> {
    let is_plain = |&(kept, waiter, is_sure): &(&KeptLock, &Blocking, bool)| {
        is_sure && solution.is_established(kept.at.context) && solution.is_established(waiter.at.context)
    };
    let witness @ &(kept, waiter, _) =
        pairs.iter().rev().max_by_key(|it| (is_plain(it), releases_elsewhere(solution, it.0)))?;
    let way = if kept.is_throw { "an exception" } else { "a return" };
    let message = format!("{way} may leave `{name}` locked for ever");
    let mut finding =
        wording::stuck(solution, &[waiter], is_plain(witness), message, "release it in a `finally` block")?;
    let (thread, points) = (solution.example_thread(kept.at.context), pairs.iter().flat_map(|it| [it.0.at, it.1.at]));
    let (at, path) = places::witness(solution, places::chain_in(solution, thread, kept.at));
    let waits_for = Some(format!("`{name}`, and then keeps it"));
    finding.sides.insert(
        0,
        Side {
            at,
            action: Action::Acquire,
            thread: solution.thread_number(thread),
            locks: Vec::new(),
            waits_for,
            path,
        },
    );
    finding.locations = places::places(solution, places::user_points(solution, points));
    Some(finding)
}
