//! Guesses the class of an object that reflection makes from the casts that it meets (Livshits, Whaley and Lam, 2005).
//!
//! A *placeholder* travels in place of the object, through any number of methods and fields.

use std::collections::BTreeMap;

use super::graph::{ObjectId, Objects};
use super::pointers::Pointer;
use super::solver::Solver;
use crate::dense::IdSet;
use crate::program::{ClassId, Reflect};

/// A placeholder that meets more types has strayed into merged flows. It keeps the first, and counts as unresolved.
const MOST_CAST_TYPES: usize = 6;

#[derive(Default)]
pub(super) struct Placeholders {
    all: Objects,
    casts: BTreeMap<ObjectId, Casts>,
}

struct Casts {
    met: IdSet<ClassId>,
    /// Points to the `Class` objects of the first types that it has met.
    types: Pointer,
    /// Points to those of the named classes that fit any, if its model asks for them.
    named: Option<Pointer>,
}

impl Solver<'_> {
    pub(super) fn follow_placeholder(&mut self, placeholder: ObjectId, intrinsic: Reflect, result: Pointer) {
        self.placeholders.all.extend([placeholder]);
        let new = || Casts { met: IdSet::default(), types: self.pointers.add(), named: None };
        let casts = self.placeholders.casts.entry(placeholder).or_insert_with(new);
        if intrinsic == Reflect::CastTypes {
            return self.pointers.connect(casts.types, result);
        }
        let (named, met) = (*casts.named.get_or_insert_with(|| self.pointers.add()), casts.met.clone());
        self.pointers.connect(named, result);
        met.iter().for_each(|class| self.add_named(named, class));
    }

    /// `objects` have reached a cast to `class`.
    pub(super) fn note_cast(&mut self, class: ClassId, objects: &Objects) {
        for placeholder in self.placeholders.all.intersection(objects).iter() {
            self.note_cast_of(placeholder, class);
        }
    }

    fn note_cast_of(&mut self, placeholder: ObjectId, class: ClassId) {
        let Some(Casts { met, types, named }) = self.placeholders.casts.get_mut(&placeholder) else { return };
        if !met.insert(class) {
            return;
        }
        let (count, types, named) = (met.len(), *types, *named);
        if count <= MOST_CAST_TYPES + 1 {
            let class_object = self.class_object(if count > MOST_CAST_TYPES { ClassId::OBJECT } else { class });
            self.pointers.insert(types, class_object);
        }
        named.into_iter().for_each(|named| self.add_named(named, class));
    }

    fn add_named(&mut self, pointer: Pointer, class: ClassId) {
        let objects = self.program.named_subtypes(class).into_iter().map(|it| self.class_object(it)).collect();
        self.pointers.insert_all(pointer, &objects);
    }

    /// Once nothing else is left to do, a placeholder that has met no cast counts as cast to `Object`. Returns whether
    /// there was one.
    pub(super) fn give_up_on_casts(&mut self) -> bool {
        let uncast = self.placeholders.casts.iter().filter(|(_, casts)| casts.met.is_empty());
        let uncast: Vec<ObjectId> = uncast.map(|(&placeholder, _)| placeholder).collect();
        uncast.iter().for_each(|&placeholder| self.note_cast_of(placeholder, ClassId::OBJECT));
        !uncast.is_empty()
    }
}
