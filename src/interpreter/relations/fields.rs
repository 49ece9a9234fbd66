//! Fields in octagons. One stays for as long as no other thread can have written it without a race.

use super::octagons::{Holder, Quantity};
use crate::domains::{IntSet, Term};
use crate::fixpoint::QueryId;
use crate::heap::{ModSet, Path};
use crate::interpreter::frame::Frame;
use crate::interpreter::state::State;
use crate::interpreter::value::Value;
use crate::ir::Var;
use crate::points_to::{HeapOp, Slot, THIS};
use crate::program::{AccessMode, FieldId, Link};

impl Frame<'_, '_> {
    pub(super) fn holder(&mut self, base: Option<Var>) -> Holder {
        let path = base.map(|base| self.aliases.describe(self.node_id, base));
        Holder(self.holders.iter().position(|known| *known == path).unwrap_or_else(|| {
            self.holders.push(path);
            self.holders.len() - 1
        }))
    }

    pub(super) fn before_field_access(&mut self, state: &mut State, op: HeapOp, field: FieldId) {
        if matches!(self.node.code.links[self.instr as usize], Link::Field(_, mode) if mode != AccessMode::Plain) {
            self.synchronize_relations(state);
        }
        self.open_group(state, op, field);
    }

    pub(super) fn after_field_access(&mut self, state: &mut State, op: HeapOp, field: FieldId) {
        if op.stored.is_some() {
            let leads_through = |path: &Path| path.steps().any(|step| step == field);
            state.relations.retain(|quantity| match quantity {
                Quantity::Field(holder, other) => {
                    other != field && !self.holders[holder.0].as_ref().is_some_and(leads_through)
                }
                Quantity::Var(_) => true,
            });
        }
        let Some(pack) = self.packs.as_ref().and_then(|packs| packs.of_field(field)) else { return };
        let holder = self.holder(op.base);
        let quantity = Quantity::Field(holder, field);
        match (op.stored, self.node.instr(self.instr).result) {
            (Some(stored), _) if self.pack_of(stored).is_some() => {
                state.relations.edit(pack).assign(quantity, Term::Plus(Quantity::Var(stored)), 0);
            }
            (Some(constant), _) => {
                let range = match self.value(state, constant) {
                    Value::Ref(_) => IntSet::constant(0),
                    number => number.ints(),
                };
                state.relations.edit(pack).assume_within(quantity, &range);
            }
            (None, Some(result)) if self.is_undisturbed(state, holder, field, result) => {
                state.relations.edit(pack).assign(Quantity::Var(result), Term::Plus(quantity), 0);
            }
            (None, _) => state.relations.retain(|other| other != quantity),
        }
    }

    /// Whether an octagon, which takes a field to have one value, may equate it with the result of this read.
    pub fn may_relate_read(&mut self, query: QueryId, may_precede_construction: bool) -> bool {
        let field = self.engine.memory.reads[query].access.slot.field();
        let related = field.filter(|&field| self.packs.as_ref().is_some_and(|packs| packs.of_field(field).is_some()));
        related.is_none_or(|field| {
            !(may_precede_construction && self.is_fixed(field)) && self.engine.memory.repeats.trust(query)
        })
    }

    /// Whether the read that has just given this result was free of interference. Even in a race, a final field that
    /// holds an array gives that array or null.
    fn is_undisturbed(&self, state: &State, holder: Holder, field: FieldId, result: Var) -> bool {
        let load = state.load(&self.holders[holder.0], Slot::Field(field));
        load.is_some_and(|load| !load.is_racy && load.twin == Some(result))
            || self.is_fixed(field) && self.program[field].is_final() && self.program[field].descriptor.starts_with('[')
    }

    pub(super) fn after_call(&self, state: &mut State) {
        let mut mod_set = ModSet::default();
        self.node.callees_at(self.instr).for_each(|callee| mod_set.add(self.aliases.mod_sets[callee]));
        let mut relations = std::mem::take(&mut state.relations);
        relations.retain(|quantity| {
            let Quantity::Field(holder, field) = quantity else { return true };
            self.is_fixed(field)
                || self.is_under_construction(holder, field) && !mod_set.may_include(Slot::Field(field))
                || state.load(&self.holders[holder.0], Slot::Field(field)).is_some_and(|load| !load.is_racy)
        });
        state.relations = relations;
    }

    /// Other threads may see what this one has written, and the other way round.
    pub fn synchronize_relations(&mut self, state: &mut State) {
        self.end_updates(state);
        state.relations.retain(|quantity| !matches!(quantity, Quantity::Field(_, field) if !self.is_fixed(field)));
    }

    /// Whether the field keeps its value while this frame runs.
    pub(super) fn is_fixed(&self, field: FieldId) -> bool {
        self.aliases.paths.is_stable(field) && !self.method.is_constructor() && !self.method.is_initializer()
    }

    /// Whether this frame builds the holder, out of the reach of other threads.
    fn is_under_construction(&self, holder: Holder, field: FieldId) -> bool {
        match &self.holders[holder.0] {
            None => self.method.is_initializer() && self.program[field].class == self.method.class,
            Some(path) => {
                self.method.is_constructor()
                    && path.as_var() == Some(THIS)
                    && !self.aliases.freshness.lets_escape(self.node_id, THIS)
            }
        }
    }
}
