//! What the last pass records for the checks and the report.

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};
use ustr::Ustr;

use super::contexts::ContextId;
use super::memory::{QueryId, WriteId};
use super::progress::Progress;
use super::waiting::Waiting;
use super::{Lock, SyncId};
use crate::dense::Table;
use crate::domains::{PermissionsId, Reference, Value};
use crate::happens_before::Access;
use crate::ir::{Op, Var};
use crate::points_to::{CodePoint, SetId, Site};
use crate::program::operations::{Operation, Operations};
use crate::program::{Code, Link, Program};

/// A set that keeps its order, so that reports are reproducible.
pub type Records<T> = IndexSet<T, FxBuildHasher>;

/// An instruction in one context of the interpreter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    pub context: ContextId,
    pub instr: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AccessEvent {
    pub at: Point,
    pub access: Access,
    pub is_write: bool,
}

/// Something that is done to shared state in one go: a volatile or locked access, or a call on a container or an atomic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StepEvent {
    pub at: Point,
    pub operation: Operation,
    /// For a call, that of its receiver's elements.
    pub access: Access,
    pub is_call: bool,
    /// The permissions of the access, less its locks.
    pub claims: PermissionsId,
    pub sync: SyncId,
    pub key: Option<Value>,
    /// It surely stores null or zero.
    pub stores_default: bool,
}

/// A call that throws unless its thread holds the lock.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LockUse {
    pub at: Point,
    pub lock: Lock,
    pub sync: SyncId,
    pub is_surely_held: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CallEdge {
    pub at: Point,
    pub callee: ContextId,
    /// What the caller itself holds there.
    pub sync: SyncId,
}

/// A way in which an instruction may fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Hazard {
    Assertion,
    DivisionByZero,
    ArrayBounds,
    NullDereference,
    ClassCast,
    Overflow,
}

/// What is recorded only for the rules that are asked for.
#[derive(Clone, Copy, Default)]
pub struct Wanted {
    /// One bit for each.
    pub hazards: u8,
    pub steps: bool,
    pub lock_uses: bool,
}

impl FromIterator<Hazard> for Wanted {
    fn from_iter<I: IntoIterator<Item = Hazard>>(hazards: I) -> Self {
        Self { hazards: hazards.into_iter().fold(0, |bits, hazard| bits | 1 << hazard as u8), ..Self::default() }
    }
}

#[derive(Clone, Debug)]
pub struct Alarm {
    pub at: Point,
    /// The operand that may be bad.
    pub operand: Var,
    pub value: Value,
    /// The write of another thread without which the operand would be good.
    pub interference: Option<WriteId>,
}

#[derive(Default)]
pub struct ReadResult {
    /// A reference's objects are spelled out.
    pub value: Value,
    pub queries: Vec<QueryId>,
    /// Whether it may race, if the joint interpretation has narrowed its value.
    pub joint_race: Option<bool>,
}

#[derive(Default)]
pub struct Observations {
    pub wanted: Wanted,
    /// How many of the reached contexts have been observed.
    done: usize,
    /// Every reachable context, with the call or spawn on a shortest way to it.
    pub reached: IndexMap<ContextId, Option<Point>, FxBuildHasher>,
    /// The calls that each context makes.
    pub calls: Table<ContextId, Vec<CallEdge>>,
    /// Each with the root of the new thread.
    pub spawns: Records<(Point, ContextId)>,
    pub accesses: Records<AccessEvent>,
    /// The reads of fields in the inputs.
    pub reads: BTreeMap<CodePoint, ReadResult>,
    pub waiting: Waiting,
    /// The reachable places in the inputs that may fail, with the alarm of those that are not proved safe.
    pub hazards: BTreeMap<(Hazard, CodePoint), Option<Alarm>>,
    /// What models admit to, each by its kind's name.
    pub assumptions: Records<(Point, Ustr)>,
    pub progress: Progress,
    pub operations: Operations,
    pub steps: Records<StepEvent>,
    pub lock_uses: Records<LockUse>,
    /// The contexts that ran out of partitions.
    pub merged: Records<ContextId>,
    /// The accesses that the joint interpretation has shown to be free of races.
    pub race_free: FxHashSet<Site>,
}

impl Observations {
    pub fn new(wanted: Wanted, main: ContextId) -> Self {
        Self { wanted, reached: [(main, None)].into_iter().collect(), ..Self::default() }
    }

    pub fn next_unobserved(&mut self) -> Option<ContextId> {
        let next = self.reached.get_index(self.done).map(|(&context, _)| context)?;
        self.done += 1;
        Some(next)
    }

    pub fn wants(&self, hazard: Hazard) -> bool {
        self.wanted.hazards & 1 << hazard as u8 != 0
    }

    pub fn reach(&mut self, context: ContextId, from: Point) {
        self.reached.entry(context).or_insert(Some(from));
    }
}

/// The value with the objects that it leaves to the points-to analysis filled in.
pub fn spelled_out(value: &Value, possible: SetId) -> Value {
    match *value {
        Value::Ref(reference) => Value::Ref(Reference { objects: reference.objects.or(Some(possible)), ..reference }),
        _ => value.clone(),
    }
}

/// Whether the instruction makes the `AssertionError` of an `assert` statement.
pub fn is_assertion(program: &Program, code: &Code, instr: u32) -> bool {
    let is_switch =
        |link: &Link| matches!(link, &Link::Field(field, _) if program[field].name == "$assertionsDisabled");
    matches!(code.body.instrs[instr as usize].op, Op::New(class) if class == "java/lang/AssertionError")
        && code.links[..instr as usize].iter().any(is_switch)
}
