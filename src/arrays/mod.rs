//! What is known of single elements of arrays: which an access may touch, whose they are, and whether they are set.

mod access_ranges;
mod filled;
mod instance_indices;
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

use crate::heap::Paths;
use crate::points_to::{Objects, Site};
use crate::value_numbers::ValueNumbers;

pub struct Arrays {
    pub ranges: AccessRanges,
    pub instance_indices: InstanceIndices,
    pub set_once: SetOnce,
    /// The loads that cannot give an element's default.
    pub filled_loads: FxHashSet<Site>,
}

impl Arrays {
    /// `shared` has the arrays that more than one thread may reach.
    pub fn new(values: ValueNumbers, paths: &Paths, shared: &Objects) -> Self {
        let ((ranges, instance_indices), (set_once, filled_loads)) = rayon::join(
            || {
                let series = series::AllSeries::new(values, paths);
                let indices = InstanceIndices::new(values, &series);
                (AccessRanges::new(values, &series, &indices, shared), indices)
            },
            || {
                let stores = stores::Stores::new(values);
                (SetOnce::new(values, &stores), filled::filled_loads(values, paths, &stores))
            },
        );
        Self { ranges, instance_indices, set_once, filled_loads }
    }
}
