//! What the last pass records for the checks and the report.

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};
use ustr::Ustr;

use super::contexts::ContextId;
use super::dispatches::DispatchId;
use super::engine::Engine;
use super::frame::Frame;
use super::memory::{QueryId, Sources, WriteId};
use super::state::State;
use super::sync::{Lock, SyncId};
use super::value::{Reference, Value};
use crate::alias::{CodePoint, SetId, Site};
use crate::classfile::Constant;
use crate::dense::Table;
use crate::ir::{Op, Var};
use crate::order::{Access, Mode, Sight, Standing};

/// A set that keeps its order, so that reports are reproducible.
pub type Records<T> = IndexSet<T, FxBuildHasher>;

/// An instruction in one context of the interpreter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    pub context: ContextId,
    pub instr: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Touch {
    pub at: Point,
    pub access: Access,
    pub is_write: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CallEdge {
    pub at: Point,
    pub callee: ContextId,
    /// What the caller itself holds there.
    pub sync: SyncId,
}

/// What a thread may have to wait for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Obstacle {
    Lock(Mode),
    /// A `notify` or `signal` on a lock of this mode, which is released meanwhile.
    Notification(Mode),
    /// The lock that a wait has released, timed or not.
    Reacquisition(Mode),
    End,
    Group,
    Count,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Blocking {
    /// The instruction is [`METHOD_ENTRY`](super::METHOD_ENTRY) for a synchronized method.
    pub at: Point,
    pub obstacle: Obstacle,
    pub target: Lock,
    pub standing: Standing,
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

/// One bit for each hazard that is to be checked.
#[derive(Clone, Copy, Default)]
pub struct Wanted(u8);

impl FromIterator<Hazard> for Wanted {
    fn from_iter<I: IntoIterator<Item = Hazard>>(hazards: I) -> Self {
        Self(hazards.into_iter().fold(0, |bits, hazard| bits | 1 << hazard as u8))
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
}

#[derive(Default)]
pub struct Observations {
    wanted: Wanted,
    /// How many of the reached contexts have been observed.
    done: usize,
    /// Every reachable context, with the call or spawn on a shortest way to it.
    pub reached: IndexMap<ContextId, Option<Point>, FxBuildHasher>,
    /// The calls that each context makes.
    pub calls: Table<ContextId, Vec<CallEdge>>,
    /// Each with the root of the new thread.
    pub spawns: Records<(Point, ContextId)>,
    pub touches: Records<Touch>,
    /// The reads of fields in the inputs.
    pub reads: BTreeMap<CodePoint, ReadResult>,
    pub blockings: Records<Blocking>,
    /// The notifications and count-downs, with their targets.
    pub notifications: Records<(Point, SetId, Standing)>,
    /// The reachable places in the inputs that may fail, with the alarm of those that are not proved safe.
    pub hazards: BTreeMap<(Hazard, CodePoint), Option<Alarm>>,
    /// What models admit to, each by its kind's name.
    pub assumptions: Records<(Point, Ustr)>,
    /// The contexts that ran out of partitions.
    pub merged: Records<ContextId>,
    /// The only accesses that may race, if the threads have been interpreted jointly.
    pub racing: Option<FxHashSet<Site>>,
}

impl Observations {
    pub(super) fn new(wanted: Wanted, main: ContextId) -> Self {
        Self { wanted, reached: [(main, None)].into_iter().collect(), ..Self::default() }
    }

    pub(super) fn next_unobserved(&mut self) -> Option<ContextId> {
        let next = self.reached.get_index(self.done).map(|(&context, _)| context)?;
        self.done += 1;
        Some(next)
    }

    fn reach(&mut self, context: ContextId, from: Point) {
        self.reached.entry(context).or_insert(Some(from));
    }
}

impl Frame<'_, '_> {
    fn observe(&mut self, record: impl FnOnce(&mut Observations, Point)) {
        let at = Point { context: self.context, instr: self.instr };
        if let Some(all) = &mut self.engine.observations {
            record(all, at);
        }
    }

    pub fn observe_call(&mut self, callee: ContextId, sync: SyncId) {
        if self.engine.observations.is_some() {
            self.calls.push(CallEdge { at: Point { context: self.context, instr: self.instr }, callee, sync });
        }
    }

    /// Hands over the calls of the whole run, each once.
    pub fn observe_calls(&mut self) {
        let Some(all) = &mut self.engine.observations else { return };
        self.calls.sort_unstable();
        self.calls.dedup();
        self.calls.iter().for_each(|call| all.reach(call.callee, call.at));
        all.calls.grow(self.engine.contexts.all.len());
        all.calls[self.context] = self.calls.to_vec();
    }

    pub fn observe_dispatch(&mut self, dispatch: DispatchId, sync: SyncId) {
        if self.engine.observations.is_some() {
            for callee in self.engine.dispatches.all[dispatch].callees.clone() {
                self.observe_call(callee, sync);
            }
        }
    }

    pub fn observe_spawn(&mut self, root: ContextId) {
        self.observe(|all, at| {
            all.reach(root, at);
            all.spawns.insert((at, root));
        });
    }

    pub fn observe_access(&mut self, access: Access, is_write: bool) {
        self.observe(|all, at| _ = all.touches.insert(Touch { at, access, is_write }));
    }

    pub fn observe_merge(&mut self) {
        self.observe(|all, at| _ = all.merged.insert(at.context));
    }

    pub fn observe_assumption(&mut self, kind: Var) {
        if let Some(&Op::Const(Constant::String(kind))) = self.body.defining_op(kind) {
            self.observe(|all, at| _ = all.assumptions.insert((at, kind)));
        }
    }

    pub fn observe_obstacle(&mut self, state: &State, obstacle: Obstacle, target: &Lock) {
        if self.engine.observations.is_some() {
            let (standing, sync, target) = (self.bare_standing(state), state.sync, target.clone());
            self.observe(|all, at| {
                all.blockings.insert(Blocking {
                    at: Point { instr: target.at, ..at },
                    obstacle,
                    target,
                    standing,
                    sync,
                });
            });
        }
    }

    pub fn observe_notification(&mut self, state: &State, target: Var) {
        if self.engine.observations.is_some() {
            let (standing, objects) = (self.bare_standing(state), self.objects(state, target));
            self.observe(|all, at| _ = all.notifications.insert((at, objects, standing)));
        }
    }

    /// `calm` is what the read would see if no other thread interfered, where one may.
    pub fn observe_read(&mut self, query: QueryId, sources: &Sources, calm: Option<&Sources>) {
        let instr = self.node.instr(self.instr);
        let Some(result) = instr.result.filter(|_| self.is_observed()) else { return };
        let possible = self.aliases.graph.set_of(self.node_id, result);
        let sets = &mut self.engine.order.sets;
        let mut add = |total: &mut Value, sources: &Sources| {
            for source in sources {
                total.absorb(&spelled_out(&source.value, possible), None, sets, usize::MAX);
            }
        };
        if let Some(calm) = calm {
            add(&mut self.racy_loads.entry(result).or_insert((query, Value::Absent)).1, calm);
        }
        if let (Op::GetField { .. } | Op::GetStatic { .. }, Some(all)) = (&instr.op, &mut self.engine.observations) {
            let read = all.reads.entry(CodePoint { method: self.node.method, instr: self.instr }).or_default();
            add(&mut read.value, sources);
            if read.queries.last() != Some(&query) {
                read.queries.push(query);
            }
        }
    }

    pub fn observe_dereference(&mut self, state: &State, var: Var) {
        // `this` and a new object cannot be null, so they would only swell the count of proved sites.
        if self.is_observed()
            && !self.is_this(var)
            && !matches!(self.body.defining_op(var), Some(Op::New(_) | Op::NewArray { .. } | Op::Catch))
        {
            self.observe_hazard(state, Hazard::NullDereference, var, |_, value| value.reference().may_be_null);
        }
    }

    /// An `assert` fails where the `AssertionError` that it makes is thrown.
    pub fn observe_throw(&mut self, exception: Var) {
        let crate::ir::Definition::Instr(instr) = self.body.definition(exception) else { return };
        if self.is_observed() && super::is_assertion(self.program, &self.node.code, instr) {
            let (at, point) = (Point { context: self.context, instr }, CodePoint { method: self.node.method, instr });
            let alarm = Alarm { at, operand: exception, value: Value::Absent, interference: None };
            self.observe(|all, _| _ = all.hazards.entry((Hazard::Assertion, point)).or_insert(Some(alarm)));
        }
    }

    /// Records that the current instruction is reached, and an alarm if `may_fail` says so of the operand.
    pub fn observe_hazard(
        &mut self,
        state: &State,
        hazard: Hazard,
        operand: Var,
        may_fail: impl Fn(&mut Engine, &Value) -> bool,
    ) {
        if !self.is_observed()
            || self.engine.observations.as_ref().is_none_or(|all| all.wanted.0 & 1 << hazard as u8 == 0)
        {
            return;
        }
        let value = spelled_out(self.value(state, operand), self.aliases.graph.set_of(self.node_id, operand));
        let fails = may_fail(self.engine, &value);
        let interference = fails.then(|| self.interference(operand, &may_fail)).flatten();
        let point = CodePoint { method: self.node.method, instr: self.instr };
        self.observe(|all, at| {
            let known = all.hazards.entry((hazard, point)).or_default();
            // An alarm is due to interference only if it is so in every context.
            if fails && known.as_ref().is_none_or(|alarm| alarm.interference.is_some() && interference.is_none()) {
                *known = Some(Alarm { at, operand, value, interference });
            }
        });
    }

    fn interference(&mut self, operand: Var, may_fail: impl Fn(&mut Engine, &Value) -> bool) -> Option<WriteId> {
        let origin = self.origin(operand);
        let (query, calm) = self.racy_loads.get(&origin)?.clone();
        if !calm.is_empty() && may_fail(self.engine, &calm) {
            return None;
        }
        self.engine.memory.queries[query].candidates.clone().into_iter().find(|&write| {
            let (memory, order) = (&self.engine.memory, &self.engine.order);
            let is_concurrent = order.sight(&memory.reads[query], &memory.writes[write]) == Sight::Concurrent;
            let value = spelled_out(&memory.published[write].value, memory.published[write].possible);
            is_concurrent && may_fail(self.engine, &value)
        })
    }

    fn bare_standing(&mut self, state: &State) -> Standing {
        let current = self.current_holds(state.sync);
        let named_globally = current.iter().filter(|hold| hold.mode.is_lock() && hold.via.is_global());
        let holds = self.engine.order.holds.intern(named_globally.cloned().collect());
        Standing { thread: self.entry.standing.thread, history: self.history(state), holds }
    }
}

/// The value with the objects that it leaves to the points-to analysis filled in.
pub fn spelled_out(value: &Value, possible: SetId) -> Value {
    match *value {
        Value::Ref(reference) => Value::Ref(Reference { objects: reference.objects.or(Some(possible)), ..reference }),
        _ => value.clone(),
    }
}
