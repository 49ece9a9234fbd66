//! How the result of an instruction relates to its operands.
//!
//! An octagon holds mathematical integers, so a sum that may wrap is related to nothing.

use super::octagons::Quantity;
use super::steps;
use crate::domains::Term::{Minus, Plus};
use crate::domains::{IntSet, Lattice, Octagon, Term, width_of};
use crate::interpreter::frame::Frame;
use crate::interpreter::state::State;
use crate::ir::{BinaryOp, Cmp, Kind, Op, Var};
use crate::program::{Link, Program};

pub fn is_related(op: BinaryOp) -> bool {
    !matches!(op, BinaryOp::Mul | BinaryOp::Shl | BinaryOp::Or | BinaryOp::Xor)
}

/// For a call of `Math.min` or `Math.max`, how the result compares with each argument.
pub fn extremum(program: &Program, link: Link) -> Option<Cmp> {
    let Link::Method(method) = link else { return None };
    match (program[program[method].class].name.as_str(), program[method].name.as_str()) {
        ("java/lang/Math", "min") => Some(Cmp::Le),
        ("java/lang/Math", "max") => Some(Cmp::Ge),
        _ => None,
    }
}

/// Keeps the states in which `a + b` lies between the ends of `range`.
fn assume_sum_within(octagon: &mut Octagon<Quantity>, a: Quantity, b: Term<Quantity>, range: &IntSet) {
    let Some((lo, hi)) = range.bounds() else { return };
    let negated = match b {
        Plus(b) => Minus(b),
        Minus(b) => Plus(b),
    };
    octagon.assume_sum(Plus(a), b, hi);
    octagon.assume_sum(Minus(a), negated, lo.saturating_neg());
}

pub(super) fn relate_result(frame: &Frame, state: &mut State, result: Var) {
    if steps::pack_of(frame, result).is_none() {
        return;
    }
    match &frame.node.instr(frame.instr).op {
        &Op::CheckCast { value, .. } | &Op::ArrayLength(value) => copy(frame, state, result, value),
        &Op::NewArray { length, .. } => {
            copy(frame, state, result, length);
            if let Some(pack) = steps::pack_of(frame, result) {
                let lengths = frame.value(state, length).ints();
                state.relations.edit(pack).assume_within(Quantity::Var(result), &lengths);
            }
        }
        &Op::Convert { value, to } if matches!(frame.body.kind(value), Kind::Int | Kind::Long) => {
            let range = frame.value(state, value).ints();
            if range.meet(&IntSet::of_type(to)) == range {
                copy(frame, state, result, value);
            }
        }
        &Op::Binary { op: op @ (BinaryOp::Add | BinaryOp::Sub), lhs, rhs } => sum(frame, state, result, lhs, op, rhs),
        &Op::Binary { op, lhs, rhs } => shrink(frame, state, result, lhs, op, rhs),
        Op::Invoke { args, .. } => {
            if let Some(cmp) = extremum(frame.program, frame.node.code.links[frame.instr as usize]) {
                choose(frame, state, result, cmp, [args[0], args[1]]);
            }
        }
        _ => {}
    }
}

fn copy(frame: &Frame, state: &mut State, target: Var, source: Var) {
    if let Some(pack) = steps::shared_pack(frame, target, source) {
        state.relations.edit(pack).assign(Quantity::Var(target), Plus(Quantity::Var(source)), 0);
    }
}

fn sum(frame: &Frame, state: &mut State, result: Var, lhs: Var, op: BinaryOp, rhs: Var) {
    let (left, right) = (frame.value(state, lhs).ints(), frame.value(state, rhs).ints());
    let Some(pack) = steps::pack_of(frame, result) else { return };
    if left.may_overflow(op, &right, width_of(frame.body.kind(result))) {
        return;
    }
    let [sum, a, b] = [result, lhs, rhs].map(Quantity::Var);
    let (octagon, is_addition) = (state.relations.edit(pack), op == BinaryOp::Add);
    if steps::shared_pack(frame, result, lhs).is_some() {
        match is_addition {
            true => assume_sum_within(octagon, sum, Minus(a), &right),
            false => assume_sum_within(octagon, a, Minus(sum), &right),
        }
    }
    if steps::shared_pack(frame, result, rhs).is_some() {
        assume_sum_within(octagon, sum, if is_addition { Minus(b) } else { Plus(b) }, &left);
    }
    if !is_addition && steps::shared_pack(frame, lhs, rhs).is_some() {
        let difference = octagon.difference(a, b);
        octagon.assume_within(sum, &difference);
    }
}

/// The operations whose result is bounded by an operand that is not negative.
fn shrink(frame: &Frame, state: &mut State, result: Var, lhs: Var, op: BinaryOp, rhs: Var) {
    let [left, right] = [lhs, rhs].map(|operand| frame.value(state, operand).ints().min());
    let bounds = [
        (left >= Some(0) && is_related(op), Cmp::Le, lhs),
        (right >= Some(0) && op == BinaryOp::And, Cmp::Le, rhs),
        (right >= Some(0) && op == BinaryOp::Rem, Cmp::Lt, rhs),
    ];
    for (_, cmp, bound) in bounds.into_iter().filter(|&(applies, ..)| applies) {
        if let Some(pack) = steps::shared_pack(frame, result, bound) {
            state.relations.edit(pack).guard(cmp, Quantity::Var(result), Quantity::Var(bound));
        }
    }
}

/// The result is whichever argument compares so with the other.
fn choose(frame: &Frame, state: &mut State, result: Var, cmp: Cmp, args: [Var; 2]) {
    let Some(pack) = steps::pack_of(frame, result) else { return };
    let mut either = Octagon::bottom();
    for chosen in args {
        let mut octagon = state.relations.edit(pack).clone();
        for arg in args {
            let range = frame.value(state, arg).ints();
            octagon.assume_within(Quantity::Var(arg), &range);
            octagon.guard(if arg == chosen { Cmp::Eq } else { cmp }, Quantity::Var(result), Quantity::Var(arg));
        }
        either.join_with(&octagon);
    }
    either.retain(|quantity| !matches!(quantity, Quantity::Var(var) if steps::pack_of(frame, var).is_none()));
    *state.relations.edit(pack) = either;
}
