//! Which blocking points are reached while which resources are held.

mod trace;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use self::trace::{Holders, SEARCH_BUDGET, Search, inherited_resources};
use super::wakers::Wakers;
use crate::dense::{IdSet, Interner, Table, dense_id};
use crate::domains::Mode;
use crate::explain::Solution;
use crate::fixpoint::{Blocking, ContextId, Lock, METHOD_ENTRY, Obstacle, Point, SyncId};
use crate::happens_before::SyncContext;
use crate::happens_before::realtime::priorities;
use crate::points_to::SetId;
use crate::program::{Code, Origin};
use crate::threads::ThreadId;

dense_id!(ResourceId);
dense_id!(WaitId);

/// What other threads may have to wait for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Resource {
    Lock(Mode, SetId),
    /// The thread has not ended, and may yet count down or notify.
    Progress(ThreadId),
}

/// How sure the calls from a holder to a wait are, from most to least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Way {
    Direct,
    /// One of them may run many methods, as `toString` does, so its receiver may never come by this way.
    Megamorphic,
    /// One needs reflection, or a callback of code with no model.
    Guessed,
}

#[derive(Clone, Debug)]
pub struct Wait<'s> {
    pub held: ResourceId,
    pub blocking: &'s Blocking,
    /// For a lock, the frame that takes it.
    pub holder: Option<(Point, &'s Lock)>,
    /// The blocking point, then the calls up to the holder.
    pub chain: Vec<Point>,
    pub way: Way,
}

impl Wait<'_> {
    /// Whether a method of the JDK takes its own lock again, with none of the program's code in between.
    pub fn is_internal(&self, solution: &Solution) -> bool {
        self.holder.is_some_and(|(_, lock)| !lock.is_certain && lock.objects == self.blocking.target.objects)
            && !self.chain.iter().any(|it| solution.is_user(it.context))
    }
}

pub struct Waits<'s> {
    pub resources: Interner<ResourceId, Resource>,
    /// The waits whose calls are known.
    pub traced: Table<WaitId, Wait<'s>>,
    /// For every blocking point, all that may be held there.
    pub all: Vec<(&'s Blocking, IdSet<ResourceId>)>,
    /// The locks below whose holders the search ran out of budget.
    pub untraced: IdSet<ResourceId>,
    /// For each context, the locks that some caller may hold.
    pub inherited: Table<ContextId, IdSet<ResourceId>>,
    holders: Holders<'s>,
    /// The points that ask for a lock in exclusive mode.
    exclusive: Vec<&'s Blocking>,
    by_context: FxHashMap<ContextId, Vec<&'s Blocking>>,
}

impl<'s> Waits<'s> {
    /// With only the waits in the methods that take the locks themselves.
    pub fn without_calls(solution: &'s Solution<'s>) -> Self {
        let mut waits = Self {
            resources: Interner::default(),
            traced: Table::default(),
            all: Vec::new(),
            untraced: IdSet::default(),
            inherited: Table::default(),
            holders: Holders::new(),
            by_context: FxHashMap::default(),
            exclusive: solution
                .observed
                .waiting
                .blockings
                .iter()
                .filter(|it| it.obstacle == Obstacle::Lock(Mode::Exclusive))
                .collect(),
        };
        let syncs = &solution.fixpoint.syncs.all;
        let mut blockings: FxHashMap<ContextId, Vec<&Blocking>> = FxHashMap::default();
        let mut holders = Holders::new();
        for call in solution.observed.calls.values().flatten().filter(|call| call.sync != SyncId::default()) {
            for lock in syncs[call.sync].held.iter().filter(|it| is_shared(solution, it.objects)) {
                holders.entry(waits.resource_of(lock)).or_default().push((call.at, lock, call.callee));
            }
        }
        let inherited = inherited_resources(solution, &holders);
        let is_prevented = |it: &Blocking| {
            it.obstacle == Obstacle::Lock(Mode::Monitor)
                && priorities::is_uncontended(solution.order, it.target.objects)
        };
        for blocking in solution
            .observed
            .waiting
            .blockings
            .iter()
            .filter(|it| !is_prevented(it) && is_shared(solution, it.target.objects))
        {
            blockings.entry(blocking.at.context).or_default().push(blocking);
            let progress = waits.resources.intern(Resource::Progress(blocking.sync_context.thread));
            let mut held = inherited[blocking.at.context].clone();
            let own = syncs[blocking.sync].held.iter().map(|lock| (waits.resource_of(lock), Some((blocking.at, lock))));
            for (resource, holder) in own.chain([(progress, None)]).collect::<Vec<_>>() {
                held.insert(resource);
                waits.traced.push(Wait {
                    held: resource,
                    blocking,
                    holder,
                    chain: vec![blocking.at],
                    way: Way::Direct,
                });
            }
            waits.all.push((blocking, held));
        }
        Self { inherited, holders, by_context: blockings, ..waits }
    }

    pub fn new(solution: &'s Solution<'s>) -> Self {
        let mut waits = Self::without_calls(solution);
        // Initializers are many and reach far, so they must not use up the budget of the locks.
        let is_class = |resource: &Resource| matches!(resource, Resource::Lock(Mode::Initializing, _));
        let classes = waits.resources.table().values().filter(|it| is_class(it)).count();
        let others = waits.resources.table().len() - classes;
        let budget = |it: &Resource| if is_class(it) { SEARCH_BUDGET / 10 / classes } else { SEARCH_BUDGET / others };
        let search = Search::new(solution, waits.by_context.clone());
        let below = |(&held, calls): (_, &Vec<_>)| (held, search.below(held, calls, budget(&waits.resources[held])));
        let traces: Vec<_> = waits.holders.par_iter().map(below).collect();
        for (held, (found, is_complete)) in traces {
            found.into_iter().for_each(|wait| _ = waits.traced.push(wait));
            waits.untraced.extend((!is_complete).then_some(held));
        }
        waits
    }

    pub fn in_context(&self, context: ContextId) -> impl Iterator<Item = &'s Blocking> {
        self.by_context.get(&context).into_iter().flatten().copied()
    }

    fn resource_of(&mut self, lock: &Lock) -> ResourceId {
        self.resources.intern(Resource::Lock(lock.mode, lock.objects))
    }

    /// Whether the point may have to wait for whoever holds the resource.
    pub fn needs(&self, solution: &Solution, wakers: &Wakers, blocking: &Blocking, resource: ResourceId) -> bool {
        let sets = &solution.order.sets;
        let target = &sets[blocking.target.objects];
        match (blocking.obstacle, self.resources[resource]) {
            (Obstacle::Lock(wanted) | Obstacle::Reacquisition(wanted), Resource::Lock(mode, objects)) => {
                let is_queued =
                    (wanted, mode) == (Mode::Shared, Mode::Shared) && self.writers(solution, blocking).next().is_some();
                (wanted.excludes(mode) || is_queued || (wanted, mode) == (Mode::Initializing, Mode::Initializing))
                    && target.intersects(&sets[objects])
            }
            (Obstacle::End, Resource::Progress(thread)) => {
                target.intersects(&solution.aliases.threads.all[thread].handles)
            }
            (Obstacle::Group | Obstacle::Termination, Resource::Progress(thread)) => {
                target.intersects(&solution.aliases.threads.all[thread].groups)
            }
            (_, Resource::Progress(thread)) => {
                wakers.may_have_to_wait(blocking) && wakers.in_thread(blocking, thread).next().is_some()
            }
            _ => false,
        }
    }

    /// Where a writer may queue for the lock that a reader asks for, which keeps it waiting for the other readers.
    pub fn writers(&self, solution: &Solution, reader: &Blocking) -> impl Iterator<Item = SyncContext> {
        let is_same = move |it: &&&Blocking| solution.order.sets.overlap(it.target.objects, reader.target.objects);
        self.exclusive.iter().filter(is_same).map(|writer| writer.sync_context)
    }

    /// Whether holding the resource at this point can keep anybody waiting.
    pub fn is_relevant(&self, solution: &Solution, blocking: &Blocking, resource: ResourceId) -> bool {
        let Resource::Lock(mode, objects) = self.resources[resource] else { return true };
        let is_target = objects == blocking.target.objects;
        match blocking.obstacle {
            // A wait gives its own lock up.
            Obstacle::Notification(released) | Obstacle::Reacquisition(released) => {
                !(mode == released && solution.order.sets.overlap(objects, blocking.target.objects))
            }
            Obstacle::End => !(is_target && mode == Mode::Monitor),
            Obstacle::Lock(_) if blocking.is_held => true,
            // One map has many bins.
            Obstacle::Lock(Mode::Exclusive) if !blocking.target.is_certain => true,
            Obstacle::Lock(wanted) => !(is_target && mode == wanted && solution.order.sole(objects).is_some()),
            _ => true,
        }
    }
}

/// Whether the point waits for a unique object of one of the inputs' classes.
pub fn is_on_own_object(solution: &Solution, blocking: &Blocking) -> bool {
    let object = solution.order.sole(blocking.target.objects).map(|it| solution.aliases.graph.objects[it]);
    object.is_some_and(|it| solution.program[it.class].origin == Origin::Input)
}

/// Whether a second thread may reach one of the objects.
fn is_shared(solution: &Solution, objects: SetId) -> bool {
    solution.order.sets[objects].intersects(&solution.aliases.ownership.escaping)
}

/// Whether every way to the second instruction passes the first. A synchronized method's entry comes before all.
pub fn dominates(code: &Code, first: u32, second: u32) -> bool {
    let [early, late] = [first, second].map(|it| code.body.block_of(it as usize));
    second != METHOD_ENTRY && (first == METHOD_ENTRY || first < second && code.flow.dominates(early, late))
}
