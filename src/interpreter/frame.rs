//! One run of the interpreter over one context: a fixpoint over the method's blocks, in reverse postorder.

use std::rc::Rc;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::edges::BlockEntry;
use super::layout::Layout;
use super::relations::Packs;
use super::state::State;
use super::sync::SyncId;
use super::value::Value;
use crate::fixpoint::{CallEdge, ContextId, Engine, Entry, Outcomes, QueryId};
use crate::happens_before::{Change, History, HistoryId, Permission, ReachingWrite, ReachingWrites};
use crate::heap::Path;
use crate::ir::{BlockId, Body, Kind, Var};
use crate::points_to::{Node, NodeId, SetId, Site};
use crate::program::{Method, Program};
use crate::summaries::Aliases;
use crate::threads::Group;

/// The states that one state becomes.
pub type States = SmallVec<[State; 1]>;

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
    pub permissions: FxHashMap<SyncId, Rc<[Permission]>>,
    /// In the last pass: for each read that may race, its query and its value if no other thread interfered.
    pub racy_loads: FxHashMap<Var, (QueryId, Value)>,
    /// Present if the method has octagons.
    pub packs: Option<Rc<Packs>>,
    /// The objects whose fields are in the octagons; no path stands for the static fields.
    pub holders: Vec<Option<Path>>,
    /// The reads of longs that may be more than a count.
    pub large_reads: FxHashSet<Var>,
    /// In the last pass: the calls so far.
    pub calls: Vec<CallEdge>,
    pub entries: Vec<BlockEntry>,
    pub pending: FixedBitSet,
    pub outcomes: Outcomes,
    /// The key and the exceptions of the latest throw that was not caught.
    pub last_escape: Option<(SyncId, SetId)>,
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
            permissions: FxHashMap::default(),
            racy_loads: FxHashMap::default(),
            entries: body.blocks.iter().map(|_| BlockEntry::default()).collect(),
            pending: FixedBitSet::with_capacity(body.blocks.len()),
            outcomes: Outcomes::new(),
            large_reads: FxHashSet::default(),
            last_escape: None,
            calls: Vec::new(),
            steps: 0,
        }
    }

    /// Returns how many steps it took.
    pub fn run(mut self) -> u64 {
        let mut state = State { registers: Vec::with_capacity(self.layout.most_registers), ..State::default() };
        state.registers.extend(self.entry.args.iter().take(self.body.param_count).cloned());
        state.registers.resize(self.layout.sizes[0] as usize, Value::Absent);
        self.enter_synchronized_method(&mut state);
        self.assume_defaults(&mut state);
        self.run_block(smallvec![state]);
        while let Some(index) = self.pending.minimum() {
            self.pending.remove(index);
            self.block = BlockId(index as u32);
            let states = self.take_arrivals();
            self.run_block(states);
        }
        let kind = self.method.signature.result.map_or(Kind::Int, Kind::from);
        self.engine.summarize(self.context, &self.outcomes, self.layout.thresholds(self.engine.budget), kind);
        self.observe_calls();
        if self.engine.has_merged_partitions {
            self.observe_merge();
        }
        self.steps
    }

    fn run_block(&mut self, mut states: States) {
        let range = self.body[self.block].instrs.clone();
        self.steps += range.len() as u64;
        let mut next = States::new();
        if states.is_empty() {
            return;
        }
        for instr in range.clone() {
            self.instr = instr as u32;
            for mut state in states.drain(..) {
                self.incur_obligations(&mut state);
                self.step(state, &mut next);
            }
            next.iter_mut().for_each(|state| self.settle_store(state));
            if next.len() > 1 {
                next.drain(..).for_each(|state| self.add_partition(&mut states, state));
            } else {
                states.extend(next.pop());
            }
            if states.is_empty() {
                return self.observe_progress(range.start..instr, true);
            }
        }
        self.observe_progress(range.clone(), false);
        self.instr = range.end as u32;
        states.into_iter().for_each(|state| self.leave_block(state));
    }

    pub fn add_partition(&mut self, states: &mut States, new: State) {
        match self.engine.partition_for(states.iter().map(|state| state.sync), new.sync) {
            Some(index) => _ = self.engine.absorb_state(&mut states[index], &new, |_| None),
            None => states.push(new),
        }
    }

    pub fn site(&self) -> Site {
        Site { node: self.node_id, instr: self.instr }
    }

    /// The thread's history from its start.
    pub fn history(&mut self, state: &State) -> HistoryId {
        let strays = self.strays(state).map(|it| self.engine.order.histories.intern(it)).unwrap_or_default();
        let engine = &mut *self.engine;
        let own = engine.syncs.then(engine.syncs.all[state.sync].history, strays, &mut engine.order);
        let history = engine.syncs.then(self.entry.sync_context.history, own, &mut engine.order);
        if engine.realtime.is_some() { self.with_held_locks(state, history) } else { history }
    }

    pub fn extend_history(&mut self, state: &mut State, next: History) {
        let engine = &mut *self.engine;
        let next = engine.order.histories.intern(next);
        let history = engine.syncs.then(engine.syncs.all[state.sync].history, next, &mut engine.order);
        state.sync = engine.syncs.changed(state.sync, |sync| sync.history = history);
    }

    /// The reaching writes that the thread may have at this point.
    pub fn reaching_writes(&self, state: &State) -> ReachingWrites {
        self.tracked_writes(state).unwrap_or_else(|| self.engine.all_writes.clone())
    }

    /// Only a refined node follows reaching writes.
    pub fn tracked_writes(&self, state: &State) -> Option<ReachingWrites> {
        let changed = |change: &Arc<Change<ReachingWrite>>| change.applied_to(&self.entry.reaching_writes);
        self.engine
            .budget
            .is_refined
            .then(|| state.reaching_writes.as_ref().map_or_else(|| self.entry.reaching_writes.clone(), changed))
    }

    /// Whether the last pass is running, over code that findings are about.
    pub fn is_observed(&self) -> bool {
        self.engine.observations.is_some() && self.method.origin == crate::program::Origin::Input
    }
}
