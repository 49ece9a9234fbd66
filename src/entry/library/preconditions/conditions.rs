//! What a method can test of its thread and its locks, and the sets of such tests that have passed.

use ustr::Ustr;

use crate::classfile::{FieldRef, MethodRef};

/// No lock lies deeper than this behind a parameter.
const MOST_STEPS: usize = 8;
/// To forget a condition is safe: the driver then does not see to it.
const MOST_CONDITIONS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Test {
    IsCurrentThread,
    HoldsMonitor,
    HoldsLock,
    HoldsWriteLock,
    HoldsReadLock,
}

impl Test {
    /// The test that a method of the JDK makes of its first operand. It has passed unless the result is zero.
    pub fn made_by(called: MethodRef) -> Option<Self> {
        Some(match (called.name.as_str(), called.descriptor.as_str()) {
            ("holdsLock", "(Ljava/lang/Object;)Z") => Self::HoldsMonitor,
            ("isHeldByCurrentThread", "()Z") | ("getHoldCount", "()I") => Self::HoldsLock,
            ("isWriteLockedByCurrentThread", "()Z") | ("getWriteHoldCount", "()I") => Self::HoldsWriteLock,
            ("getReadHoldCount", "()I") => Self::HoldsReadLock,
            _ => return None,
        })
    }
}

/// An access path, such as `this.pool.lock`, that means the same object throughout a call.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    pub root: Root,
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Root {
    /// By position; the receiver is the first.
    Parameter(usize),
    Static(FieldRef),
    Class(Ustr),
    CurrentThread,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Field(FieldRef),
    Cast(Ustr),
    /// `writeLock()`
    WriteLock,
}

impl Path {
    pub fn new(root: Root) -> Self {
        Self { root, steps: Vec::new() }
    }

    pub fn is_parameter(&self) -> bool {
        matches!(self.root, Root::Parameter(_)) && self.steps.is_empty()
    }

    pub fn then(mut self, steps: &[Step]) -> Option<Self> {
        self.steps.extend(steps);
        (self.steps.len() <= MOST_STEPS).then_some(self)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    Passes(Test, Path),
    /// A parameter is this object, as in `inEventLoop(Thread)`, to which a caller may pass the current thread.
    Same(Path, Path),
    /// The boolean parameter at this position has this value, as that of a method `check(boolean)` has afterwards.
    Parameter(usize, bool),
}

/// The conditions that hold on every way to a point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Known {
    /// With assertions enabled, there is no such way.
    Unreachable,
    All(Vec<Condition>),
}

impl Known {
    pub const NOTHING: Self = Self::All(Vec::new());

    pub fn conditions(&self) -> &[Condition] {
        match self {
            Self::Unreachable => &[],
            Self::All(conditions) => conditions,
        }
    }

    /// Both have been found, on one way.
    pub fn and(self, more: Self) -> Self {
        let (Self::All(mut all), Self::All(mut more)) = (self, more) else { return Self::Unreachable };
        more.retain(|it| !all.contains(it));
        all.append(&mut more);
        all.truncate(MOST_CONDITIONS);
        Self::All(all)
    }

    /// Two ways meet.
    pub fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unreachable, either) | (either, Self::Unreachable) => either,
            (Self::All(mut all), Self::All(others)) => {
                all.retain(|it| others.contains(it));
                Self::All(all)
            }
        }
    }
}
