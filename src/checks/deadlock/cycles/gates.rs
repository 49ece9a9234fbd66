//! Whether one thread can ask for a lock while another has that very object (Bensalem and Havelund 2005, on gate locks).
//!
//! ```java
//! synchronized void forward() { synchronized (inbox) { synchronized (outbox) { } } }
//! synchronized void bounce() { synchronized (outbox) { synchronized (inbox) { } } }
//! ```
//!
//! Whoever asks for an `outbox` holds its owner's monitor, and so does whoever has it.

use crate::checks::deadlock::waits::{Wait, Waits};
use crate::dense::IdSet;
use crate::domains::{ACCESSED, Mode};
use crate::explain::Solution;
use crate::fixpoint::{Blocking, ContextId, Obstacle};
use crate::happens_before::arguments::{confinement, locks};
use crate::happens_before::{Access, Order};
use crate::points_to::SetId;

/// How many calls lie between the holder of a lock and the model that takes it.
const MOST_CALLS: usize = 5;

/// The ways in which the holder may have taken its lock; none if that is not known.
pub fn acquisitions(solution: &Solution, waits: &Waits, wait: &Wait) -> Vec<Access> {
    let Some((holder, lock)) = wait.holder.filter(|(_, lock)| lock.is_certain) else { return Vec::new() };
    let takes_it = |it: &&Blocking| {
        it.obstacle == Obstacle::Lock(lock.mode) && solution.order.sets.overlap(it.target.objects, lock.objects)
    };
    let mut found: Vec<&Blocking> =
        waits.in_context(holder.context).filter(takes_it).filter(|it| it.at.instr == lock.at).collect();
    let calls = solution.observed.calls[holder.context].iter().filter(|it| it.at.instr == lock.at);
    let mut level: IdSet<ContextId> = calls.map(|it| it.callee).collect();
    for _ in 0..MOST_CALLS {
        if !found.is_empty() || level.iter().any(|it| solution.is_user(it)) {
            break;
        }
        found.extend(level.iter().flat_map(|it| waits.in_context(it)).filter(takes_it));
        level = level.iter().flat_map(|it| &solution.observed.calls[it]).map(|it| it.callee).collect();
    }
    let mut accesses: Vec<Access> = found.into_iter().map(|it| it.access).collect::<Option<_>>().unwrap_or_default();
    accesses.dedup();
    accesses
}

/// `acquisitions` are those by which the thread at `holding` has got the lock.
pub fn may_block(order: &Order, asking: &Blocking, holding: &Blocking, acquisitions: &[Access]) -> bool {
    let Some(wanted) = &asking.access else { return true };
    let claims = |access: &Access, test: fn(Mode) -> bool| {
        order.permissions[access.sync_context.permissions].claim_on(ACCESSED, test).is_some()
    };
    let is_still_held = |gate: SetId| {
        let is_given_up =
            !matches!(holding.obstacle, Obstacle::Lock(_)) && order.sets.overlap(gate, holding.target.objects);
        !is_given_up && order.permissions[holding.sync_context.permissions].iter().any(|it| it.objects == gate)
    };
    let is_another = |taken: &Access| {
        confinement::have_made_their_own(wanted, taken)
            || [wanted, taken].into_iter().all(|it| claims(it, |mode| mode == Mode::Own))
            || locks::common_lock(order, taken.sync_context, wanted.sync_context).is_some_and(is_still_held)
    };
    !claims(wanted, Mode::is_fresh) && (acquisitions.is_empty() || !acquisitions.iter().all(is_another))
}
