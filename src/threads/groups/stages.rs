//! The ways to join a whole container of `CompletableFuture`s with no loop.

use crate::ir::Var;
use crate::points_to::{Node, NodeId, ObjectId, Slot, THIS};
use crate::program::{Code, Link};
use crate::threads::basis::Basis;

/// They run a stage as a thread of its own.
const PLAIN_POOLS: [&str; 3] =
    ["hb/Pool", "java/util/concurrent/Executors$FactoryPool", "java/util/concurrent/ForkJoinPool"];

impl Basis<'_> {
    /// Whether the handles are stages that start when they are made, and are complete only once they have ended.
    pub(super) fn end_when_complete(&self, handles: &[ObjectId]) -> bool {
        let (program, graph) = (self.program, self.graph);
        let is_plain = |pool: ObjectId| PLAIN_POOLS.contains(&program[graph.objects[pool].class].name.as_str());
        let is_executor = |slot: Slot| slot.field().is_some_and(|field| program[field].name == "executor");
        let mut executors =
            graph.heap.iter().filter(|((holder, slot), _)| handles.contains(holder) && is_executor(*slot));
        let is_forced = |(node, data): (NodeId, &Node)| {
            program[data.method].name == "force"
                && !program[data.method].origin.is_user()
                && !program[data.method].is_static()
                && handles.iter().any(|&it| graph.objects_of(node, THIS).contains(it))
        };
        let stage = program.find_class("hb/Stage");
        handles.iter().all(|&handle| stage.is_some_and(|it| program.is_subtype(graph.objects[handle].class, it)))
            && executors.all(|(_, &set)| graph.sets[set].iter().all(is_plain))
            && !graph.nodes.iter().any(is_forced)
    }

    /// Whether the action is `CompletableFuture::join`.
    pub(super) fn only_joins(&self, node: NodeId, action: Var) -> bool {
        let Some(class) =
            self.graph.objects_of(node, action).only().map(|it| &self.program[self.graph.objects[it].class])
        else {
            return false;
        };
        let joins = |code: &Code| {
            let mut calls =
                code.links.iter().filter_map(|link| if let Link::Method(it) = link { Some(*it) } else { None });
            calls.next().is_some_and(|it| self.program.method_name(it) == "java.util.concurrent.CompletableFuture.join")
                && calls.next().is_none()
        };
        class.is_synthetic
            && class.fields.is_empty()
            && class.methods.iter().all(|&it| self.program.linked_code(it).is_some_and(|code| joins(code)))
    }
}
