//! Objects that code outside the analysis has made, and how far they may travel.
//!
//! ```java
//! Session session = (Session) request.getAttribute("session");    // the servlet container is not on the class path
//! ```

use std::collections::BTreeMap;

use super::contexts::HeapContext;
use super::graph::{NodeId, Object, ObjectId, Objects, PointsTo, SetId, Source};
use super::open_casts::Cast;
use super::pointers::Pointer;
use super::solver::Solver;
use crate::dense::{IdSet, Table};
use crate::program::{ClassId, ClassKind, Origin, Program, load, subtyping};

/// Whether code tells apart the objects that are made outside the analysis. Only clones do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unknowns {
    Keep,
    Merge,
}

/// The program's objects that stand in for unknown ones.
#[derive(Default)]
pub struct StandIns {
    pub all: IdSet<Pointer>,
    /// For each class of unknown objects, its stand-ins, until it is known that there are some.
    awaited: BTreeMap<ClassId, Pointer>,
    /// The opaque objects of merged code.
    opaque: Objects,
}

pub fn unknowns_in(solver: &Solver, node: NodeId) -> Unknowns {
    if solver.graph.is_clone(node) { Unknowns::Keep } else { Unknowns::Merge }
}

pub fn add_unknown(solver: &mut Solver, pointer: Pointer, class: ClassId, source: Source, unknowns: Unknowns) {
    if let Some(instances) = instances_behind(solver, class, unknowns) {
        return solver.graph.pointers.connect(instances, pointer);
    }
    let heap = (unknowns == Unknowns::Merge && source == Source::Opaque).then_some(HeapContext::Near(None));
    let unknown = solver.graph.object(class, source, heap, None, 0);
    solver.stand_ins.opaque.extend(heap.map(|_| unknown));
    solver.graph.pointers.insert(pointer, unknown);
}

/// What a slot of an object that code outside the analysis has filled does to unknown objects.
pub fn unknowns_behind(solver: &Solver, holder: ObjectId) -> Unknowns {
    let is_merged = solver.graph.objects[holder].source == Source::Merged || solver.stand_ins.opaque.contains(holder);
    if is_merged { Unknowns::Merge } else { Unknowns::Keep }
}

/// Code outside the analysis gets an object of one of the program's classes from the program, unless it can
/// deserialize one. In merged code those objects stand in, or the fields of one unknown object would lead to an
/// unknown of every class.
pub fn instances_behind(solver: &mut Solver, unknown: ClassId, unknowns: Unknowns) -> Option<Pointer> {
    let ClassKind::Unknown { of } = solver.graph.program[unknown].kind else { return None };
    let serializable = load::class_named(solver.graph.program, "java/io/Serializable");
    let is_own = solver.graph.program[of].origin.is_user()
        && !solver.graph.program[of].is_interface()
        && !solver.graph.program.is_subtype(of, serializable);
    (is_own && unknowns == Unknowns::Merge).then(|| {
        let instances = stand_ins_for(solver, of);
        solver.stand_ins.awaited.insert(unknown, instances);
        instances
    })
}

/// The program's objects of the class, which any thread may then have.
pub fn stand_ins_for(solver: &mut Solver, class: ClassId) -> Pointer {
    let instances = solver.filtered(solver.instances, class, Unknowns::Merge);
    solver.stand_ins.all.insert(instances);
    instances
}

/// Once nothing else is left to do, a class of which the program makes no object gets an unknown one after all.
/// Returns whether there was one.
pub fn give_up_on_instances(solver: &mut Solver) -> bool {
    let awaited = std::mem::take(&mut solver.stand_ins.awaited);
    let lacking: Vec<_> = awaited.into_iter().filter(|&(_, it)| solver.graph.pointers.objects(it).is_empty()).collect();
    for &(class, pointer) in &lacking {
        let unknown = solver.graph.singleton(class, Source::Merged);
        solver.graph.pointers.insert(pointer, unknown);
    }
    !lacking.is_empty()
}

/// An object of an unknown or a missing class passes nearly every cast, and would then be called as everything.
/// In merged code, one unknown object of the cast's own type goes on in place of all those. Other objects that are not
/// sure to pass [wait](super::open_casts).
pub fn without_guesses(solver: &mut Solver, passing: Objects, cast: Cast) -> Objects {
    let class = cast.class;
    if solver.graph.program[class].is_array() {
        return passing;
    }
    let mut certain =
        passing.intersection(solver.masks.certain_instances(solver.graph.program, &solver.graph.objects, class));
    let is_opaque = |object: ObjectId| {
        let own = &solver.graph.program[solver.graph.objects[object].class];
        match own.kind {
            ClassKind::Unknown { of } => !subtyping::is_cross_cast(solver.graph.program, of, class),
            _ => own.origin == Origin::Missing,
        }
    };
    let (opaque, known): (Vec<_>, Vec<_>) = passing.difference(&certain).iter().partition(|&it| is_opaque(it));
    known.into_iter().for_each(|object| solver.open_casts.defer(object, cast));
    if !opaque.is_empty() {
        let unknown = subtyping::unknown_of(solver.graph.program, class);
        certain.insert(solver.graph.singleton(unknown, Source::Merged));
    }
    certain
}

pub fn given_sets(program: &Program, graph: &PointsTo) -> Table<SetId, bool> {
    let is_given = |object: &Object| {
        let class = &program[object.class];
        class.is_unknown() || class.name == "java/lang/String" || matches!(object.source, Source::Class(_))
    };
    let given: Objects = graph.objects.iter().filter(|(_, it)| is_given(it)).map(|(id, _)| id).collect();
    graph.sets.table().values().map(|set| set.is_subset(&given)).collect()
}
