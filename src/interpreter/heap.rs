//! What every access to a field or an element goes through: its checks, and how closely its slot is followed.

use super::frame::{Frame, States};
use super::state::State;
use super::value::Value;
use crate::classfile::Type;
use crate::fixpoint::{Interference, type_of};
use crate::happens_before::{Access, Detail, Provenance, Read, Route, Stage, SyncContext, Write, WriteKind};
use crate::ir::{Element, Var};
use crate::points_to::{HeapOp, SetId, Slot, THIS};
use crate::program::{AccessMode, Link};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tracking {
    /// A read gives any value.
    None,
    /// A read gives whatever is written anywhere. No race on the slot can publish an object.
    Values,
    Order,
}

impl Frame<'_, '_> {
    pub fn access(&mut self, mut state: State, op: HeapOp, out: &mut States) {
        let objects = match (op.base, op.slot.field()) {
            (Some(base), _) => self.dereference(&mut state, base),
            (None, field) => {
                field.map(|it| self.engine.order.sets.single(self.aliases.graph.holder_of(self.program, it)))
            }
        };
        let Some(objects) = objects.filter(|&objects| self.check_index(&mut state, objects)) else { return };
        let tracking = self.tracking(op.slot);
        let is_described = tracking == Tracking::Order || self.engine.observations.is_some();
        let access = is_described.then(|| self.describe_access(&state, op, objects));
        match (access.filter(|_| tracking == Tracking::Order), op.stored) {
            (Some(access), Some(stored)) => self.write(state, access, op.base, stored, out),
            (Some(access), None) => self.read(state, access, op.base, out),
            (_, stored) if tracking == Tracking::None => {
                let any = Value::any(type_of(self.program, op.slot));
                // A refined node may read it.
                stored.into_iter().for_each(|_| self.write_unordered(op.slot, objects, &any));
                self.proceed(state, any, out);
            }
            (None, Some(stored)) => {
                self.write_unordered(op.slot, objects, &self.value(&state, stored).clone().routed(Route::Ordered));
                out.push(state);
            }
            (None, None) => {
                let value = self.read_unordered(op.slot, objects);
                self.proceed(state, value, out);
            }
        }
    }

    fn describe_access(&mut self, state: &State, op: HeapOp, objects: SetId) -> Access {
        let mode = match self.node.code.links[self.instr as usize] {
            Link::Field(_, mode) | Link::Element(mode) => mode,
            _ => AccessMode::Plain,
        };
        let mut approach = op.base.map(|base| self.provenance(state, base).approach).unwrap_or_default();
        if op.base == Some(THIS) && self.method.is_constructor() {
            approach.stage = Stage::Building;
        }
        let sync_context = self.sync_context_at_access(state, op.base, objects);
        let access = self.schedule_access(state, op, Access { slot: op.slot, objects, mode, sync_context, approach });
        self.observe_access(access, op.stored.is_some());
        access
    }

    /// A summary has values for the program's own fields and for what models branch on. Slots through which a race can
    /// publish an object are followed for that.
    fn tracking(&self, slot: Slot) -> Tracking {
        let field = match slot {
            _ if self.engine.budget.is_refined => return Tracking::Order,
            Slot::Field(field) => &self.program[field],
            Slot::Element(Element::Ref | Element::Int | Element::Long) => return Tracking::Order,
            Slot::Element(_) | Slot::Length => return Tracking::None,
        };
        let is_plain = !field.is_volatile() && !field.is_quiet && !field.is_final();
        match (field.is_summary, is_plain) {
            _ if self.program[field.class].origin.is_user() => Tracking::Order,
            (true, false) => Tracking::Values,
            (false, true) if !matches!(field.ty, Type::Ref(_)) => Tracking::None,
            _ => Tracking::Order,
        }
    }

    /// Reads a slot all of whose writes are taken as visible.
    pub fn read_unordered(&mut self, slot: Slot, objects: SetId) -> Value {
        let read = Read { detail: Detail::Values, ..Read::of(Access::plain(slot, objects, SyncContext::default())) };
        let query = self.engine.query(read, self.context);
        self.engine.memory.queries[query].sources.first().map(|source| source.value.clone()).unwrap_or_default()
    }

    pub fn write_unordered(&mut self, slot: Slot, objects: SetId, value: &Value) {
        let access = Access::plain(slot, objects, SyncContext::default());
        let write = Write { access, site: self.site(), kind: WriteKind::Unordered };
        let thresholds = self.layout.thresholds(self.engine.budget);
        self.engine.publish(Interference { write, value, possible: SetId::default(), signal: None, thresholds });
    }

    pub fn provenance(&self, state: &State, var: Var) -> Provenance {
        self.value(state, var).reference().provenance
    }

    /// Facts are kept of slots that hold one value.
    pub fn can_remember(&self, slot: Slot) -> bool {
        slot.field().is_some_and(|field| !self.program[field].is_summary && !self.program[field].is_opaque)
    }
}
