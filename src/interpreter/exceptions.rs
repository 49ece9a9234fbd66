//! How a state gets into a handler, or leaves the method with an exception.

use super::edges;
use super::frame::Frame;
use super::observe;
use super::state::State;
use crate::domains::Value;
use crate::ir::Var;
use crate::points_to::{Fault, SetId};

pub fn throw_fault(frame: &mut Frame, state: &State, fault: Fault) {
    throw(frame, state, frame.engine.faults[fault as usize]);
}

pub fn throw(frame: &mut Frame, state: &State, exceptions: SetId) {
    let mut uncaught = frame.engine.rounded_exceptions(exceptions);
    for (index, handler) in frame.body[frame.block].handlers.iter().enumerate() {
        let class = frame.node.code.catches[frame.block.index()][index];
        let all = (uncaught, SetId::default());
        let (caught, rest) = class.map_or(all, |class| frame.engine.order.sets.split(frame.program, uncaught, class));
        if !caught.is_empty() {
            edges::jump(frame, state.clone(), &handler.edge, Some(Value::object(Some(caught))));
        }
        uncaught = rest;
    }
    // Most instructions may throw, and most throws leave the method just as the one before.
    let is_plain = state.reaching_writes.is_none() && frame.packs.is_none() && frame.interpreter.realtime.is_none();
    let is_repeated = is_plain && frame.last_escape.replace((state.sync, uncaught)) == Some((state.sync, uncaught));
    if !uncaught.is_empty() && !is_repeated {
        let uncaught = frame.engine.rounded_exceptions(uncaught);
        edges::finish(frame, state, true, Value::object(Some(uncaught)));
    }
}

/// Throws where the variable is null, and returns its objects if it may be anything else.
pub fn dereference(frame: &mut Frame, state: &mut State, var: Var) -> Option<SetId> {
    let reference = frame.value(state, var).reference();
    observe::dereference(frame, state, var);
    if reference.may_be_null {
        throw_fault(frame, state, Fault::NullPointer);
        frame.refine(state, var, Value::Ref(reference.non_null()));
    }
    Some(frame.objects(state, var)).filter(|objects| !objects.is_empty())
}
