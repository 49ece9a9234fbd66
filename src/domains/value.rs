//! The abstract value of a variable or a slot.

use super::lattice::Semilattice;
use super::{Provenance, Route};
use crate::classfile::{Constant, Type};
use crate::domains::{FloatSet, IntSet, Lattice, Width};
use crate::ir::Kind;
use crate::points_to::{SetId, Sets};
use crate::summaries::Checks;

/// Denotes null, if `may_be_null`, and the objects of a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reference {
    pub may_be_null: bool,
    /// `None` stands for all that the points-to analysis allows in the variable that holds this value.
    pub objects: Option<SetId>,
    pub provenance: Provenance,
}

impl Reference {
    const ANY: Self = Self { may_be_null: true, objects: None, provenance: Provenance::UNKNOWN };

    pub fn non_null(self) -> Self {
        Self { may_be_null: false, ..self }
    }

    pub fn with_objects(self, objects: Option<SetId>) -> Self {
        let provenance = if objects.is_some_and(SetId::is_empty) { Provenance::OF_NULL } else { self.provenance };
        Self { objects, provenance, ..self }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Value {
    /// No value: the variable is dead, or nothing has been written.
    #[default]
    Absent,
    Int(IntSet),
    Float(FloatSet),
    Ref(Reference),
}

/// Where a growing integer jumps to.
#[derive(Clone, Copy)]
pub struct Widening<'a> {
    pub thresholds: &'a [i64],
    pub kind: Kind,
}

pub fn width_of(kind: Kind) -> Width {
    if kind == Kind::Long { Width::Long } else { Width::Int }
}

impl Value {
    pub fn null() -> Self {
        Value::Ref(Reference::ANY.with_objects(Some(SetId::default())))
    }

    pub fn object(objects: Option<SetId>) -> Self {
        Value::Ref(Reference::ANY.non_null().with_objects(objects))
    }

    pub fn int(value: i64) -> Self {
        Value::Int(IntSet::constant(value))
    }

    pub fn boolean(may_be_false: bool, may_be_true: bool) -> Self {
        Value::Int([(may_be_false, 0), (may_be_true, 1)].into_iter().filter(|it| it.0).map(|it| it.1).collect())
    }

    pub fn any(ty: Type) -> Self {
        match ty {
            Type::Ref(_) => Value::Ref(Reference::ANY),
            Type::Float | Type::Double => Value::Float(FloatSet::top()),
            _ => Value::Int(IntSet::of_type(ty)),
        }
    }

    pub fn zero(kind: Kind) -> Self {
        match kind {
            Kind::Ref => Value::null(),
            Kind::Float | Kind::Double => Value::Float(FloatSet::constant(0.0)),
            Kind::Int | Kind::Long => Value::int(0),
        }
    }

    pub fn of_constant(constant: Constant) -> Self {
        match constant {
            Constant::Null => Value::null(),
            Constant::Int(value) => Value::int(value.into()),
            Constant::Long(value) => Value::int(value),
            Constant::Float(value) => Value::Float(FloatSet::constant(value.into())),
            Constant::Double(value) => Value::Float(FloatSet::constant(value)),
            Constant::String(_) | Constant::Class(_) => Value::object(None),
        }
    }

    /// Whether it denotes nothing, so that no run gets here.
    pub fn is_empty(&self) -> bool {
        match self {
            Value::Absent => true,
            Value::Int(ints) => ints.is_empty(),
            Value::Float(floats) => floats.is_empty(),
            Value::Ref(reference) => !reference.may_be_null && reference.objects.is_some_and(SetId::is_empty),
        }
    }

    /// The verifier has checked the kinds, so a mismatch arises only through reflection; it gives any value.
    pub fn ints(&self) -> IntSet {
        match self {
            Value::Int(ints) => ints.clone(),
            _ => IntSet::top(Width::Long),
        }
    }

    pub fn floats(&self) -> FloatSet {
        match self {
            Value::Float(floats) => *floats,
            _ => FloatSet::top(),
        }
    }

    pub fn reference(&self) -> Reference {
        match self {
            Value::Ref(reference) => *reference,
            _ => Reference::ANY,
        }
    }

    /// Changes what a reference says of its object, if it has one.
    pub fn with_provenance(mut self, change: impl FnOnce(&mut Provenance)) -> Self {
        if let Value::Ref(reference) = &mut self
            && !reference.objects.is_some_and(SetId::is_empty)
        {
            change(&mut reference.provenance);
        }
        self
    }

    /// Leaves it to the points-to analysis which objects a reference has.
    pub fn forget_objects(&mut self) {
        if let Value::Ref(reference) = self {
            reference.objects.take_if(|objects| !objects.is_empty());
        }
    }

    /// The value once it has come this way too.
    pub fn routed(self, route: Route) -> Self {
        self.with_provenance(|known| known.travel(route))
    }

    /// Null or zero, if that is a member.
    pub fn default_part(&self) -> Self {
        match self {
            Value::Ref(reference) if reference.may_be_null => Value::null(),
            Value::Int(ints) if ints.contains(0) => Value::int(0),
            Value::Float(_) => self.clone(),
            _ => Value::Absent,
        }
    }

    pub fn without_default(&self) -> Self {
        match self {
            Value::Ref(reference) => Value::Ref(reference.non_null()),
            Value::Int(ints) => Value::Int(ints.without(0)),
            _ => self.clone(),
        }
    }

    /// The members that pass the checks.
    pub fn passing(self, checks: Checks) -> Self {
        match self {
            Value::Ref(reference) if checks.has(Checks::NOT_NULL) => Value::Ref(reference.non_null()),
            Value::Int(ints) => {
                let least = if checks.has(Checks::NOT_NEGATIVE) { 0 } else { i64::MIN };
                let greatest = if checks.has(Checks::NOT_GREATEST) { i64::from(i32::MAX) - 1 } else { i64::MAX };
                Value::Int(ints.meet(&IntSet::range(least, greatest)))
            }
            other => other,
        }
    }

    /// The members that a slot of this type can hold.
    pub fn within(self, ty: Type) -> Self {
        match self {
            Value::Int(ints) => Value::Int(ints.meet(&IntSet::of_type(ty))),
            other => other,
        }
    }

    /// Joins, or widens if told how. Sets of more than `most_objects` that are not nested are given up.
    /// Returns whether `self` changed.
    pub fn absorb(&mut self, other: &Self, widening: Option<Widening>, sets: &mut Sets, most_objects: usize) -> bool {
        match (&mut *self, other) {
            (_, Value::Absent) => false,
            (Value::Absent, _) => {
                *self = other.clone();
                true
            }
            (Value::Int(mine), Value::Int(theirs)) => match widening {
                Some(Widening { thresholds, kind }) if !mine.gains_range_from(theirs) => {
                    mine.widen_with(theirs, thresholds, width_of(kind))
                }
                _ => mine.join_with(theirs),
            },
            (Value::Float(mine), Value::Float(theirs)) if widening.is_some() => mine.widen_with(theirs),
            (Value::Float(mine), Value::Float(theirs)) => mine.join_with(theirs),
            (Value::Ref(mine), Value::Ref(theirs)) => {
                let objects = mine.objects.zip(theirs.objects).and_then(|(a, b)| {
                    let union = sets.union(a, b);
                    (union == a || union == b || sets[union].len() <= most_objects).then_some(union)
                });
                let joined = Reference {
                    may_be_null: mine.may_be_null || theirs.may_be_null,
                    objects,
                    provenance: mine.provenance.or(&theirs.provenance),
                };
                std::mem::replace(mine, joined) != joined
            }
            _ => false,
        }
    }

    pub fn is_within(&self, other: &Self, sets: &Sets) -> bool {
        match (self, other) {
            (Value::Absent, _) => true,
            (Value::Int(mine), Value::Int(theirs)) => mine.leq(theirs),
            (Value::Float(mine), Value::Float(theirs)) => mine.leq(theirs),
            (Value::Ref(mine), Value::Ref(theirs)) => {
                let covers = |all: SetId| mine.objects.is_some_and(|some| sets[some].is_subset(&sets[all]));
                (!mine.may_be_null || theirs.may_be_null)
                    && mine.provenance.or(&theirs.provenance) == theirs.provenance
                    && theirs.objects.is_none_or(covers)
            }
            _ => false,
        }
    }
}
