//! Narrows the result for a small program that synchronizes through volatile or atomic accesses.
//!
//! Why a lock-free protocol works depends on where the other threads stand, which no partition of one thread can say.
//! Here the threads are interpreted jointly, partitioned by their positions, the order of the stores to each location
//! and their views of it. If that ends within its budget, what no partition shows is taken out of the observations:
//! values, races and alarms. Nothing is ever added, and past the budget nothing changes.

mod access;
mod compute;
mod control;
mod fences;
mod lessons;
mod prior;
mod search;
mod stores;
mod threads;
mod world;

use self::prior::Prior;
use self::search::{Evidence, Search};
use crate::fixpoint::{Fixpoint, Observations, Solved, Touch};
use crate::happens_before::Order;
use crate::interpreter::{Reference, Value};
use crate::points_to::{Sensitivity, Site};
use crate::program::{AccessMode, Class};
use crate::results::{Domain, MemoryModel, Scheduler, Settings};

pub fn narrow_jointly(solved: &mut Solved, settings: Settings) {
    let aliases = solved.order.aliases;
    let is_applicable = settings.memory_model == MemoryModel::Hb
        && settings.domain != Domain::Top
        && settings.scheduler == Scheduler::Any;
    let is_worthwhile = aliases.graph.sensitivity == Sensitivity::CallChains
        && (2..=threads::MOST_THREADS).contains(&aliases.threads.all.len())
        && solved.observed.touches.iter().any(|touch| is_lock_free(&solved.order, touch));
    if is_applicable
        && is_worthwhile
        && let Some(evidence) = Search::new(solved.order.program, aliases, &Prior::new(solved)).complete()
    {
        keep_only(solved, evidence);
    }
}

impl Observations {
    /// False for an access that the joint interpretation has shown to be free of races.
    pub fn may_race(&self, touch: &Touch, fixpoint: &Fixpoint) -> bool {
        let site = || Site { node: fixpoint.contexts.all[touch.at.context].node, instr: touch.at.instr };
        self.racing.as_ref().is_none_or(|racing| racing.contains(&site()))
    }
}

/// Whether the program itself, and not a model on its own account, makes this access stronger than plain.
fn is_lock_free(order: &Order, touch: &Touch) -> bool {
    let holder = touch.access.slot.field().map(|field| &order.program[order.program[field].class]);
    touch.access.mode != AccessMode::Plain && holder.is_none_or(is_user_or_atomic)
}

fn is_user_or_atomic(class: &Class) -> bool {
    class.origin.is_user() || class.name.starts_with("java/util/concurrent/atomic/Atomic")
}

fn keep_only(solved: &mut Solved, evidence: Evidence) {
    let (observed, sets) = (&mut solved.observed, &mut solved.order.sets);
    observed.reads.retain(|point, read| {
        let Some(seen) = evidence.reads.get(point) else { return false };
        match &mut read.value {
            Value::Int(ints) => *ints = ints.meet(&seen.ints),
            Value::Ref(Reference { may_be_null, objects, .. }) => {
                *may_be_null &= seen.may_be_null;
                *objects = objects.map(|objects| sets.intern(sets[objects].intersection(&seen.objects)));
            }
            Value::Absent | Value::Float(_) => {}
        }
        true
    });
    for (_, alarm) in observed.hazards.iter_mut().filter(|(hazard, _)| !evidence.failures.contains(hazard)) {
        *alarm = None;
    }
    observed.racing = Some(evidence.racing);
}
