//! The contexts in which methods are interpreted.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::dispatches::DispatchId;
use super::engine::Engine;
use super::summaries::Summary;
use crate::dense::{Table, dense_id};
use crate::happens_before::{HistoryId, HoldsId, Marks, Mode, Standing};
use crate::heap::Root;
use crate::interpreter::{Value, Widening};
use crate::ir::Kind;
use crate::points_to::{NodeId, THIS};
use crate::threads::ThreadId;

dense_id!(
    /// A node, run by one thread, with similar locks and history. The default id is the program's entry.
    ContextId
);

type Arguments = SmallVec<[Value; 3]>;

/// What all callers of a context have in common.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    pub standing: Standing,
    pub marks: Marks,
    pub args: Arguments,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    Exact(HistoryId, HoldsId),
    /// Past the budget, only what decides most races keeps callers apart.
    Rough {
        has_history: bool,
        has_lock: bool,
        is_fresh: bool,
    },
}

pub struct Context {
    pub node: NodeId,
    pub entry: Entry,
    pub summary: Summary,
    /// Those that it is a callee of.
    pub dispatches: Vec<DispatchId>,
    /// Its end is its thread's.
    pub is_thread_root: bool,
    is_rough: bool,
    /// How often a number among the arguments has grown.
    entry_changes: u32,
}

impl Context {
    pub fn thread(&self) -> ThreadId {
        self.entry.standing.thread
    }

    /// Whether it stands for callers with different locks or histories.
    pub fn is_rough(&self) -> bool {
        self.is_rough
    }
}

/// The contexts of one node in one thread.
type Variants = SmallVec<[(Key, ContextId); 2]>;

#[derive(Default)]
pub struct Contexts {
    pub all: Table<ContextId, Context>,
    by_arguments: FxHashMap<(NodeId, ThreadId, Arguments), ContextId>,
    by_node: FxHashMap<(NodeId, ThreadId), Variants>,
}

impl Engine<'_> {
    /// Finds or makes the context for a call, and schedules it if the call brings anything new.
    pub fn enter(&mut self, node: NodeId, entry: Entry) -> ContextId {
        let Standing { thread, history, holds } = entry.standing;
        if self.aliases.calculators.contains(node) {
            return self.enter_calculator(node, entry);
        }
        let is_model = || !self.program[self.aliases.graph.nodes[node].method].origin.is_user();
        let known = self.contexts.by_node.entry((node, thread)).or_default();
        let find = |key| known.iter().find(|it| it.0 == key).map(|it| it.1);
        let mut key = Key::Exact(history, holds);
        if known.len() >= self.budget.contexts && find(key).is_none() {
            let holds = &self.order.holds[holds];
            let is_fresh = holds.claim_on(Root::Var(THIS), Mode::is_fresh).is_some();
            let splits = self.budget.splits_roughly;
            let has_history = splits && thread == ThreadId::default() && history != HistoryId::default();
            key = Key::Rough { has_history, has_lock: holds.has_lock() && (splits || is_model()), is_fresh };
        }
        match find(key) {
            Some(id) => self.reenter(id, &entry),
            None => {
                known.push((key, self.contexts.all.next_id()));
                self.open(node, entry, matches!(key, Key::Rough { .. }))
            }
        }
    }

    /// It costs little, and so has a context for each list of arguments.
    fn enter_calculator(&mut self, node: NodeId, entry: Entry) -> ContextId {
        let (key, next) = ((node, entry.standing.thread, entry.args.clone()), self.contexts.all.next_id());
        match *self.contexts.by_arguments.entry(key).or_insert(next) {
            id if id == next => self.open(node, entry, false),
            id => self.reenter(id, &entry),
        }
    }

    fn reenter(&mut self, id: ContextId, entry: &Entry) -> ContextId {
        if self.widen_entry(id, entry) {
            self.schedule(id);
        }
        id
    }

    fn open(&mut self, node: NodeId, entry: Entry, is_rough: bool) -> ContextId {
        let context = Context {
            node,
            entry,
            summary: Summary::default(),
            dispatches: Vec::new(),
            is_thread_root: false,
            is_rough,
            entry_changes: 0,
        };
        let id = self.contexts.all.push(context);
        self.schedule(id);
        id
    }

    fn widen_entry(&mut self, id: ContextId, new: &Entry) -> bool {
        let old = self.contexts.all[id].entry.standing;
        let standing = self.either_standing(old, new.standing);
        let context = &mut self.contexts.all[id];
        context.entry.standing = standing;
        let mut changed = context.entry.marks.add_all(&new.marks) | (standing != old);
        let is_late = context.entry_changes >= self.budget.exact_rounds;
        let mut has_number_grown = false;
        let differing = context.entry.args.iter_mut().zip(&new.args).enumerate().filter(|(_, (old, new))| old != new);
        for (param, (value, other)) in differing {
            let Some(&kind) = self.aliases.graph.nodes[context.node].code.body.kinds.get(param) else { break };
            let widening = is_late.then_some(Widening { thresholds: &[-1, 0, 1], kind });
            if value.absorb(other, widening, &mut self.order.sets, self.budget.objects) {
                changed = true;
                has_number_grown |= kind != Kind::Ref;
            }
        }
        context.entry_changes += u32::from(has_number_grown);
        changed
    }

    /// What is true of a thread at both points.
    pub fn either_standing(&mut self, a: Standing, b: Standing) -> Standing {
        let history = self.syncs.either_history(a.history, b.history, &mut self.order);
        if a.holds == b.holds {
            return Standing { history, ..a };
        }
        let order = &mut self.order;
        let holds = *self.common_holds.entry((a.holds, b.holds)).or_insert_with(|| {
            let common = order.holds[a.holds].or(&order.holds[b.holds], &mut order.sets);
            order.holds.intern(common)
        });
        Standing { thread: a.thread, history, holds }
    }
}
