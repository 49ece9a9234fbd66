//! Explicit-state model checking over abstract values, for code that synchronizes through volatile or atomic accesses
//! (Clarke, Grumberg and Long 1994).
//!
//! ```java
//! wantsIn0 = true; turn = 1; while (wantsIn1 && turn == 1) { } count++;    // Peterson's lock
//! ```
//!
//! Why a lock-free protocol works depends on where the other threads stand, which no partition of one thread can say.
//! Here the threads are interpreted jointly, partitioned by their positions, the order of the stores to each location
//! and their views of it. If that ends within its budget, what no partition shows is taken out of the observations:
//! values, races and alarms. Nothing is ever added, and past the budget nothing changes.

mod access;
mod compute;
mod control;
mod fences;
mod global;
mod prior;
mod refinements;
mod scope;
mod search;
mod stores;
mod threads;
mod views;

use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use self::prior::Prior;
use self::scope::Scope;
use self::search::{Evidence, Search};
use crate::dense::{IdSet, Table};
use crate::domains::{Reference, Value};
use crate::fixpoint::{AccessEvent, Solved};
use crate::happens_before::Order;
use crate::points_to::{CallKind, NodeId, Site};
use crate::program::{AccessMode, Class};
use crate::results::{Domain, MemoryModel, Scheduler, Settings};
use crate::threads::ThreadId;

/// So much of a search takes as long as a step of the interpreter.
const WORK_PER_STEP: u64 = 8;

/// What the clones below a node do, in their own thread or in those that they start.
#[derive(Clone, Default)]
struct Subtree {
    started: IdSet<ThreadId>,
    is_lock_free: bool,
}

pub fn narrow_jointly(solved: &mut Solved, settings: Settings) {
    let is_applicable = settings.memory_model == MemoryModel::Hb
        && settings.domain != Domain::Top
        && settings.scheduler == Scheduler::Any;
    if is_applicable {
        let work = AtomicU64::new(0);
        for (scope, evidence) in search_from(solved, &subtrees(solved), NodeId::default(), &work) {
            keep_only(solved, &scope, evidence);
        }
        solved.fixpoint.steps += work.into_inner() / WORK_PER_STEP;
    }
}

fn subtrees(solved: &Solved) -> Table<NodeId, Subtree> {
    let (aliases, nodes) = (solved.order.aliases, &solved.order.aliases.graph.nodes);
    let mut subtrees = Table::filled(nodes.len(), Subtree::default());
    for (id, thread) in aliases.threads.each() {
        thread.spawns.iter().for_each(|spawn| _ = subtrees[spawn.node].started.insert(id));
    }
    for event in solved.observed.accesses.iter().filter(|event| is_lock_free(&solved.order, event)) {
        subtrees[solved.fixpoint.site(event.at).node].is_lock_free = true;
    }
    // A clone is younger than its caller. One that has none is an initializer, and counts for the entry.
    for node in nodes.ids().rev().filter(|&node| nodes[node].context.is_clone) {
        let below = subtrees[node].clone();
        let above = &mut subtrees[nodes[node].context.caller.map_or(NodeId::default(), |call| call.node)];
        above.started.add_all(&below.started);
        above.is_lock_free |= below.is_lock_free;
    }
    subtrees
}

/// Searches the node's scope, or failing that those of its calls. Each search has a budget of its own.
fn search_from(
    solved: &Solved,
    subtrees: &Table<NodeId, Subtree>,
    node: NodeId,
    work: &AtomicU64,
) -> Vec<(Scope, Evidence)> {
    let (aliases, Subtree { started, is_lock_free }) = (solved.order.aliases, &subtrees[node]);
    let data = &aliases.graph.nodes[node];
    if !is_lock_free || started.is_empty() || aliases.counts.runs(node) != 1 {
        return Vec::new();
    }
    // The search of the entry is that of `main`.
    let is_entered =
        data.context.caller.is_some_and(|call| call.node != NodeId::default()) || node == NodeId::default();
    if is_entered && started.len() < threads::MOST_THREADS {
        let scope = data.context.caller.map_or_else(Scope::default, |call| Scope::of_call(solved, call, node));
        let prior = Prior::new(solved, &scope);
        let mut search = Search::new(solved.order.program, aliases, &scope, &prior);
        let evidence = search.complete();
        work.fetch_add(search.work(), Ordering::Relaxed);
        if let Some(evidence) = evidence {
            return vec![(scope, evidence)];
        }
    }
    let is_sole_callee = |instr| data.invocations_at(instr).len() == 1;
    let calls = data.calls.iter().filter(|call| call.kind == CallKind::Invoke && is_sole_callee(call.instr));
    let callees: Vec<NodeId> = calls
        .filter(|call| aliases.graph.nodes[call.callee].context.caller == Some(Site { node, instr: call.instr }))
        .map(|call| call.callee)
        .collect();
    callees.into_par_iter().flat_map(|callee| search_from(solved, subtrees, callee, work)).collect()
}

/// Whether the program itself, and not a model on its own account, makes this access stronger than plain.
fn is_lock_free(order: &Order, event: &AccessEvent) -> bool {
    let holder = event.access.slot.field().map(|field| &order.program[order.program[field].class]);
    event.access.mode != AccessMode::Plain && holder.is_none_or(is_user_or_atomic)
}

fn is_user_or_atomic(class: &Class) -> bool {
    class.origin.is_user() || class.name.starts_with("java/util/concurrent/atomic/Atomic")
}

fn keep_only(solved: &mut Solved, scope: &Scope, evidence: Evidence) {
    let (mut race_free, mut racing) = (FxHashSet::default(), evidence.racing);
    for event in &solved.observed.accesses {
        let site = solved.fixpoint.site(event.at);
        if scope.contains(site.node) {
            if scope.has_rivals_of(solved, event) {
                race_free.insert(site)
            } else {
                racing.insert(site)
            };
        }
    }
    let (observed, sets, graph) = (&mut solved.observed, &mut solved.order.sets, &solved.order.aliases.graph);
    observed.race_free.extend(race_free.difference(&racing));
    let racing: FxHashSet<_> = racing.into_iter().map(|site| graph.code_point(site)).collect();
    observed.reads.retain(|point, read| {
        let Some(seen) = evidence.reads.get(point).filter(|_| scope.covers(point.method)) else {
            return !scope.covers(point.method);
        };
        match &mut read.value {
            Value::Int(ints) => *ints = ints.meet(&seen.ints),
            Value::Ref(Reference { may_be_null, objects, .. }) => {
                *may_be_null &= seen.may_be_null;
                *objects = objects.map(|objects| sets.intern(sets[objects].intersection(&seen.objects)));
            }
            Value::Absent | Value::Float(_) => {}
        }
        read.joint_race = Some(racing.contains(point));
        true
    });
    for (key @ (_, point), alarm) in &mut observed.hazards {
        alarm.take_if(|_| scope.covers(point.method) && !evidence.failures.contains(key));
    }
}
