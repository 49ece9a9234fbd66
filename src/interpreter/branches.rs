//! The exits of blocks, and what taking a branch says of the values that it tests.

use super::frame::Frame;
use super::state::State;
use super::sync::{blocking, identity};
use super::{edges, exceptions, observe, transfer};
use crate::domains::{IntSet, Reference, Value, Width};
use crate::interpreter::relations::steps;
use crate::interpreter::sync::obligations;
use crate::ir::{BinaryOp, Cmp, Definition, Edge, Exit, Kind, Op, Var};
use crate::points_to::SetId;
use crate::program::Link;

pub fn leave_block(frame: &mut Frame, mut state: State) {
    match &frame.body[frame.block].exit {
        Exit::Goto(edge) => edges::jump(frame, state, edge, None),
        &Exit::If { cmp, lhs, rhs, ref then, ref otherwise } => {
            branch(frame, state.clone(), (lhs, cmp, rhs), then);
            branch(frame, state, (lhs, cmp.negated(), rhs), otherwise);
        }
        Exit::Switch { value, cases, default } => {
            let mut rest = frame.value(&state, *value).ints();
            for (key, edge) in cases.iter().map(|(key, edge)| (i64::from(*key), edge)) {
                if rest.contains(key) {
                    frame.refine(&mut state, *value, Value::int(key));
                    edges::jump(frame, state.clone(), edge, None);
                    rest = rest.without(key);
                }
            }
            if frame.refine(&mut state, *value, Value::Int(rest)) {
                edges::jump(frame, state, default, None);
            }
        }
        Exit::Return(result) => {
            let value = result.map_or(Value::Absent, |result| frame.value(&state, result).clone());
            edges::finish(frame, &state, false, value);
        }
        &Exit::Throw(exception) => {
            observe::throw(frame, exception);
            if let Some(exceptions) = exceptions::dereference(frame, &mut state, exception) {
                exceptions::throw(frame, &state, exceptions);
            }
        }
    }
}

fn branch(frame: &mut Frame, mut state: State, (lhs, cmp, rhs): (Var, Cmp, Var), edge: &Edge) {
    let is_possible = match frame.body.kind(lhs) {
        Kind::Ref => assume_identity(frame, &mut state, lhs, rhs, cmp == Cmp::Eq),
        _ => assume_order(frame, &mut state, lhs, cmp, rhs) && assume_operands(frame, &mut state, lhs),
    };
    if is_possible {
        if frame.body.kind(lhs) == Kind::Ref && cmp == Cmp::Eq {
            identity::assume_same(frame, &mut state, lhs, rhs);
        }
        blocking::branch(frame, edge.target);
        obligations::follow_sweeps(frame, &mut state, edge.target);
        edges::jump(frame, state, edge, None);
    }
}

fn assume_order(frame: &mut Frame, state: &mut State, lhs: Var, cmp: Cmp, rhs: Var) -> bool {
    let refined = IntSet::refine(cmp, &frame.value(state, lhs).ints(), &frame.value(state, rhs).ints());
    refined.is_some_and(|(left, right)| {
        frame.refine(state, lhs, Value::Int(left)) && frame.refine(state, rhs, Value::Int(right))
    }) && (frame.packs.is_none() || steps::relate_order(frame, state, lhs, cmp, rhs))
}

/// Carries what is known of the result of a sum, a comparison or a type test in this block back to its operands.
fn assume_operands(frame: &mut Frame, state: &mut State, result: Var) -> bool {
    let Definition::Instr(instr) = frame.body.definition(result) else { return true };
    if !frame.body[frame.block].instrs.contains(&(instr as usize)) {
        return true;
    }
    let known = frame.value(state, result).ints();
    match (&frame.node.instr(instr).op, frame.node.code.links[instr as usize]) {
        (&Op::Compare { lhs, rhs, .. }, _) if frame.body.kind(lhs) == Kind::Long => {
            let cmp = match [-1, 0, 1].map(|sign| known.contains(sign)) {
                [true, false, false] => Cmp::Lt,
                [true, true, false] => Cmp::Le,
                [false, true, false] => Cmp::Eq,
                [true, false, true] => Cmp::Ne,
                [false, true, true] => Cmp::Ge,
                [false, false, true] => Cmp::Gt,
                _ => return true,
            };
            assume_order(frame, state, lhs, cmp, rhs)
        }
        // Wrapping makes the opposite operation an exact inverse.
        (&Op::Binary { op: op @ (BinaryOp::Add | BinaryOp::Sub), lhs, rhs }, _)
            if frame.body.kind(lhs) == Kind::Int =>
        {
            let inverse = if op == BinaryOp::Add { BinaryOp::Sub } else { BinaryOp::Add };
            let before = IntSet::binary(&known, inverse, &frame.value(state, rhs).ints(), Width::Int);
            frame.refine(state, lhs, Value::Int(frame.value(state, lhs).ints().meet(&before)))
        }
        (&Op::InstanceOf { value, .. }, Link::Class(class)) => {
            let (passing, failing) = transfer::type_test(frame, state, value, class);
            known
                .as_constant()
                .is_none_or(|truth| frame.refine(state, value, if truth == 0 { failing } else { passing }))
        }
        _ => true,
    }
}

fn assume_identity(frame: &mut Frame, state: &mut State, lhs: Var, rhs: Var, is_same: bool) -> bool {
    let (left, right) = (frame.value(state, lhs).reference(), frame.value(state, rhs).reference());
    let (mine, theirs) = (frame.objects(state, lhs), frame.objects(state, rhs));
    let order = &frame.engine.order;
    if is_same {
        let may_be_null = left.may_be_null && right.may_be_null;
        let is_vague = |set: SetId| order.sets[set].intersects(&frame.engine.interchangeable);
        let may_meet = !mine.is_empty() && !theirs.is_empty();
        let is_cacheable = |set: SetId| order.sets[set].intersects(&frame.engine.cacheable);
        let may_be_one = is_vague(mine) || is_vague(theirs) || is_cacheable(mine) && is_cacheable(theirs);
        let may_meet = may_meet && (order.sets.overlap(mine, theirs) || may_be_one);
        let narrowed = |old: Reference| {
            Value::Ref(Reference {
                may_be_null,
                ..old.with_objects(if may_meet { old.objects } else { Some(SetId::default()) })
            })
        };
        return frame.refine(state, lhs, narrowed(left)) && frame.refine(state, rhs, narrowed(right));
    }
    let non_null = |old: Reference| Value::Ref(old.non_null());
    match (mine.is_empty(), theirs.is_empty()) {
        (true, true) => false,
        (true, false) => frame.refine(state, rhs, non_null(right)),
        (false, true) => frame.refine(state, lhs, non_null(left)),
        (false, false) => exclude(frame, state, lhs, rhs) && exclude(frame, state, rhs, lhs),
    }
}

/// The variable differs from `other`, which tells something if that is surely one particular object.
fn exclude(frame: &mut Frame, state: &mut State, var: Var, other: Var) -> bool {
    let (mine, theirs) = (frame.objects(state, var), frame.objects(state, other));
    let order = &mut frame.engine.order;
    let Some(excluded) = order.sole(theirs).filter(|&it| order.sets[mine].contains(it)) else { return true };
    let rest = order.sets.intern(order.sets[mine].iter().filter(|&it| it != excluded).collect());
    let value = Value::Ref(frame.value(state, var).reference().with_objects(Some(rest)));
    frame.value(state, other).reference().may_be_null || frame.refine(state, var, value)
}
