//! What the ranking of every pair draws on.

use super::lazy::LazyObjects;
use super::starts::Starts;
use super::unshared::Unshared;
use crate::explain::Solution;
use crate::points_to::{ObjectId, Objects};
use crate::summaries::Aliases;
use crate::threads::ThreadId;

pub struct Clues {
    /// The objects that no merging of contexts has blurred: each is unique, or only clones make it.
    pub exact: Objects,
    /// The unique objects, and those that exist before the thread or the task that keeps them.
    shared: Objects,
    /// What threads and their tasks keep.
    kept: Objects,
    pub unshared: Unshared,
    pub lazy: LazyObjects,
    pub starts: Starts,
}

impl Clues {
    pub fn new(solution: &Solution) -> Self {
        let aliases @ Aliases { graph, counts, threads, .. } = solution.aliases;
        let is_cloned = |it: &ObjectId| counts.allocations[*it].iter().all(|it| graph.nodes[it.node].context.is_clone);
        let tasks = held_for_good(aliases, &threads.handles, false);
        let (starts, (unshared, lazy)) =
            rayon::join(|| Starts::new(solution), || (Unshared::new(solution), LazyObjects::new(solution)));
        Self {
            exact: counts.unique.union(&graph.objects.ids().filter(is_cloned).collect()),
            shared: counts.unique.union(&held_for_good(aliases, &tasks.union(&threads.handles), true)),
            kept: held_for_good(aliases, &tasks, false).union(&tasks),
            unshared,
            lazy,
            starts,
        }
    }

    /// Whether the two threads are unlikely to have an instance each: it is shared, or neither can have made
    /// it and it was not made for one of them.
    pub fn is_meant_for(&self, aliases: &Aliases, threads: [ThreadId; 2], object: ObjectId) -> bool {
        let mut makers =
            aliases.counts.allocations[object].iter().map(|it| aliases.threads.reaching[it.node]).peekable();
        let is_third = |maker| threads.iter().all(|&thread| !aliases.threads.may_be_same(thread, maker));
        self.shared.contains(object) || !self.kept.contains(object) && makers.peek().is_some() && makers.all(is_third)
    }
}

/// What the holders have in fields that only their constructors write: all, or what was not made for them.
fn held_for_good(aliases: &Aliases, holders: &Objects, is_secondhand: bool) -> Objects {
    let mut held = Objects::default();
    for (&(holder, slot), &set) in &aliases.graph.heap {
        if holders.contains(holder) && slot.field().is_some_and(|field| aliases.paths.is_stable(field)) {
            let is_wanted =
                |&it: &ObjectId| !is_secondhand || aliases.ownership.holders.is_secondhand(slot, &Objects::single(it));
            held.extend(aliases.graph.sets[set].iter().filter(is_wanted));
        }
    }
    held
}
