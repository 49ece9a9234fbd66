//! The operations of `hb.Engine`, on which the models of the JDK are written.

use super::frame::{Frame, States};
use super::state::State;
use super::sync::{barriers, blocking, identity};
use super::{observe, transfer};
use crate::classfile::Type;
use crate::domains::{IntSet, Mode, Provenance, Value};
use crate::fixpoint::{Obstacle, SignalKind};
use crate::interpreter::permissions::projection;
use crate::interpreter::realtime::runs;
use crate::interpreter::sync::{latches, locking, threading};
use crate::ir::Var;
use crate::program::Intrinsic;

/// In the order of the constants in `Engine.java`.
const LOCK_MODES: [Mode; 3] = [Mode::Exclusive, Mode::Shared, Mode::Permit];

pub fn intrinsic(frame: &mut Frame, mut state: State, intrinsic: Intrinsic, args: &[Var], out: &mut States) {
    let value = match intrinsic {
        Intrinsic::AnyBoolean => Value::any(Type::Boolean),
        Intrinsic::IsLocked => return runs::test_lock(frame, state, args[0], out),
        Intrinsic::HoldsLock => holds(frame, &state, args[0], Mode::Exclusive),
        Intrinsic::HoldsMonitor => holds(frame, &state, args[0], Mode::Monitor),
        Intrinsic::MayHoldLock => Value::Int(IntSet::range(0, may_hold_lock(frame, &state).into())),
        Intrinsic::MayBeRunning => Value::Int(IntSet::range(0, may_be_running(frame, &state, args[0]).into())),
        Intrinsic::AnyInt => Value::any(Type::Int),
        Intrinsic::AnyLong => Value::any(Type::Long),
        Intrinsic::AnyFloat | Intrinsic::AnyDouble => Value::any(Type::Double),
        Intrinsic::AnyIntBetween => {
            let bounds = frame.value(&state, args[0]).ints().min().zip(frame.value(&state, args[1]).ints().max());
            bounds.filter(|(lo, hi)| lo <= hi).map_or(Value::Absent, |(lo, hi)| Value::Int(IntSet::range(lo, hi)))
        }
        Intrinsic::AnyString => transfer::made(frame),
        Intrinsic::Ever if frame.aliases.graph.objects_of(frame.node_id, args[0]).is_empty() => Value::null(),
        Intrinsic::Ever | Intrinsic::Reflect(_) => Value::object(None).with_provenance(|it| *it = Provenance::FINISHED),
        Intrinsic::Current => {
            let threads = frame.aliases.threads.all[frame.entry.sync_context.thread].objects.clone();
            Value::object(Some(frame.engine.order.sets.intern(threads)))
        }
        Intrinsic::Unreachable => return,
        Intrinsic::Spawn => return threading::spawn(frame, state, args[0], out),
        Intrinsic::Join | Intrinsic::Await | Intrinsic::JoinNoWait | Intrinsic::AwaitNoWait => {
            if matches!(intrinsic, Intrinsic::Join | Intrinsic::Await) {
                blocking::wait_for(frame, &state, Obstacle::End, args[0]);
            }
            return threading::join(
                frame,
                state,
                args[0],
                matches!(intrinsic, Intrinsic::Await | Intrinsic::AwaitNoWait),
                out,
            );
        }
        Intrinsic::JoinGroup | Intrinsic::JoinScope => {
            return threading::join_group(frame, state, args[0], intrinsic == Intrinsic::JoinScope, out);
        }
        Intrinsic::JoinResults => return threading::join_results(frame, state, args[0], out),
        Intrinsic::AwaitCount | Intrinsic::AwaitCountNoWait => {
            if intrinsic == Intrinsic::AwaitCount {
                blocking::wait_for_count(frame, &state, args[0], args[1]);
            }
            return latches::await_count(frame, state, args[0], args[1], out);
        }
        Intrinsic::Lock | Intrinsic::LockNoWait | Intrinsic::Unlock => {
            let modes = frame.value(&state, args[1]).ints();
            for (_, mode) in (0..).zip(LOCK_MODES).filter(|&(number, _)| modes.contains(number)) {
                let (mut state, lock) = (state.clone(), locking::lock_in(frame, &state, args[0], mode));
                match intrinsic {
                    Intrinsic::Unlock => locking::release(frame, &mut state, lock),
                    _ => locking::acquire(frame, &mut state, lock, intrinsic == Intrinsic::Lock),
                }
                out.push(state);
            }
            return;
        }
        _ => {
            perform(frame, &mut state, intrinsic, args);
            Value::Absent
        }
    };
    frame.proceed(state, value, out);
}

fn holds(frame: &mut Frame, state: &State, key: Var, mode: Mode) -> Value {
    let is_sure = locking::surely_holds(frame, state.sync, &locking::lock_in(frame, state, key, mode));
    Value::Int(IntSet::range(is_sure.into(), 1))
}

/// A lock that the analysis has lost track of protects nothing, so re-entering it shows nothing new.
fn may_hold_lock(frame: &mut Frame, state: &State) -> bool {
    projection::current_permissions(frame, state.sync).iter().any(|permission| permission.mode.is_lock())
}

/// Whether a unique handle may have been spawned before, by this thread with no join since or by another.
fn may_be_running(frame: &mut Frame, state: &State, handle: Var) -> bool {
    let (handles, history) = (frame.objects(state, handle), frame.history(state));
    let (aliases, order, me) = (frame.aliases, &frame.engine.order, frame.thread());
    let threads = order.sets[handles].iter().filter_map(|it| aliases.threads.of_handle(it));
    threads.filter(|&thread| aliases.is_unique(thread)).any(|thread| {
        let spawns = &aliases.threads.all[thread].spawns;
        let is_only_mine = aliases.is_unique(me) && spawns.iter().all(|it| aliases.threads.reaching[it.node] == me);
        aliases.counts.total(&aliases.graph, spawns) > 1
            && (!is_only_mine || order.histories[history].running.added.contains(thread))
    })
}

/// The intrinsics that have no result and one way to go on.
fn perform(frame: &mut Frame, state: &mut State, intrinsic: Intrinsic, args: &[Var]) {
    match intrinsic {
        Intrinsic::WaitMonitor => {
            locking::wait(frame, state, &locking::lock_in(frame, state, args[0], Mode::Monitor), args[1])
        }
        Intrinsic::WaitLock => {
            locking::wait(frame, state, &locking::lock_in(frame, state, args[0], Mode::Exclusive), args[1])
        }
        Intrinsic::YieldLock => {
            locking::release_for_a_while(frame, state, &locking::lock_in(frame, state, args[0], Mode::Exclusive))
        }
        Intrinsic::NotifyOn => blocking::signal(frame, state, SignalKind::NotifyAll, args[0]),
        Intrinsic::Blocking(hint) => blocking::hint(frame, state, hint, args),
        Intrinsic::RunAs => identity::assume_current(frame, state, args[0]),
        Intrinsic::CountDown => latches::count_down(frame, state, args[0]),
        Intrinsic::Arrive => barriers::arrive(frame, state, args[0], args[1]),
        Intrinsic::Advance => barriers::advance(frame, state, args[0], args[1]),
        Intrinsic::SetPriority => runs::set_priority(frame, state, args[0], args[1]),
        Intrinsic::SetCeiling => runs::set_ceiling(frame, state, args[0], args[1]),
        Intrinsic::Assume => observe::assumption(frame, args[0]),
        _ => {}
    }
}
