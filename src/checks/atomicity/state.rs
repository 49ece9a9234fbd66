//! The shared state that steps are about: a field, the elements of an array, or what an object of the JDK holds.

use crate::dense::reachable;
use crate::explain::Solution;
use crate::fixpoint::StepEvent;
use crate::points_to::{CodePoint, ObjectId, Objects, Slot};
use crate::program::operations::{self, Protection};
use crate::program::{ClassId, FieldId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    Slot(Slot),
    Contents,
}

impl Cell {
    pub fn of(step: &StepEvent) -> Self {
        if step.is_call { Cell::Contents } else { Cell::Slot(step.access.slot) }
    }
}

/// What a finding is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Subject {
    Field(FieldId),
    /// An array or an object of the JDK, with where it is made.
    Object(ClassId, Option<CodePoint>),
}

pub fn subject(solution: &Solution, cell: Cell, object: ObjectId) -> Subject {
    let (program, objects) = (solution.program, &solution.aliases.graph.objects);
    if let Cell::Slot(Slot::Field(field)) = cell {
        return Subject::Field(field);
    }
    // A wrapper goes by what it wraps, and a subclass of the program's by the class of the JDK.
    let named = containers(solution, object).iter().next().unwrap_or(object);
    let mut lineage = program[objects[named].class].lineage.iter().copied();
    let class = lineage.find(|&it| program[it].is_array() || !program[it].origin.is_user());
    Subject::Object(class.unwrap_or(objects[named].class), objects[object].anchor)
}

/// The objects, and those that they are views or wrappers of.
pub fn layers(solution: &Solution, objects: &Objects) -> Objects {
    let graph = &solution.aliases.graph;
    reachable(objects.iter(), |view| {
        let fields = operations::backing_fields(solution.program, graph.objects[view].class);
        fields.filter_map(move |it| graph.heap.get(&(view, Slot::Field(it)))).flat_map(|&set| graph.sets[set].iter())
    })
}

/// The innermost of its layers.
pub fn containers(solution: &Solution, object: ObjectId) -> Objects {
    layers(solution, &Objects::single(object)).iter().filter(|&it| !is_view(solution, it)).collect()
}

pub fn is_view(solution: &Solution, object: ObjectId) -> bool {
    operations::backing_fields(solution.program, solution.aliases.graph.objects[object].class).next().is_some()
}

pub fn protection(solution: &Solution, object: ObjectId) -> Protection {
    let own = |it| operations::protection(solution.program, solution.aliases.graph.objects[it].class);
    match own(object) {
        Protection::None if is_view(solution, object) => {
            containers(solution, object).iter().map(own).min().unwrap_or(Protection::None).min(Protection::Internal)
        }
        known => known,
    }
}

/// Whether the object's class is, or extends, the one of this internal name.
pub fn is_a(solution: &Solution, object: ObjectId, name: &str) -> bool {
    let class = solution.aliases.graph.objects[object].class;
    solution.program.find_class(name).is_some_and(|it| solution.program.is_subtype(class, it))
}
