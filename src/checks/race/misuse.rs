//! Whether a race inside a library is its user's fault: a call changes the object, and the library has made no attempt
//! to synchronize that. A thread-safe class races too, on its caches and wherever its protocol is not proved.

use super::pairs::Witness;
use crate::entry::intent_of;
use crate::explain::Solution;
use crate::fixpoint::Point;
use crate::ir::{Definition, Exit, Op, Var};
use crate::points_to::Node;
use crate::program::ClassId;

/// How many operations may lie between a stored value and what it is computed from.
const DEEPEST_OPERAND: usize = 4;

/// Each way leads from the access of a side out to the user's call.
pub fn is_misuse(solution: &Solution, witness: &Witness, ways: [&[Point]; 2]) -> bool {
    !witness.verdict.evidence.blames_publication()
        && !witness.verdict.harm.is_slight()
        && witness.sides.iter().zip(ways).any(|(side, way)| side.event.is_write && is_mutation(solution, way))
        && !ways.into_iter().flatten().any(|&point| synchronizes(solution, point))
        && !is_meant_for_threads(solution, solution.aliases.graph.objects[witness.object].class)
}

/// Whether the library's method at this point, or its class, shows any thought of threads.
fn synchronizes(solution: &Solution, point: Point) -> bool {
    let node = solution.node(point.context);
    let method = &solution.program[node.method];
    let locks = |op: &Op| match op {
        Op::Invoke { method, .. } => method.class.starts_with("java/util/concurrent/locks/"),
        _ => matches!(op, Op::MonitorEnter(_)),
    };
    solution.is_library(node.method)
        && (method.is_synchronized()
            || node.code.body.instrs.iter().any(|instr| locks(&instr.op))
            || !method.is_static() && is_meant_for_threads(solution, method.class))
}

fn is_meant_for_threads(solution: &Solution, class: ClassId) -> bool {
    let of_library = solution.program[class].lineage.iter().find(|&&it| solution.is_library_class(it));
    of_library.is_some_and(|&it| intent_of(solution.program, it).is_some())
}

/// Whether a write changes what the object stands for. An immutable object writes too, but only to fill its caches:
/// where it has found one empty, and with nothing that the caller has brought.
fn is_mutation(solution: &Solution, way: &[Point]) -> bool {
    let (at, node) = (way[0], solution.node(way[0].context));
    let Some(op) = node.heap_op(at.instr).filter(|_| solution.is_user(at.context)) else { return true };
    let (body, first_argument) = (&node.code.body, usize::from(!solution.program[node.method].is_static()));
    let is_source = |var: Var| match body.definition(var) {
        Definition::Param => var.index() >= first_argument,
        Definition::Instr(instr) => node.heap_op(instr).is_some_and(|read| read.slot == op.slot),
        Definition::BlockParam { .. } => false,
    };
    let mut returns = body.block_ids().filter(|&it| matches!(body[it].exit, Exit::Return(_)));
    let is_called_by_user = way.len() <= 2;
    op.stored.is_some_and(|stored| derives_from(node, stored, DEEPEST_OPERAND, &is_source))
        || is_called_by_user && returns.all(|it| node.code.flow.dominates(body.block_of(at.instr as usize), it))
}

fn derives_from(node: &Node, var: Var, depth: usize, is_source: &dyn Fn(Var) -> bool) -> bool {
    let computed = node.code.body.defining_op(var).filter(|op| {
        depth > 0 && matches!(op, Op::Binary { .. } | Op::Neg(_) | Op::Convert { .. } | Op::CheckCast { .. })
    });
    is_source(var) || computed.is_some_and(|op| op.operands().any(|it| derives_from(node, it, depth - 1, is_source)))
}
