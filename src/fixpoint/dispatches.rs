//! Calls that have several callees.
//!
//! Those with the same callees and the same entry share one *dispatch*, which joins the callees' summaries. A caller
//! then enters no callee twice, and runs again only when the join changes, which is seldom after the first few.

use std::hash::{Hash, Hasher};

use super::budget::Budget;
use super::contexts::{ContextId, Entry};
use super::engine::Engine;
use super::summaries::Summary;
use crate::dense::{Interner, Table, dense_id};
use crate::heap::ModSet;
use crate::interpreter::Value;
use crate::points_to::{Call, NodeId, THIS};
use crate::summaries::ArgumentChecks;

dense_id!(DispatchId);

/// Compares equal wherever the call stands.
#[derive(Clone, Copy)]
pub struct Callees<'a>(pub &'a [Call]);

impl Callees<'_> {
    pub fn iter(self) -> impl Iterator<Item = NodeId> {
        self.0.iter().map(|call| call.callee)
    }
}

impl PartialEq for Callees<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0) || self.iter().eq(other.iter())
    }
}

impl Eq for Callees<'_> {}

impl Hash for Callees<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // A call may have hundreds of callees, and a few tell most lists apart.
        self.0.len().hash(state);
        self.0.iter().step_by(self.0.len() / 8 + 1).for_each(|call| call.callee.hash(state));
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Receiver {
    None,
    This,
    /// The call may come from outside an owner.
    Other,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Invocation<'a> {
    pub callees: Callees<'a>,
    pub receiver: Receiver,
    pub entry: Entry,
    /// Whether the caller is.
    pub is_refined: bool,
}

#[derive(Default)]
pub struct Dispatch {
    pub callees: Vec<ContextId>,
    pub summary: Summary,
    pub mod_set: ModSet,
    pub checks: ArgumentChecks,
    pub has_merged_partitions: bool,
    is_refined: bool,
}

#[derive(Default)]
pub struct Dispatches<'a> {
    invocations: Interner<DispatchId, Invocation<'a>>,
    pub all: Table<DispatchId, Dispatch>,
}

impl<'a> Engine<'a> {
    /// What the invocation brings to one of its callees, unless none of its receivers goes there.
    pub fn entry_of(&mut self, callee: NodeId, receiver: Receiver, mut entry: Entry) -> Option<Entry> {
        if receiver != Receiver::None {
            let receivers = entry.args[0].reference();
            let accepted = || self.aliases.graph.set_of(callee, THIS);
            let known = receivers.objects.filter(|&it| !self.order.sets[it].intersects(&self.aliases.graph.replaced));
            let passed = known.map(|known| self.order.sets.intersection(known, accepted()));
            if passed.is_some_and(|passed| passed.is_empty()) {
                return None;
            }
            entry.args[0] = Value::Ref(receivers.with_objects(passed.filter(|_| self.budget.objects > 0)));
            if receiver == Receiver::Other {
                entry.sync_context.permissions = self.permissions_outside(entry.sync_context.permissions, callee);
            }
        }
        Some(entry)
    }

    pub fn dispatch(&mut self, invocation: Invocation<'a>) -> DispatchId {
        if let Some(known) = self.dispatches.invocations.find(&invocation) {
            return known;
        }
        self.dispatches.invocations.intern(invocation.clone());
        let Invocation { callees, receiver, entry, is_refined } = invocation;
        let mut dispatch = Dispatch { checks: ArgumentChecks::ALL, is_refined, ..Dispatch::default() };
        let mut entries = Vec::new();
        for callee in callees.iter() {
            if let Some(entry) = self.entry_of(callee, receiver, entry.clone()) {
                dispatch.mod_set.add(self.aliases.mod_sets[callee]);
                dispatch.checks = dispatch.checks.or(self.aliases.argument_checks[callee]);
                entries.push((callee, entry));
            }
        }
        // A callee may come back to this dispatch, which must exist by then.
        let id = self.dispatches.all.push(dispatch);
        for (callee, entry) in entries {
            let context = self.enter(callee, entry);
            self.prepare(context);
            self.contexts.all[context].dispatches.push(id);
            self.dispatches.all[id].callees.push(context);
            self.update_dispatch(id, context);
        }
        id
    }

    pub fn update_dispatches(&mut self, callee: ContextId) {
        for index in 0..self.contexts.all[callee].dispatches.len() {
            self.update_dispatch(self.contexts.all[callee].dispatches[index], callee);
        }
    }

    fn update_dispatch(&mut self, id: DispatchId, callee: ContextId) {
        let outcomes = self.contexts.all[callee].summary.outcomes.clone();
        let mut summary = std::mem::take(&mut self.dispatches.all[id].summary);
        let of_frame = std::mem::take(&mut self.has_merged_partitions);
        let budget = if self.dispatches.all[id].is_refined { &Budget::CLONE } else { &Budget::SUMMARY };
        self.with_budget(budget, |engine| engine.extend_summary(&mut summary, &outcomes, None));
        let dispatch = &mut self.dispatches.all[id];
        dispatch.summary = summary;
        dispatch.has_merged_partitions |= std::mem::replace(&mut self.has_merged_partitions, of_frame);
    }
}
