//! What one side of a race shows of its author's intent.

use super::benign::is_lazy_initialization;
use super::clues::Clues;
use super::harm::Harm;
use super::pairs::Group;
use crate::dense::{IdSet, Table};
use crate::domains::ACCESSED;
use crate::domains::{Permission, Via};
use crate::explain::Solution;
use crate::fixpoint::{ContextId, Point};
use crate::happens_before::arguments::publication;
use crate::heap::Root;
use crate::points_to::{ObjectId, Objects, Slot, Source, THIS};
use crate::program::ClassId;
use crate::threads::ThreadId;

/// How many instructions before a write the read that it updates is looked for.
const UPDATE_REACH: usize = 40;
/// How many of a lock's possible objects are asked whether they refer to the accessed one.
const HOLDERS_ASKED: usize = 4;

pub struct Traits {
    pub threads: IdSet<ThreadId>,
    /// Those that get here with no guess.
    pub sure_threads: IdSet<ThreadId>,
    /// The threads that those may have started by then.
    pub started: IdSet<ThreadId>,
    pub is_refined: bool,
    /// The most that one of its points can do by itself.
    pub harm: Harm,
    /// Only calls on instances that a library's users do not share lead here.
    pub is_unshared: bool,
    /// And those instances start no thread.
    pub is_passive: bool,
    pub has_lock: bool,
    /// It holds the accessed object's own lock, or for a static field its class's.
    pub has_own_lock: bool,
    /// It holds the lock of an object that refers to the accessed one.
    pub has_holders_lock: bool,
    /// It initializes the object.
    pub is_fresh: bool,
    /// It writes a field that its method has just read, or changes a unique object of the JDK.
    pub is_update: bool,
    /// It writes a field that its method has just found unset.
    pub is_lazy: bool,
    pub touches_only_unique: bool,
    /// The objects that it writes for the lazy initialization that makes them.
    pub lazily_filled: Objects,
}

impl Traits {
    pub fn of(solution: &Solution, clues: &Clues, group: &Group) -> Self {
        let (order, Group { access, is_write, points }) = (solution.order, group);
        let (permissions, objects) = (&order.permissions[access.sync_context.permissions], &order.sets[access.objects]);
        let threads_in = |all: &Table<ContextId, IdSet<ThreadId>>| {
            points.iter().fold(IdSet::default(), |threads, at| threads.union(&all[at.context]))
        };
        let reachability = &solution.reachability;
        let sure = || points.iter().filter(|at| !reachability.sure_threads[at.context].is_empty());
        let field =
            access.slot.field().filter(|&field| solution.program[solution.program[field].class].origin.is_user());
        let statics_of = field.map(|field| &solution.program[field]).filter(|it| it.is_static()).map(|it| it.class);
        let locks = || permissions.iter().filter(|permission| permission.mode.is_lock());
        let writes = || sure().filter(|_| *is_write && field.is_some());
        let follows_read = |at: &Point| {
            let earlier =
                (0..at.instr).rev().take(UPDATE_REACH).filter_map(|instr| solution.node(at.context).heap_op(instr));
            (statics_of.is_some() || !solution.program[solution.node(at.context).method].is_constructor())
                && earlier.into_iter().any(|op| op.slot == access.slot && op.stored.is_none())
        };
        let refers_to_it = |holder: ObjectId| {
            let graph = &solution.aliases.graph;
            let fields = solution.program[graph.objects[holder].class].layout.iter();
            fields
                .filter_map(|&it| graph.heap.get(&(holder, Slot::Field(it))))
                .any(|&set| graph.sets[set].intersects(objects))
        };
        // A constructor that has stored `this` in one of its parts has seldom shown it to another thread.
        let constructs = |at: &Point| {
            let node = solution.node(at.context);
            solution.program[node.method].is_constructor()
                && node.heap_op(at.instr).is_some_and(|op| op.base == Some(THIS))
        };
        let touches_only_unique = objects.is_subset(&solution.aliases.counts.unique);
        let has_own_lock = locks().any(|permission| is_own_lock(solution, permission, statics_of));
        Self {
            threads: threads_in(&reachability.threads),
            sure_threads: threads_in(&reachability.sure_threads),
            started: sure().fold(IdSet::default(), |all, &at| all.union(&clues.starts.before(solution, at))),
            is_refined: sure().any(|at| solution.fixpoint.is_refined(at.context)),
            harm: sure().map(|&at| Harm::of_access(solution, at)).max().unwrap_or(Harm::StaleValue),
            is_unshared: points.iter().all(|at| clues.unshared.all.contains(at.context)),
            is_passive: points.iter().all(|at| clues.unshared.passive.contains(at.context)),
            has_lock: permissions.has_lock(),
            has_own_lock,
            has_holders_lock: writes().next().is_some()
                && locks()
                    .any(|permission| order.sets[permission.objects].iter().take(HOLDERS_ASKED).any(refers_to_it)),
            is_fresh: objects.iter().take(1).any(|object| publication::is_unpublished(order, permissions, object))
                || points.iter().all(constructs),
            is_update: *is_write && field.is_none() && access.slot.field().is_some() && touches_only_unique
                || writes().any(follows_read),
            is_lazy: has_own_lock
                && writes().any(|at| {
                    field.is_some_and(|field| is_lazy_initialization(&solution.node(at.context).code, field))
                }),
            lazily_filled: writes()
                .filter_map(|at| clues.lazy.filled.get(&at.context))
                .fold(Objects::default(), |all, more| all.union(more)),
            touches_only_unique,
        }
    }
}

fn is_own_lock(solution: &Solution, permission: &Permission, statics_of: Option<ClassId>) -> bool {
    let is_class =
        |object| matches!(solution.aliases.graph.objects[object].source, Source::Class(it) if Some(it) == statics_of);
    match &permission.via {
        Via::Path { root: ACCESSED, up, .. } => up.is_empty(),
        &Via::Path { root: Root::Static(field), .. } => Some(solution.program[field].class) == statics_of,
        _ => solution.order.sets[permission.objects].only().is_some_and(is_class),
    }
}
