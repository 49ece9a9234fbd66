//! Finds every global state that the threads can bring about.
//!
//! A thread moves from one action whose order matters to the next: a volatile or atomic access, a lock, a start or a
//! join. Plain accesses ride along, for either they are ordered by those, or their race is found and makes their
//! location [unordered](super::refinements::Regime::Unordered).

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::access::{Location, Visit};
use super::compute;
use super::compute::any;
use super::control;
use super::global::{Activation, Datum, GlobalState, Instance, InstanceId, LockKey, Move, ThreadState};
use super::prior::{Possible, Prior};
use super::refinements::{Learned, Refinements};
use super::scope::Scope;
use super::views::{LocationId, VisitId};
use crate::classfile::Type;
use crate::dense::Interner;
use crate::domains::IntSet;
use crate::fixpoint::Hazard;
use crate::ir::{BlockId, Kind, Var};
use crate::points_to::{CallKind, CodePoint, Node, NodeId, Object, ObjectId, Sets, Site, Source};
use crate::program::Program;
use crate::summaries::Aliases;

/// The instructions that all passes together may interpret.
const BUDGET: u64 = 1_000_000;
/// What looking a global state up costs, in instructions.
const GLOBAL_STATE_COST: u64 = 8;
/// Each location or lock past this many makes a global state dearer to copy and to look up.
const SMALL_STATE: usize = 32;
const COST_OF_A_PART: u64 = 4;
const MOST_ARGUMENT_LISTS: usize = 16;

/// All that the runs show.
#[derive(Default)]
pub struct Evidence {
    pub reads: FxHashMap<CodePoint, Possible>,
    pub failures: FxHashSet<(Hazard, CodePoint)>,
    pub racing: FxHashSet<Site>,
}

pub struct Search<'a> {
    pub program: &'a Program,
    pub aliases: &'a Aliases,
    pub scope: &'a Scope,
    pub prior: &'a Prior,
    pub sets: Sets<'a>,
    pub refinements: Refinements,
    pub evidence: Evidence,
    pub instances: Interner<InstanceId, Instance>,
    pub locations: Interner<LocationId, Location>,
    pub visits: Interner<VisitId, Visit>,
    pub live_variables: FxHashMap<(Site, BlockId), Vec<Var>>,
    known: FxHashSet<Rc<GlobalState>>,
    unexplored: Vec<Rc<GlobalState>>,
    moves: Vec<Move>,
    work: u64,
    budget: u64,
}

impl<'a> Search<'a> {
    pub fn new(program: &'a Program, aliases: &'a Aliases, scope: &'a Scope, prior: &'a Prior) -> Self {
        let (refinements, evidence, instances, locations, visits, live_variables, known) = Default::default();
        let (unexplored, moves) = Default::default();
        Self {
            program,
            aliases,
            scope,
            prior,
            sets: Sets::new(&aliases.graph),
            refinements,
            evidence,
            instances,
            locations,
            visits,
            live_variables,
            known,
            unexplored,
            moves,
            work: 0,
            budget: BUDGET,
        }
    }

    /// `None` if the scope is too large, or uses something that is not followed here.
    pub fn complete(&mut self) -> Option<Evidence> {
        while self.work < self.budget {
            self.explore();
            if std::mem::take(&mut self.refinements.learned) == Learned::Nothing && self.work < self.budget {
                return Some(std::mem::take(&mut self.evidence));
            }
        }
        None
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    fn explore(&mut self) {
        self.unexplored.clear();
        self.evidence = Evidence::default();
        self.known.clear();
        self.moves.clear();
        for args in self.arguments() {
            self.begin(args);
        }
        while self.work < self.budget && self.refinements.learned != Learned::Abstraction {
            self.work += 1;
            if let Some(next) = self.moves.pop() {
                compute::step(self, next);
                continue;
            }
            let Some(global) = self.unexplored.pop() else { return };
            let running =
                (0..global.thread_states.len()).filter(|&thread| !global.thread_states[thread].stack.is_empty());
            self.moves.extend(running.map(|thread| Move {
                global: GlobalState::clone(&global),
                thread,
                has_turn: true,
                jumps_back: 0,
            }));
        }
    }

    /// Every list of arguments that the root may get.
    fn arguments(&mut self) -> Vec<Vec<Datum>> {
        let (graph, root) = (&self.aliases.graph, self.scope.root);
        let (body, mut lists) = (&graph.nodes[root].code.body, vec![Vec::new()]);
        for param in body.params() {
            let values: Vec<Datum> = match body.kind(param) {
                Kind::Ref => {
                    let objects = graph.objects_of(root, param).iter().map(|object| Some(self.singleton(object)));
                    objects.chain([None]).map(Datum::Ref).collect()
                }
                Kind::Int => vec![any(Type::Int)],
                Kind::Long => vec![any(Type::Long)],
                Kind::Float | Kind::Double => vec![Datum::Float],
            };
            if lists.len() * values.len() > MOST_ARGUMENT_LISTS {
                self.give_up();
                return Vec::new();
            }
            let extended =
                |list: &Vec<Datum>| values.iter().map(|it| [&list[..], std::slice::from_ref(it)].concat()).collect();
            lists = lists.iter().flat_map::<Vec<_>, _>(extended).collect();
        }
        lists
    }

    /// Calls the root, after the initializers that the call triggers.
    fn begin(&mut self, args: Vec<Datum>) {
        let main = ThreadState { stack: vec![Activation::new(self.scope.root, args, None)], ..ThreadState::default() };
        let global = GlobalState { thread_states: vec![Rc::new(main)], ..GlobalState::default() };
        let mut run = Move { global, thread: 0, has_turn: true, jumps_back: 0 };
        let initializers = self.scope.call.map(|call| self.initializers_at(call)).unwrap_or_default();
        for initializer in initializers.into_iter().rev() {
            let key = LockKey::Initializer(initializer);
            Rc::make_mut(run.global.locks.entry(key).or_default()).holders.push(run.thread);
            run.thread_state_mut().stack.push(Activation::new(initializer, [], Some(key)));
        }
        self.resume(run);
    }

    /// What the other initializers write counts as written outside the scope.
    pub fn initializers_at(&self, site: Site) -> Vec<NodeId> {
        let calls = self.node(site).calls_at(site.instr).iter().filter(|call| call.kind == CallKind::Initialize);
        calls.map(|call| call.callee).filter(|&callee| self.scope.contains(callee)).collect()
    }

    pub fn give_up(&mut self) {
        self.budget = 0;
    }

    /// Goes on at the instruction where the thread stands.
    pub fn resume(&mut self, run: Move) {
        self.moves.push(run);
    }

    /// Gives the current instruction its result, if it has one, and goes on after it.
    pub fn proceed(&mut self, mut run: Move, result: Option<Datum>) {
        let site = run.site();
        if let Some((var, value)) = self.node(site).instr(site.instr).result.zip(result) {
            run.set(var, value);
        }
        run.top_mut().site.instr += 1;
        self.resume(run);
    }

    /// Ends the move, so that any thread may make the next.
    pub fn park(&mut self, mut run: Move) {
        if !run.thread_state().stack.is_empty() {
            control::drop_dead_values(self, &mut run);
        }
        run.global.forget_old_stores();
        let parts = (run.global.memory.len() + run.global.locks.len()).saturating_sub(SMALL_STATE);
        self.work += GLOBAL_STATE_COST + COST_OF_A_PART * parts as u64;
        let global = Rc::new(run.global);
        if self.known.insert(global.clone()) {
            self.unexplored.push(global);
        }
    }

    /// Uses up the thread's turn, or parks it before the current instruction if it has none.
    pub fn take_turn(&mut self, mut run: Move) -> Option<Move> {
        if std::mem::take(&mut run.has_turn) {
            return Some(run);
        }
        self.park(run);
        None
    }

    /// The thread gets no further, but the others still run against what it has done.
    pub fn halt(&mut self, mut run: Move) {
        let thread_state = run.thread_state_mut();
        thread_state.stack.clear();
        thread_state.has_halted = true;
        self.park(run);
    }

    pub fn node(&self, site: Site) -> &'a Node {
        &self.aliases.graph.nodes[site.node]
    }

    pub fn object(&self, instance: InstanceId) -> Object {
        self.aliases.graph.objects[self.instances[instance].object]
    }

    /// The one instance of an abstract object that the search does not allocate itself.
    pub fn singleton(&mut self, object: ObjectId) -> InstanceId {
        if matches!(self.aliases.graph.objects[object].source, Source::Allocated(_)) && !self.scope.is_foreign(object) {
            self.give_up();
        }
        self.instances.intern(Instance { object, birth: (0, 0), length: IntSet::range(0, i32::MAX.into()) })
    }

    /// Whether the instance is one object, which is identical to no other instance.
    pub fn is_distinct(&self, instance: InstanceId) -> bool {
        let object = self.object(instance);
        matches!(object.source, Source::Allocated(_) | Source::Class(_) | Source::Statics)
            && !self.program[object.class].may_share_instances()
            && !self.scope.is_foreign(self.instances[instance].object)
    }
}
