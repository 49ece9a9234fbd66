//! Writes: each is published to the readers, and remembered by the thread.

use super::accesses;
use super::arrays;
use super::counters;
use super::counters::{COUNTER_THRESHOLDS, as_count, clear_of_horizon};
use crate::classfile::Constant;
use crate::domains::{ACCESSED, Mode, Stage, Value};
use crate::fixpoint::memory;
use crate::fixpoint::{Interference, type_of};
use crate::happens_before::singletons;
use crate::happens_before::{Access, Write, WriteKind};
use crate::interpreter::frame::{Frame, States};
use crate::interpreter::state::{AvailableLoad, State};
use crate::interpreter::sync::threading;
use crate::interpreter::sync::write_once;
use crate::ir::{Element, Instr, Kind, Op, Var};
use crate::points_to::{Slot, THIS};
use crate::program::AccessMode;

pub fn write(frame: &mut Frame, mut state: State, access: Access, base: Option<Var>, stored: Var, out: &mut States) {
    let Access { slot, objects, .. } = access;
    let (original, is_count) = (frame.value(&state, stored), counters::is_count(frame, stored, slot));
    let value = match original {
        _ if is_count => as_count(original),
        _ if slot.field().is_some() && frame.body.kind(stored) == Kind::Long => clear_of_horizon(original),
        Value::Int(ints) => Value::Int(ints.convert(type_of(frame.program, slot))),
        other => other.clone(),
    };
    let twin = Some(stored).filter(|_| value == *original);
    if slot == Slot::Element(Element::Ref) {
        arrays::check_element(frame, &state, objects, stored);
    }
    let is_blank = access.approach.stage == Stage::Building && is_blank(frame, slot, stored);
    let write = Write { access, site: frame.site(), kind: kind_of_write(frame, access, stored, is_blank) };
    let order = &mut frame.engine.order;
    if let Some(change) = order.singletons.change_of_write(slot.field(), &order.sets[objects], write.site) {
        singletons::record_write(order, &change.added, access.sync_context.history);
        state.change_reaching_writes(&change);
    }
    let signal = if is_flag(frame, access, &value) {
        threading::signal(frame, &mut state, write.site, (Some(slot), objects))
    } else {
        None
    };
    let possible = frame.aliases.graph.set_of(frame.node_id, stored);
    let thresholds = if is_count { COUNTER_THRESHOLDS } else { frame.layout.thresholds_of_stores(frame.engine.budget) };
    memory::publish(frame.engine, Interference { write, value: &value, possible, signal, thresholds });
    write_once::note_write(frame, &mut state, &write, &value);
    if accesses::can_remember(frame, slot) {
        let sets = &frame.engine.order.sets;
        state.loads.retain(|load| match load.slot == slot {
            true => !sets.overlap(load.objects, objects),
            false => !load.depends_on(|step| step == slot),
        });
        let path = base.map(|base| frame.aliases.describe(frame.node_id, base));
        state.remember(AvailableLoad {
            index: arrays::index(frame),
            ..AvailableLoad::new(path, slot, objects, value, twin)
        });
    }
    if let Some((base, bit)) = base.zip(slot.field().map(|field| frame.program[field].bit)) {
        let (written, blanked) = if is_blank { (0, bit) } else { (bit, 0) };
        frame.note_written(&mut state, base, written, blanked);
    }
    out.push(state);
}

/// Whether a constructor writes the default to a field that it declares, as in `Node() { next = null; }`.
fn is_blank(frame: &Frame, slot: Slot, stored: Var) -> bool {
    // Another name of `this` would go on claiming that an earlier write is the latest.
    let may_rename_this = |earlier: &Instr| {
        let yields_reference = earlier.result.is_some_and(|result| frame.body.kind(result) == Kind::Ref);
        yields_reference && !matches!(earlier.op, Op::GetField { .. }) && earlier.op.operands().any(|it| it == THIS)
    };
    matches!(frame.body.defining_op(stored), Some(Op::Const(Constant::Null | Constant::Int(0) | Constant::Long(0))))
        && slot.field().is_some_and(|it| frame.program[it].class == frame.method.class && !frame.program[it].is_final())
        && !frame.node.code.flow.is_in_cycle(frame.block)
        && !frame.body.instrs[..frame.instr as usize].iter().any(may_rename_this)
}

fn kind_of_write(frame: &Frame, access: Access, stored: Var, is_blank: bool) -> WriteKind {
    let checks = frame.aliases.argument_checks[frame.node_id].of(stored);
    match access.approach.stage {
        Stage::Building if is_blank && is_on_fresh(frame, access) => WriteKind::Blank,
        Stage::Building if stored.index() < frame.body.param_count && !checks.is_empty() => WriteKind::Checked(checks),
        _ => WriteKind::Ordinary,
    }
}

/// Whether a reader who sees this write may learn from it what the writer has done.
fn is_flag(frame: &Frame, access: Access, value: &Value) -> bool {
    let is_telling = || matches!(value, Value::Ref(_)) || value.ints().as_constant().is_some();
    let is_locked = frame.engine.order.permissions[access.sync_context.permissions].has_lock();
    let is_released = access.mode >= AccessMode::ReleaseAcquire || is_locked && is_telling();
    is_released && !is_on_fresh(frame, access) && frame.aliases.is_unique(access.sync_context.thread)
}

fn is_on_fresh(frame: &Frame, access: Access) -> bool {
    frame.engine.order.permissions[access.sync_context.permissions].claim_on(ACCESSED, Mode::is_fresh).is_some()
}
