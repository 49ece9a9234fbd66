//! Owners as dominators (Clarke, Potter and Noble, OOPSLA 1998): the parts that only one other object leads to.
//!
//! ```java
//! private final List<Item> items = new ArrayList<>();
//! synchronized void add(Item item) { items.add(item); }    // the lock on `this` guards the list too
//! ```
//!
//! An owner has a part if every path in the heap to the part goes through the owner, and nothing that leads to the
//! part crosses the owner's boundary: it is loaded and stored through `this` alone, and no call on the owner from
//! outside takes or returns it. The innermost running method of such an owner then runs on the very instance that
//! the part belongs to, so a lock on its `this` guards the part.

mod boundary;
mod reach;

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use self::boundary::{Boundaries, Crossings};
use self::reach::{Contents, contents, dominators, reachable, shared_roots};
use crate::dense::Table;
use crate::heap::multiplicity::Multiplicity;
use crate::heap::paths::Paths;
use crate::points_to::{ObjectId, Objects, PointsTo, Slot, Source};
use crate::program::{FieldId, Program};

/// The objects that a second thread may reach, and the others that a `ThreadLocal` leads to.
pub fn shared_objects(program: &Program, graph: &PointsTo) -> (Objects, Objects) {
    let is_shared = |slot: Slot| !slot.field().is_some_and(|field| program[field].is_per_thread);
    let roots = shared_roots(graph);
    let escaping = reachable(graph, &contents(graph, is_shared), roots.clone(), |_| {});
    let thread_local = reachable(graph, &contents(graph, |_| true), roots, |_| {}).difference(&escaping);
    (escaping, thread_local)
}

pub struct Owners {
    with_parts: Objects,
    /// The captors that stay inside their owner, each with the field that holds that.
    insiders: FxHashMap<ObjectId, FieldId>,
    contents: Contents,
    /// Nearest first. The holder of a class's static fields is an owner too.
    owners: Table<ObjectId, SmallVec<[ObjectId; 2]>>,
}

impl Owners {
    pub fn new(program: &Program, graph: &PointsTo, paths: &Paths, counts: &Multiplicity) -> Self {
        let (contents, mut roots) = (contents(graph, |_| true), shared_roots(graph));
        roots.add_all(&graph.sets[graph.thrown]);
        let rooted = reachable(graph, &contents, roots.clone(), |_| {});
        let transient: Objects = graph.objects.ids().filter(|&object| !rooted.contains(object)).collect();

        let mut owners = dominators(graph, &contents, &roots);
        let mut parts: FxHashMap<ObjectId, Objects> = FxHashMap::default();
        for (part, above) in owners.iter() {
            above.iter().for_each(|&owner| parts.entry(owner).or_default().extend([part]));
        }
        parts.retain(|&owner, _| graph.objects[owner].source != Source::Statics);
        let boundaries = Boundaries::new(program, graph, paths, counts);
        let captured = |captor, field| graph.heap.get(&(captor, Slot::Field(field))).map(|&set| &graph.sets[set]);
        let mut captors: FxHashMap<ObjectId, Objects> = FxHashMap::default();
        for (&captor, &field) in &boundaries.captors {
            for owner in captured(captor, field).into_iter().flat_map(Objects::iter) {
                parts.entry(owner).or_default();
                captors.entry(owner).or_default().insert(captor);
            }
        }
        let crossings = boundaries.crossings(&parts.keys().copied().collect());
        let inside = parts.into_par_iter().map(|(owner, parts)| {
            let mut passable = parts.union(&transient);
            passable.remove(owner);
            let inside = inside(graph, &contents, &crossings[owner], &passable);
            (owner, parts.difference(&inside), captors.get(&owner).map(|it| it.difference(&inside)))
        });
        let mut insiders = boundaries.captors.clone();
        for (owner, exposed, outsiders) in inside.collect::<Vec<_>>() {
            exposed.iter().for_each(|part| owners[part].retain(|other| *other != owner));
            outsiders.iter().flat_map(Objects::iter).for_each(|captor| _ = insiders.remove(&captor));
        }
        let mut with_parts: Objects = owners.values().flatten().copied().collect();
        insiders
            .iter()
            .filter_map(|(&captor, &field)| captured(captor, field))
            .for_each(|it| _ = with_parts.add_all(it));
        Self { with_parts, insiders, contents, owners }
    }

    /// Whether this field of each of the objects holds the `this` of the innermost running method of what it holds.
    pub fn leads_to_running_owner(&self, objects: &Objects, field: FieldId) -> bool {
        objects.iter().all(|object| self.insiders.get(&object) == Some(&field))
    }

    /// These objects, and all that they lead to without passing one of `barred`.
    pub fn behind(&self, graph: &PointsTo, start: Objects, barred: &Objects) -> Objects {
        reachable(graph, &self.contents, start, |found| found.subtract(barred))
    }

    pub fn has_parts(&self, objects: &Objects) -> bool {
        objects.intersects(&self.with_parts)
    }

    pub fn of(&self, part: ObjectId) -> &[ObjectId] {
        &self.owners[part]
    }
}

/// Those of the passable objects to which nothing that crosses the boundary leads.
fn inside(graph: &PointsTo, contents: &Contents, crossings: &Crossings, passable: &Objects) -> Objects {
    let mut sets = crossings.sure.clone();
    loop {
        let mut crossing = Objects::default();
        sets.iter().for_each(|set| _ = crossing.add_all(&graph.sets[set].intersection(passable)));
        let inside = passable.difference(&reachable(graph, contents, crossing, |found| _ = found.keep_only(passable)));
        let outside = crossings.through_captors.iter().filter(|(captors, _)| !graph.sets[*captors].is_subset(&inside));
        if !outside.fold(false, |grew, (_, passed)| sets.add_all(passed) | grew) {
            return inside;
        }
    }
}
