//! Records in the last pass where a thread may wait, and what it holds there. None of this changes a state.

use super::{locking, retries};
use crate::domains::{ACCESSED, Approach, Mode, Stage, Via};
use crate::fixpoint::{Blocking, ContextId, KeptLock, Lock, METHOD_ENTRY, Obstacle, Point, Signal, SignalKind, SyncId};
use crate::happens_before::{Access, SyncContext};
use crate::heap::Path;
use crate::interpreter::frame::Frame;
use crate::interpreter::observe::record;
use crate::interpreter::permissions::{claims, projection};
use crate::interpreter::state::State;
use crate::ir::{BlockId, Kind, Var};
use crate::models::THIS;
use crate::points_to::{NodeId, Slot};
use crate::program::Hint;
use crate::threads::ThreadId;

/// A timeout of this many milliseconds is 24 days, and means for ever.
const FOR_EVER: i64 = i32::MAX as i64;

pub fn obstacle(frame: &mut Frame, state: &State, obstacle: Obstacle, target: &Lock) {
    if frame.engine.observations.is_none() || target.objects.is_empty() {
        return;
    }
    let access = matches!(obstacle, Obstacle::Lock(_)).then(|| acquisition(frame, state, target)).flatten();
    let is_held = matches!(obstacle, Obstacle::Lock(_)) && holds_without_reentry(frame, state, target);
    let (sync_context, sync) = (bare_sync_context(frame, state), visible_sync(frame, state.sync, None));
    record(frame, |all, at| {
        let at = Point { instr: target.at, ..at };
        all.waiting.blockings.insert(Blocking {
            at,
            obstacle,
            target: target.clone(),
            sync_context,
            access,
            is_held,
            sync,
        });
    });
}

/// For anything but a lock.
pub fn wait_for(frame: &mut Frame, state: &State, reason: Obstacle, target: Var) {
    obstacle(frame, state, reason, &locking::lock_in(frame, state, target, Mode::Own));
}

pub fn wait_for_count(frame: &mut Frame, state: &State, latch: Var, count: Var) {
    if let Some((least, most @ 1..)) = frame.value(state, count).ints().bounds() {
        let [least, most] = [least.max(0), most].map(|it| it.try_into().unwrap_or(u32::MAX));
        wait_for(frame, state, Obstacle::Count(least, most), latch);
    }
}

pub fn signal(frame: &mut Frame, state: &State, kind: SignalKind, target: Var) {
    if frame.engine.observations.is_some() {
        let (sync_context, objects) = (bare_sync_context(frame, state), frame.objects(state, target));
        record(frame, |all, at| _ = all.waiting.signals.insert(Signal { at, kind, objects, sync_context }));
    }
}

pub fn hint(frame: &mut Frame, state: &State, hint: Hint, args: &[Var]) {
    if frame.engine.observations.is_none() {
        return;
    }
    let least = |frame: &Frame| frame.value(state, args[1]).ints().min().unwrap_or(0);
    match hint {
        Hint::HoldMonitor => hold(frame, state, args[0], Mode::Monitor),
        Hint::HoldStripe => hold(frame, state, args[0], Mode::Exclusive),
        Hint::AwaitElement => wait_for(frame, state, Obstacle::Element, args[0]),
        Hint::AwaitRoom => wait_for(frame, state, Obstacle::Room(least(frame).try_into().unwrap_or(0)), args[0]),
        Hint::AwaitTermination if least(frame) >= FOR_EVER => wait_for(frame, state, Obstacle::Termination, args[0]),
        Hint::AwaitTermination => {}
        Hint::ElementAdded => signal(frame, state, SignalKind::Element, args[0]),
        Hint::RoomMade => signal(frame, state, SignalKind::Room, args[0]),
        Hint::NotifyOne => signal(frame, state, SignalKind::NotifyOne, args[0]),
        Hint::Interrupted => signal(frame, state, SignalKind::Interrupt, args[0]),
    }
}

fn hold(frame: &mut Frame, state: &State, object: Var, mode: Mode) {
    let lock = Lock { is_certain: false, ..locking::lock_in(frame, state, object, mode) };
    if !lock.objects.is_empty() && !locking::surely_holds(frame, state.sync, &lock) {
        obstacle(frame, state, Obstacle::Lock(mode), &lock);
        if !frame.hidden_locks.contains(&lock) {
            frame.hidden_locks.push(lock);
        }
    }
}

/// A thread that uses a class waits while another initializes it (JLS 12.4.2).
pub fn first_use(frame: &mut Frame, state: &State, initializer: NodeId) {
    if let Some(lock) = frame.engine.observations.is_some().then(|| initialization_lock(frame, initializer)).flatten() {
        obstacle(frame, state, Obstacle::Lock(Mode::Initializing), &lock);
    }
}

/// The initializer has begun. A thread that it has started may still have to wait for its end.
pub fn later_use(frame: &mut Frame, state: &State, initializer: NodeId) {
    let (aliases, thread) = (frame.aliases, frame.thread());
    if frame.engine.observations.is_some() && thread != ThreadId::default() {
        let started = frame.interpreter.started_by_initializers.entry(initializer);
        if started.or_insert_with(|| aliases.threads.started_below(&aliases.graph, initializer)).contains(thread) {
            first_use(frame, state, initializer);
        }
    }
}

/// The JDK's classes are taken to be initialized before the program starts.
fn initialization_lock(frame: &mut Frame, callee: NodeId) -> Option<Lock> {
    let (graph, method) = (&frame.aliases.graph, &frame.program[frame.aliases.graph.nodes[callee].method]);
    let statics = graph.statics_of(method.class).filter(|_| method.is_initializer() && method.origin.is_user())?;
    let objects = frame.engine.order.sets.single(statics);
    Some(Lock { mode: Mode::Initializing, objects, path: None, at: frame.instr, is_certain: true })
}

/// A call has returned with a lock that another of its outcomes lacks, as `tryLock` does.
pub fn attempt(frame: &mut Frame, before: &State, after: &State) {
    let syncs = &frame.engine.syncs.all;
    let is_new = |it: &&Lock| it.is_certain && it.at == frame.instr && !syncs[before.sync].held.contains(it);
    let Some(lock) = syncs[after.sync].held.iter().find(is_new).cloned() else { return };
    if retries::is_retried_for_ever(frame.program, &frame.aliases.graph, frame.node, frame.instr)
        && (lock.mode == Mode::Permit || !locking::surely_holds(frame, before.sync, &lock))
    {
        obstacle(frame, before, Obstacle::Lock(lock.mode), &lock);
    } else if lock.mode == Mode::Permit {
        record(frame, |all, at| _ = all.waiting.attempts.insert((at, lock.objects)));
    }
}

pub fn method_end(frame: &mut Frame, state: &State, is_throw: bool) {
    if frame.engine.observations.is_some() && frame.method.origin.is_user() {
        let held = frame.engine.syncs.all[state.sync].held.clone();
        for lock in held.into_iter().filter(|it| it.is_certain && it.mode != Mode::Monitor) {
            let sync_context = bare_sync_context(frame, state);
            record(frame, |all, at| {
                all.waiting.kept.insert(KeptLock { at: Point { instr: lock.at, ..at }, lock, is_throw, sync_context });
            });
        }
    }
}

pub fn branch(frame: &mut Frame, target: BlockId) {
    let (method, block, flow) = (frame.node.method, frame.block, &frame.node.code.flow);
    if let Some(all) = frame.engine.observations.as_mut().filter(|_| frame.method.origin.is_user())
        && flow.loops_around(block).any(|cycle| !cycle.contains(target))
    {
        all.waiting.loop_exits.insert((method, block));
    }
}

/// What this method holds that another thread could ask for, during the current instruction and its callee.
pub fn visible_sync(frame: &mut Frame, sync: SyncId, callee: Option<ContextId>) -> SyncId {
    let initializing = callee.and_then(|it| initialization_lock(frame, frame.engine.contexts.all[it].node));
    let held = &frame.engine.syncs.all[sync].held;
    let mut visible: Vec<Lock> = held.iter().filter(|it| !is_unpublished(frame, it)).cloned().collect();
    visible.extend(frame.hidden_locks.iter().filter(|it| it.at < frame.instr).cloned().chain(initializing));
    if visible == *held { sync } else { frame.engine.syncs.changed(sync, |sync| sync.held = visible) }
}

/// Whether the lock is an object that stays out of every other thread's reach through the current instruction.
fn is_unpublished(frame: &Frame, lock: &Lock) -> bool {
    lock.path.as_ref().and_then(Path::as_var).is_some_and(|var| claims::stays_fresh(frame, var))
}

/// A semaphore and a `StampedLock` do not know their holder.
fn holds_without_reentry(frame: &mut Frame, state: &State, wanted: &Lock) -> bool {
    let conflicting: &[Mode] = match wanted.mode {
        Mode::Permit => &[Mode::Permit, Mode::Shared],
        Mode::Shared => &[Mode::Permit],
        _ => &[],
    };
    conflicting.iter().any(|&mode| locking::surely_holds(frame, state.sync, &Lock { mode, ..wanted.clone() }))
}

/// `None` if no variable of this method holds the lock.
fn acquisition(frame: &mut Frame, state: &State, target: &Lock) -> Option<Access> {
    let (var, sync_context) = if target.at == METHOD_ENTRY {
        (Some(THIS).filter(|_| !frame.method.is_static())?, frame.entry.sync_context)
    } else {
        let var = frame.node.instr(frame.instr).op.operands().next();
        let var = var.filter(|&it| frame.body.kind(it) == Kind::Ref && frame.objects(state, it) == target.objects)?;
        (var, projection::sync_context_at_access(frame, state, Some(var), target.objects))
    };
    let order = &mut frame.engine.order;
    let on_target = order.permissions[sync_context.permissions]
        .iter()
        .filter(|it| matches!(it.via, Via::Path { root: ACCESSED, .. }));
    let permissions = order.permissions.intern(on_target.cloned().collect());
    // Without the thread and its history, alike acquisitions compare equal.
    let access = Access::plain(Slot::Length, target.objects, SyncContext { permissions, ..SyncContext::default() });
    Some(Access {
        approach: Approach { route: frame.provenance(state, var).approach.route, stage: Stage::Any },
        ..access
    })
}

fn bare_sync_context(frame: &mut Frame, state: &State) -> SyncContext {
    let current = projection::current_permissions(frame, state.sync);
    let named_globally = current.iter().filter(|permission| permission.mode.is_lock() && permission.via.is_global());
    let permissions = frame.engine.order.permissions.intern(named_globally.cloned().collect());
    SyncContext { thread: frame.entry.sync_context.thread, history: frame.history(state), permissions }
}
