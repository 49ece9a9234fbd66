//! What the holder of a permit may do that the holder of a lock may not: keep it for good, or pass it to a new thread.
//!
//! ```java
//! if (busy.compareAndSet(false, true)) new Thread(() -> { sweep(); busy.set(false); }).start();
//! ```

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{locking, threading};
use crate::dense::IdSet;
use crate::domains::{EventKind, Mode, Permission, Via};
use crate::fixpoint::Lock;
use crate::interpreter::frame::Frame;
use crate::interpreter::permissions::projection;
use crate::interpreter::state::State;
use crate::ir::Op;
use crate::points_to::{Node, NodeId, ObjectId, SetId};
use crate::program::{Intrinsic, Link, Program};
use crate::summaries::Aliases;
use crate::threads::ThreadId;

/// The threads that may release each permit and never take it, so that their starter must pass it on.
#[derive(Default)]
pub struct Heirs(FxHashMap<ObjectId, IdSet<ThreadId>>);

impl Heirs {
    fn of(&mut self, program: &Program, aliases: &Aliases, permit: ObjectId) -> &IdSet<ThreadId> {
        self.0.entry(permit).or_insert_with(|| {
            let takers = users(program, aliases, permit, &[Intrinsic::Lock, Intrinsic::LockNoWait]);
            users(program, aliases, permit, &[Intrinsic::Unlock]).difference(&takers)
        })
    }
}

/// The threads that may call one of these on the permit.
fn users(program: &Program, aliases: &Aliases, permit: ObjectId, operations: &[Intrinsic]) -> IdSet<ThreadId> {
    let (graph, threads) = (&aliases.graph, &aliases.threads);
    let uses = |&(node, data): &(NodeId, &Node)| {
        data.instrs().any(|(_, instr, link)| match (&instr.op, link) {
            (Op::Invoke { args, .. }, Link::Method(callee)) => {
                program[callee].intrinsic.is_some_and(|it| operations.contains(&it))
                    && graph.objects_of(node, args[0]).contains(permit)
            }
            _ => false,
        })
    };
    graph.nodes.iter().filter(uses).flat_map(|(node, _)| threads.all[threads.reaching[node]].members.iter()).collect()
}

/// Those that are one object on every run.
fn held(frame: &mut Frame, state: &State) -> SmallVec<[(SetId, ObjectId); 1]> {
    let permissions = projection::current_permissions(frame, state.sync);
    let permits = permissions.iter().filter(|it| it.mode == Mode::Permit && it.via == Via::Objects);
    let mut held: SmallVec<[_; 1]> =
        permits.filter_map(|it| Some((it.objects, frame.engine.order.sole(it.objects)?))).collect();
    held.sort_unstable();
    held.dedup();
    held
}

/// Before a release through these objects: whoever acquires it learns that the holder of each permit has come here.
pub fn announce(frame: &mut Frame, state: &mut State, through: SetId) {
    if !frame.engine.budget.is_refined {
        return;
    }
    for (_, permit) in held(frame, state).into_iter().filter(|&(permit, _)| permit != through) {
        let (event, mut history) = threading::performing(frame, state, EventKind::Won(frame.site(), permit));
        history.seen.insert(event);
        frame.extend_history(state, history);
    }
}

/// The permits that a thread which is started here gets from its starter.
pub fn passed_to(frame: &mut Frame, state: &State, heir: ThreadId) -> Vec<Permission> {
    let mut passed = held(frame, state);
    passed.retain(|&mut (_, permit)| frame.interpreter.heirs.of(frame.program, frame.aliases, permit).contains(heir));
    passed.into_iter().map(|(objects, _)| Permission { mode: Mode::Permit, via: Via::Objects, objects }).collect()
}

/// The starter no longer has what it has passed on.
pub fn give_up(frame: &mut Frame, state: &mut State, mut passed: Vec<Permission>) {
    passed.sort_unstable();
    passed.dedup();
    for Permission { mode, objects, .. } in passed {
        locking::release(frame, state, Lock { mode, objects, path: None, at: frame.instr, is_certain: true });
    }
}
