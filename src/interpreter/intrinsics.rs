//! The operations of `hb.Engine`, on which the models of the JDK are written.

use super::frame::{Frame, States};
use super::state::State;
use super::value::Value;
use crate::classfile::Type;
use crate::domains::IntSet;
use crate::fixpoint::Obstacle;
use crate::happens_before::{Mode, Provenance};
use crate::ir::Var;
use crate::program::Intrinsic;

/// In the order of the constants in `Engine.java`.
const LOCK_MODES: [Mode; 3] = [Mode::Exclusive, Mode::Shared, Mode::Permit];

impl Frame<'_, '_> {
    pub fn intrinsic(&mut self, mut state: State, intrinsic: Intrinsic, args: &[Var], out: &mut States) {
        let value = match intrinsic {
            Intrinsic::AnyBoolean => Value::any(Type::Boolean),
            Intrinsic::IsLocked => return self.test_lock(state, args[0], out),
            Intrinsic::HoldsLock => self.permissions(&state, args[0], Mode::Exclusive),
            Intrinsic::HoldsMonitor => self.permissions(&state, args[0], Mode::Monitor),
            Intrinsic::MayHoldLock => Value::Int(IntSet::range(0, self.may_hold_lock(&state).into())),
            Intrinsic::MayBeRunning => Value::Int(IntSet::range(0, self.may_be_running(&state, args[0]).into())),
            Intrinsic::AnyInt => Value::any(Type::Int),
            Intrinsic::AnyLong => Value::any(Type::Long),
            Intrinsic::AnyFloat | Intrinsic::AnyDouble => Value::any(Type::Double),
            Intrinsic::AnyIntBetween => {
                let bounds = self.value(&state, args[0]).ints().min().zip(self.value(&state, args[1]).ints().max());
                bounds.filter(|(lo, hi)| lo <= hi).map_or(Value::Absent, |(lo, hi)| Value::Int(IntSet::range(lo, hi)))
            }
            Intrinsic::AnyString => self.made(),
            Intrinsic::Reflect(_) => Value::object(None).with_provenance(|it| *it = Provenance::FINISHED),
            Intrinsic::Current => {
                let threads = self.aliases.threads.all[self.entry.sync_context.thread].objects.clone();
                Value::object(Some(self.engine.order.sets.intern(threads)))
            }
            Intrinsic::Unreachable => return,
            Intrinsic::Spawn => return self.spawn(state, args[0], out),
            Intrinsic::Join | Intrinsic::Await | Intrinsic::JoinNoWait | Intrinsic::AwaitNoWait => {
                if matches!(intrinsic, Intrinsic::Join | Intrinsic::Await) {
                    self.observe_obstacle(&state, Obstacle::End, &self.lock_in(&state, args[0], Mode::Own));
                }
                return self.join(state, args[0], matches!(intrinsic, Intrinsic::Await | Intrinsic::AwaitNoWait), out);
            }
            Intrinsic::JoinGroup | Intrinsic::JoinScope => {
                return self.join_group(state, args[0], intrinsic == Intrinsic::JoinScope, out);
            }
            Intrinsic::AwaitCount | Intrinsic::AwaitCountNoWait => {
                if intrinsic == Intrinsic::AwaitCount {
                    self.observe_obstacle(&state, Obstacle::Count, &self.lock_in(&state, args[0], Mode::Own));
                }
                return self.await_count(state, args[0], args[1], out);
            }
            Intrinsic::Lock | Intrinsic::LockNoWait | Intrinsic::Unlock => {
                let modes = self.value(&state, args[1]).ints();
                for (_, mode) in (0..).zip(LOCK_MODES).filter(|&(number, _)| modes.contains(number)) {
                    let (mut state, lock) = (state.clone(), self.lock_in(&state, args[0], mode));
                    match intrinsic {
                        Intrinsic::Unlock => self.release(&mut state, lock),
                        _ => self.acquire(&mut state, lock, intrinsic == Intrinsic::Lock),
                    }
                    out.push(state);
                }
                return;
            }
            _ => {
                self.perform(&mut state, intrinsic, args);
                Value::Absent
            }
        };
        self.proceed(state, value, out);
    }

    fn permissions(&mut self, state: &State, key: Var, mode: Mode) -> Value {
        let is_sure = self.surely_holds(state.sync, &self.lock_in(state, key, mode));
        Value::Int(IntSet::range(is_sure.into(), 1))
    }

    /// A lock that the analysis has lost track of protects nothing, so re-entering it shows nothing new.
    fn may_hold_lock(&mut self, state: &State) -> bool {
        self.current_permissions(state.sync).iter().any(|permission| permission.mode.is_lock())
    }

    /// Whether a unique handle may have been spawned before, by this thread with no join since or by another.
    fn may_be_running(&mut self, state: &State, handle: Var) -> bool {
        let (handles, history) = (self.objects(state, handle), self.history(state));
        let (aliases, order, me) = (self.aliases, &self.engine.order, self.thread());
        let threads = order.sets[handles].iter().filter_map(|it| aliases.threads.of_handle(it));
        threads.filter(|&thread| aliases.is_unique(thread)).any(|thread| {
            let spawns = &aliases.threads.all[thread].spawns;
            let is_only_mine = aliases.is_unique(me) && spawns.iter().all(|it| aliases.threads.reaching[it.node] == me);
            aliases.counts.total(&aliases.graph, spawns) > 1
                && (!is_only_mine || order.histories[history].running.added.contains(thread))
        })
    }

    /// The intrinsics that have no result and one way to go on.
    fn perform(&mut self, state: &mut State, intrinsic: Intrinsic, args: &[Var]) {
        match intrinsic {
            Intrinsic::WaitMonitor => self.wait(state, &self.lock_in(state, args[0], Mode::Monitor), args[1]),
            Intrinsic::WaitLock => self.wait(state, &self.lock_in(state, args[0], Mode::Exclusive), args[1]),
            Intrinsic::NotifyOn => self.observe_notification(state, args[0]),
            Intrinsic::CountDown => self.count_down(state, args[0]),
            Intrinsic::SetPriority => self.set_priority(state, args[0], args[1]),
            Intrinsic::SetCeiling => self.set_ceiling(state, args[0], args[1]),
            Intrinsic::Assume => self.observe_assumption(args[0]),
            _ => {}
        }
    }
}
