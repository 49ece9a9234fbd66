//! Calls and class initializers, through the summaries of their contexts.

use smallvec::{SmallVec, smallvec};

use super::frame::{Frame, States};
use super::state::State;
use super::sync::blocking;
use super::{blocks, exceptions, observe, steps};
use crate::classfile::{InvokeKind, Type};
use crate::domains::{Change, Condition, HistoryId, Mode, Permission, ReachingWrites, Stage, Value, Via};
use crate::fixpoint::{
    Callees, Entry, Invocation, Lock, Outcome, Outcomes, Receiver, SyncId, contexts, dispatches, summaries,
};
use crate::happens_before::SyncContext;
use crate::heap::{Path, Root};
use crate::interpreter::permissions::projection;
use crate::interpreter::realtime::runs;
use crate::interpreter::sync::{locking, obligations, write_once};
use crate::ir::{Op, Var};
use crate::points_to::{Call, CallKind, Fault, NodeId};
use crate::program::{FINAL_FIELDS, FieldMask, Link, Origin};
use crate::summaries::ArgumentChecks;

/// The initializers that the current instruction may run.
pub fn initializers<'a>(frame: &Frame<'_, 'a>) -> &'a [Call] {
    let may_initialize = frame.layout.initializes.contains(frame.instr as usize);
    let calls = if may_initialize { frame.node.calls_at(frame.instr) } else { &[] };
    &calls[..calls.partition_point(|call| call.kind == CallKind::Initialize)]
}

pub fn may_run_user_initializer(frame: &Frame, state: &State) -> bool {
    initializers(frame).iter().any(|call| {
        let initializer = &frame.program[frame.aliases.graph.nodes[call.callee].method];
        initializer.origin.is_user()
            && initializer.class != frame.method.class
            && frame
                .engine
                .order
                .singletons
                .uninitialized(call.callee)
                .is_none_or(|it| frame.reaching_writes(state).contains(it))
    })
}

/// Each initializer may run here, or may have run anywhere before.
pub fn initialize(frame: &mut Frame, state: State, initializers: &[Call]) -> States {
    let mut states: States = smallvec![state];
    for &Call { callee, .. } in initializers {
        for mut state in std::mem::take(&mut states) {
            if let Some(reaching_write) = frame.engine.order.singletons.uninitialized(callee) {
                if !frame.reaching_writes(&state).contains(reaching_write) {
                    blocking::later_use(frame, &state, callee);
                    states.push(state);
                    continue;
                }
                state.change_reaching_writes(&Change {
                    removed: ReachingWrites::single(reaching_write),
                    added: ReachingWrites::default(),
                });
            }
            blocking::first_use(frame, &state, callee);
            let order = &mut frame.engine.order;
            let holder = frame.aliases.graph.statics_of(frame.program[frame.aliases.graph.nodes[callee].method].class);
            let permission = holder.map(|it| Permission {
                mode: Mode::Initializing,
                via: Via::Objects,
                objects: order.sets.single(it),
            });
            let permissions = order.permissions.intern(permission.into_iter().collect());
            let sync_context = SyncContext { permissions, history: frame.history(&state), ..frame.entry.sync_context };
            let entry = Entry {
                sync_context,
                reaching_writes: frame.tracked_writes(&state).unwrap_or_default(),
                args: SmallVec::new(),
            };
            let mut outcomes = call(frame, &state, callee, entry);
            // An initializer that fails causes a linkage error, which is assumed not to happen.
            outcomes.retain(|outcome| !outcome.is_throw);
            let sync = runs::lasting_effect(frame, callee, &outcomes);
            let skipped = Outcome { is_throw: false, sync, reaching_writes: None, written: 0, value: Value::Absent };
            summaries::add_outcome(frame.engine, &mut outcomes, &skipped, None);
            state.forget(|slot| frame.aliases.mod_sets[callee].may_include(slot));
            write_once::allow_for_call(frame, &mut state, frame.aliases.mod_sets[callee]);
            allow_for_summaries(frame, &mut state, initializers);
            for (outcome, mut state) in outcomes.iter().zip(std::iter::repeat_n(state, outcomes.len())) {
                apply(frame, &mut state, outcome, &[]);
                blocks::add_partition(frame, &mut states, state);
            }
        }
    }
    states
}

pub fn invoke(frame: &mut Frame, mut state: State, kind: InvokeKind, args: &[Var], out: &mut States) {
    let receiver = match args.first().filter(|_| kind != InvokeKind::Static) {
        None => Receiver::None,
        Some(&receiver) if exceptions::dereference(frame, &mut state, receiver).is_none() => return,
        Some(&receiver) if frame.is_this(receiver) => Receiver::This,
        Some(_) => Receiver::Other,
    };
    reject_nulls(frame, &state, args);
    steps::call(frame, &state, kind, args);
    let permissions = projection::permissions_at_call(frame, &state, args);
    let sync_context = SyncContext { permissions, history: frame.history(&state), ..frame.entry.sync_context };
    let values = args.iter().map(|&arg| frame.value(&state, arg).clone()).collect();
    let entry = Entry { sync_context, reaching_writes: frame.tracked_writes(&state).unwrap_or_default(), args: values };
    let (outcomes, mod_set, checks) = match frame.node.invocations_at(frame.instr) {
        [] => return,
        &[Call { callee, .. }] => {
            let Some(entry) = dispatches::entry_of(frame.engine, callee, receiver, entry) else { return };
            (call(frame, &state, callee, entry), &frame.aliases.mod_sets[callee], frame.aliases.argument_checks[callee])
        }
        callees => {
            let id = dispatches::dispatch(
                frame.engine,
                Invocation { callees: Callees(callees), receiver, entry, is_refined: frame.engine.budget.is_refined },
                |engine, callee| frame.interpreter.prepare(engine, callee),
            );
            observe::dispatch(frame, id, state.sync);
            let dispatch = &mut frame.engine.dispatches.all[id];
            frame.engine.has_merged_partitions |= dispatch.has_merged_partitions;
            (dispatch.summary.used_by(frame.context).clone(), &dispatch.mod_set, dispatch.checks)
        }
    };
    let mod_set = *mod_set;
    state.forget(|slot| mod_set.may_include(slot));
    write_once::allow_for_call(frame, &mut state, mod_set);
    allow_for_summaries(frame, &mut state, frame.node.invocations_at(frame.instr));
    // Throws come last, and are handled first so that a lone return can take the state itself.
    for outcome in outcomes.iter().filter(|it| it.is_throw) {
        let exceptions = frame.engine.exceptions_in(&outcome.value);
        if outcome.sync == SyncId::default() && outcome.reaching_writes.is_none() {
            exceptions::throw(frame, &state, exceptions);
        } else {
            let mut state = state.clone();
            apply(frame, &mut state, outcome, args);
            exceptions::throw(frame, &state, exceptions);
        }
    }
    let returns = outcomes.iter().take_while(|it| !it.is_throw).count();
    let before = (returns > 1 && frame.engine.observations.is_some()).then(|| state.clone());
    for (outcome, mut state) in outcomes.into_iter().zip(std::iter::repeat_n(state, returns)) {
        apply(frame, &mut state, &outcome, args);
        before.iter().for_each(|before| blocking::attempt(frame, before, &state));
        if receiver != Receiver::None {
            learn_of_receiver(frame, &mut state, args[0], outcome.written);
        }
        if assume_checks(frame, &mut state, checks, args) {
            frame.proceed(state, outcome.value, out);
        }
    }
}

/// Models leave out the checks that the JDK makes of its arguments, so any null from the program may be refused.
/// Where the parameter is an `Object`, null is usually welcome, and the model says if it is not.
fn reject_nulls(frame: &mut Frame, state: &State, args: &[Var]) {
    let Link::Method(called) = frame.node.code.links[frame.instr as usize] else { return };
    let is_model = |call: &Call| frame.program[frame.aliases.graph.nodes[call.callee].method].origin == Origin::Stub;
    let is_suspect = |(ty, &arg): (&Type, &Var)| {
        matches!(ty, Type::Ref(name) if *name != "java/lang/Object") && frame.value(state, arg).reference().may_be_null
    };
    if frame.method.origin.is_user()
        && frame.program[called].signature.params.iter().rev().zip(args.iter().rev()).any(is_suspect)
        && frame.node.invocations_at(frame.instr).iter().any(is_model)
    {
        exceptions::throw_fault(frame, state, Fault::NullPointer);
    }
}

/// Summarized code may take a lock, and so make other threads' writes visible in place of the caller's own.
fn allow_for_summaries(frame: &Frame, state: &mut State, calls: &[Call]) {
    if frame.engine.budget.is_refined && calls.iter().any(|call| !frame.engine.refined.contains(call.callee)) {
        locking::expose_singletons(frame, state);
    }
}

/// What a call that has returned says of its receiver.
fn learn_of_receiver(frame: &Frame, state: &mut State, receiver: Var, written: FieldMask) {
    let constructor = match frame.node.code.links[frame.instr as usize] {
        Link::Method(callee) => Some(&frame.program[callee]).filter(|callee| callee.is_constructor()),
        _ => None,
    };
    let is_outermost = constructor.is_some() && matches!(frame.body.defining_op(receiver), Some(Op::New(_)));
    if is_outermost {
        frame.refine(
            state,
            receiver,
            frame.value(state, receiver).clone().with_provenance(|it| it.approach.stage = Stage::Built),
        );
    }
    // Another constructor of the class may blank what has been written before it.
    let may_blank = !is_outermost && constructor.is_some_and(|it| it.class == frame.method.class);
    frame.note_written(state, receiver, written, if may_blank { !FINAL_FIELDS } else { 0 });
}

/// Returns whether the arguments can have passed the callee's checks.
fn assume_checks(frame: &Frame, state: &mut State, checks: ArgumentChecks, args: &[Var]) -> bool {
    let mut checked = (0..).map(|param| checks.of(Var(param))).zip(args).filter(|(checks, _)| !checks.is_empty());
    checked.all(|(checks, &arg)| {
        let passing = frame.value(state, arg).clone().passing(checks);
        passing == *frame.value(state, arg) || frame.refine(state, arg, passing)
    })
}

fn call(frame: &mut Frame, state: &State, callee: NodeId, entry: Entry) -> Outcomes {
    frame.steps += 1;
    let context = contexts::enter(frame.engine, callee, entry);
    frame.interpreter.prepare(frame.engine, context);
    observe::call(frame, context, state.sync);
    frame.engine.contexts.all[context].summary.used_by(frame.context).clone()
}

/// Continues the state with what a callee has done.
fn apply(frame: &mut Frame, state: &mut State, outcome: &Outcome, args: &[Var]) {
    if let Some(change) = &outcome.reaching_writes {
        state.change_reaching_writes(change);
        runs::schedule_return(frame, state, &outcome.reaching_writes);
    }
    if outcome.sync == SyncId::default() {
        return;
    }
    state.forget_shared();
    let may_start = frame.engine.may_start_thread(outcome.sync);
    state.joined.take_if(|_| may_start);
    let key = (state.sync, outcome.sync);
    if let Some(&known) = frame.engine.syncs.continuations.get(&key) {
        state.sync = known;
        return;
    }
    let effect = frame.engine.syncs.all[outcome.sync].clone();
    let is_placeless = effect.is_placeless();
    let in_caller = |lock: Lock| {
        let path = lock.path.and_then(|Path { root, fields }| match root {
            Root::Var(param) => {
                frame.aliases.lock_path(frame.program, frame.node_id, *args.get(param.index())?).extended(&fields)
            }
            Root::Static(_) => Some(Path { root, fields }),
        });
        Lock { path, at: if lock.is_certain { frame.instr } else { 0 }, ..lock }
    };
    let found = effect.conditions.iter().filter_map(|Condition { mode, path, .. }| {
        let path = match path.root {
            Root::Var(param) => {
                frame.aliases.describe(frame.node_id, *args.get(param.index())?).extended(&path.fields)?
            }
            Root::Static(_) => path.clone(),
        };
        Some(Condition { mode: *mode, path, monitors: 0 })
    });
    let found: Vec<Condition> = found.collect();
    let [released, held] = [effect.released, effect.held].map(|it| it.into_iter().map(in_caller).collect::<Vec<_>>());
    let engine = &mut *frame.engine;
    let history: HistoryId = engine.syncs.then(engine.syncs.all[state.sync].history, effect.history, &mut engine.order);
    state.sync = engine.syncs.changed(state.sync, |sync| {
        sync.history = history;
        released.into_iter().for_each(|lock| sync.release(lock, &engine.order));
        held.into_iter().for_each(|lock| sync.acquire(lock));
        found.into_iter().for_each(|it| sync.conditions.add(it));
        sync.condense(usize::MAX, &mut engine.order);
    });
    if is_placeless {
        engine.syncs.continuations.insert(key, state.sync);
    }
    if let Some(&handle) = effect.joined.and_then(|param| args.get(param.index())) {
        obligations::settle_join(frame, state, handle);
        state.joined.take_if(|_| may_start);
    }
}
