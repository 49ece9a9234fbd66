//! What the transfer functions share during one run over one context: the method, the position and the variables.

use std::rc::Rc;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Interpreter;
use super::edges::BlockEntry;
use super::layout::Layout;
use super::relations::Packs;
use super::state::State;
use crate::domains::{
    Change, History, HistoryId, Lattice, Permission, Provenance, ReachingWrite, ReachingWrites, Value,
};
use crate::fixpoint::{CallEdge, ContextId, Engine, Entry, Lock, Outcomes, QueryId, SyncId, memory};
use crate::happens_before::{Detail, Read};
use crate::heap::Path;
use crate::interpreter::realtime::runs;
use crate::interpreter::sync::obligations;
use crate::ir::{BlockId, Body, Definition, Var};
use crate::points_to::{Node, NodeId, Objects, SetId, Site, THIS};
use crate::program::{FieldMask, Method, Program};
use crate::summaries::Aliases;
use crate::threads::{Group, ThreadId};

/// The states that one state becomes.
pub type States = SmallVec<[State; 1]>;

pub struct Frame<'f, 'a> {
    pub engine: &'f mut Engine<'a>,
    pub interpreter: &'f mut Interpreter<'a>,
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
    /// In the last pass: the locks inside the JDK that this model holds from some instruction to its end.
    pub hidden_locks: Vec<Lock>,
    pub entries: Vec<BlockEntry>,
    pub pending: FixedBitSet,
    pub outcomes: Outcomes,
    /// The key and the exceptions of the latest throw that was not caught.
    pub last_escape: Option<(SyncId, SetId)>,
    /// Instructions interpreted and callees entered.
    pub steps: u64,
}

impl<'f, 'a> Frame<'f, 'a> {
    pub fn new(
        engine: &'f mut Engine<'a>,
        interpreter: &'f mut Interpreter<'a>,
        context: ContextId,
        layout: &'f Layout,
    ) -> Self {
        let (program, aliases) = (engine.program, engine.aliases);
        let node_id = engine.contexts.all[context].node;
        let node = &aliases.graph.nodes[node_id];
        let body = &node.code.body;
        Self {
            entry: engine.contexts.all[context].entry.clone(),
            packs: interpreter.relational.as_mut().and_then(|relational| relational.packs_of(program, node)),
            holders: Vec::new(),
            engine,
            interpreter,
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
            hidden_locks: Vec::new(),
            steps: 0,
        }
    }

    pub fn site(&self) -> Site {
        Site { node: self.node_id, instr: self.instr }
    }

    /// The thread's history from its start.
    pub fn history(&mut self, state: &State) -> HistoryId {
        let strays =
            obligations::strays(self, state).map(|it| self.engine.order.histories.intern(it)).unwrap_or_default();
        let engine = &mut *self.engine;
        let own = engine.syncs.then(engine.syncs.all[state.sync].history, strays, &mut engine.order);
        let history = engine.syncs.then(self.entry.sync_context.history, own, &mut engine.order);
        if self.interpreter.realtime.is_some() { runs::with_held_locks(self, state, history) } else { history }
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

    pub fn value<'s>(&self, state: &'s State, var: Var) -> &'s Value {
        &state.registers[self.layout.register(var)]
    }

    pub fn objects(&self, state: &State, var: Var) -> SetId {
        self.value(state, var).reference().objects.unwrap_or_else(|| self.aliases.graph.set_of(self.node_id, var))
    }

    /// All that the points-to analysis allows in the variable.
    pub fn objects_of(&self, var: Var) -> &'a Objects {
        self.aliases.graph.objects_of(self.node_id, var)
    }

    /// The first variable that held the same object.
    pub fn origin(&self, var: Var) -> Var {
        self.aliases.paths.origin(&self.aliases.graph, self.node_id, var)
    }

    /// Gives the current instruction its result, and goes on unless no value is possible.
    pub fn proceed(&self, mut state: State, mut value: Value, out: &mut States) {
        if let Some(result) = self.node.instr(self.instr).result {
            if value.is_empty() {
                return;
            }
            // A string that has come through a race would otherwise spoil every reference that it is joined with.
            if matches!(value, Value::Ref(it) if !it.provenance.leq(&Provenance::GIVEN))
                && self.aliases.is_given[self.aliases.graph.set_of(self.node_id, result)]
            {
                value = value.with_provenance(|it| *it = Provenance::GIVEN);
            }
            state.registers[self.layout.register(result)] = value;
        }
        out.push(state);
    }

    /// Narrows a variable, and the slots that are known to hold the same. Returns whether any value is left.
    pub fn refine(&self, state: &mut State, var: Var, value: Value) -> bool {
        let (is_possible, is_object) = (!value.is_empty(), matches!(value, Value::Ref(it) if !it.may_be_null));
        let mut filled = None;
        for load in state.loads.iter_mut().filter(|load| load.twin == Some(var)) {
            let was_nullable = std::mem::replace(&mut load.value, value.clone()).reference().may_be_null;
            if is_object && was_nullable && !load.is_racy {
                filled = load.base.as_ref().and_then(Path::as_var).zip(load.slot.field());
            }
        }
        state.registers[self.layout.register(var)] = value;
        // A field that holds an object has been written, and without a race that write stays in view.
        if let Some((holder, field)) = filled {
            self.note_written(state, holder, self.program[field].bit, 0);
        }
        is_possible
    }

    /// The `blanked` fields of the variable's object may have got their default again, and then `written` a value.
    pub fn note_written(&self, state: &mut State, var: Var, written: FieldMask, blanked: FieldMask) {
        let change = |mask: &mut FieldMask| *mask = *mask & !blanked | written;
        if var == THIS && !self.method.is_static() {
            change(&mut state.written);
        }
        if written | blanked != 0 && self.is_in_register(var) {
            self.refine(state, var, self.value(state, var).clone().with_provenance(|it| change(&mut it.written)));
        }
    }

    /// Whether the register of a variable that has been defined is still its own.
    fn is_in_register(&self, var: Var) -> bool {
        let is_local = match self.body.definition(var) {
            Definition::Param => self.block == BlockId::ENTRY,
            Definition::BlockParam { block, .. } => block == self.block,
            Definition::Instr(instr) => self.body[self.block].instrs.contains(&(instr as usize)),
        };
        is_local || self.node.code.flow.live_in(self.block).binary_search(&var).is_ok()
    }

    pub fn is_this(&self, var: Var) -> bool {
        !self.method.is_static() && self.origin(var) == THIS
    }

    pub fn thread(&self) -> ThreadId {
        self.entry.sync_context.thread
    }

    pub fn provenance(&self, state: &State, var: Var) -> Provenance {
        self.value(state, var).reference().provenance
    }

    /// Asks what the read may see with this state's reaching writes.
    pub fn query(&mut self, state: &State, mut read: Read) -> QueryId {
        let order = &self.engine.order;
        for singleton in order.singletons.among(read.access.slot.field(), &order.sets[read.access.objects]) {
            read.reaching_writes.add_all(&singleton.all);
        }
        if !read.reaching_writes.is_empty() && self.engine.budget.is_refined {
            // Only those of this location are worked out, since a thread has some for every location.
            let wanted = std::mem::take(&mut read.reaching_writes);
            read.reaching_writes = wanted.intersection(&self.entry.reaching_writes);
            if let Some(change) = &state.reaching_writes {
                read.reaching_writes.subtract(&change.removed);
                read.reaching_writes.add_all(&wanted.intersection(&change.added));
            }
        }
        read.detail = if self.engine.budget.is_refined { Detail::Events } else { Detail::Order };
        memory::query_at(self.engine, self.site(), read, self.context)
    }
}
