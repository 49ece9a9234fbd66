//! How a frame records its [`Observations`] in the last pass.

use super::frame::Frame;
use super::state::State;
use super::sync::{Lock, SyncId};
use super::value::Value;
use crate::classfile::Constant;
use crate::fixpoint::{
    AccessEvent, Alarm, Blocking, CallEdge, ContextId, DispatchId, Engine, Hazard, Observations, Obstacle, Point,
    QueryId, Sources, WriteId, spelled_out,
};
use crate::happens_before::{Access, SyncContext, Visibility};
use crate::ir::{Op, Var};
use crate::points_to::CodePoint;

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
        self.observe(|all, at| _ = all.accesses.insert(AccessEvent { at, access, is_write }));
    }

    pub fn observe_progress(&mut self, passed: std::ops::Range<usize>, is_blocked: bool) {
        let is_followed = |_: &_| self.method.origin.is_user() || self.program.starts_container(self.node.method);
        if let Some(all) = self.engine.observations.as_mut().filter(is_followed) {
            all.progress.record(self.node.method, passed, is_blocked);
        }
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
            let (sync_context, sync, target) = (self.bare_sync_context(state), state.sync, target.clone());
            self.observe(|all, at| {
                all.blockings.insert(Blocking {
                    at: Point { instr: target.at, ..at },
                    obstacle,
                    target,
                    sync_context,
                    sync,
                });
            });
        }
    }

    pub fn observe_notification(&mut self, state: &State, target: Var) {
        if self.engine.observations.is_some() {
            let (sync_context, objects) = (self.bare_sync_context(state), self.objects(state, target));
            self.observe(|all, at| _ = all.notifications.insert((at, objects, sync_context)));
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
        if !self.is_observed() || self.engine.observations.as_ref().is_none_or(|all| !all.wants(hazard)) {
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
            let is_concurrent = order.visibility(&memory.reads[query], &memory.writes[write]) == Visibility::Concurrent;
            let value = spelled_out(&memory.published[write].value, memory.published[write].possible);
            is_concurrent && may_fail(self.engine, &value)
        })
    }

    fn bare_sync_context(&mut self, state: &State) -> SyncContext {
        let current = self.current_permissions(state.sync);
        let named_globally =
            current.iter().filter(|permission| permission.mode.is_lock() && permission.via.is_global());
        let permissions = self.engine.order.permissions.intern(named_globally.cloned().collect());
        SyncContext { thread: self.entry.sync_context.thread, history: self.history(state), permissions }
    }
}
