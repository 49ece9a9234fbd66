//! Monitors, class initialization, starts, joins and the other intrinsics.
//!
//! Leaving out a piece of synchronization only adds runs, and the races that it would prevent are then found.

use std::rc::Rc;

use super::compute::any;
use super::global::{Activation, Datum, Instance, InstanceId, LockKey, Move, ThreadState};
use super::refinements::Regime;
use super::search::Search;
use crate::classfile::Type;
use crate::domains::IntSet;
use crate::happens_before::{LocationId, View};
use crate::ir::Var;
use crate::points_to::{CallKind, THIS};
use crate::program::Intrinsic;

pub const MOST_THREADS: usize = 6;

impl Search<'_> {
    pub fn intrinsic(&mut self, run: Move, intrinsic: Intrinsic, args: &[Var]) {
        let value = match intrinsic {
            Intrinsic::AnyBoolean | Intrinsic::IsLocked => any(Type::Boolean),
            Intrinsic::AnyInt => any(Type::Int),
            Intrinsic::AnyLong => any(Type::Long),
            Intrinsic::AnyFloat | Intrinsic::AnyDouble => Datum::Float,
            Intrinsic::AnyIntBetween => match run.get(args[0]).ints().min().zip(run.get(args[1]).ints().max()) {
                Some((lo, hi)) if lo <= hi => Datum::Int(IntSet::range(lo, hi)),
                _ => return self.halt(run),
            },
            Intrinsic::Current => Datum::Ref(run.thread_state().handle.or_else(|| self.first_thread())),
            Intrinsic::AnyString | Intrinsic::Reflect(_) => return self.yield_known_objects(run),
            Intrinsic::Unreachable => return self.halt(run),
            Intrinsic::Spawn => return self.spawn(run, args),
            Intrinsic::Join | Intrinsic::JoinNoWait => return self.join(run, args[0]),
            // A permit is taken and freed by the atomic accesses beside it. Other locks are left out.
            Intrinsic::Lock
            | Intrinsic::LockNoWait
            | Intrinsic::Unlock
            | Intrinsic::NotifyOn
            | Intrinsic::Assume
            | Intrinsic::Filled
            | Intrinsic::Pause
            | Intrinsic::SetPriority
            | Intrinsic::SetCeiling => return self.proceed(run, None),
            _ => return self.give_up(),
        };
        self.proceed(run, Some(value));
    }

    /// The `Thread` that runs the root. In the whole program, the first thing that it does is to allocate itself.
    fn first_thread(&mut self) -> Option<InstanceId> {
        let threads = &self.aliases.threads;
        let found = threads.all[threads.reaching[self.scope.root]].objects.only().and_then(|object| {
            let made = || Instance { object, birth: (0, 0), length: IntSet::empty() };
            if self.scope.is_foreign(object) { Some(self.singleton(object)) } else { self.instances.find(&made()) }
        });
        if found.is_none() {
            self.give_up();
        }
        found
    }

    fn spawn(&mut self, run: Move, args: &[Var]) {
        let [handle, current] = [args[0], args[1]].map(|arg| run.get(arg).instance());
        // The tasks of pools and timers are ordered in ways that are not followed here.
        let is_plain_thread = handle == current && run.global.thread_states.len() < MOST_THREADS;
        let Some(instance) = handle.filter(|&handle| is_plain_thread && self.is_distinct(handle)) else {
            return self.give_up();
        };
        let Some(run) = self.take_turn(run) else { return };
        let (graph, object) = (&self.aliases.graph, self.instances[instance].object);
        let roots = self.node(run.site()).calls_at(run.site().instr).iter().filter(|it| it.kind == CallKind::Spawn);
        for root in roots.filter(|root| graph.objects_of(root.callee, THIS).contains(object)) {
            let (mut run, stack) = (run.clone(), vec![Activation::new(root.callee, [Datum::Ref(handle)], None)]);
            let view = run.thread_state().view.clone();
            run.global.thread_states.push(Rc::new(ThreadState { stack, view, handle, ..ThreadState::default() }));
            self.proceed(run, None);
        }
    }

    fn join(&mut self, run: Move, handle: Var) {
        let handle = run.get(handle).instance();
        // A join waits on the thread's monitor, and so releases it.
        let monitor = handle.and_then(|handle| run.global.locks.get(&LockKey::Monitor(handle)));
        if monitor.is_some_and(|lock| lock.holders.contains(&run.thread)) {
            return self.give_up();
        }
        let Some(mut run) = self.take_turn(run) else { return };
        if let Some(joined) = run
            .global
            .thread_states
            .iter()
            .find(|thread_state| handle.is_some() && thread_state.handle == handle)
            .cloned()
        {
            if joined.has_halted || !joined.stack.is_empty() {
                return self.park(run);
            }
            run.thread_state_mut().view.import(&joined.view);
        }
        self.proceed(run, None);
    }

    /// `None` for an instance that stands for several objects, whose monitor excludes nobody.
    pub fn monitor_of(&self, instance: InstanceId) -> Option<LockKey> {
        self.is_distinct(instance).then_some(LockKey::Monitor(instance))
    }

    pub fn enter_monitor(&mut self, run: Move, object: Var) {
        let Some(instance) = self.dereference(&run, object) else { return };
        if let Some(run) = self.acquire(run, self.monitor_of(instance)) {
            self.proceed(run, None);
        }
    }

    /// `None` if the thread has to wait, and is parked.
    pub fn acquire(&mut self, run: Move, key: Option<LockKey>) -> Option<Move> {
        let Some(key) = key else { return Some(run) };
        let mut run = match run.global.locks.get(&key).and_then(|lock| lock.holders.first()) {
            None => self.take_turn(run)?,
            Some(&holder) if holder == run.thread => run,
            Some(_) => {
                self.park(run);
                return None;
            }
        };
        let lock = Rc::make_mut(run.global.locks.entry(key).or_default());
        lock.holders.push(run.thread);
        let view = std::mem::take(&mut lock.view);
        run.thread_state_mut().view.import(&view);
        Some(run)
    }

    pub fn release(&mut self, run: &mut Move, key: Option<LockKey>) {
        let Some(key) = key else { return };
        let view = run.thread_state().view.clone();
        self.note_overtaking(&view, None);
        let lock = Rc::make_mut(run.global.locks.entry(key).or_default());
        lock.holders.pop();
        lock.view = view;
    }

    /// Others may see this release or write before the thread's loose reads, and those reads may see what comes of it.
    /// No order of moves shows that. Only reads of the `written` location itself are safe.
    pub fn note_overtaking(&mut self, view: &View, written: Option<LocationId>) {
        for location in view.loose_reads.iter().filter(|&location| Some(location) != written) {
            self.refinements.weaken(location, Regime::Unordered);
        }
    }

    /// Returns the move once every class that its instruction needs is initialized, or being so by this thread.
    pub fn initialize_classes(&mut self, mut run: Move) -> Option<Move> {
        for initializer in self.initializers_at(run.site()) {
            let key = LockKey::Initializer(initializer);
            match run.global.locks.get(&key).cloned() {
                Some(lock) if lock.holders.is_empty() => run.thread_state_mut().view.import(&lock.view),
                Some(lock) if lock.holders.contains(&run.thread) => {}
                _ => {
                    let run = self.acquire(run, Some(key))?;
                    self.call(run, Activation::new(initializer, [], Some(key)));
                    return None;
                }
            }
        }
        Some(run)
    }
}
