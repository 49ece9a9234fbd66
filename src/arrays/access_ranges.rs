//! The index range of each access to a shared array. Accesses with disjoint ranges neither race nor see each other's values.
//!
//! ```java
//! new Thread(() -> sums[0] = sum(data, 0, middle)).start();
//! new Thread(() -> sums[1] = sum(data, middle, data.length)).start();
//! ```
//!
//! A range follows from the code alone, so it does not grow while the interpreter iterates.

use indexmap::IndexSet;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::extents::Extent;
use super::instance_indices::{InstanceIndices, PartitionId};
use super::series::AllSeries;
use super::stores::{ElementAccess, element_accesses, user_nodes};
use crate::dense::{Id, dense_id};
use crate::points_to::{NodeId, ObjectId, Objects, Site};
use crate::value_numbers::ValueNumbers;

dense_id!(
    /// The default id has every index.
    RangeId
);

/// Accesses with different ranges are compared pair by pair, so a method that sets up a large table gets none.
const MOST_RANGES: usize = 16;

pub struct AccessRanges {
    extents: IndexSet<Extent>,
    of_access: FxHashMap<Site, RangeId>,
    /// The narrower ranges of instance indices. They rest on fields whose default a race could show to another thread.
    of_own_index: FxHashMap<Site, RangeId>,
    /// The loads of objects from a unique array that some other load of it has no index in common with.
    selective_loads: FxHashSet<Site>,
}

impl AccessRanges {
    pub fn new(values: ValueNumbers, series: &AllSeries, indices: &InstanceIndices, shared: &Objects) -> Self {
        let of_node = |&node: &NodeId| {
            let accesses = element_accesses(node, &values.graph.nodes[node]);
            let accesses = accesses.filter(|it| values.graph.objects_of(node, it.array).intersects(shared));
            let found: Vec<_> = accesses.map(|access| (access, Extent::of(values, access))).collect();
            let count = found.iter().map(|it| &it.1).collect::<IndexSet<_>>().len();
            if count <= MOST_RANGES { found } else { Vec::new() }
        };
        let nodes: Vec<NodeId> = user_nodes(values).map(|(node, _)| node).collect();
        let (of_access, of_own_index, selective_loads) = Default::default();
        let mut this = Self { extents: IndexSet::from([Extent::all()]), of_access, of_own_index, selective_loads };
        let mut accesses = Vec::new();
        for (access, extent) in nodes.par_iter().flat_map_iter(of_node).collect::<Vec<_>>() {
            if indices.claim(access.site, access.index).is_some_and(|it| it.0 != PartitionId::default()) {
                let own = indices.narrow(access.site, Extent::of(values.with_own_fields(&series.fields), access));
                this.of_own_index.insert(access.site, RangeId::at(this.extents.insert_full(own).0));
            }
            if let position @ 1.. = this.extents.insert_full(extent).0 {
                this.of_access.insert(access.site, RangeId::at(position));
                accesses.push(access);
            }
        }
        this.selective_loads = this.find_selective_loads(values, &accesses);
        this
    }

    pub fn of(&self, access: Site) -> RangeId {
        self.of_access.get(&access).copied().unwrap_or_default()
    }

    /// The range if the thread owns the object from which it has the index.
    pub fn of_own_index(&self, access: Site) -> Option<RangeId> {
        self.of_own_index.get(&access).copied()
    }

    /// The range of a load, if it may tell the loaded object from that of another.
    pub fn of_selective_load(&self, load: Site) -> Option<RangeId> {
        self.selective_loads.contains(&load).then(|| self.of(load))
    }

    pub fn are_disjoint(&self, a: RangeId, b: RangeId) -> bool {
        a != b && a.min(b) != RangeId::default() && self.extents[a.index()].is_disjoint_from(&self.extents[b.index()])
    }

    fn find_selective_loads(&self, values: ValueNumbers, accesses: &[ElementAccess]) -> FxHashSet<Site> {
        let mut by_array: FxHashMap<ObjectId, FxHashMap<RangeId, Vec<Site>>> = FxHashMap::default();
        for &ElementAccess { site, array, loaded, .. } in accesses {
            let is_of_objects = loaded.is_some_and(|it| !values.graph.set_of(site.node, it).is_empty());
            if let Some(array) = values.counts.sole(values.graph.objects_of(site.node, array)).filter(|_| is_of_objects)
            {
                by_array.entry(array).or_default().entry(self.of(site)).or_default().push(site);
            }
        }
        let selective = by_array.values().flat_map(|loads| {
            loads.iter().filter(|(range, _)| loads.keys().any(|&other| self.are_disjoint(**range, other)))
        });
        selective.flat_map(|(_, sites)| sites).copied().collect()
    }
}
