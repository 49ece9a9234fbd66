//! Lock invariants: what holds among the fields of a group whenever no thread is updating them (Miné 2014).
//!
//! ```java
//! synchronized void put(Object item) { if (count < items.length) items[count++] = item; }    // count <= items.length
//! ```
//!
//! An *update* runs from a write of the group to the next call, synchronization or exit, where its outcome joins the
//! invariant. It holds no release, so a thread whose access is free of races never finds another one halfway through:
//! with a common lock, the invariant holds whenever that lock is free. A field that another thread may write meanwhile
//! is left out on both sides.

use smallvec::SmallVec;

use super::fields;
use super::groups::GroupId;
use super::octagons::{Quantity, Update};
use super::packs::PackId;
use crate::domains::{IntSet, Lattice, Octagon};
use crate::fixpoint::ContextSet;
use crate::happens_before::{Access, Read};
use crate::interpreter::frame::Frame;
use crate::interpreter::permissions::projection;
use crate::interpreter::state::State;
use crate::points_to::{HeapOp, SetId, Slot, THIS};
use crate::program::FieldId;

type Fields = SmallVec<[FieldId; 5]>;

pub struct Invariant {
    /// Of the objects that have been updated at least once.
    octagon: Octagon<FieldId>,
    changes: u32,
    readers: ContextSet,
}

impl Default for Invariant {
    fn default() -> Self {
        Self { octagon: Octagon::bottom(), changes: 0, readers: ContextSet::default() }
    }
}

fn all_zero<K: Copy + Ord>(quantities: impl IntoIterator<Item = K>) -> Octagon<K> {
    let mut octagon = Octagon::top();
    quantities.into_iter().for_each(|quantity| octagon.assume_within(quantity, &IntSet::constant(0)));
    octagon
}

/// A constructor or an initializer finds the fields of its class at their defaults.
pub fn assume_defaults(frame: &mut Frame, state: &mut State) {
    let is_static = frame.method.is_initializer();
    if frame.packs.is_none() || !is_static && !frame.method.is_constructor() {
        return;
    }
    let holder = fields::holder(frame, (!is_static).then_some(THIS));
    for &field in frame.program[frame.method.class].fields.iter() {
        if let Some((_, pack)) = group_of(frame, field).filter(|_| frame.program[field].is_static() == is_static) {
            state.relations.edit(pack).assume_within(Quantity::Field(holder, field), &IntSet::constant(0));
        }
    }
}

/// Before an access to a field of a group, assumes the invariant; before a write, also begins an update.
pub(super) fn open_group(frame: &mut Frame, state: &mut State, op: HeapOp, field: FieldId) {
    let Some((group, pack)) = group_of(frame, field) else { return };
    let (holder, is_write) = (fields::holder(frame, op.base), op.stored.is_some());
    // The other holder may be the same object.
    if state.relations.updates.iter().any(|update| update.group == group && update.holder != holder) {
        end_updates(frame, state);
    }
    let Some(relational) = &frame.interpreter.relational else { return };
    let invariant = &relational.invariants[group].octagon;
    if invariant.variables().is_empty() && !invariant.is_bottom() {
        return;
    }
    let mut fields = Fields::from_slice(&relational.groups.all[group]);
    // Asking about the other fields counts as reading them, so a read asks only if that is likely to be harmless.
    if !is_write && frame.aliases.paths.is_stable(field) {
        fields.retain(|other| frame.aliases.paths.is_stable(*other));
    }
    let is_updating = state.relations.updates.iter().any(|update| update.group == group);
    let is_known = fields.iter().all(|&it| state.relations.mentions(pack, Quantity::Field(holder, it)));
    let needs_invariant = !is_updating && !is_known;
    if !is_write && !needs_invariant {
        return;
    }
    let objects = match op.base {
        Some(base) => frame.objects(state, base),
        None => frame.engine.order.sets.single(frame.aliases.graph.holder_of(frame.program, field)),
    };
    let (is_undisturbed, sees_default) = probe(frame, state, op, objects, field);
    if !is_write && !is_undisturbed {
        return;
    }
    fields.retain(|other| probe(frame, state, op, objects, *other).0);
    if needs_invariant && !fields.is_empty() {
        // Only a real read can tell that the object is past its defaults.
        let known = invariant_of(frame, group, is_write || sees_default);
        let known = known.project(fields.iter().map(|&field| (Quantity::Field(holder, field), field)));
        state.relations.edit(pack).meet_with(&known);
    }
    if is_write {
        state.relations.add_update(&Update { group, holder, pack, undisturbed: fields, began: frame.block });
    }
}

pub(super) fn end_updates(frame: &mut Frame, state: &mut State) {
    publish_updates(frame, state);
    state.relations.updates.clear();
}

pub fn publish_updates(frame: &mut Frame, state: &State) {
    for Update { group, holder, pack, undisturbed, .. } in &state.relations.updates {
        let Some(relational) = &mut frame.interpreter.relational else { return };
        let fields = undisturbed.iter().map(|&field| (field, Quantity::Field(*holder, field)));
        let outcome = state.relations.get(*pack).map_or_else(Octagon::top, |octagon| octagon.project(fields));
        let invariant = &mut relational.invariants[*group];
        let has_grown = match invariant.changes > frame.engine.budget.exact_rounds {
            true => invariant.octagon.widen_with(&outcome, frame.layout.thresholds(frame.engine.budget)),
            false => invariant.octagon.join_with(&outcome),
        };
        if has_grown {
            invariant.changes += 1;
            invariant.readers.clone().iter().for_each(|reader| frame.engine.schedule(reader));
        }
    }
}

fn group_of(frame: &Frame, field: FieldId) -> Option<(GroupId, PackId)> {
    frame.interpreter.relational.as_ref()?.groups.of(field).zip(frame.packs.as_ref()?.of_field(field))
}

fn invariant_of(frame: &mut Frame, group: GroupId, includes_defaults: bool) -> Octagon<FieldId> {
    let Some(relational) = &mut frame.interpreter.relational else { return Octagon::top() };
    relational.invariants[group].readers.insert(frame.context);
    let mut octagon = relational.invariants[group].octagon.clone();
    if includes_defaults {
        octagon.join_with(&all_zero(relational.groups.all[group].iter().copied()));
    }
    octagon
}

/// Whether a read of the field here would be free of interference, and whether it might see the default.
fn probe(frame: &mut Frame, state: &State, op: HeapOp, objects: SetId, field: FieldId) -> (bool, bool) {
    let (graph, slot) = (&frame.aliases.graph, Slot::Field(field));
    if frame.engine.order.sets[objects].iter().any(|it| graph.objects[it].holds_anything(frame.program, slot)) {
        return (false, true);
    }
    let sync_context = projection::sync_context_at_access(frame, state, op.base, objects);
    let is_early = op.base.is_none() && frame.aliases.initializers.is_early(frame.site());
    let query = frame.query(state, Read { is_early, ..Read::of(Access::plain(slot, objects, sync_context)) });
    let query = &frame.engine.memory.queries[query];
    (!query.sources.iter().any(|source| source.is_concurrent), query.sees_default)
}
