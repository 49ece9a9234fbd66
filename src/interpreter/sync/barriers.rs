//! Counts a thread's rounds at each barrier, for the [argument](crate::happens_before::arguments::barriers) that
//! orders them.

use crate::domains::{Congruence, History, Rounds};
use crate::happens_before::arguments::barriers;
use crate::interpreter::frame::Frame;
use crate::interpreter::state::State;
use crate::ir::Var;

pub fn arrive(frame: &mut Frame, state: &State, barrier: Var, parties: Var) {
    let (objects, thread) = (frame.objects(state, barrier), frame.thread());
    let parties = frame.value(state, parties).ints().min().unwrap_or(0);
    barriers::record_arrival(&mut frame.engine.order, objects, thread, parties);
}

pub fn advance(frame: &mut Frame, state: &mut State, barrier: Var, steps: Var) {
    let (objects, thread) = (frame.objects(state, barrier), frame.thread());
    let order = &mut frame.engine.order;
    barriers::record_advance(order, objects, thread);
    let is_sure = order.sole(objects).is_some();
    let steps = frame.value(state, steps).ints().as_constant().filter(|_| is_sure);
    let rounds =
        Rounds::of(frame.engine.order.sets[objects].iter(), steps.map_or(Congruence::ANY, Congruence::exactly));
    state.forget_shared();
    frame.extend_history(state, History { rounds, ..History::default() });
}
