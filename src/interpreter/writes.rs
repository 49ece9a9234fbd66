//! Writes: each is published to the readers, and remembered by the thread.

use super::counters::{COUNTER_THRESHOLDS, as_count, clear_of_horizon};
use super::frame::{Frame, States};
use super::state::{AvailableLoad, State};
use super::value::Value;
use crate::classfile::Constant;
use crate::fixpoint::{Interference, type_of};
use crate::happens_before::{ACCESSED, Access, Mode, Stage, Write, WriteKind};
use crate::ir::{Element, Instr, Kind, Op, Var};
use crate::points_to::{Slot, THIS};
use crate::program::AccessMode;

impl Frame<'_, '_> {
    pub fn write(&mut self, mut state: State, access: Access, base: Option<Var>, stored: Var, out: &mut States) {
        let Access { slot, objects, .. } = access;
        let (original, is_count) = (self.value(&state, stored), self.is_count(stored, slot));
        let value = match original {
            _ if is_count => as_count(original),
            _ if slot.field().is_some() && self.body.kind(stored) == Kind::Long => clear_of_horizon(original),
            Value::Int(ints) => Value::Int(ints.convert(type_of(self.program, slot))),
            other => other.clone(),
        };
        let twin = Some(stored).filter(|_| value == *original);
        if slot == Slot::Element(Element::Ref) {
            self.check_element(&state, objects, stored);
        }
        let is_blank = access.approach.stage == Stage::Building && self.is_blank(slot, stored);
        let write = Write { access, site: self.site(), kind: self.kind_of_write(access, stored, is_blank) };
        let order = &mut self.engine.order;
        if let Some(change) = order.singletons.change_of_write(slot.field(), &order.sets[objects], write.site) {
            order.record_write(&change.added, access.sync_context.history);
            state.change_reaching_writes(&change);
        }
        let signal = if self.is_flag(access, &value) {
            self.signal(&mut state, write.site, (Some(slot), objects))
        } else {
            None
        };
        let possible = self.aliases.graph.set_of(self.node_id, stored);
        let thresholds =
            if is_count { COUNTER_THRESHOLDS } else { self.layout.thresholds_of_stores(self.engine.budget) };
        self.engine.publish(Interference { write, value: &value, possible, signal, thresholds });
        if self.can_remember(slot) {
            let sets = &self.engine.order.sets;
            state.loads.retain(|load| match load.slot == slot {
                true => !sets.overlap(load.objects, objects),
                false => !load.depends_on(|step| step == slot),
            });
            let path = base.map(|base| self.aliases.describe(self.node_id, base));
            state.remember(AvailableLoad::new(path, slot, objects, value, twin));
        }
        if let Some((base, bit)) = base.zip(slot.field().map(|field| self.program[field].bit)) {
            let (written, blanked) = if is_blank { (0, bit) } else { (bit, 0) };
            self.note_written(&mut state, base, written, blanked);
        }
        out.push(state);
    }

    /// Whether a constructor writes the default to a field that it declares, as in `Node() { next = null; }`.
    fn is_blank(&self, slot: Slot, stored: Var) -> bool {
        // Another name of `this` would go on claiming that an earlier write is the latest.
        let may_rename_this = |earlier: &Instr| {
            let yields_reference = earlier.result.is_some_and(|result| self.body.kind(result) == Kind::Ref);
            yields_reference && !matches!(earlier.op, Op::GetField { .. }) && earlier.op.operands().any(|it| it == THIS)
        };
        matches!(self.body.defining_op(stored), Some(Op::Const(Constant::Null | Constant::Int(0) | Constant::Long(0))))
            && slot
                .field()
                .is_some_and(|it| self.program[it].class == self.method.class && !self.program[it].is_final())
            && !self.node.code.flow.is_in_cycle(self.block)
            && !self.body.instrs[..self.instr as usize].iter().any(may_rename_this)
    }

    fn kind_of_write(&self, access: Access, stored: Var, is_blank: bool) -> WriteKind {
        let checks = self.aliases.argument_checks[self.node_id].of(stored);
        match access.approach.stage {
            Stage::Building if is_blank && self.is_on_fresh(access) => WriteKind::Blank,
            Stage::Building if stored.index() < self.body.param_count && !checks.is_empty() => {
                WriteKind::Checked(checks)
            }
            _ => WriteKind::Ordinary,
        }
    }

    /// Whether a reader who sees this write may learn from it what the writer has done.
    fn is_flag(&self, access: Access, value: &Value) -> bool {
        let is_telling = || matches!(value, Value::Ref(_)) || value.ints().as_constant().is_some();
        let is_locked = self.engine.order.permissions[access.sync_context.permissions].has_lock();
        let is_released = access.mode >= AccessMode::ReleaseAcquire || is_locked && is_telling();
        is_released && !self.is_on_fresh(access) && self.aliases.is_unique(access.sync_context.thread)
    }

    fn is_on_fresh(&self, access: Access) -> bool {
        self.engine.order.permissions[access.sync_context.permissions].claim_on(ACCESSED, Mode::is_fresh).is_some()
    }
}
