//! Procedure summaries: how calls may end, and who must hear when that changes (Sharir and Pnueli 1981).
//!
//! ```java
//! boolean enter() { return lock.tryLock(); }    // two outcomes: true with the lock, and false without
//! ```

use smallvec::SmallVec;

use super::contexts::ContextId;
use super::engine::Engine;
use super::{SyncId, dispatches, partitions};
use crate::dense::IdSet;
use crate::domains::{Change, History, ReachingChange, Value, Widening, join_reaching};
use crate::ir::Kind;
use crate::program::FieldMask;

/// One way in which a call may end.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub is_throw: bool,
    pub sync: SyncId,
    pub reaching_writes: ReachingChange,
    /// The fields of `this` that the call has surely written.
    pub written: FieldMask,
    /// The result or the exception.
    pub value: Value,
}

/// Returns come before throws.
pub type Outcomes = SmallVec<[Outcome; 2]>;

#[derive(Default)]
pub struct Summary {
    pub outcomes: Outcomes,
    /// The contexts that have used the outcomes since they last changed, perhaps more than once.
    users: SmallVec<[ContextId; 4]>,
    /// How often the results have changed.
    changes: u32,
}

impl Summary {
    pub fn used_by(&mut self, user: ContextId) -> &Outcomes {
        if self.users.len() == self.users.capacity() && self.users.len() >= 16 {
            self.users.sort_unstable();
            self.users.dedup();
            self.users.reserve(self.users.len());
        }
        if self.users.last() != Some(&user) {
            self.users.push(user);
        }
        &self.outcomes
    }
}

/// Adds what one run has found to the context's summary.
pub fn summarize(engine: &mut Engine, id: ContextId, found: &Outcomes, thresholds: &[i64], kind: Kind) {
    let mut summary = std::mem::take(&mut engine.contexts.all[id].summary);
    let widening = (summary.changes > engine.budget.exact_rounds).then_some(Widening { thresholds, kind });
    let changed = extend_summary(engine, &mut summary, found, widening);
    if changed {
        round_effects(engine, id, &mut summary.outcomes);
    }
    engine.contexts.all[id].summary = summary;
    if changed {
        dispatches::update_dispatches(engine, id);
    }
}

/// The members of a large cycle of calls end up with the same vague effect. Passing on each part of it by itself would
/// have the whole cycle interpreted again each time.
fn round_effects(engine: &mut Engine, id: ContextId, outcomes: &mut Outcomes) {
    let context = &engine.contexts.all[id];
    let Some(key) = engine.aliases.large_cycles[context.node].filter(|_| !engine.budget.is_refined) else { return };
    for outcome in outcomes.iter_mut().filter(|it| it.sync != SyncId::default()) {
        let sync = &engine.syncs.all[outcome.sync];
        let history = &engine.order.histories[sync.history];
        if sync.holds_the_same(&Default::default()) && history.seen.is_empty() && history.running.removed.is_empty() {
            let common = engine.vague_effects.entry(key).or_insert_with(|| {
                let started = engine.aliases.threads.started_below(&engine.aliases.graph, key);
                let running = Change { removed: IdSet::default(), added: started.clone() };
                let history = engine.order.histories.intern(History { running, started, ..History::default() });
                engine.syncs.changed(SyncId::default(), |sync| sync.history = history)
            });
            *common = engine.syncs.or(*common, outcome.sync, &mut engine.order);
            outcome.sync = *common;
        }
    }
}

/// Returns whether that says anything new, in which case its users look again.
pub fn extend_summary(engine: &mut Engine, summary: &mut Summary, new: &Outcomes, widening: Option<Widening>) -> bool {
    let results =
        |it: &Outcomes| it.iter().filter(|it| !it.is_throw).map(|it| it.value.clone()).collect::<SmallVec<[_; 2]>>();
    let before = results(&summary.outcomes);
    let mut changed = false;
    while new.iter().fold(false, |grew, it| add_outcome(engine, &mut summary.outcomes, it, widening) | grew) {
        changed = true;
        // A merged partition may now take an outcome that has gone to another, and the last pass must change nothing.
        if !engine.has_merged_partitions {
            break;
        }
    }
    if changed {
        summary.changes += u32::from(before != results(&summary.outcomes));
        std::mem::take(&mut summary.users).into_iter().for_each(|user| engine.schedule(user));
    }
    changed
}

/// Returns whether the outcomes changed.
pub fn add_outcome(engine: &mut Engine, outcomes: &mut Outcomes, new: &Outcome, widening: Option<Widening>) -> bool {
    // Returns and throws each have the whole budget of partitions.
    let returns = outcomes.partition_point(|outcome| !outcome.is_throw);
    let range = if new.is_throw { returns..outcomes.len() } else { 0..returns };
    let Some(index) = partitions::partition_for(
        engine,
        outcomes[range.clone()].iter().map(|it| it.sync),
        new.sync,
        matches!(new.value, Value::Int(_)),
    ) else {
        outcomes.insert(range.end, new.clone());
        return true;
    };
    let old = &mut outcomes[range.start + index];
    let sync = engine.syncs.or(old.sync, new.sync, &mut engine.order);
    let changed = (std::mem::replace(&mut old.sync, sync) != sync)
        | join_reaching(&mut old.reaching_writes, &new.reaching_writes);
    let changed = changed || old.written & !new.written != 0;
    old.written &= new.written;
    if old.value == new.value {
        return changed;
    }
    if new.is_throw {
        let (known, thrown) = (engine.exceptions_in(&old.value), engine.exceptions_in(&new.value));
        let all = engine.order.sets.union(known, thrown);
        old.value = Value::object(Some(engine.rounded_exceptions(all)));
        return changed || all != known;
    }
    engine.absorb(&mut old.value, &new.value, widening) || changed
}
