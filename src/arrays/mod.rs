//! What is known of single elements of arrays: which an access may touch, whose they are, and whether they are set.

mod access_ranges;
mod extents;
mod filled;
mod instance_indices;
mod kept_tasks;
mod partitions;
mod series;
mod set_once;
mod stores;
#[cfg(test)]
mod tests;

pub use access_ranges::{AccessRanges, RangeId};
pub use instance_indices::{InstanceIndices, PartitionId, Witness};
pub use set_once::SetOnce;

use rustc_hash::FxHashSet;

use crate::heap::{Ownership, Paths};
use crate::points_to::Site;
use crate::value_numbers::ValueNumbers;

pub struct Arrays {
    pub ranges: AccessRanges,
    pub instance_indices: InstanceIndices,
    pub set_once: SetOnce,
    /// The loads that cannot give an element's default.
    pub filled_loads: FxHashSet<Site>,
    /// The loads of a task that belongs to the loading thread.
    pub kept_loads: FxHashSet<Site>,
}

impl Arrays {
    pub fn new(values: ValueNumbers, paths: &Paths, ownership: &Ownership) -> Self {
        let ((ranges, instance_indices), (set_once, filled_loads)) = rayon::join(
            || {
                let series = series::AllSeries::new(values, paths);
                let indices = InstanceIndices::new(values, &series);
                (AccessRanges::new(values, &series, &indices, &ownership.escaping), indices)
            },
            || {
                let stores = stores::Stores::new(values);
                (SetOnce::new(values, &stores), filled::filled_loads(values, paths, &stores))
            },
        );
        let kept_loads = kept_tasks::kept_loads(values, ownership);
        Self { ranges, instance_indices, set_once, filled_loads, kept_loads }
    }
}
