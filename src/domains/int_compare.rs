//! Comparisons of [`IntSet`]s, and what their outcome says about the operands.

use super::IntSet;
use crate::ir::Cmp;

impl IntSet {
    /// The members of each side for which `lhs cmp rhs` can hold, or `None` if it never does.
    pub fn refine(cmp: Cmp, lhs: &Self, rhs: &Self) -> Option<(Self, Self)> {
        let (least, greatest) = (lhs.min()?, rhs.max()?);
        let (left, right) = match cmp {
            Cmp::Eq => (lhs.meet(rhs), rhs.meet(lhs)),
            Cmp::Ne => (lhs.differing_from(rhs), rhs.differing_from(lhs)),
            Cmp::Le => (lhs.meet(&Self::range(i64::MIN, greatest)), rhs.meet(&Self::range(least, i64::MAX))),
            Cmp::Lt => (
                lhs.meet(&Self::range(i64::MIN, greatest.checked_sub(1)?)),
                rhs.meet(&Self::range(least.checked_add(1)?, i64::MAX)),
            ),
            Cmp::Ge => return Self::refine(Cmp::Le, rhs, lhs).map(|(right, left)| (left, right)),
            Cmp::Gt => return Self::refine(Cmp::Lt, rhs, lhs).map(|(right, left)| (left, right)),
        };
        (!left.is_empty() && !right.is_empty()).then_some((left, right))
    }

    /// The results of `lcmp`: -1, 0 or 1.
    pub fn compare(&self, rhs: &Self) -> Self {
        let (Some(a), Some(b)) = (self.bounds(), rhs.bounds()) else { return Self::empty() };
        let outcomes = [(-1, a.0 < b.1), (0, !self.meet(rhs).is_empty()), (1, a.1 > b.0)];
        outcomes.into_iter().filter_map(|(result, possible)| possible.then_some(result)).collect()
    }

    fn differing_from(&self, other: &Self) -> Self {
        other.as_constant().map_or_else(|| self.clone(), |value| self.without(value))
    }
}
