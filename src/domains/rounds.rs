//! How far a thread has advanced at each barrier.

use super::{Congruence, Semilattice};
use crate::points_to::ObjectId;

/// Sorted by barrier. One that is not listed has a count of zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rounds(Vec<(ObjectId, Congruence)>);

impl Rounds {
    /// The barriers must be in ascending order.
    pub fn of(barriers: impl Iterator<Item = ObjectId>, count: Congruence) -> Self {
        Self(barriers.map(|it| (it, count)).filter(|_| count != Congruence::default()).collect())
    }

    pub fn then(&self, next: &Self) -> Self {
        self.combined(next, Congruence::plus)
    }

    /// The barriers at which the two surely have different counts.
    pub fn differing(&self, other: &Self) -> impl Iterator<Item = ObjectId> {
        self.barriers().chain(other.barriers()).filter(|&it| !self.count(it).meets(other.count(it)))
    }

    fn barriers(&self) -> impl Iterator<Item = ObjectId> {
        self.0.iter().map(|&(barrier, _)| barrier)
    }

    fn count(&self, barrier: ObjectId) -> Congruence {
        self.0.iter().find(|it| it.0 == barrier).map(|it| it.1).unwrap_or_default()
    }

    fn combined(&self, other: &Self, how: fn(Congruence, Congruence) -> Congruence) -> Self {
        let mut barriers: Vec<ObjectId> = self.barriers().chain(other.barriers()).collect();
        barriers.sort_unstable();
        barriers.dedup();
        let counts = barriers.into_iter().map(|it| (it, how(self.count(it), other.count(it))));
        Self(counts.filter(|it| it.1 != Congruence::default()).collect())
    }
}

impl Semilattice for Rounds {
    fn or(&self, other: &Self) -> Self {
        self.combined(other, |a, b| a.or(&b))
    }
}
