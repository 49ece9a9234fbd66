//! Seeded property tests: the laws that every lattice obeys, and each domain against concrete Java arithmetic.

mod floats;
mod ints;
mod octagons;
mod threads;

use std::fmt::Debug;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::Lattice;
use crate::ir::Cmp;

const COMPARISONS: [Cmp; 6] = [Cmp::Eq, Cmp::Ne, Cmp::Lt, Cmp::Ge, Cmp::Gt, Cmp::Le];

fn holds(cmp: Cmp, a: i64, b: i64) -> bool {
    match cmp {
        Cmp::Eq => a == b,
        Cmp::Ne => a != b,
        Cmp::Lt => a < b,
        Cmp::Ge => a >= b,
        Cmp::Gt => a > b,
        Cmp::Le => a <= b,
    }
}

/// Runs `property` on the same pseudo-random inputs every time.
fn check<S: Strategy>(inputs: S, property: impl Fn(S::Value)) {
    let config = Config { cases: 2000, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&inputs, |input| {
        property(input);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

fn check_lattice_laws<L: Lattice + Clone + Debug>(bottom: &L, values: impl Strategy<Value = L>) {
    check(&values, |a| {
        let mut joined = bottom.clone();
        joined.join_with(&a);
        assert!(bottom.leq(&a) && joined.leq(&a) && a.leq(&joined), "bottom is neutral");
    });
    check_join_laws(values);
}

/// Associativity is not among the laws: a join that has a budget need not be the least upper bound.
fn check_join_laws<L: Lattice + Clone + Debug>(values: impl Strategy<Value = L>) {
    let join = |a: &L, b: &L| {
        let mut joined = a.clone();
        let changed = joined.join_with(b);
        assert_eq!(changed, !b.leq(a), "a join reports a change exactly when it is given something new");
        assert_eq!(changed, !joined.leq(a), "a join changes its receiver exactly when it says so");
        assert!(a.leq(&joined) && b.leq(&joined), "a join is an upper bound");
        joined
    };
    let equivalent = |a: &L, b: &L| a.leq(b) && b.leq(a);
    check([&values; 3], |[a, b, c]| {
        assert!(a.leq(&a));
        assert!(equivalent(&join(&a, &a), &a), "idempotent");
        let both = join(&a, &b);
        assert!(equivalent(&both, &join(&b, &a)), "commutative");
        assert!(equivalent(&join(&a, &both), &both), "absorbing");
        assert!(a.leq(&join(&both, &c)), "transitive");
    });
}

/// A widening covers both operands, reports its changes, and changes at most `max_steps` times.
fn check_widening_laws<L: Lattice + Clone + Debug>(
    values: impl Strategy<Value = L>,
    max_steps: usize,
    widen: impl Fn(&mut L, &L) -> bool,
) {
    check((&values, prop::collection::vec(&values, 0..2 * max_steps)), |(mut current, sequence)| {
        let mut steps = 0;
        for next in &sequence {
            let before = current.clone();
            let changed = widen(&mut current, next);
            assert!(before.leq(&current) && next.leq(&current));
            assert_eq!(changed, !next.leq(&before));
            steps += usize::from(changed);
        }
        assert!(steps <= max_steps);
    });
}
