//! What a class file declares.

use std::fmt;

use ustr::Ustr;

use super::{InlinedLines, Kind, Pool};

/// A class or an interface.
#[derive(Debug, Clone, Default)]
pub struct ClassFile {
    pub name: Ustr,
    /// `None` for `java/lang/Object` alone.
    pub super_name: Option<Ustr>,
    pub interfaces: Vec<Ustr>,
    pub flags: Flags,
    pub version: Version,
    /// The file's name with no folder, such as `Account.java`.
    pub source_file: Option<Ustr>,
    /// The class that this member, local, anonymous or lambda class is written in.
    pub enclosing_class: Option<Ustr>,
    pub annotations: Vec<Annotation>,
    pub fields: Vec<Field>,
    pub methods: Vec<Method>,
    /// What the methods' code refers to. It is empty in a synthetic class.
    pub pool: Pool,
    pub inlined_lines: InlinedLines,
}

#[derive(Debug, Clone, Default)]
pub struct Field {
    pub name: Ustr,
    /// Checked: [`Type::parse`](super::Type::parse) accepts it.
    pub descriptor: Ustr,
    pub flags: Flags,
    /// The value that a static field has before the class initializer runs.
    pub constant_value: Option<Constant>,
    pub annotations: Vec<Annotation>,
}

#[derive(Debug, Clone, Default)]
pub struct Method {
    pub name: Ustr,
    /// Checked: [`Signature::parse`](super::Signature::parse) accepts it.
    pub descriptor: Ustr,
    pub flags: Flags,
    /// The `throws` clause.
    pub exceptions: Vec<Ustr>,
    pub annotations: Vec<Annotation>,
    /// The undecoded `Code` attribute. Abstract and native methods have none, nor do those of synthetic classes.
    pub code: Option<Box<[u8]>>,
}

/// Access flags (JVMS 4.1, 4.5, 4.6). Some bits mean one thing on a field and another on a method.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Flags(pub u16);

impl Flags {
    pub const PUBLIC: Self = Self(0x0001);
    pub const PRIVATE: Self = Self(0x0002);
    pub const PROTECTED: Self = Self(0x0004);
    pub const STATIC: Self = Self(0x0008);
    pub const FINAL: Self = Self(0x0010);
    pub const SYNCHRONIZED: Self = Self(0x0020);
    pub const VOLATILE: Self = Self(0x0040);
    pub const BRIDGE: Self = Self(0x0040);
    pub const TRANSIENT: Self = Self(0x0080);
    pub const VARARGS: Self = Self(0x0080);
    pub const NATIVE: Self = Self(0x0100);
    pub const INTERFACE: Self = Self(0x0200);
    pub const ABSTRACT: Self = Self(0x0400);
    pub const SYNTHETIC: Self = Self(0x1000);
    pub const ENUM: Self = Self(0x4000);

    /// Whether every flag of `other` is set.
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

impl std::ops::BitOr for Flags {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The major version of the class-file format.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(pub u16);

impl Version {
    /// Java 25. Later versions are read as if they were this one.
    pub const NEWEST_KNOWN: Self = Self(69);

    /// The Java release that introduced this version.
    pub fn java_release(self) -> u16 {
        self.0.saturating_sub(44)
    }
}

/// A literal. Booleans, bytes, chars and shorts are `Int`s.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Constant {
    Null,
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    String(Ustr),
    /// A class literal: an internal name or an array descriptor.
    Class(Ustr),
}

impl Constant {
    pub fn kind(self) -> Kind {
        match self {
            Self::Int(_) => Kind::Int,
            Self::Long(_) => Kind::Long,
            Self::Float(_) => Kind::Float,
            Self::Double(_) => Kind::Double,
            Self::Null | Self::String(_) | Self::Class(_) => Kind::Ref,
        }
    }
}

/// An annotation of class or runtime retention.
#[derive(Debug, Clone, PartialEq)]
pub struct Annotation {
    /// The internal name of the annotation interface.
    pub class: Ustr,
    /// The elements that the source spells out; defaults are absent.
    pub elements: Vec<(Ustr, AnnotationValue)>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum AnnotationValue {
    /// A class literal of a primitive type or `void` holds its one-letter descriptor.
    Constant(Constant),
    Enum {
        class: Ustr,
        name: Ustr,
    },
    Annotation(Annotation),
    Array(Vec<AnnotationValue>),
}

/// A field as an instruction names it, before resolution.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct FieldRef {
    pub class: Ustr,
    pub name: Ustr,
    pub descriptor: Ustr,
}

/// A method as an instruction names it, before resolution. `class` is an array descriptor in `array.clone()`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct MethodRef {
    pub class: Ustr,
    pub name: Ustr,
    pub descriptor: Ustr,
}

impl MethodRef {
    pub fn new(class: &str, name: &str, descriptor: &str) -> Self {
        Self { class: class.into(), name: name.into(), descriptor: descriptor.into() }
    }
}

impl fmt::Display for FieldRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}:{}", self.class, self.name, self.descriptor)
    }
}

impl fmt::Display for MethodRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}{}", self.class, self.name, self.descriptor)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum InvokeKind {
    Static,
    Special,
    Virtual,
    Interface,
}
