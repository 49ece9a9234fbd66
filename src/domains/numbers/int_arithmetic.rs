//! Java's integer operators and casts on [`IntSet`] (JLS 15.15 to 15.22).
//!
//! Bounds are computed exactly in 128 bits and then wrapped, so an overflow splits a range in two.

use super::int_set::{Range, Ranges};
use super::{IntSet, Width};
use crate::domains::lattice::Lattice;
use crate::ir::BinaryOp;

/// Up to this many pairs of operands are evaluated one by one.
const MAX_EXACT_PAIRS: u64 = 64;

/// A range of mathematical integers, before wrapping.
type Unwrapped = (i128, i128);

pub fn binary(lhs: &IntSet, op: BinaryOp, rhs: &IntSet, width: Width) -> IntSet {
    if let (Some(a), Some(b)) = (lhs.as_constant(), rhs.as_constant()) {
        return evaluate(op, a, b, width).map_or(IntSet::empty(), IntSet::constant);
    }
    if lhs.is_empty() || rhs.is_empty() {
        return IntSet::empty();
    }
    if matches!(op, BinaryOp::Shl | BinaryOp::Shr | BinaryOp::UShr)
        && !rhs.leq(&IntSet::range(0, i64::from(width.bits()) - 1))
    {
        return lhs.binary(op, &distances(rhs, width), width);
    }
    let is_additive = matches!(op, BinaryOp::Add | BinaryOp::Sub);
    if !is_additive && lhs.count().saturating_mul(rhs.count()) <= MAX_EXACT_PAIRS {
        return lhs.values().flat_map(|a| rhs.values().filter_map(move |b| evaluate(op, a, b, width))).collect();
    }
    let mut results = Ranges::new();
    for_each_unwrapped(lhs, op, rhs, width, |range| wrap_into(&mut results, range, width.bits(), width.min()));
    IntSet::covering(results)
}

/// Emits ranges that together cover the results before wrapping.
pub fn for_each_unwrapped(lhs: &IntSet, op: BinaryOp, rhs: &IntSet, width: Width, mut emit: impl FnMut(Unwrapped)) {
    let whole = |set: &IntSet| Ranges::from_slice(set.ranges());
    let by_sign = |set: &IntSet, least_positive| -> Ranges {
        set.clipped((i64::MIN, -1)).chain(set.clipped((least_positive, i64::MAX))).collect()
    };
    let (lefts, rights) = match op {
        BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul => (whole(lhs), whole(rhs)),
        BinaryOp::Div | BinaryOp::Rem => (by_sign(lhs, 0), by_sign(rhs, 1)),
        BinaryOp::And | BinaryOp::Or | BinaryOp::Xor => (by_sign(lhs, 0), by_sign(rhs, 0)),
        BinaryOp::Shl | BinaryOp::Shr | BinaryOp::UShr => (by_sign(lhs, 0), whole(rhs)),
    };
    for &left in &lefts {
        for &right in &rights {
            emit(bound(op, left, right, width));
        }
    }
}

/// A shift uses only the lowest bits of its distance.
fn distances(rhs: &IntSet, width: Width) -> IntSet {
    let mut distances = Ranges::new();
    for &(lo, hi) in rhs.ranges() {
        wrap_into(&mut distances, (lo.into(), hi.into()), width.bits().ilog2(), 0);
    }
    IntSet::covering(distances)
}

/// The result for two numbers, or `None` for a division by zero.
fn evaluate(op: BinaryOp, a: i64, b: i64, width: Width) -> Option<i64> {
    let distance = b as u32 & (width.bits() - 1);
    let result = match op {
        BinaryOp::Div | BinaryOp::Rem if b == 0 => return None,
        BinaryOp::Add => a.wrapping_add(b),
        BinaryOp::Sub => a.wrapping_sub(b),
        BinaryOp::Mul => a.wrapping_mul(b),
        BinaryOp::Div => a.wrapping_div(b),
        BinaryOp::Rem => a.wrapping_rem(b),
        BinaryOp::Shl => a << distance,
        BinaryOp::Shr => a >> distance,
        BinaryOp::UShr => (unsigned(a.into(), width) >> distance) as i64,
        BinaryOp::And => a & b,
        BinaryOp::Or => a | b,
        BinaryOp::Xor => a ^ b,
    };
    let unused = 64 - width.bits();
    Some(result << unused >> unused)
}

fn unsigned(value: i128, width: Width) -> i128 {
    value & ((1 << width.bits()) - 1)
}

/// Bounds the results for two ranges. Unless `op` is `+`, `-` or `*`, neither range may change sign.
fn bound(op: BinaryOp, left: Range, right: Range, width: Width) -> Unwrapped {
    let (a, b): (Unwrapped, Unwrapped) = ((left.0.into(), left.1.into()), (right.0.into(), right.1.into()));
    match op {
        BinaryOp::Add => (a.0 + b.0, a.1 + b.1),
        BinaryOp::Sub => (a.0 - b.1, a.1 - b.0),
        BinaryOp::Mul => corners(a, b, |x, y| x * y),
        BinaryOp::Div => corners(a, b, |x, y| x / y),
        BinaryOp::Rem => remainder(a, b),
        BinaryOp::Shl => corners(a, b, |x, y| x << y),
        BinaryOp::Shr => corners(a, b, |x, y| x >> y),
        BinaryOp::UShr => corners(a, b, |x, y| unsigned(x, width) >> y),
        BinaryOp::And => and(a, b),
        BinaryOp::Or => not(and(not(a), not(b))),
        BinaryOp::Xor => {
            let ((a_must, a_may), (b_must, b_may)) = (known_bits(a), known_bits(b));
            let unknown = (a_must ^ a_may) | (b_must ^ b_may);
            ((a_must ^ b_must) & !unknown, (a_must ^ b_must) | unknown)
        }
    }
}

/// A function that is monotonic in each argument has its extremes at the corners.
fn corners(a: Unwrapped, b: Unwrapped, function: impl Fn(i128, i128) -> i128) -> Unwrapped {
    let results = [function(a.0, b.0), function(a.0, b.1), function(a.1, b.0), function(a.1, b.1)];
    results.into_iter().fold((i128::MAX, i128::MIN), |(lo, hi), result| (lo.min(result), hi.max(result)))
}

/// A remainder has the dividend's sign and is smaller in magnitude than the divisor.
fn remainder(dividend: Unwrapped, divisor: Unwrapped) -> Unwrapped {
    let negate = |(lo, hi): Unwrapped| (-hi, -lo);
    if dividend.0 < 0 {
        return negate(remainder(negate(dividend), divisor));
    }
    let (least, greatest) = if divisor.0 < 0 { negate(divisor) } else { divisor };
    let quotient = dividend.0 / greatest;
    if quotient == dividend.1 / least {
        (dividend.0 - quotient * greatest, dividend.1 - quotient * least)
    } else {
        (0, dividend.1.min(greatest - 1))
    }
}

fn not((lo, hi): Unwrapped) -> Unwrapped {
    (!hi, !lo)
}

fn and(a: Unwrapped, b: Unwrapped) -> Unwrapped {
    let ((a_must, a_may), (b_must, b_may)) = (known_bits(a), known_bits(b));
    // Clearing bits lowers a number, unless it clears the sign.
    let ceiling = match (a.0 < 0, b.0 < 0) {
        (true, false) => b.1,
        (false, true) => a.1,
        _ => a.1.min(b.1),
    };
    (a_must & b_must, (a_may & b_may).min(ceiling))
}

/// The bits set in every member of a range of one sign, and those that may be set in some.
fn known_bits((lo, hi): Unwrapped) -> (i128, i128) {
    let varying = (1 << (128 - (lo ^ hi).leading_zeros())) - 1;
    (lo & !varying, lo | varying)
}

/// Reduces a range to the `2^bits` values that begin at `min`.
pub fn wrap_into(results: &mut Ranges, (lo, hi): Unwrapped, bits: u32, min: i64) {
    let mask = (1_i128 << bits) - 1;
    let wrap = |value: i128| (((value - i128::from(min)) & mask) + i128::from(min)) as i64;
    let max = (i128::from(min) + mask) as i64;
    if hi.abs_diff(lo) >= mask.unsigned_abs() {
        results.push((min, max));
    } else if wrap(lo) <= wrap(hi) {
        results.push((wrap(lo), wrap(hi)));
    } else {
        results.extend([(min, wrap(hi)), (wrap(lo), max)]);
    }
}
