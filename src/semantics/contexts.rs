//! The contexts in which methods are interpreted, and their summaries.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::engine::Engine;
use super::state::{MarkChange, join_marks};
use super::sync::SyncId;
use super::value::{Value, Widening};
use crate::alias::{NodeId, Root, THIS, ThreadId};
use crate::dense::{Table, dense_id};
use crate::ir::Kind;
use crate::order::{HistoryId, HoldsId, Marks, Mode, Standing};

dense_id!(
    /// A node, run by one thread, with similar locks and history. The default id is the program's entry.
    ContextId
);

/// What all callers of a context have in common.
#[derive(Clone, Debug)]
pub struct Entry {
    pub standing: Standing,
    pub marks: Marks,
    pub args: SmallVec<[Value; 3]>,
}

/// One way in which a call may end.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub is_throw: bool,
    pub sync: SyncId,
    pub marks: MarkChange,
    /// The result or the exception.
    pub value: Value,
}

pub type Outcomes = SmallVec<[Outcome; 2]>;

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
    pub outcomes: Outcomes,
    /// The contexts that have used the outcomes since they last changed, perhaps more than once.
    callers: Vec<ContextId>,
    /// Its end is its thread's.
    pub is_thread_root: bool,
    key: Key,
    entry_changes: u32,
    outcome_changes: u32,
}

impl Context {
    pub fn thread(&self) -> ThreadId {
        self.entry.standing.thread
    }

    pub(super) fn add_caller(&mut self, caller: ContextId) {
        if self.callers.len() == self.callers.capacity() && self.callers.len() >= 16 {
            self.callers.sort_unstable();
            self.callers.dedup();
            self.callers.reserve(self.callers.len());
        }
        if self.callers.last() != Some(&caller) {
            self.callers.push(caller);
        }
    }

    /// Whether it stands for callers with different locks or histories.
    pub fn is_rough(&self) -> bool {
        matches!(self.key, Key::Rough { .. })
    }
}

#[derive(Default)]
pub struct Contexts {
    pub all: Table<ContextId, Context>,
    by_node: FxHashMap<(NodeId, ThreadId), SmallVec<[ContextId; 2]>>,
}

impl Engine<'_> {
    /// Finds or makes the context for a call, and schedules it if the call brings anything new.
    pub(super) fn enter(&mut self, node: NodeId, entry: Entry) -> ContextId {
        let Standing { thread, history, holds } = entry.standing;
        let is_model = !self.program[self.aliases.graph.nodes[node].method].origin.is_user();
        let budget = if is_model { self.budget.model_contexts } else { self.budget.contexts };
        let known = self.contexts.by_node.entry((node, thread)).or_default();
        let find = |key| known.iter().copied().find(|&id| self.contexts.all[id].key == key);
        let mut key = Key::Exact(history, holds);
        if known.len() >= budget && find(key).is_none() {
            let holds = &self.order.holds[holds];
            let is_fresh = holds.claim_on(Root::Var(THIS), Mode::is_fresh).is_some();
            let splits = self.budget.splits_roughly;
            let has_history = splits && thread == ThreadId::default() && history != HistoryId::default();
            key = Key::Rough { has_history, has_lock: (splits || is_model) && holds.has_lock(), is_fresh };
        }
        if let Some(id) = find(key) {
            if self.widen_entry(id, &entry) {
                self.schedule(id);
            }
            return id;
        }
        let (outcomes, callers) = Default::default();
        let context = Context {
            node,
            entry,
            outcomes,
            callers,
            is_thread_root: false,
            key,
            entry_changes: 0,
            outcome_changes: 0,
        };
        let id = self.contexts.all.push(context);
        known.push(id);
        self.schedule(id);
        id
    }

    fn widen_entry(&mut self, id: ContextId, new: &Entry) -> bool {
        let old = self.contexts.all[id].entry.standing;
        let standing = self.either_standing(old, new.standing);
        let context = &mut self.contexts.all[id];
        context.entry.standing = standing;
        let mut changed = context.entry.marks.add_all(&new.marks) | (standing != old);
        let kinds = &self.aliases.graph.nodes[context.node].code.body.kinds;
        let is_late = context.entry_changes >= self.budget.exact_rounds;
        let mut grew = false;
        for ((value, other), &kind) in context.entry.args.iter_mut().zip(&new.args).zip(kinds) {
            let widening = is_late.then_some(Widening { thresholds: &[-1, 0, 1], kind });
            grew |= value != other && value.absorb(other, widening, &mut self.order.sets, self.budget.objects);
        }
        context.entry_changes += u32::from(grew);
        changed |= grew;
        changed
    }

    /// What is true of a thread at both points.
    pub(super) fn either_standing(&mut self, a: Standing, b: Standing) -> Standing {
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

    /// Adds to a context's summary, and has its callers look again if that says anything new.
    pub(super) fn summarize(&mut self, id: ContextId, found: &Outcomes, thresholds: &[i64], kind: Kind) {
        let mut outcomes = std::mem::take(&mut self.contexts.all[id].outcomes);
        let is_late = self.contexts.all[id].outcome_changes > self.budget.exact_rounds;
        let widening = is_late.then_some(Widening { thresholds, kind });
        let changed = found.iter().fold(false, |changed, new| self.add_outcome(&mut outcomes, new, widening) | changed);
        self.contexts.all[id].outcomes = outcomes;
        if changed {
            self.contexts.all[id].outcome_changes += 1;
            std::mem::take(&mut self.contexts.all[id].callers).into_iter().for_each(|caller| self.schedule(caller));
        }
    }

    /// Returns whether the outcomes changed.
    pub(super) fn add_outcome(&mut self, outcomes: &mut Outcomes, new: &Outcome, widening: Option<Widening>) -> bool {
        // Returns come before throws, and each has the whole budget of partitions.
        let returns = outcomes.partition_point(|outcome| !outcome.is_throw);
        let range = if new.is_throw { returns..outcomes.len() } else { 0..returns };
        let Some(index) = self.partition_for(outcomes[range.clone()].iter().map(|it| it.sync), new.sync) else {
            outcomes.insert(range.end, new.clone());
            return true;
        };
        let old = &mut outcomes[range.start + index];
        let sync = self.syncs.or(old.sync, new.sync, &mut self.order);
        let changed = (std::mem::replace(&mut old.sync, sync) != sync) | join_marks(&mut old.marks, &new.marks);
        if new.is_throw {
            let (known, thrown) = (self.exceptions_in(&old.value), self.exceptions_in(&new.value));
            let all = self.order.sets.union(known, thrown);
            old.value = Value::object(Some(self.rounded_exceptions(all)));
            return changed || all != known;
        }
        self.absorb(&mut old.value, &new.value, widening) || changed
    }
}
