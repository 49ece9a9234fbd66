//! The locks that a method holds all the way from one step to the other: its callers', and those that it takes once.
//!
//! ```java
//! synchronized (shop) { shop.restock(shop.stock() - 1); }    // the block's monitor counts; those of the calls do not
//! ```

use super::pairs::Pair;
use crate::domains::{ACCESSED, Mode, Permission, Via};
use crate::explain::Solution;
use crate::fixpoint::StepEvent;
use crate::happens_before::arguments::locks;
use crate::happens_before::{Access, Order};
use crate::points_to::{ObjectId, Objects, SetId};

pub struct Across {
    /// With their possible objects, which are empty if the callers hold different locks, and whether they are surely held.
    locks: Vec<(Mode, SetId, bool)>,
}

impl Across {
    pub fn new(solution: &Solution, pair: &Pair) -> Self {
        let (fixpoint, order) = (solution.fixpoint, solution.order);
        let inherited = order.permissions[fixpoint.contexts.all[pair.context].entry.sync_context.permissions].iter();
        let mut locks: Vec<_> =
            inherited.filter(|it| it.mode.is_lock()).map(|it| (it.mode, it.objects, true)).collect();
        let held = || pair.read.syncs.iter().chain(&pair.act.syncs).map(|&it| &fixpoint.syncs.all[it].held);
        for lock in held().next().into_iter().flatten() {
            let twins = held().map(|all| all.iter().find(|it| (it.at, it.mode) == (lock.at, lock.mode)));
            let twins: Option<Vec<_>> = twins.collect();
            let is_certain = twins.iter().flatten().all(|it| it.is_certain);
            locks.extend(twins.iter().flatten().map(|it| (it.mode, it.objects, is_certain)));
        }
        locks.sort_unstable();
        locks.dedup();
        Self { locks }
    }

    pub fn is_empty(&self) -> bool {
        self.locks.is_empty()
    }

    fn may_have(&self, order: &Order, mode: Mode, objects: SetId) -> bool {
        let may_be = |held: SetId| held.is_empty() || objects.is_empty() || order.sets.overlap(held, objects);
        self.locks.iter().any(|&(held_as, held, _)| (held_as == mode || held.is_empty()) && may_be(held))
    }

    fn has(&self, order: &Order, lock: &Permission) -> bool {
        let is_it = |&(mode, objects, _): &(Mode, SetId, bool)| {
            lock.objects.is_empty() || mode == lock.mode && order.sets.overlap(objects, lock.objects)
        };
        self.locks.iter().any(is_it)
    }

    pub fn has_all_of(&self, order: &Order, access: &Access) -> bool {
        order.permissions[access.sync_context.permissions].iter().all(|it| !it.mode.is_lock() || self.has(order, it))
    }

    /// Whether the rival surely needs one of them. Calls on the `monitored` objects take their monitor.
    pub fn keeps_out(
        &self,
        solution: &Solution,
        act: &StepEvent,
        rival: &StepEvent,
        object: ObjectId,
        monitored: &Objects,
    ) -> bool {
        let order = solution.order;
        let [mine, theirs] = [act, rival].map(|it| &order.permissions[it.access.sync_context.permissions]);
        let takes_monitor = rival.is_call && monitored.contains(object);
        let is_own_monitor =
            |it: &Permission| it.mode == Mode::Monitor && it.via == Via::root(ACCESSED) && self.has(order, it);
        // A helper that many call may have lost a lock that this method holds.
        let is_needed = |&(mode, objects, is_certain): &(Mode, SetId, bool)| {
            is_certain
                && order.sole(objects).is_some_and(|lock| {
                    takes_monitor && (mode, lock) == (Mode::Monitor, object)
                        || mode != Mode::Permit
                            && theirs.iter().any(|it| it.objects == objects && mode.excludes(it.mode))
                })
        };
        locks::keeps_out(order, &act.access, &rival.access, object, |it| self.has(order, it))
            || takes_monitor && mine.iter().any(is_own_monitor)
            || self.locks.iter().any(is_needed)
    }

    pub fn may_keep_out(&self, solution: &Solution, rival: &StepEvent, takes_monitor: bool) -> bool {
        let order = solution.order;
        let modes = |theirs: Mode| {
            [Mode::Monitor, Mode::Exclusive, Mode::Shared, Mode::Permit]
                .into_iter()
                .filter(move |it| it.excludes(theirs))
        };
        let mut theirs = order.permissions[rival.access.sync_context.permissions].iter();
        // A context that many share has forgotten which locks their callers hold.
        let is_vague = !self.locks.is_empty()
            && !solution.fixpoint.is_refined(rival.at.context)
            && (solution.aliases.indifferent_to_locks.contains(solution.fixpoint.site(rival.at).node)
                || theirs.clone().any(|it| it.mode.is_lock()));
        is_vague
            || theirs.any(|it| modes(it.mode).any(|mode| self.may_have(order, mode, it.objects)))
            || takes_monitor && self.may_have(order, Mode::Monitor, rival.access.objects)
    }
}
