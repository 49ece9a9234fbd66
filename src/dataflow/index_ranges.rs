//! Symbolic index ranges: the elements that a loop may touch, and those that it surely does. They are the regular
//! sections of Havlak and Kennedy (1991), in one dimension.
//!
//! ```java
//! for (int i = 1; i < n; i++) a[i] = start();       // touches no index outside [1, n)
//! for (int i = n - 1; i >= 0; i--) a[i].join();     // has visited all of [0, n) when it ends
//! ```

use super::induction::{CountedLoop, LoopTest, Progression, advances_in_each_iteration};
use super::reachability::extra_loops;
use super::symbolic::Symbolic;
use super::terms::{Atom, Limits, Operator, Term};
use crate::ir::{BlockId, Cmp, Loop, Op, Var};

/// An end of a range: the `int` that `value` is, plus an offset that is added with no wrap-around.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Bound<A> {
    pub value: Term<A>,
    pub offset: i64,
}

impl<A: Atom> Bound<A> {
    pub fn new(value: &Term<A>, offset: i64) -> Self {
        let constant = value.constant_part();
        let rest = value - &Term::constant(constant);
        let Limits { least, greatest } = rest.limits();
        if (Limits { least: least + i64::from(constant), greatest: greatest + i64::from(constant) }).fits_int() {
            Self { value: rest, offset: offset + i64::from(constant) }
        } else {
            Self { value: value.clone(), offset }
        }
    }

    pub fn constant(offset: i64) -> Self {
        Self { value: Term::constant(0), offset }
    }

    pub fn plus(self, offset: i64) -> Self {
        Self { offset: self.offset + offset, ..self }
    }

    pub fn limits_given(&self, of_atom: &impl Fn(&A) -> Limits) -> Limits {
        let Limits { least, greatest } = self.value.limits_given(of_atom);
        Limits { least: least + self.offset, greatest: greatest + self.offset }
    }

    pub fn is_at_most(&self, other: &Self) -> bool {
        // `n - 1` can only wrap upwards, which keeps the claim. `n + 1` can wrap downwards, which does not.
        let by_difference = || {
            let difference = (&other.value - &self.value).as_constant();
            difference.is_some_and(|it| it <= 0 && i64::from(it) + other.offset >= self.offset)
        };
        let mut lesser_of = self.value.operands_of(Operator::Min).into_iter().flatten();
        self.limits_given(&A::limits).greatest <= other.limits_given(&A::limits).least
            || by_difference()
            || lesser_of.any(|operand| Self::new(operand, self.offset).is_at_most(other))
    }
}

/// The first index, and the step to the next.
type Stride<A> = (Term<A>, i32);

/// The indices from `low` up to `high`, without `high`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct IndexRange<A> {
    pub low: Bound<A>,
    pub high: Bound<A>,
    /// Present if only some of them count.
    stride: Option<Stride<A>>,
}

impl<A: Atom> IndexRange<A> {
    pub fn new(low: Bound<A>, high: Bound<A>) -> Self {
        Self { low, high, stride: None }
    }

    pub fn all() -> Self {
        Self::new(Bound::constant(0), Bound::constant(Limits::INT.greatest))
    }

    pub fn single(index: &Term<A>) -> Self {
        Self::new(Bound::new(index, 0), Bound::new(index, 1))
    }

    /// It has every valid index that the term may be in this block, over all iterations of the loop.
    pub fn touched(values: &impl Symbolic<Atom = A>, cycle: &Loop, index: &Term<A>, block: BlockId) -> Self {
        let Some((index, counted)) = Progression::of(values, cycle, index).zip(CountedLoop::of(values, cycle)) else {
            return Self::all();
        };
        let offset =
            (&index.first - &counted.counter.first).as_constant().filter(|_| index.step == counted.counter.step);
        let is_stopped = || matches!(offset, Some(-1..=1)) && is_stopped_by_array(values, cycle, &counted);
        if !counted.never_wraps() && !is_stopped() {
            return Self::all();
        }
        let is_guarded = counted.test.guards(values.flow(), block);
        match Self::of_iterations(&counted, &index, is_guarded) {
            Some(range) if range.cannot_wrap() => {
                // The first iteration of a `do` loop runs whatever the bound is.
                let first = Self::single(&index.first);
                let has_first = is_guarded || range.low.is_at_most(&first.low) && first.high.is_at_most(&range.high);
                match (has_first, index.step.as_constant()) {
                    (true, _) => range,
                    (false, Some(1..)) => Self { high: Self::all().high, ..range },
                    (false, _) => Self { low: Self::all().low, ..range },
                }
            }
            // Fewer than 2^31 steps cannot lead through all the negative numbers.
            _ if index.step.as_constant() == Some(1)
                && counted.most_runs(values.flow(), block).is_some_and(|most| most <= Limits::INT.greatest) =>
            {
                Self::new(Bound::new(&index.first, 0), Self::all().high)
            }
            _ => Self::all(),
        }
    }

    /// The indices of an instruction from one run of `home` to the next, if it has none of them twice.
    pub fn touched_once(values: &impl Symbolic<Atom = A>, instr: u32, index: Var, home: BlockId) -> Option<Self> {
        let (body, flow, index) = (values.body(), values.flow(), values.value(index));
        let block = body.block_of(instr as usize);
        let range = match extra_loops(flow, block, home)[..] {
            [] => Self::single(&index),
            [cycle] if is_distinct_in_each_iteration(values, &index, block) => {
                Self::touched(values, cycle, &index, block)
            }
            _ => return None,
        };
        Some(range.keeping(|atom| values.is_fixed_after(atom, home), &A::limits))
    }

    /// When the loop's test fails, the term has been each of these indices, if every iteration has run the block.
    pub fn visited(
        values: &impl Symbolic<Atom = A>,
        cycle: &Loop,
        counted: &CountedLoop<A>,
        index: &Term<A>,
        block: BlockId,
    ) -> Option<Self> {
        Self::of_iterations(counted, &Progression::of(values, cycle, index)?, counted.test.guards(values.flow(), block))
    }

    /// Whether it has every index of the other that is valid in an array of this length.
    pub fn covers(&self, other: &Self, length: &Term<A>) -> bool {
        let reaches = |end: &Bound<A>| end.is_at_most(&self.high);
        (self.stride.is_none() || self.stride == other.stride)
            && (self.low.is_at_most(&other.low) || self.low.is_at_most(&Bound::constant(0)))
            && (reaches(&other.high) || reaches(&Bound::new(length, 0)))
    }

    pub fn is_disjoint_from(&self, other: &Self) -> bool {
        let interleave = |((first, step), (other_first, other_step)): (&Stride<A>, &Stride<A>)| {
            let firsts = first.as_constant().zip(other_first.as_constant());
            step.unsigned_abs() == other_step.unsigned_abs()
                && firsts.is_some_and(|(a, b)| (i64::from(a) - i64::from(b)) % i64::from(*step) != 0)
        };
        self.high.is_at_most(&other.low)
            || other.high.is_at_most(&self.low)
            || self.stride.as_ref().zip(other.stride.as_ref()).is_some_and(interleave)
    }

    /// Replaces each end that has an atom which is not to be kept by the number that limits it.
    pub fn keeping(self, is_kept: impl Fn(&A) -> bool, of_atom: &impl Fn(&A) -> Limits) -> Self {
        let keeps = |term: &Term<A>| term.atoms().into_iter().all(&is_kept);
        let (least, greatest) = (self.low.limits_given(of_atom).least, self.high.limits_given(of_atom).greatest);
        Self {
            low: if keeps(&self.low.value) { self.low } else { Bound::constant(least.max(0)) },
            high: if keeps(&self.high.value) { self.high } else { Bound::constant(greatest.min(Limits::INT.greatest)) },
            stride: self.stride.filter(|(first, _)| keeps(first)),
        }
    }

    /// A number far enough outside the `int`s would wrap around to a valid index.
    fn cannot_wrap(&self) -> bool {
        self.low.limits_given(&A::limits).least >= Limits::INT.least - 1
            && self.high.limits_given(&A::limits).greatest <= 1 << 32
    }

    /// The numbers that an index which moves with the counter, or against it, takes if nothing wraps around.
    fn of_iterations(counted: &CountedLoop<A>, index: &Progression<A>, is_guarded: bool) -> Option<Self> {
        let (counter, step) = (&counted.counter, counted.counter.step.as_constant()?);
        let stride = index.step.as_constant().filter(|it| it.unsigned_abs() > 1).map(|it| (index.first.clone(), it));
        // A block before the test also runs with the value that fails it.
        let reach = i64::from(counted.is_inclusive()) + if is_guarded { 0 } else { i64::from(step).abs() };
        let (low, high) = match step > 0 {
            true => (Bound::new(&counter.first, 0), Bound::new(&counted.bound, reach)),
            false => (Bound::new(&counted.bound, 1 - reach), Bound::new(&counter.first, 1)),
        };
        if index.step == counter.step {
            let offset = (&index.first - &counter.first).as_constant()?.into();
            return Some(Self { low: low.plus(offset), high: high.plus(offset), stride });
        }
        // As in `a[n - 1 - i]`, where `i` runs from a constant up to `n`.
        let mirror = i64::from((&(&index.first + &counter.first) - &high.value).as_constant()?);
        let is_mirrored = (&index.step + &counter.step).as_constant() == Some(0) && low.value.as_constant().is_some();
        is_mirrored.then(|| Self {
            low: Bound::constant(mirror - high.offset + 1),
            high: Bound { value: high.value, offset: mirror - low.offset + 1 },
            stride,
        })
    }
}

/// Whether each iteration uses the counter as an index, so that the loop throws once that has wrapped around.
pub fn is_stopped_by_array<S: Symbolic>(values: &S, cycle: &Loop, counted: &CountedLoop<S::Atom>) -> bool {
    let is_counter = |index: &Progression<S::Atom>| {
        index.step == counted.counter.step
            && matches!((&index.first - &counted.counter.first).as_constant(), Some(-1..=1))
    };
    counted.cmp != Cmp::Ne && checked_indices(values, cycle).any(|index| is_counter(&index))
}

/// Whether the term has another value each time that the block runs, in one run of its innermost loop.
pub fn is_distinct_in_each_iteration<S: Symbolic>(values: &S, term: &Term<S::Atom>, block: BlockId) -> bool {
    let Some(cycle) = values.flow().innermost_loop(block) else { return false };
    let step = Progression::of(values, cycle, term).and_then(|it| it.step.as_constant()).filter(|&it| it != 0);
    let span = |step: i32| Some(most_iterations(values, cycle, block)?.saturating_mul(step.unsigned_abs().into()));
    step.and_then(span).is_some_and(|span| span <= 1 << 32)
}

/// How often a block runs at most in one run of its innermost loop.
pub fn most_iterations<S: Symbolic>(values: &S, cycle: &Loop, block: BlockId) -> Option<i64> {
    let by_count = CountedLoop::of(values, cycle).and_then(|it| it.most_runs(values.flow(), block));
    // `i < x` fails at the greatest `int` at the latest, however `x` changes.
    let is_strict = |test: LoopTest| {
        let (lhs, cmp, rhs) = test.condition;
        let step = |var| Progression::of(values, cycle, &values.value(var)).and_then(|it| it.step.as_constant());
        matches!((cmp, step(lhs), step(rhs)), (Cmp::Lt, Some(1), _) | (Cmp::Gt, Some(-1), _) | (Cmp::Gt, _, Some(1)))
    };
    let by_test = LoopTest::all(values.body(), values.flow(), cycle).any(is_strict).then_some(1 << 32);
    // Valid indices that move one way soon run out.
    let strides = checked_indices(values, cycle).filter_map(|it| it.step.as_constant()).filter(|&it| it != 0);
    strides.map(|it| (1 << 31) / i64::from(it.unsigned_abs()) + 2).chain(by_count).chain(by_test).min()
}

/// The indices that are valid in each iteration which is followed by another.
fn checked_indices<S: Symbolic>(values: &S, cycle: &Loop) -> impl Iterator<Item = Progression<S::Atom>> {
    let body = values.body();
    cycle.blocks.iter().flat_map(|&block| body[block].instrs.clone()).filter_map(move |instr| {
        let (Op::ArrayLoad { index, .. } | Op::ArrayStore { index, .. }) = body.instrs[instr].op else { return None };
        let is_checked = advances_in_each_iteration(body, values.flow(), cycle, instr as u32);
        is_checked.then(|| Progression::of(values, cycle, &values.value(index)))?
    })
}
