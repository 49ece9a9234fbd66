//! Who calls the program from outside, and which of its objects those callers share.

use std::collections::BTreeMap;
use std::fmt;

use rustc_hash::FxHashMap;
use ustr::Ustr;

use super::{ClassId, FieldId, MethodId};

/// What the driver of a library or of a framework has decided. It is empty for a plain `main`.
#[derive(Default)]
pub struct Callers {
    /// The class of the threads that use a library.
    pub users: Option<ClassId>,
    pub users_start: Option<MethodId>,
    pub container_start: Option<MethodId>,
    /// Holds every object that the container has made.
    pub beans: Option<FieldId>,
    pub shared: BTreeMap<ClassId, Intent>,
    /// What to call the threads of each class of handles.
    pub roles: FxHashMap<ClassId, String>,
}

/// Why a class counts as shared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intent {
    Annotated(&'static str),
    Servlet,
    /// `--entry` names one of its methods.
    Entered,
    Guarded(Ustr),
    Locks(Ustr),
    Volatile(Ustr),
    Synchronizer(Ustr),
    /// A field holds a thread-safe collection, or a semaphore, a latch or their like.
    BuiltOn(Ustr),
    /// It extends such a class.
    Extends(Ustr),
    Thread,
    /// Its `run` loops on a flag that another method sets.
    Polls(Ustr),
    /// Only the methods that are annotated `ThreadSafe`, such as this one, are for many threads.
    Method(Ustr),
}

impl Intent {
    /// Whether somebody has said so, as opposed to a guess from the class's code.
    pub fn is_declared(self) -> bool {
        matches!(self, Self::Annotated(_) | Self::Servlet | Self::Entered | Self::Method(_))
    }

    /// Whether many threads may call any method.
    pub fn is_whole(self) -> bool {
        !matches!(self, Self::Method(_))
    }
}

impl fmt::Display for Intent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Annotated(name) => write!(f, "it is annotated `{name}`"),
            Self::Servlet => write!(f, "it is a servlet or a filter"),
            Self::Entered => write!(f, "`--entry` names one of its methods"),
            Self::Guarded(member) => write!(f, "`{member}` is annotated `GuardedBy`"),
            Self::Locks(method) => write!(f, "it locks in `{method}`"),
            Self::Volatile(field) => write!(f, "its field `{field}` is volatile"),
            Self::Synchronizer(field) => write!(f, "its field `{field}` is a lock or an atomic"),
            Self::BuiltOn(field) => write!(f, "its field `{field}` is a concurrent collection or a synchronizer"),
            Self::Extends(class) => write!(f, "it extends `{class}`"),
            Self::Thread => write!(f, "it is a thread"),
            Self::Polls(field) => write!(f, "its `run` polls `{field}`, which another method sets"),
            Self::Method(method) => write!(f, "`{method}` is annotated `ThreadSafe`"),
        }
    }
}
