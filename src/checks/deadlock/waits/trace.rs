//! The calls that lead from the holder of a lock to a blocking point.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{ResourceId, Wait};
use crate::dense::{Components, IdSet, Table};
use crate::explain::Solution;
use crate::fixpoint::{Blocking, ContextId, Lock, Point};

/// How many contexts, over all locks, are searched for the calls that lead from a holder to a wait.
pub const SEARCH_BUDGET: usize = 500_000;

/// A call that is made while a lock is held, with its callee.
pub type Holder<'s> = (Point, &'s Lock, ContextId);
pub type Holders<'s> = BTreeMap<ResourceId, Vec<Holder<'s>>>;

pub struct Search<'s> {
    solution: &'s Solution<'s>,
    blockings: FxHashMap<ContextId, Vec<&'s Blocking>>,
    /// The contexts from which a blocking point can be reached.
    leading: Table<ContextId, bool>,
}

impl<'s> Search<'s> {
    pub fn new(solution: &'s Solution<'s>, blockings: FxHashMap<ContextId, Vec<&'s Blocking>>) -> Self {
        let leading = leading_to(solution, blockings.keys().copied());
        Self { solution, blockings, leading }
    }

    /// The waits below these calls, nearest first, and whether the budget has sufficed for all.
    pub fn below(&self, held: ResourceId, calls: &[Holder<'s>], budget: usize) -> (Vec<Wait<'s>>, bool) {
        let mut reached: IndexMap<ContextId, (Point, Option<&Lock>), FxBuildHasher> = IndexMap::default();
        for &(at, lock, callee) in calls.iter().filter(|call| self.leading[call.2]) {
            reached.entry(callee).or_insert((at, Some(lock)));
        }
        let (mut waits, mut guessed) = (Vec::new(), Vec::new());
        let mut is_guessed = false;
        for index in 0..budget {
            // What the program surely calls comes first, so that a guess is no part of a way that needs none.
            if index == reached.len() {
                is_guessed = true;
                guessed.drain(..).for_each(|(callee, at)| _ = reached.entry(callee).or_insert((at, None)));
            }
            let Some((&context, &first_step)) = reached.get_index(index) else { break };
            for &blocking in self.blockings.get(&context).into_iter().flatten() {
                let (mut chain, mut step) = (vec![blocking.at, first_step.0], first_step);
                while step.1.is_none() {
                    step = reached[&step.0.context];
                    chain.push(step.0);
                }
                let holder = step.1.map(|lock| (step.0, lock));
                waits.push(Wait { held, blocking, holder, chain, is_guessed });
            }
            let calls = self.solution.observed.calls[context].iter().filter(|call| self.leading[call.callee]);
            if self.solution.is_guess(context) && !is_guessed {
                guessed.extend(calls.map(|call| (call.callee, call.at)));
            } else if reached.len() <= budget {
                calls.for_each(|call| _ = reached.entry(call.callee).or_insert((call.at, None)));
            }
        }
        (waits, reached.len() <= budget && guessed.is_empty())
    }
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
