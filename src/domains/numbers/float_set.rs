//! Sets of floating-point numbers: an interval, and whether NaN is possible.
//!
//! Floats are held as doubles. Rounding is monotonic, so the rounded bounds enclose the rounded results, and a double
//! has enough digits for rounding twice to give the float result of `+`, `-`, `*` and `/`.

use std::hash::{Hash, Hasher};

use super::{IntSet, Width};
use crate::classfile::Type;
use crate::domains::Lattice;
use crate::ir::BinaryOp;

/// The format to which a result is rounded.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Precision {
    Float,
    Double,
}

impl Precision {
    fn round(self, value: f64) -> f64 {
        match self {
            Self::Float => f64::from(value as f32),
            Self::Double => value,
        }
    }
}

/// The values that a float or a double may have. Bounds are ordered with -0.0 below 0.0.
#[derive(Debug, Clone, Copy)]
pub struct FloatSet {
    /// Positive infinity, with `hi` negative infinity, when the set holds no number.
    lo: f64,
    hi: f64,
    nan: bool,
}

impl FloatSet {
    pub const fn empty() -> Self {
        Self { lo: f64::INFINITY, hi: f64::NEG_INFINITY, nan: false }
    }

    pub const fn top() -> Self {
        Self { lo: f64::NEG_INFINITY, hi: f64::INFINITY, nan: true }
    }

    pub const fn constant(value: f64) -> Self {
        if value.is_nan() { Self { nan: true, ..Self::empty() } } else { Self { lo: value, hi: value, nan: false } }
    }

    /// The least set that holds all the values.
    pub fn covering(values: impl IntoIterator<Item = f64>) -> Self {
        let mut set = Self::empty();
        for value in values {
            set.join_with(&Self::constant(value));
        }
        set
    }

    /// The least and the greatest member other than NaN.
    pub fn bounds(&self) -> Option<(f64, f64)> {
        (self.lo <= self.hi).then_some((self.lo, self.hi))
    }

    pub fn may_be_nan(&self) -> bool {
        self.nan
    }

    pub fn is_empty(&self) -> bool {
        !self.nan && self.bounds().is_none()
    }

    /// A join in which a bound that moves jumps to infinity. Returns whether `self` changed.
    pub fn widen_with(&mut self, other: &Self) -> bool {
        let mut widened = *other;
        if self.bounds().is_some() {
            if other.lo.total_cmp(&self.lo).is_lt() {
                widened.lo = f64::NEG_INFINITY;
            }
            if other.hi.total_cmp(&self.hi).is_gt() {
                widened.hi = f64::INFINITY;
            }
        }
        self.join_with(&widened)
    }

    pub fn neg(&self) -> Self {
        Self { lo: -self.hi, hi: -self.lo, nan: self.nan }
    }

    /// The results of `self op rhs`. Shifts and bitwise operators do not apply, and give any value.
    pub fn binary(&self, op: BinaryOp, rhs: &Self, precision: Precision) -> Self {
        if self.is_empty() || rhs.is_empty() {
            return Self::empty();
        }
        let (Some(a), Some(b)) = (self.bounds(), rhs.bounds()) else { return Self::constant(f64::NAN) };
        let corners = |function: fn(f64, f64) -> f64| {
            Self::covering([function(a.0, b.0), function(a.0, b.1), function(a.1, b.0), function(a.1, b.1)])
        };
        let exact = self.has_one_number() && rhs.has_one_number();
        let zero_times_infinity = self.has_zero() && rhs.has_infinity() || self.has_infinity() && rhs.has_zero();
        let unbounded_quotient = rhs.has_zero() || self.has_infinity() && rhs.has_infinity();
        let mut result = match op {
            BinaryOp::Add => corners(|x, y| x + y),
            BinaryOp::Sub => corners(|x, y| x - y),
            BinaryOp::Mul if exact || !zero_times_infinity => corners(|x, y| x * y),
            BinaryOp::Div if exact || !unbounded_quotient => corners(|x, y| x / y),
            BinaryOp::Rem if exact => corners(|x, y| x % y),
            BinaryOp::Rem => {
                let limit = b.0.abs().max(b.1.abs());
                let ends = [a.0.clamp(-limit, limit), a.1.clamp(-limit, limit)];
                let signed_zeros = [0.0_f64.copysign(a.0), 0.0_f64.copysign(a.1)];
                let nan = rhs.has_zero() || self.has_infinity();
                Self { nan, ..Self::covering(ends.into_iter().chain(signed_zeros)) }
            }
            _ => Self::top(),
        };
        result.nan |= self.nan || rhs.nan;
        result.convert(precision)
    }

    /// The results of `fcmpl` or `dcmpl` (`if_nan` is -1), or of `fcmpg` or `dcmpg` (1).
    pub fn compare(&self, rhs: &Self, if_nan: i8) -> IntSet {
        let unordered = self.nan && !rhs.is_empty() || rhs.nan && !self.is_empty();
        let ordered = self
            .bounds()
            .zip(rhs.bounds())
            .map(|(a, b)| [(-1, a.0 < b.1), (0, a.0 <= b.1 && b.0 <= a.1), (1, a.1 > b.0)]);
        let outcomes = ordered.into_iter().flatten().chain([(if_nan.into(), unordered)]);
        outcomes.filter_map(|(result, possible)| possible.then_some(result)).collect()
    }

    /// A cast to float or double.
    pub fn convert(&self, to: Precision) -> Self {
        Self { lo: to.round(self.lo), hi: to.round(self.hi), nan: self.nan }
    }

    /// A cast from int or long.
    pub fn from_ints(ints: &IntSet, to: Precision) -> Self {
        // A long must be rounded to float in one step.
        let cast = |value: i64| if to == Precision::Float { f64::from(value as f32) } else { value as f64 };
        ints.bounds().map_or(Self::empty(), |(lo, hi)| Self::covering([cast(lo), cast(hi)]))
    }

    /// A cast to an integral type: it saturates at int or long, and NaN becomes 0 (JLS 5.1.3).
    pub fn to_ints(self, to: Type) -> IntSet {
        let width = if matches!(to, Type::Long) { Width::Long } else { Width::Int };
        let cast = |value: f64| (value as i64).clamp(width.min(), width.max());
        let mut ints = IntSet::range(cast(self.lo), cast(self.hi));
        if self.nan {
            ints.join_with(&IntSet::constant(0));
        }
        ints.convert(to)
    }

    fn has_one_number(&self) -> bool {
        self.lo.to_bits() == self.hi.to_bits()
    }

    fn has_zero(&self) -> bool {
        self.lo <= 0.0 && 0.0 <= self.hi
    }

    fn has_infinity(&self) -> bool {
        self.lo == f64::NEG_INFINITY || self.hi == f64::INFINITY
    }

    fn bits(&self) -> (u64, u64, bool) {
        (self.lo.to_bits(), self.hi.to_bits(), self.nan)
    }
}

impl Lattice for FloatSet {
    fn join_with(&mut self, other: &Self) -> bool {
        let changed = !other.leq(self);
        self.lo = std::cmp::min_by(self.lo, other.lo, f64::total_cmp);
        self.hi = std::cmp::max_by(self.hi, other.hi, f64::total_cmp);
        self.nan |= other.nan;
        changed
    }

    fn leq(&self, other: &Self) -> bool {
        other.lo.total_cmp(&self.lo).is_le() && self.hi.total_cmp(&other.hi).is_le() && (other.nan || !self.nan)
    }
}

impl Default for FloatSet {
    fn default() -> Self {
        Self::empty()
    }
}

impl PartialEq for FloatSet {
    fn eq(&self, other: &Self) -> bool {
        self.bits() == other.bits()
    }
}

impl Eq for FloatSet {}

impl Hash for FloatSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.bits().hash(state);
    }
}
