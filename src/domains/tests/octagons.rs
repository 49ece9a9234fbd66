//! [`Octagon`] against sets of concrete points.

use proptest::prelude::*;

use super::{COMPARISONS, check, check_lattice_laws, check_widening_laws, holds};
use crate::domains::{IntSet, Lattice, Octagon, Term};
use crate::ir::Cmp;

const VARIABLES: usize = 3;
type Point = [i64; VARIABLES];

#[derive(Debug, Clone, Copy)]
enum Step {
    Assume(Term<usize>, Term<usize>, i64),
    Guard(Cmp, usize, usize),
    Assign(usize, Term<usize>, i64),
    Forget(usize),
}

fn value(term: Term<usize>, point: Point) -> i128 {
    match term {
        Term::Plus(x) => point[x].into(),
        Term::Minus(x) => -i128::from(point[x]),
    }
}

impl Step {
    fn apply(self, octagon: &mut Octagon<usize>) {
        match self {
            Self::Assume(a, b, bound) => octagon.assume_sum(a, b, bound),
            Self::Guard(cmp, x, y) => octagon.guard(cmp, x, y),
            Self::Assign(x, source, offset) => octagon.assign(x, source, offset),
            Self::Forget(x) => octagon.forget(x),
        }
    }

    fn run(self, mut point: Point) -> Option<Point> {
        match self {
            Self::Assume(a, b, bound) if value(a, point) + value(b, point) > bound.into() => return None,
            Self::Guard(cmp, x, y) if !holds(cmp, point[x], point[y]) => return None,
            Self::Assign(x, source, offset) => {
                point[x] = (value(source, point) + i128::from(offset)).try_into().ok()?
            }
            Self::Forget(x) => point[x] = 77,
            Self::Assume(..) | Self::Guard(..) => {}
        }
        Some(point)
    }
}

fn term() -> impl Strategy<Value = Term<usize>> {
    prop_oneof![(0..VARIABLES).prop_map(Term::Plus), (0..VARIABLES).prop_map(Term::Minus)]
}

fn steps(constant: impl Strategy<Value = i64> + Clone) -> impl Strategy<Value = Vec<Step>> {
    let step = prop_oneof![
        (term(), term(), constant.clone()).prop_map(|(a, b, bound)| Step::Assume(a, b, bound)),
        (0..6_usize, 0..VARIABLES, 0..VARIABLES).prop_map(|(cmp, x, y)| Step::Guard(COMPARISONS[cmp], x, y)),
        (0..VARIABLES, term(), constant).prop_map(|(x, source, offset)| Step::Assign(x, source, offset)),
        (0..VARIABLES).prop_map(Step::Forget),
    ];
    prop::collection::vec(step, 0..6)
}

fn octagons() -> impl Strategy<Value = Octagon<usize>> {
    steps(-5..=5_i64).prop_map(|steps| {
        let mut octagon = Octagon::top();
        steps.iter().for_each(|step| step.apply(&mut octagon));
        octagon
    })
}

fn hull(points: &[Point]) -> Octagon<usize> {
    let mut hull = Octagon::bottom();
    for point in points {
        let mut single = Octagon::top();
        (0..VARIABLES).for_each(|x| single.assume_within(x, &IntSet::constant(point[x])));
        hull.join_with(&single);
    }
    hull
}

#[test]
fn obeys_the_lattice_laws() {
    check_lattice_laws(&Octagon::bottom(), octagons());
}

#[test]
fn widening_converges() {
    check_widening_laws(octagons(), 8, |octagon, next| octagon.widen_with(next, &[0, 3]));
}

#[test]
fn steps_keep_every_point_even_near_the_ends_of_long() {
    let number = prop_oneof![6 => -5..=5_i64, 1 => any::<i64>(), 1 => Just(i64::MIN), 1 => Just(i64::MAX)];
    let points = prop::collection::vec(prop::array::uniform3(number.clone()), 1..5);
    check((points, steps(number)), |(mut points, steps)| {
        let mut octagon = hull(&points);
        for step in steps {
            step.apply(&mut octagon);
            points = points.into_iter().filter_map(|point| step.run(point)).collect();
            for (point, x) in points.iter().flat_map(|point| (0..VARIABLES).map(move |x| (point, x))) {
                let y = (x + 1) % VARIABLES;
                assert!(octagon.bounds(x).contains(point[x]));
                assert!(octagon.difference(x, y).contains(point[x].saturating_sub(point[y])));
            }
        }
    });
}

#[test]
fn assumptions_and_meets_give_the_tightest_integer_bounds() {
    check(prop::collection::vec((term(), term(), -3..=4_i64), 0..6), |constraints| {
        let mut points: Vec<Point> = (0..64).map(|n| [n % 4 - 1, n / 4 % 4 - 1, n / 16 - 1]).collect();
        let (mut stepwise, mut met) = (hull(&[[-1; 3]]), Octagon::top());
        for x in 0..VARIABLES {
            stepwise.forget(x);
            stepwise.assume_within(x, &IntSet::range(-1, 2));
        }
        met.meet_with(&stepwise);
        for (a, b, bound) in constraints {
            let mut alone = Octagon::top();
            alone.assume_sum(a, b, bound);
            met.meet_with(&alone);
            stepwise.assume_sum(a, b, bound);
            points.retain(|&point| Step::Assume(a, b, bound).run(point).is_some());
        }
        assert_eq!(stepwise, hull(&points));
        assert_eq!(met, stepwise);
    });
}

#[test]
fn a_counting_loop_stays_below_its_limit() {
    let mut head = Octagon::top();
    head.assume_within('n', &IntSet::range(0, 1000));
    head.assume_within('i', &IntSet::constant(0));
    loop {
        let mut body = head.clone();
        body.guard(Cmp::Ne, 'i', 'n');
        body.assign('j', Term::Plus('i'), 1);
        if !head.widen_with(&body.project([('i', 'j'), ('n', 'n')]), &[0]) {
            break;
        }
    }
    assert_eq!(head.difference('i', 'n').max(), Some(0));
    assert_eq!(head.bounds('i'), IntSet::range(0, 1000));
}

#[test]
fn a_variable_copied_twice_gives_equal_copies() {
    let copies = hull(&[[0, 0, 0], [5, 0, 0]]).project([('a', 0), ('b', 0)]);
    assert_eq!(copies.difference('a', 'b'), IntSet::constant(0));
}

#[test]
fn a_full_pack_drops_new_facts_and_keeps_old_ones() {
    let mut octagon = Octagon::top();
    (0..20).for_each(|x| octagon.assume_within(x, &IntSet::constant(x)));
    octagon.assign(0, Term::Plus(19), 1);
    assert_eq!(octagon.bounds(11), IntSet::constant(11));
    assert!(octagon.bounds(0).contains(20) && octagon.bounds(12).contains(0));
    assert_eq!(octagon.variables(), Vec::from_iter(1..12));
}
