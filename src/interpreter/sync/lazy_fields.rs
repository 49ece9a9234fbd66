//! The fields that may say whether something is initialized, as in `if (table == null) table = load();`.
//!
//! Following every field that is tested under a lock would cost much and prove nothing more.

use rustc_hash::FxHashSet;

use crate::classfile::Constant;
use crate::ir::{BlockId, Cmp, Definition, Exit, Op};
use crate::points_to::{Node, NodeId, PointsTo, Slot};
use crate::program::{FieldId, Program};

/// Those that some method writes, itself or by a direct call, on a branch where it has found the default.
pub fn lazy_fields(program: &Program, graph: &PointsTo) -> FxHashSet<FieldId> {
    let mut seen = FxHashSet::default();
    let methods = graph.nodes.values().filter(|it| program[it.method].origin.is_user() && seen.insert(it.method));
    let mut found = FxHashSet::default();
    for node in methods {
        let (body, flow) = (&node.code.body, &node.code.flow);
        for (field, unset) in body.blocks.iter().filter_map(|block| unset_branch(graph, node, &block.exit)) {
            let writes = |node: &Node, instr| {
                node.heap_op(instr).is_some_and(|op| op.stored.is_some() && op.slot == Slot::Field(field))
            };
            let callee_writes =
                |callee: NodeId| graph.nodes[callee].instrs().any(|(instr, ..)| writes(&graph.nodes[callee], instr));
            let mut below =
                body.block_ids().filter(|&it| flow.dominates(unset, it)).flat_map(|it| body[it].instrs.clone());
            let is_lazy =
                |instr: usize| writes(node, instr as u32) || node.callees_at(instr as u32).take(1).any(callee_writes);
            if program[program[field].class].origin.is_user() && !found.contains(&field) && below.any(is_lazy) {
                found.insert(field);
            }
        }
    }
    found
}

/// The field that the exit compares with its default, and where it goes if the two are equal.
fn unset_branch(graph: &PointsTo, node: &Node, exit: &Exit) -> Option<(FieldId, BlockId)> {
    let (Exit::If { cmp, lhs, rhs, then, otherwise }, body) = (exit, &node.code.body) else { return None };
    let unset = match (cmp, body.defining_op(*rhs)?) {
        (Cmp::Eq, Op::Const(Constant::Null | Constant::Int(0))) => then.target,
        (Cmp::Ne, Op::Const(Constant::Null | Constant::Int(0))) => otherwise.target,
        _ => return None,
    };
    let Definition::Instr(instr) = body.definition(*lhs) else { return None };
    let of_getter = || {
        node.callees_at(instr)
            .next()
            .and_then(|it| graph.nodes[it].heap_ops().next().filter(|it| it.0 == 0).map(|it| it.1))
    };
    let field = node.heap_op(instr).or_else(of_getter)?.slot.field()?;
    (node.code.flow.predecessors(unset).len() == 1).then_some((field, unset))
}
