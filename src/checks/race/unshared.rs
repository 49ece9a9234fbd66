//! The code that a library's users reach only through instances that they do not share.
//!
//! A race there needs a user who hands an object to the library and goes on changing it.

use crate::dense::{IdSet, reachable};
use crate::domains::{ACCESSED, Mode, Permission, Via};
use crate::explain::Solution;
use crate::fixpoint::{AccessEvent, ContextId};
use crate::happens_before::SyncContext;
use crate::points_to::{NodeId, Objects, Slot, THIS};
use crate::program::{ClassId, FieldId};
use crate::threads::ThreadId;

/// Whether this is the write that gives a public static field any value. It stands in no code that could be blamed.
pub fn is_setting(solution: &Solution, event: &AccessEvent) -> bool {
    solution.program.starts_library_users(solution.node(event.at.context).method)
}

/// The contexts that users reach only through instances that they do not share.
#[derive(Default)]
pub struct Unshared {
    pub all: IdSet<ContextId>,
    /// Less those of the instances that start threads, with which they race whatever their user does.
    pub passive: IdSet<ContextId>,
}

impl Unshared {
    pub fn new(solution: &Solution) -> Self {
        let Some(users) = solution.program.library_users() else { return Self::default() };
        Self {
            all: contexts(solution, users, &Objects::default()),
            passive: contexts(solution, users, &active(solution, users)),
        }
    }
}

pub fn is_user_thread(solution: &Solution, thread: ThreadId) -> bool {
    let mut handles = solution.aliases.threads.all[thread].handles.iter();
    handles.any(|it| Some(solution.aliases.graph.objects[it].class) == solution.program.library_users())
}

/// Whether only users make an access, each acting as a thread that the accessed object holds, and all its rivals are threads
/// that the library has put there.
pub fn acts_as(
    solution: &Solution,
    at: SyncContext,
    accessed: &Objects,
    [threads, rivals]: [&IdSet<ThreadId>; 2],
) -> bool {
    let graph = &solution.aliases.graph;
    let load = |holders: Objects, &field: &FieldId| -> Objects {
        let sets = holders.iter().filter_map(|holder| graph.heap.get(&(holder, Slot::Field(field))));
        sets.flat_map(|&set| graph.sets[set].iter()).collect()
    };
    let holds_rivals = |claim: &Permission| match &claim.via {
        Via::Path { root: ACCESSED, up, down } if claim.mode == Mode::CurrentThread && up.is_empty() => {
            let owners = down.iter().fold(accessed.clone(), load);
            rivals
                .iter()
                .all(|it| !is_user_thread(solution, it) && solution.aliases.threads.all[it].objects.is_subset(&owners))
        }
        _ => false,
    };
    solution.order.permissions[at.permissions].iter().any(holds_rivals)
        && threads.iter().all(|it| is_user_thread(solution, it))
}

/// The receivers of the users' calls that lead to the start of a thread. Through merged contexts, nearly all would.
fn active(solution: &Solution, users: ClassId) -> Objects {
    let is_driver = |context| solution.program[solution.node(context).method].class == users;
    let callers = |context: ContextId| {
        let is_followed = !is_driver(context) && solution.fixpoint.is_refined(context);
        let is_call = is_followed && !solution.fixpoint.contexts.all[context].is_thread_root;
        solution.callers[context].iter().filter(move |_| is_call).map(|call| call.context)
    };
    let starters: IdSet<ContextId> = reachable(solution.observed.spawns.iter().map(|(at, _)| at.context), callers);
    let mut active = Objects::default();
    for context in starters.iter().filter(|&it| callers(it).any(is_driver)) {
        if !solution.program[solution.node(context).method].is_static() {
            active.add_all(solution.aliases.graph.objects_of(solution.fixpoint.contexts.all[context].node, THIS));
        }
    }
    active
}

fn contexts(solution: &Solution, users: ClassId, also_shared: &Objects) -> IdSet<ContextId> {
    let (program, graph) = (solution.program, &solution.aliases.graph);
    let is_driver = |context| program[solution.node(context).method].class == users;
    let is_on_shared = |context: ContextId| {
        let method = &program[solution.node(context).method];
        if method.is_static() {
            // Through merged contexts, some static method leads to nearly everything.
            return solution.fixpoint.is_refined(context);
        }
        let mut receivers = graph.objects_of(solution.fixpoint.contexts.all[context].node, THIS).iter();
        receivers.any(|it| {
            program.shared_classes().contains_key(&graph.objects[it].class)
                || solution.aliases.counts.unique.contains(it)
                || also_shared.contains(it)
        })
    };
    let mut unshared: IdSet<ContextId> = solution.observed.reached.keys().copied().collect();
    let mut pending: Vec<ContextId> = solution.observed.spawns.iter().map(|&(_, root)| root).collect();
    pending.extend(unshared.iter().filter(|&it| solution.fixpoint.contexts.all[it].node == NodeId::default()));
    while let Some(context) = pending.pop() {
        if unshared.contains(context) {
            unshared.remove(context);
            let callees = solution.observed.calls[context].iter().map(|call| call.callee);
            pending.extend(callees.filter(|&it| !is_driver(context) || is_driver(it) || is_on_shared(it)));
        }
    }
    unshared
}
