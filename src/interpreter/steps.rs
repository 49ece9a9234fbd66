//! Records the steps on shared state and the calls that need a lock, in the last pass and only if a rule asks for them.

use super::frame::Frame;
use super::permissions::projection;
use super::state::State;
use super::sync::locking;
use crate::classfile::InvokeKind;
use crate::domains::{Mode, Value};
use crate::fixpoint::{Lock, LockUse, Point, StepEvent, Wanted, spelled_out};
use crate::happens_before::Access;
use crate::ir::{Element, Kind, Var};
use crate::points_to::{Objects, Slot};
use crate::program::operations::{self, Operation};
use crate::program::{AccessMode, Link, resolve};

fn wanted(frame: &Frame) -> Wanted {
    frame.engine.observations.as_ref().map(|all| all.wanted).unwrap_or_default()
}

pub fn access(frame: &mut Frame, state: &State, access: Access, stored: Option<Var>) {
    if !wanted(frame).steps {
        return;
    }
    let program = frame.program;
    let is_of_program = match access.slot {
        Slot::Field(field) => program[program[field].class].origin.is_user() && !frame.aliases.paths.is_stable(field),
        Slot::Element(_) => frame.method.origin.is_user() || access.mode != AccessMode::Plain,
        Slot::Length => false,
    };
    let is_locked = frame.engine.order.permissions[access.sync_context.permissions].has_lock();
    if is_of_program && (is_locked || access.mode != AccessMode::Plain) {
        let operation = match stored {
            None => Operation::Get,
            Some(_) if frame.method.is_atomic => Operation::Check,
            Some(_) => Operation::Set,
        };
        step(frame, state, operation, access, None, stored);
    }
}

pub fn call(frame: &mut Frame, state: &State, kind: InvokeKind, args: &[Var]) {
    let Wanted { steps, lock_uses, .. } = wanted(frame);
    if !(steps || lock_uses) || kind == InvokeKind::Static || !frame.method.origin.is_user() {
        return;
    }
    let Link::Method(method) = frame.node.code.links[frame.instr as usize] else { return };
    let (program, graph, objects) = (frame.program, &frame.aliases.graph, frame.objects(state, args[0]));
    let runs_model = |&class: &_| {
        let target =
            if kind == InvokeKind::Special { Some(method) } else { resolve::overrider(program, class, method) };
        target.is_some_and(|it| !program[it].origin.is_user())
    };
    let classes = frame.engine.order.sets[objects].iter().map(|it| graph.objects[it].class).filter(runs_model);
    let found = frame.engine.observations.as_mut().and_then(|all| all.operations.of(program, method, classes));
    let Some((class, operation)) = found else { return };
    let mode = match operation {
        Operation::NeedMonitor => Some(Mode::Monitor),
        Operation::NeedLock => Some(Mode::Exclusive),
        Operation::NeedReadLock => Some(Mode::Shared),
        Operation::AskHolder => return,
        _ => None,
    };
    match mode {
        Some(mode) if lock_uses => lock_use(frame, state, args[0], mode),
        None if steps => {
            let sync_context = projection::sync_context_at_access(frame, state, Some(args[0]), objects);
            let access = Access::plain(Slot::Element(Element::Ref), objects, sync_context);
            let access = Access { approach: frame.provenance(state, args[0]).approach, ..access };
            // A `long` is a timeout.
            let is_key = |&key: &Var| operations::is_keyed(program, class) && frame.body.kind(key) != Kind::Long;
            step(frame, state, operation, access, args.get(1).copied().filter(is_key), args[1..].last().copied());
        }
        _ => {}
    }
}

fn step(frame: &mut Frame, state: &State, operation: Operation, access: Access, key: Option<Var>, stored: Option<Var>) {
    let order = &mut frame.engine.order;
    // A view that stays in its thread may still change a shared container.
    let is_view =
        |it| operations::backing_fields(frame.program, frame.aliases.graph.objects[it].class).next().is_some();
    let objects = &order.sets[access.objects];
    if !objects.intersects(&frame.aliases.ownership.escaping)
        && (operation.only_reads() || !objects.iter().any(is_view))
    {
        return;
    }
    let claims = order.permissions[access.sync_context.permissions].iter().filter(|it| !it.mode.is_lock());
    let claims = order.permissions.intern(claims.cloned().collect());
    let is_default = |var| *frame.value(state, var) == Value::zero(frame.body.kind(var));
    let event = StepEvent {
        at: Point { context: frame.context, instr: frame.instr },
        operation,
        access,
        is_call: frame.node.heap_op(frame.instr).is_none(),
        claims,
        sync: state.sync,
        key: key.map(|it| spelled_out(frame.value(state, it), frame.aliases.graph.set_of(frame.node_id, it))),
        stores_default: operation == Operation::Set && stored.is_none_or(is_default),
    };
    frame.engine.observations.iter_mut().for_each(|all| _ = all.steps.insert(event.clone()));
}

fn lock_use(frame: &mut Frame, state: &State, receiver: Var, mode: Mode) {
    let mut lock = locking::lock_in(frame, state, receiver, mode);
    if mode != Mode::Monitor {
        let locks = locks_behind(frame, &lock);
        lock.objects = frame.engine.order.sets.intern(locks);
    }
    // The holder of a write lock can get the read lock, but cannot give it up.
    let is_surely_held = locking::surely_holds(frame, state.sync, &lock)
        && projection::current_permissions(frame, state.sync).iter().any(|it| it.mode == mode);
    let at = Point { context: frame.context, instr: frame.instr };
    let found = LockUse { at, lock, sync: state.sync, is_surely_held };
    frame.engine.observations.iter_mut().for_each(|all| _ = all.lock_uses.insert(found.clone()));
}

/// The objects, with each condition or half of a lock replaced by that lock.
fn locks_behind(frame: &Frame, lock: &Lock) -> Objects {
    let (program, graph) = (frame.program, &frame.aliases.graph);
    let mut locks = Objects::default();
    for object in frame.engine.order.sets[lock.objects].iter() {
        let field = program[graph.objects[object].class].layout.iter().find(|&&it| program[it].is_same_lock);
        match field.and_then(|&it| graph.heap.get(&(object, Slot::Field(it)))) {
            Some(&set) => locks.add_all(&graph.sets[set]),
            None => locks.insert(object),
        };
    }
    locks
}
