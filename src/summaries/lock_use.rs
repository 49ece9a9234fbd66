//! The nodes for which it does not matter which locks their caller holds, so that one summary serves all callers.

use crate::dense::{Components, IdSet};
use crate::heap::{Ownership, Paths};
use crate::ir::Op;
use crate::points_to::{Node, NodeId, PointsTo};
use crate::program::{Hint, Intrinsic, Link, Program};

/// Neither they nor their callees synchronize, or touch anything that threads share and may change.
pub fn indifferent_to_locks(
    program: &Program,
    graph: &PointsTo,
    (paths, ownership): (&Paths, &Ownership),
    components: &Components<NodeId>,
) -> IdSet<NodeId> {
    let is_indifferent = |node: NodeId| {
        let data = &graph.nodes[node];
        !program[data.method].is_synchronized()
            && data.instrs().all(|(instr, each, link)| match (data.heap_op(instr), link) {
                (Some(op), _) => {
                    let is_constant = |it| {
                        op.stored.is_none() && paths.is_stable(it) && (program[it].is_final() || op.base.is_none())
                    };
                    op.slot.field().is_some_and(|it| program[it].is_quiet || is_constant(it))
                        || op.base.is_some_and(|base| !graph.objects_of(node, base).intersects(&ownership.escaping))
                }
                (_, Link::Method(callee)) => program[callee].intrinsic.is_none_or(only_computes),
                _ => !matches!(each.op, Op::MonitorEnter(_)),
            })
    };
    let mut found = IdSet::default();
    for members in components.iter() {
        let mut callees = members.iter().flat_map(|&node| graph.nodes[node].callees());
        let is_known = |callee| {
            found.contains(callee) || members.contains(&callee) || program[graph.nodes[callee].method].is_initializer()
        };
        if members.iter().all(|&node| is_indifferent(node)) && callees.all(is_known) {
            found.extend(members.iter().copied());
        }
    }
    found
}

fn only_computes(intrinsic: Intrinsic) -> bool {
    use Intrinsic::*;
    matches!(
        intrinsic,
        AnyBoolean
            | AnyInt
            | AnyLong
            | AnyFloat
            | AnyDouble
            | AnyIntBetween
            | AnyString
            | Unreachable
            | Assume
            | Filled
            | Reflect(_)
            | Blocking(Hint::HoldMonitor | Hint::HoldStripe | Hint::ElementAdded | Hint::RoomMade)
    )
}

/// Whether the call may release a lock other than a monitor, itself or through a few wrappers.
pub fn may_release(program: &Program, graph: &PointsTo, node: &Node, instr: u32) -> bool {
    const MOST_CALLS: usize = 3;
    const MOST_CALLEES: usize = 12;
    let unlocks = |link: &Link| matches!(*link, Link::Method(it) if program[it].intrinsic == Some(Intrinsic::Unlock));
    let wrappers = |level: &Vec<NodeId>| {
        let nodes = level.iter().map(|&it| &graph.nodes[it]).filter(|it| it.calls.len() <= MOST_CALLEES);
        Some(nodes.flat_map(Node::callees).collect())
    };
    let mut levels = std::iter::successors(Some(node.callees_at(instr).collect()), wrappers).take(MOST_CALLS);
    levels.any(|level| level.iter().any(|&it| graph.nodes[it].code.links.iter().any(unlocks)))
}
