//! Objects that code outside the analysis has made, and how far they may travel.

use std::collections::BTreeMap;

use super::context::HeapContext;
use super::graph::{NodeId, Object, ObjectId, Objects, PointsTo, SetId, Slot, Source};
use super::open_casts::Cast;
use super::pointers::Pointer;
use super::solver::Solver;
use crate::dense::{IdSet, Table};
use crate::program::{ClassId, ClassKind, Origin, Program};

/// Whether code tells apart the objects that are made outside the analysis. Only clones do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Unknowns {
    Keep,
    Merge,
}

/// The program's objects that stand in for unknown ones.
#[derive(Default)]
pub(super) struct StandIns {
    pub all: IdSet<Pointer>,
    /// For each class of unknown objects, its stand-ins, until it is known that there are some.
    awaited: BTreeMap<ClassId, Pointer>,
    /// The opaque objects of merged code.
    opaque: Objects,
}

impl Solver<'_> {
    pub fn unknowns_in(&self, node: NodeId) -> Unknowns {
        if self.is_clone(node) { Unknowns::Keep } else { Unknowns::Merge }
    }

    pub fn add_unknown(&mut self, pointer: Pointer, class: ClassId, source: Source, unknowns: Unknowns) {
        if let Some(instances) = self.instances_behind(class, unknowns) {
            return self.pointers.connect(instances, pointer);
        }
        let heap = (unknowns == Unknowns::Merge && source == Source::Opaque).then_some(HeapContext::Near(None));
        let unknown = self.object(class, source, heap, None, 0);
        self.stand_ins.opaque.extend(heap.map(|_| unknown));
        self.pointers.insert(pointer, unknown);
    }

    /// What a slot of an object that code outside the analysis has filled does to unknown objects.
    pub fn unknowns_behind(&self, holder: ObjectId) -> Unknowns {
        let is_merged = self.objects[holder].source == Source::Merged || self.stand_ins.opaque.contains(holder);
        if is_merged { Unknowns::Merge } else { Unknowns::Keep }
    }

    /// Code outside the analysis gets an object of one of the program's classes from the program, unless it can
    /// deserialize one. In merged code those objects stand in, or the fields of one unknown object would lead to an
    /// unknown of every class.
    pub fn instances_behind(&mut self, unknown: ClassId, unknowns: Unknowns) -> Option<Pointer> {
        let ClassKind::Unknown { of } = self.program[unknown].kind else { return None };
        let serializable = self.program.class_named("java/io/Serializable");
        let is_own = self.program[of].origin.is_user()
            && !self.program[of].is_interface()
            && !self.program.is_subtype(of, serializable);
        (is_own && unknowns == Unknowns::Merge).then(|| {
            let instances = self.stand_ins_for(of);
            self.stand_ins.awaited.insert(unknown, instances);
            instances
        })
    }

    /// The program's objects of the class, which any thread may then have.
    pub fn stand_ins_for(&mut self, class: ClassId) -> Pointer {
        let instances = self.filtered(self.instances, class, Unknowns::Merge);
        self.stand_ins.all.insert(instances);
        instances
    }

    /// Once nothing else is left to do, a class of which the program makes no object gets an unknown one after all.
    /// Returns whether there was one.
    pub fn give_up_on_instances(&mut self) -> bool {
        let awaited = std::mem::take(&mut self.stand_ins.awaited);
        let lacking: Vec<_> = awaited.into_iter().filter(|&(_, it)| self.pointers.objects(it).is_empty()).collect();
        for &(class, pointer) in &lacking {
            let unknown = self.singleton(class, Source::Merged);
            self.pointers.insert(pointer, unknown);
        }
        !lacking.is_empty()
    }

    /// An object of an unknown or a missing class passes nearly every cast, and would then be called as everything.
    /// In merged code, one unknown object of the cast's own type goes on in place of all those. Other objects that are not
    /// sure to pass [wait](super::open_casts).
    pub fn without_guesses(&mut self, passing: Objects, cast: Cast) -> Objects {
        let class = cast.class;
        if self.program[class].is_array() {
            return passing;
        }
        let mut certain = passing.intersection(self.masks.certain_instances(self.program, &self.objects, class));
        let is_opaque = |object: ObjectId| {
            let own = &self.program[self.objects[object].class];
            match own.kind {
                ClassKind::Unknown { of } => !self.program.is_cross_cast(of, class),
                _ => own.origin == Origin::Missing,
            }
        };
        let (opaque, known): (Vec<_>, Vec<_>) = passing.difference(&certain).iter().partition(|&it| is_opaque(it));
        known.into_iter().for_each(|object| self.open_casts.defer(object, cast));
        if !opaque.is_empty() {
            let unknown = self.program.unknown_of(class);
            certain.insert(self.singleton(unknown, Source::Merged));
        }
        certain
    }
}

impl Object {
    /// Whether a JVM may hand out one object where this one is allocated anew: an empty container, a view, a
    /// comparator, a lambda that captures nothing.
    pub fn may_be_cached(&self, program: &Program) -> bool {
        let (Source::Allocated(point), class) = (self.source, &program[self.class]) else { return false };
        let is_value = ["java/util/", "hb/collection/"].iter().any(|it| class.name.starts_with(it))
            && !class.name.starts_with("java/util/concurrent/CompletableFuture")
            && class.superclass.is_none_or(|it| program[it].name != "java/lang/Enum");
        is_value && !program[point.method].origin.is_user() || class.is_synthetic && class.fields.is_empty()
    }

    /// Whether code outside the analysis has filled this slot.
    pub fn holds_anything(&self, program: &Program, slot: Slot) -> bool {
        match slot.field() {
            Some(field) if program[field].is_opaque => true,
            _ if self.source == Source::Statics => false,
            Some(field) if program[field].is_summary => false,
            Some(field) if program.slot_in(self.class, field).is_none() => true,
            _ => self.source == Source::Opaque || program[self.class].is_unknown(),
        }
    }
}

pub fn given_sets(program: &Program, graph: &PointsTo) -> Table<SetId, bool> {
    let is_given = |object: &Object| {
        let class = &program[object.class];
        class.is_unknown() || class.name == "java/lang/String" || matches!(object.source, Source::Class(_))
    };
    let given: Objects = graph.objects.iter().filter(|(_, it)| is_given(it)).map(|(id, _)| id).collect();
    graph.sets.table().values().map(|set| set.is_subset(&given)).collect()
}
