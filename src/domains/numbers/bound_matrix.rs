//! The difference-bound matrix behind [`super::Octagon`].
//!
//! Index `2k` stands for variable `k` and `2k + 1` for its negation; entry `(i, j)` bounds `i - j` from above. Sums
//! saturate, which only ever loosens a bound.

pub(super) const UNBOUNDED: i64 = i64::MAX;

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct BoundMatrix {
    size: usize,
    bounds: Vec<i64>,
}

pub(super) fn add(a: i64, b: i64) -> i64 {
    if a == UNBOUNDED || b == UNBOUNDED { UNBOUNDED } else { a.saturating_add(b) }
}

/// Rounds down, as the variables are integers.
pub(super) fn half(bound: i64) -> i64 {
    if bound == UNBOUNDED { UNBOUNDED } else { bound >> 1 }
}

impl BoundMatrix {
    pub fn from_fn(variables: usize, bound: impl Fn(usize, usize) -> i64) -> Self {
        let size = 2 * variables;
        let mut bounds = Vec::with_capacity(size * size);
        for i in 0..size {
            bounds.extend((0..size).map(|j| if i == j { 0 } else { bound(i, j) }));
        }
        Self { size, bounds }
    }

    pub fn get(&self, i: usize, j: usize) -> i64 {
        self.bounds[i * self.size + j]
    }

    /// Rearranges the variables: each new one copies the given old one, or is unconstrained.
    pub fn select(&self, sources: &[Option<usize>]) -> Self {
        let source = |i: usize| sources[i / 2].map(|variable| 2 * variable + i % 2);
        Self::from_fn(sources.len(), |i, j| source(i).zip(source(j)).map_or(UNBOUNDED, |(i, j)| self.get(i, j)))
    }

    pub fn constrains(&self, variable: usize) -> bool {
        [2 * variable, 2 * variable + 1].iter().any(|&i| (0..self.size).any(|j| i != j && self.get(i, j) != UNBOUNDED))
    }

    /// Adds `i - j <= bound` to a closed matrix and closes it again, in quadratic time. Returns whether it is satisfiable.
    pub fn constrain(&mut self, i: usize, j: usize, bound: i64) -> bool {
        if bound >= self.get(i, j) {
            return true;
        }
        for (from, to) in [(i, j), (j ^ 1, i ^ 1)] {
            if add(self.get(to, from), bound) < 0 {
                return false;
            }
            self.shorten_through(from, to, bound);
        }
        self.tighten()
    }

    /// Makes every implied bound explicit. Returns whether the matrix is satisfiable.
    pub fn close(&mut self) -> bool {
        for via in 0..self.size {
            self.shorten_through(via, via, 0);
        }
        self.tighten()
    }

    fn shorten_through(&mut self, from: usize, to: usize, length: i64) {
        for i in 0..self.size {
            let prefix = add(self.get(i, from), length);
            if prefix != UNBOUNDED {
                for j in 0..self.size {
                    self.lower(i, j, add(prefix, self.get(to, j)));
                }
            }
        }
    }

    /// Combines the bounds of single variables. One pass after the shortest paths suffices (Bagnara, Hill and
    /// Zaffanella, "An Improved Tight Closure Algorithm for Integer Octagonal Constraints").
    fn tighten(&mut self) -> bool {
        for i in 0..self.size {
            let upper = half(self.get(i, i ^ 1));
            for j in 0..self.size {
                self.lower(i, j, add(upper, half(self.get(j ^ 1, j))));
            }
        }
        (0..self.size).all(|i| self.get(i, i) >= 0)
    }

    fn lower(&mut self, i: usize, j: usize, bound: i64) {
        let entry = &mut self.bounds[i * self.size + j];
        *entry = bound.min(*entry);
    }
}
