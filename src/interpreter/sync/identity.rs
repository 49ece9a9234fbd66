//! Finds out where a thread has compared itself with a field, for the
//! [argument](crate::happens_before::arguments::identity) that only one thread gets there.

use crate::domains::{Condition, Mode};
use crate::interpreter::frame::Frame;
use crate::interpreter::state::State;
use crate::ir::{Definition, Exit, Var};
use crate::points_to::Node;
use crate::program::{Intrinsic, Link};

/// How many calls below a comparison the current thread may be asked for.
const MOST_CALLS: usize = 2;

/// The two variables have turned out to be one object.
pub fn assume_same(frame: &mut Frame, state: &mut State, lhs: Var, rhs: Var) {
    for (current, other) in [(lhs, rhs), (rhs, lhs)] {
        if frame.method.origin.is_user() && is_current_thread(frame, frame.node, current, MOST_CALLS) {
            assume_current(frame, state, other);
        }
    }
}

/// The variable holds the current thread.
pub fn assume_current(frame: &mut Frame, state: &mut State, thread: Var) {
    let path = frame.aliases.describe(frame.node_id, thread);
    let condition = Condition { mode: Mode::CurrentThread, path, monitors: 0 };
    state.sync = frame.engine.syncs.changed(state.sync, |sync| sync.conditions.add(condition));
}

fn is_current_thread(frame: &Frame, node: &Node, var: Var, calls_left: usize) -> bool {
    let Definition::Instr(instr) = node.code.body.definition(var) else { return false };
    let Link::Method(called) = node.code.links[instr as usize] else { return false };
    let returns_it = |callee: &Node| {
        let is_other = |exit: &Exit| matches!(*exit, Exit::Return(Some(it)) if !is_current_thread(frame, callee, it, calls_left - 1));
        !callee.code.body.blocks.iter().any(|block| is_other(&block.exit))
    };
    match node.invocations_at(instr) {
        [call] if calls_left > 0 => returns_it(&frame.aliases.graph.nodes[call.callee]),
        _ => frame.program[called].intrinsic == Some(Intrinsic::Current),
    }
}
