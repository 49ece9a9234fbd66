//! The objects of libraries that the user's code knows, and the objects that each of them consists of.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::Subject;
use crate::classfile::Element;
use crate::dense::IdSet;
use crate::explain::{Solution, places};
use crate::fixpoint::{ContextId, METHOD_ENTRY, Point};
use crate::points_to::{CodePoint, NodeId, ObjectId, Objects, Slot, Source};
use crate::program::ClassId;

/// A variable or a field that may hold more objects says nothing about any of them.
const MOST_OBJECTS: usize = 32;
/// How many references may lie between an object and a part of it.
const DEEPEST_PART: usize = 6;
/// The same, between a view or an iterator and what it shows.
const DEEPEST_VIEW: usize = 3;
/// The same, between a field and an element of the containers in it.
const DEEPEST_ELEMENT: usize = 4;

#[derive(Clone, Copy)]
pub struct Facade {
    pub object: ObjectId,
    pub subject: Subject,
    /// No other facade is as near to the part.
    pub is_sure: bool,
}

pub struct Facades {
    /// What several threads can reach, and the user's code passes to a library or calls it on.
    handed: Objects,
    /// What the user's code has in its fields and captured variables, or in the arrays and JDK containers there.
    kept: Objects,
    /// A facade is a part of itself.
    by_part: FxHashMap<ObjectId, Facade>,
    parts: Objects,
}

impl Facades {
    pub fn new(solution: &Solution) -> Self {
        let (program, graph) = (solution.program, &solution.aliases.graph);
        let mut contexts = FxHashMap::default();
        for &context in solution.observed.reached.keys() {
            contexts.entry(solution.fixpoint.contexts.all[context].node).or_insert(context);
        }
        let handed = handed(solution, contexts.keys().copied());
        let facade = |object: ObjectId| {
            let class = graph.objects[object].class;
            program[class].lineage.iter().find(|&&it| solution.is_library_class(it))?;
            let subject = Subject::Object(class, own_allocation(solution, &contexts, object));
            Some((object, Facade { object, subject, is_sure: true }))
        };
        let mut by_part: FxHashMap<ObjectId, Facade> = handed.iter().filter_map(facade).collect();
        let mut level: Objects = by_part.keys().copied().collect();
        // What the user has made is the content of a container, and no part of it.
        let is_part = |&it: &ObjectId| graph.objects[it].anchor.is_some_and(|at| solution.is_library(at.method));
        for _ in 0..DEEPEST_PART {
            let mut next = Objects::default();
            for (whole, part) in
                level.iter().flat_map(|it| referents(solution, it).filter(is_part).map(move |to| (it, to)))
            {
                let facade = by_part[&whole];
                match by_part.entry(part) {
                    Entry::Vacant(vacant) if !handed.contains(part) => _ = (vacant.insert(facade), next.insert(part)),
                    Entry::Occupied(known) if next.contains(part) && known.get().subject != facade.subject => {
                        known.into_mut().is_sure = false;
                    }
                    _ => {}
                }
            }
            level = next;
        }
        let kept = if handed.is_empty() { Objects::default() } else { kept(solution) };
        Self { handed, kept, parts: by_part.keys().copied().collect(), by_part }
    }

    pub fn is_empty(&self) -> bool {
        self.handed.is_empty()
    }

    pub fn is_handed(&self, object: ObjectId) -> bool {
        self.handed.contains(object)
    }

    /// Whether it is the user's code that shares the object. It also meets iterators, exceptions and the like, which only
    /// the library lets escape.
    pub fn is_shared_by_user(&self, solution: &Solution, object: ObjectId) -> bool {
        self.kept.contains(object)
            || solution.aliases.graph.objects[object].anchor.is_some_and(|at| solution.is_own(at.method))
    }

    pub fn of(&self, part: ObjectId) -> Option<Facade> {
        self.by_part.get(&part).copied()
    }

    /// Whether one of these is handed to a library, or is a part of what is.
    pub fn concern(&self, objects: &Objects) -> bool {
        self.parts.intersects(objects) || self.handed.intersects(objects)
    }
}

fn handed(solution: &Solution, nodes: impl Iterator<Item = NodeId>) -> Objects {
    let graph = &solution.aliases.graph;
    let mut sets = IdSet::default();
    for node in nodes.filter(|&it| solution.is_own(graph.nodes[it].method)) {
        for (index, instr, _) in graph.nodes[node].instrs() {
            if graph.nodes[node].callees_at(index).any(|it| solution.is_library(graph.nodes[it].method)) {
                sets.extend(instr.op.operands().map(|it| graph.set_of(node, it)));
            }
        }
    }
    let objects = sets.iter().map(|it| &graph.sets[it]).filter(|it| it.len() <= MOST_OBJECTS).flat_map(Objects::iter);
    let is_allocated = |&it: &ObjectId| matches!(graph.objects[it].source, Source::Allocated(_));
    objects.filter(is_allocated).filter(|&it| solution.aliases.ownership.escaping.contains(it)).collect()
}

fn kept(solution: &Solution) -> Objects {
    let (program, graph) = (solution.program, &solution.aliases.graph);
    let is_own = |class: ClassId| program[class].origin.is_user() && !solution.is_library_class(class);
    let fields = graph.heap.iter().filter(|((_, slot), _)| slot.field().is_some_and(|it| is_own(program[it].class)));
    let sets = fields.map(|(_, &set)| &graph.sets[set]).filter(|it| it.len() <= MOST_OBJECTS);
    let mut kept: Objects = sets.flat_map(Objects::iter).collect();
    let mut level = kept.clone();
    for _ in 0..DEEPEST_ELEMENT {
        let is_container = |&it: &ObjectId| {
            let class = &program[graph.objects[it].class];
            class.name.starts_with('[') || !class.origin.is_user()
        };
        let elements = level.iter().filter(is_container).flat_map(|it| referents(solution, it));
        level = elements.filter(|&it| kept.insert(it)).collect();
    }
    kept
}

/// Where the user's code makes the object, or calls the factory that does.
fn own_allocation(solution: &Solution, contexts: &FxHashMap<NodeId, ContextId>, object: ObjectId) -> Option<CodePoint> {
    let sites = solution.aliases.counts.allocations[object].iter();
    let points = sites.filter_map(|site| Some(Point { context: *contexts.get(&site.node)?, instr: site.instr }));
    let is_own = |it: &Point| solution.is_own(solution.node(it.context).method) && it.instr != METHOD_ENTRY;
    let own = points.filter_map(|it| places::chain(solution, it).find(is_own));
    own.map(|it| solution.code_point(it)).min_by_key(|&it| solution.place(it))
}

fn referents<'s>(solution: &'s Solution, object: ObjectId) -> impl Iterator<Item = ObjectId> + 's {
    let graph = &solution.aliases.graph;
    let fields = solution.program[graph.objects[object].class].layout.iter().map(|&it| Slot::Field(it));
    let sets = fields.chain([Slot::Element(Element::Ref)]).filter_map(move |slot| graph.heap.get(&(object, slot)));
    sets.map(|&it| &graph.sets[it]).filter(|it| it.len() <= MOST_OBJECTS).flat_map(Objects::iter)
}

/// The objects, and all that they may be views of.
pub fn with_viewed(solution: &Solution, objects: &Objects) -> Objects {
    let further = |level: &Objects| {
        (level.len() <= MOST_OBJECTS).then(|| level.iter().flat_map(|it| referents(solution, it)).collect())
    };
    std::iter::successors(further(objects), further).take(DEEPEST_VIEW).fold(objects.clone(), |all, it| all.union(&it))
}
