//! Must-join analysis: the threads that have surely started and ended before a point (Ferrara 2008).
//!
//! ```java
//! worker.start(); worker.join(); use(worker.result);
//! ```
//!
//! Paths join by intersection. Only unique threads enter, because joining one instance of a thread that is started in a
//! loop says nothing about the others.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{blocking, locking, obligations, permits};
use crate::dense::{IdSet, Table};
use crate::domains::{Event, EventId, EventKind, Events, History, Mode, Permission, Route, Semilattice, Value, Via};
use crate::fixpoint::{ContextSet, Entry, Obstacle, contexts};
use crate::happens_before::arguments::lifetimes;
use crate::happens_before::{SyncContext, singletons};
use crate::heap::Root;
use crate::interpreter::frame::{Frame, States};
use crate::interpreter::observe;
use crate::interpreter::realtime::runs;
use crate::interpreter::state::State;
use crate::ir::Var;
use crate::points_to::{CallKind, SetId, Site, Slot, THIS};
use crate::summaries::Aliases;
use crate::threads::ThreadId;

/// How many writes to one location, or count-downs of one latch, others can be ordered after.
const MOST_SIGNALS: usize = 128;
/// How many signals a thread may have given on its way to a write that is another. Each is in every later history.
const MOST_EARLIER_SIGNALS: usize = 128;

/// How threads end, and who waits for that.
pub struct Rendezvous {
    /// For each thread, what it has seen on each way to its end.
    ends: Table<ThreadId, Vec<Events>>,
    joiners: Table<ThreadId, ContextSet>,
    /// How many signals each location has.
    signals: FxHashMap<(Option<Slot>, SetId), usize>,
    /// What is refused once must stay so, or a history that had passed it would not say so.
    refused: FxHashSet<Event>,
}

impl Rendezvous {
    pub fn new(aliases: &Aliases) -> Self {
        Self {
            ends: Table::filled(aliases.threads.all.len(), Vec::new()),
            joiners: Table::filled(aliases.threads.all.len(), ContextSet::default()),
            signals: FxHashMap::default(),
            refused: FxHashSet::default(),
        }
    }
}

/// What performing the event adds to the thread's history. One instance of many cannot speak for the others.
pub fn performing(frame: &mut Frame, state: &State, kind: EventKind) -> (EventId, History) {
    let event = frame.engine.order.event(Event { thread: frame.entry.sync_context.thread, kind });
    let reaching_writes = frame.reaching_writes(state);
    singletons::record_event(&mut frame.engine.order, event, &reaching_writes);
    let seen = frame.aliases.is_unique(frame.thread()).then_some(event).into_iter().collect();
    (event, History { seen, done: Events::single(event), ..History::default() })
}

/// Makes the current instruction the event of that site, if the budget of its target allows.
pub fn signal(frame: &mut Frame, state: &mut State, site: Site, target: (Option<Slot>, SetId)) -> Option<EventId> {
    let kind = EventKind::Signal(site);
    if !frame.engine.budget.is_refined {
        return None;
    }
    let event = Event { thread: frame.thread(), kind };
    if frame.interpreter.rendezvous.refused.contains(&event) {
        return None;
    }
    if frame.engine.order.events.find(&event).is_none() {
        let history = frame.history(state);
        let (order, rendezvous) = (&frame.engine.order, &mut frame.interpreter.rendezvous);
        let earlier =
            order.histories[history].done.iter().filter(|&it| matches!(order.events[it].kind, EventKind::Signal(_)));
        let spent = rendezvous.signals.entry(target).or_default();
        if *spent >= MOST_SIGNALS || target.0.is_some() && earlier.count() >= MOST_EARLIER_SIGNALS {
            rendezvous.refused.insert(event);
            return None;
        }
        *spent += 1;
    }
    let (event, history) = performing(frame, state, kind);
    frame.extend_history(state, history);
    Some(event)
}

/// Goes on in each of these ways.
pub fn continue_as(frame: &mut Frame, mut state: State, mut ways: Vec<History>, out: &mut States) {
    if ways.len() > frame.engine.budget.partitions / 2 {
        ways = ways.into_iter().reduce(|a, b| a.or(&b)).into_iter().collect();
    }
    state.forget_shared();
    for (mut state, way) in std::iter::repeat_n(state, ways.len()).zip(ways) {
        frame.extend_history(&mut state, way);
        out.push(state);
    }
}

pub fn spawn(frame: &mut Frame, mut state: State, handle: Var, out: &mut States) {
    state.joined = None;
    let (handles, history) = (frame.objects(&state, handle), frame.history(&state));
    let reaching_writes = frame.engine.order.singletons.inherited_from(&frame.reaching_writes(&state));
    let passed = frame.value(&state, handle).reference().non_null();
    let (mut ways, mut given) = (Vec::new(), Vec::new());
    for root in frame.node.calls_at(frame.instr).iter().filter(|call| call.kind == CallKind::Spawn) {
        let accepted = frame.aliases.graph.objects_of(root.callee, THIS);
        for handle in frame.engine.order.sets[handles].intersection(accepted).iter() {
            let Some(thread) = frame.aliases.threads.of_handle(handle) else { continue };
            // A summary holds no event of any one thread. The creation order makes up for it.
            let is_refined = frame.engine.budget.is_refined;
            let mut way =
                if is_refined { performing(frame, &state, EventKind::Start(thread)).1 } else { History::default() };
            let order = &mut frame.engine.order;
            let before = order.histories[history].clone();
            lifetimes::record_start(order, frame.entry.sync_context.thread, thread, &before);
            let history = runs::first_history(frame, &state, thread, before.seen.union(&way.seen));
            let permits = permits::passed_to(frame, &state, thread);
            given.extend(permits.iter().cloned());
            let order = &mut frame.engine.order;
            let own = Permission { mode: Mode::Own, via: Via::root(Root::Var(THIS)), objects: SetId::default() };
            let sync_context = SyncContext {
                thread,
                history,
                permissions: order.permissions.intern(permits.into_iter().chain([own]).collect()),
            };
            let args = [Value::Ref(passed.with_objects(Some(order.sets.single(handle)))).routed(Route::Ordered)]
                .into_iter()
                .collect();
            let context = contexts::enter(
                frame.engine,
                root.callee,
                Entry { sync_context, reaching_writes: reaching_writes.clone(), args },
            );
            frame.engine.contexts.all[context].is_thread_root = true;
            observe::spawn(frame, context);
            way.running.added.insert(thread);
            way.started.insert(thread);
            ways.push(way);
        }
    }
    permits::give_up(frame, &mut state, given);
    continue_as(frame, state, ways, out);
}

pub fn end_thread(frame: &mut Frame, state: &State) {
    let (thread, history) = (frame.thread(), frame.history(state));
    let history = frame.engine.order.histories[history].clone();
    lifetimes::record_end(&mut frame.engine.order, &history);
    let (_, ending) = performing(frame, state, EventKind::End);
    let seen = history.seen.union(&ending.seen);
    let ends = &mut frame.interpreter.rendezvous.ends[thread];
    if ends.iter().any(|known| known.is_subset(&seen)) {
        return;
    }
    if ends.len() < frame.engine.budget.partitions / 2 {
        ends.push(seen);
    } else {
        ends[0].keep_only(&seen);
    }
    frame.interpreter.rendezvous.joiners[thread].clone().iter().for_each(|joiner| frame.engine.schedule(joiner));
}

/// The ways in which this thread may learn that another has ended.
fn endings(frame: &mut Frame, state: &State, thread: ThreadId, has_started: bool) -> Vec<History> {
    if !frame.aliases.is_unique(thread) {
        return vec![History::default()];
    }
    let history = frame.history(state);
    let order = &frame.engine.order;
    let is_start = |event| order.events[event].kind == EventKind::Start(thread);
    let mut ways = vec![History::default()];
    if has_started || order.histories[history].seen.iter().any(is_start) {
        frame.interpreter.rendezvous.joiners[thread].insert(frame.context);
        ways = frame.interpreter.rendezvous.ends[thread].iter().cloned().map(History::seeing).collect();
    }
    ways.iter_mut().for_each(|way| way.running.removed = IdSet::single(thread));
    ways
}

/// A plain join returns at once for a thread that has not started; with `awaits_start` it does not.
pub fn join(frame: &mut Frame, mut state: State, handle: Var, awaits_start: bool, out: &mut States) {
    let handles = frame.engine.order.sets[frame.objects(&state, handle)].clone();
    let threads: IdSet<ThreadId> = handles.iter().filter_map(|it| frame.aliases.threads.of_handle(it)).collect();
    let mut ways: Vec<History> = threads.iter().flat_map(|it| endings(frame, &state, it, awaits_start)).collect();
    if !awaits_start && !handles.is_subset(&frame.aliases.threads.handles) {
        ways.push(History::default());
    }
    let monitor = locking::lock_in(frame, &state, handle, Mode::Monitor);
    locking::wait_in_join(frame, &mut state, &monitor);
    obligations::settle_join(frame, &mut state, handle);
    continue_as(frame, state, ways, out);
}

/// A scope covers what this call of the method has spawned; a group covers all, if it is one object.
pub fn join_group(frame: &mut Frame, mut state: State, group: Var, is_scope: bool, out: &mut States) {
    let group = locking::lock_in(frame, &state, group, Mode::Own);
    let (graph, groups) = (&frame.aliases.graph, frame.engine.order.sets[group.objects].clone());
    let is_in_group = |spawn: &Site| {
        let target = graph.nodes[spawn.node].instr(spawn.instr).op.operands().nth(2);
        target.map(|it| graph.objects_of(spawn.node, it)).is_some_and(|it| !it.is_empty() && it.is_subset(&groups))
    };
    let members =
        frame.aliases.threads.each().filter(|(_, it)| !it.spawns.is_empty() && it.spawns.iter().all(is_in_group));
    let members: IdSet<ThreadId> = members.map(|(id, _)| id).collect();
    if is_scope {
        blocking::obstacle(frame, &state, Obstacle::Group, &group);
        forget_started(frame, &mut state, &members);
    }
    let is_whole = !is_scope && frame.aliases.counts.sole(&groups).is_some();
    drain(frame, state, members.iter().filter(|_| is_whole), out);
}

pub fn join_results(frame: &mut Frame, state: State, function: Var, out: &mut States) {
    let (aliases, functions) = (frame.aliases, frame.objects(&state, function));
    let function = aliases.counts.sole(&frame.engine.order.sets[functions]);
    let threads = function.and_then(|it| aliases.returned_threads.get(&it));
    drain(frame, state, threads.into_iter().flat_map(IdSet::iter), out);
}

/// Every instance of these threads has ended, and none starts later.
fn drain(frame: &mut Frame, state: State, threads: impl Iterator<Item = ThreadId>, out: &mut States) {
    let mut way = History::default();
    for thread in threads {
        way.seen.insert(frame.engine.order.event(Event { thread, kind: EventKind::Drained }));
        way.running.removed.insert(thread);
    }
    continue_as(frame, state, vec![way], out);
}

/// Every instance of these threads that this call of the method has started has ended.
pub fn forget_started(frame: &mut Frame, state: &mut State, threads: &IdSet<ThreadId>) {
    let engine = &mut *frame.engine;
    let mut history = engine.order.histories[engine.syncs.all[state.sync].history].clone();
    history.running.added.subtract(threads);
    let history = engine.order.histories.intern(history);
    state.sync = engine.syncs.changed(state.sync, |sync| sync.history = history);
    state.forget_shared();
}
