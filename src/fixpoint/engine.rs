//! The global state of the fixpoint: contexts, published writes, facts of order, and what must be interpreted again.

use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::contexts::{ContextId, Contexts};
use super::dispatches::Dispatches;
use super::memory::Memory;
use super::observations::{Observations, Point};
use super::worklist::Worklist;
use super::{SyncId, Syncs};
use crate::dense::IdSet;
use crate::domains::{PermissionsId, ReachingWrites, Value, Widening};
use crate::happens_before::{Order, SyncContext};
use crate::points_to::{NodeId, Objects, SetId, Site};
use crate::program::Program;
use crate::results::Settings;
use crate::summaries::Aliases;
use crate::threads::ThreadId;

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
    /// Summaries do not follow reaching writes, so there every write may reach.
    pub all_writes: ReachingWrites,
    pub contexts: Contexts,
    pub memory: Memory,
    pub syncs: Syncs,
    pub dispatches: Dispatches<'a>,

    /// Present during the last pass, which looks at each context once more and records what it does.
    pub observations: Option<Observations>,
    /// For each cycle of calls, what the members may do and are not sure to.
    pub vague_effects: FxHashMap<NodeId, SyncId>,
    pub common_permissions: FxHashMap<(PermissionsId, PermissionsId), PermissionsId>,
    /// Caches which permissions are left in a call that enters one of these receivers from outside.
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
    pub worklist: Worklist,
}

/// The summaries and the published writes, once nothing changes any more.
pub struct Fixpoint {
    pub refined: IdSet<NodeId>,
    pub contexts: Contexts,
    pub memory: Memory,
    pub syncs: Syncs,
    /// The work that it has taken, in instructions interpreted.
    pub steps: u64,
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
    pub fn new(program: &'a Program, aliases: &'a Aliases, refined: IdSet<NodeId>, settings: Settings) -> Self {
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
            worklist: Worklist::default(),
        }
    }

    pub fn schedule(&mut self, context: ContextId) {
        self.has_changed = true;
        self.worklist.add(context);
    }

    /// Counts the steps of a run against its node's budget.
    pub fn charge(&mut self, context: ContextId, budget: &Budget, steps: u64) {
        let (node, thread) = (self.contexts.all[context].node, self.contexts.all[context].thread());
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

    pub fn absorb(&mut self, mine: &mut Value, theirs: &Value, widening: Option<Widening>) -> bool {
        mine.absorb(theirs, widening, &mut self.order.sets, self.budget.objects)
    }

    /// Whether the effect may leave a new thread running.
    pub fn may_start_thread(&self, sync: SyncId) -> bool {
        !self.order.histories[self.syncs.all[sync].history].running.added.is_empty()
    }

    /// What is true of a thread at both points.
    pub fn join_sync_contexts(&mut self, a: SyncContext, b: SyncContext) -> SyncContext {
        let history = self.syncs.either_history(a.history, b.history, &mut self.order);
        if a.permissions == b.permissions {
            return SyncContext { history, ..a };
        }
        let order = &mut self.order;
        let permissions = *self.common_permissions.entry((a.permissions, b.permissions)).or_insert_with(|| {
            let common = order.permissions[a.permissions].or(&order.permissions[b.permissions], &mut order.sets);
            order.permissions.intern(common)
        });
        SyncContext { thread: a.thread, history, permissions }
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
