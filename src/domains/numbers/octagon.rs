//! Relations `±x ± y <= c` among a few variables (Miné, "The Octagon Abstract Domain").
//!
//! Variables are mathematical integers: the caller may describe an operation only where it cannot wrap. A variable
//! that the octagon does not mention is unconstrained, and a fact that would exceed [`MAX_VARIABLES`] is dropped.

use std::borrow::Cow;

use super::IntSet;
use super::bound_matrix::{BoundMatrix, UNBOUNDED, add, half};
use crate::domains::Lattice;
use crate::ir::Cmp;

const MAX_VARIABLES: usize = 12;

/// A variable or its negation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Term<K> {
    Plus(K),
    Minus(K),
}

impl<K: Copy> Term<K> {
    fn variable(self) -> K {
        let (Self::Plus(variable) | Self::Minus(variable)) = self;
        variable
    }

    fn index(self, position: usize) -> usize {
        2 * position + usize::from(matches!(self, Self::Minus(_)))
    }
}

/// A conjunction of relations among variables named by `K`. Top allocates nothing.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Octagon<K> {
    /// Ascending.
    variables: Vec<K>,
    matrix: BoundMatrix,
    form: Form,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Form {
    Bottom,
    Closed,
    /// Left unclosed, because closing could undo the widening and keep a loop from converging.
    Widened,
}

impl<K: Copy + Ord> Octagon<K> {
    pub fn top() -> Self {
        Self { variables: Vec::new(), matrix: BoundMatrix::default(), form: Form::Closed }
    }

    pub fn bottom() -> Self {
        Self { form: Form::Bottom, ..Self::top() }
    }

    pub fn is_bottom(&self) -> bool {
        self.form == Form::Bottom
    }

    /// The variables that may be constrained, ascending.
    pub fn variables(&self) -> &[K] {
        &self.variables
    }

    /// The interval of `x`.
    pub fn bounds(&self, x: K) -> IntSet {
        let closed = self.closed();
        let upper = |term| half(closed.upper_bound(term, term));
        closed.interval(upper(Term::Minus(x)), upper(Term::Plus(x)))
    }

    /// The interval of `x - y`. An end of `i64` stands for no bound.
    pub fn difference(&self, x: K, y: K) -> IntSet {
        let closed = self.closed();
        let upper = |x, y| if x == y { 0 } else { closed.upper_bound(Term::Plus(x), Term::Minus(y)) };
        closed.interval(upper(y, x), upper(x, y))
    }

    /// Keeps the states in which `a + b <= bound`.
    pub fn assume_sum(&mut self, a: Term<K>, b: Term<K>, bound: i64) {
        self.close();
        if bound == UNBOUNDED || !self.admit(&[a.variable(), b.variable()]) {
            return;
        }
        if let Some((i, j)) = self.index(a).zip(self.index(b))
            && !self.matrix.constrain(i, j ^ 1, bound)
        {
            *self = Self::bottom();
        }
    }

    /// Keeps the states in which `x` lies between the ends of `values`.
    pub fn assume_within(&mut self, x: K, values: &IntSet) {
        let Some((lo, hi)) = values.bounds() else { return *self = Self::bottom() };
        self.assume_sum(Term::Plus(x), Term::Plus(x), hi.saturating_mul(2));
        self.assume_sum(Term::Minus(x), Term::Minus(x), lo.saturating_mul(-2));
    }

    /// Keeps the states in which `x cmp y`.
    pub fn guard(&mut self, cmp: Cmp, x: K, y: K) {
        match cmp {
            Cmp::Le => self.assume_sum(Term::Plus(x), Term::Minus(y), 0),
            Cmp::Lt => self.assume_sum(Term::Plus(x), Term::Minus(y), -1),
            Cmp::Ge => self.guard(Cmp::Le, y, x),
            Cmp::Gt => self.guard(Cmp::Lt, y, x),
            Cmp::Eq => {
                self.guard(Cmp::Le, x, y);
                self.guard(Cmp::Ge, x, y);
            }
            Cmp::Ne => match self.difference(x, y).bounds() {
                Some((0, _)) => self.guard(Cmp::Gt, x, y),
                Some((_, 0)) => self.guard(Cmp::Lt, x, y),
                _ => {}
            },
        }
    }

    /// `x := source + offset`, where `source` may be `x` itself.
    pub fn assign(&mut self, x: K, source: Term<K>, offset: i64) {
        self.close();
        if source.variable() != x {
            self.forget(x);
        }
        if offset == i64::MIN || !self.admit(&[x, source.variable()]) {
            return self.forget(x);
        }
        let Some((target, source)) = self.index(Term::Plus(x)).zip(self.index(source)) else { return };
        let origin = |i: usize| match i ^ target {
            0 => (source, i128::from(offset)),
            1 => (source ^ 1, -i128::from(offset)),
            _ => (i, 0),
        };
        self.matrix = BoundMatrix::from_fn(self.variables.len(), |i, j| {
            let ((i, raised), (j, lowered)) = (origin(i), origin(j));
            match self.matrix.get(i, j) {
                UNBOUNDED => UNBOUNDED,
                bound => (i128::from(bound) + raised - lowered).clamp(i64::MIN.into(), UNBOUNDED.into()) as i64,
            }
        });
    }

    pub fn forget(&mut self, x: K) {
        self.retain(|variable| variable != x);
    }

    /// Forgets the other variables, but not what they implied about those that stay.
    pub fn retain(&mut self, keep: impl Fn(K) -> bool) {
        if !self.variables.iter().all(|&variable| keep(variable)) {
            *self = self.project(self.variables.iter().filter(|&&kept| keep(kept)).map(|&kept| (kept, kept)));
        }
    }

    /// An octagon over new variables alone, given distinct ones in `(new, old)` pairs. An old one may be copied twice.
    pub fn project<N: Copy + Ord>(&self, copies: impl IntoIterator<Item = (N, K)>) -> Octagon<N> {
        let closed = self.closed();
        let known = copies.into_iter().filter_map(|(new, old)| Some((new, Some(closed.position(old)?))));
        let mut known: Vec<_> = known.take(MAX_VARIABLES).collect();
        known.sort_unstable();
        let (variables, sources): (Vec<_>, Vec<_>) = known.into_iter().unzip();
        Octagon { variables, matrix: closed.matrix.select(&sources), form: closed.form }
    }

    /// Adds the relations of `other`, as far as its variables find room.
    pub fn meet_with(&mut self, other: &Self) {
        let other = other.closed();
        if self.is_bottom() || other.is_bottom() {
            return *self = Self::bottom();
        }
        let new = other.variables.iter().filter(|&&variable| self.position(variable).is_none());
        let variables = self.variables.iter().chain(new).copied().take(MAX_VARIABLES).collect();
        *self = self.combine(&other, variables, Form::Closed, |mine, theirs, _| mine.min(theirs));
        if !self.matrix.close() {
            *self = Self::bottom();
        }
    }

    /// A join that cannot be repeated forever: a bound that grows jumps to the next of the ascending `thresholds` or
    /// of their negations, else it goes. Returns whether `self` changed.
    pub fn widen_with(&mut self, other: &Self, thresholds: &[i64]) -> bool {
        if self.is_bottom() {
            return self.join_with(other);
        }
        let other = other.closed();
        if other.leq(self) {
            return false;
        }
        let next_threshold = |bound: i64| {
            let candidates = thresholds.iter().flat_map(|&threshold| [threshold, threshold.saturating_neg()]);
            candidates.filter(|&threshold| threshold >= bound).min().unwrap_or(UNBOUNDED)
        };
        *self = self.combine(&other, self.shared_with(&other), Form::Widened, |mine, theirs, doubled| {
            if theirs <= mine {
                mine
            } else if doubled {
                let threshold = next_threshold(half(add(theirs, 1)));
                add(threshold, threshold)
            } else {
                next_threshold(theirs)
            }
        });
        true
    }

    fn position(&self, variable: K) -> Option<usize> {
        self.variables.binary_search(&variable).ok()
    }

    fn index(&self, term: Term<K>) -> Option<usize> {
        self.position(term.variable()).map(|position| term.index(position))
    }

    fn upper_bound(&self, a: Term<K>, b: Term<K>) -> i64 {
        self.index(a).zip(self.index(b)).map_or(UNBOUNDED, |(i, j)| self.matrix.get(i, j ^ 1))
    }

    fn interval(&self, negated_lo: i64, hi: i64) -> IntSet {
        let lo = if negated_lo == UNBOUNDED { i64::MIN } else { negated_lo.saturating_neg() };
        if self.is_bottom() { IntSet::empty() } else { IntSet::range(lo, hi) }
    }

    /// Makes room for all of `wanted`, and returns whether there was enough.
    fn admit(&mut self, wanted: &[K]) -> bool {
        if self.is_bottom() || wanted.iter().all(|&variable| self.position(variable).is_some()) {
            return !self.is_bottom();
        }
        let constrained = self.variables.iter().enumerate().filter(|&(position, _)| self.matrix.constrains(position));
        let mut variables: Vec<K> = constrained.map(|(_, variable)| variable).chain(wanted).copied().collect();
        variables.sort_unstable();
        variables.dedup();
        let fits = variables.len() <= MAX_VARIABLES;
        if fits {
            self.matrix = self.matrix_over(&variables).into_owned();
            self.variables = variables;
        }
        fits
    }

    fn matrix_over(&self, variables: &[K]) -> Cow<'_, BoundMatrix> {
        if variables == self.variables {
            return Cow::Borrowed(&self.matrix);
        }
        Cow::Owned(self.matrix.select(&variables.iter().map(|&variable| self.position(variable)).collect::<Vec<_>>()))
    }

    fn shared_with(&self, other: &Self) -> Vec<K> {
        self.variables.iter().copied().filter(|&variable| other.position(variable).is_some()).collect()
    }

    /// Merges two octagons bound by bound. `merge` is also told whether the bound is on twice one variable.
    fn combine(&self, other: &Self, mut variables: Vec<K>, form: Form, merge: impl Fn(i64, i64, bool) -> i64) -> Self {
        variables.sort_unstable();
        let (mine, theirs) = (self.matrix_over(&variables), other.matrix_over(&variables));
        let matrix = BoundMatrix::from_fn(variables.len(), |i, j| merge(mine.get(i, j), theirs.get(i, j), i == j ^ 1));
        Self { variables, matrix, form }
    }

    fn close(&mut self) {
        if self.form == Form::Widened {
            self.form = Form::Closed;
            if !self.matrix.close() {
                *self = Self::bottom();
            }
        }
    }

    fn closed(&self) -> Cow<'_, Self> {
        let mut closed = Cow::Borrowed(self);
        if self.form == Form::Widened {
            closed.to_mut().close();
        }
        closed
    }
}

impl<K: Copy + Ord> Lattice for Octagon<K> {
    fn join_with(&mut self, other: &Self) -> bool {
        let other = other.closed();
        if other.leq(self) {
            return false;
        }
        self.close();
        *self = if self.is_bottom() {
            other.into_owned()
        } else {
            self.combine(&other, self.shared_with(&other), Form::Closed, |mine, theirs, _| mine.max(theirs))
        };
        true
    }

    fn leq(&self, other: &Self) -> bool {
        let closed = self.closed();
        if closed.is_bottom() || other.is_bottom() {
            return closed.is_bottom();
        }
        let (mine, size) = (closed.matrix_over(&other.variables), 2 * other.variables.len());
        (0..size).all(|i| (0..size).all(|j| mine.get(i, j) <= other.matrix.get(i, j)))
    }
}
