//! One run of the interpreter over one context: a fixpoint over the method's blocks, in reverse postorder.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::contexts::{ContextId, Entry, Outcome, Outcomes};
use super::engine::Engine;
use super::layout::Layout;
use super::memory::QueryId;
use super::relations::Packs;
use super::state::State;
use super::sync::SyncId;
use super::value::{Reference, Value, Widening};
use crate::alias::{Aliases, Fault, Group, Node, NodeId, Path, Root, SetId, Site};
use crate::ir::{BlockId, Body, Definition, Edge, Kind, Var};
use crate::order::{History, HistoryId, Hold, Marks};
use crate::program::{Method, Program};

/// The states that one state becomes.
pub type States = SmallVec<[State; 1]>;

#[derive(Default)]
struct BlockEntry {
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

pub struct Frame<'f, 'a> {
    pub engine: &'f mut Engine<'a>,
    pub program: &'a Program,
    pub aliases: &'a Aliases,
    pub context: ContextId,
    pub node_id: NodeId,
    pub node: &'a Node,
    pub body: &'a Body,
    pub method: &'a Method,
    pub layout: &'f Layout,
    pub groups: &'a [Group],
    pub entry: Entry,
    pub block: BlockId,
    /// The instruction being interpreted; one past the block's last for its exit.
    pub instr: u32,
    /// What is held under each partition key.
    pub holds: FxHashMap<SyncId, Rc<[Hold]>>,
    /// In the last pass: for each read that may race, its query and its value if no other thread interfered.
    pub racy_loads: FxHashMap<Var, (QueryId, Value)>,
    /// Present if the method has octagons.
    pub packs: Option<Rc<Packs>>,
    /// The objects whose fields are in the octagons; no path stands for the static fields.
    pub holders: Vec<Option<Path>>,
    entries: Vec<BlockEntry>,
    pending: FixedBitSet,
    outcomes: Outcomes,
    /// Instructions interpreted and callees entered.
    pub steps: u64,
}

impl<'f, 'a> Frame<'f, 'a> {
    pub fn new(engine: &'f mut Engine<'a>, context: ContextId, layout: &'f Layout) -> Self {
        let (program, aliases) = (engine.program, engine.aliases);
        let node_id = engine.contexts.all[context].node;
        let node = &aliases.graph.nodes[node_id];
        let body = &node.code.body;
        Self {
            entry: engine.contexts.all[context].entry.clone(),
            packs: engine.relational.as_mut().and_then(|relational| relational.packs_of(program, node)),
            holders: Vec::new(),
            engine,
            program,
            aliases,
            context,
            node_id,
            node,
            body,
            method: &program[node.method],
            layout,
            groups: aliases.groups.get(&node_id).map_or(&[], Vec::as_slice),
            block: BlockId::ENTRY,
            instr: 0,
            holds: FxHashMap::default(),
            racy_loads: FxHashMap::default(),
            entries: body.blocks.iter().map(|_| BlockEntry::default()).collect(),
            pending: FixedBitSet::with_capacity(body.blocks.len()),
            outcomes: Outcomes::new(),
            steps: 0,
        }
    }

    /// Returns how many steps it took.
    pub fn run(mut self) -> u64 {
        self.engine.has_merged_partitions = false;
        let mut state = State { registers: self.entry.args.to_vec(), ..State::default() };
        state.registers.resize(self.body.param_count, Value::Absent);
        self.enter_synchronized_method(&mut state);
        self.assume_defaults(&mut state);
        self.run_block(smallvec![state]);
        while let Some(index) = self.pending.minimum() {
            self.pending.remove(index);
            self.block = BlockId(index as u32);
            let changed = self.entries[index]
                .states
                .iter_mut()
                .filter_map(|(state, is_new)| std::mem::take(is_new).then_some(&*state));
            let states = changed.cloned().collect();
            self.run_block(states);
        }
        let kind = self.method.signature.result.map_or(Kind::Int, Kind::from);
        self.engine.summarize(self.context, &self.outcomes, &self.layout.thresholds, kind);
        if self.engine.has_merged_partitions {
            self.observe_merge();
        }
        self.steps
    }

    fn run_block(&mut self, mut states: States) {
        let size = self.layout.sizes[self.block.index()] as usize;
        states.iter_mut().for_each(|state| state.registers.resize(size, Value::Absent));
        let range = self.body[self.block].instrs.clone();
        self.steps += range.len() as u64;
        let mut next = States::new();
        for instr in range.clone() {
            self.instr = instr as u32;
            for mut state in states.drain(..) {
                self.incur_duties(&mut state);
                self.step(state, &mut next);
            }
            next.iter_mut().for_each(|state| self.settle_store(state));
            if next.len() > 1 {
                next.drain(..).for_each(|state| self.add_partition(&mut states, state));
            } else {
                states.extend(next.pop());
            }
        }
        self.instr = range.end as u32;
        states.into_iter().for_each(|state| self.leave_block(state));
    }

    pub fn add_partition(&mut self, states: &mut States, new: State) {
        match self.engine.partition_for(states.iter().map(|state| state.sync), new.sync) {
            Some(index) => _ = self.engine.absorb_state(&mut states[index], &new, |_| None),
            None => states.push(new),
        }
    }

    /// Sends a state along an edge. A handler's target gets the exception as the result of its `Catch`.
    pub fn jump(&mut self, state: &State, edge: &Edge, exception: Option<Value>) {
        let (layout, target) = (self.layout, edge.target);
        let live = self.node.code.flow.live_in(target);
        let mut registers = vec![Value::Absent; layout.sizes[target.index()] as usize];
        for &var in live {
            registers[layout.register(var)] = self.value(state, var).clone();
        }
        for (&param, &arg) in self.body[target].params.iter().zip(&edge.args) {
            registers[layout.register(param)] = self.value(state, arg).clone();
        }
        let is_exceptional = exception.is_some();
        if let Some((exception, caught)) = exception.zip(self.body.instrs_of(target).first().and_then(|it| it.result)) {
            registers[layout.register(caught)] = exception;
        }
        let (marks, facts, relations) = (state.marks.clone(), state.facts.clone(), state.relations.clone());
        let mut new = State { sync: state.sync, marks, registers, facts, relations };
        for fact in &mut new.facts {
            fact.twin = fact.twin.filter(|twin| live.binary_search(twin).is_ok());
        }
        if self.packs.is_some() && !self.relate_edge(&mut new, edge, is_exceptional) {
            return;
        }
        let is_back_edge = target <= self.block;
        if is_back_edge {
            self.forget_names_from(&mut new, target);
        }
        let entry = &mut self.entries[target.index()];
        let changed = match self.engine.partition_for(entry.states.iter().map(|it| it.0.sync), new.sync) {
            Some(index) => {
                let widens = is_back_edge && entry.back_edge_changes >= self.engine.budget.exact_rounds.min(2);
                let body = self.body;
                // Only a loop's own parameters change from turn to turn; all else is widened where it is defined.
                let widening_of = |register: Option<usize>| {
                    let param = |register| body[target].params.iter().find(|&&it| layout.register(it) == register);
                    let kind = register
                        .filter(|_| widens)
                        .map_or(widens.then_some(Kind::Int), |it| Some(body.kind(*param(it)?)));
                    kind.map(|kind| Widening { thresholds: &layout.thresholds, kind })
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
        state.facts.retain(|fact| !fact.base.as_ref().is_some_and(is_redefined));
        if state.sync != SyncId::default() {
            state.sync = self.engine.syncs.changed(state.sync, |sync| {
                for lock in sync.held.iter_mut().chain(&mut sync.released) {
                    lock.path.take_if(|path| is_redefined(path));
                }
            });
        }
    }

    pub fn throw_fault(&mut self, state: &State, fault: Fault) {
        let exception = self.engine.order.sets.single(self.aliases.graph.fault(fault));
        self.throw(state, exception);
    }

    pub fn throw(&mut self, state: &State, exceptions: SetId) {
        let mut uncaught = self.engine.rounded_exceptions(exceptions);
        for (handler, class) in self.body[self.block].handlers.iter().zip(&self.node.code.catches[self.block.index()]) {
            let all = (uncaught, SetId::default());
            let (caught, rest) = class.map_or(all, |class| self.engine.order.sets.split(self.program, uncaught, class));
            if !caught.is_empty() {
                self.jump(state, &handler.edge, Some(Value::object(Some(caught))));
            }
            uncaught = rest;
        }
        if !uncaught.is_empty() {
            let uncaught = self.engine.rounded_exceptions(uncaught);
            self.finish(state, true, Value::object(Some(uncaught)));
        }
    }

    /// Leaves the method.
    pub fn finish(&mut self, state: &State, is_throw: bool, value: Value) {
        self.publish_updates(state);
        let scheduled = self.schedule_exit(state);
        let state = scheduled.as_ref().unwrap_or(state);
        let sync = self.sync_for_callers(state, is_throw);
        if self.engine.contexts.all[self.context].is_thread_root {
            self.end_thread(state);
        }
        let outcome = Outcome { is_throw, sync, marks: state.marks.clone(), value };
        self.engine.add_outcome(&mut self.outcomes, &outcome, None);
    }

    pub fn site(&self) -> Site {
        Site { node: self.node_id, instr: self.instr }
    }

    pub fn value<'s>(&self, state: &'s State, var: Var) -> &'s Value {
        &state.registers[self.layout.register(var)]
    }

    /// Narrows a variable, and the slots that are known to hold the same. Returns whether any value is left.
    pub fn refine(&self, state: &mut State, var: Var, value: Value) -> bool {
        let is_possible = !value.is_empty();
        for fact in state.facts.iter_mut().filter(|fact| fact.twin == Some(var)) {
            fact.value = value.clone();
        }
        state.registers[self.layout.register(var)] = value;
        is_possible
    }

    /// Gives the current instruction its result, and goes on unless no value is possible.
    pub fn proceed(&self, mut state: State, value: Value, out: &mut States) {
        match self.node.instr(self.instr).result {
            Some(_) if value.is_empty() => return,
            Some(result) => state.registers[self.layout.register(result)] = value,
            None => {}
        }
        out.push(state);
    }

    pub fn objects(&self, state: &State, var: Var) -> SetId {
        self.value(state, var).reference().objects.unwrap_or_else(|| self.aliases.graph.set_of(self.node_id, var))
    }

    /// Throws where the variable is null, and returns its objects if it may be anything else.
    pub fn dereference(&mut self, state: &mut State, var: Var) -> Option<SetId> {
        let reference = self.value(state, var).reference();
        self.observe_dereference(state, var);
        if reference.may_be_null {
            self.throw_fault(state, Fault::NullPointer);
            self.refine(state, var, Value::Ref(Reference { may_be_null: false, ..reference }));
        }
        Some(self.objects(state, var)).filter(|objects| !objects.is_empty())
    }

    /// The thread's history from its start.
    pub fn history(&mut self, state: &State) -> HistoryId {
        let engine = &mut *self.engine;
        let history =
            engine.syncs.then(self.entry.standing.history, engine.syncs.all[state.sync].history, &mut engine.order);
        if engine.realtime.is_some() { self.with_held_locks(state, history) } else { history }
    }

    pub fn extend_history(&mut self, state: &mut State, next: History) {
        let engine = &mut *self.engine;
        let next = engine.order.histories.intern(next);
        let history = engine.syncs.then(engine.syncs.all[state.sync].history, next, &mut engine.order);
        state.sync = engine.syncs.changed(state.sync, |sync| sync.history = history);
    }

    /// The thread's marks at this point.
    pub fn marks(&self, state: &State) -> Marks {
        state.marks.as_ref().map_or_else(|| self.entry.marks.clone(), |change| change.applied_to(&self.entry.marks))
    }

    /// Whether the last pass is running, over code that findings are about.
    pub fn is_observed(&self) -> bool {
        self.engine.observations.is_some() && self.method.origin == crate::program::Origin::Input
    }
}
