//! The kinds of values and the operators on them, which bytecode and IR have in common.

use super::Type;

/// What a variable holds. Booleans, bytes, chars and shorts are `Int`s.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Int,
    Long,
    Float,
    Double,
    Ref,
}

impl Kind {
    /// The number of local slots or stack words that a value takes.
    pub fn words(self) -> u8 {
        if matches!(self, Self::Long | Self::Double) { 2 } else { 1 }
    }
}

impl std::fmt::Display for Kind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Int => "int",
            Self::Long => "long",
            Self::Float => "float",
            Self::Double => "double",
            Self::Ref => "reference",
        })
    }
}

impl From<Type> for Kind {
    fn from(value: Type) -> Self {
        match value {
            Type::Boolean | Type::Byte | Type::Char | Type::Short | Type::Int => Self::Int,
            Type::Long => Self::Long,
            Type::Float => Self::Float,
            Type::Double => Self::Double,
            Type::Ref(_) => Self::Ref,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cmp {
    Eq,
    Ne,
    Lt,
    Ge,
    Gt,
    Le,
}

impl Cmp {
    /// The comparison that holds of two integers or references exactly when this one does not.
    pub fn negated(self) -> Self {
        match self {
            Self::Eq => Self::Ne,
            Self::Ne => Self::Eq,
            Self::Lt => Self::Ge,
            Self::Ge => Self::Lt,
            Self::Gt => Self::Le,
            Self::Le => Self::Gt,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Shl,
    Shr,
    UShr,
    And,
    Or,
    Xor,
}

impl BinaryOp {
    /// The kind of the right operand, given that of the left.
    pub fn rhs_kind(self, lhs: Kind) -> Kind {
        if matches!(self, Self::Shl | Self::Shr | Self::UShr) { Kind::Int } else { lhs }
    }
}

/// What an array instruction says of the elements.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Element {
    /// The JVM has one pair of instructions for `byte[]` and `boolean[]`.
    ByteOrBoolean,
    Char,
    Short,
    Int,
    Long,
    Float,
    Double,
    Ref,
}

impl Element {
    pub fn kind(self) -> Kind {
        match self {
            Self::ByteOrBoolean | Self::Char | Self::Short | Self::Int => Kind::Int,
            Self::Long => Kind::Long,
            Self::Float => Kind::Float,
            Self::Double => Kind::Double,
            Self::Ref => Kind::Ref,
        }
    }
}
