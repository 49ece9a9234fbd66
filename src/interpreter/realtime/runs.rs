//! Follows a thread's runs and priorities for `--scheduler realtime`. The order draws the conclusions.

use super::suspension;
use super::suspension::Boundary;
use crate::classfile::Type;
use crate::dense::IdSet;
use crate::domains::{
    Change, Climb, Events, History, HistoryId, Mode, PermissionsId, ReachingChange, ReachingWrite, ReachingWrites,
    Schedule, Span, Value,
};
use crate::fixpoint::{Engine, Lock, Outcomes, SyncId};
use crate::happens_before::realtime::priorities;
use crate::happens_before::realtime::priorities::Acquisition;
use crate::happens_before::{Access, Order, Read, SyncContext};
use crate::interpreter::calls;
use crate::interpreter::frame::{Frame, States};
use crate::interpreter::state::State;
use crate::ir::{Op, Var};
use crate::points_to::{HeapOp, NodeId, Objects, SetId, Slot};
use crate::program::{FieldId, Intrinsic, Link, Program};
use crate::summaries::Aliases;
use crate::threads::ThreadId;

/// After a call of one of these, a thread need not have the priority that it was given.
const OVERRIDING_METHODS: [(&str, &str); 3] = [
    ("java/lang/ThreadGroup", "setMaxPriority"),
    ("java/lang/Thread", "ofVirtual"),
    ("java/lang/Thread", "startVirtualThread"),
];

pub struct Realtime {
    /// Says that a run has ended, so that a caller learns of it.
    run_ended: ReachingWrite,
    /// What the end of a run does to the reaching writes.
    at_run_end: Change<ReachingWrite>,
    /// The nodes that stand for code which may block anywhere.
    suspending: IdSet<NodeId>,
    priority_field: Option<FieldId>,
    trusts_priorities: bool,
    has_ceilings: bool,
}

impl Realtime {
    pub fn new(program: &Program, aliases: &Aliases, order: &mut Order) -> Self {
        let nodes = &aliases.graph.nodes;
        let (run_ended, added) = order.singletons.add_run_ends();
        let thread_fields = program.find_class("java/lang/Thread").into_iter().flat_map(|it| &program[it].fields);
        let mut names = nodes.values().map(|node| &program[node.method]).map(|it| (program[it.class].name, it.name));
        let sets_ceiling =
            |link: &Link| matches!(*link, Link::Method(it) if program[it].intrinsic == Some(Intrinsic::SetCeiling));
        Self {
            run_ended,
            at_run_end: Change { removed: ReachingWrites::default(), added },
            suspending: nodes.ids().filter(|&node| suspension::may_block_anywhere(program, aliases, node)).collect(),
            priority_field: thread_fields.copied().find(|&field| program[field].name == "priority"),
            trusts_priorities: !names.any(|(class, name)| OVERRIDING_METHODS.contains(&(&class, &name))),
            has_ceilings: nodes.values().any(|node| node.code.links.iter().any(sets_ceiling)),
        }
    }
}

pub fn with_schedule(engine: &mut Engine, history: HistoryId, schedule: Schedule) -> HistoryId {
    let next = engine.order.histories.intern(History { schedule, ..History::default() });
    engine.syncs.then(history, next, &mut engine.order)
}

/// Ends the thread's run if the current instruction may.
pub fn schedule_instruction(frame: &mut Frame, state: &mut State) {
    let (op, link) = (&frame.node.instr(frame.instr).op, frame.node.code.links[frame.instr as usize]);
    let is_observable = matches!(op, Op::Invoke { .. }) || frame.node.heap_op(frame.instr).is_some();
    // The first use of a class blocks while another thread initializes it.
    if is_observable && may_block_anywhere(frame) || calls::may_run_user_initializer(frame, state) {
        suspend(frame, state);
    }
    match suspension::boundary(frame.program, op, link) {
        Some(Boundary::Suspension) => suspend(frame, state),
        Some(Boundary::Unlock) => end_run(frame, state),
        None => {}
    }
}

/// The state in which the method is left, if that ends the run.
pub fn schedule_exit(frame: &mut Frame, state: &State) -> Option<State> {
    frame.interpreter.realtime.as_ref()?;
    let mut state = state.clone();
    if may_block_anywhere(frame) {
        suspend(frame, &mut state);
    } else if frame.method.is_synchronized() || frame.engine.contexts.all[frame.context].is_thread_root {
        end_run(frame, &mut state);
    }
    Some(state)
}

/// A callee whose context merges its callers cannot withdraw what each of them knows of its run.
pub fn schedule_return(frame: &mut Frame, state: &mut State, callee: &ReachingChange) {
    let Some((realtime, change)) = frame.interpreter.realtime.as_ref().zip(callee.as_ref()) else { return };
    if change.added.contains(realtime.run_ended) {
        forget_run(frame, state);
    }
}

pub fn schedule_acquisition(frame: &mut Frame, state: &mut State, lock: &Lock) {
    let Some(has_ceilings) = frame.interpreter.realtime.as_ref().map(|it| it.has_ceilings) else { return };
    let sync_context = scheduled_context(frame, state);
    priorities::record_acquisition(
        &mut frame.engine.order,
        Acquisition { sync_context, mode: lock.mode, lock: lock.objects },
    );
    end_run(frame, state);
    if has_ceilings && lock.mode == Mode::Monitor {
        let climb = climb_from(frame, sync_context, lock.objects);
        extend_schedule(frame, state, Schedule { climb, ..Schedule::new_run() });
    }
}

/// Tells the order of a read whose location the thread has been at before in this run.
pub fn schedule_access(frame: &mut Frame, state: &State, op: HeapOp, mut access: Access) -> Access {
    if frame.interpreter.realtime.is_none() || op.stored.is_some() {
        return access;
    }
    let order = &frame.engine.order;
    let singleton = order.sets[access.objects].only().and_then(|object| order.singletons.get(op.slot.field(), object));
    let is_written = singleton
        .and_then(|singleton| singleton.stale)
        .is_some_and(|stale| !frame.reaching_writes(state).contains(stale));
    let base = op.base.map(|base| frame.aliases.describe(frame.node_id, base));
    if is_written || state.load(&base, op.slot).is_some_and(|load| load.is_of_this_run) {
        let repeat = Schedule { is_repeat: true, ..Schedule::default() };
        access.sync_context.history = with_schedule(frame.engine, access.sync_context.history, repeat);
    }
    access
}

/// The history with the locks that this frame may hold.
pub fn with_held_locks(frame: &mut Frame, state: &State, history: HistoryId) -> HistoryId {
    let (locks, sets) = (&frame.engine.syncs.all[state.sync].held, &frame.engine.order.sets);
    let held: Objects = locks.iter().flat_map(|lock| sets[lock.objects].iter()).collect();
    with_schedule(frame.engine, history, Schedule { held, ..Schedule::default() })
}

/// The first history of a thread that the current instruction starts, after it has seen these events.
pub fn first_history(frame: &mut Frame, state: &State, thread: ThreadId, seen: Events) -> HistoryId {
    let mut history = History::seeing(seen);
    if frame.interpreter.realtime.is_some() {
        priorities::record_scheduled_start(&mut frame.engine.order, thread, &history.seen);
        let starter = scheduled_context(frame, state);
        let priority = first_priority(frame, state, thread).unwrap_or(Span::ANY);
        let governed = priorities::schedule(&frame.engine.order, starter).governed.clone();
        history.schedule = Schedule { governed, ..Schedule::at_priority(priority) };
    }
    frame.engine.order.histories.intern(history)
}

/// The task of a pool runs at whatever priority its worker has been left with.
fn first_priority(frame: &mut Frame, state: &State, thread: ThreadId) -> Option<Span> {
    let started = &frame.aliases.threads.all[thread];
    let field = frame.interpreter.realtime.as_ref()?.priority_field.filter(|_| started.objects == started.handles)?;
    let objects = frame.engine.order.sets.intern(started.objects.clone());
    let sync_context = scheduled_context(frame, state);
    let access = Access::plain(Slot::Field(field), objects, sync_context);
    let query = frame.query(state, Read::of(access));
    let sources = &frame.engine.memory.queries[query].sources;
    sources.iter().map(|source| priority_in(frame, &source.value)).reduce(Span::or)
}

pub fn set_priority(frame: &mut Frame, state: &mut State, target: Var, priority: Var) {
    if frame.interpreter.realtime.is_none() {
        return;
    }
    let (setter, priority) = (scheduled_context(frame, state), priority_in(frame, frame.value(state, priority)));
    let targets = frame.engine.order.sets[frame.objects(state, target)].clone();
    for (id, thread) in frame.aliases.threads.each().filter(|(_, it)| it.objects.intersects(&targets)) {
        if id == setter.thread && thread.objects == targets && frame.aliases.counts.sole(&targets).is_some() {
            suspend(frame, state);
            let climb = climb_from(frame, setter, SetId::default()).filter(|climb| climb.from < priority.lo);
            extend_schedule(frame, state, Schedule { climb, ..Schedule::at_priority(priority) });
        } else {
            priorities::record_imposed_priority(&mut frame.engine.order, id, setter, priority);
        }
    }
}

pub fn set_ceiling(frame: &mut Frame, state: &mut State, monitor: Var, ceiling: Var) {
    let bounds = frame.value(state, ceiling).ints().bounds().filter(|_| frame.interpreter.realtime.is_some());
    let Some((lo, hi)) = bounds else { return };
    suspend(frame, state);
    let monitors = frame.objects(state, monitor);
    priorities::record_ceiling(&mut frame.engine.order, Some(monitors), Span { lo, hi });
    if frame.value(state, monitor).reference().may_be_null {
        priorities::record_ceiling(&mut frame.engine.order, None, Span { lo, hi });
    } else if let Some(monitor) = frame.engine.order.sole(monitors) {
        extend_schedule(frame, state, Schedule { governed: Objects::single(monitor), ..Schedule::default() });
    }
}

/// What is known after a use of a class whose initializer, which may end in these ways, has run before or in
/// another thread: the ceilings that it sets are in force.
pub fn lasting_effect(frame: &mut Frame, initializer: NodeId, outcomes: &Outcomes) -> SyncId {
    let (engine, realtime) = (&mut *frame.engine, &frame.interpreter.realtime);
    // Unless the class's initialization is followed, this may be a use from within the initializer.
    if realtime.is_none() || engine.order.singletons.uninitialized(initializer).is_none() {
        return SyncId::default();
    }
    let schedules = outcomes.iter().map(|it| &engine.order.histories[engine.syncs.all[it.sync].history].schedule);
    let governed = schedules.map(|it| it.governed.clone()).reduce(|a, b| a.intersection(&b)).unwrap_or_default();
    let history = with_schedule(engine, HistoryId::default(), Schedule { governed, ..Schedule::default() });
    engine.syncs.changed(SyncId::default(), |sync| sync.history = history)
}

pub fn test_lock(frame: &mut Frame, mut state: State, lock: Var, out: &mut States) {
    let lock = frame.engine.order.sole(frame.objects(&state, lock)).filter(|_| frame.interpreter.realtime.is_some());
    let Some(lock) = lock else { return frame.proceed(state, Value::any(Type::Boolean), out) };
    frame.proceed(state.clone(), Value::int(1), out);
    extend_schedule(frame, &mut state, Schedule { free: Objects::single(lock), ..Schedule::default() });
    frame.proceed(state, Value::int(0), out);
}

fn priority_in(frame: &Frame, value: &Value) -> Span {
    let is_trusted = frame.interpreter.realtime.as_ref().is_some_and(|it| it.trusts_priorities);
    value.ints().bounds().filter(|_| is_trusted).map_or(Span::ANY, |(lo, hi)| Span { lo, hi })
}

fn may_block_anywhere(frame: &Frame) -> bool {
    frame.interpreter.realtime.as_ref().is_some_and(|it| it.suspending.contains(frame.node_id))
}

/// The holder of a lock may have inherited any priority, so it does not count as climbing.
fn climb_from(frame: &Frame, before: SyncContext, monitor: SetId) -> Option<Climb> {
    let order = &frame.engine.order;
    priorities::schedule(order, before)
        .held
        .is_empty()
        .then(|| Climb { from: priorities::own_priority(order, before).hi, monitor })
}

fn suspend(frame: &mut Frame, state: &mut State) {
    let sync_context = scheduled_context(frame, state);
    priorities::record_suspension(&mut frame.engine.order, sync_context);
    end_run(frame, state);
}

fn end_run(frame: &mut Frame, state: &mut State) {
    let Some(realtime) = &frame.interpreter.realtime else { return };
    state.change_reaching_writes(&realtime.at_run_end);
    let reaching_writes = frame.reaching_writes(state);
    priorities::record_run_end(&mut frame.engine.order, &reaching_writes);
    forget_run(frame, state);
}

fn forget_run(frame: &mut Frame, state: &mut State) {
    state.loads.iter_mut().for_each(|load| load.is_of_this_run = false);
    let sync_context = scheduled_context(frame, state);
    let schedule = priorities::schedule(&frame.engine.order, sync_context);
    if !schedule.free.is_empty() || schedule.climb.is_some() {
        extend_schedule(frame, state, Schedule::new_run());
    }
}

fn scheduled_context(frame: &mut Frame, state: &State) -> SyncContext {
    SyncContext {
        thread: frame.entry.sync_context.thread,
        history: frame.history(state),
        permissions: PermissionsId::default(),
    }
}

fn extend_schedule(frame: &mut Frame, state: &mut State, schedule: Schedule) {
    frame.extend_history(state, History { schedule, ..History::default() });
}
