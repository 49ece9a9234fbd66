//! Fields in octagons. One stays for as long as no other thread can have written it without a race.

use super::invariants;
use super::octagons::{Holder, Quantity};
use super::steps;
use crate::domains::{IntSet, Term, Value};
use crate::fixpoint::QueryId;
use crate::heap::{ModSet, Path};
use crate::interpreter::frame::Frame;
use crate::interpreter::state::State;
use crate::ir::Var;
use crate::points_to::{HeapOp, Slot, THIS};
use crate::program::{AccessMode, FieldId, Link};

pub(super) fn holder(frame: &mut Frame, base: Option<Var>) -> Holder {
    let path = base.map(|base| frame.aliases.describe(frame.node_id, base));
    Holder(frame.holders.iter().position(|known| *known == path).unwrap_or_else(|| {
        frame.holders.push(path);
        frame.holders.len() - 1
    }))
}

pub(super) fn before_field_access(frame: &mut Frame, state: &mut State, op: HeapOp, field: FieldId) {
    if matches!(frame.node.code.links[frame.instr as usize], Link::Field(_, mode) if mode != AccessMode::Plain) {
        synchronize_relations(frame, state);
    }
    invariants::open_group(frame, state, op, field);
}

pub(super) fn after_field_access(frame: &mut Frame, state: &mut State, op: HeapOp, field: FieldId) {
    if op.stored.is_some() {
        let leads_through = |path: &Path| path.steps().any(|step| step == field);
        state.relations.retain(|quantity| match quantity {
            Quantity::Field(holder, other) => {
                other != field && !frame.holders[holder.0].as_ref().is_some_and(leads_through)
            }
            Quantity::Var(_) => true,
        });
    }
    let Some(pack) = frame.packs.as_ref().and_then(|packs| packs.of_field(field)) else { return };
    let holder = holder(frame, op.base);
    let quantity = Quantity::Field(holder, field);
    match (op.stored, frame.node.instr(frame.instr).result) {
        (Some(stored), _) if steps::pack_of(frame, stored).is_some() => {
            state.relations.edit(pack).assign(quantity, Term::Plus(Quantity::Var(stored)), 0);
        }
        (Some(constant), _) => {
            let range = match frame.value(state, constant) {
                Value::Ref(_) => IntSet::constant(0),
                number => number.ints(),
            };
            state.relations.edit(pack).assume_within(quantity, &range);
        }
        (None, Some(result)) if is_undisturbed(frame, state, holder, field, result) => {
            state.relations.edit(pack).assign(Quantity::Var(result), Term::Plus(quantity), 0);
        }
        (None, _) => state.relations.retain(|other| other != quantity),
    }
}

/// Whether an octagon, which takes a field to have one value, may equate it with the result of this read.
pub fn may_relate_read(frame: &mut Frame, query: QueryId, may_precede_construction: bool) -> bool {
    let field = frame.engine.memory.reads[query].access.slot.field();
    let related = field.filter(|&field| frame.packs.as_ref().is_some_and(|packs| packs.of_field(field).is_some()));
    related.is_none_or(|field| {
        !(may_precede_construction && is_fixed(frame, field)) && frame.engine.memory.repeats.trust(query)
    })
}

/// Whether the read that has just given this result was free of interference. Even in a race, a final field that
/// holds an array gives that array or null.
fn is_undisturbed(frame: &Frame, state: &State, holder: Holder, field: FieldId, result: Var) -> bool {
    let load = state.load(&frame.holders[holder.0], Slot::Field(field));
    load.is_some_and(|load| !load.is_racy && load.twin == Some(result))
        || is_fixed(frame, field) && frame.program[field].is_final() && frame.program[field].descriptor.starts_with('[')
}

pub(super) fn after_call(frame: &Frame, state: &mut State) {
    let mut mod_set = ModSet::default();
    frame.node.callees_at(frame.instr).for_each(|callee| mod_set.add(frame.aliases.mod_sets[callee]));
    let mut relations = std::mem::take(&mut state.relations);
    relations.retain(|quantity| {
        let Quantity::Field(holder, field) = quantity else { return true };
        is_fixed(frame, field)
            || is_under_construction(frame, holder, field) && !mod_set.may_include(Slot::Field(field))
            || state.load(&frame.holders[holder.0], Slot::Field(field)).is_some_and(|load| !load.is_racy)
    });
    state.relations = relations;
}

/// Other threads may see what this one has written, and the other way round.
pub fn synchronize_relations(frame: &mut Frame, state: &mut State) {
    invariants::end_updates(frame, state);
    state.relations.retain(|quantity| !matches!(quantity, Quantity::Field(_, field) if !is_fixed(frame, field)));
}

/// Whether the field keeps its value while this frame runs.
pub(super) fn is_fixed(frame: &Frame, field: FieldId) -> bool {
    frame.aliases.paths.is_stable(field) && !frame.method.is_constructor() && !frame.method.is_initializer()
}

/// Whether this frame builds the holder, out of the reach of other threads.
fn is_under_construction(frame: &Frame, holder: Holder, field: FieldId) -> bool {
    match &frame.holders[holder.0] {
        None => frame.method.is_initializer() && frame.program[field].class == frame.method.class,
        Some(path) => {
            frame.method.is_constructor()
                && path.as_var() == Some(THIS)
                && !frame.aliases.ownership.freshness.lets_escape(frame.node_id, THIS)
        }
    }
}
