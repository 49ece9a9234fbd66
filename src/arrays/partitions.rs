//! Whether the instances of a [`Series`] get disjoint indices: the block and cyclic distributions of parallel loops.
//!
//! ```java
//! results[k + 1] = sum;                                           // one each
//! for (int i = k * size; i < (k + 1) * size; i++) data[i]++;      // blocks
//! for (int i = k; i < data.length; i += n) data[i]++;             // cyclic
//! ```
//!
//! Blocks that follow each other are disjoint even if their ends wrap around, as long as all of them together have no more
//! than 2^32 indices. That is so if the numbers are small, or if a block is about `x / n` wide, whatever `x` is.

use super::extents::Remainders;
use super::series::Series;
use crate::dataflow::{Atom, Factor, Limits, Operator};
use crate::ir::{BinaryOp, Cmp};
use crate::value_numbers::{Name, Value};

const ALL_INTS: i64 = 1 << 32;

/// A way to share out indices, by where the share of an instance starts. Accesses with equal ones do not meet.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Partition {
    Blocks {
        start: Value,
        width: Value,
    },
    /// Each ends where the next starts.
    Consecutive {
        start: Value,
    },
    Cyclic {
        start: Value,
        step: Value,
    },
}

/// What holds of the indices of all instances together, so that their starter may take a share of its own.
pub enum Hull {
    Between { floor: Value, ceiling: Option<Value> },
    Remainders(Remainders),
}

pub struct Partitioner<'a> {
    pub series: &'a Series,
    /// Whether a name means the same to every instance.
    pub is_constant: &'a dyn Fn(&Name) -> bool,
}

/// A width that is `dividend / divisor`, or one more, where the divisor is no less than the number of instances.
struct Quotient {
    dividend: Value,
    divisor: Value,
    may_be_rounded_up: bool,
    /// By how much at least the divisor exceeds the trip count.
    spare: i32,
}

/// What the end of a range may be.
#[derive(Default)]
struct Ends {
    /// Each is no less than the true end.
    regular: Vec<Value>,
    /// The highest instance has an end of its own.
    has_last: bool,
    /// A minimum may make it less.
    is_limited: bool,
}

impl Partitioner<'_> {
    /// `index` is one number for each instance.
    pub fn of_index(&self, index: &Value) -> Option<Partition> {
        let width = self.slope(index)?.as_constant()?.checked_abs().filter(|&it| it > 0)?;
        let start = index.plus(-index.constant_part().rem_euclid(width));
        let width = Value::constant(width);
        self.fits(&width).then_some(Partition::Blocks { start, width })
    }

    /// The index is `i + offset`, where `low <= i < high`.
    pub fn of_range(&self, low: &Value, high: &Value, offset: &Value) -> Option<Partition> {
        if !self.is_shared(offset) {
            return self.of_window(low, high, offset);
        }
        // `min(a, limit)` up to `min(b, limit)` is empty unless it starts at `a`.
        if let Some((starts, ends)) = low.operands_of(Operator::Min).zip(high.operands_of(Operator::Min))
            && let Some(limit) = starts.iter().position(|it| ends.contains(it) && self.is_shared(it))
        {
            let start = &starts[1 - limit];
            return self.of_range(
                start,
                &high.replace(&|it| (Some(it) == low.as_factor()).then(|| start.clone()))?,
                offset,
            );
        }
        match self.block_width(low, high) {
            Some(width) => Some(Partition::Blocks { start: low + offset, width }),
            None => self.are_consecutive(low, high).then(|| Partition::Consecutive { start: low + offset }),
        }
    }

    /// The index is `i + offset`, where `i` rises from `first` by `step` and does not wrap around.
    pub fn of_stride(&self, first: &Value, step: &Value, offset: &Value) -> Option<Partition> {
        let is_numbered = matches!(self.slope(first)?.as_constant(), Some(-1 | 1)) && cannot_overflow(first);
        let has_room = self.series.most <= step.limits().least || self.spare(step).is_some();
        let cannot_underflow = first.limits().least + offset.limits().least >= Limits::INT.least;
        (is_numbered && has_room && cannot_underflow && self.is_shared(step) && self.is_shared(offset))
            .then(|| Partition::Cyclic { start: first + offset, step: step.clone() })
    }

    /// What the blocks from `low` to `high` of all instances lie between.
    pub fn hull(&self, low: &Value, high: &Value) -> Option<Hull> {
        let width = self.block_width(low, high)?;
        let ascends = self.slope(low)? == width;
        // With a negative width the last block may start anywhere, so only a floor that is not positive holds.
        let is_natural = width.limits().least >= 0;
        let floor = self.lowest(low, ascends).filter(|it| is_natural || it.constant_part() == 0)?;
        let quotient = self.quotient(std::slice::from_ref(&width)).filter(|it| !it.may_be_rounded_up);
        let is_within_dividend =
            floor.constant_part() == 0 && quotient.is_some_and(|it| self.is_aligned(low, &width, ascends, &it));
        let is_closed = !self.ends(high, ascends).has_last && (is_within_dividend || cannot_overflow(&(low + &width)));
        let ceiling = self.series.trips.as_ref().filter(|_| is_closed).map(|trips| &floor + &(&trips.term * &width));
        self.stays_in_range(low, &width, ascends).then_some(Hull::Between { floor, ceiling })
    }

    /// The hull of a [`Partition::Cyclic`], if each instance starts below the step.
    pub fn hull_of_strides(&self, first: &Value, step: &Value) -> Option<Hull> {
        let limits = first.limits();
        let is_below = limits.greatest < step.limits().least
            || self.slope(first)?.as_constant() == Some(1) && i64::from(self.spare(step)?) >= limits.least;
        (limits.least >= 0 && is_below).then(|| Hull::Remainders(Remainders { divisor: step.clone(), limits }))
    }

    fn is_shared(&self, value: &Value) -> bool {
        value.atoms().into_iter().all(self.is_constant)
    }

    /// What the value grows by from one instance to the next.
    fn slope(&self, value: &Value) -> Option<Value> {
        let (slope, base) = value.linear_in(&self.series.iteration())?;
        (self.is_shared(&slope) && self.is_shared(&base)).then_some(slope)
    }

    fn at(&self, value: &Value, iteration: &Value) -> Option<Value> {
        value.substitute(|name| (*name == self.series.iteration()).then(|| iteration.clone()))
    }

    fn lowest(&self, start: &Value, ascends: bool) -> Option<Value> {
        self.at(start, &if ascends { Value::constant(0) } else { self.series.trips.as_ref()?.term.plus(-1) })
    }

    /// By how much the number surely exceeds that of the instances.
    fn spare(&self, number: &Value) -> Option<i32> {
        let trips = self.series.trips.as_ref()?;
        (number - &trips.term).as_constant().filter(|&it| it >= 0 && trips.most + i64::from(it) <= Limits::INT.greatest)
    }

    fn quotient(&self, widths: &[Value]) -> Option<Quotient> {
        let (mut quotient, mut may_be_rounded_up) = (None, false);
        for width in widths.iter().flat_map(cases) {
            let at_least_one = width.operands_of(Operator::Max).filter(|it| it.contains(&Value::constant(1)));
            let inner = at_least_one.and_then(|operands| operands.iter().find(|it| it.as_constant().is_none()));
            let rest = inner.cloned().unwrap_or_else(|| width.plus(if width.constant_part() == 1 { -1 } else { 0 }));
            may_be_rounded_up |= rest != width;
            if *quotient.get_or_insert_with(|| rest.clone()) != rest {
                return None;
            }
        }
        let quotient = quotient.filter(|it| self.is_shared(it))?;
        let [dividend, divisor] = quotient.operands_of(Operator::Binary(BinaryOp::Div))? else { return None };
        // With `n - 1` instances, `n` may be the least `int`. The quotient is then 0 or 1, and all blocks fit as well.
        let spare = self.spare(divisor).or_else(|| self.spare(&divisor.plus(-1)).filter(|&it| it == 0))?;
        Some(Quotient { dividend: dividend.clone(), divisor: divisor.clone(), may_be_rounded_up, spare })
    }

    /// Whether blocks of this width for all instances have no more indices than there are `int`s.
    fn fits(&self, width: &Value) -> bool {
        self.series.most.saturating_mul(width.limits().greatest) <= ALL_INTS
            || self.quotient(std::slice::from_ref(width)).is_some()
    }

    /// Whether the blocks are the first ones of `0..dividend`, or of `1..=dividend`.
    fn is_aligned(&self, start: &Value, width: &Value, ascends: bool, quotient: &Quotient) -> bool {
        let Some(lowest) = self.lowest(start, ascends) else { return false };
        let skipping = |blocks: i32| (&lowest - &(width * &Value::constant(blocks))).as_constant();
        (0..=quotient.spare.min(1)).any(|blocks| matches!(skipping(blocks), Some(0 | 1)))
    }

    /// Whether no start wraps around, so that a block can be made longer at the top without meeting another.
    fn stays_in_range(&self, start: &Value, width: &Value, ascends: bool) -> bool {
        let quotient = self.quotient(std::slice::from_ref(width)).filter(|it| !it.may_be_rounded_up);
        width.limits().least >= 0 && cannot_overflow(start)
            || quotient.is_some_and(|it| self.is_aligned(start, width, ascends, &it))
    }

    /// As in `data[k * size + i]`, where every instance has the same range of `i`.
    fn of_window(&self, low: &Value, high: &Value, offset: &Value) -> Option<Partition> {
        let (start, width) = (low + offset, self.slope(offset)?);
        let is_inside = low.as_constant()? >= 0 && is_no_longer(&(high - low), &width);
        (is_inside && self.fits(&width)).then_some(Partition::Blocks { start, width })
    }

    fn block_width(&self, low: &Value, high: &Value) -> Option<Value> {
        let slope = self.slope(low)?;
        [(slope.clone(), true), (&Value::constant(0) - &slope, false)].into_iter().find_map(|(width, ascends)| {
            let ends = self.ends(high, ascends);
            // A negative width makes an empty block, unless the end wraps around below the least `int`.
            let cannot_underflow = width.limits().least >= 0
                || self.quotient(std::slice::from_ref(&width)).is_some_and(|quotient| {
                    quotient.dividend.limits().least >= 0 || self.is_aligned(low, &width, ascends, &quotient)
                });
            let is_block = cannot_underflow
                && self.fits(&width)
                && ends.regular.iter().all(|end| is_no_longer(&(end - low), &width))
                && (!ends.has_last || self.stays_in_range(low, &width, ascends));
            is_block.then_some(width)
        })
    }

    /// Whether each range ends where the next starts, and the starts never go back.
    fn are_consecutive(&self, low: &Value, high: &Value) -> bool {
        let ends_at =
            |next: &Value| high == next || high.operands_of(Operator::Min).is_some_and(|it| it.contains(next));
        if let Some([_, first, next]) = self.series.carried.iter().find(|it| it[0] == *low) {
            return ends_at(next) && self.advance(first, low, next);
        }
        let iteration = self.series.iteration();
        let is_function = low.atoms().into_iter().all(|name| *name == iteration || (self.is_constant)(name));
        let Some(next) = self.at(low, &Value::atom(iteration).plus(1)).filter(|_| is_function) else { return false };
        let by_steps = || {
            let (first, stepped) = (self.at(low, &Value::constant(0))?, self.next_by_steps(low)?);
            Some((ends_at(&next) || ends_at(&stepped)) && self.advance(&first, low, &stepped))
        };
        ends_at(&next) && self.is_rising_fraction(low, &next) || by_steps() == Some(true)
    }

    /// As in `k * length / n`.
    fn is_rising_fraction(&self, low: &Value, next: &Value) -> bool {
        let [Some([scaled, divisor]), Some([next_scaled, _])] =
            [low, next].map(|it| it.operands_of(Operator::Binary(BinaryOp::Div)))
        else {
            return false;
        };
        self.slope(scaled).is_some_and(|slope| slope.limits().least >= 0)
            && cannot_overflow(scaled)
            && cannot_overflow(next_scaled)
            && self.is_shared(divisor)
            && divisor.limits().least > 0
    }

    /// The value for the next instance, with `min(k + 1, r)` written as `min(k, r) + (k < r ? 1 : 0)`.
    fn next_by_steps(&self, value: &Value) -> Option<Value> {
        let iteration = Value::atom(self.series.iteration());
        value.replace(&|factor| match factor {
            Factor::Atom(name) => (*name == self.series.iteration()).then(|| iteration.plus(1)),
            Factor::Apply(Operator::Min, operands) if operands.contains(&iteration) => {
                let limit = operands.iter().find(|it| self.is_shared(it))?;
                let if_below =
                    |then, otherwise| Value::select(iteration.clone(), Cmp::Lt, limit.clone(), then, otherwise);
                Some(&if_below(iteration.clone(), limit.clone()) + &if_below(Value::constant(1), Value::constant(0)))
            }
            Factor::Apply(..) => None,
        })
    }

    /// Whether the steps from `low` to `next`, begun at `first`, cover no index twice.
    fn advance(&self, first: &Value, low: &Value, next: &Value) -> bool {
        // A limit that is the same for all only makes the steps stop. Any other might lead them back.
        let limited = next.operands_of(Operator::Min).filter(|it| it.iter().any(|limit| self.is_shared(limit)));
        let ends = self.ends(limited.and_then(|it| it.iter().find(|it| !self.is_shared(it))).unwrap_or(next), true);
        if ends.is_limited || self.series.most > Limits::INT.greatest {
            return false;
        }
        let widths: Vec<Value> = ends.regular.iter().map(|end| end - low).collect();
        let widest = widths.iter().map(|it| it.limits().greatest).max().unwrap_or(0);
        let total = self.series.most.saturating_mul(widest);
        let room = if ends.has_last { Limits::INT.greatest - first.limits().greatest } else { ALL_INTS };
        let by_quotient = |quotient: Quotient| {
            let remainder = Value::binary(BinaryOp::Rem, &quotient.dividend, &quotient.divisor);
            let zero = || Value::constant(0);
            // With a negative dividend all ranges are empty, unless the steps lead below the least `int`.
            let cannot_underflow = quotient.dividend.limits().least >= 0
                || first.limits().least >= 0
                || *first == Value::select(zero(), Cmp::Lt, remainder.clone(), zero(), remainder);
            // It would also lead one step back, and the next, which is at least 1, over the same indices.
            let is_at_least_one = |it: &Value| it.operands_of(Operator::Max).is_some();
            let all: Vec<Value> = widths.iter().flat_map(cases).collect();
            let may_turn = quotient.dividend.limits().least < 0
                && all.iter().any(is_at_least_one)
                && !all.iter().all(is_at_least_one);
            cannot_underflow
                && !may_turn
                && (!ends.has_last || !quotient.may_be_rounded_up && first.as_constant() == Some(0))
        };
        widths.iter().all(|it| it.limits().least >= 0) && total <= room
            || self.quotient(&widths).is_some_and(by_quotient)
    }

    fn ends(&self, high: &Value, ascends: bool) -> Ends {
        let (mut ends, mut pending) = (Ends::default(), vec![high.clone()]);
        while let Some(end) = pending.pop() {
            let mut clipped = end.operands_of(Operator::Min).into_iter().flatten();
            let choice = end.factors().find(|factor| is_choice(factor) && !self.is_shared_factor(factor));
            if let Some(own) = clipped.find(|it| !self.is_shared(it)) {
                ends.is_limited = true;
                pending.push(own.clone());
            } else if let Some((choice, arms)) = choice.and_then(|it| Some((it, split(&end, it)?))) {
                let last = self.arm_of_last(choice, ascends);
                ends.has_last |= last.is_some();
                pending.extend(arms.into_iter().enumerate().filter(|it| Some(it.0) != last).map(|it| it.1));
            } else {
                ends.regular.push(end);
            }
        }
        ends
    }

    fn is_shared_factor(&self, factor: &Factor<Name>) -> bool {
        matches!(factor, Factor::Apply(_, operands) if operands.iter().all(|it| self.is_shared(it)))
    }

    /// The arm of a choice that only the instance with the highest block takes.
    fn arm_of_last(&self, choice: &Factor<Name>, ascends: bool) -> Option<usize> {
        let Factor::Apply(operator, operands) = choice else { return None };
        let (lhs, rhs, trips) = (&operands[0], &operands[1], self.series.trips.as_ref()?);
        let iteration = Value::atom(self.series.iteration());
        let to_go = if ascends { &trips.term.plus(-1) - &iteration } else { iteration };
        match operator {
            Operator::IfEqual => (rhs - lhs == to_go || lhs - rhs == to_go).then_some(0),
            // The right side is the left one of the last instance.
            _ => (ascends && rhs - lhs == to_go && self.slope(lhs)?.as_constant() == Some(1) && cannot_overflow(lhs))
                .then_some(1),
        }
    }
}

fn cannot_overflow(value: &Value) -> bool {
    value.exact_limits(&Name::limits).is_some()
}

fn is_no_longer(length: &Value, width: &Value) -> bool {
    (width - length).as_constant().is_some_and(|spare| spare == 0 || spare > 0 && width.limits().least >= spare.into())
}

fn is_choice(factor: &Factor<Name>) -> bool {
    matches!(factor, Factor::Apply(Operator::IfLess | Operator::IfEqual, _))
}

/// The value with each arm in the place of the choice.
fn split(value: &Value, choice: &Factor<Name>) -> Option<[Value; 2]> {
    let Factor::Apply(_, operands) = choice else { return None };
    let taking = |arm: &Value| value.replace(&|factor| (factor == choice).then(|| arm.clone()));
    Some([taking(&operands[2])?, taking(&operands[3])?])
}

/// The two things that the value may be, if it has a choice.
fn cases(value: &Value) -> Vec<Value> {
    let arms = value.factors().find(|it| is_choice(it)).and_then(|choice| split(value, choice));
    arms.map_or_else(|| vec![value.clone()], Vec::from)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dataflow::TripCount;
    use crate::ir::Var;
    use crate::points_to::NodeId;

    const ITERATION: Name = Name::Iteration(i32::MAX as i64);

    fn unknown(number: u32) -> Value {
        Value::atom(Name::Var(NodeId::default(), Var(number)))
    }

    /// The ranges of instance `k` of `n` that a loop might give out, with `x` any `int`.
    fn schemes() -> Vec<[Value; 2]> {
        let (k, n, x) = (Value::atom(ITERATION), unknown(0), unknown(1));
        let least = |a: &Value, b: &Value| Value::select(a.clone(), Cmp::Lt, b.clone(), a.clone(), b.clone());
        let [share, rest] = [BinaryOp::Div, BinaryOp::Rem].map(|op| Value::binary(op, &x, &n));
        let one = Value::constant(1);
        let at_least_one = Value::select(share.clone(), Cmp::Lt, one.clone(), one.clone(), share.clone());
        let mut schemes = Vec::new();
        for width in
            [share.clone(), share.plus(1), at_least_one, x.clone(), Value::constant(2), Value::constant(1 << 30)]
        {
            let block = &k * &width;
            let starts = [block.plus(1), &block + &width, &block + &x, least(&block, &x), &block + &least(&k, &rest)];
            for low in starts.into_iter().chain([block]) {
                let end = &low + &width;
                let ending =
                    |cmp, last: Value| Value::select(k.clone(), cmp, last, Value::constant(i32::MAX), end.clone());
                let longer = Value::select(k.clone(), Cmp::Lt, rest.clone(), end.plus(1), end.clone());
                let lasts = [ending(Cmp::Eq, n.plus(-1)), ending(Cmp::Ge, n.plus(-1)), ending(Cmp::Eq, n.plus(-2))];
                let ends = [end.plus(1), end.plus(-1), least(&end, &x), longer, end.clone()];
                schemes.extend(ends.into_iter().chain(lasts).map(|high| [low.clone(), high]));
            }
        }
        schemes
    }

    /// Whether two instances have a valid index in common, with Java's arithmetic.
    fn meet(scheme: &[Value; 2], n: i32, x: i32) -> bool {
        let range = |k: i32| {
            let number = |name: &Name| match name {
                Name::Var(_, var) => Some(Value::constant([n, x][var.index()])),
                _ => Some(Value::constant(k)),
            };
            let [low, high] = scheme.each_ref().map(|it| it.substitute(number).unwrap().as_constant().unwrap());
            low.max(0)..high
        };
        let ranges: Vec<_> = (0..n).map(range).collect();
        (0..ranges.len()).any(|a| ranges[..a].iter().any(|b| b.start.max(ranges[a].start) < b.end.min(ranges[a].end)))
    }

    #[test]
    fn steps_that_may_go_back_and_strides_that_may_underflow_are_no_partition() {
        let (k, n, x, from) = (Value::atom(Name::Iteration(8)), unknown(0), unknown(1), unknown(2));
        let series = Series { most: 8, trips: Some(TripCount { term: n.clone(), most: 8 }), carried: Vec::new() };
        let partitioner = Partitioner { series: &series, is_constant: &|name| *name != series.iteration() };
        let (share, one) = (Value::binary(BinaryOp::Div, &x, &n), Value::constant(1));
        let at_least_one = Value::select(share.clone(), Cmp::Lt, one.clone(), one.clone(), share.clone());
        let mixed = Value::select(k.clone(), Cmp::Eq, one, share.clone(), at_least_one);
        let advances = |width: &Value| partitioner.advance(&Value::constant(100), &from, &(&from + width));
        assert!(advances(&share) && !advances(&mixed));

        let step = Value::constant(i32::MAX);
        assert!(
            partitioner.of_stride(&k, &step, &x).is_some() && partitioner.of_stride(&k.plus(-1), &step, &x).is_none()
        );
    }

    #[test]
    fn ranges_that_are_taken_for_disjoint_never_meet() {
        let trips = Some(TripCount { term: unknown(0), most: i32::MAX.into() });
        let series = Series { most: i32::MAX.into(), trips, carried: Vec::new() };
        let partitioner = Partitioner { series: &series, is_constant: &|name| *name != ITERATION };
        let lengths = [i32::MIN, i32::MIN + 7, -9, -1, 0, 1, 2, 7, 12, 1 << 30, i32::MAX - 1, i32::MAX];
        let mut proved = schemes();
        proved.retain(|[low, high]| partitioner.of_range(low, high, &Value::constant(0)).is_some());
        for scheme in &proved {
            let meeting = (1..8).flat_map(|n| lengths.map(|x| (n, x))).find(|&(n, x)| meet(scheme, n, x));
            assert_eq!(meeting, None, "{scheme:?}");
        }
        assert!(proved.len() >= 20, "{}", proved.len());
    }
}
