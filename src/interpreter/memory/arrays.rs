//! The lengths of arrays, and the checks on indices and elements.
//!
//! A length is set at allocation and every thread agrees on it, so its accesses need no order.

use super::accesses;
use crate::dataflow::int_constant;
use crate::domains::{IntSet, Value};
use crate::fixpoint::Hazard;
use crate::interpreter::exceptions;
use crate::interpreter::frame::{Frame, States};
use crate::interpreter::observe;
use crate::interpreter::relations::steps;
use crate::interpreter::state::{AvailableLoad, Index, State};
use crate::interpreter::transfer;
use crate::ir::{BinaryOp, Cmp, Op, Var};
use crate::points_to::{Fault, SetId, Slot};
use crate::program::ClassId;

const NATURALS: IntSet = IntSet::range(0, i32::MAX as i64);

pub fn new_array(frame: &mut Frame, mut state: State, length: Var, out: &mut States) {
    let requested = frame.value(&state, length).ints();
    if requested.min().is_some_and(|least| least < 0) {
        exceptions::throw_fault(frame, &state, Fault::NegativeArraySize);
    }
    let value = Value::Int(requested.meet(&NATURALS));
    let Some(array) = frame.node.instr(frame.instr).result else { return };
    if frame.refine(&mut state, length, value.clone()) {
        accesses::write_unordered(frame, Slot::Length, frame.aliases.graph.set_of(frame.node_id, array), &value);
        frame.proceed(state, transfer::made(frame), out);
    }
}

pub fn array_length(frame: &mut Frame, mut state: State, array: Var, out: &mut States) {
    let Some(objects) = exceptions::dereference(frame, &mut state, array) else { return };
    let value = length_of(frame, &state, array, objects);
    let base = Some(frame.aliases.describe(frame.node_id, array));
    state.remember(AvailableLoad::new(
        base,
        Slot::Length,
        objects,
        value.clone(),
        frame.node.instr(frame.instr).result,
    ));
    frame.proceed(state, value, out);
}

fn length_of(frame: &mut Frame, state: &State, array: Var, objects: SetId) -> Value {
    match state.load(&Some(frame.aliases.describe(frame.node_id, array)), Slot::Length) {
        Some(load) => load.value.clone(),
        None => accesses::read_unordered(frame, Slot::Length, objects),
    }
}

/// The index of the current instruction, if it has one.
pub fn index(frame: &Frame) -> Option<Index> {
    let (Op::ArrayLoad { index, .. } | Op::ArrayStore { index, .. }) = frame.node.instr(frame.instr).op else {
        return None;
    };
    let shifted = match frame.body.defining_op(index) {
        Some(&Op::Binary { op: BinaryOp::Add, lhs, rhs }) => int_constant(frame.body, rhs).map(|it| (Some(lhs), it)),
        Some(&Op::Binary { op: BinaryOp::Sub, lhs, rhs }) => {
            int_constant(frame.body, rhs).map(|it| (Some(lhs), it.wrapping_neg()))
        }
        _ => int_constant(frame.body, index).map(|it| (None, it)),
    };
    shifted.or(Some((Some(index), 0)))
}

/// Throws where an array instruction's index is out of bounds, and returns whether it may be within them.
pub fn check_index(frame: &mut Frame, state: &mut State, objects: SetId) -> bool {
    let (Op::ArrayLoad { array, index, .. } | Op::ArrayStore { array, index, .. }) = frame.node.instr(frame.instr).op
    else {
        return true;
    };
    let Value::Int(length) = length_of(frame, state, array, objects) else { return false };
    let is_below_length = steps::is_below_length(frame, state, index, array);
    let may_fail = |index: &Value| {
        let bounds = index.ints().bounds().zip(length.min());
        bounds.is_some_and(|((lo, hi), least)| lo < 0 || hi >= least && !is_below_length)
    };
    observe::hazard(frame, state, Hazard::ArrayBounds, index, |_, index| may_fail(index));
    if !may_fail(frame.value(state, index)) {
        return true;
    }
    exceptions::throw_fault(frame, state, Fault::ArrayIndex);
    let natural = frame.value(state, index).ints().meet(&NATURALS);
    IntSet::refine(Cmp::Lt, &natural, &length).is_some_and(|(valid, _)| frame.refine(state, index, Value::Int(valid)))
}

/// Throws where one of the arrays may have an element type that the value does not fit.
pub fn check_element(frame: &mut Frame, state: &State, arrays: SetId, stored: Var) {
    let values = frame.objects(state, stored);
    let (graph, sets) = (&frame.aliases.graph, &mut frame.engine.order.sets);
    let element = |array| frame.program[graph.objects[array].class].element_class.unwrap_or(ClassId::OBJECT);
    let rejected = sets[arrays].only().map_or(values, |array| sets.split(frame.program, values, element(array)).1);
    if !rejected.is_empty() {
        exceptions::throw_fault(frame, state, Fault::ArrayStore);
    }
}
