//! Which blocking points are reached while which resources are held.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::trace::{Holders, Search, inherited_resources};
use crate::dense::{IdSet, Interner, Table, dense_id};
use crate::domains::{Event, EventKind, Mode};
use crate::explain::Solution;
use crate::fixpoint::{Blocking, ContextId, Lock, Obstacle, Point, SyncId};
use crate::happens_before::SyncContext;
use crate::happens_before::realtime::priorities;
use crate::points_to::SetId;
use crate::program::Origin;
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

#[derive(Clone, Debug)]
pub struct Wait<'s> {
    pub held: ResourceId,
    pub blocking: &'s Blocking,
    /// For a lock, the frame that takes it.
    pub holder: Option<(Point, &'s Lock)>,
    /// The blocking point, then the calls up to the holder.
    pub chain: Vec<Point>,
    /// The chain needs reflection, or a callback of code with no model.
    pub is_guessed: bool,
}

pub struct Waits<'s> {
    pub resources: Interner<ResourceId, Resource>,
    /// The waits whose calls are known.
    pub traced: Table<WaitId, Wait<'s>>,
    /// For every blocking point, all that may be held there.
    pub all: Vec<(&'s Blocking, IdSet<ResourceId>)>,
    /// The locks below whose holders the search ran out of budget.
    pub untraced: IdSet<ResourceId>,
    /// The points that ask for a lock in exclusive mode.
    exclusive: Vec<&'s Blocking>,
}

impl<'s> Waits<'s> {
    pub fn new(solution: &'s Solution<'s>) -> Self {
        let mut waits = Self {
            resources: Interner::default(),
            traced: Table::default(),
            all: Vec::new(),
            untraced: IdSet::default(),
            exclusive: solution
                .observed
                .blockings
                .iter()
                .filter(|it| it.obstacle == Obstacle::Lock(Mode::Exclusive))
                .collect(),
        };
        let syncs = &solution.fixpoint.syncs.all;
        let mut blockings: FxHashMap<ContextId, Vec<&Blocking>> = FxHashMap::default();
        let mut holders = Holders::new();
        for call in solution.observed.calls.values().flatten().filter(|call| call.sync != SyncId::default()) {
            for lock in &syncs[call.sync].held {
                holders.entry(waits.resource_of(lock)).or_default().push((call.at, lock, call.callee));
            }
        }
        let inherited = inherited_resources(solution, &holders);
        let is_prevented = |it: &Blocking| {
            it.obstacle == Obstacle::Lock(Mode::Monitor)
                && priorities::is_uncontended(solution.order, it.target.objects)
        };
        for blocking in solution.observed.blockings.iter().filter(|it| !is_prevented(it)) {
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
                    is_guessed: false,
                });
            }
            waits.all.push((blocking, held));
        }
        let search = Search::new(solution, blockings, waits.resources.table().len());
        let traces: Vec<_> = holders.par_iter().map(|(&held, calls)| (held, search.below(held, calls))).collect();
        for (held, (found, is_complete)) in traces {
            found.into_iter().for_each(|wait| _ = waits.traced.push(wait));
            waits.untraced.extend((!is_complete).then_some(held));
        }
        waits
    }

    fn resource_of(&mut self, lock: &Lock) -> ResourceId {
        self.resources.intern(Resource::Lock(lock.mode, lock.objects))
    }

    /// Whether the point may have to wait for whoever holds the resource.
    pub fn needs(&self, solution: &Solution, blocking: &Blocking, resource: ResourceId) -> bool {
        let sets = &solution.order.sets;
        let target = &sets[blocking.target.objects];
        match (blocking.obstacle, self.resources[resource]) {
            (Obstacle::Lock(wanted) | Obstacle::Reacquisition(wanted), Resource::Lock(mode, objects)) => {
                let is_queued =
                    (wanted, mode) == (Mode::Shared, Mode::Shared) && self.writers(solution, blocking).next().is_some();
                (wanted.excludes(mode) || is_queued) && target.intersects(&sets[objects])
            }
            (Obstacle::End, Resource::Progress(thread)) => {
                target.intersects(&solution.aliases.threads.all[thread].handles)
            }
            (Obstacle::Group, Resource::Progress(thread)) => {
                target.intersects(&solution.aliases.threads.all[thread].groups)
            }
            (Obstacle::Count | Obstacle::Notification(_), Resource::Progress(thread)) => {
                signals(solution, thread, blocking.target.objects).next().is_some()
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
            Obstacle::Lock(wanted) => !(is_target && mode == wanted && solution.order.sole(objects).is_some()),
            _ => true,
        }
    }
}

/// The points at which the thread notifies or counts down one of these objects.
pub fn signals(solution: &Solution, thread: ThreadId, objects: SetId) -> impl Iterator<Item = (Point, SyncContext)> {
    let by_thread = solution
        .observed
        .notifications
        .iter()
        .filter(move |(.., sync_context)| solution.aliases.threads.may_be_same(sync_context.thread, thread));
    by_thread.filter(move |(_, target, _)| solution.order.sets.overlap(*target, objects)).map(|&(at, _, it)| (at, it))
}

/// Whether the blocked thread has surely made every count-down of this latch that it will ever make.
pub fn has_counted_down(solution: &Solution, blocked: SyncContext, latch: SetId) -> bool {
    let order = solution.order;
    signals(solution, blocked.thread, latch).all(|(at, _)| {
        let site = solution.fixpoint.site(at);
        let site = solution.aliases.count_downs.representative(site);
        let event = order.events.find(&Event { thread: blocked.thread, kind: EventKind::Signal(site) });
        let is_once = solution.aliases.counts.total(&solution.aliases.graph, &[site]) == 1;
        is_once && event.is_some_and(|event| order.histories[blocked.history].seen.contains(event))
    })
}

/// Whether the point waits for a unique object of one of the inputs' classes.
pub fn is_on_own_object(solution: &Solution, blocking: &Blocking) -> bool {
    let object = solution.order.sole(blocking.target.objects).map(|it| solution.aliases.graph.objects[it]);
    object.is_some_and(|it| solution.program[it.class].origin == Origin::Input)
}
