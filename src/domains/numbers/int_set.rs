//! Sets of integers, as a few disjoint ranges.
//!
//! Small sets are exact. Past [`MAX_RANGES`] the closest ranges merge, so a set degrades towards an interval.

use std::fmt;
use std::sync::Arc;

use smallvec::SmallVec;

use super::int_arithmetic::wrap_into;
use super::{Width, int_arithmetic};
use crate::classfile::Type;
use crate::domains::Lattice;
use crate::ir::{BinaryOp, Cmp};

const MAX_RANGES: usize = 8;

/// The least and the greatest value, both included.
pub(super) type Range = (i64, i64);

/// Scratch space for a set under construction.
pub(super) type Ranges = SmallVec<[Range; 2 * MAX_RANGES]>;

/// The values that a boolean, byte, char, short, int or long may have. The default is the empty set.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct IntSet(Repr);

/// Each set has one representation, which makes the derived equality right.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
enum Repr {
    #[default]
    Empty,
    One(Range),
    /// At least two ranges, ascending, with a gap between neighbours.
    Many(Arc<[Range]>),
}

impl IntSet {
    pub const fn empty() -> Self {
        Self(Repr::Empty)
    }

    pub const fn constant(value: i64) -> Self {
        Self(Repr::One((value, value)))
    }

    /// Both ends are included. Empty if `lo > hi`.
    pub const fn range(lo: i64, hi: i64) -> Self {
        if lo <= hi { Self(Repr::One((lo, hi))) } else { Self::empty() }
    }

    pub fn top(width: Width) -> Self {
        Self::range(width.min(), width.max())
    }

    /// Every value of an integral type or of boolean. Other types hold no integers.
    pub fn of_type(ty: Type) -> Self {
        match ty {
            Type::Boolean => Self::range(0, 1),
            Type::Byte => Self::range(i8::MIN.into(), i8::MAX.into()),
            Type::Char => Self::range(0, u16::MAX.into()),
            Type::Short => Self::range(i16::MIN.into(), i16::MAX.into()),
            Type::Int => Self::top(Width::Int),
            Type::Long => Self::top(Width::Long),
            Type::Float | Type::Double | Type::Ref(_) => Self::empty(),
        }
    }

    /// Covers non-empty ranges that come in any order and may overlap.
    pub(super) fn covering(mut ranges: Ranges) -> Self {
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        if ranges.len() > MAX_RANGES {
            ranges = keep_widest_gaps(&ranges);
        }
        match ranges[..] {
            [] => Self::empty(),
            [range] => Self(Repr::One(range)),
            _ => Self(Repr::Many(Arc::from(&ranges[..]))),
        }
    }

    /// Ascending and disjoint, with both ends included.
    pub fn ranges(&self) -> &[(i64, i64)] {
        match &self.0 {
            Repr::Empty => &[],
            Repr::One(range) => std::slice::from_ref(range),
            Repr::Many(ranges) => ranges,
        }
    }

    /// Every member in ascending order. Check [`Self::count`] first.
    pub fn values(&self) -> impl Iterator<Item = i64> + '_ {
        self.ranges().iter().flat_map(|&(lo, hi)| lo..=hi)
    }

    /// The number of members, saturating.
    pub fn count(&self) -> u64 {
        self.ranges().iter().fold(0, |sum: u64, &(lo, hi)| sum.saturating_add(hi.abs_diff(lo)).saturating_add(1))
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.0, Repr::Empty)
    }

    pub fn contains(&self, value: i64) -> bool {
        self.ranges().iter().any(|&(lo, hi)| lo <= value && value <= hi)
    }

    pub fn as_constant(&self) -> Option<i64> {
        match self.0 {
            Repr::One((lo, hi)) if lo == hi => Some(lo),
            _ => None,
        }
    }

    pub fn min(&self) -> Option<i64> {
        self.ranges().first().map(|range| range.0)
    }

    pub fn max(&self) -> Option<i64> {
        self.ranges().last().map(|range| range.1)
    }

    /// The least and the greatest member.
    pub fn bounds(&self) -> Option<(i64, i64)> {
        self.min().zip(self.max())
    }

    /// The common members. If they need too many ranges, a larger subset of `self`.
    pub fn meet(&self, other: &Self) -> Self {
        if let (Repr::One(a), Repr::One(b)) = (&self.0, &other.0) {
            return Self::range(a.0.max(b.0), a.1.min(b.1));
        }
        if self.leq(other) {
            return self.clone();
        }
        let common: Ranges = self.ranges().iter().flat_map(|&range| other.clipped(range)).collect();
        if common.len() <= MAX_RANGES {
            return Self::covering(common);
        }
        let hull = |&range: &Range| other.clipped(range).reduce(|first, last| (first.0, last.1));
        Self::covering(self.ranges().iter().filter_map(hull).collect())
    }

    /// Removes `value`, unless that needs too many ranges.
    pub fn without(&self, value: i64) -> Self {
        if !self.contains(value) {
            return self.clone();
        }
        let below = value.checked_sub(1).map(|hi| (i64::MIN, hi));
        let above = value.checked_add(1).map(|lo| (lo, i64::MAX));
        let rest: Ranges = below.into_iter().chain(above).flat_map(|side| self.clipped(side)).collect();
        if rest.len() <= MAX_RANGES { Self::covering(rest) } else { self.clone() }
    }

    /// The parts of the set that lie within `window`.
    pub(super) fn clipped(&self, window: Range) -> impl Iterator<Item = Range> + '_ {
        self.ranges().iter().map(move |&(lo, hi)| (lo.max(window.0), hi.min(window.1))).filter(|(lo, hi)| lo <= hi)
    }

    /// Whether the join has more ranges, as with one more of a few named constants. That cannot go on for long.
    pub fn gains_range_from(&self, other: &Self) -> bool {
        let mut joined = self.clone();
        joined.join_with(other) && joined.ranges().len() > self.ranges().len()
    }

    /// A join that cannot be repeated forever: a bound that moves jumps to the next of the ascending `thresholds`,
    /// else to the end of `width`, and a gap that gains a member fills up. Returns whether `self` changed.
    pub fn widen_with(&mut self, other: &Self, thresholds: &[i64], width: Width) -> bool {
        let (Some((lo, hi)), Some((new_lo, new_hi))) = (self.bounds(), other.bounds()) else {
            return self.join_with(other);
        };
        if other.leq(self) {
            return false;
        }
        let mut ranges = Ranges::from_slice(self.ranges());
        let gaps = self.ranges().windows(2).map(|pair| (pair[0].1 + 1, pair[1].0 - 1));
        ranges.extend(gaps.filter(|&gap| other.clipped(gap).next().is_some()));
        if new_lo < lo {
            let below = &thresholds[..thresholds.partition_point(|&threshold| threshold <= new_lo)];
            ranges.push((below.last().map_or(i64::MIN, |&threshold| threshold).max(width.min()).min(new_lo), lo));
        }
        if new_hi > hi {
            let above = &thresholds[thresholds.partition_point(|&threshold| threshold < new_hi)..];
            ranges.push((hi, above.first().map_or(i64::MAX, |&threshold| threshold).min(width.max()).max(new_hi)));
        }
        *self = Self::covering(ranges);
        true
    }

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

    /// The results of `self op rhs`. A zero divisor throws, so it contributes none.
    pub fn binary(&self, op: BinaryOp, rhs: &Self, width: Width) -> Self {
        int_arithmetic::binary(self, op, rhs, width)
    }

    pub fn neg(&self, width: Width) -> Self {
        Self::constant(0).binary(BinaryOp::Sub, self, width)
    }

    /// Whether an addition, subtraction, multiplication or division may wrap. No other operator counts as overflowing.
    pub fn may_overflow(&self, op: BinaryOp, rhs: &Self, width: Width) -> bool {
        let mut overflows = false;
        if matches!(op, BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Div) {
            int_arithmetic::for_each_unwrapped(self, op, rhs, width, |(lo, hi)| {
                overflows |= lo < width.min().into() || hi > width.max().into();
            });
        }
        overflows
    }

    pub fn neg_may_overflow(&self, width: Width) -> bool {
        self.contains(width.min())
    }

    /// A cast to an integral type; to boolean, the lowest bit, as a store keeps it. Empty for any other type.
    pub fn convert(&self, to: Type) -> Self {
        let target = Self::of_type(to);
        let Some((min, max)) = target.bounds() else { return target };
        if self.leq(&target) {
            return self.clone();
        }
        let mut results = Ranges::new();
        for &(lo, hi) in self.ranges() {
            wrap_into(&mut results, (lo.into(), hi.into()), max.abs_diff(min).count_ones(), min);
        }
        Self::covering(results)
    }
}

/// Merges the closest of ascending, disjoint ranges until [`MAX_RANGES`] remain.
fn keep_widest_gaps(ranges: &[Range]) -> Ranges {
    let mut starts: SmallVec<[usize; 2 * MAX_RANGES]> = (1..ranges.len()).collect();
    starts.sort_unstable_by_key(|&next| (std::cmp::Reverse(ranges[next].0.abs_diff(ranges[next - 1].1)), next));
    starts.truncate(MAX_RANGES - 1);
    starts.extend([0, ranges.len()]);
    starts.sort_unstable();
    starts.windows(2).map(|group| (ranges[group[0]].0, ranges[group[1] - 1].1)).collect()
}

impl Lattice for IntSet {
    fn join_with(&mut self, other: &Self) -> bool {
        if other.leq(self) {
            return false;
        }
        *self = if self.leq(other) {
            other.clone()
        } else {
            Self::covering(self.ranges().iter().chain(other.ranges()).copied().collect())
        };
        true
    }

    #[inline]
    fn leq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::One(a), Repr::One(b)) => b.0 <= a.0 && a.1 <= b.1,
            (Repr::Many(a), Repr::Many(b)) if Arc::ptr_eq(a, b) => true,
            _ => self.ranges().iter().all(|a| other.ranges().iter().any(|b| b.0 <= a.0 && a.1 <= b.1)),
        }
    }
}

impl FromIterator<i64> for IntSet {
    fn from_iter<I: IntoIterator<Item = i64>>(values: I) -> Self {
        Self::covering(values.into_iter().map(|value| (value, value)).collect())
    }
}

impl fmt::Debug for IntSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut set = f.debug_set();
        for &(lo, hi) in self.ranges() {
            if lo == hi {
                set.entry(&lo)
            } else {
                set.entry(&(lo..=hi))
            };
        }
        set.finish()
    }
}
