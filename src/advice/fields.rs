//! The fixes that change a field's declaration.

use rustc_hash::FxHashSet;

use super::Fix;
use super::race::Race;
use super::scope::field_ref;
use super::slice::{Effect, MOST_ACCESSES};
use crate::classfile::Type;
use crate::dense::IdSet;
use crate::explain::names;
use crate::fixpoint::{AccessEvent, ContextId};
use crate::happens_before::Access;
use crate::ir::Op;
use crate::ir::edit::{Edit, addend};
use crate::points_to::Slot;
use crate::program::FieldId;

/// How many calls above a read and a write a method may combine them.
const CALLS_ABOVE: usize = 2;

pub fn volatile(race: &Race) -> Option<Fix> {
    let field = changeable(race).filter(|_| !may_lose_update(race))?;
    let sentence = format!("make `{}` volatile", names::short_field_name(race.solution, field));
    Some(Fix {
        sentence,
        edits: vec![Edit::Volatile(field_ref(race.solution.program, field))],
        effect: Effect::Volatile,
    })
}

/// For a counter: a method that writes the field reads it only to add to it.
pub fn atomic(race: &Race) -> Option<Fix> {
    let (solution, program, field) = (race.solution, race.solution.program, changeable(race)?);
    let class = match program[field].ty {
        Type::Int => "AtomicInteger",
        Type::Long => "AtomicLong",
        _ => return None,
    };
    let (mut adds, mut sets) = (false, false);
    for event in race.events.iter().filter(|it| it.is_write) {
        let node = solution.node(event.at.context);
        let accesses = || node.heap_ops().filter(|(_, op)| op.slot == Slot::Field(field));
        let added_to: Vec<_> =
            accesses().filter_map(|(at, _)| addend(&node.code.body, &node.instr(at).op)).map(|it| it.0).collect();
        let is_other_read = |at| node.instr(at).result.is_some_and(|it| !added_to.contains(&it));
        let last_write = accesses().filter(|(_, op)| op.stored.is_some()).map(|(at, _)| at).max();
        if accesses().any(|(at, _)| is_other_read(at) && Some(at) < last_write) {
            return None;
        }
        let is_add = addend(&node.code.body, &node.instr(event.at.instr).op).is_some();
        (adds, sets) = (adds || is_add, sets || !is_add && is_combined(race, &[event]));
    }
    let heirs = program.input_classes().iter().filter(|&&it| program.is_subtype(it, program[field].class));
    let edit = Edit::Atomic { field: field_ref(program, field), heirs: heirs.map(|&it| program[it].name).collect() };
    let sentence = format!("make `{}` an `{class}`", names::short_field_name(solution, field));
    (adds && !sets).then(|| Fix { sentence, edits: vec![edit], effect: Effect::Volatile })
}

/// A `VarHandle` ignores `volatile`, and reflection would not find an atomic's value.
fn changeable(race: &Race) -> Option<FieldId> {
    race.field().filter(|&it| !race.solution.program[it].is_final() && race.is_by_name())
}

/// Whether a write that depends on a read races with another write. `volatile` would hide that race, and keep the fault.
fn may_lose_update(race: &Race) -> bool {
    let mut writes: Vec<&AccessEvent> = race.events.iter().filter(|it| it.is_write).collect();
    let accesses: FxHashSet<Access> = writes.iter().map(|it| it.access).collect();
    if accesses.len() <= MOST_ACCESSES {
        let races = |a: &&Access| accesses.iter().any(|b| !race.contested(a, b).is_empty());
        let racing: FxHashSet<&Access> = accesses.iter().filter(races).collect();
        writes.retain(|it| racing.contains(&it.access));
    }
    is_combined(race, &writes)
}

/// Whether one method leads to a read of the field and to one of these writes.
fn is_combined(race: &Race, writes: &[&AccessEvent]) -> bool {
    let solution = race.solution;
    let above = |contexts: IdSet<ContextId>| {
        let callers = |all: IdSet<ContextId>, _| {
            let own = all.iter().filter(|&it| !solution.fixpoint.contexts.all[it].is_thread_root);
            all.union(
                &own.flat_map(|it| &solution.callers[it])
                    .map(|it| it.context)
                    .filter(|&it| solution.is_user(it))
                    .collect(),
            )
        };
        (0..CALLS_ABOVE).fold(contexts, callers)
    };
    // A constant depends on a read only in the method that decides to store it.
    let is_computed = |event: &AccessEvent| {
        let node = solution.node(event.at.context);
        let stored = node.heap_op(event.at.instr).and_then(|op| node.code.body.defining_op(op.stored?));
        !matches!(stored, Some(Op::Const(_)))
    };
    let readers: IdSet<ContextId> = race.events.iter().filter(|it| !it.is_write).map(|it| it.at.context).collect();
    writes.iter().any(|it| readers.contains(it.at.context))
        || above(writes.iter().filter(|it| is_computed(it)).map(|it| it.at.context).collect())
            .intersects(&above(readers))
}
