//! Finds out where a thread has seen a write-once field unset or set, for the
//! [argument](crate::happens_before::arguments::write_once) that orders the two.
//!
//! A field is *write-once* while every write holds one lock and stores something other than the default. That is
//! taken for granted until a write shows otherwise, and its readers are then interpreted again.

use rustc_hash::FxHashMap;

use super::lazy_fields::lazy_fields;
use crate::classfile::Type;
use crate::domains::{Condition, Conditions, Mode, Permission, Value, Via};
use crate::fixpoint::ContextSet;
use crate::happens_before::{Access, Order, Read, Write, WriteKind};
use crate::heap::{Fields, ModSet, Path, Root};
use crate::interpreter::frame::{Frame, States};
use crate::interpreter::state::State;
use crate::ir::Exit;
use crate::points_to::Slot;
use crate::program::{AccessMode, Field, FieldId, Program};
use crate::summaries::Aliases;

pub struct WriteOnceFields(FxHashMap<FieldId, Candidate>);

#[derive(Default)]
struct Candidate {
    /// The locks that all its writes so far hold; `None` before the first.
    locks: Option<Vec<Permission>>,
    users: ContextSet,
}

impl WriteOnceFields {
    pub fn new(program: &Program, aliases: &Aliases) -> Self {
        Self(lazy_fields(program, &aliases.graph).into_iter().map(|field| (field, Candidate::default())).collect())
    }
}

/// Goes on after a read that a test follows: once with the default, and once with all other values.
pub fn split(frame: &mut Frame, read: &Read, is_racy: bool, states: &mut States) {
    let candidate = read.access.slot.field().filter(|it| frame.interpreter.write_once.0.contains_key(it));
    let Some((field, result)) = candidate.zip(frame.node.instr(frame.instr).result) else { return };
    let is_tested = frame.method.signature.result == Some(Type::Boolean)
        || frame.body.blocks.iter().any(|it| matches!(it.exit, Exit::If { lhs, .. } if lhs == result));
    let Some(path) = path_of(frame, field).filter(|_| is_tested && !read.is_early) else { return };
    let Some(is_locked) = holds_its_lock(frame, field, &read.access) else { return };
    let is_guarded = is_locked && !is_racy;
    let acquires = frame.program[field].is_volatile() && read.access.mode >= AccessMode::ReleaseAcquire;
    if !is_guarded && !acquires {
        return;
    }
    for state in std::mem::take(states) {
        let value = frame.value(&state, result);
        for (mode, value) in [(Mode::SeenUnset, value.default_part()), (Mode::SeenSet, value.without_default())] {
            let mut state = state.clone();
            if frame.refine(&mut state, result, value) {
                if mode == Mode::SeenSet || is_guarded {
                    learn(frame, &mut state, mode, path.clone());
                }
                states.push(state);
            }
        }
    }
}

pub fn note_write(frame: &mut Frame, state: &mut State, write: &Write, value: &Value) {
    let Some(field) = write.access.slot.field() else { return };
    let Some(candidate) = frame.interpreter.write_once.0.get_mut(&field) else { return };
    // Both come before every read that is free of races, so they only choose the first value.
    if frame.method.is_initializer()
        && frame.program[field].is_static()
        && frame.method.class == frame.program[field].class
    {
        return;
    }
    if write.kind == WriteKind::Blank {
        return change(frame, state, |it| it.retain(|it| it.path.fields.last() != Some(&field)));
    }
    let is_setting = value.default_part().is_empty() && write.access.mode == mode_of(&frame.program[field]);
    let order = &frame.engine.order;
    let held = &order.permissions[write.access.sync_context.permissions];
    let before = candidate.locks.as_ref().map(|it| it.first().cloned());
    let locks =
        candidate.locks.get_or_insert_with(|| held.iter().filter(|it| names_one_lock(order, it)).cloned().collect());
    locks.retain(|lock| is_setting && held.iter().any(|it| it.mode == lock.mode && is_same(it, lock)));
    if before != Some(locks.first().cloned()) {
        candidate.users.clone().iter().for_each(|user| frame.engine.schedule(user));
    }
    // Readers of a volatile field take no lock, so they may see this write before the section ends.
    if frame.program[field].is_volatile() {
        leave_section(frame, state);
    }
    if let Some(path) = path_of(frame, field).filter(|_| holds_its_lock(frame, field, &write.access) == Some(true)) {
        learn(frame, state, Mode::SeenSet, path);
    }
}

/// A callee may wait, which frees the lock for a while, or set a volatile field.
pub fn allow_for_call(frame: &mut Frame, state: &mut State, mod_set: ModSet) {
    let may_set = |field: FieldId| frame.program[field].is_volatile() && mod_set.may_include(Slot::Field(field));
    if unset_fields(frame, state).any(|field| mod_set.is_everything() || may_set(field)) {
        change(frame, state, Conditions::leave_section);
    }
}

/// From here on, other threads may act on the fields that this one has seen unset.
pub fn leave_section(frame: &mut Frame, state: &mut State) {
    if unset_fields(frame, state).next().is_some() {
        change(frame, state, Conditions::leave_section);
    }
}

/// Those that this method or a caller has seen unset.
fn unset_fields(frame: &Frame, state: &State) -> impl Iterator<Item = FieldId> {
    let own = frame.engine.syncs.all[state.sync].conditions.iter().filter(|it| it.mode == Mode::SeenUnset);
    let inherited = frame.engine.order.permissions[frame.entry.sync_context.permissions].iter();
    let inherited = inherited.filter(|it| it.mode == Mode::SeenUnset).filter_map(|it| it.via.last_field());
    own.filter_map(|it| it.path.steps().last()).chain(inherited)
}

/// `None` if the field is not write-once.
fn holds_its_lock(frame: &mut Frame, field: FieldId, access: &Access) -> Option<bool> {
    let candidate = frame.interpreter.write_once.0.get_mut(&field)?;
    candidate.users.insert(frame.context);
    let held = &frame.engine.order.permissions[access.sync_context.permissions];
    let Some(locks) = &candidate.locks else { return Some(held.has_lock()) };
    let lock = locks.first()?;
    Some(held.iter().any(|it| it.mode.excludes(lock.mode) && is_same(it, lock)))
}

/// Whether it is the same exclusive lock at every access to one object. A permit may be distrusted later.
fn names_one_lock(order: &Order, lock: &Permission) -> bool {
    matches!(lock.mode, Mode::Monitor | Mode::Exclusive)
        && match lock.via {
            Via::Objects => order.sole(lock.objects).is_some(),
            Via::Path { .. } => true,
            _ => false,
        }
}

fn is_same(a: &Permission, b: &Permission) -> bool {
    a.via == b.via && (a.via != Via::Objects || a.objects == b.objects)
}

/// A `VarHandle` may write a volatile field in a mode that releases nothing.
fn mode_of(field: &Field) -> AccessMode {
    if field.is_volatile() { AccessMode::Volatile } else { AccessMode::Plain }
}

/// Of the field that the current instruction accesses.
fn path_of(frame: &Frame, field: FieldId) -> Option<Path> {
    match frame.node.heap_op(frame.instr)?.base {
        Some(base) => frame.aliases.describe(frame.node_id, base).extended(&[field]),
        None => Some(Path { root: Root::Static(field), fields: Fields::new() }),
    }
}

fn learn(frame: &mut Frame, state: &mut State, mode: Mode, path: Path) {
    let monitors = if mode == Mode::SeenUnset { frame.engine.syncs.all[state.sync].monitors() } else { 0 };
    change(frame, state, |it| it.add(Condition { mode, path, monitors }));
}

fn change(frame: &mut Frame, state: &mut State, change: impl FnOnce(&mut Conditions)) {
    state.sync = frame.engine.syncs.changed(state.sync, |sync| change(&mut sync.conditions));
}
