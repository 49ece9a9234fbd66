//! Tests on the bodies of small Java methods.

use std::sync::LazyLock;

use super::*;
use crate::classfile::parse;
use crate::fixtures;
use crate::ir::{BinaryOp, BlockId, Body, Cmp, Exit, Flow, Op, Var, lower};

const SOURCE: &str = "class T {
    static void up(int n, int[] a) { for (int i = 1; i < n; i++) a[i] = 0; }
    static void down(int n, int[] a) { for (int i = n - 1; i >= 0; i--) a[i] = 0; }
    static void postDecrement(int n, int[] a) { for (int i = n; i-- > 0; ) a[i] = 0; }
    static void mirrored(int n, int[] a) { for (int i = 0; n > i; i++) a[n - 1 - i] = 0; }
    static void bottomTested(int n, int[] a) { int i = 0; do a[i] = 0; while (++i < n); }
    static void inclusive(int n, int[] a) { for (int i = 1; i <= n; i++) if (i % 2 == 0) a[i] = 0; }
    static void even(int n, int[] a) { for (int i = 0; i < 9; i += 2) a[i] = 0; }
    static void odd(int n, int[] a) { for (int i = 9; i > 0; i -= 2) a[i] = 0; }
    static void uneven(int n, int[] a) { for (int i = 0; i < n; i++) { a[i] = 0; if (a[0] > 5) i--; } }
    static void halved(int n, int[] a) { for (int i = 0; i < n; i++) a[i / 2] = 0; }
    static int least(int n, int m) { int least = n; if (m <= n) least = m; return least; }
    static void guarded(int n, int[] a) { try { a[0] = 0; } catch (RuntimeException e) { return; } }
}";

static BODIES: LazyLock<Vec<(String, Body, Flow)>> = LazyLock::new(|| {
    let classes = fixtures::compile(&[("T.java", SOURCE)]);
    let class = parse(&std::fs::read(classes.path().join("T.class")).unwrap()).unwrap();
    let lowered = |(index, method): (usize, &crate::classfile::Method)| {
        let body = lower(&class, index).unwrap().body;
        let flow = Flow::new(&body);
        (method.name.to_string(), body, flow)
    };
    class.methods.iter().enumerate().map(lowered).collect()
});

fn method(name: &str) -> Local<'static> {
    BODIES.iter().find(|it| it.0 == name).map(|(_, body, flow)| Local(body, flow)).unwrap()
}

/// The first parameter.
fn n() -> Term<Var> {
    Term::atom(Var(0))
}

fn counted(name: &str) -> Option<CountedLoop<Var>> {
    CountedLoop::of(&method(name), &method(name).1.loops()[0])
}

/// The position and the index of the method's one store.
fn store(name: &str) -> (u32, Var) {
    let mut instrs = (0..).zip(&method(name).0.instrs);
    instrs.find_map(|(at, it)| if let Op::ArrayStore { index, .. } = it.op { Some((at, index)) } else { None }).unwrap()
}

fn touched(name: &str) -> Option<IndexRange<Var>> {
    IndexRange::touched_once(&method(name), store(name).0, store(name).1, BlockId::ENTRY)
}

fn visited(name: &str) -> IndexRange<Var> {
    let (values, (instr, index)) = (method(name), store(name));
    let (cycle, block) = (&values.1.loops()[0], values.0.block_of(instr as usize));
    IndexRange::visited(&values, cycle, &counted(name).unwrap(), &values.value(index), block).unwrap()
}

#[test]
fn terms_obey_the_laws_of_a_ring_that_wraps_around() {
    let size = Term::atom(Var(1));
    assert_eq!(&(&n().plus(1) * &size) - &(&size * &n()), size);
    assert_eq!(Term::<Var>::constant(i32::MAX).plus(1).as_constant(), Some(i32::MIN));
    let shifted = Term::binary(BinaryOp::Shl, &n(), &Term::constant(31));
    assert_eq!((&shifted + &shifted).as_constant(), Some(0));
}

#[test]
fn limits_are_given_up_where_a_term_may_overflow() {
    let half = Term::binary(BinaryOp::Div, &n(), &Term::constant(2));
    assert_eq!(half.plus(1).limits(), Limits { least: -(1 << 30) + 1, greatest: 1 << 30 });
    assert_eq!(n().plus(1).exact_limits(&Var::limits), None);
}

#[test]
fn a_choice_of_the_lesser_is_a_minimum_however_it_is_written() {
    let (values, m) = (method("least"), Term::atom(Var(1)));
    let result = values.0.blocks.iter().find_map(|it| if let Exit::Return(result) = it.exit { result } else { None });
    assert_eq!(values.value(result.unwrap()), Term::select(n(), Cmp::Lt, m.clone(), n(), m));
    assert!(values.value(result.unwrap()).operands_of(Operator::Min).is_some());
}

#[test]
fn trip_counts_do_not_depend_on_the_direction() {
    let trips = |name| counted(name).unwrap().trip_count().unwrap().term;
    assert_eq!(["down", "postDecrement", "mirrored", "inclusive"].map(trips), [n(), n(), n(), n()]);
    assert_eq!(["up", "bottomTested"].map(trips), [n().plus(-1), n().plus(-1)]);
    assert_eq!(["even", "odd"].map(trips), [5, 5].map(Term::constant));
}

#[test]
fn a_loop_up_to_any_int_may_never_end() {
    assert!(counted("up").unwrap().terminates() && !counted("inclusive").unwrap().terminates());
    assert_eq!(touched("inclusive"), None);
}

#[test]
fn an_index_that_may_repeat_has_no_range() {
    assert!(counted("uneven").is_none());
    assert_eq!([touched("uneven"), touched("halved")], [None, None]);
}

#[test]
fn a_loop_covers_another_only_if_it_starts_no_later() {
    let unknown_length = Term::atom(Var(1));
    for name in ["down", "postDecrement", "mirrored", "bottomTested"] {
        assert!(visited(name).covers(&touched("up").unwrap(), &unknown_length), "{name}");
        assert!(!visited("up").covers(&touched(name).unwrap(), &n()), "{name}");
    }
}

#[test]
fn loops_that_skip_indices_cover_only_their_own() {
    let (even, odd) = (touched("even").unwrap(), touched("odd").unwrap());
    assert!(even.is_disjoint_from(&odd) && !even.is_disjoint_from(&touched("up").unwrap()));
    assert!(visited("odd").covers(&odd, &n()) && !visited("odd").covers(&even, &n()));
}

#[test]
fn adding_one_may_make_a_bound_less() {
    assert!(!Bound::new(&n(), 0).is_at_most(&Bound::new(&n().plus(1), 0)));
    assert!(Bound::new(&n(), 0).is_at_most(&Bound::new(&n().plus(-1), 1)));
}

/// Whether a store has surely completed.
struct HasStored<'a>(&'a Body);

impl ForwardAnalysis for HasStored<'_> {
    type State = bool;

    fn join(&self, state: &mut bool, other: &bool) -> bool {
        std::mem::replace(state, *state && *other) != *state
    }

    fn step(&self, state: &mut bool, instr: u32) {
        *state |= matches!(self.0.instrs[instr as usize].op, Op::ArrayStore { .. });
    }
}

#[test]
fn the_solver_follows_loops_and_handlers() {
    let on_return = |name| {
        let body = method(name).0;
        let mut states: Vec<bool> =
            BlockStates::solve(body, &HasStored(body), false).on_return(body).copied().collect();
        states.sort_unstable();
        states
    };
    assert_eq!(["up", "bottomTested", "guarded"].map(on_return), [vec![false], vec![true], vec![false, true]]);
}
