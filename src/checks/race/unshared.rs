//! The code that a library's users reach only through instances that they do not share.
//!
//! A race there needs a user who hands an object to the library and goes on changing it.

use crate::dense::IdSet;
use crate::explain::Solution;
use crate::fixpoint::{ContextId, Touch};
use crate::points_to::THIS;

/// Whether this is the write that gives a public static field any value. It stands in no code that could be blamed.
pub fn is_setting(solution: &Solution, touch: &Touch) -> bool {
    solution.program.starts_library_users(solution.node(touch.at.context).method)
}

pub fn contexts(solution: &Solution) -> IdSet<ContextId> {
    let (program, graph) = (solution.program, &solution.aliases.graph);
    let Some(users) = program.library_users() else { return IdSet::default() };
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
        })
    };
    let mut unshared: IdSet<ContextId> = solution.observed.reached.keys().copied().collect();
    let mut pending: Vec<ContextId> = solution.observed.spawns.iter().map(|&(_, root)| root).collect();
    while let Some(context) = pending.pop() {
        if unshared.contains(context) {
            unshared.remove(context);
            let callees = solution.observed.calls[context].iter().map(|call| call.callee);
            pending.extend(callees.filter(|&it| !is_driver(context) || is_driver(it) || is_on_shared(it)));
        }
    }
    unshared
}
