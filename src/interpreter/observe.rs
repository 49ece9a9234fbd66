//! How a frame records its [`Observations`] in the last pass.

use super::frame::Frame;
use super::state::State;
use super::sync::blocking;
use crate::classfile::Constant;
use crate::domains::Value;
use crate::fixpoint::{
    AccessEvent, Alarm, CallEdge, ContextId, DispatchId, Engine, Hazard, Observations, Point, QueryId, Sources, SyncId,
    WriteId, is_assertion, spelled_out,
};
use crate::happens_before::{Access, Visibility, visibility};
use crate::ir::{Op, Var};
use crate::points_to::CodePoint;

pub fn record(frame: &mut Frame, record: impl FnOnce(&mut Observations, Point)) {
    let at = Point { context: frame.context, instr: frame.instr };
    if let Some(all) = &mut frame.engine.observations {
        record(all, at);
    }
}

pub fn call(frame: &mut Frame, callee: ContextId, sync: SyncId) {
    if frame.engine.observations.is_some() {
        let sync = blocking::visible_sync(frame, sync, Some(callee));
        frame.calls.push(CallEdge { at: Point { context: frame.context, instr: frame.instr }, callee, sync });
    }
}

/// Hands over the calls of the whole run, each once.
pub fn calls(frame: &mut Frame) {
    let Some(all) = &mut frame.engine.observations else { return };
    frame.calls.sort_unstable();
    frame.calls.dedup();
    frame.calls.iter().for_each(|call| all.reach(call.callee, call.at));
    all.calls.grow(frame.engine.contexts.all.len());
    all.calls[frame.context] = frame.calls.to_vec();
}

pub fn dispatch(frame: &mut Frame, dispatch: DispatchId, sync: SyncId) {
    if frame.engine.observations.is_some() {
        for callee in frame.engine.dispatches.all[dispatch].callees.clone() {
            call(frame, callee, sync);
        }
    }
}

pub fn spawn(frame: &mut Frame, root: ContextId) {
    record(frame, |all, at| {
        all.reach(root, at);
        all.spawns.insert((at, root));
    });
}

pub fn access(frame: &mut Frame, access: Access, is_write: bool) {
    record(frame, |all, at| _ = all.accesses.insert(AccessEvent { at, access, is_write }));
}

pub fn progress(frame: &mut Frame, passed: std::ops::Range<usize>, is_blocked: bool) {
    let is_followed = |_: &_| frame.method.origin.is_user() || frame.program.starts_container(frame.node.method);
    if let Some(all) = frame.engine.observations.as_mut().filter(is_followed) {
        all.progress.record(frame.node.method, passed, is_blocked);
    }
}

pub fn merge(frame: &mut Frame) {
    record(frame, |all, at| _ = all.merged.insert(at.context));
}

pub fn assumption(frame: &mut Frame, kind: Var) {
    if let Some(&Op::Const(Constant::String(kind))) = frame.body.defining_op(kind) {
        record(frame, |all, at| _ = all.assumptions.insert((at, kind)));
    }
}

/// `calm` is what the read would see if no other thread interfered, where one may.
pub fn read(frame: &mut Frame, query: QueryId, sources: &Sources, calm: Option<&Sources>) {
    let instr = frame.node.instr(frame.instr);
    let Some(result) = instr.result.filter(|_| frame.is_observed()) else { return };
    let possible = frame.aliases.graph.set_of(frame.node_id, result);
    let sets = &mut frame.engine.order.sets;
    let mut add = |total: &mut Value, sources: &Sources| {
        for source in sources {
            total.absorb(&spelled_out(&source.value, possible), None, sets, usize::MAX);
        }
    };
    if let Some(calm) = calm {
        add(&mut frame.racy_loads.entry(result).or_insert((query, Value::Absent)).1, calm);
    }
    if let (Op::GetField { .. } | Op::GetStatic { .. }, Some(all)) = (&instr.op, &mut frame.engine.observations) {
        let read = all.reads.entry(CodePoint { method: frame.node.method, instr: frame.instr }).or_default();
        add(&mut read.value, sources);
        if read.queries.last() != Some(&query) {
            read.queries.push(query);
        }
    }
}

pub fn dereference(frame: &mut Frame, state: &State, var: Var) {
    // `this` and a new object cannot be null, so they would only swell the count of proved sites.
    if frame.is_observed()
        && !frame.is_this(var)
        && !matches!(frame.body.defining_op(var), Some(Op::New(_) | Op::NewArray { .. } | Op::Catch))
    {
        hazard(frame, state, Hazard::NullDereference, var, |_, value| value.reference().may_be_null);
    }
}

/// An `assert` fails where the `AssertionError` that it makes is thrown.
pub fn throw(frame: &mut Frame, exception: Var) {
    let crate::ir::Definition::Instr(instr) = frame.body.definition(exception) else { return };
    if frame.is_observed() && is_assertion(frame.program, &frame.node.code, instr) {
        let (at, point) = (Point { context: frame.context, instr }, CodePoint { method: frame.node.method, instr });
        let alarm = Alarm { at, operand: exception, value: Value::Absent, interference: None };
        record(frame, |all, _| _ = all.hazards.entry((Hazard::Assertion, point)).or_insert(Some(alarm)));
    }
}

/// Records that the current instruction is reached, and an alarm if `may_fail` says so of the operand.
pub fn hazard(
    frame: &mut Frame,
    state: &State,
    hazard: Hazard,
    operand: Var,
    may_fail: impl Fn(&mut Engine, &Value) -> bool,
) {
    if !frame.is_observed() || frame.engine.observations.as_ref().is_none_or(|all| !all.wants(hazard)) {
        return;
    }
    let value = spelled_out(frame.value(state, operand), frame.aliases.graph.set_of(frame.node_id, operand));
    let fails = may_fail(frame.engine, &value);
    let interference = fails.then(|| interference(frame, operand, &may_fail)).flatten();
    let point = CodePoint { method: frame.node.method, instr: frame.instr };
    record(frame, |all, at| {
        let known = all.hazards.entry((hazard, point)).or_default();
        // An alarm is due to interference only if it is so in every context.
        if fails && known.as_ref().is_none_or(|alarm| alarm.interference.is_some() && interference.is_none()) {
            *known = Some(Alarm { at, operand, value, interference });
        }
    });
}

fn interference(frame: &mut Frame, operand: Var, may_fail: impl Fn(&mut Engine, &Value) -> bool) -> Option<WriteId> {
    let origin = frame.origin(operand);
    let (query, calm) = frame.racy_loads.get(&origin)?.clone();
    if !calm.is_empty() && may_fail(frame.engine, &calm) {
        return None;
    }
    frame.engine.memory.queries[query].candidates.clone().into_iter().find(|&write| {
        let (memory, order) = (&frame.engine.memory, &frame.engine.order);
        let is_concurrent =
            visibility::visibility(order, &memory.reads[query], &memory.writes[write]) == Visibility::Concurrent;
        let value = spelled_out(&memory.published[write].value, memory.published[write].possible);
        is_concurrent && may_fail(frame.engine, &value)
    })
}
