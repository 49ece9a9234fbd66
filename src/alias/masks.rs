//! For each class, the objects that pass a type test, so that a cast is one intersection.

use rustc_hash::FxHashMap;

use super::graph::{Object, ObjectId, Objects};
use crate::dense::{Id, Table};
use crate::program::{ClassId, Program};

#[derive(Default)]
struct Mask {
    possible: Objects,
    certain: Objects,
    /// Objects below this have been tested.
    tested: usize,
}

#[derive(Default)]
pub struct TypeMasks(FxHashMap<ClassId, Mask>);

impl TypeMasks {
    pub fn possible_instances(&mut self, program: &Program, all: &Table<ObjectId, Object>, class: ClassId) -> &Objects {
        &self.mask(program, all, class).possible
    }

    pub fn certain_instances(&mut self, program: &Program, all: &Table<ObjectId, Object>, class: ClassId) -> &Objects {
        &self.mask(program, all, class).certain
    }

    fn mask(&mut self, program: &Program, all: &Table<ObjectId, Object>, class: ClassId) -> &Mask {
        let mask = self.0.entry(class).or_default();
        for object in (mask.tested..all.len()).map(ObjectId::at) {
            if program.may_be_subtype(all[object].class, class) {
                mask.possible.extend([object]);
                mask.certain.extend(program.is_subtype(all[object].class, class).then_some(object));
            }
        }
        mask.tested = all.len();
        mask
    }
}
