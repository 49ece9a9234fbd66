//! Spells out `multianewarray` as loops, so that the inner arrays are visibly many.

use ustr::Ustr;

use crate::classfile::Constant;
use crate::ir::{BinaryOp, BodyBuilder, Cmp, Edge, Element, Exit, Kind, Op, Var};

/// Allocates an array of `class` with one length for each of its outer dimensions.
pub fn allocate(builder: &mut BodyBuilder, class: Ustr, lengths: &[Var]) -> Var {
    for &length in &lengths[1..] {
        throw_if_negative(builder, class, length);
    }
    allocate_nested(builder, class, lengths)
}

/// A negative inner length throws even when an outer one is zero, and the loop for it never runs.
fn throw_if_negative(builder: &mut BodyBuilder, class: Ustr, length: Var) {
    let (checked, _) = builder.new_block([]);
    let zero = builder.constant(Constant::Int(0));
    builder.leave_if(length, Cmp::Ge, zero, checked.into());
    builder.value(Kind::Ref, Op::NewArray { class, length });
    builder.exit(Exit::Goto(checked.into()));
    builder.switch_to(checked);
}

fn allocate_nested(builder: &mut BodyBuilder, class: Ustr, lengths: &[Var]) -> Var {
    let array = builder.value(Kind::Ref, Op::NewArray { class, length: lengths[0] });
    if lengths.len() == 1 {
        return array;
    }
    let (head, params) = builder.new_block([Kind::Int]);
    let (filled, _) = builder.new_block([]);
    let (index, zero) = (params[0], builder.constant(Constant::Int(0)));
    builder.exit(Exit::Goto(Edge { target: head, args: vec![zero] }));

    builder.switch_to(head);
    builder.leave_if(index, Cmp::Ge, lengths[0], filled.into());
    let value = allocate_nested(builder, class[1..].into(), &lengths[1..]);
    builder.effect(Op::ArrayStore { element: Element::Ref, array, index, value });
    let one = builder.constant(Constant::Int(1));
    let next = builder.value(Kind::Int, Op::Binary { op: BinaryOp::Add, lhs: index, rhs: one });
    builder.exit(Exit::Goto(Edge { target: head, args: vec![next] }));

    builder.switch_to(filled);
    array
}
