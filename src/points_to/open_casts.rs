//! Casts in merged code of objects whose types are *open*: proxies, those of a class with a missing supertype, and
//! unknown objects of one of the program's types.
//!
//! ```java
//! Service service = (Service) Proxy.newProxyInstance(loader, target.getClass().getInterfaces(), handler);
//! ```
//!
//! Such an object might implement any interface. Once it has strayed into a large set it would pass all its casts, be
//! called as everything, and join all flows into one. So it passes a cast only if something shows that it has the type.

use std::collections::{BTreeMap, BTreeSet};

use super::graph::{ObjectId, Objects, Slot, Source};
use super::pointers::Pointer;
use super::solver::Solver;
use crate::program::{ClassId, Origin, subtyping};

/// A cast of at most this many objects is taken to be meant for each of them.
const MOST_OPERANDS: usize = 32;
/// A longer list of a proxy's interfaces has come out of merged flows, and counts as unknown.
const MOST_INTERFACES: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cast {
    pub operand: Pointer,
    pub class: ClassId,
    pub result: Pointer,
}

#[derive(Default)]
pub struct OpenCasts(BTreeMap<ObjectId, OpenObject>);

#[derive(Default)]
struct OpenObject {
    /// The types that it has been shown to have.
    types: BTreeSet<ClassId>,
    /// The casts that it has reached and not passed.
    waiting: BTreeSet<Cast>,
}

impl OpenCasts {
    pub fn defer(&mut self, object: ObjectId, cast: Cast) {
        self.0.entry(object).or_default().waiting.insert(cast);
    }
}

/// Once nothing else is left to do, lets each object pass the casts to the types that it has been shown to have.
/// Returns whether one did.
pub fn settle_open_casts(solver: &mut Solver) -> bool {
    let mut open = std::mem::take(&mut solver.open_casts);
    let mut has_passed = false;
    for (&object, OpenObject { types, waiting }) in &mut open.0 {
        let (listed, is_complete) = listed_interfaces(solver, object);
        types.extend(listed);
        let own = solver.graph.objects[object].class;
        let is_meant = |cast: &&Cast| {
            solver.graph.pointers.objects(cast.operand).iter().nth(MOST_OPERANDS).is_none()
                || solver.graph.program[cast.class].origin == Origin::Missing
                || subtyping::declares_method_of(solver.graph.program, own, cast.class)
        };
        types.extend(waiting.iter().filter(|cast| !is_complete && is_meant(cast)).map(|cast| cast.class));
        let may_have = |known: ClassId, class| {
            solver.graph.program.is_subtype(known, class)
                || is_complete && subtyping::may_be_subtype(solver.graph.program, known, class)
        };
        let passed: BTreeSet<Cast>;
        (passed, *waiting) = waiting.iter().partition(|cast| types.iter().any(|&known| may_have(known, cast.class)));
        for cast in passed {
            solver.graph.pointers.insert(cast.result, object);
            has_passed = true;
        }
    }
    solver.open_casts = open;
    has_passed
}

/// The proxies that a cast has held back though they may have its type.
pub fn strayed_proxies(solver: &mut Solver) -> Objects {
    let held_back = solver.open_casts.0.iter().filter(|(_, it)| !it.waiting.is_empty()).map(|(&object, _)| object);
    let mut strayed: Vec<ObjectId> = held_back.collect();
    strayed.retain(|&it| {
        subtyping::proxy_interfaces(solver.graph.program, solver.graph.objects[it].class).is_some()
            && !listed_interfaces(solver, it).1
    });
    strayed.into_iter().collect()
}

/// The interfaces that a proxy is made with, and whether those are all.
fn listed_interfaces(solver: &mut Solver, object: ObjectId) -> (Vec<ClassId>, bool) {
    let Some(field) = subtyping::proxy_interfaces(solver.graph.program, solver.graph.objects[object].class) else {
        return (Vec::new(), false);
    };
    let slot = solver.slot(object, Slot::Field(field));
    let all = solver.graph.pointers.objects(slot);
    let constant =
        |it: ObjectId| if let Source::Class(class) = solver.graph.objects[it].source { Some(class) } else { None };
    let listed: Vec<ClassId> = all.iter().filter_map(constant).filter(|_| all.len() <= MOST_INTERFACES).collect();
    let is_complete = listed.len() == all.len();
    (listed, is_complete)
}
