//! For each class, the objects that pass a type test, so that a cast is one intersection.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::graph::{Object, ObjectId, Objects};
use crate::dense::{Id, Table};
use crate::program::{ClassId, Program, subtyping};

#[derive(Default)]
struct Mask {
    possible: Objects,
    certain: Objects,
    /// The classes that have failed the test. Most objects are of one, and share it with many others.
    refused: FixedBitSet,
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
            let own = all[object].class;
            if mask.refused.contains(own.index()) {
                continue;
            }
            if subtyping::may_be_subtype(program, own, class) {
                mask.possible.extend([object]);
                mask.certain.extend(program.is_subtype(own, class).then_some(object));
            } else {
                mask.refused.grow_and_insert(own.index());
            }
        }
        mask.tested = all.len();
        mask
    }
}
