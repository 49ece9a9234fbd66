//! The fixpoint over all threads: contexts are interpreted until no summary, write or fact of order changes.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::contexts::{ContextId, Contexts, Entry};
use super::dispatches::Dispatches;
use super::memory::Memory;
use super::observations::{Observations, Point, Wanted};
use super::worklist::Worklist;
use crate::dense::{IdSet, Table};
use crate::happens_before::{Order, PermissionsId, ReachingWrites, SyncContext};
use crate::interpreter::{Frame, Latches, Layout, Realtime, Relational, Rendezvous, SyncId, Syncs, Value};
use crate::points_to::{NodeId, Objects, SetId, Site};
use crate::program::Program;
use crate::results::{Domain, Scheduler, Settings};
use crate::summaries::Aliases;
use crate::threads::ThreadId;

/// A callee is interpreted as soon as it is met, so that its caller need not stop and start again at every call.
/// Deeper than this, it waits on the worklist, so no call chain can exhaust the stack.
const MOST_NESTED_FRAMES: usize = 150;

const RUNS_PER_TICK: u64 = 256;

pub struct Engine<'a> {
    pub program: &'a Program,
    pub aliases: &'a Aliases,
    pub order: Order<'a>,
    pub settings: Settings,
    /// That of the node being interpreted.
    pub budget: &'static Budget,
    /// The nodes of all slices. Whatever calls one of them is one too.
    pub refined: IdSet<NodeId>,
    /// The steps that each refined node has taken in each thread.
    spent: FxHashMap<(NodeId, ThreadId), u64>,
    /// What a node that is not refined takes its reaching writes to be.
    pub all_writes: ReachingWrites,
    pub contexts: Contexts,
    pub memory: Memory,
    pub syncs: Syncs,
    pub dispatches: Dispatches<'a>,
    pub rendezvous: Rendezvous,
    pub latches: Latches,
    pub realtime: Option<Realtime>,
    pub relational: Option<Relational>,
    /// Present during the last pass, which looks at each context once more and records what it does.
    pub observations: Option<Observations>,
    /// For each cycle of calls, what the members may do and are not sure to.
    pub vague_effects: FxHashMap<NodeId, SyncId>,
    pub common_permissions: FxHashMap<(PermissionsId, PermissionsId), PermissionsId>,
    /// What is left of each holding in a call from outside on each set of receivers.
    pub outside_permissions: FxHashMap<(PermissionsId, SetId), PermissionsId>,
    /// For each set, the owners of its members.
    pub owners: FxHashMap<SetId, Objects>,
    /// The objects that may be identical to an object of another abstract object.
    pub interchangeable: Objects,
    /// Two of these may be one object on a JVM.
    pub cacheable: Objects,
    pub has_merged_partitions: bool,
    pub has_changed: bool,
    /// The exception of each `Fault`.
    pub faults: [SetId; 6],
    /// Every exception but an interrupt, and the interrupts.
    exceptions: (SetId, SetId),
    /// What each set of exceptions is rounded to.
    rounded: FxHashMap<SetId, SetId>,
    layouts: Table<NodeId, Arc<Layout>>,
    worklist: Worklist,
    nested_frames: usize,
    runs: u64,
    tick: &'a (dyn Fn(u64) + std::marker::Sync),
}

/// The summaries and the published writes, once nothing changes any more.
pub struct Fixpoint {
    pub refined: IdSet<NodeId>,
    pub contexts: Contexts,
    pub memory: Memory,
    pub syncs: Syncs,
}

impl Fixpoint {
    pub fn site(&self, point: Point) -> Site {
        Site { node: self.contexts.all[point.context].node, instr: point.instr }
    }

    pub fn is_refined(&self, context: ContextId) -> bool {
        self.refined.contains(self.contexts.all[context].node)
    }
}

pub struct Solved<'a> {
    pub order: Order<'a>,
    pub fixpoint: Fixpoint,
    pub observed: Observations,
    /// Whether the first attempt at the last pass changed nothing, as it should. If not, solving went on.
    pub was_stable: bool,
}

impl<'a> Engine<'a> {
    pub fn new(
        program: &'a Program,
        aliases: &'a Aliases,
        refined: IdSet<NodeId>,
        settings: Settings,
        tick: &'a (dyn Fn(u64) + std::marker::Sync),
    ) -> Self {
        let graph = &aliases.graph;
        let mut order = Order::new(program, aliases, settings.memory_model, &refined);
        let exceptions = match program.find_class("java/lang/InterruptedException") {
            Some(class) => {
                let (interrupts, others) = order.sets.split(program, graph.thrown, class);
                (others, order.sets.intern(order.sets[interrupts].difference(&order.sets[others])))
            }
            None => (graph.thrown, SetId::default()),
        };
        let faults = graph.faults.map(|fault| order.sets.single(fault));
        let realtime = (settings.scheduler == Scheduler::Realtime).then(|| Realtime::new(program, aliases, &mut order));
        Self {
            program,
            aliases,
            all_writes: order.singletons.all_writes(),
            order,
            settings,
            budget: &Budget::CLONE,
            refined,
            spent: FxHashMap::default(),
            contexts: Contexts::default(),
            memory: Memory::default(),
            syncs: Syncs::new(),
            dispatches: Dispatches::default(),
            rendezvous: Rendezvous::new(aliases),
            latches: Latches::default(),
            realtime,
            relational: (settings.domain == Domain::Octagons).then(|| Relational::new(program, aliases)),
            observations: None,
            vague_effects: FxHashMap::default(),
            common_permissions: FxHashMap::default(),
            outside_permissions: FxHashMap::default(),
            owners: FxHashMap::default(),
            interchangeable: graph
                .objects
                .ids()
                .filter(|&it| program[graph.objects[it].class].may_share_instances())
                .collect(),
            cacheable: graph.objects.ids().filter(|&it| graph.objects[it].may_be_cached(program)).collect(),
            has_merged_partitions: false,
            has_changed: false,
            faults,
            exceptions,
            rounded: FxHashMap::default(),
            layouts: Layout::of_all(program, graph),
            worklist: Worklist::default(),
            nested_frames: 0,
            runs: 0,
            tick,
        }
    }

    /// Solves, then interprets every reachable context once more. That pass checks the fixpoint, and records what the
    /// checks need.
    pub fn solve(mut self, wanted: Wanted) -> Solved<'a> {
        let sync_context = SyncContext::default();
        let reaching_writes: ReachingWrites = self.order.singletons.inherited_from(&self.order.singletons.of_classes);
        let main = self.enter(NodeId::default(), Entry { sync_context, reaching_writes, args: Default::default() });
        self.contexts.all[main].is_thread_root = true;
        let mut was_stable = true;
        loop {
            self.stabilize();
            self.has_changed = false;
            self.observations = Some(Observations::new(wanted, main));
            while let Some(context) = self.observations.as_mut().and_then(Observations::next_unobserved) {
                self.interpret(context);
            }
            let mut observed = self.observations.take().expect("it was set above");
            observed.calls.grow(self.contexts.all.len());
            if !self.has_changed && !self.order.has_weakened && self.order.newly_published.is_empty() {
                let fixpoint =
                    Fixpoint { refined: self.refined, contexts: self.contexts, memory: self.memory, syncs: self.syncs };
                return Solved { order: self.order, fixpoint, observed, was_stable };
            }
            was_stable = false;
        }
    }

    fn stabilize(&mut self) {
        loop {
            let mut last_tier = 0;
            while let Some((tier, context)) = self.worklist.first() {
                // What the cheaper contexts have written may concern this one, so it hears of that first.
                if tier <= std::mem::replace(&mut last_tier, tier) || !self.spread_writes() {
                    self.interpret(context);
                }
            }
            if self.spread_writes() || self.spread_publications() {
                continue;
            }
            if std::mem::take(&mut self.order.has_weakened) {
                self.answer_all_again();
            } else if !self.review_repeats() {
                return;
            }
        }
    }

    pub fn schedule(&mut self, context: ContextId) {
        self.has_changed = true;
        self.worklist.add(context);
    }

    /// Interprets a callee at once if it has no summary yet.
    pub fn prepare(&mut self, callee: ContextId) {
        let is_new = !self.worklist.has_run(callee);
        if is_new && self.nested_frames < MOST_NESTED_FRAMES && self.observations.is_none() {
            self.interpret(callee);
        }
    }

    fn interpret(&mut self, context: ContextId) {
        if self.observations.is_none() {
            self.worklist.remove(context);
        }
        self.worklist.charge(context, 1);
        self.runs += 1;
        if self.runs.is_multiple_of(RUNS_PER_TICK) {
            (self.tick)(self.runs);
        }
        let layout = self.layouts[self.contexts.all[context].node].clone();
        self.nested_frames += 1;
        let of_caller = std::mem::take(&mut self.has_merged_partitions);
        let (node, thread) = (self.contexts.all[context].node, self.contexts.all[context].thread());
        let budget = self.budget_of(node, thread);
        let steps = self.with_budget(budget, |engine| Frame::new(engine, context, &layout).run());
        self.has_merged_partitions = of_caller;
        self.nested_frames -= 1;
        self.worklist.charge(context, steps);
        if budget.splits_by_history && !self.aliases.pure_functions.contains(node) && self.observations.is_none() {
            *self.spent.entry((node, thread)).or_default() += steps;
            // What its contexts have found so far has been found with a budget that they no longer have.
            if self.is_exhausted(node, thread) {
                self.contexts.of_thread(node, thread).into_iter().for_each(|context| self.schedule(context));
            }
        }
    }

    fn is_exhausted(&self, node: NodeId, thread: ThreadId) -> bool {
        let steps = || Budget::steps(self.aliases.graph.nodes[node].code.body.instrs.len());
        self.spent.get(&(node, thread)).is_some_and(|&spent| spent > steps())
    }

    pub fn budget_of(&self, node: NodeId, thread: ThreadId) -> &'static Budget {
        match (self.refined.contains(node), self.aliases.graph.nodes[node].context.is_clone) {
            (true, _) if self.is_exhausted(node, thread) => &Budget::EXHAUSTED,
            (true, true) => &Budget::CLONE,
            (true, false) => &Budget::MERGED,
            (false, _) => &Budget::SUMMARY,
        }
    }

    pub fn with_budget<T>(&mut self, budget: &'static Budget, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.budget, budget);
        let result = work(self);
        self.budget = before;
        result
    }

    pub fn exceptions_in(&self, value: &Value) -> SetId {
        value.reference().objects.unwrap_or(self.aliases.graph.thrown)
    }

    /// A set that grew one exception at a time would have every caller interpreted again each time. Interrupts stay
    /// apart, because a handler for them is often dead.
    pub fn rounded_exceptions(&mut self, thrown: SetId) -> SetId {
        let (others, interrupts) = self.exceptions;
        let sets = &self.order.sets;
        if thrown == others || thrown.is_empty() || self.budget.objects > 0 && sets[thrown].len() <= self.budget.objects
        {
            return thrown;
        }
        *self
            .rounded
            .entry(thrown)
            .or_insert_with(|| if sets.overlap(thrown, interrupts) { self.aliases.graph.thrown } else { others })
    }
}

pub type ContextSet = IdSet<ContextId>;
