//! Follows a thread's runs and priorities for `--scheduler realtime`. The order draws the conclusions.

use super::frame::{Frame, States};
use super::state::{ReachingChange, State};
use super::suspension::{self, Boundary};
use super::sync::{Lock, SyncId};
use super::value::Value;
use crate::classfile::Type;
use crate::dense::IdSet;
use crate::fixpoint::{Engine, Outcomes};
use crate::happens_before::{
    Access, Acquisition, Change, Climb, Events, History, HistoryId, Mode, Order, PermissionsId, ReachingWrite,
    ReachingWrites, Read, Schedule, Span, SyncContext,
};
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

impl Engine<'_> {
    pub fn with_schedule(&mut self, history: HistoryId, schedule: Schedule) -> HistoryId {
        let next = self.order.histories.intern(History { schedule, ..History::default() });
        self.syncs.then(history, next, &mut self.order)
    }

    fn priority_in(&self, value: &Value) -> Span {
        let is_trusted = self.realtime.as_ref().is_some_and(|it| it.trusts_priorities);
        value.ints().bounds().filter(|_| is_trusted).map_or(Span::ANY, |(lo, hi)| Span { lo, hi })
    }
}

impl Frame<'_, '_> {
    /// Ends the thread's run if the current instruction may.
    pub fn schedule_instruction(&mut self, state: &mut State) {
        let (op, link) = (&self.node.instr(self.instr).op, self.node.code.links[self.instr as usize]);
        let is_observable = matches!(op, Op::Invoke { .. }) || self.node.heap_op(self.instr).is_some();
        // The first use of a class blocks while another thread initializes it.
        if is_observable && self.may_block_anywhere() || self.may_run_user_initializer(state) {
            self.suspend(state);
        }
        match suspension::boundary(self.program, op, link) {
            Some(Boundary::Suspension) => self.suspend(state),
            Some(Boundary::Unlock) => self.end_run(state),
            None => {}
        }
    }

    /// The state in which the method is left, if that ends the run.
    pub fn schedule_exit(&mut self, state: &State) -> Option<State> {
        self.engine.realtime.as_ref()?;
        let mut state = state.clone();
        if self.may_block_anywhere() {
            self.suspend(&mut state);
        } else if self.method.is_synchronized() || self.engine.contexts.all[self.context].is_thread_root {
            self.end_run(&mut state);
        }
        Some(state)
    }

    /// A callee whose context merges its callers cannot withdraw what each of them knows of its run.
    pub fn schedule_return(&mut self, state: &mut State, callee: &ReachingChange) {
        let Some((realtime, change)) = self.engine.realtime.as_ref().zip(callee.as_ref()) else { return };
        if change.added.contains(realtime.run_ended) {
            self.forget_run(state);
        }
    }

    pub fn schedule_acquisition(&mut self, state: &mut State, lock: &Lock) {
        let Some(has_ceilings) = self.engine.realtime.as_ref().map(|it| it.has_ceilings) else { return };
        let sync_context = self.scheduled_context(state);
        self.engine.order.record_acquisition(Acquisition { sync_context, mode: lock.mode, lock: lock.objects });
        self.end_run(state);
        if has_ceilings && lock.mode == Mode::Monitor {
            let climb = self.climb_from(sync_context, lock.objects);
            self.extend_schedule(state, Schedule { climb, ..Schedule::new_run() });
        }
    }

    /// Tells the order of a read whose location the thread has been at before in this run.
    pub fn schedule_access(&mut self, state: &State, op: HeapOp, mut access: Access) -> Access {
        if self.engine.realtime.is_none() || op.stored.is_some() {
            return access;
        }
        let order = &self.engine.order;
        let singleton =
            order.sets[access.objects].only().and_then(|object| order.singletons.get(op.slot.field(), object));
        let is_written = singleton
            .and_then(|singleton| singleton.stale)
            .is_some_and(|stale| !self.reaching_writes(state).contains(stale));
        let base = op.base.map(|base| self.aliases.describe(self.node_id, base));
        if is_written || state.load(&base, op.slot).is_some_and(|load| load.is_of_this_run) {
            let repeat = Schedule { is_repeat: true, ..Schedule::default() };
            access.sync_context.history = self.engine.with_schedule(access.sync_context.history, repeat);
        }
        access
    }

    /// The history with the locks that this frame may hold.
    pub fn with_held_locks(&mut self, state: &State, history: HistoryId) -> HistoryId {
        let (locks, sets) = (&self.engine.syncs.all[state.sync].held, &self.engine.order.sets);
        let held: Objects = locks.iter().flat_map(|lock| sets[lock.objects].iter()).collect();
        self.engine.with_schedule(history, Schedule { held, ..Schedule::default() })
    }

    /// The first history of a thread that the current instruction starts, after it has seen these events.
    pub fn first_history(&mut self, state: &State, thread: ThreadId, seen: Events) -> HistoryId {
        let mut history = History::seeing(seen);
        if self.engine.realtime.is_some() {
            self.engine.order.record_scheduled_start(thread, &history.seen);
            let starter = self.scheduled_context(state);
            let priority = self.first_priority(state, thread).unwrap_or(Span::ANY);
            let governed = self.engine.order.schedule(starter).governed.clone();
            history.schedule = Schedule { governed, ..Schedule::at_priority(priority) };
        }
        self.engine.order.histories.intern(history)
    }

    /// The task of a pool runs at whatever priority its worker has been left with.
    fn first_priority(&mut self, state: &State, thread: ThreadId) -> Option<Span> {
        let started = &self.aliases.threads.all[thread];
        let field = self.engine.realtime.as_ref()?.priority_field.filter(|_| started.objects == started.handles)?;
        let objects = self.engine.order.sets.intern(started.objects.clone());
        let sync_context = self.scheduled_context(state);
        let access = Access::plain(Slot::Field(field), objects, sync_context);
        let query = self.query(state, Read::of(access));
        let sources = &self.engine.memory.queries[query].sources;
        sources.iter().map(|source| self.engine.priority_in(&source.value)).reduce(Span::or)
    }

    pub fn set_priority(&mut self, state: &mut State, target: Var, priority: Var) {
        if self.engine.realtime.is_none() {
            return;
        }
        let (setter, priority) = (self.scheduled_context(state), self.engine.priority_in(self.value(state, priority)));
        let targets = self.engine.order.sets[self.objects(state, target)].clone();
        for (id, thread) in self.aliases.threads.each().filter(|(_, it)| it.objects.intersects(&targets)) {
            if id == setter.thread && thread.objects == targets && self.aliases.counts.sole(&targets).is_some() {
                self.suspend(state);
                let climb = self.climb_from(setter, SetId::default()).filter(|climb| climb.from < priority.lo);
                self.extend_schedule(state, Schedule { climb, ..Schedule::at_priority(priority) });
            } else {
                self.engine.order.record_imposed_priority(id, setter, priority);
            }
        }
    }

    pub fn set_ceiling(&mut self, state: &mut State, monitor: Var, ceiling: Var) {
        let bounds = self.value(state, ceiling).ints().bounds().filter(|_| self.engine.realtime.is_some());
        let Some((lo, hi)) = bounds else { return };
        self.suspend(state);
        let monitors = self.objects(state, monitor);
        self.engine.order.record_ceiling(Some(monitors), Span { lo, hi });
        if self.value(state, monitor).reference().may_be_null {
            self.engine.order.record_ceiling(None, Span { lo, hi });
        } else if let Some(monitor) = self.engine.order.sole(monitors) {
            self.extend_schedule(state, Schedule { governed: Objects::single(monitor), ..Schedule::default() });
        }
    }

    /// What is known after a use of a class whose initializer, which may end in these ways, has run before or in
    /// another thread: the ceilings that it sets are in force.
    pub fn lasting_effect(&mut self, initializer: NodeId, outcomes: &Outcomes) -> SyncId {
        let engine = &mut *self.engine;
        // With no mark, this may be a use from within the initializer.
        if engine.realtime.is_none() || engine.order.singletons.uninitialized(initializer).is_none() {
            return SyncId::default();
        }
        let schedules = outcomes.iter().map(|it| &engine.order.histories[engine.syncs.all[it.sync].history].schedule);
        let governed = schedules.map(|it| it.governed.clone()).reduce(|a, b| a.intersection(&b)).unwrap_or_default();
        let history = engine.with_schedule(HistoryId::default(), Schedule { governed, ..Schedule::default() });
        engine.syncs.changed(SyncId::default(), |sync| sync.history = history)
    }

    pub fn test_lock(&mut self, mut state: State, lock: Var, out: &mut States) {
        let lock = self.engine.order.sole(self.objects(&state, lock)).filter(|_| self.engine.realtime.is_some());
        let Some(lock) = lock else { return self.proceed(state, Value::any(Type::Boolean), out) };
        self.proceed(state.clone(), Value::int(1), out);
        self.extend_schedule(&mut state, Schedule { free: Objects::single(lock), ..Schedule::default() });
        self.proceed(state, Value::int(0), out);
    }

    fn may_block_anywhere(&self) -> bool {
        self.engine.realtime.as_ref().is_some_and(|it| it.suspending.contains(self.node_id))
    }

    /// The holder of a lock may have inherited any priority, so it does not count as climbing.
    fn climb_from(&self, before: SyncContext, monitor: SetId) -> Option<Climb> {
        let order = &self.engine.order;
        order.schedule(before).held.is_empty().then(|| Climb { from: order.own_priority(before).hi, monitor })
    }

    fn suspend(&mut self, state: &mut State) {
        let sync_context = self.scheduled_context(state);
        self.engine.order.record_suspension(sync_context);
        self.end_run(state);
    }

    fn end_run(&mut self, state: &mut State) {
        let Some(realtime) = &self.engine.realtime else { return };
        state.change_reaching_writes(&realtime.at_run_end);
        let reaching_writes = self.reaching_writes(state);
        self.engine.order.record_run_end(&reaching_writes);
        self.forget_run(state);
    }

    fn forget_run(&mut self, state: &mut State) {
        state.loads.iter_mut().for_each(|load| load.is_of_this_run = false);
        let sync_context = self.scheduled_context(state);
        let schedule = self.engine.order.schedule(sync_context);
        if !schedule.free.is_empty() || schedule.climb.is_some() {
            self.extend_schedule(state, Schedule::new_run());
        }
    }

    fn scheduled_context(&mut self, state: &State) -> SyncContext {
        SyncContext {
            thread: self.entry.sync_context.thread,
            history: self.history(state),
            permissions: PermissionsId::default(),
        }
    }

    fn extend_schedule(&mut self, state: &mut State, schedule: Schedule) {
        self.extend_history(state, History { schedule, ..History::default() });
    }
}
