//! How states get from block to block, into handlers, and out of the method.

use smallvec::SmallVec;

use super::frame::{Frame, States};
use super::state::State;
use super::sync::SyncId;
use super::value::{Value, Widening};
use crate::fixpoint::Outcome;
use crate::heap::{Path, Root};
use crate::ir::{BlockId, Body, Definition, Edge, Kind};
use crate::points_to::{Fault, SetId};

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

impl Frame<'_, '_> {
    /// The states that have come to the current block since it last ran. Only a loop's head needs to keep them.
    pub fn take_arrivals(&mut self) -> States {
        let states = &mut self.entries[self.block.index()].states;
        if !self.layout.is_revisited(self.block) {
            return states.drain(..).map(|(state, _)| state).collect();
        }
        states.iter_mut().filter_map(|(state, is_new)| std::mem::take(is_new).then(|| state.clone())).collect()
    }

    /// Sends a state along an edge. A handler's target gets the exception as the result of its `Catch`.
    pub fn jump(&mut self, mut state: State, edge: &Edge, exception: Option<Value>) {
        let (layout, target) = (self.layout, edge.target);
        let args: SmallVec<[Value; 4]> = edge.args.iter().map(|&arg| self.value(&state, arg).clone()).collect();
        state.registers.resize(layout.sizes[target.index()] as usize, Value::Absent);
        if self.node.code.flow.predecessors(target).len() > 1 {
            layout.dead_registers(target).for_each(|register| state.registers[register] = Value::Absent);
            let live = self.node.code.flow.live_in(target);
            state.loads.iter_mut().for_each(|load| _ = load.twin.take_if(|twin| live.binary_search(twin).is_err()));
        }
        for (&param, value) in self.body[target].params.iter().zip(args) {
            state.registers[layout.register(param)] = value;
        }
        let is_exceptional = exception.is_some();
        if let Some((exception, caught)) = exception.zip(self.body.instrs_of(target).first().and_then(|it| it.result)) {
            state.registers[layout.register(caught)] = exception;
        }
        if self.packs.is_some() && !self.relate_edge(&mut state, edge, is_exceptional) {
            return;
        }
        if target <= self.block {
            self.forget_names_from(&mut state, target);
        }
        self.arrive(state, target);
    }

    fn arrive(&mut self, new: State, target: BlockId) {
        let (layout, body, is_back_edge) = (self.layout, self.body, target <= self.block);
        let entry = &mut self.entries[target.index()];
        let changed = match self.engine.partition_for(entry.states.iter().map(|it| it.0.sync), new.sync) {
            Some(index) => {
                let widens = is_back_edge && entry.back_edge_changes >= self.engine.budget.exact_rounds.min(2);
                let thresholds = layout.thresholds(self.engine.budget);
                // Only a loop's own parameters change from turn to turn; all else is widened where it is defined.
                let widening_of = |register: Option<usize>| {
                    let param = |register| body[target].params.iter().find(|&&it| layout.register(it) == register);
                    let kind = register
                        .filter(|_| widens)
                        .map_or(widens.then_some(Kind::Int), |it| Some(body.kind(*param(it)?)));
                    kind.map(|kind| Widening { thresholds, kind })
                };
                let (state, is_new) = &mut entry.states[index];
                let changed = self.engine.absorb_state(state, &new, widening_of);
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
            self.pending.insert(target.index());
        }
    }

    /// The variables of a loop get new values in its next turn, so no path may start from them.
    fn forget_names_from(&mut self, state: &mut State, head: BlockId) {
        let is_redefined = |path: &Path| is_redefined_from(self.body, path, head);
        state.loads.retain(|load| !load.base.as_ref().is_some_and(is_redefined));
        state.joined.take_if(|&mut handle| is_redefined(&Path::of(handle)));
        if state.sync != SyncId::default() {
            state.sync = self.engine.syncs.changed(state.sync, |sync| {
                for lock in sync.held.iter_mut().chain(&mut sync.released) {
                    lock.path.take_if(|path| is_redefined(path));
                }
            });
        }
    }

    pub fn throw_fault(&mut self, state: &State, fault: Fault) {
        self.throw(state, self.engine.faults[fault as usize]);
    }

    pub fn throw(&mut self, state: &State, exceptions: SetId) {
        let mut uncaught = self.engine.rounded_exceptions(exceptions);
        for (index, handler) in self.body[self.block].handlers.iter().enumerate() {
            let class = self.node.code.catches[self.block.index()][index];
            let all = (uncaught, SetId::default());
            let (caught, rest) = class.map_or(all, |class| self.engine.order.sets.split(self.program, uncaught, class));
            if !caught.is_empty() {
                self.jump(state.clone(), &handler.edge, Some(Value::object(Some(caught))));
            }
            uncaught = rest;
        }
        // Most instructions may throw, and most throws leave the method just as the one before.
        let is_plain = state.reaching_writes.is_none() && self.packs.is_none() && self.engine.realtime.is_none();
        let is_repeated = is_plain && self.last_escape.replace((state.sync, uncaught)) == Some((state.sync, uncaught));
        if !uncaught.is_empty() && !is_repeated {
            let uncaught = self.engine.rounded_exceptions(uncaught);
            self.finish(state, true, Value::object(Some(uncaught)));
        }
    }

    /// Leaves the method.
    pub fn finish(&mut self, state: &State, is_throw: bool, value: Value) {
        let strayed = self.strays(state).map(|strays| {
            let mut state = state.clone();
            self.extend_history(&mut state, strays);
            state
        });
        let state = strayed.as_ref().unwrap_or(state);
        self.publish_updates(state);
        let scheduled = self.schedule_exit(state);
        let state = scheduled.as_ref().unwrap_or(state);
        let sync = self.sync_for_callers(state, is_throw);
        if self.engine.contexts.all[self.context].is_thread_root {
            self.end_thread(state);
        }
        let outcome = Outcome {
            is_throw,
            sync,
            reaching_writes: state.reaching_writes.clone(),
            written: if is_throw { 0 } else { state.written },
            value,
        };
        self.engine.add_outcome(&mut self.outcomes, &outcome, None);
    }
}
