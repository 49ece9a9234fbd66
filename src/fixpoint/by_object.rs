//! An index of the reads or the writes of one slot. Most have one target, and are found through it.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::points_to::{ObjectId, SetId, Sets};

pub struct ByObject<T> {
    single: BTreeMap<ObjectId, Vec<T>>,
    multiple: Vec<(SetId, Vec<T>)>,
    positions: FxHashMap<SetId, usize>,
}

impl<T> Default for ByObject<T> {
    fn default() -> Self {
        Self { single: Default::default(), multiple: Vec::new(), positions: FxHashMap::default() }
    }
}

impl<T: Copy> ByObject<T> {
    pub fn insert(&mut self, objects: SetId, item: T, sets: &Sets) {
        if let Some(object) = sets[objects].only() {
            return self.single.entry(object).or_default().push(item);
        }
        let position = *self.positions.entry(objects).or_insert_with(|| {
            self.multiple.push((objects, Vec::new()));
            self.multiple.len() - 1
        });
        self.multiple[position].1.push(item);
    }

    pub fn overlapping(&self, objects: SetId, sets: &Sets) -> Vec<T> {
        let single = sets[objects].iter().filter_map(|object| self.single.get(&object));
        let multiple = self.multiple.iter().filter(|(set, _)| sets.overlap(*set, objects)).map(|(_, items)| items);
        single.chain(multiple).flatten().copied().collect()
    }
}
