//! Runs a small program through the interpreter, and tells which arguments keep the accesses to one field apart.

use std::collections::BTreeSet;

use crate::fixpoint::{AccessEvent, Engine, Wanted};
use crate::fixtures::Summarized;
use crate::happens_before::{Order, Relation};
use crate::interpreter::Interpreter;
use crate::points_to::Slot;
use crate::refine;
use crate::results::Settings;

/// The names of the reasons for the conflicting accesses to the field `x`, and `Race` if some pair has none. The source
/// is the body of a class `Main`, which may use `java.util.concurrent`.
pub fn reasons(source: &str) -> BTreeSet<String> {
    let Summarized { program, aliases } = Summarized::new(source);
    let slices = refine::slices(&program, &aliases, |_| false);
    let mut engine = Engine::new(&program, &aliases, slices.nodes, Settings::default());
    let solved = Interpreter::new(&mut engine, &|_| {}).solve(engine, Wanted::default());
    let is_of_x = |it: &&AccessEvent| matches!(it.access.slot, Slot::Field(field) if program[field].name == "x");
    let accesses = || solved.observed.accesses.iter().filter(is_of_x);
    let pairs = accesses().filter(|it| it.is_write).flat_map(|write| accesses().map(move |other| (write, other)));
    pairs.flat_map(|(write, other)| reasons_of(&solved.order, write, other)).collect()
}

fn reasons_of(order: &Order, a: &AccessEvent, b: &AccessEvent) -> Vec<String> {
    let objects = order.sets[a.access.objects].intersection(&order.sets[b.access.objects]);
    let reason = |object| match order.relation(a.access.sync_context, b.access.sync_context) {
        Relation::Apart(reason) => Some(reason),
        Relation::Overlapping => order.reason_on(&a.access, &b.access, object),
    };
    let name = |reason| format!("{reason:?}").split('(').next().unwrap().to_owned();
    objects.iter().map(|object| reason(object).map_or("Race".into(), name)).collect()
}

/// The program is free of races on `x` for this reason, and races once `edit` is made to it.
#[track_caller]
pub fn assert_proves(reason: &str, source: &str, edit: (&str, &str)) {
    let found = reasons(source);
    assert!(found.contains(reason) && !found.contains("Race"), "{found:?}");
    assert!(source.contains(edit.0) && reasons(&source.replace(edit.0, edit.1)).contains("Race"));
}
