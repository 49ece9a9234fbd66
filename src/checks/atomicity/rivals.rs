//! The writes of other threads that can come between the two steps of a pair, and that matter to it.
//!
//! ```java
//! synchronized (jobs) { if (!jobs.isEmpty()) jobs.remove(0); }    // a `Vector`'s other users need this monitor
//! if (!queue.isEmpty()) queue.remove();                           // right, if other threads only add
//! ```
//!
//! The arguments are those that rule out a race, but only the locks that are held from one step to the other count.

use rustc_hash::FxHashMap;

use super::pairs::{Fault, Pair};
use super::rank::{Ranking, Verdict};
use super::state::{self, Cell};
use super::steps::{Method, Step, Test};
use super::terms::Term;
use crate::classfile::Constant;
use crate::domains::{ACCESSED, Mode, Permission, Value, Via};
use crate::explain::Solution;
use crate::fixpoint::{StepEvent, is_race};
use crate::happens_before::arguments::{locks, publication};
use crate::happens_before::{Access, Order, Relation, SyncContext};
use crate::points_to::{ObjectId, Objects, SetId, Slot, Source};
use crate::program::AccessMode;
use crate::program::operations::{Operation, Protection};
use crate::threads::ThreadId;

/// A step that changes shared state, where it stands.
pub struct Rival<'s> {
    pub event: &'s StepEvent,
    effect: Operation,
    /// The constant that it leaves. A removal leaves null.
    leaves: Option<Term>,
    /// What it has found of the old value.
    tests: Vec<Test>,
}

impl<'s> Rival<'s> {
    pub fn all_of(method: &Method<'s>) -> Vec<Self> {
        let is_own_change = |it: &&Step| !it.operation.only_reads() && it.events[0].at.context == method.context;
        let of_step = |step: &Step<'s>| {
            let effect = method.effect(step);
            let tests =
                method.deciding_reads(step).next().and_then(|read| method.tests(read, step)).unwrap_or_default();
            let rival = |&event: &&'s StepEvent| {
                let leaves = match effect {
                    _ if event.stores_default || removes(effect) => Some(Term::Constant(Constant::Null)),
                    Operation::Set => step.stored.clone().filter(|it| it.is_constant(method.solution.program)),
                    _ => None,
                };
                Rival { event, effect, leaves, tests: tests.clone() }
            };
            step.events.iter().map(rival).collect::<Vec<_>>()
        };
        method.steps.iter().filter(is_own_change).flat_map(of_step).collect()
    }

    /// Whether the pair may go wrong if this comes between its steps.
    fn disturbs(&self, pair: &Pair) -> bool {
        let clears = self.leaves.as_ref().is_some_and(Term::is_default);
        let matters = match pair.fault {
            Fault::LostUpdate | Fault::Overwrite => true,
            Fault::Reset => matches!(self.effect, Operation::Add | Operation::Check),
            Fault::Vanished => clears,
            Fault::WrongRemoval => {
                clears || pair.act.key.is_some() && !pair.act.has_index() && self.effect != Operation::Add
            }
            Fault::Overshoot if pair.effect == Operation::Subtract => self.effect != Operation::Add,
            Fault::Overshoot => !clears && self.effect != Operation::Subtract,
        };
        matters && !pair.tests.as_ref().is_some_and(|tests| self.keeps(tests))
    }

    /// Whether a value that passes the tests still does afterwards: this leaves such a value, or leaves it alone.
    fn keeps(&self, tests: &[Test]) -> bool {
        let passes = |value: &Term, test: &Test| {
            (*value == test.constant || value.is_default() && test.constant.is_default()) == test.is_equal
        };
        let excludes = |a: &Test, b: &Test| a.is_equal && !passes(&a.constant, b);
        self.leaves.as_ref().is_some_and(|value| tests.iter().all(|test| passes(value, test)))
            || tests.iter().any(|mine| self.tests.iter().any(|theirs| excludes(mine, theirs) || excludes(theirs, mine)))
    }
}

fn removes(effect: Operation) -> bool {
    matches!(effect, Operation::Take | Operation::Poll | Operation::Drop)
}

/// A write that can come between the steps of a pair.
#[derive(Clone, Copy)]
pub struct Meeting<'v, 's> {
    pub pair: &'v Pair<'s>,
    pub act: &'s StepEvent,
    pub rival: &'s StepEvent,
    /// A lock that is held across the steps may be one that the rival needs.
    pub may_share_lock: bool,
}

pub struct Violation<'v, 's> {
    pub pair: &'v Pair<'s>,
    pub act: &'s StepEvent,
    pub rival: &'s StepEvent,
    pub threads: [ThreadId; 2],
    pub object: ObjectId,
    pub verdict: Verdict,
}

pub struct Rivals<'s> {
    solution: &'s Solution<'s>,
    by_cell: FxHashMap<Cell, Vec<Rival<'s>>>,
    /// For each set that calls are made on, the unique objects that its views and wrappers lead to.
    behind_views: FxHashMap<SetId, Objects>,
    plain_writes: FxHashMap<Slot, Vec<&'s Access>>,
}

impl<'s> Rivals<'s> {
    pub fn new(solution: &'s Solution<'s>, all: impl Iterator<Item = Rival<'s>>) -> Self {
        let (by_cell, behind_views, plain_writes) = Default::default();
        let mut this = Self { solution, by_cell, behind_views, plain_writes };
        for rival in all {
            let Access { slot, objects, .. } = rival.event.access;
            if rival.event.is_call {
                this.behind_views.entry(objects).or_insert_with(|| {
                    let views = solution.order.sets[objects].iter().filter(|&it| state::is_view(solution, it));
                    let behind = views.flat_map(|view| {
                        state::layers(solution, view).iter().filter(|&it| it != view).collect::<Vec<_>>()
                    });
                    behind.filter(|&it| solution.aliases.counts.unique.contains(it)).collect()
                });
            }
            this.by_cell
                .entry(if rival.event.is_call { Cell::Contents } else { Cell::Slot(slot) })
                .or_default()
                .push(rival);
        }
        for write in solution.observed.accesses.iter().filter(|it| it.is_write && it.access.mode == AccessMode::Plain) {
            this.plain_writes.entry(write.access.slot).or_default().push(&write.access);
        }
        this
    }

    /// The most convincing interleaving, if there is any.
    pub fn strongest<'v>(&self, pair: &'v Pair<'s>, ranking: &Ranking) -> Option<Violation<'v, 's>> {
        let across = Across::new(self.solution, pair);
        let mut best: Option<Violation> = None;
        for &act in &pair.act.events {
            let objects = self.candidates(pair, act, &across);
            let rivals = self.by_cell.get(&pair.act.cell()).filter(|_| !objects.is_empty());
            for rival in
                rivals.into_iter().flatten().filter(|it| it.disturbs(pair) && !self.have_other_keys(act, it.event))
            {
                let mut met = self.contested(pair, act, rival.event, &across).intersection(&objects);
                met = met.iter().filter(|&it| !across.keeps_out(self.solution, act, rival.event, it)).collect();
                if met.is_empty() {
                    continue;
                }
                let may_share_lock = across.may_keep_out(self.solution, rival.event, &met);
                let found = ranking.weigh(Meeting { pair, act, rival: rival.event, may_share_lock }, &met);
                if found.as_ref().map(|it| it.verdict) > best.as_ref().map(|it| it.verdict) {
                    best = found;
                }
            }
        }
        best
    }

    /// The published objects on which each step is atomic by itself. A step that races is a matter for `data-race`.
    fn candidates(&self, pair: &Pair, act: &StepEvent, across: &Across) -> Objects {
        let (solution, order) = (self.solution, self.solution.order);
        let permissions = &order.permissions[act.access.sync_context.permissions];
        let mut objects = order.sets[act.access.objects].intersection(&solution.aliases.ownership.escaping);
        pair.act.passed.iter().for_each(|&it| _ = objects.keep_only(&order.sets[it]));
        let is_plain = |&it: &ObjectId| match act.is_call {
            true => state::protection(solution, it) == Protection::None,
            false => act.access.mode == AccessMode::Plain,
        };
        let plain: Objects = objects.iter().filter(is_plain).collect();
        let steps = || pair.read.events.iter().map(|it| &it.access).chain([&act.access]);
        let is_locked = steps().all(|it| order.permissions[it.sync_context.permissions].has_lock());
        if !is_locked || steps().all(|it| across.has_all_of(order, it)) {
            objects.subtract(&plain);
        } else if !plain.is_empty() {
            let calls = self
                .by_cell
                .get(&Cell::Contents)
                .into_iter()
                .flatten()
                .filter(|_| act.is_call)
                .map(|it| &it.event.access);
            let writes =
                self.plain_writes.get(&act.access.slot).into_iter().flatten().copied().filter(|_| !act.is_call);
            for write in calls.chain(writes).filter(|it| order.sets[it.objects].intersects(&plain)) {
                let racing = steps().filter(|it| is_race(order, it, write));
                racing.for_each(|it| objects.subtract(&order.contested(it, write).intersection(&plain)));
            }
        }
        objects.iter().filter(|&it| !publication::is_unpublished(order, permissions, it)).collect()
    }

    fn have_other_keys(&self, a: &StepEvent, b: &StepEvent) -> bool {
        let (sets, graph) = (&self.solution.order.sets, &self.solution.aliases.graph);
        let are_literals = |set: SetId| {
            sets[set].iter().all(|it| matches!(graph.objects[it].source, Source::String(_) | Source::Class(_)))
        };
        let shifts = |it: &StepEvent| removes(it.operation) || it.operation == Operation::Demand;
        match (&a.key, &b.key) {
            (Some(Value::Int(mine)), Some(Value::Int(theirs))) => {
                !shifts(a) && !shifts(b) && mine.meet(theirs).is_empty()
            }
            (Some(Value::Ref(mine)), Some(Value::Ref(theirs))) => {
                mine.objects.zip(theirs.objects).is_some_and(|(a, b)| {
                    !a.is_empty() && !b.is_empty() && !sets.overlap(a, b) && are_literals(a) && are_literals(b)
                })
            }
            _ => false,
        }
    }

    /// The objects on which the rival may be under way during the pair, the pair's own locks aside.
    fn contested(&self, pair: &Pair, act: &StepEvent, rival: &StepEvent, across: &Across) -> Objects {
        let order = self.solution.order;
        let (mine, theirs) = (&order.sets[act.access.objects], &order.sets[rival.access.objects]);
        let behind = self.behind_views.get(&rival.access.objects).filter(|it| rival.is_call && it.intersects(mine));
        if behind.is_none() && !mine.intersects(theirs) {
            return Objects::default();
        }
        // A check may have seen the rival's write, and then follows it. A stale value stays stale after a join.
        let reads = pair.read.events.iter().copied().filter(|_| pair.fault == Fault::LostUpdate);
        let permissions = &order.permissions[rival.access.sync_context.permissions];
        let mut objects = Objects::default();
        for step in reads.chain([act]) {
            let access = match across.has_all_of(order, &step.access) {
                true => step.access,
                false => Access {
                    sync_context: SyncContext { permissions: step.claims, ..step.access.sync_context },
                    ..step.access
                },
            };
            let direct = order.contested(&access, &rival.access);
            objects.extend(direct.iter().filter(|&it| !publication::is_unpublished(order, permissions, it)));
            if let Some(behind) = behind
                .filter(|_| order.relation(access.sync_context, rival.access.sync_context) == Relation::Overlapping)
            {
                objects.add_all(behind);
            }
        }
        objects
    }
}

/// The locks that a method may hold all the way from one step to the other: its callers', and those that it takes once.
struct Across {
    /// With their possible objects, which are empty if the callers hold different locks, and whether they are surely held.
    locks: Vec<(Mode, SetId, bool)>,
}

impl Across {
    fn new(solution: &Solution, pair: &Pair) -> Self {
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

    fn has_all_of(&self, order: &Order, access: &Access) -> bool {
        order.permissions[access.sync_context.permissions].iter().all(|it| !it.mode.is_lock() || self.has(order, it))
    }

    fn keeps_out(&self, solution: &Solution, act: &StepEvent, rival: &StepEvent, object: ObjectId) -> bool {
        if self.locks.is_empty() {
            return false;
        }
        let order = solution.order;
        let [mine, theirs] = [act, rival].map(|it| &order.permissions[it.access.sync_context.permissions]);
        let takes_monitor = rival.is_call && state::protection(solution, object) == Protection::Monitor;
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

    fn may_keep_out(&self, solution: &Solution, rival: &StepEvent, objects: &Objects) -> bool {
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
        let takes_monitor =
            || rival.is_call && objects.iter().any(|it| state::protection(solution, it) == Protection::Monitor);
        is_vague
            || theirs.any(|it| modes(it.mode).any(|mode| self.may_have(order, mode, it.objects)))
            || self.may_have(order, Mode::Monitor, rival.access.objects) && takes_monitor()
    }
}
