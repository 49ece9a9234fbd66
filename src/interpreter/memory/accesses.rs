//! What every access to a field or an element goes through: its checks, and how closely its slot is followed.

use super::{arrays, reads, writes};
use crate::arrays::RangeId;
use crate::classfile::Type;
use crate::domains::{Route, Stage, Value};
use crate::fixpoint::{Interference, memory, type_of};
use crate::happens_before::{Access, Detail, Read, SyncContext, Write, WriteKind};
use crate::interpreter::frame::{Frame, States};
use crate::interpreter::permissions::{indices, projection};
use crate::interpreter::realtime::runs;
use crate::interpreter::state::State;
use crate::interpreter::sync::permits;
use crate::interpreter::{exceptions, observe, steps};
use crate::ir::Element;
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

pub fn access(frame: &mut Frame, mut state: State, op: HeapOp, out: &mut States) {
    let objects = match (op.base, op.slot.field()) {
        (Some(base), _) => exceptions::dereference(frame, &mut state, base),
        (None, field) => {
            field.map(|it| frame.engine.order.sets.single(frame.aliases.graph.holder_of(frame.program, it)))
        }
    };
    let Some(objects) = objects.filter(|&objects| arrays::check_index(frame, &mut state, objects)) else { return };
    if op.stored.is_some() && mode(frame) >= AccessMode::ReleaseAcquire {
        permits::announce(frame, &mut state, objects);
    }
    let tracking = tracking(frame, op.slot, objects);
    let is_described = tracking == Tracking::Order || frame.engine.observations.is_some();
    let access = is_described.then(|| describe_access(frame, &state, op, objects));
    match (access.filter(|_| tracking == Tracking::Order), op.stored) {
        (Some(access), Some(stored)) => writes::write(frame, state, access, op.base, stored, out),
        (Some(access), None) => reads::read(frame, state, access, op.base, out),
        (_, stored) if tracking == Tracking::None => {
            let any = Value::any(type_of(frame.program, op.slot));
            // A refined node may read it.
            stored.into_iter().for_each(|_| write_unordered(frame, op.slot, objects, &any));
            frame.proceed(state, any, out);
        }
        (None, Some(stored)) => {
            write_unordered(frame, op.slot, objects, &frame.value(&state, stored).clone().routed(Route::Ordered));
            out.push(state);
        }
        (None, None) => {
            let value = read_unordered(frame, op.slot, objects);
            frame.proceed(state, value, out);
        }
    }
}

fn mode(frame: &Frame) -> AccessMode {
    match frame.node.code.links[frame.instr as usize] {
        Link::Field(_, mode) | Link::Element(mode) => mode,
        _ => AccessMode::Plain,
    }
}

fn describe_access(frame: &mut Frame, state: &State, op: HeapOp, objects: SetId) -> Access {
    let mode = mode(frame);
    let mut approach = op.base.map(|base| frame.provenance(state, base).approach).unwrap_or_default();
    if op.base == Some(THIS) && frame.method.is_constructor() {
        approach.stage = Stage::Building;
    }
    let sync_context = projection::sync_context_at_access(frame, state, op.base, objects);
    let indices =
        if op.slot.field().is_some() { RangeId::default() } else { indices::range(frame, sync_context.permissions) };
    let access = Access { slot: op.slot, objects, indices, mode, sync_context, approach };
    let access = runs::schedule_access(frame, state, op, access);
    observe::access(frame, access, op.stored.is_some());
    steps::access(frame, state, access, op.stored);
    access
}

/// A summary has values for the program's own fields and for what models branch on. Slots through which a race can
/// publish an object are followed for that.
fn tracking(frame: &Frame, slot: Slot, objects: SetId) -> Tracking {
    let field = match slot {
        _ if frame.engine.budget.is_refined => return Tracking::Order,
        Slot::Field(field) => &frame.program[field],
        Slot::Element(Element::Ref | Element::Int | Element::Long) => return Tracking::Order,
        Slot::Element(_) | Slot::Length => return Tracking::None,
    };
    let is_plain = !field.is_volatile() && !field.is_quiet && !field.is_final();
    let is_watched = || frame.aliases.ownership.tokens.is_watched(slot, &frame.engine.order.sets[objects]);
    match (field.is_summary, is_plain) {
        _ if frame.program[field.class].origin.is_user() => Tracking::Order,
        (true, false) => Tracking::Values,
        (false, true) if !matches!(field.ty, Type::Ref(_)) && !is_watched() => Tracking::None,
        _ => Tracking::Order,
    }
}

/// Reads a slot all of whose writes are taken as visible.
pub fn read_unordered(frame: &mut Frame, slot: Slot, objects: SetId) -> Value {
    let read = Read { detail: Detail::Values, ..Read::of(Access::plain(slot, objects, SyncContext::default())) };
    let query = memory::query(frame.engine, read, frame.context);
    frame.engine.memory.queries[query].sources.first().map(|source| source.value.clone()).unwrap_or_default()
}

pub fn write_unordered(frame: &mut Frame, slot: Slot, objects: SetId, value: &Value) {
    let access = Access::plain(slot, objects, SyncContext::default());
    let write = Write { access, site: frame.site(), kind: WriteKind::Unordered };
    let thresholds = frame.layout.thresholds(frame.engine.budget);
    memory::publish(frame.engine, Interference { write, value, possible: SetId::default(), signal: None, thresholds });
}

/// A load is available only from a field that holds one value, or from one of the program's arrays of references.
pub fn can_remember(frame: &Frame, slot: Slot) -> bool {
    match slot {
        Slot::Field(field) => !frame.program[field].is_summary && !frame.program[field].is_opaque,
        _ => slot == Slot::Element(Element::Ref) && frame.method.origin.is_user(),
    }
}
