//! [`FloatSet`] against IEEE 754 arithmetic, which Rust and Java share.

use proptest::prelude::*;

use super::{check, check_lattice_laws, check_widening_laws};
use crate::classfile::Type;
use crate::domains::{FloatSet, IntSet, Lattice, Precision};
use crate::ir::BinaryOp::*;

/// Up to four numbers of a format, often special ones.
fn members(precision: Precision) -> impl Strategy<Value = Vec<f64>> {
    let special = vec![0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY, f64::NAN, f64::MAX, f32::MAX.into(), 5e-324];
    let number = prop_oneof![prop::sample::select(special), -9.0..9.0, (-3..3).prop_map(f64::from), any::<f64>()];
    let rounded = number.prop_map(move |x| if precision == Precision::Float { f64::from(x as f32) } else { x });
    prop::collection::vec(rounded, 0..5)
}

fn sets() -> impl Strategy<Value = FloatSet> {
    members(Precision::Double).prop_map(FloatSet::covering)
}

fn contains(set: FloatSet, value: f64) -> bool {
    FloatSet::constant(value).leq(&set)
}

#[test]
fn obeys_the_lattice_laws() {
    check_lattice_laws(&FloatSet::empty(), sets());
}

#[test]
fn widening_converges() {
    // One step each for the first number, the two bounds and NaN.
    check_widening_laws(sets(), 4, FloatSet::widen_with);
}

#[test]
fn operators_cover_every_result_and_are_exact_on_constants() {
    macro_rules! results {
        ($a:expr, $b:expr) => {
            [(Add, $a + $b), (Sub, $a - $b), (Mul, $a * $b), (Div, $a / $b), (Rem, $a % $b)]
        };
    }
    for precision in [Precision::Float, Precision::Double] {
        check((members(precision), members(precision)), |(lefts, rights)| {
            let (lhs, rhs) = (FloatSet::covering(lefts.clone()), FloatSet::covering(rights.clone()));
            for (a, b) in lefts.iter().flat_map(|&a| rights.iter().map(move |&b| (a, b))) {
                let results = match precision {
                    Precision::Float => results!(a as f32, b as f32).map(|(op, result)| (op, result.into())),
                    Precision::Double => results!(a, b),
                };
                let (only_a, only_b) = (FloatSet::constant(a), FloatSet::constant(b));
                for (op, result) in results {
                    assert!(contains(lhs.binary(op, &rhs, precision), result), "{a:?} {op:?} {b:?}");
                    assert_eq!(only_a.binary(op, &only_b, precision), FloatSet::constant(result));
                }
                for if_nan in [-1, 1] {
                    let outcome = a.partial_cmp(&b).map_or(if_nan, |order| order as i8).into();
                    assert!(lhs.compare(&rhs, if_nan).contains(outcome));
                    assert_eq!(only_a.compare(&only_b, if_nan).as_constant(), Some(outcome));
                }
            }
        });
    }
}

#[test]
fn negation_and_casts_cover_every_result() {
    check(members(Precision::Double), |values| {
        let set = FloatSet::covering(values.clone());
        for value in values {
            assert!(contains(set.neg(), -value));
            assert!(contains(set.convert(Precision::Float), (value as f32).into()));
            assert!(set.to_ints(Type::Long).contains(value as i64));
            assert!(set.to_ints(Type::Int).contains((value as i32).into()));
            assert!(set.to_ints(Type::Byte).contains((value as i32 as i8).into()));
        }
    });
}

#[test]
fn a_long_is_rounded_to_float_once() {
    let just_above_a_tie = IntSet::constant((1 << 60) + (1 << 36) + 1);
    let rounded_up = ((1_i64 << 60) + (1 << 37)) as f64;
    assert_eq!(FloatSet::from_ints(&just_above_a_tie, Precision::Float), FloatSet::constant(rounded_up));
}
