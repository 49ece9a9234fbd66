//! Monitors, class initialization, starts, joins and the other intrinsics.
//!
//! Leaving out a piece of synchronization only adds runs, and the races that it would prevent are then found.

use std::rc::Rc;

use super::compute;
use super::compute::any;
use super::control;
use super::global::{Activation, Datum, Instance, InstanceId, LockKey, Move, ThreadState};
use super::refinements::Regime;
use super::search::Search;
use super::views::{LocationId, View};
use crate::classfile::Type;
use crate::domains::IntSet;
use crate::ir::Var;
use crate::points_to::{CallKind, THIS};
use crate::program::Intrinsic;

pub const MOST_THREADS: usize = 6;

pub fn intrinsic(search: &mut Search, run: Move, intrinsic: Intrinsic, args: &[Var]) {
    let value = match intrinsic {
        Intrinsic::AnyBoolean | Intrinsic::IsLocked => any(Type::Boolean),
        Intrinsic::AnyInt => any(Type::Int),
        Intrinsic::AnyLong => any(Type::Long),
        Intrinsic::AnyFloat | Intrinsic::AnyDouble => Datum::Float,
        Intrinsic::AnyIntBetween => match run.get(args[0]).ints().min().zip(run.get(args[1]).ints().max()) {
            Some((lo, hi)) if lo <= hi => Datum::Int(IntSet::range(lo, hi)),
            _ => return search.halt(run),
        },
        Intrinsic::Current => Datum::Ref(run.thread_state().handle.or_else(|| first_thread(search))),
        Intrinsic::AnyString | Intrinsic::Reflect(_) => return compute::yield_known_objects(search, run),
        Intrinsic::Unreachable => return search.halt(run),
        Intrinsic::Spawn => return spawn(search, run, args),
        Intrinsic::Join | Intrinsic::JoinNoWait => return join(search, run, args[0]),
        // A permit is taken and freed by the atomic accesses beside it. Other locks are left out.
        Intrinsic::Lock
        | Intrinsic::LockNoWait
        | Intrinsic::Unlock
        | Intrinsic::NotifyOn
        | Intrinsic::Blocking(_)
        | Intrinsic::Assume
        | Intrinsic::Filled
        | Intrinsic::Pause
        | Intrinsic::SetPriority
        | Intrinsic::SetCeiling => return search.proceed(run, None),
        _ => return search.give_up(),
    };
    search.proceed(run, Some(value));
}

/// The `Thread` that runs the root. In the whole program, the first thing that it does is to allocate itself.
fn first_thread(search: &mut Search) -> Option<InstanceId> {
    let threads = &search.aliases.threads;
    let found = threads.all[threads.reaching[search.scope.root]].objects.only().and_then(|object| {
        let made = || Instance { object, birth: (0, 0), length: IntSet::empty() };
        if search.scope.is_foreign(object) { Some(search.singleton(object)) } else { search.instances.find(&made()) }
    });
    if found.is_none() {
        search.give_up();
    }
    found
}

fn spawn(search: &mut Search, run: Move, args: &[Var]) {
    let [handle, current] = [args[0], args[1]].map(|arg| run.get(arg).instance());
    // The tasks of pools and timers are ordered in ways that are not followed here.
    let is_plain_thread = handle == current && run.global.thread_states.len() < MOST_THREADS;
    let Some(instance) = handle.filter(|&handle| is_plain_thread && search.is_distinct(handle)) else {
        return search.give_up();
    };
    let Some(run) = search.take_turn(run) else { return };
    let (graph, object) = (&search.aliases.graph, search.instances[instance].object);
    let roots = search.node(run.site()).calls_at(run.site().instr).iter().filter(|it| it.kind == CallKind::Spawn);
    for root in roots.filter(|root| graph.objects_of(root.callee, THIS).contains(object)) {
        let (mut run, stack) = (run.clone(), vec![Activation::new(root.callee, [Datum::Ref(handle)], None)]);
        let view = run.thread_state().view.clone();
        run.global.thread_states.push(Rc::new(ThreadState { stack, view, handle, ..ThreadState::default() }));
        search.proceed(run, None);
    }
}

fn join(search: &mut Search, run: Move, handle: Var) {
    let handle = run.get(handle).instance();
    // A join waits on the thread's monitor, and so releases it.
    let monitor = handle.and_then(|handle| run.global.locks.get(&LockKey::Monitor(handle)));
    if monitor.is_some_and(|lock| lock.holders.contains(&run.thread)) {
        return search.give_up();
    }
    let Some(mut run) = search.take_turn(run) else { return };
    if let Some(joined) =
        run.global.thread_states.iter().find(|thread_state| handle.is_some() && thread_state.handle == handle).cloned()
    {
        if joined.has_halted || !joined.stack.is_empty() {
            return search.park(run);
        }
        run.thread_state_mut().view.import(&joined.view);
    }
    search.proceed(run, None);
}

/// `None` for an instance that stands for several objects, whose monitor excludes nobody.
pub fn monitor_of(search: &Search, instance: InstanceId) -> Option<LockKey> {
    search.is_distinct(instance).then_some(LockKey::Monitor(instance))
}

pub fn enter_monitor(search: &mut Search, run: Move, object: Var) {
    let Some(instance) = compute::dereference(search, &run, object) else { return };
    if let Some(run) = acquire(search, run, monitor_of(search, instance)) {
        search.proceed(run, None);
    }
}

/// `None` if the thread has to wait, and is parked.
pub fn acquire(search: &mut Search, run: Move, key: Option<LockKey>) -> Option<Move> {
    let Some(key) = key else { return Some(run) };
    let mut run = match run.global.locks.get(&key).and_then(|lock| lock.holders.first()) {
        None => search.take_turn(run)?,
        Some(&holder) if holder == run.thread => run,
        Some(_) => {
            search.park(run);
            return None;
        }
    };
    let lock = Rc::make_mut(run.global.locks.entry(key).or_default());
    lock.holders.push(run.thread);
    let view = std::mem::take(&mut lock.view);
    run.thread_state_mut().view.import(&view);
    Some(run)
}

pub fn release(search: &mut Search, run: &mut Move, key: Option<LockKey>) {
    let Some(key) = key else { return };
    let view = run.thread_state().view.clone();
    note_overtaking(search, &view, None);
    let lock = Rc::make_mut(run.global.locks.entry(key).or_default());
    lock.holders.pop();
    lock.view = view;
}

/// Others may see this release or write before the thread's loose reads, and those reads may see what comes of it.
/// No order of moves shows that. Only reads of the `written` location itself are safe.
pub fn note_overtaking(search: &mut Search, view: &View, written: Option<LocationId>) {
    for location in view.loose_reads.iter().filter(|&location| Some(location) != written) {
        search.refinements.weaken(location, Regime::Unordered);
    }
}

/// Returns the move once every class that its instruction needs is initialized, or being so by this thread.
pub fn initialize_classes(search: &mut Search, mut run: Move) -> Option<Move> {
    for initializer in search.initializers_at(run.site()) {
        let key = LockKey::Initializer(initializer);
        match run.global.locks.get(&key).cloned() {
            Some(lock) if lock.holders.is_empty() => run.thread_state_mut().view.import(&lock.view),
            Some(lock) if lock.holders.contains(&run.thread) => {}
            _ => {
                let run = acquire(search, run, Some(key))?;
                control::call(search, run, Activation::new(initializer, [], Some(key)));
                return None;
            }
        }
    }
    Some(run)
}
