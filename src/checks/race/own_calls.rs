//! The calls from the user's own code into libraries and models, and the objects that each is given.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::facades::with_viewed;
use super::pairs::Side;
use crate::dense::{IdSet, reachable};
use crate::explain::Solution;
use crate::fixpoint::{ContextId, Point};
use crate::points_to::{ObjectId, Objects, SetId};

pub struct OwnCalls<'s> {
    solution: &'s Solution<'s>,
    /// Each with its callee.
    all: Vec<(Point, ContextId)>,
    /// For each set that is an argument, its objects and all that they are views of.
    given: FxHashMap<SetId, Objects>,
}

impl<'s> OwnCalls<'s> {
    pub fn new(solution: &'s Solution<'s>) -> Self {
        let own = solution.observed.reached.keys().copied().filter(|&it| solution.runs_own_code(it));
        let calls = own.flat_map(|it| &solution.observed.calls[it]).filter(|it| !solution.runs_own_code(it.callee));
        let all: Vec<_> = calls.map(|it| (it.at, it.callee)).collect();
        let sets: FxHashSet<SetId> = all.iter().flat_map(|&(at, _)| arguments(solution, at)).collect();
        let given = sets.into_par_iter().map(|it| (it, with_viewed(solution, &solution.aliases.graph.sets[it])));
        Self { solution, all, given: given.collect() }
    }

    /// Whether the receiver or an argument of a call may be the object, or a view of it.
    pub fn is_given(&self, call: Point, object: ObjectId) -> bool {
        arguments(self.solution, call).any(|it| self.given.get(&it).is_some_and(|it| it.contains(object)))
    }

    /// The contexts of libraries and models that run within these calls.
    pub fn below(&self, is_wanted: impl Fn(Point) -> bool) -> IdSet<ContextId> {
        let solution = self.solution;
        let callees = |context| {
            solution.observed.calls[context].iter().map(|call| call.callee).filter(|&it| !solution.runs_own_code(it))
        };
        reachable(self.all.iter().filter(|(at, _)| is_wanted(*at)).map(|&(_, callee)| callee), callees)
    }

    /// Those that are given the object, and lead to one of the contexts.
    pub fn leading_to(&self, contexts: impl Iterator<Item = ContextId>, object: ObjectId) -> Vec<Point> {
        let is_own = |call: &Point| self.solution.runs_own_code(call.context);
        let above = |context| self.callers(context).filter(|it| !is_own(it)).map(|call| call.context);
        let contexts: IdSet<ContextId> = reachable(contexts, above);
        contexts.iter().flat_map(|it| self.callers(it)).filter(|it| is_own(it) && self.is_given(*it, object)).collect()
    }

    /// The access and the calls that lead to it in its thread, up to one of the user's that is given the object.
    pub fn way_in(&self, side: &Side, object: ObjectId) -> Option<Vec<Point>> {
        // Each point with the position of the one that it leads to.
        let mut found = vec![(side.event.at, None)];
        let mut seen = FxHashSet::default();
        for index in 0.. {
            let (point, _) = *found.get(index)?;
            if !self.solution.runs_own_code(point.context) {
                let is_run = |call: &Point| self.solution.reachability.threads[call.context].contains(side.thread);
                if seen.insert(point.context) {
                    found.extend(self.callers(point.context).filter(is_run).map(|call| (call, Some(index))));
                }
            } else if index == 0 || self.is_given(point, object) {
                let mut way: Vec<Point> =
                    std::iter::successors(Some(index), |&it| found[it].1).map(|it| found[it].0).collect();
                way.reverse();
                return Some(way);
            }
        }
        None
    }

    /// The calls that lead to a context within its thread.
    fn callers(&self, context: ContextId) -> impl Iterator<Item = Point> + 's {
        let is_called = !self.solution.fixpoint.contexts.all[context].is_thread_root;
        self.solution.callers[context].iter().copied().filter(move |_| is_called)
    }
}

fn arguments<'s>(solution: &'s Solution, call: Point) -> impl Iterator<Item = SetId> + 's {
    let node = solution.fixpoint.site(call).node;
    solution.node(call.context).instr(call.instr).op.operands().map(move |it| solution.aliases.graph.set_of(node, it))
}
