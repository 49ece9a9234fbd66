//! The language of judged programs: threads without loops, other than spinning, over a few int locations.

use std::collections::{BTreeMap, BTreeSet};

/// Names an access, and the register that holds its result.
pub type AccessId = usize;

#[derive(Debug, Clone)]
pub struct Program {
    /// Every location starts at zero.
    pub locations: Vec<Storage>,
    /// The first is the main thread. Only it starts and joins, and only in its outermost block.
    pub threads: Vec<Vec<Statement>>,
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
        monitor: usize,
        body: Vec<Statement>,
    },
    Start(usize),
    Join(usize),
}

#[derive(Debug, Clone, Copy)]
pub struct Access {
    pub id: AccessId,
    pub location: usize,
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

/// Whether a register equals a constant.
#[derive(Debug, Clone, Copy)]
pub struct Test {
    pub register: AccessId,
    pub constant: i64,
}

/// What the executions of a program show, taken together.
#[derive(Debug, Default)]
pub struct Behaviour {
    /// The results of each read that some execution reaches.
    pub values: BTreeMap<AccessId, BTreeSet<i64>>,
    /// For each location with a data race, the accesses that take part.
    pub races: BTreeMap<usize, BTreeSet<AccessId>>,
}
