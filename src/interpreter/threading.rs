//! Starting, ending and awaiting threads.

use rustc_hash::FxHashMap;

use super::frame::{Frame, States};
use super::state::State;
use super::sync::SyncId;
use super::value::Value;
use crate::dense::{IdSet, Table};
use crate::fixpoint::{ContextSet, Engine, Entry, Obstacle};
use crate::happens_before::{Event, EventId, EventKind, Events, History, Mode, Permission, Route, SyncContext, Via};
use crate::heap::Root;
use crate::ir::Var;
use crate::points_to::{CallKind, SetId, Site, Slot, THIS};
use crate::summaries::Aliases;
use crate::threads::ThreadId;

/// How many writes to one location, or count-downs of one latch, others can be ordered after.
const MOST_SIGNALS: usize = 128;

/// How threads end, and who waits for that.
pub struct Rendezvous {
    /// For each thread, what it has seen on each way to its end.
    ends: Table<ThreadId, Vec<Events>>,
    joiners: Table<ThreadId, ContextSet>,
    /// How many signals each location has.
    signals: FxHashMap<(Option<Slot>, SetId), usize>,
}

impl Rendezvous {
    pub fn new(aliases: &Aliases) -> Self {
        Self {
            ends: Table::filled(aliases.threads.all.len(), Vec::new()),
            joiners: Table::filled(aliases.threads.all.len(), ContextSet::default()),
            signals: FxHashMap::default(),
        }
    }
}

impl Engine<'_> {
    /// Whether the effect may leave a new thread running.
    pub fn may_start_thread(&self, sync: SyncId) -> bool {
        !self.order.histories[self.syncs.all[sync].history].running.added.is_empty()
    }
}

impl Frame<'_, '_> {
    pub fn thread(&self) -> ThreadId {
        self.entry.sync_context.thread
    }

    /// What performing the event adds to the thread's history. One instance of many cannot speak for the others.
    fn performing(&mut self, state: &State, kind: EventKind) -> (EventId, History) {
        let event = self.engine.order.events.intern(Event { thread: self.entry.sync_context.thread, kind });
        let reaching_writes = self.reaching_writes(state);
        self.engine.order.record_event(event, &reaching_writes);
        let seen = self.aliases.is_unique(self.thread()).then_some(event).into_iter().collect();
        (event, History { seen, done: Events::single(event), ..History::default() })
    }

    /// Makes the current instruction the event of that site, if the budget of its target allows.
    pub fn signal(&mut self, state: &mut State, site: Site, target: (Option<Slot>, SetId)) -> Option<EventId> {
        let kind = EventKind::Signal(site);
        if !self.engine.budget.is_refined {
            return None;
        }
        if self.engine.order.events.find(&Event { thread: self.thread(), kind }).is_none() {
            let spent = self.engine.rendezvous.signals.entry(target).or_default();
            if *spent >= MOST_SIGNALS {
                return None;
            }
            *spent += 1;
        }
        let (event, history) = self.performing(state, kind);
        self.extend_history(state, history);
        Some(event)
    }

    /// Goes on in each of these ways.
    pub fn continue_as(&mut self, mut state: State, mut ways: Vec<History>, out: &mut States) {
        if ways.len() > self.engine.budget.partitions / 2 {
            ways = ways.into_iter().reduce(|a, b| a.or(&b)).into_iter().collect();
        }
        state.forget_shared();
        for (mut state, way) in std::iter::repeat_n(state, ways.len()).zip(ways) {
            self.extend_history(&mut state, way);
            out.push(state);
        }
    }

    pub fn spawn(&mut self, mut state: State, handle: Var, out: &mut States) {
        state.joined = None;
        let (handles, history) = (self.objects(&state, handle), self.history(&state));
        let reaching_writes = self.engine.order.singletons.inherited_from(&self.reaching_writes(&state));
        let passed = self.value(&state, handle).reference().non_null();
        let mut ways = Vec::new();
        for root in self.node.calls_at(self.instr).iter().filter(|call| call.kind == CallKind::Spawn) {
            let accepted = self.aliases.graph.objects_of(root.callee, THIS);
            for handle in self.engine.order.sets[handles].intersection(accepted).iter() {
                let Some(thread) = self.aliases.threads.of_handle(handle) else { continue };
                // A summary holds no event of any one thread. The creation order makes up for it.
                let is_refined = self.engine.budget.is_refined;
                let mut way =
                    if is_refined { self.performing(&state, EventKind::Start(thread)).1 } else { History::default() };
                let order = &mut self.engine.order;
                let before = order.histories[history].clone();
                order.record_start(self.entry.sync_context.thread, thread, &before);
                let history = self.first_history(&state, thread, before.seen.union(&way.seen));
                let order = &mut self.engine.order;
                let own = Permission { mode: Mode::Own, via: Via::root(Root::Var(THIS)), objects: SetId::default() };
                let sync_context =
                    SyncContext { thread, history, permissions: order.permissions.intern([own].into_iter().collect()) };
                let args = [Value::Ref(passed.with_objects(Some(order.sets.single(handle)))).routed(Route::Ordered)]
                    .into_iter()
                    .collect();
                let context = self
                    .engine
                    .enter(root.callee, Entry { sync_context, reaching_writes: reaching_writes.clone(), args });
                self.engine.contexts.all[context].is_thread_root = true;
                self.observe_spawn(context);
                way.running.added.insert(thread);
                way.started.insert(thread);
                ways.push(way);
            }
        }
        self.continue_as(state, ways, out);
    }

    pub fn end_thread(&mut self, state: &State) {
        let (thread, history) = (self.thread(), self.history(state));
        let history = self.engine.order.histories[history].clone();
        self.engine.order.record_end(&history);
        let (_, ending) = self.performing(state, EventKind::End);
        let seen = history.seen.union(&ending.seen);
        let ends = &mut self.engine.rendezvous.ends[thread];
        if ends.iter().any(|known| known.is_subset(&seen)) {
            return;
        }
        if ends.len() < self.engine.budget.partitions / 2 {
            ends.push(seen);
        } else {
            ends[0].keep_only(&seen);
        }
        self.engine.rendezvous.joiners[thread].clone().iter().for_each(|joiner| self.engine.schedule(joiner));
    }

    /// The ways in which this thread may learn that another has ended.
    fn endings(&mut self, state: &State, thread: ThreadId, has_started: bool) -> Vec<History> {
        if !self.aliases.is_unique(thread) {
            return vec![History::default()];
        }
        let history = self.history(state);
        let order = &self.engine.order;
        let is_start = |event| order.events[event].kind == EventKind::Start(thread);
        let mut ways = vec![History::default()];
        if has_started || order.histories[history].seen.iter().any(is_start) {
            self.engine.rendezvous.joiners[thread].insert(self.context);
            ways = self.engine.rendezvous.ends[thread].iter().cloned().map(History::seeing).collect();
        }
        ways.iter_mut().for_each(|way| way.running.removed = IdSet::single(thread));
        ways
    }

    /// A plain join returns at once for a thread that has not started; with `awaits_start` it does not.
    pub fn join(&mut self, mut state: State, handle: Var, awaits_start: bool, out: &mut States) {
        let handles = self.engine.order.sets[self.objects(&state, handle)].clone();
        let threads: IdSet<ThreadId> = handles.iter().filter_map(|it| self.aliases.threads.of_handle(it)).collect();
        let mut ways: Vec<History> = threads.iter().flat_map(|it| self.endings(&state, it, awaits_start)).collect();
        if !awaits_start && !handles.is_subset(&self.aliases.threads.handles) {
            ways.push(History::default());
        }
        let monitor = self.lock_in(&state, handle, Mode::Monitor);
        self.wait_in_join(&mut state, &monitor);
        self.settle_join(&mut state, handle);
        self.continue_as(state, ways, out);
    }

    /// A scope covers what this call of the method has spawned; a group covers all, if it is one object.
    pub fn join_group(&mut self, mut state: State, group: Var, is_scope: bool, out: &mut States) {
        let group = self.lock_in(&state, group, Mode::Own);
        let (graph, groups) = (&self.aliases.graph, self.engine.order.sets[group.objects].clone());
        let is_in_group = |spawn: &Site| {
            let target = graph.nodes[spawn.node].instr(spawn.instr).op.operands().nth(2);
            target.map(|it| graph.objects_of(spawn.node, it)).is_some_and(|it| !it.is_empty() && it.is_subset(&groups))
        };
        let members =
            self.aliases.threads.each().filter(|(_, it)| !it.spawns.is_empty() && it.spawns.iter().all(is_in_group));
        let members: IdSet<ThreadId> = members.map(|(id, _)| id).collect();
        if is_scope {
            self.observe_obstacle(&state, Obstacle::Group, &group);
            self.forget_started(&mut state, &members);
        }
        let mut way = History::default();
        for thread in members.iter().filter(|_| !is_scope && self.aliases.counts.sole(&groups).is_some()) {
            way.seen.insert(self.engine.order.events.intern(Event { thread, kind: EventKind::Drained }));
            way.running.removed.insert(thread);
        }
        self.continue_as(state, vec![way], out);
    }

    /// Every instance of these threads that this call of the method has started has ended.
    pub fn forget_started(&mut self, state: &mut State, threads: &IdSet<ThreadId>) {
        let engine = &mut *self.engine;
        let mut history = engine.order.histories[engine.syncs.all[state.sync].history].clone();
        history.running.added.subtract(threads);
        let history = engine.order.histories.intern(history);
        state.sync = engine.syncs.changed(state.sync, |sync| sync.history = history);
        state.forget_shared();
    }
}
