//! The names of values that are not known.

use crate::dataflow::{Atom, Limits, Term};
use crate::ir::Var;
use crate::points_to::{NodeId, ObjectId};
use crate::program::FieldId;

/// An `int` is a term over names. A reference is just a name, and may also be null.
pub type Value = Term<Name>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Name {
    /// What the variable was last given, in the current call of its method.
    Var(NodeId, Var),
    /// A unique object.
    Object(ObjectId),
    Static(FieldId),
    Field(Box<Name>, FieldId),
    /// A field of an instance of this object. It is settled only for a thread that owns the instance.
    OwnField(Box<Name>, ObjectId, FieldId),
    Length(Box<Name>),
    /// Of a list that no longer changes.
    Size(Box<Name>),
    /// How many iterations of a loop have come before: fewer than this.
    Iteration(i64),
}

impl Name {
    /// The variable that it changes with, if any.
    pub fn root(&self) -> Option<(NodeId, Var)> {
        match self {
            &Name::Var(node, var) => Some((node, var)),
            Name::Object(_) | Name::Static(_) | Name::Iteration(_) => None,
            Name::Field(base, _) | Name::OwnField(base, ..) | Name::Length(base) | Name::Size(base) => base.root(),
        }
    }
}

impl Atom for Name {
    fn limits(&self) -> Limits {
        match *self {
            Name::Length(_) | Name::Size(_) => Limits::NATURAL,
            Name::Iteration(most) if most <= 1 << 31 => Limits { least: 0, greatest: (most - 1).max(0) },
            _ => Limits::INT,
        }
    }
}
