//! The tasks that a method keeps for itself while it gives each of the others in their array to a thread.
//!
//! ```java
//! for (int i = 1; i < tasks.length; i++) new Thread(tasks[i]).start();
//! tasks[0].run();    // no thread has been given this one
//! ```

use rustc_hash::FxHashSet;

use super::extents::Extent;
use super::stores::element_accesses;
use crate::points_to::{Objects, Site};
use crate::value_numbers::ValueNumbers;

/// `given` has each instruction that is the only way to a thread for its tasks, each of which is in one slot.
pub fn kept_loads(values: ValueNumbers, given: &[(Site, Objects)]) -> FxHashSet<Site> {
    let mut kept = FxHashSet::default();
    for (source, tasks) in given.iter().filter(|(source, _)| values.counts.runs(source.node) == 1) {
        let loads = || element_accesses(source.node, &values.graph.nodes[source.node]);
        let Some(giving) = loads().find(|load| load.site == *source).map(|load| Extent::of(values, load)) else {
            continue;
        };
        let of_tasks = loads()
            .filter(|load| load.loaded.is_some_and(|it| values.graph.objects_of(source.node, it).is_subset(tasks)));
        kept.extend(of_tasks.filter(|&load| Extent::of(values, load).is_disjoint_from(&giving)).map(|load| load.site));
    }
    kept
}
