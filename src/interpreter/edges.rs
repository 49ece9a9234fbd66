//! How states get from block to block, into handlers, and out of the method.

use smallvec::SmallVec;

use super::frame::{Frame, States};
use super::state;
use super::state::State;
use super::sync::blocking;
use crate::classfile::Type;
use crate::domains::{Value, Widening};
use crate::fixpoint::{Outcome, SyncId, partitions, summaries};
use crate::heap::{Path, Root};
use crate::interpreter::realtime::runs;
use crate::interpreter::relations::{invariants, steps};
use crate::interpreter::sync::{locking, obligations, threading};
use crate::ir::{BlockId, Body, Definition, Edge, Kind};

#[derive(Default)]
pub struct BlockEntry {
    /// Each with whether it has changed since the block last ran.
    states: SmallVec<[(State, bool); 1]>,
    back_edge_changes: u32,
}

/// Whether the path starts from a variable that the next turn of the loop with this head defines again.
pub fn is_redefined_from(body: &Body, path: &Path, head: BlockId) -> bool {
    match path.root {
        Root::Var(var) => match body.definition(var) {
            Definition::Param => false,
            Definition::BlockParam { block, .. } => block >= head,
            Definition::Instr(instr) => instr as usize >= body[head].instrs.start,
        },
        Root::Static(_) => false,
    }
}

/// The states that have come to the current block since it last ran. Only a loop's head needs to keep them.
pub fn take_arrivals(frame: &mut Frame) -> States {
    let states = &mut frame.entries[frame.block.index()].states;
    if !frame.layout.is_revisited(frame.block) {
        return states.drain(..).map(|(state, _)| state).collect();
    }
    states.iter_mut().filter_map(|(state, is_new)| std::mem::take(is_new).then(|| state.clone())).collect()
}

/// Sends a state along an edge. A handler's target gets the exception as the result of its `Catch`.
pub fn jump(frame: &mut Frame, mut state: State, edge: &Edge, exception: Option<Value>) {
    let (layout, target) = (frame.layout, edge.target);
    let args: SmallVec<[Value; 4]> = edge.args.iter().map(|&arg| frame.value(&state, arg).clone()).collect();
    state.registers.resize(layout.sizes[target.index()] as usize, Value::Absent);
    if frame.node.code.flow.predecessors(target).len() > 1 {
        layout.dead_registers(target).for_each(|register| state.registers[register] = Value::Absent);
        let live = frame.node.code.flow.live_in(target);
        state.loads.iter_mut().for_each(|load| _ = load.twin.take_if(|twin| live.binary_search(twin).is_err()));
    }
    for (&param, value) in frame.body[target].params.iter().zip(args) {
        state.registers[layout.register(param)] = value;
    }
    let is_exceptional = exception.is_some();
    if let Some((exception, caught)) = exception.zip(frame.body.instrs_of(target).first().and_then(|it| it.result)) {
        state.registers[layout.register(caught)] = exception;
    }
    if frame.packs.is_some() && !steps::relate_edge(frame, &mut state, edge, is_exceptional) {
        return;
    }
    if target <= frame.block {
        forget_names_from(frame, &mut state, target);
    }
    arrive(frame, state, target);
}

fn arrive(frame: &mut Frame, new: State, target: BlockId) {
    let (layout, body, is_back_edge) = (frame.layout, frame.body, target <= frame.block);
    let entry = &mut frame.entries[target.index()];
    let is_before_test =
        frame.node.code.flow.predecessors(target).len() == 1 || frame.method.signature.result == Some(Type::Boolean);
    let changed = match partitions::partition_for(
        frame.engine,
        entry.states.iter().map(|it| it.0.sync),
        new.sync,
        is_before_test,
    ) {
        Some(index) => {
            let widens = is_back_edge && entry.back_edge_changes >= frame.engine.budget.exact_rounds.min(2);
            let thresholds = layout.thresholds(frame.engine.budget);
            // Only a loop's own parameters change from turn to turn; all else is widened where it is defined.
            let widening_of = |register: Option<usize>| {
                let param = |register| body[target].params.iter().find(|&&it| layout.register(it) == register);
                let kind =
                    register.filter(|_| widens).map_or(widens.then_some(Kind::Int), |it| Some(body.kind(*param(it)?)));
                kind.map(|kind| Widening { thresholds, kind })
            };
            let (state, is_new) = &mut entry.states[index];
            let changed = state::absorb_state(frame.engine, state, &new, widening_of);
            *is_new |= changed;
            changed
        }
        None => {
            entry.states.push((new, true));
            true
        }
    };
    if changed {
        entry.back_edge_changes += u32::from(is_back_edge);
        frame.pending.insert(target.index());
    }
}

/// The variables of a loop get new values in its next turn, so no path may start from them.
fn forget_names_from(frame: &mut Frame, state: &mut State, head: BlockId) {
    let is_redefined = |path: &Path| is_redefined_from(frame.body, path, head);
    state.loads.retain(|load| {
        let index = load.index.and_then(|(var, _)| var).map(Path::of);
        !load.base.iter().chain(&index).any(is_redefined)
    });
    state.joined.take_if(|&mut handle| is_redefined(&Path::of(handle)));
    if state.sync != SyncId::default() {
        state.sync = frame.engine.syncs.changed(state.sync, |sync| {
            sync.conditions.retain(|it| !is_redefined(&it.path));
            for lock in sync.held.iter_mut().chain(&mut sync.released) {
                lock.path.take_if(|path| is_redefined(path));
            }
        });
    }
}

/// Leaves the method.
pub fn finish(frame: &mut Frame, state: &State, is_throw: bool, value: Value) {
    let strayed = obligations::strays(frame, state).map(|strays| {
        let mut state = state.clone();
        frame.extend_history(&mut state, strays);
        state
    });
    let state = strayed.as_ref().unwrap_or(state);
    invariants::publish_updates(frame, state);
    let scheduled = runs::schedule_exit(frame, state);
    let state = scheduled.as_ref().unwrap_or(state);
    blocking::method_end(frame, state, is_throw);
    let sync = locking::sync_for_callers(frame, state, is_throw);
    if frame.engine.contexts.all[frame.context].is_thread_root {
        threading::end_thread(frame, state);
    }
    let outcome = Outcome {
        is_throw,
        sync,
        reaching_writes: state.reaching_writes.clone(),
        written: if is_throw { 0 } else { state.written },
        value,
    };
    summaries::add_outcome(frame.engine, &mut frame.outcomes, &outcome, None);
}
