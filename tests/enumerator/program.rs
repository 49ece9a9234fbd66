//! The language of judged programs: threads without loops, other than spinning, over a few static fields and objects.

use std::collections::{BTreeMap, BTreeSet};

/// Names an access, and the register that holds its result.
pub type AccessId = usize;

#[derive(Debug, Clone)]
pub struct Program {
    /// The static fields. Every location starts at zero, which for a reference is null.
    pub locations: Vec<Storage>,
    /// The static fields that hold references. Object `n` is the value `n + 1`.
    pub references: BTreeSet<usize>,
    /// How many objects it may make. Their locations come after the static ones.
    pub objects: usize,
    /// The first is the main thread. Only it starts and joins, and only in its outermost block.
    pub threads: Vec<Vec<Statement>>,
}

impl Program {
    pub fn location_count(&self) -> usize {
        self.locations.len() + self.objects * Member::ALL.len()
    }

    pub fn location_of(&self, object: usize, member: Member) -> usize {
        self.locations.len() + object * Member::ALL.len() + member as usize
    }

    /// `None` for a static field.
    pub fn member_at(&self, location: usize) -> Option<(usize, Member)> {
        let offset = location.checked_sub(self.locations.len())?;
        Some((offset / Member::ALL.len(), Member::ALL[offset % Member::ALL.len()]))
    }

    pub fn holds_reference(&self, target: Target) -> bool {
        match target {
            Target::Static(location) => self.references.contains(&location),
            Target::Member(_, member) => member.is_reference(),
        }
    }
}

/// What each object has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Member {
    Plain,
    Volatile,
    Final,
    Link,
    FinalLink,
    Monitor,
}

impl Member {
    pub const ALL: [Self; 6] = [Self::Plain, Self::Volatile, Self::Final, Self::Link, Self::FinalLink, Self::Monitor];

    pub fn is_final(self) -> bool {
        matches!(self, Self::Final | Self::FinalLink)
    }

    pub fn is_reference(self) -> bool {
        matches!(self, Self::Link | Self::FinalLink)
    }
}

#[derive(Debug, Clone, Copy)]
pub enum Target {
    Static(usize),
    /// Of the object in a register that is not null.
    Member(AccessId, Member),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    Plain,
    Volatile,
    Atomic,
    Monitor,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mode {
    Plain,
    Opaque,
    ReleaseAcquire,
    Volatile,
}

#[derive(Debug, Clone)]
pub enum Statement {
    Access(Access),
    If {
        test: Test,
        then: Vec<Statement>,
        otherwise: Vec<Statement>,
    },
    /// The body neither spins nor takes another monitor, so nobody waits for a monitor forever.
    Synchronized {
        monitor: Target,
        body: Vec<Statement>,
    },
    /// The register is `this` in the constructor, which writes each final field once, and the new object after it.
    New {
        register: AccessId,
        object: usize,
        constructor: Vec<Statement>,
    },
    IfNotNull {
        register: AccessId,
        then: Vec<Statement>,
    },
    Start(usize),
    Join(usize),
}

#[derive(Debug, Clone, Copy)]
pub struct Access {
    pub id: AccessId,
    pub target: Target,
    pub mode: Mode,
    pub action: Action,
}

#[derive(Debug, Clone, Copy)]
pub enum Action {
    Read,
    Write(Operand),
    GetAndAdd(i64),
    GetAndSet(Operand),
    /// Its result is 1 if it succeeds, else 0.
    CompareAndSet {
        expected: i64,
        new: i64,
    },
    /// Reads until the value is not zero.
    Spin,
}

/// A constant, plus a register if there is one.
#[derive(Debug, Clone, Copy)]
pub struct Operand {
    pub register: Option<AccessId>,
    pub constant: i64,
}

impl From<i64> for Operand {
    fn from(constant: i64) -> Self {
        Self { register: None, constant }
    }
}

impl Operand {
    pub fn of(register: AccessId) -> Self {
        Self { register: Some(register), constant: 0 }
    }
}

/// Whether a register equals an operand, or else whether it is less.
#[derive(Debug, Clone, Copy)]
pub struct Test {
    pub register: AccessId,
    pub operand: Operand,
    pub is_equality: bool,
}

impl Test {
    pub fn equals(register: AccessId, constant: i64) -> Self {
        Self { register, operand: constant.into(), is_equality: true }
    }
}

/// What the executions of a program show, taken together.
#[derive(Debug, Default)]
pub struct Behaviour {
    /// The results of each read that some execution reaches.
    pub values: BTreeMap<AccessId, BTreeSet<i64>>,
    /// For each location with a data race, the accesses that take part.
    pub races: BTreeMap<usize, BTreeSet<AccessId>>,
}
