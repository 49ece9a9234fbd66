//! Waits for which the program has too few signals.
//!
//! ```java
//! first.await(); second.countDown();    // one thread
//! second.await(); first.countDown();    // another, so that neither count-down is reached
//! ```

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::wakers::Wakers;
use super::wording;
use crate::explain::{Solution, names, places};
use crate::fixpoint::{Blocking, Obstacle, Signal};
use crate::results::Finding;

pub fn find(solution: &Solution, wakers: &Wakers) -> Vec<Finding> {
    let mut by_call: IndexMap<_, Vec<&Blocking>, FxBuildHasher> = IndexMap::default();
    for wait in solution.observed.waiting.blockings.iter().filter(|it| it.obstacle.is_signal()) {
        let call = solution.code_point(places::user_point(solution, wait.at));
        by_call.entry((call, wait.obstacle, wait.target.objects)).or_default().push(wait);
    }
    // A path on which a loop has started none of the signalling threads is seldom one that runs take.
    let distinct =
        by_call.values().filter(|all| all.iter().all(|it| is_unanswered(solution, wakers, it))).map(|all| all[0]);
    // Waits that keep each other's threads from their signals have one cause.
    let mut groups: Vec<Vec<&Blocking>> = Vec::new();
    for wait in distinct {
        let are_linked = |other: &&Blocking| would_signal(solution, wait, other) || would_signal(solution, other, wait);
        let linked: Vec<_> = groups.extract_if(.., |group| group.iter().any(are_linked)).flatten().collect();
        groups.push(linked.into_iter().chain([wait]).collect());
    }
    groups.iter().filter_map(|group| finding(solution, group)).collect()
}

fn is_unanswered(solution: &Solution, wakers: &Wakers, wait: &Blocking) -> bool {
    let needed = match wait.obstacle {
        Obstacle::Count(least, _) => least,
        obstacle => u32::from(obstacle.is_signal() && wakers.may_have_to_wait(wait)),
    };
    let (order, threads) = (solution.order, &solution.aliases.threads);
    let is_own = |it: &Signal| {
        it.sync_context.thread == wait.sync_context.thread && solution.aliases.is_unique(it.sync_context.thread)
    };
    // Unlike a count-down or an element, a notification is not kept for a later wait.
    let is_lost = |it: &Signal| matches!(wait.obstacle, Obstacle::Notification(_)) && is_own(it);
    let useful = wakers
        .of(wait)
        .filter(|it| !is_lost(it) && (is_own(it) || !order.is_before(wait.sync_context, it.sync_context)));
    // A thread notifies its own monitor when it ends.
    let is_join = order.sets[wait.target.objects].intersects(&threads.handles)
        && matches!(wait.obstacle, Obstacle::Notification(_));
    needed > 0 && !is_join && wakers.supply(useful) < needed && !wakers.may_be_interrupted(wait)
}

/// Whether the thread that is stuck at `other` has code that counts the latch down.
fn would_signal(solution: &Solution, wait: &Blocking, other: &Blocking) -> bool {
    let (aliases, sets) = (solution.aliases, &solution.order.sets);
    let sites = aliases.count_downs.distinct.iter().filter(|(_, latches)| sets.overlap(*latches, wait.target.objects));
    sites
        .into_iter()
        .any(|(site, _)| aliases.threads.may_be_same(aliases.threads.reaching[site.node], other.sync_context.thread))
}

fn finding(solution: &Solution, group: &[&Blocking]) -> Option<Finding> {
    let name = names::objects_name(solution, group[0].target.objects);
    let (message, help) = match group[0].obstacle {
        _ if group.len() > 1 => (
            "threads wait for count-downs that lie behind each other's waits".into(),
            "let one of them count down before it waits",
        ),
        Obstacle::Count(..) => (
            format!("`{name}` is not counted down often enough to end a wait"),
            "count it down once for each part, in a `finally` block",
        ),
        Obstacle::Element => (
            format!("nothing is added to `{name}` in time to end a wait for an element"),
            "add an element, or use `poll` with a timeout",
        ),
        Obstacle::Room(_) => {
            (format!("`{name}` may be full, and nothing takes from it"), "take from it, or use `offer` with a timeout")
        }
        _ => (
            format!("no other thread notifies `{name}` during a wait"),
            "call `notifyAll` on it where the condition changes",
        ),
    };
    // A library's user may signal too, and a latch that nothing else can reach parks its thread on purpose.
    let is_shared =
        |it: &&Blocking| solution.order.sets[it.target.objects].intersects(&solution.aliases.ownership.escaping);
    let is_plain = solution.program.library_users().is_none() && group.iter().all(is_shared);
    wording::stuck(solution, group, is_plain, message, help)
}
