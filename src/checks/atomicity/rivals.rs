//! The writes of other threads that can come between the two steps of a pair, and that matter to it.
//!
//! ```java
//! synchronized (jobs) { if (!jobs.isEmpty()) jobs.remove(0); }    // a `Vector`'s other users need this monitor
//! if (!queue.isEmpty()) queue.remove();                           // right, if other threads only add
//! ```
//!
//! The arguments are those that rule out a race, but only the locks that are held from one step to the other count.

use std::cell::OnceCell;
use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::across::Across;
use super::pairs::{Fault, Pair};
use super::rank::{Meeting, Ranking, Violation};
use super::state::{self, Cell};
use super::steps::{Method, Step, Test};
use super::terms::Term;
use crate::classfile::Constant;
use crate::domains::Value;
use crate::explain::Solution;
use crate::fixpoint::{StepEvent, is_race};
use crate::happens_before::arguments::publication;
use crate::happens_before::{Access, Relation, SyncContext};
use crate::points_to::{Objects, SetId, Source};
use crate::program::AccessMode;
use crate::program::operations::{Operation, Protection};

/// How many of the writes that can part a pair are weighed. The likeliest come first.
const MOST_MEETINGS: usize = 16;

/// A step that changes shared state, where it stands.
pub struct Rival<'s> {
    pub event: &'s StepEvent,
    effect: Operation,
    /// The constant that it leaves. A removal leaves null.
    leaves: Option<Term>,
    /// What it has found of the old value.
    tests: Vec<Test>,
    has_own_key: bool,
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
                Rival { event, effect, leaves, tests: tests.clone(), has_own_key: method.is_keyed_by_thread(step) }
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
        matters
            && !(self.has_own_key && pair.has_own_key)
            && !pair.tests.as_ref().is_some_and(|tests| self.keeps(tests))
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

pub struct Rivals<'s> {
    solution: &'s Solution<'s>,
    by_cell: FxHashMap<Cell, Vec<Rival<'s>>>,
    /// The objects on which each call is atomic, and those of them whose calls take their monitor.
    thread_safe: Objects,
    monitored: Objects,
    /// For each set that calls are made on, the unique objects that its views and wrappers lead to.
    behind_views: FxHashMap<SetId, Objects>,
    /// The changes that race unless a lock of the program prevents it.
    plain_writes: FxHashMap<Cell, FxHashSet<&'s Access>>,
}

impl<'s> Rivals<'s> {
    pub fn new(solution: &'s Solution<'s>, all: impl Iterator<Item = Rival<'s>>) -> Self {
        let (sets, unique) = (&solution.order.sets, &solution.aliases.counts.unique);
        let mut by_cell: FxHashMap<Cell, Vec<Rival>> = FxHashMap::default();
        all.for_each(|rival| by_cell.entry(Cell::of(rival.event)).or_default().push(rival));
        for rivals in by_cell.values_mut() {
            rivals.sort_by_key(|it| {
                let context = it.event.at.context;
                (solution.reachability.sure_threads[context].is_empty(), !solution.fixpoint.is_refined(context))
            });
        }
        let calls = || solution.observed.steps.iter().filter(|it| it.is_call);
        let receivers: FxHashSet<SetId> = calls().map(|it| it.access.objects).collect();
        let objects = receivers.iter().fold(Objects::default(), |all, &it| all.union(&sets[it]));
        let with = |least| objects.iter().filter(|&it| state::protection(solution, it) >= least).collect();
        let views: Objects = objects.iter().filter(|&it| state::is_view(solution, it)).collect();
        let behind = |set: SetId| {
            let own = sets[set].intersection(&views);
            (set, state::layers(solution, &own).difference(&own).intersection(unique))
        };
        let mut plain_writes: FxHashMap<Cell, FxHashSet<&Access>> = FxHashMap::default();
        for write in solution.observed.accesses.iter().filter(|it| it.is_write && it.access.mode == AccessMode::Plain) {
            plain_writes.entry(Cell::Slot(write.access.slot)).or_default().insert(&write.access);
        }
        plain_writes
            .insert(Cell::Contents, calls().filter(|it| !it.operation.only_reads()).map(|it| &it.access).collect());
        Self {
            solution,
            by_cell,
            thread_safe: with(Protection::Internal),
            monitored: with(Protection::Monitor),
            behind_views: receivers.into_iter().map(behind).collect(),
            plain_writes,
        }
    }

    /// The most convincing interleaving, if there is any.
    pub fn strongest<'v>(&self, pair: &'v Pair<'s>, ranking: &Ranking) -> Option<Violation<'v, 's>> {
        let across = Across::new(self.solution, pair);
        let scales = OnceCell::new();
        let of_act = |&act: &&'s StepEvent| {
            let objects = self.candidates(pair, act, &across);
            let rivals = self.by_cell.get(&pair.act.cell()).filter(|_| !objects.is_empty()).into_iter().flatten();
            let weigh = |rival: &Rival<'s>| {
                let (meeting, met) = self.meeting(pair, (act, &objects), rival, &across)?;
                scales.get_or_init(|| ranking.scales(pair)).weigh(meeting, &met)
            };
            rivals.filter_map(weigh).take(MOST_MEETINGS).min_by_key(|it| Reverse(it.verdict))
        };
        pair.act.events.iter().filter_map(of_act).min_by_key(|it| Reverse(it.verdict))
    }

    /// With those of the act's objects on which it can happen.
    fn meeting(
        &self,
        pair: &Pair,
        (act, objects): (&'s StepEvent, &Objects),
        rival: &Rival<'s>,
        across: &Across,
    ) -> Option<(Meeting<'s>, Objects)> {
        let mut met = self.contested(pair, (act, objects), rival, across)?;
        let (solution, rival) = (self.solution, rival.event);
        if !across.is_empty() {
            met = met.iter().filter(|&it| !across.keeps_out(solution, act, rival, it, &self.monitored)).collect();
        }
        let may_share_lock = across.may_keep_out(solution, rival, rival.is_call && met.intersects(&self.monitored));
        (!met.is_empty()).then_some((Meeting { act, rival, may_share_lock }, met))
    }

    /// The published objects on which each step is atomic by itself. A step that races is a matter for `data-race`.
    fn candidates(&self, pair: &Pair, act: &StepEvent, across: &Across) -> Objects {
        let (solution, order) = (self.solution, self.solution.order);
        let permissions = &order.permissions[act.access.sync_context.permissions];
        let mut objects = order.sets[act.access.objects].intersection(&solution.aliases.ownership.escaping);
        pair.act.passed.iter().for_each(|&it| _ = objects.keep_only(&order.sets[it]));
        let plain = match act.access.mode {
            _ if act.is_call => objects.difference(&self.thread_safe),
            AccessMode::Plain => objects.clone(),
            _ => Objects::default(),
        };
        let steps = || pair.read.events.iter().map(|it| &it.access).chain([&act.access]);
        let is_locked = steps().all(|it| order.permissions[it.sync_context.permissions].has_lock());
        if !is_locked || steps().all(|it| across.has_all_of(order, it)) {
            objects.subtract(&plain);
        } else if !plain.is_empty() {
            let writes = self.plain_writes.get(&pair.act.cell()).into_iter().flatten();
            for write in writes.filter(|it| order.sets[it.objects].intersects(&plain)) {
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
    fn contested(
        &self,
        pair: &Pair,
        (act, mine): (&StepEvent, &Objects),
        rival: &Rival,
        across: &Across,
    ) -> Option<Objects> {
        let (order, theirs) = (self.solution.order, rival.event.access.objects);
        let behind = self.behind_views.get(&theirs).filter(|it| act.is_call && it.intersects(mine));
        let may_meet = behind.is_some() || mine.intersects(&order.sets[theirs]);
        if !may_meet || !rival.disturbs(pair) || self.have_other_keys(act, rival.event) {
            return None;
        }
        let rival = rival.event;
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
        Some(objects.intersection(mine))
    }
}
