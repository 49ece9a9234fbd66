//! Symbolic `int` expressions in a normal form: polynomials over values that are not known.
//!
//! ```java
//! int from = k * size, to = (k + 1) * size;    // to - from is size
//! ```
//!
//! The laws of `+`, `-` and `*` hold under wrap-around, so equal terms are equal numbers on every run. A term says nothing
//! of which of two numbers is greater. [`Limits`] do.

use std::collections::BTreeMap;
use std::ops::{Add, Mul, Sub};

use crate::ir::{BinaryOp, Cmp, Var};

/// A name for a value that is not known.
pub trait Atom: Clone + Ord {
    fn limits(&self) -> Limits {
        Limits::INT
    }
}

impl Atom for Var {}

/// The least and the greatest value of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Limits {
    pub least: i64,
    pub greatest: i64,
}

impl Limits {
    pub const INT: Self = Self { least: i32::MIN as i64, greatest: i32::MAX as i64 };
    pub const NATURAL: Self = Self { least: 0, ..Self::INT };

    fn around(numbers: &[i64]) -> Self {
        let nothing = Self { least: i64::MAX, greatest: i64::MIN };
        numbers.iter().fold(nothing, |all, &it| Self { least: all.least.min(it), greatest: all.greatest.max(it) })
    }

    /// For an operation that takes its extremes where its operands do.
    fn combine(self, other: Self, operation: impl Fn(i64, i64) -> i64) -> Self {
        let ends = [self.least, self.greatest].map(|a| [other.least, other.greatest].map(|b| operation(a, b)));
        Self::around(ends.as_flattened())
    }

    pub fn fits_int(self) -> bool {
        self.least >= Self::INT.least && self.greatest <= Self::INT.greatest
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operator {
    Binary(BinaryOp),
    Min,
    Max,
    /// `a < b ? c : d`
    IfLess,
    /// `a == b ? c : d`
    IfEqual,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Factor<A> {
    Atom(A),
    Apply(Operator, Vec<Term<A>>),
}

/// Each sorted product of factors has a coefficient other than zero.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term<A>(BTreeMap<Vec<Factor<A>>, i32>);

impl<A: Atom> Term<A> {
    pub fn constant(value: i32) -> Self {
        Self::sum([(Vec::new(), value)])
    }

    pub fn atom(atom: A) -> Self {
        Self::factor(Factor::Atom(atom))
    }

    pub fn binary(op: BinaryOp, lhs: &Self, rhs: &Self) -> Self {
        match (op, lhs.as_constant(), rhs.as_constant()) {
            (BinaryOp::Add, ..) => lhs + rhs,
            (BinaryOp::Sub, ..) => lhs - rhs,
            (BinaryOp::Mul, ..) => lhs * rhs,
            (BinaryOp::Shl, _, Some(distance)) => lhs * &Self::constant(1i32.wrapping_shl(distance as u32)),
            (BinaryOp::Shr, Some(a), Some(distance)) => Self::constant(a.wrapping_shr(distance as u32)),
            (BinaryOp::Div, Some(a), Some(b)) if b != 0 => Self::constant(a.wrapping_div(b)),
            (BinaryOp::Rem, Some(a), Some(b)) if b != 0 => Self::constant(a.wrapping_rem(b)),
            _ => Self::factor(Factor::Apply(Operator::Binary(op), vec![lhs.clone(), rhs.clone()])),
        }
    }

    /// `lhs cmp rhs ? then : otherwise`
    pub fn select(lhs: Self, cmp: Cmp, rhs: Self, then: Self, otherwise: Self) -> Self {
        match (cmp, lhs.as_constant().zip(rhs.as_constant())) {
            _ if then == otherwise => then,
            (Cmp::Ne | Cmp::Ge | Cmp::Le, _) => Self::select(lhs, cmp.negated(), rhs, otherwise, then),
            (Cmp::Gt, _) => Self::select(rhs, Cmp::Lt, lhs, then, otherwise),
            (Cmp::Lt, Some((a, b))) if a < b => then,
            (Cmp::Eq, Some((a, b))) if a == b => then,
            (_, Some(_)) => otherwise,
            (Cmp::Lt, _) if (&then, &otherwise) == (&lhs, &rhs) => Self::extreme(Operator::Min, lhs, rhs),
            (Cmp::Lt, _) if (&then, &otherwise) == (&rhs, &lhs) => Self::extreme(Operator::Max, lhs, rhs),
            // `c ? x + 1 : x` is `x + (c ? 1 : 0)`.
            _ if otherwise.as_constant() != Some(0)
                && (&then - &otherwise).as_constant().is_some_and(|it| it.unsigned_abs() == 1) =>
            {
                &Self::select(lhs, cmp, rhs, &then - &otherwise, Self::constant(0)) + &otherwise
            }
            (Cmp::Lt, _) => Self::factor(Factor::Apply(Operator::IfLess, vec![lhs, rhs, then, otherwise])),
            (Cmp::Eq, _) => Self::factor(Factor::Apply(Operator::IfEqual, vec![lhs, rhs, then, otherwise])),
        }
    }

    pub fn plus(&self, constant: i32) -> Self {
        self + &Self::constant(constant)
    }

    pub fn constant_part(&self) -> i32 {
        self.0.get(&[][..]).copied().unwrap_or(0)
    }

    pub fn as_constant(&self) -> Option<i32> {
        self.0.keys().all(Vec::is_empty).then(|| self.constant_part())
    }

    pub fn as_factor(&self) -> Option<&Factor<A>> {
        match self.0.first_key_value() {
            Some((product, 1)) if self.0.len() == 1 && product.len() == 1 => product.first(),
            _ => None,
        }
    }

    pub fn as_atom(&self) -> Option<&A> {
        match self.as_factor()? {
            Factor::Atom(atom) => Some(atom),
            Factor::Apply(..) => None,
        }
    }

    /// The operands, if the term is nothing but this operator applied to them.
    pub fn operands_of(&self, wanted: Operator) -> Option<&[Self]> {
        match self.as_factor()? {
            Factor::Apply(operator, operands) if *operator == wanted => Some(operands),
            _ => None,
        }
    }

    /// Whether it has no choice and no minimum, other than inside a quotient or its like.
    pub fn is_polynomial(&self) -> bool {
        self.factors().all(|factor| matches!(factor, Factor::Atom(_) | Factor::Apply(Operator::Binary(_), _)))
    }

    /// Those inside operators are left out.
    pub fn factors(&self) -> impl Iterator<Item = &Factor<A>> {
        self.0.keys().flatten()
    }

    /// Every occurrence, those inside operators too.
    pub fn atoms(&self) -> Vec<&A> {
        let mut atoms = Vec::new();
        for factor in self.factors() {
            match factor {
                Factor::Atom(atom) => atoms.push(atom),
                Factor::Apply(_, operands) => atoms.extend(operands.iter().flat_map(Self::atoms)),
            }
        }
        atoms
    }

    /// `(a, b)` such that the term is `a * atom + b`, and neither has the atom.
    pub fn linear_in(&self, atom: &A) -> Option<(Self, Self)> {
        let factor = Factor::Atom(atom.clone());
        let (mut slope, mut rest) = (Vec::new(), Vec::new());
        for (mut product, coefficient) in self.0.clone() {
            let removed = product.binary_search(&factor).map(|position| product.remove(position));
            if removed.is_ok() { &mut slope } else { &mut rest }.push((product, coefficient));
        }
        let (slope, rest) = (Self::sum(slope), Self::sum(rest));
        (!slope.atoms().contains(&atom) && !rest.atoms().contains(&atom)).then_some((slope, rest))
    }

    /// Puts a term in the place of each factor for which `replacement` has one. `None` if the result is too large.
    pub fn replace(&self, replacement: &impl Fn(&Factor<A>) -> Option<Self>) -> Option<Self> {
        let mut total = Self::constant(0);
        for (product, &coefficient) in &self.0 {
            let mut part = Self::constant(coefficient);
            for factor in product {
                let new = match (replacement(factor), factor) {
                    (Some(new), _) => new,
                    (None, Factor::Atom(_)) => Self::factor(factor.clone()),
                    (None, Factor::Apply(operator, operands)) => Self::apply(
                        *operator,
                        operands.iter().map(|it| it.replace(replacement)).collect::<Option<_>>()?,
                    ),
                };
                part = (&part * &new).if_small()?;
            }
            total = &total + &part;
        }
        total.if_small()
    }

    /// As [`replace`](Self::replace), for atoms.
    pub fn substitute(&self, value_of: impl Fn(&A) -> Option<Self>) -> Option<Self> {
        self.replace(&|factor| if let Factor::Atom(atom) = factor { value_of(atom) } else { None })
    }

    /// Multiplying out can make a term exponentially larger than the code that computes it.
    pub fn if_small(self) -> Option<Self> {
        const MOST_FACTORS: usize = 96;
        (self.size() <= MOST_FACTORS).then_some(self)
    }

    pub fn limits(&self) -> Limits {
        self.limits_given(&A::limits)
    }

    pub fn limits_given(&self, of_atom: &impl Fn(&A) -> Limits) -> Limits {
        self.exact_limits(of_atom).unwrap_or(Limits::INT)
    }

    /// `None` if the sum may wrap around.
    pub fn exact_limits(&self, of_atom: &impl Fn(&A) -> Limits) -> Option<Limits> {
        let parts = self.0.iter().map(|(product, &coefficient)| {
            let factors = product.iter().map(|factor| limits_of(factor, of_atom));
            factors.fold(Limits::around(&[coefficient.into()]), |a, b| a.combine(b, i64::saturating_mul))
        });
        let mut total = Limits::around(&[0]);
        for part in parts {
            total = total
                .combine(Some(part).filter(|it| it.least > i64::MIN && it.greatest < i64::MAX)?, i64::saturating_add);
        }
        total.fits_int().then_some(total)
    }

    fn size(&self) -> usize {
        let size_of = |factor: &Factor<A>| match factor {
            Factor::Atom(_) => 1,
            Factor::Apply(_, operands) => 1 + operands.iter().map(Self::size).sum::<usize>(),
        };
        self.factors().map(size_of).sum()
    }

    fn factor(factor: Factor<A>) -> Self {
        Self::sum([(vec![factor], 1)])
    }

    fn extreme(operator: Operator, a: Self, b: Self) -> Self {
        Self::factor(Factor::Apply(operator, if a <= b { vec![a, b] } else { vec![b, a] }))
    }

    fn apply(operator: Operator, operands: Vec<Self>) -> Self {
        let at = |position: usize| operands[position].clone();
        match operator {
            Operator::Binary(op) => Self::binary(op, &operands[0], &operands[1]),
            Operator::Min => Self::select(at(0), Cmp::Lt, at(1), at(0), at(1)),
            Operator::Max => Self::select(at(0), Cmp::Lt, at(1), at(1), at(0)),
            Operator::IfLess => Self::select(at(0), Cmp::Lt, at(1), at(2), at(3)),
            Operator::IfEqual => Self::select(at(0), Cmp::Eq, at(1), at(2), at(3)),
        }
    }

    fn sum(parts: impl IntoIterator<Item = (Vec<Factor<A>>, i32)>) -> Self {
        let mut sum = BTreeMap::new();
        for (product, coefficient) in parts {
            let total: &mut i32 = sum.entry(product).or_default();
            *total = total.wrapping_add(coefficient);
        }
        sum.retain(|_, coefficient| *coefficient != 0);
        Self(sum)
    }
}

fn limits_of<A: Atom>(factor: &Factor<A>, of_atom: &impl Fn(&A) -> Limits) -> Limits {
    let (operator, operands): (_, Vec<Limits>) = match factor {
        Factor::Atom(atom) => return of_atom(atom),
        Factor::Apply(operator, operands) => (*operator, operands.iter().map(|it| it.limits_given(of_atom)).collect()),
    };
    let (a, b) = (operands[operands.len() - 2], operands[operands.len() - 1]);
    let is_distance = b.least >= 0 && b.greatest < 32;
    match operator {
        Operator::Min => a.combine(b, i64::min),
        Operator::Max => a.combine(b, i64::max),
        Operator::IfLess | Operator::IfEqual => Limits::around(&[a.least, a.greatest, b.least, b.greatest]),
        Operator::Binary(BinaryOp::Div) if b.least > 0 => a.combine(b, |a, b| a / b),
        Operator::Binary(BinaryOp::Rem) if a.least >= 0 && b.least > 0 => Limits::around(&[0, b.greatest - 1]),
        Operator::Binary(BinaryOp::Rem) if a.least >= 0 => Limits::around(&[0, a.greatest]),
        Operator::Binary(BinaryOp::And) if b.least >= 0 => Limits::around(&[0, b.greatest]),
        Operator::Binary(BinaryOp::Shr) if is_distance => a.combine(b, |a, b| a >> b),
        Operator::Binary(BinaryOp::UShr) if is_distance && a.least >= 0 => a.combine(b, |a, b| a >> b),
        Operator::Binary(_) => Limits::INT,
    }
}

impl<A: Atom> Add for &Term<A> {
    type Output = Term<A>;

    fn add(self, other: Self) -> Term<A> {
        Term::sum(self.0.clone().into_iter().chain(other.0.clone()))
    }
}

impl<A: Atom> Sub for &Term<A> {
    type Output = Term<A>;

    fn sub(self, other: Self) -> Term<A> {
        let negated = other.0.iter().map(|(product, coefficient)| (product.clone(), coefficient.wrapping_neg()));
        Term::sum(self.0.clone().into_iter().chain(negated))
    }
}

impl<A: Atom> Mul for &Term<A> {
    type Output = Term<A>;

    fn mul(self, other: Self) -> Term<A> {
        let pairs = self.0.iter().flat_map(|mine| other.0.iter().map(move |theirs| (mine, theirs)));
        Term::sum(pairs.map(|((left, a), (right, b))| {
            let mut product = [&left[..], right].concat();
            product.sort();
            (product, a.wrapping_mul(*b))
        }))
    }
}
