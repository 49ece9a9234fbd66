//! One run over one context: a fixpoint over the method's blocks, in reverse postorder.

use smallvec::smallvec;

use super::frame::{Frame, States};
use super::state::State;
use super::{branches, edges, observe, state, transfer};
use crate::domains::Value;
use crate::fixpoint::{partitions, summaries};
use crate::interpreter::relations::invariants;
use crate::interpreter::sync::{locking, obligations};
use crate::ir::{BlockId, Kind};

/// Returns how many steps it took.
pub fn run(mut frame: Frame) -> u64 {
    let mut state = State { registers: Vec::with_capacity(frame.layout.most_registers), ..State::default() };
    state.registers.extend(frame.entry.args.iter().take(frame.body.param_count).cloned());
    state.registers.resize(frame.layout.sizes[0] as usize, Value::Absent);
    locking::enter_synchronized_method(&mut frame, &mut state);
    invariants::assume_defaults(&mut frame, &mut state);
    run_block(&mut frame, smallvec![state]);
    while let Some(index) = frame.pending.minimum() {
        frame.pending.remove(index);
        frame.block = BlockId(index as u32);
        let states = edges::take_arrivals(&mut frame);
        run_block(&mut frame, states);
    }
    let kind = frame.method.signature.result.map_or(Kind::Int, Kind::from);
    summaries::summarize(
        frame.engine,
        frame.context,
        &frame.outcomes,
        frame.layout.thresholds(frame.engine.budget),
        kind,
    );
    observe::calls(&mut frame);
    if frame.engine.has_merged_partitions {
        observe::merge(&mut frame);
    }
    frame.steps
}

fn run_block(frame: &mut Frame, mut states: States) {
    let range = frame.body[frame.block].instrs.clone();
    frame.steps += range.len() as u64;
    let mut next = States::new();
    if states.is_empty() {
        return;
    }
    for instr in range.clone() {
        frame.instr = instr as u32;
        for mut state in states.drain(..) {
            obligations::incur_obligations(frame, &mut state);
            transfer::step(frame, state, &mut next);
        }
        next.iter_mut().for_each(|state| obligations::settle_store(frame, state));
        if next.len() > 1 {
            next.drain(..).for_each(|state| add_partition(frame, &mut states, state));
        } else {
            states.extend(next.pop());
        }
        if states.is_empty() {
            return observe::progress(frame, range.start..instr, true);
        }
    }
    observe::progress(frame, range.clone(), false);
    frame.instr = range.end as u32;
    states.into_iter().for_each(|state| branches::leave_block(frame, state));
}

pub fn add_partition(frame: &mut Frame, states: &mut States, new: State) {
    match partitions::partition_for(frame.engine, states.iter().map(|state| state.sync), new.sync, true) {
        Some(index) => _ = state::absorb_state(frame.engine, &mut states[index], &new, |_| None),
        None => states.push(new),
    }
}
