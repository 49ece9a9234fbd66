//! Induction variables and trip counts (Wolfe, "Beyond Induction Variables", 1992).
//!
//! ```java
//! for (int i = 1; i < n; i++) start(2 * i);    // n - 1 iterations; the argument starts at 2 and grows by 2
//! for (int i = n; i-- > 0; ) join(i);          // n iterations
//! ```
//!
//! A counter may wrap around, and then its loop goes on: `i <= n` never fails if `n` is the greatest `int`. So each claim
//! says whether it needs [`CountedLoop::never_wraps`].

use super::reachability::{Position, is_in_each_iteration};
use super::symbolic::Symbolic;
use super::terms::{Atom, Limits, Term};
use crate::ir::{BlockId, Body, Cmp, Definition, Exit, Flow, Kind, Loop, Var};

/// A value that is `first + t * step` in iteration `t` of a loop, counted from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Progression<A> {
    pub first: Term<A>,
    pub step: Term<A>,
}

impl<A: Atom> Progression<A> {
    pub fn of(values: &impl Symbolic<Atom = A>, cycle: &Loop, term: &Term<A>) -> Option<Self> {
        let mut this = Self { first: term.clone(), step: Term::constant(0) };
        for &param in &values.body()[cycle.head].params {
            let is_param = |atom: &&A| values.variable(atom) == Some(param);
            let Some(atom) = term.atoms().into_iter().find(is_param) else { continue };
            let [start, next] =
                loop_inputs(values, cycle, param).filter(|_| values.value(param).as_atom() == Some(atom))?;
            let (slope, rest) = this.first.linear_in(atom)?;
            let step = (&this.step + &(&slope * &(&next - &Term::atom(atom.clone())))).if_small()?;
            this = Self { first: (&rest + &(&slope * &start)).if_small()?, step };
        }
        (values.is_invariant(&this.first, cycle) && values.is_invariant(&this.step, cycle)).then_some(this)
    }
}

/// What a parameter of the loop's head is at first, and what each iteration passes on to the next.
pub fn loop_inputs<S: Symbolic>(values: &S, cycle: &Loop, param: Var) -> Option<[Term<S::Atom>; 2]> {
    let body = values.body();
    let Definition::BlockParam { block, position } = body.definition(param) else { return None };
    let common = |is_inside: bool| {
        let sources = values.flow().predecessors(block).iter().filter(|&&it| cycle.contains(it) == is_inside);
        let edges = sources.flat_map(|&source| body[source].edges()).filter(|edge| edge.target == block);
        let mut terms = edges.map(|edge| values.value(edge.args[position as usize]));
        terms.next().filter(|first| terms.all(|other| other == *first))
    };
    (cycle.is_natural && block == cycle.head).then(|| Some([common(false)?, common(true)?]))?
}

/// Whether the instruction completes exactly once in each iteration that is followed by another.
pub fn advances_in_each_iteration(body: &Body, flow: &Flow, cycle: &Loop, instr: u32) -> bool {
    flow.innermost_loop(body.block_of(instr as usize)) == Some(cycle)
        && Position::after(body, flow, instr).is_some_and(|it| it.is_in_each_iteration(flow, cycle))
}

/// A branch that each iteration of a loop passes, and that either goes on or leaves.
#[derive(Clone, Copy, Debug)]
pub struct LoopTest {
    pub block: BlockId,
    /// What holds when the loop goes on.
    pub condition: (Var, Cmp, Var),
    pub done: BlockId,
}

impl LoopTest {
    pub fn all(body: &Body, flow: &Flow, cycle: &Loop) -> impl Iterator<Item = Self> {
        cycle.blocks.iter().filter_map(move |&block| {
            let Exit::If { cmp, lhs, rhs, then, otherwise } = &body[block].exit else { return None };
            let (cmp, done) = match (cycle.contains(then.target), cycle.contains(otherwise.target)) {
                (true, false) => (*cmp, otherwise.target),
                (false, true) => (cmp.negated(), then.target),
                _ => return None,
            };
            is_in_each_iteration(flow, cycle, block).then_some(Self { block, condition: (*lhs, cmp, *rhs), done })
        })
    }

    /// Whether a block of the loop runs only once the test has passed. The body of a `do` loop does not.
    pub fn guards(&self, flow: &Flow, block: BlockId) -> bool {
        block != self.block && flow.dominates(self.block, block)
    }

    /// A place that is reached only if the test has failed.
    pub fn end(&self, body: &Body, flow: &Flow) -> Option<Position> {
        Position::behind_edge(body, flow, self.block, self.done)
    }
}

/// How often a test passes: not at all, or `term` times.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TripCount<A> {
    pub term: Term<A>,
    /// It passes no more often than this, which may be more than an `int` holds.
    pub most: i64,
}

/// A loop that goes on only while `counter cmp bound` holds.
#[derive(Clone, Debug)]
pub struct CountedLoop<A> {
    pub test: LoopTest,
    /// The value that is tested, which is not the variable itself in `++i < n`.
    pub counter: Progression<A>,
    pub cmp: Cmp,
    pub bound: Term<A>,
}

impl<A: Atom> CountedLoop<A> {
    pub fn of(values: &impl Symbolic<Atom = A>, cycle: &Loop) -> Option<Self> {
        LoopTest::all(values.body(), values.flow(), cycle).find_map(|test| {
            let (lhs, cmp, rhs) = Some(test.condition).filter(|it| values.body().kind(it.0) == Kind::Int)?;
            let (lhs, rhs) = (values.value(lhs), values.value(rhs));
            let (tested, cmp, bound) =
                if values.is_invariant(&rhs, cycle) { (lhs, cmp, rhs) } else { (rhs, mirrored(cmp), lhs) };
            let counter = Progression::of(values, cycle, &tested).filter(|_| values.is_invariant(&bound, cycle))?;
            let step = counter.step.as_constant();
            // A counter that starts on the right side of its bound cannot step over it.
            let cmp = match (cmp, step) {
                (Cmp::Ne, Some(1)) if counter.first.limits().greatest <= bound.limits().least => Cmp::Lt,
                (Cmp::Ne, Some(-1)) if counter.first.limits().least >= bound.limits().greatest => Cmp::Gt,
                _ => cmp,
            };
            let nears_bound = match cmp {
                Cmp::Lt | Cmp::Le => step.is_none_or(|step| step > 0),
                Cmp::Gt | Cmp::Ge => step.is_some_and(|step| step < 0),
                Cmp::Ne => matches!(step, Some(-1 | 1)),
                Cmp::Eq => false,
            };
            nears_bound.then_some(Self { test, counter, cmp, bound })
        })
    }

    /// A step that is not a constant is taken to go up, as the test does. It may not.
    pub fn ascends(&self) -> bool {
        self.counter.step.as_constant().is_none_or(|step| step > 0)
    }

    pub fn is_inclusive(&self) -> bool {
        matches!(self.cmp, Cmp::Le | Cmp::Ge)
    }

    /// Whether the counter moves towards its bound until the test fails.
    pub fn never_wraps(&self) -> bool {
        let (step, bound, margin) = (self.counter.step.limits(), self.bound.limits(), i64::from(!self.is_inclusive()));
        match self.cmp {
            Cmp::Lt | Cmp::Le => step.least > 0 && bound.greatest - margin + step.greatest <= Limits::INT.greatest,
            Cmp::Gt | Cmp::Ge => bound.least + margin + step.least >= Limits::INT.least,
            Cmp::Eq | Cmp::Ne => false,
        }
    }

    /// Those of the counter where it has passed the test.
    pub fn limits(&self) -> Option<Limits> {
        let (first, bound, margin) =
            (self.counter.first.limits(), self.bound.limits(), i64::from(!self.is_inclusive()));
        self.never_wraps().then(|| match self.ascends() {
            true => Limits { least: first.least, greatest: (bound.greatest - margin).max(first.least) },
            false => Limits { least: (bound.least + margin).min(first.greatest), greatest: first.greatest },
        })
    }

    /// Whether [`trip_count`](Self::trip_count) holds on every run. Else it holds on those where the test fails at last.
    pub fn terminates(&self) -> bool {
        self.cmp == Cmp::Ne || self.never_wraps()
    }

    pub fn trip_count(&self) -> Option<TripCount<A>> {
        let (first, bound, extra) = (&self.counter.first, &self.bound, i32::from(self.is_inclusive()));
        let (low, high) = if self.ascends() { (first, bound) } else { (bound, first) };
        let (distance, widest) =
            ((high - low).plus(extra), high.limits().greatest - low.limits().least + i64::from(extra));
        match i64::from(self.counter.step.as_constant()?).abs() {
            1 if self.cmp == Cmp::Ne => {
                let most = distance.as_constant().map_or(u32::MAX, |it| it as u32).into();
                Some(TripCount { term: distance, most })
            }
            1 => Some(TripCount { term: distance, most: widest.max(0) }),
            stride => {
                let most = (widest.max(0) + stride - 1) / stride;
                let is_known = low.as_constant().is_some() && high.as_constant().is_some() && self.never_wraps();
                is_known.then(|| TripCount { term: Term::constant(most as i32), most })
            }
        }
    }

    /// How often a block of the loop runs at most, if no inner loop is around it.
    pub fn most_runs(&self, flow: &Flow, block: BlockId) -> Option<i64> {
        Some(self.trip_count().filter(|_| self.terminates())?.most + i64::from(!self.test.guards(flow, block)))
    }
}

fn mirrored(cmp: Cmp) -> Cmp {
    match cmp {
        Cmp::Eq | Cmp::Ne => cmp,
        Cmp::Lt => Cmp::Gt,
        Cmp::Gt => Cmp::Lt,
        Cmp::Le => Cmp::Ge,
        Cmp::Ge => Cmp::Le,
    }
}
