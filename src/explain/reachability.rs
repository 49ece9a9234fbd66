//! Which threads reach each context, and which of them by the program's own calls. This instantiates the summaries.
//!
//! The other calls are *guesses*: a class that reflection may load, a method that it may invoke, or a callback of code
//! with no model. Whatever rests on one is reported, but ranked low.

use std::collections::VecDeque;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::Solution;
use crate::dense::{Components, IdSet, Table};
use crate::fixpoint::{CallEdge, ContextId, Point};
use crate::points_to::{Objects, SetId, Source, THIS};
use crate::program::Role;
use crate::threads::ThreadId;

type Threads = Table<ContextId, IdSet<ThreadId>>;

/// For each context that one thread reaches, other than its roots, the call on a shortest way there.
type Routes = Table<ContextId, Option<Point>>;

#[derive(Default)]
pub struct Reachability {
    pub threads: Threads,
    /// Those that get there with no guess.
    pub sure_threads: Threads,
    /// The objects that exist without any guess.
    pub sure_objects: Objects,
    pub sure_calls: Table<ContextId, Vec<CallEdge>>,
    routes: Table<ThreadId, OnceLock<Routes>>,
}

impl Reachability {
    pub(super) fn new(solution: &Solution) -> Self {
        let mut this =
            Self { routes: solution.aliases.threads.each().map(|_| OnceLock::new()).collect(), ..Self::default() };
        let sure_roots = this.find_sure_calls(solution);
        (this.threads, this.sure_threads) = rayon::join(
            || spread(solution, solution.roots(), &solution.observed.calls),
            || spread(solution, sure_roots.iter(), &this.sure_calls),
        );
        this
    }

    /// A call on a receiver counts once one of its objects is made. Returns the roots of the threads that are started.
    fn find_sure_calls(&mut self, solution: &Solution) -> IdSet<ContextId> {
        let (graph, contexts) = (&solution.aliases.graph, &solution.fixpoint.contexts.all);
        let given = graph.objects.iter().filter(|(_, it)| !matches!(it.source, Source::Allocated(_)));
        self.sure_objects = given.map(|(id, _)| id).collect();
        self.sure_calls = Table::filled(contexts.len(), Vec::new());
        let mut roots = IdSet::single(ContextId::default());
        let (mut pending, mut is_reached) = (vec![ContextId::default()], Table::filled(contexts.len(), false));
        // By the objects that are passed and those that the callee accepts.
        let mut waiting: FxHashMap<Option<[SetId; 2]>, Vec<CallEdge>> = FxHashMap::default();
        while !pending.is_empty() {
            while let Some(context) = pending.pop() {
                if std::mem::replace(&mut is_reached[context], true) {
                    continue;
                }
                let node = solution.node(context);
                self.sure_objects.extend(node.made_objects());
                if node.spawns_threads() {
                    for &(_, root) in solution.observed.spawns.iter().filter(|(at, _)| at.context == context) {
                        roots.insert(root);
                        pending.push(root);
                    }
                }
                for call in direct_calls(solution, context).filter(|call| !solution.is_guess(call.callee)) {
                    let method = &solution.program[solution.node(call.callee).method];
                    // Every thread may seem to run an initializer that is not refined, so none surely does.
                    if method.is_initializer() && !solution.fixpoint.is_refined(call.callee) {
                        pending.push(call.callee);
                        continue;
                    }
                    let receiver = node.instr(call.at.instr).op.operands().next().filter(|_| !method.is_static());
                    let sets = receiver.map(|it| {
                        [graph.set_of(contexts[context].node, it), graph.set_of(contexts[call.callee].node, THIS)]
                    });
                    waiting.entry(sets).or_default().push(call);
                }
            }
            let is_made = |[passed, accepted]: [SetId; 2]| {
                graph.sets[accepted].intersection(&self.sure_objects).intersects(&graph.sets[passed])
            };
            for call in waiting.extract_if(|sets, _| sets.is_none_or(is_made)).flat_map(|(_, calls)| calls) {
                self.sure_calls[call.at.context].push(call);
                pending.push(call.callee);
            }
        }
        self.sure_calls.values_mut().for_each(|calls| calls.sort_unstable());
        roots
    }

    /// The call by which the thread gets to the context, with no guess if it can. A root has none.
    pub(super) fn route(&self, solution: &Solution, thread: ThreadId, context: ContextId) -> Option<Point> {
        let find = || {
            let mut routes = Table::filled(self.threads.len(), None);
            let roots: Vec<ContextId> = solution.roots().filter(|&it| solution.thread_of(it) == thread).collect();
            let mut reached = roots.clone();
            for calls in [&self.sure_calls, &solution.observed.calls] {
                let mut pending: VecDeque<ContextId> = reached.iter().copied().collect();
                while let Some(caller) = pending.pop_front() {
                    for call in calls[caller].iter().filter(|call| !roots.contains(&call.callee)) {
                        if routes[call.callee].is_none() {
                            routes[call.callee] = Some(call.at);
                            reached.push(call.callee);
                            pending.push_back(call.callee);
                        }
                    }
                }
            }
            routes
        };
        self.routes[thread].get_or_init(find)[context]
    }
}

/// The calls of a context, with those of a dispatcher as its own. Their receivers then sort them out again.
fn direct_calls(solution: &Solution, context: ContextId) -> impl Iterator<Item = CallEdge> {
    let calls = &solution.observed.calls;
    calls[context].iter().flat_map(move |call| {
        let is_dispatched = solution.program[solution.node(call.callee).method].role == Role::Dispatcher;
        let onward = if is_dispatched { &calls[call.callee][..] } else { std::slice::from_ref(call) };
        onward.iter().map(|next| CallEdge { callee: next.callee, ..*call })
    })
}

/// The threads whose roots these calls lead from.
fn spread(
    solution: &Solution,
    roots: impl Iterator<Item = ContextId>,
    calls: &Table<ContextId, Vec<CallEdge>>,
) -> Threads {
    let mut threads = Table::filled(calls.len(), IdSet::default());
    roots.for_each(|root| _ = threads[root].insert(solution.thread_of(root)));
    let callees = |context: ContextId| calls[context].iter().map(|call| call.callee);
    Components::new(calls.len(), callees).spread(&mut threads, callees);
    threads
}
