//! Calls that have several callees.
//!
//! Those with the same callees and the same entry share one *dispatch*, which joins the callees' summaries. A caller
//! then enters no callee twice, and runs again only when the join changes, which is seldom after the first few.

use std::hash::{Hash, Hasher};

use super::budget::Budget;
use super::contexts::{ContextId, Entry};
use super::engine::Engine;
use super::summaries::Summary;
use super::{contexts, summaries};
use crate::dense::{Interner, Table, dense_id};
use crate::domains::{Permission, PermissionsId, Value, Via};
use crate::heap::ModSet;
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

/// What the invocation brings to one of its callees, unless none of its receivers goes there.
pub fn entry_of(engine: &mut Engine, callee: NodeId, receiver: Receiver, mut entry: Entry) -> Option<Entry> {
    if receiver != Receiver::None {
        let receivers = entry.args[0].reference();
        let accepted = || engine.aliases.graph.set_of(callee, THIS);
        let known = receivers.objects.filter(|&it| !engine.order.sets[it].intersects(&engine.aliases.graph.replaced));
        let passed = known.map(|known| engine.order.sets.intersection(known, accepted()));
        if passed.is_some_and(|passed| passed.is_empty()) {
            return None;
        }
        entry.args[0] = Value::Ref(receivers.with_objects(passed.filter(|_| engine.budget.objects > 0)));
        if receiver == Receiver::Other {
            entry.sync_context.permissions = permissions_outside(engine, entry.sync_context.permissions, callee);
        }
    }
    Some(entry)
}

/// `prepare` may interpret a callee, so that its summary is ready.
pub fn dispatch<'a>(
    engine: &mut Engine<'a>,
    invocation: Invocation<'a>,
    mut prepare: impl FnMut(&mut Engine<'a>, ContextId),
) -> DispatchId {
    if let Some(known) = engine.dispatches.invocations.find(&invocation) {
        return known;
    }
    engine.dispatches.invocations.intern(invocation.clone());
    let Invocation { callees, receiver, entry, is_refined } = invocation;
    let mut dispatch = Dispatch { checks: ArgumentChecks::ALL, is_refined, ..Dispatch::default() };
    let mut entries = Vec::new();
    for callee in callees.iter() {
        if let Some(entry) = entry_of(engine, callee, receiver, entry.clone()) {
            dispatch.mod_set.add(engine.aliases.mod_sets[callee]);
            dispatch.checks = dispatch.checks.or(engine.aliases.argument_checks[callee]);
            entries.push((callee, entry));
        }
    }
    // A callee may come back to this dispatch, which must exist by then.
    let id = engine.dispatches.all.push(dispatch);
    for (callee, entry) in entries {
        let context = contexts::enter(engine, callee, entry);
        prepare(engine, context);
        engine.contexts.all[context].dispatches.push(id);
        engine.dispatches.all[id].callees.push(context);
        update_dispatch(engine, id, context);
    }
    id
}

pub fn update_dispatches(engine: &mut Engine, callee: ContextId) {
    for index in 0..engine.contexts.all[callee].dispatches.len() {
        update_dispatch(engine, engine.contexts.all[callee].dispatches[index], callee);
    }
}

fn update_dispatch(engine: &mut Engine, id: DispatchId, callee: ContextId) {
    let outcomes = engine.contexts.all[callee].summary.outcomes.clone();
    let mut summary = std::mem::take(&mut engine.dispatches.all[id].summary);
    let of_frame = std::mem::take(&mut engine.has_merged_partitions);
    let budget = if engine.dispatches.all[id].is_refined { &Budget::CLONE } else { &Budget::SUMMARY };
    engine.with_budget(budget, |engine| summaries::extend_summary(engine, &mut summary, &outcomes, None));
    let dispatch = &mut engine.dispatches.all[id];
    dispatch.summary = summary;
    dispatch.has_merged_partitions |= std::mem::replace(&mut engine.has_merged_partitions, of_frame);
}

/// What is still known of owners inside a call from outside to this callee.
fn permissions_outside(engine: &mut Engine, permissions: PermissionsId, callee: NodeId) -> PermissionsId {
    let order = &mut engine.order;
    if !order.permissions[permissions].iter().any(|permission| matches!(permission.via, Via::Owner { .. })) {
        return permissions;
    }
    let receivers = engine.aliases.graph.set_of(callee, THIS);
    *engine.outside_permissions.entry((permissions, receivers)).or_insert_with(|| {
        let is_left =
            |permission: &Permission| matches!(permission.via, Via::Owner { owners, .. } if order.sets.overlap(owners, receivers));
        let kept = order.permissions[permissions].iter().filter(|permission| !is_left(permission)).cloned().collect();
        order.permissions.intern(kept)
    })
}
