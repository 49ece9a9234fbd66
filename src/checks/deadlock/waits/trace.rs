//! The calls that lead from the holder of a lock to a blocking point.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{ResourceId, Wait, Way};
use crate::dense::{Components, IdSet, Table};
use crate::explain::Solution;
use crate::fixpoint::{Blocking, CallEdge, ContextId, Lock, Point};
use crate::program::Role;

/// How many contexts, over all locks, are searched for the calls that lead from a holder to a wait.
pub const SEARCH_BUDGET: usize = 500_000;

/// A call that may run more methods than this is megamorphic.
const MOST_METHODS: usize = 3;

/// A call that is made while a lock is held, with its callee.
pub type Holder<'s> = (Point, &'s Lock, ContextId);
pub type Holders<'s> = BTreeMap<ResourceId, Vec<Holder<'s>>>;

pub struct Search<'s> {
    solution: &'s Solution<'s>,
    blockings: FxHashMap<ContextId, Vec<&'s Blocking>>,
    /// The contexts from which a blocking point can be reached.
    leading: Table<ContextId, bool>,
    megamorphic: FxHashSet<Point>,
}

impl<'s> Search<'s> {
    pub fn new(solution: &'s Solution<'s>, blockings: FxHashMap<ContextId, Vec<&'s Blocking>>) -> Self {
        let leading = leading_to(solution, blockings.keys().copied());
        Self { solution, blockings, leading, megamorphic: megamorphic_calls(solution) }
    }

    fn way_of(&self, call: Point, callee: ContextId) -> Way {
        // No thread surely runs a method whose receivers only reflection makes. Dispatchers are passed over.
        let is_dispatcher = self.solution.program[self.solution.node(callee).method].role == Role::Dispatcher;
        if self.solution.reachability.sure_threads[callee].is_empty() && !is_dispatcher {
            Way::Guessed
        } else if self.megamorphic.contains(&call) {
            Way::Megamorphic
        } else {
            Way::Direct
        }
    }

    /// The waits below these calls, nearest first, and whether the budget has sufficed for all.
    pub fn below(&self, held: ResourceId, calls: &[Holder<'s>], budget: usize) -> (Vec<Wait<'s>>, bool) {
        let mut reached: IndexMap<ContextId, (Point, Option<&Lock>), FxBuildHasher> = IndexMap::default();
        // The surer calls come first, so that a doubtful one is no part of a way that needs none.
        let mut postponed: BTreeMap<Way, Vec<_>> = BTreeMap::new();
        for &(at, lock, callee) in calls.iter().filter(|call| self.leading[call.2]) {
            postponed.entry(self.way_of(at, callee)).or_default().push((callee, (at, Some(lock))));
        }
        let (mut waits, mut way) = (Vec::new(), Way::Direct);
        for index in 0..budget {
            while index == reached.len()
                && let Some((next, calls)) = postponed.pop_first()
            {
                way = next;
                calls.into_iter().for_each(|(callee, step)| _ = reached.entry(callee).or_insert(step));
            }
            let Some((&context, &first_step)) = reached.get_index(index) else { break };
            for &blocking in self.blockings.get(&context).into_iter().flatten() {
                let (mut chain, mut step) = (vec![blocking.at, first_step.0], first_step);
                while step.1.is_none() {
                    step = reached[&step.0.context];
                    chain.push(step.0);
                }
                let holder = step.1.map(|lock| (step.0, lock));
                waits.push(Wait { held, blocking, holder, chain, way });
            }
            let is_guess = self.solution.is_guess(context);
            for call in self.solution.observed.calls[context].iter().filter(|call| self.leading[call.callee]) {
                match if is_guess { Way::Guessed } else { self.way_of(call.at, call.callee) } {
                    later if later > way => postponed.entry(later).or_default().push((call.callee, (call.at, None))),
                    _ if reached.len() <= budget => _ = reached.entry(call.callee).or_insert((call.at, None)),
                    _ => {}
                }
            }
        }
        (waits, reached.len() <= budget && postponed.values().flatten().all(|(callee, _)| reached.contains_key(callee)))
    }
}

fn megamorphic_calls(solution: &Solution) -> FxHashSet<Point> {
    let by_place = solution.observed.calls.values().flat_map(|calls| calls.chunk_by(|a, b| a.at == b.at));
    let methods = |calls: &[CallEdge]| calls.iter().map(|it| solution.node(it.callee).method).collect::<FxHashSet<_>>();
    let is_megamorphic = |calls: &&[CallEdge]| calls.len() > MOST_METHODS && methods(calls).len() > MOST_METHODS;
    by_place.filter(is_megamorphic).map(|calls| calls[0].at).collect()
}

/// For each context, the locks that some caller may hold.
pub fn inherited_resources(solution: &Solution, holders: &Holders) -> Table<ContextId, IdSet<ResourceId>> {
    let mut inherited = Table::filled(solution.fixpoint.contexts.all.len(), IdSet::default());
    for (&resource, calls) in holders {
        calls.iter().for_each(|&(.., callee)| _ = inherited[callee].insert(resource));
    }
    let callees = |context| solution.observed.calls[context].iter().map(|call| call.callee);
    Components::new(inherited.len(), callees).spread(&mut inherited, callees);
    inherited
}

/// The contexts from which one of these can be called.
fn leading_to(solution: &Solution, targets: impl Iterator<Item = ContextId>) -> Table<ContextId, bool> {
    let mut pending: Vec<ContextId> = targets.collect();
    let mut leading = Table::filled(solution.callers.len(), false);
    while let Some(context) = pending.pop() {
        if !std::mem::replace(&mut leading[context], true) {
            pending.extend(solution.callers[context].iter().map(|caller| caller.context));
        }
    }
    leading
}
