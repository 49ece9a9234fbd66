//! Objects that code outside the analysis has made, and how far they may travel.

use super::context::Sensitivity;
use super::graph::{Object, ObjectId, Objects, PointsTo, SetId, Slot, Source};
use super::pointers::Pointer;
use super::solver::Solver;
use crate::dense::Table;
use crate::program::{ClassId, ClassKind, Origin, Program};

impl Solver<'_> {
    pub fn add_unknown(&mut self, pointer: Pointer, class: ClassId, source: Source) {
        if let Some(instances) = self.instances_behind(class) {
            return self.pointers.connect(instances, pointer);
        }
        let unknown = self.singleton(class, source);
        self.pointers.insert(pointer, unknown);
    }

    /// Code outside the analysis gets an object of one of the program's classes from the program, unless it can
    /// deserialize one. In a large program those objects stand in, or the fields of one unknown object would lead to
    /// an unknown of every class.
    pub fn instances_behind(&mut self, unknown: ClassId) -> Option<Pointer> {
        let ClassKind::Unknown { of } = self.program[unknown].kind else { return None };
        let serializable = self.program.class_named("java/io/Serializable");
        let is_own = self.program[of].origin.is_user()
            && !self.program[of].is_interface()
            && !self.program.is_subtype(of, serializable);
        (is_own && self.sensitivity >= Sensitivity::Containers).then(|| self.filtered(self.instances, of))
    }

    /// An object of an unknown or a missing class passes nearly every cast, and would then be called as everything.
    /// In a large program, one unknown object of the cast's own type goes on in place of all those.
    pub fn without_guesses(&mut self, passing: Objects, class: ClassId) -> Objects {
        if self.sensitivity == Sensitivity::CallChains || self.program[class].is_array() {
            return passing;
        }
        let mut certain = passing.intersection(self.masks.certain_instances(self.program, &self.objects, class));
        let is_opaque = |object: ObjectId| {
            let class = &self.program[self.objects[object].class];
            class.is_unknown() || class.origin == Origin::Missing || self.program.is_large()
        };
        let (opaque, known): (Vec<_>, Vec<_>) = passing.difference(&certain).iter().partition(|&it| is_opaque(it));
        certain.extend(known);
        if !opaque.is_empty() {
            let unknown = self.program.unknown_of(class);
            certain.insert(self.singleton(unknown, Source::Merged));
        }
        certain
    }
}

impl Object {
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
