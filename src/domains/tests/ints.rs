//! [`IntSet`] against Rust's own 32-bit and 64-bit arithmetic.

use proptest::prelude::*;

use super::{COMPARISONS, check, check_lattice_laws, check_widening_laws, holds};
use crate::classfile::Type;
use crate::domains::{IntSet, Lattice, Width};
use crate::ir::BinaryOp::{self, *};
use crate::ir::Cmp;

const OPERATORS: [BinaryOp; 11] = [Add, Sub, Mul, Div, Rem, Shl, Shr, UShr, And, Or, Xor];

/// The wrapped result and whether it overflowed, or `None` if Java throws.
fn java(op: BinaryOp, a: i64, b: i64, width: Width) -> Option<(i64, bool)> {
    macro_rules! at {
        ($signed:ty, $unsigned:ty) => {{
            let (a, b) = (a as $signed, b as $signed);
            let (result, overflowed) = match op {
                Div | Rem if b == 0 => return None,
                Add => a.overflowing_add(b),
                Sub => a.overflowing_sub(b),
                Mul => a.overflowing_mul(b),
                Div => a.overflowing_div(b),
                Rem => (a.wrapping_rem(b), false),
                Shl => (a.wrapping_shl(b as u32), false),
                Shr => (a.wrapping_shr(b as u32), false),
                UShr => ((a as $unsigned).wrapping_shr(b as u32) as $signed, false),
                And => (a & b, false),
                Or => (a | b, false),
                Xor => (a ^ b, false),
            };
            Some((result as i64, overflowed))
        }};
    }
    match width {
        Width::Int => at!(i32, u32),
        Width::Long => at!(i64, u64),
    }
}

/// Favours the places where arithmetic changes its behaviour: zero, powers of two and the ends.
fn number(width: Width) -> impl Strategy<Value = i64> {
    let near_power = (0..width.bits(), any::<bool>(), -2..=2_i64)
        .prop_map(|(bit, negative, offset)| (if negative { -1_i64 } else { 1 } << bit).wrapping_add(offset));
    let (min, max) = (width.min(), width.max());
    prop_oneof![-4..=4_i64, -70..=70_i64, near_power, min..=min + 2, max - 2..=max, min..=max]
        .prop_map(move |value| value.clamp(min, max))
}

/// A set, with some of its members.
fn sampled(width: Width) -> impl Strategy<Value = (IntSet, Vec<i64>)> {
    let range = (number(width), number(width), prop_oneof![Just(0), 0..40_i64, Just(i64::MAX)], any::<u64>());
    prop_oneof![prop::collection::vec(range.boxed(), 1..3), narrow_ranges(width)].prop_map(|ranges| {
        let (mut set, mut members) = (IntSet::empty(), Vec::new());
        for (a, b, max_length, pick) in ranges {
            let lo = a.min(b);
            let hi = a.max(b).min(lo.saturating_add(max_length));
            set.join_with(&IntSet::range(lo, hi));
            members.extend([lo, hi, lo.wrapping_add_unsigned(pick % hi.abs_diff(lo).max(1))]);
        }
        (set, members)
    })
}

fn narrow_ranges(width: Width) -> impl Strategy<Value = Vec<(i64, i64, i64, u64)>> {
    prop::collection::vec((-60..60_i64, number(width), 0..8_i64, any::<u64>()), 0..12)
}

fn sets(width: Width) -> impl Strategy<Value = IntSet> {
    sampled(width).prop_map(|(set, _)| set)
}

fn for_operands(property: impl Fn(&IntSet, &IntSet, &[(i64, i64)], Width)) {
    for width in [Width::Int, Width::Long] {
        check((sampled(width), sampled(width)), |((lhs, lefts), (rhs, rights))| {
            let pairs: Vec<_> = lefts.iter().flat_map(|&a| rights.iter().map(move |&b| (a, b))).collect();
            property(&lhs, &rhs, &pairs, width);
        });
    }
}

#[test]
fn is_three_words() {
    assert_eq!(size_of::<IntSet>(), 24);
}

#[test]
fn obeys_the_lattice_laws() {
    check_lattice_laws(&IntSet::empty(), sets(Width::Long));
}

#[test]
fn widening_converges() {
    check_widening_laws(sets(Width::Int), 16, |set, next| set.widen_with(next, &[-1, 0, 10, 1 << 40], Width::Int));
}

#[test]
fn widening_stops_at_thresholds_and_keeps_untouched_gaps() {
    let mut set = IntSet::from_iter([-5, 0]);
    set.widen_with(&IntSet::constant(1), &[10, 1 << 40], Width::Int);
    assert_eq!(set.ranges(), [(-5, -5), (0, 10)]);
    set.widen_with(&IntSet::from_iter([-2, 11]), &[10, 1 << 40], Width::Int);
    assert_eq!(set, IntSet::range(-5, i32::MAX.into()));
}

#[test]
fn the_closest_ranges_merge_first() {
    let set = IntSet::from_iter([0, 10, 20, 30, 32, 40, 50, 60, 70]);
    assert_eq!(set.ranges(), [(0, 0), (10, 10), (20, 20), (30, 32), (40, 40), (50, 50), (60, 60), (70, 70)]);
}

#[test]
fn operators_cover_every_result() {
    for_operands(|lhs, rhs, pairs, width| {
        for op in OPERATORS {
            let (results, may_overflow) = (lhs.binary(op, rhs, width), lhs.may_overflow(op, rhs, width));
            assert!(results.leq(&IntSet::top(width)));
            for (result, overflowed) in pairs.iter().filter_map(|&(a, b)| java(op, a, b, width)) {
                assert!(results.contains(result), "{op:?} misses {result}: {results:?}");
                assert!(may_overflow || !overflowed, "{op:?} misses an overflow");
            }
        }
    });
}

#[test]
fn operators_are_exact_on_small_sets() {
    for width in [Width::Int, Width::Long] {
        check(([number(width), number(width)], [number(width), number(width)]), |(lefts, rights)| {
            let (lhs, rhs) = (IntSet::from_iter(lefts), IntSet::from_iter(rights));
            for op in OPERATORS {
                let results: Vec<_> =
                    lefts.iter().flat_map(|&a| rights.map(|b| java(op, a, b, width))).flatten().collect();
                assert_eq!(lhs.binary(op, &rhs, width), results.iter().map(|result| result.0).collect());
                assert_eq!(lhs.may_overflow(op, &rhs, width), results.iter().any(|result| result.1));
            }
            assert_eq!(lhs.neg_may_overflow(width), IntSet::constant(0).may_overflow(Sub, &lhs, width));
            assert_eq!(lhs.neg(width), lhs.binary(Mul, &IntSet::constant(-1), width));
        });
    }
}

#[test]
fn index_idioms_are_bounded() {
    let apply = |op, constant| IntSet::top(Width::Int).binary(op, &IntSet::constant(constant), Width::Int);
    assert_eq!(apply(And, 15), IntSet::range(0, 15));
    assert_eq!(apply(Rem, 10), IntSet::range(-9, 9));
    assert_eq!(apply(UShr, 24), IntSet::range(0, 255));
    assert_eq!(apply(Shr, 31), IntSet::range(-1, 0));
    assert_eq!(apply(Div, 0), IntSet::empty());
}

#[test]
fn casts_cover_every_result() {
    check(sampled(Width::Long), |(set, members)| {
        for value in members {
            let casts = [
                (Type::Boolean, value & 1),
                (Type::Byte, (value as i8).into()),
                (Type::Char, (value as u16).into()),
                (Type::Short, (value as i16).into()),
                (Type::Int, (value as i32).into()),
                (Type::Long, value),
            ];
            for (ty, result) in casts {
                assert!(set.convert(ty).contains(result) && set.convert(ty).leq(&IntSet::of_type(ty)));
                assert_eq!(IntSet::constant(value).convert(ty).as_constant(), Some(result));
            }
        }
    });
}

#[test]
fn comparisons_keep_every_satisfying_pair_and_add_nothing() {
    for_operands(|lhs, rhs, pairs, _| {
        let outcomes = lhs.compare(rhs);
        assert!(pairs.iter().all(|(a, b)| outcomes.contains(a.cmp(b) as i64)));
        for cmp in COMPARISONS {
            let (left, right) = IntSet::refine(cmp, lhs, rhs).unwrap_or_default();
            assert!(left.leq(lhs) && right.leq(rhs));
            assert!(pairs.iter().all(|&(a, b)| !holds(cmp, a, b) || left.contains(a) && right.contains(b)));
        }
    });
}

#[test]
fn comparisons_cut_what_cannot_satisfy_them() {
    let (digits, five) = (IntSet::range(0, 9), IntSet::constant(5));
    let left = |cmp| IntSet::refine(cmp, &digits, &five).unwrap().0;
    assert_eq!(left(Cmp::Eq), five);
    assert_eq!(left(Cmp::Ne).ranges(), [(0, 4), (6, 9)]);
    assert_eq!(left(Cmp::Lt), IntSet::range(0, 4));
    assert_eq!(left(Cmp::Ge), IntSet::range(5, 9));
    assert_eq!(IntSet::refine(Cmp::Ne, &five, &five), None);
    assert_eq!(IntSet::from_iter([4, 6]).compare(&five), IntSet::from_iter([-1, 1]));
}

#[test]
fn only_the_low_bits_of_a_shift_distance_count() {
    let shifted = IntSet::constant(-1).binary(UShr, &IntSet::range(0, 64), Width::Int);
    assert_eq!(shifted.bounds(), Some((-1, i32::MAX.into())));
}
