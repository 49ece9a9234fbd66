//! Operations on interned sets of objects, with their results remembered.

use std::ops::Index;

use rustc_hash::FxHashMap;

use super::graph::{ObjectId, Objects, PointsTo, SetId};
use super::masks::TypeMasks;
use crate::dense::{Id, Interner};
use crate::program::{ClassId, Program};

/// The sets of the points-to analysis, and those made since.
pub struct Sets<'a> {
    graph: &'a PointsTo,
    later: Interner<SetId, Objects>,
    unions: FxHashMap<(SetId, SetId), SetId>,
    intersections: FxHashMap<(SetId, SetId), SetId>,
    splits: FxHashMap<(SetId, ClassId), (SetId, SetId)>,
    masks: TypeMasks,
}

impl<'a> Sets<'a> {
    pub fn new(graph: &'a PointsTo) -> Self {
        let (unions, intersections, splits) = Default::default();
        Self { graph, later: Interner::default(), unions, intersections, splits, masks: TypeMasks::default() }
    }

    pub fn intern(&mut self, objects: Objects) -> SetId {
        let offset = self.graph.sets.table().len();
        self.graph.sets.find(&objects).unwrap_or_else(|| SetId::at(offset + self.later.intern(objects).index()))
    }

    pub fn single(&mut self, object: ObjectId) -> SetId {
        self.intern(Objects::single(object))
    }

    pub fn union(&mut self, a: SetId, b: SetId) -> SetId {
        if a == b || a.is_empty() || b.is_empty() {
            return a.max(b);
        }
        if let Some(&known) = self.unions.get(&(a, b)) {
            return known;
        }
        let union = self.intern(self[a].union(&self[b]));
        self.unions.insert((a, b), union);
        union
    }

    pub fn intersection(&mut self, a: SetId, b: SetId) -> SetId {
        if a == b || a.is_empty() || b.is_empty() {
            return a.min(b);
        }
        if let Some(&known) = self.intersections.get(&(a, b)) {
            return known;
        }
        let intersection = self.intern(self[a].intersection(&self[b]));
        self.intersections.insert((a, b), intersection);
        intersection
    }

    pub fn overlap(&self, a: SetId, b: SetId) -> bool {
        if a == b { !a.is_empty() } else { self[a].intersects(&self[b]) }
    }

    /// The objects that may be instances of the class, and those that may not be.
    pub fn split(&mut self, program: &Program, set: SetId, class: ClassId) -> (SetId, SetId) {
        if let Some(&known) = self.splits.get(&(set, class)) {
            return known;
        }
        let objects = self[set].clone();
        let passing = objects.intersection(self.masks.possible_instances(program, &self.graph.objects, class));
        let failing = objects.difference(self.masks.certain_instances(program, &self.graph.objects, class));
        let split = (self.intern(passing), self.intern(failing));
        self.splits.insert((set, class), split);
        split
    }
}

impl Index<SetId> for Sets<'_> {
    type Output = Objects;

    fn index(&self, set: SetId) -> &Objects {
        match set.index().checked_sub(self.graph.sets.table().len()) {
            Some(later) => &self.later[SetId::at(later)],
            None => &self.graph.sets[set],
        }
    }
}
