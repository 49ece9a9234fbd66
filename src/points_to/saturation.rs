//! Saturation: a pointer that has strings and thousands of other objects says nothing any more (Wimmer et al., 2024).
//!
//! ```java
//! Map<String, Object> attributes;    // every part of a server puts something in, and casts what it takes out
//! ```
//!
//! All such pointers share one set. Whatever is done to one of its lists is done to all, so telling them apart costs
//! much and gains nothing: alike objects that get there are merged, in every set.

use rustc_hash::FxHashMap;

use super::graph::{CodePoint, ObjectId, Objects, Source};
use super::pointers::Pointer;
use super::solver::Solver;
use crate::program::{ClassId, load, subtyping};

/// A pointer with strings is saturated past this many objects. The strings show that no field is accessed through it.
const SATURATION: usize = 4_000;

#[derive(Default)]
pub struct Saturation {
    /// Absent until a string is made.
    pub any_string: Option<ObjectId>,
    /// The first object of each class, or for the program's classes of each allocation site.
    firsts: FxHashMap<(ClassId, Option<CodePoint>), ObjectId>,
    /// The later ones, each with the first.
    representatives: FxHashMap<ObjectId, ObjectId>,
    merged: Objects,
    /// The objects that have come to the common set, and those of them that another stands for there.
    pub met: Objects,
    pub replaced: Objects,
}

impl Saturation {
    pub fn representative(&self, object: ObjectId) -> ObjectId {
        self.representatives.get(&object).copied().unwrap_or(object)
    }

    pub fn representatives(&self, objects: Objects) -> Objects {
        if !objects.intersects(&self.merged) {
            return objects;
        }
        let firsts: Objects = objects.intersection(&self.merged).iter().map(|it| self.representatives[&it]).collect();
        objects.difference(&self.merged).union(&firsts)
    }
}

/// What the pointer is to pass on of the objects that have come to it.
pub fn admit(solver: &mut Solver, pointer: Pointer, arrived: Objects) -> Objects {
    let mut arrived = solver.saturation.representatives(arrived);
    let known = solver.graph.pointers.objects(pointer);
    let has_strings = solver.saturation.any_string.is_some_and(|it| known.contains(it) || arrived.contains(it));
    if has_strings && !solver.graph.pointers.is_saturated(pointer) && known.len() + arrived.len() > SATURATION {
        arrived.add_all(&solver.saturation.representatives(solver.graph.pointers.saturate(pointer)));
    }
    if solver.graph.pointers.is_saturated(pointer) {
        for object in arrived.difference(&solver.saturation.met).iter() {
            let form = saturated_form(solver, object);
            solver.saturation.met.extend([object]);
            if form != object {
                arrived.insert(form);
                solver.saturation.replaced.insert(object);
            }
        }
        // What has taken their place is in the common set already.
        arrived.subtract(&solver.saturation.replaced);
    }
    arrived.subtract(solver.graph.pointers.objects(pointer));
    arrived
}

/// Names, classes and members become unknown ones, or reflection would call everything with everything.
fn saturated_form(solver: &mut Solver, object: ObjectId) -> ObjectId {
    let class = solver.graph.objects[object].class;
    let unknown = match solver.graph.objects[object].source {
        Source::Allocated(site) => return merge(solver, object, site),
        Source::String(_) => return solver.saturation.any_string.unwrap_or(object),
        Source::Class(_) => subtyping::unknown_of(solver.graph.program, class),
        _ if solver.graph.models.accessors.contains(class) => {
            solver.graph.models.accessors.unresolved_like(solver.graph.program, class)
        }
        _ => return object,
    };
    solver.graph.singleton(unknown, Source::Merged)
}

fn merge(solver: &mut Solver, object: ObjectId, site: CodePoint) -> ObjectId {
    let class = solver.graph.objects[object].class;
    // Threads never merge, and each placeholder and proxy has types of its own.
    let activity = load::class_named(solver.graph.program, "hb/Activity");
    let is_distinct = solver.graph.program.is_subtype(class, activity)
        || solver.graph.program[class].name == "hb/Placeholder"
        || subtyping::proxy_interfaces(solver.graph.program, class).is_some();
    // A plain object is there to be a lock.
    let is_own = solver.graph.program[class].origin.is_user()
        || class == ClassId::OBJECT && solver.graph.program[site.method].origin.is_user();
    let key = (class, is_own.then_some(site));
    let first = if is_distinct { object } else { *solver.saturation.firsts.entry(key).or_insert(object) };
    if first != object {
        solver.saturation.representatives.insert(object, first);
        solver.saturation.merged.insert(object);
        for (slot, own) in solver.take_slots(object) {
            let common = solver.slot(first, slot);
            solver.graph.pointers.connect(own, common);
            solver.graph.pointers.connect(common, own);
        }
    }
    first
}
