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
use crate::program::ClassId;

/// A pointer with strings is saturated past this many objects. The strings show that no field is accessed through it.
const SATURATION: usize = 4_000;

#[derive(Default)]
pub(super) struct Saturation {
    /// Absent until a string is made.
    pub any_string: Option<ObjectId>,
    /// The first object of each class, or for the program's classes of each allocation site.
    firsts: FxHashMap<(ClassId, Option<CodePoint>), ObjectId>,
    /// The later ones, each with the first.
    representatives: FxHashMap<ObjectId, ObjectId>,
    merged: Objects,
    /// The objects that have come to the common set, and those of them that another stands for there.
    met: Objects,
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

impl Solver<'_> {
    /// What the pointer is to pass on of the objects that have come to it.
    pub(super) fn admit(&mut self, pointer: Pointer, arrived: Objects) -> Objects {
        let mut arrived = self.saturation.representatives(arrived);
        let known = self.pointers.objects(pointer);
        let has_strings = self.saturation.any_string.is_some_and(|it| known.contains(it) || arrived.contains(it));
        if has_strings && !self.pointers.is_saturated(pointer) && known.len() + arrived.len() > SATURATION {
            arrived.add_all(&self.saturation.representatives(self.pointers.saturate(pointer)));
        }
        if self.pointers.is_saturated(pointer) {
            for object in arrived.difference(&self.saturation.met).iter() {
                let form = self.saturated_form(object);
                self.saturation.met.extend([object]);
                if form != object {
                    arrived.insert(form);
                    self.saturation.replaced.insert(object);
                }
            }
            // What has taken their place is in the common set already.
            arrived.subtract(&self.saturation.replaced);
        }
        arrived.subtract(self.pointers.objects(pointer));
        arrived
    }

    /// Names, classes and members become unknown ones, or reflection would call everything with everything.
    fn saturated_form(&mut self, object: ObjectId) -> ObjectId {
        let class = self.objects[object].class;
        let unknown = match self.objects[object].source {
            Source::Allocated(site) => return self.merge(object, site),
            Source::String(_) => return self.saturation.any_string.unwrap_or(object),
            Source::Class(_) => self.program.unknown_of(class),
            _ if self.program.is_accessor(class) => self.program.unresolved_like(class),
            _ => return object,
        };
        self.singleton(unknown, Source::Merged)
    }

    fn merge(&mut self, object: ObjectId, site: CodePoint) -> ObjectId {
        let class = self.objects[object].class;
        // Threads never merge, and each placeholder and proxy has types of its own.
        let activity = self.program.class_named("hb/Activity");
        let is_distinct = self.program.is_subtype(class, activity)
            || self.program[class].name == "hb/Placeholder"
            || self.program.proxy_interfaces(class).is_some();
        // A plain object is there to be a lock.
        let is_own = self.program[class].origin.is_user()
            || class == ClassId::OBJECT && self.program[site.method].origin.is_user();
        let key = (class, is_own.then_some(site));
        let first = if is_distinct { object } else { *self.saturation.firsts.entry(key).or_insert(object) };
        if first != object {
            self.saturation.representatives.insert(object, first);
            self.saturation.merged.insert(object);
            for (slot, own) in self.take_slots(object) {
                let common = self.slot(first, slot);
                self.pointers.connect(own, common);
                self.pointers.connect(common, own);
            }
        }
        first
    }
}
