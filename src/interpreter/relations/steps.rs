//! Carries the octagons through instructions and edges, and trades bounds between them and the ranges.

use super::arithmetic;
use super::fields;
use super::invariants;
use super::octagons::Quantity;
use super::packs::PackId;
use crate::domains::Value;
use crate::interpreter::edges::is_redefined_from;
use crate::interpreter::frame::{Frame, States};
use crate::interpreter::state::State;
use crate::interpreter::transfer;
use crate::ir::{Cmp, Edge, Kind, Op, Var};

pub(super) fn pack_of(frame: &Frame, var: Var) -> Option<PackId> {
    frame.packs.as_ref()?.of_var(var)
}

pub(super) fn shared_pack(frame: &Frame, a: Var, b: Var) -> Option<PackId> {
    pack_of(frame, a).filter(|&pack| pack_of(frame, b) == Some(pack))
}

pub fn execute_with_relations(frame: &mut Frame, mut state: State, out: &mut States) {
    let (instr, heap_op) = (frame.node.instr(frame.instr), frame.node.heap_op(frame.instr));
    let field_op = heap_op.and_then(|op| Some((op, op.slot.field()?)));
    match (&instr.op, field_op) {
        (Op::Invoke { .. }, _) => invariants::end_updates(frame, &mut state),
        (Op::MonitorEnter(_) | Op::MonitorExit(_), _) => fields::synchronize_relations(frame, &mut state),
        (_, Some((op, field))) => fields::before_field_access(frame, &mut state, op, field),
        _ => {}
    }
    if !(state.relations.is_possible() && instr.op.operands().all(|operand| tighten(frame, &mut state, operand))) {
        return;
    }
    let mut results = States::new();
    transfer::execute(frame, state, &mut results);
    for mut state in results {
        match field_op {
            Some((op, field)) => fields::after_field_access(frame, &mut state, op, field),
            None if matches!(instr.op, Op::Invoke { .. }) => fields::after_call(frame, &mut state),
            None => {}
        }
        if let Some(result) = instr.result.filter(|_| heap_op.is_none()) {
            arithmetic::relate_result(frame, &mut state, result);
        }
        if let Op::ArrayLoad { array, index, .. } | Op::ArrayStore { array, index, .. } = instr.op {
            relate_order(frame, &mut state, index, Cmp::Lt, array);
        }
        if instr.result.is_none_or(|result| tighten(frame, &mut state, result)) && state.relations.is_possible() {
            let unused = frame.packs.iter().flat_map(|packs| &packs.last_uses[frame.instr as usize]);
            state.relations.retain(|quantity| !unused.clone().any(|&var| quantity == Quantity::Var(var)));
            out.push(state);
        }
    }
}

/// Narrows a number's range and its octagon by each other. Returns whether any value is left.
fn tighten(frame: &Frame, state: &mut State, var: Var) -> bool {
    let (Some(pack), Value::Int(range)) = (pack_of(frame, var), frame.value(state, var).clone()) else { return true };
    let octagon = state.relations.edit(pack);
    octagon.assume_within(Quantity::Var(var), &range);
    let narrowed = range.meet(&octagon.bounds(Quantity::Var(var)));
    narrowed == range || frame.refine(state, var, Value::Int(narrowed))
}

/// Returns whether the comparison may be true.
pub fn relate_order(frame: &Frame, state: &mut State, lhs: Var, cmp: Cmp, rhs: Var) -> bool {
    if let Some(pack) = shared_pack(frame, lhs, rhs) {
        state.relations.edit(pack).guard(cmp, Quantity::Var(lhs), Quantity::Var(rhs));
    }
    [lhs, rhs, lhs].into_iter().all(|var| tighten(frame, state, var))
}

pub fn is_below_length(frame: &Frame, state: &State, index: Var, array: Var) -> bool {
    let octagon = shared_pack(frame, index, array).and_then(|pack| state.relations.get(pack));
    octagon.is_some_and(|it| it.difference(Quantity::Var(index), Quantity::Var(array)).max() < Some(0))
}

/// Restates the relations of a state whose registers are already the target's. Returns whether it is possible.
pub fn relate_edge(frame: &mut Frame, state: &mut State, edge: &Edge, is_exceptional: bool) -> bool {
    let (flow, target) = (&frame.node.code.flow, edge.target);
    let is_back_edge = target <= frame.block;
    // A path that has not written the group need not know its invariant, so joining with it would lose that.
    if is_back_edge || state.relations.updates.iter().any(|update| !flow.dominates(update.began, target)) {
        invariants::end_updates(frame, state);
    }
    let params = &frame.body[target].params;
    let pairs = params.iter().zip(&edge.args);
    let copies: Vec<_> = pairs.filter_map(|(&new, &old)| Some((shared_pack(frame, new, old)?, new, old))).collect();
    state.relations.reassign(&copies, |quantity| match quantity {
        Quantity::Var(var) => flow.live_in(target).binary_search(&var).is_ok(),
        Quantity::Field(holder, field) => {
            let is_renamed = |path| is_back_edge && is_redefined_from(frame.body, path, target);
            (!is_exceptional || fields::is_fixed(frame, field))
                && !frame.holders[holder.0].as_ref().is_some_and(is_renamed)
        }
    });
    params.iter().all(|&param| frame.body.kind(param) == Kind::Ref || tighten(frame, state, param))
        && state.relations.is_possible()
}
