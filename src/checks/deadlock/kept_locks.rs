//! Locks that are never freed: a thread leaves the method that took one, and does not release it later (Engler and
//! Ashcraft 2003).
//!
//! ```java
//! lock.lock(); Integer.parseInt(text); lock.unlock();    // an exception skips the release
//! ```

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::waits::dominates;
use super::wording;
use crate::domains::Mode;
use crate::explain::{Solution, places};
use crate::fixpoint::{Blocking, ContextId, KeptLock, Lock, Obstacle, Point};
use crate::happens_before::arguments::locks;
use crate::ir::Op;
use crate::points_to::{CodePoint, Node};
use crate::results::{Action, Finding, Side};
use crate::summaries::may_release;

/// A lock that a method keeps, and a point that may then wait for it.
struct Leak<'s> {
    kept: &'s KeptLock,
    waiter: &'s Blocking,
    /// The method also has code that releases a lock.
    is_oversight: bool,
    is_plain: bool,
}

pub fn find(solution: &Solution) -> Vec<Finding> {
    let waiting = &solution.observed.waiting;
    let is_explicit = |it: &&Blocking| {
        it.target.is_certain && matches!(it.obstacle, Obstacle::Lock(Mode::Exclusive | Mode::Shared | Mode::Permit))
    };
    let waiters: Vec<&Blocking> = waiting.blockings.iter().filter(is_explicit).collect();
    let keeping: FxHashSet<Point> = waiting.kept.iter().map(|it| it.at).collect();
    let mut by_place: BTreeMap<CodePoint, Vec<Leak>> = BTreeMap::new();
    for kept in &waiting.kept {
        let node = solution.node(kept.at.context);
        let is_oversight = releases(solution, node).next().is_some();
        // Any other method is a wrapper of `lock`, so the fault lies with its caller.
        let has_caller = || {
            solution.program.library_users().is_some()
                || solution.callers[kept.at.context].iter().any(|it| keeping.contains(it))
        };
        let Some(is_sure) = is_never_released(solution, kept, is_oversight).filter(|_| is_oversight || !has_caller())
        else {
            continue;
        };
        // With a release in a handler, an exception that skips it is seldom one that a run throws.
        let is_plain =
            is_sure && !(kept.is_throw && has_finally(solution, node)) && solution.is_established(kept.at.context);
        let leaks = waiters.iter().filter(|it| may_wait_for(solution, it, kept));
        let leaks = leaks.map(|&waiter| Leak {
            kept,
            waiter,
            is_oversight,
            is_plain: is_plain && solution.is_established(waiter.at.context),
        });
        by_place.entry(solution.code_point(kept.at)).or_default().extend(leaks);
    }
    by_place.values().filter_map(|leaks| finding(solution, leaks)).collect()
}

fn releases(solution: &Solution, node: &Node) -> impl Iterator<Item = u32> {
    node.instrs().map(|it| it.0).filter(|&it| may_release(solution.program, &solution.aliases.graph, node, it))
}

fn has_finally(solution: &Solution, node: &Node) -> bool {
    let catches = || node.instrs().filter(|it| it.1.op == Op::Catch).map(|it| it.0);
    releases(solution, node).any(|release| catches().any(|it| dominates(&node.code, it, release)))
}

/// `None` if every thread that may keep the lock releases it before it ends; else whether one surely does not.
fn is_never_released(solution: &Solution, kept: &KeptLock, is_oversight: bool) -> Option<bool> {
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
        held.or((outcomes.is_empty() && kept.is_throw && is_oversight).then_some(false))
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

fn finding(solution: &Solution, leaks: &[Leak]) -> Option<Finding> {
    let &Leak { kept, waiter, is_plain, .. } = leaks.iter().rev().max_by_key(|it| (it.is_plain, it.is_oversight))?;
    let name = wording::target_name(solution, waiter);
    let way = if kept.is_throw { "an exception" } else { "a return" };
    let message = format!("{way} may leave `{name}` locked for ever");
    let mut finding = wording::stuck(solution, &[waiter], is_plain, message, "release it in a `finally` block")?;
    let (thread, points) =
        (solution.example_thread(kept.at.context), leaks.iter().flat_map(|it| [it.kept.at, it.waiter.at]));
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
