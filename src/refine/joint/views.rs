//! The order of the stores to one location, and how far a thread has observed it.
//!
//! After Sharma and Sharma, "Thread-modular Analysis of Release-Acquire Concurrency": a store carries the view of its
//! writer, a load that acquires imports that view, and no load goes back behind its own. Volatile accesses are also
//! totally ordered, so none goes back behind any other.

use smallvec::SmallVec;

use crate::dense::{IdSet, dense_id};
use crate::program::AccessMode;

dense_id!(
    /// One field or element of one object.
    LocationId
);
dense_id!(
    /// The latest time that one thread touched one location with one instruction.
    VisitId
);

/// What happens before a point of a thread, or before a release.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct View {
    pub visits: IdSet<VisitId>,
    /// The locations with opaque accesses that have been read. Nothing keeps later writes after those reads.
    pub loose_reads: IdSet<LocationId>,
    /// The index of the latest store observed. Sorted, and without zeros.
    positions: SmallVec<[(LocationId, u8); 2]>,
}

impl View {
    pub fn position(&self, location: LocationId) -> usize {
        self.positions.iter().find(|it| it.0 == location).map_or(0, |it| it.1.into())
    }

    pub fn set_position(&mut self, location: LocationId, position: usize) {
        self.positions.retain(|it| it.0 != location);
        if position > 0 {
            let position = position.try_into().expect("store orders are short");
            self.positions.insert(self.positions.partition_point(|it| it.0 < location), (location, position));
        }
    }

    pub fn import(&mut self, other: &Self) {
        self.visits.add_all(&other.visits);
        self.loose_reads.add_all(&other.loose_reads);
        for &(location, position) in &other.positions {
            self.set_position(location, self.position(location).max(position.into()));
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Store<V> {
    pub value: V,
    /// What a load that acquires it learns.
    pub view: View,
    /// It is a read-modify-write of the store before it, so nothing may come between the two.
    pub is_update: bool,
}

/// The stores that some thread may still read, oldest first. There is at least one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StoreOrder<V> {
    pub stores: SmallVec<[Store<V>; 1]>,
    /// The store that the latest volatile access read or wrote.
    volatile_position: usize,
}

impl<V> StoreOrder<V> {
    pub fn holding(value: V, view: View) -> Self {
        Self { stores: SmallVec::from_buf([Store { value, view, is_update: false }]), volatile_position: 0 }
    }

    /// The stores that a thread may read when it has observed the one at `position`.
    pub fn readable(&self, position: usize, mode: AccessMode) -> std::ops::Range<usize> {
        let floor = if mode == AccessMode::Volatile { self.volatile_position } else { 0 };
        position.max(floor)..self.stores.len()
    }

    /// The indices that a new store may take. An update must follow the store at `position`, which it has read.
    pub fn openings(&self, position: usize, mode: AccessMode, is_update: bool) -> impl Iterator<Item = usize> {
        let following =
            self.readable(position, mode).map(|index| index + 1).take(if is_update { 1 } else { usize::MAX });
        following.filter(|&index| self.stores.get(index).is_none_or(|next| !next.is_update))
    }

    pub fn note_access(&mut self, index: usize, mode: AccessMode) {
        if mode == AccessMode::Volatile {
            self.volatile_position = index;
        }
    }

    /// The caller moves up the views that have observed `index` or more.
    pub fn insert(&mut self, index: usize, store: Store<V>) {
        self.volatile_position += usize::from(self.volatile_position >= index);
        self.stores.insert(index, store);
    }

    /// The caller moves down all views.
    pub fn forget_oldest(&mut self, count: usize) {
        self.volatile_position = self.volatile_position.saturating_sub(count);
        self.stores.drain(..count);
        self.stores[0].is_update = false;
    }
}
