//! Taking and releasing monitors and locks.

use super::frame::{Frame, States};
use super::state::State;
use super::sync::{Lock, METHOD_ENTRY, SyncId};
use crate::fixpoint::Obstacle;
use crate::happens_before::{Change, Mode, ReachingWrites, Via};
use crate::heap::{Path, Root};
use crate::ir::Var;
use crate::points_to::THIS;

/// In a summary, a lock that a longer method leaves unbalanced is most likely on a path that no run takes, and
/// would get a partition of its own in every caller.
const LOCK_WRAPPER_SIZE: usize = 48;

impl Frame<'_, '_> {
    /// The name of a lock. A read lock, a write lock and a condition go by the name of the lock that they are views of.
    pub fn lock_path(&self, var: Var) -> Path {
        let mut path = self.aliases.describe(self.node_id, var);
        path.fields.retain(|field| !self.program[*field].is_same_lock);
        if let Some(name) = path.fields.last().and_then(|field| self.aliases.lock_names.get(field)) {
            path.fields.pop();
            path.fields.extend_from_slice(name);
        }
        path
    }

    pub fn lock_in(&self, state: &State, var: Var, mode: Mode) -> Lock {
        // A view's monitor is its own.
        let path = if mode == Mode::Monitor { self.aliases.describe(self.node_id, var) } else { self.lock_path(var) };
        Lock { mode, objects: self.objects(state, var), path: Some(path), at: self.instr, is_certain: true }
    }

    pub fn enter_synchronized_method(&mut self, state: &mut State) {
        if !self.method.is_synchronized() {
            return;
        }
        let lock = match self.aliases.graph.class_object(self.method.class).filter(|_| self.method.is_static()) {
            Some(class) => {
                let objects = self.engine.order.sets.single(class);
                Lock { mode: Mode::Monitor, objects, path: None, at: METHOD_ENTRY, is_certain: true }
            }
            None => Lock { at: METHOD_ENTRY, ..self.lock_in(state, THIS, Mode::Monitor) },
        };
        self.acquire(state, lock, true);
    }

    pub fn enter_monitor(&mut self, mut state: State, object: Var, out: &mut States) {
        if self.dereference(&mut state, object).is_some() {
            let lock = self.lock_in(&state, object, Mode::Monitor);
            self.acquire(&mut state, lock, true);
            out.push(state);
        }
    }

    /// Monitors nest, so this releases the last one.
    pub fn exit_monitor(&mut self, mut state: State, out: &mut States) {
        let mut released = None;
        state.sync = self.engine.syncs.changed(state.sync, |sync| {
            let last = sync.held.iter().rposition(|lock| lock.mode == Mode::Monitor && lock.at != METHOD_ENTRY);
            released = last.map(|index| sync.held.remove(index));
        });
        released.into_iter().for_each(|lock| self.end_section(&state, state.sync, &lock));
        out.push(state);
    }

    pub fn acquire(&mut self, state: &mut State, lock: Lock, may_block: bool) {
        // Any compare-and-set may be a spin lock, which a summary cannot afford to follow.
        if lock.mode == Mode::Permit && !may_block && !self.engine.budget.is_refined {
            return;
        }
        if !self.surely_holds(state.sync, &lock) {
            if may_block {
                self.observe_obstacle(state, Obstacle::Lock(lock.mode), &lock);
            }
            self.schedule_acquisition(state, &lock);
            self.let_others_in(state);
        }
        state.sync = self.engine.syncs.changed(state.sync, |sync| sync.acquire(lock));
    }

    pub fn release(&mut self, state: &mut State, lock: Lock) {
        // A `StampedLock` is released without saying how it is held.
        let as_reader = Lock { mode: Mode::Shared, ..lock.clone() };
        if lock.mode == Mode::Permit
            && !self.surely_holds(state.sync, &lock)
            && !self.surely_holds(state.sync, &as_reader)
        {
            // It counts for nothing from now on, so callers need not hear of the release.
            return self.engine.order.distrust_permits(lock.objects);
        }
        let reaching_writes = self.tracked_writes(state);
        let engine = &mut *self.engine;
        engine.order.record_release(lock.objects, reaching_writes.as_ref());
        state.sync = engine.syncs.changed(state.sync, |sync| sync.release(lock, &engine.order));
    }

    pub fn wait(&mut self, state: &mut State, lock: &Lock, is_timed: Var) {
        if self.value(state, is_timed).ints().contains(0) {
            self.observe_obstacle(state, Obstacle::Notification(lock.mode), lock);
        }
        self.observe_obstacle(state, Obstacle::Reacquisition(lock.mode), lock);
        self.release_for_a_while(state, lock);
    }

    /// `Thread.join` waits on the thread's own monitor, which is free meanwhile.
    pub fn wait_in_join(&mut self, state: &mut State, handle: &Lock) {
        let permissions = self.current_permissions(state.sync);
        if permissions
            .iter()
            .any(|it| it.mode == Mode::Monitor && self.engine.order.sets.overlap(it.objects, handle.objects))
        {
            self.release_for_a_while(state, handle);
        }
    }

    fn release_for_a_while(&mut self, state: &mut State, lock: &Lock) {
        let reaching_writes = self.tracked_writes(state);
        self.engine.order.record_release(lock.objects, reaching_writes.as_ref());
        self.schedule_acquisition(state, lock);
        self.let_others_in(state);
    }

    /// What callers see of this frame's synchronization when it ends, which releases its monitors.
    pub fn sync_for_callers(&mut self, state: &State, is_throw: bool) -> SyncId {
        let local = &self.engine.syncs.all[state.sync];
        if local.held.is_empty() && local.released.is_empty() && local.obligations == 0 {
            return state.sync;
        }
        let monitors: Vec<Lock> = local.held.iter().filter(|lock| lock.mode == Mode::Monitor).cloned().collect();
        let params = self.body.param_count;
        let is_wrapper = !self.method.origin.is_user() || !is_throw && self.body.instrs.len() <= LOCK_WRAPPER_SIZE;
        let most = if is_wrapper || self.engine.budget.is_refined { self.engine.budget.handed_locks } else { 0 };
        let order = &mut self.engine.order;
        let sync = self.engine.syncs.changed(state.sync, |sync| {
            sync.obligations = 0;
            sync.held.retain(|lock| lock.mode != Mode::Monitor);
            for lock in sync.held.iter_mut().chain(&mut sync.released) {
                lock.path.take_if(|path| matches!(path.root, Root::Var(var) if var.index() >= params));
                lock.at = 0;
            }
            sync.condense(most, order);
        });
        monitors.iter().for_each(|monitor| self.end_section(state, sync, monitor));
        sync
    }

    /// Publishes the thread's latest writes to the next holder, unless the monitor was only re-entered.
    fn end_section(&mut self, state: &State, after: SyncId, monitor: &Lock) {
        let reaching_writes = self.tracked_writes(state);
        if reaching_writes.as_ref().is_none_or(|it| !it.is_empty()) && !self.surely_holds(after, monitor) {
            self.engine.order.record_release(monitor.objects, reaching_writes.as_ref());
        }
    }

    pub fn surely_holds(&mut self, sync: SyncId, lock: &Lock) -> bool {
        let is_sole = self.engine.order.sole(lock.objects).is_some();
        // The holder of a write lock gets the read lock at once.
        let covers = |mode| mode == lock.mode || (mode, lock.mode) == (Mode::Exclusive, Mode::Shared);
        self.current_permissions(sync).iter().filter(|permission| covers(permission.mode)).any(|permission| {
            match (&permission.via, &lock.path) {
                (Via::Path { root, up, down }, Some(path)) => {
                    up.is_empty() && (*root, down) == (path.root, &path.fields)
                }
                (Via::Objects, _) => is_sole && permission.objects == lock.objects,
                _ => false,
            }
        })
    }

    fn let_others_in(&mut self, state: &mut State) {
        state.forget_shared();
        self.expose_singletons(state);
    }

    pub fn expose_singletons(&self, state: &mut State) {
        let exposed = &self.engine.order.singletons.exposed;
        if self.engine.budget.is_refined && !exposed.is_empty() {
            state.change_reaching_writes(&Change { removed: ReachingWrites::default(), added: exposed.clone() });
        }
    }
}
