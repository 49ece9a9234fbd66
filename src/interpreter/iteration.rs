//! Thread-modular abstract interpretation (Ferrara 2008; Miné 2012): each thread is interpreted by itself against the
//! writes that the others have published, until no summary, write or fact of order changes.
//!
//! ```java
//! x = 1;        // one thread publishes 1
//! y = x + 1;    // so another, which had read only 0, runs again and publishes 2
//! ```

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::blocks;
use super::frame::Frame;
use super::layout::Layout;
use super::realtime::runs::Realtime;
use super::relations::Relational;
use super::sync::latches::Latches;
use super::sync::permits::Heirs;
use super::sync::threading::Rendezvous;
use super::sync::write_once::WriteOnceFields;
use crate::dense::{IdSet, Table};
use crate::fixpoint::{ContextId, Engine, Entry, Fixpoint, Observations, Solved, Wanted, contexts, memory, repeats};
use crate::happens_before::SyncContext;
use crate::happens_before::arguments::publication;
use crate::points_to::NodeId;
use crate::results::{Domain, Scheduler};
use crate::threads::ThreadId;

/// A callee is interpreted as soon as it is met, so that its caller need not stop and start again at every call.
/// Deeper than this, it waits on the worklist, so no call chain can exhaust the stack.
const MOST_NESTED_FRAMES: usize = 150;

const RUNS_PER_TICK: u64 = 256;

/// What the transfer functions keep from one run of a context to the next.
pub struct Interpreter<'a> {
    pub rendezvous: Rendezvous,
    pub latches: Latches,
    pub heirs: Heirs,
    pub started_by_initializers: FxHashMap<NodeId, IdSet<ThreadId>>,
    pub write_once: WriteOnceFields,
    pub realtime: Option<Realtime>,
    pub relational: Option<Relational>,
    layouts: Table<NodeId, Arc<Layout>>,
    nested_frames: usize,
    runs: u64,
    tick: &'a dyn Fn(u64),
}

impl<'a> Interpreter<'a> {
    pub fn new(engine: &mut Engine<'a>, tick: &'a dyn Fn(u64)) -> Self {
        let (program, aliases, settings) = (engine.program, engine.aliases, engine.settings);
        let realtime =
            (settings.scheduler == Scheduler::Realtime).then(|| Realtime::new(program, aliases, &mut engine.order));
        engine.all_writes = engine.order.singletons.all_writes();
        Self {
            rendezvous: Rendezvous::new(aliases),
            latches: Latches::default(),
            heirs: Heirs::default(),
            started_by_initializers: FxHashMap::default(),
            write_once: WriteOnceFields::new(program, aliases),
            realtime,
            relational: (settings.domain == Domain::Octagons).then(|| Relational::new(program, aliases)),
            layouts: Layout::of_all(program, &aliases.graph),
            nested_frames: 0,
            runs: 0,
            tick,
        }
    }

    /// Solves, then interprets every reachable context once more. That pass checks the fixpoint, and records what the
    /// checks need.
    pub fn solve(mut self, mut engine: Engine<'a>, wanted: Wanted) -> Solved<'a> {
        let reaching_writes = engine.order.singletons.inherited_from(&engine.order.singletons.of_classes);
        let entry = Entry { sync_context: SyncContext::default(), reaching_writes, args: Default::default() };
        let main = contexts::enter(&mut engine, NodeId::default(), entry);
        engine.contexts.all[main].is_thread_root = true;
        let mut was_stable = true;
        loop {
            self.stabilize(&mut engine);
            engine.has_changed = false;
            engine.observations = Some(Observations::new(wanted, main));
            while let Some(context) = engine.observations.as_mut().and_then(Observations::next_unobserved) {
                self.interpret(&mut engine, context);
            }
            let mut observed = engine.observations.take().expect("it was set above");
            observed.calls.grow(engine.contexts.all.len());
            if !engine.has_changed && !engine.order.has_weakened && !publication::has_newly_published(&engine.order) {
                let Engine { order, refined, contexts, memory, syncs, worklist, .. } = engine;
                let fixpoint = Fixpoint { refined, contexts, memory, syncs, steps: worklist.steps() };
                return Solved { order, fixpoint, observed, was_stable };
            }
            was_stable = false;
        }
    }

    fn stabilize(&mut self, engine: &mut Engine<'a>) {
        loop {
            let mut last_tier = 0;
            while let Some((tier, context)) = engine.worklist.first() {
                // What the cheaper contexts have written may concern this one, so it hears of that first.
                if tier <= std::mem::replace(&mut last_tier, tier) || !memory::spread_writes(engine) {
                    self.interpret(engine, context);
                }
            }
            if memory::spread_writes(engine) || memory::spread_publications(engine) {
                continue;
            }
            if std::mem::take(&mut engine.order.has_weakened) {
                memory::answer_all_again(engine);
            } else if !repeats::review_repeats(engine) {
                return;
            }
        }
    }

    /// Interprets a callee at once if it has no summary yet.
    pub fn prepare(&mut self, engine: &mut Engine<'a>, callee: ContextId) {
        let is_new = !engine.worklist.has_run(callee);
        if is_new && self.nested_frames < MOST_NESTED_FRAMES && engine.observations.is_none() {
            self.interpret(engine, callee);
        }
    }

    fn interpret(&mut self, engine: &mut Engine<'a>, context: ContextId) {
        if engine.observations.is_none() {
            engine.worklist.remove(context);
        }
        engine.worklist.charge(context, 1);
        self.runs += 1;
        if self.runs.is_multiple_of(RUNS_PER_TICK) {
            (self.tick)(self.runs);
        }
        let (node, thread) = (engine.contexts.all[context].node, engine.contexts.all[context].thread());
        let (layout, budget) = (self.layouts[node].clone(), engine.budget_of(node, thread));
        self.nested_frames += 1;
        let of_caller = std::mem::take(&mut engine.has_merged_partitions);
        let steps = engine.with_budget(budget, |engine| blocks::run(Frame::new(engine, self, context, &layout)));
        engine.has_merged_partitions = of_caller;
        self.nested_frames -= 1;
        engine.charge(context, budget, steps);
    }
}
