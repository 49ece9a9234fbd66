//! The ways to join a whole container of `CompletableFuture`s with no loop.
//!
//! ```java
//! CompletableFuture.allOf(futures).join();
//! list.forEach(CompletableFuture::join);
//! ```

use crate::dense::IdSet;
use crate::heap::Role;
use crate::ir::Var;
use crate::points_to::{Node, NodeId, ObjectId, Objects, Slot, THIS};
use crate::program::{Code, Link};
use crate::threads::abstract_threads::ThreadId;
use crate::threads::basis::Basis;

/// Whether the threads are stages that start when they are made, and are complete only once they have ended.
pub fn end_when_complete(basis: &Basis, threads: &IdSet<ThreadId>) -> bool {
    let Basis { program, graph, .. } = *basis;
    let handles: Objects = threads.iter().flat_map(|thread| basis.threads.all[thread].handles.iter()).collect();
    let is_stage = |handle: ObjectId| {
        let mut lineage = std::iter::successors(Some(graph.objects[handle].class), |&class| program[class].superclass);
        lineage.any(|class| Role::of_class(program, class) == Some(Role::Stage))
    };
    let is_plain = |pool: ObjectId| Role::of_class(program, graph.objects[pool].class) == Some(Role::PlainPool);
    let is_executor = |slot: Slot| slot.field().is_some_and(|it| Role::of_field(program, it) == Some(Role::Executor));
    let mut executors = graph.heap.iter().filter(|((holder, slot), _)| handles.contains(*holder) && is_executor(*slot));
    let forces = |(node, data): (NodeId, &Node)| {
        Role::of_method(program, data.method) == Some(Role::Force)
            && (program[data.method].is_static() || graph.objects_of(node, THIS).intersects(&handles))
    };
    handles.iter().all(is_stage)
        && executors.all(|(_, &set)| graph.sets[set].iter().all(is_plain))
        && !graph.nodes.iter().any(forces)
}

/// Whether the action is a reference to a method that joins.
pub fn only_joins(basis: &Basis, node: NodeId, action: Var) -> bool {
    let Basis { program, graph, .. } = *basis;
    let Some(action) = graph.objects_of(node, action).only() else { return false };
    let class = &program[graph.objects[action].class];
    let joins = |code: &Code| {
        let calls = code.links.iter().filter_map(|link| if let Link::Method(it) = link { Some(*it) } else { None });
        calls.map(|method| Role::of_method(program, method)).eq([Some(Role::Join)])
    };
    class.is_synthetic
        && class.fields.is_empty()
        && class.methods.iter().all(|&it| program.linked_code(it).is_some_and(|code| joins(code)))
}
