//! Taking and releasing monitors and locks.

use super::{blocking, write_once};
use crate::domains::{Change, Mode, ReachingWrites, Via};
use crate::fixpoint::{Lock, METHOD_ENTRY, Obstacle, SyncId};
use crate::happens_before::arguments::{election, locks};
use crate::happens_before::singletons;
use crate::heap::Root;
use crate::interpreter::exceptions;
use crate::interpreter::frame::{Frame, States};
use crate::interpreter::permissions::projection;
use crate::interpreter::realtime::runs;
use crate::interpreter::state::State;
use crate::ir::Var;
use crate::points_to::THIS;

/// In a summary, a lock that a longer method leaves unbalanced is most likely on a path that no run takes, and
/// would get a partition of its own in every caller.
const LOCK_WRAPPER_SIZE: usize = 48;

pub fn lock_in(frame: &Frame, state: &State, var: Var, mode: Mode) -> Lock {
    // A view's monitor is its own.
    let path = if mode == Mode::Monitor {
        frame.aliases.describe_lock(frame.node_id, var)
    } else {
        frame.aliases.lock_path(frame.program, frame.node_id, var)
    };
    Lock { mode, objects: frame.objects(state, var), path: Some(path), at: frame.instr, is_certain: true }
}

pub fn enter_synchronized_method(frame: &mut Frame, state: &mut State) {
    if !frame.method.is_synchronized() {
        return;
    }
    let lock = match frame.aliases.graph.class_object(frame.method.class).filter(|_| frame.method.is_static()) {
        Some(class) => {
            let objects = frame.engine.order.sets.single(class);
            Lock { mode: Mode::Monitor, objects, path: None, at: METHOD_ENTRY, is_certain: true }
        }
        None => Lock { at: METHOD_ENTRY, ..lock_in(frame, state, THIS, Mode::Monitor) },
    };
    acquire(frame, state, lock, true);
}

pub fn enter_monitor(frame: &mut Frame, mut state: State, object: Var, out: &mut States) {
    if exceptions::dereference(frame, &mut state, object).is_some() {
        let lock = lock_in(frame, &state, object, Mode::Monitor);
        acquire(frame, &mut state, lock, true);
        out.push(state);
    }
}

/// Monitors nest, so this releases the last one.
pub fn exit_monitor(frame: &mut Frame, mut state: State, out: &mut States) {
    let mut released = None;
    state.sync = frame.engine.syncs.changed(state.sync, |sync| {
        let last = sync.held.iter().rposition(|lock| lock.mode == Mode::Monitor && lock.at != METHOD_ENTRY);
        released = last.map(|index| sync.held.remove(index));
        let monitors = sync.monitors();
        sync.conditions.retain(|it| it.monitors <= monitors);
    });
    released.into_iter().for_each(|lock| end_section(frame, &state, state.sync, &lock));
    out.push(state);
}

pub fn acquire(frame: &mut Frame, state: &mut State, lock: Lock, may_block: bool) {
    // Any compare-and-set may be a spin lock, which a summary cannot afford to follow.
    if lock.mode == Mode::Permit && !may_block && !frame.engine.budget.is_refined {
        return;
    }
    let is_held = surely_holds(frame, state.sync, &lock);
    if may_block && (!is_held || lock.mode == Mode::Permit) {
        blocking::obstacle(frame, state, Obstacle::Lock(lock.mode), &lock);
    }
    if !is_held {
        runs::schedule_acquisition(frame, state, &lock);
        let_others_in(frame, state);
    }
    state.sync = frame.engine.syncs.changed(state.sync, |sync| sync.acquire(lock));
}

pub fn release(frame: &mut Frame, state: &mut State, lock: Lock) {
    if lock.mode == Mode::Permit {
        election::record_release(&mut frame.engine.order, lock.objects);
    }
    // A `StampedLock` is released without saying how it is held.
    let as_reader = Lock { mode: Mode::Shared, ..lock.clone() };
    if lock.mode == Mode::Permit
        && !surely_holds(frame, state.sync, &lock)
        && !surely_holds(frame, state.sync, &as_reader)
    {
        // It counts for nothing from now on, so callers need not hear of the release.
        return locks::distrust_permits(&mut frame.engine.order, lock.objects);
    }
    let reaching_writes = frame.tracked_writes(state);
    let engine = &mut *frame.engine;
    singletons::record_release(&mut engine.order, lock.objects, reaching_writes.as_ref());
    state.sync = engine.syncs.changed(state.sync, |sync| sync.release(lock, &engine.order));
}

pub fn wait(frame: &mut Frame, state: &mut State, lock: &Lock, is_timed: Var) {
    if frame.value(state, is_timed).ints().contains(0) {
        blocking::obstacle(frame, state, Obstacle::Notification(lock.mode), lock);
    }
    blocking::obstacle(frame, state, Obstacle::Reacquisition(lock.mode), lock);
    release_for_a_while(frame, state, lock);
}

/// `Thread.join` waits on the thread's own monitor, which is free meanwhile.
pub fn wait_in_join(frame: &mut Frame, state: &mut State, handle: &Lock) {
    let permissions = projection::current_permissions(frame, state.sync);
    if permissions
        .iter()
        .any(|it| it.mode == Mode::Monitor && frame.engine.order.sets.overlap(it.objects, handle.objects))
    {
        release_for_a_while(frame, state, handle);
    }
}

pub fn release_for_a_while(frame: &mut Frame, state: &mut State, lock: &Lock) {
    let reaching_writes = frame.tracked_writes(state);
    singletons::record_release(&mut frame.engine.order, lock.objects, reaching_writes.as_ref());
    write_once::leave_section(frame, state);
    runs::schedule_acquisition(frame, state, lock);
    let_others_in(frame, state);
}

/// What callers see of this frame's synchronization when it ends, which releases its monitors.
pub fn sync_for_callers(frame: &mut Frame, state: &State, is_throw: bool) -> SyncId {
    let local = &frame.engine.syncs.all[state.sync];
    if local.held.is_empty() && local.released.is_empty() && local.obligations == 0 && local.conditions.is_empty() {
        return state.sync;
    }
    let monitors: Vec<Lock> = local.held.iter().filter(|lock| lock.mode == Mode::Monitor).cloned().collect();
    let (params, is_initializer) = (frame.body.param_count, frame.method.is_initializer());
    let is_wrapper = !frame.method.origin.is_user() || !is_throw && frame.body.instrs.len() <= LOCK_WRAPPER_SIZE;
    let most = if is_wrapper || frame.engine.budget.is_refined { frame.engine.budget.handed_locks } else { 0 };
    let order = &mut frame.engine.order;
    let sync = frame.engine.syncs.changed(state.sync, |sync| {
        sync.obligations = 0;
        sync.conditions
            .leave_method(|path| !is_initializer && !matches!(path.root, Root::Var(var) if var.index() >= params));
        sync.held.retain(|lock| lock.mode != Mode::Monitor);
        for lock in sync.held.iter_mut().chain(&mut sync.released) {
            lock.path.take_if(|path| matches!(path.root, Root::Var(var) if var.index() >= params));
            lock.at = 0;
        }
        sync.condense(most, order);
    });
    monitors.iter().for_each(|monitor| end_section(frame, state, sync, monitor));
    sync
}

/// Publishes the thread's latest writes to the next holder, unless the monitor was only re-entered.
fn end_section(frame: &mut Frame, state: &State, after: SyncId, monitor: &Lock) {
    let reaching_writes = frame.tracked_writes(state);
    if reaching_writes.as_ref().is_none_or(|it| !it.is_empty()) && !surely_holds(frame, after, monitor) {
        singletons::record_release(&mut frame.engine.order, monitor.objects, reaching_writes.as_ref());
    }
}

pub fn surely_holds(frame: &mut Frame, sync: SyncId, lock: &Lock) -> bool {
    let is_sole = frame.engine.order.sole(lock.objects).is_some();
    // The holder of a write lock gets the read lock at once.
    let covers = |mode| mode == lock.mode || (mode, lock.mode) == (Mode::Exclusive, Mode::Shared);
    projection::current_permissions(frame, sync).iter().filter(|permission| covers(permission.mode)).any(|permission| {
        match (&permission.via, &lock.path) {
            (Via::Path { root, up, down }, Some(path)) => up.is_empty() && (*root, down) == (path.root, &path.fields),
            (Via::Objects, _) => is_sole && permission.objects == lock.objects,
            _ => false,
        }
    })
}

fn let_others_in(frame: &mut Frame, state: &mut State) {
    state.forget_shared();
    expose_singletons(frame, state);
}

pub fn expose_singletons(frame: &Frame, state: &mut State) {
    let exposed = &frame.engine.order.singletons.exposed;
    if frame.engine.budget.is_refined && !exposed.is_empty() {
        state.change_reaching_writes(&Change { removed: ReachingWrites::default(), added: exposed.clone() });
    }
}
