//! The search for cycles of waits.
//!
//! A cycle is traced wait by wait while the budget lasts. The rest of a strongly connected set of resources is
//! reported as one *tangle*, so that nothing is lost.

use std::collections::BTreeMap;

use super::waits::{Resource, ResourceId, Wait, WaitId, Waits, has_counted_down, is_on_own_object};
use crate::dense::{Components, IdSet, Table};
use crate::domains::Mode;
use crate::explain::Solution;
use crate::fixpoint::{Blocking, Obstacle};
use crate::happens_before::arguments::locks;

/// How many extensions of a partial cycle are tried for one strongly connected set.
const STEP_BUDGET: usize = 2_000_000;
/// In a larger set, longer cycles are many and tell little, so only pairs are traced.
const MOST_RESOURCES_FOR_LONG_CYCLES: usize = 32;

/// Each step lists waits that differ only in where they stand. Each step needs what the next one holds.
pub type Cycle = Vec<Vec<WaitId>>;

pub type Tangle = IdSet<ResourceId>;

pub fn find(solution: &Solution, waits: &Waits) -> (Vec<Cycle>, Vec<Tangle>) {
    let resources = waits.resources.table();
    let mut needs: BTreeMap<_, IdSet<ResourceId>> = BTreeMap::new();
    let mut successors = Table::filled(resources.len(), IdSet::default());
    for (blocking, held) in &waits.all {
        let needed = || resources.ids().filter(|&resource| waits.needs(solution, blocking, resource)).collect();
        let needed = needs.entry((blocking.obstacle, blocking.target.objects)).or_insert_with(needed);
        for resource in held.iter().filter(|&resource| waits.is_relevant(solution, blocking, resource)) {
            successors[resource].add_all(needed);
        }
    }
    let (mut cycles, mut tangles) = (Vec::new(), Vec::new());
    for component in Components::new(resources.len(), |resource: ResourceId| successors[resource].iter()).iter() {
        let members: Tangle = component.iter().copied().collect();
        if !successors[component[0]].intersects(&members) {
            continue;
        }
        let needed_by =
            |blocking: &Blocking| needs[&(blocking.obstacle, blocking.target.objects)].intersection(&members);
        let mut search = Search::new(solution, waits, &members, needed_by);
        let longest = if component.len() <= MOST_RESOURCES_FOR_LONG_CYCLES { component.len().max(2) } else { 2 };
        cycles.extend(search.cycles(longest));
        if search.steps_left == 0 || longest < component.len() || members.intersects(&waits.untraced) {
            tangles.push(members);
        }
    }
    (cycles, tangles)
}

struct Step {
    waits: Vec<WaitId>,
    needs: IdSet<ResourceId>,
}

struct Search<'s> {
    solution: &'s Solution<'s>,
    waits: &'s Waits<'s>,
    steps: Vec<Step>,
    by_held: BTreeMap<ResourceId, Vec<usize>>,
    steps_left: usize,
}

impl<'s> Search<'s> {
    fn new(
        solution: &'s Solution<'s>,
        waits: &'s Waits<'s>,
        members: &Tangle,
        needed_by: impl Fn(&Blocking) -> IdSet<ResourceId>,
    ) -> Self {
        let mut alike: BTreeMap<_, Vec<WaitId>> = BTreeMap::new();
        for (id, Wait { held, blocking, .. }) in waits.traced.iter() {
            if members.contains(*held) && waits.is_relevant(solution, blocking, *held) {
                alike
                    .entry((*held, blocking.obstacle, blocking.target.objects, blocking.sync_context))
                    .or_default()
                    .push(id);
            }
        }
        let steps = alike.into_values().map(|ids| Step { needs: needed_by(waits.traced[ids[0]].blocking), waits: ids });
        let steps: Vec<Step> = steps.filter(|step| !step.needs.is_empty()).collect();
        let mut by_held: BTreeMap<ResourceId, Vec<usize>> = BTreeMap::new();
        (0..steps.len())
            .for_each(|index| by_held.entry(waits.traced[steps[index].waits[0]].held).or_default().push(index));
        Self { solution, waits, steps, by_held, steps_left: STEP_BUDGET }
    }

    fn wait(&self, step: usize) -> &'s Wait<'s> {
        &self.waits.traced[self.steps[step].waits[0]]
    }

    /// A shortest cycle through each step that is on one.
    fn cycles(&mut self, longest: usize) -> Vec<Cycle> {
        let mut is_covered = vec![false; self.steps.len()];
        let mut cycles = Vec::new();
        // The budget goes first to the program's own objects, then to locks that are held at few points.
        let mut starts: Vec<usize> = (0..self.steps.len()).collect();
        starts.sort_by_key(|&step| {
            let wait = self.wait(step);
            (wait.holder.is_none(), !is_on_own_object(self.solution, wait.blocking), self.by_held[&wait.held].len())
        });
        for length in 1..=longest {
            for &start in &starts {
                let mut path = vec![start];
                if !is_covered[start] && self.close(&mut path, length) {
                    path.iter().for_each(|&step| is_covered[step] = true);
                    cycles.push(path.into_iter().map(|step| self.steps[step].waits.clone()).collect());
                }
            }
        }
        cycles
    }

    /// Extends the path to a cycle of this length, if there is one.
    fn close(&mut self, path: &mut Vec<usize>, length: usize) -> bool {
        let (first, last) = (path[0], path[path.len() - 1]);
        if path.len() == length {
            return self.steps[last].needs.contains(self.wait(first).held)
                && self.follows(last, first)
                && self.is_deadlock(path)
                && self.has_writers(path);
        }
        for resource in self.steps[last].needs.clone().iter() {
            for index in 0..self.by_held.get(&resource).map_or(0, Vec::len) {
                let next = self.by_held[&resource][index];
                let can_close = path.len() + 1 < length || self.steps[next].needs.contains(self.wait(first).held);
                if !can_close || self.steps_left == 0 {
                    continue;
                }
                self.steps_left -= 1;
                if self.follows(last, next) && path.iter().all(|&earlier| self.can_coincide(earlier, next)) {
                    path.push(next);
                    if self.close(path, length) {
                        return true;
                    }
                    path.pop();
                }
            }
        }
        false
    }

    /// Whether the second still owes what the first waits for.
    fn follows(&self, first: usize, second: usize) -> bool {
        let (waiting, blocked) = (self.wait(first).blocking, self.wait(second).blocking);
        waiting.obstacle != Obstacle::Count
            || !has_counted_down(self.solution, blocked.sync_context, waiting.target.objects)
    }

    /// Whether two threads can be blocked at these steps at once.
    fn can_coincide(&self, a: usize, b: usize) -> bool {
        let order = self.solution.order;
        let (first, second) = (self.wait(a), self.wait(b));
        let is_one_lock = |resource| matches!(self.waits.resources[resource], Resource::Lock(mode, objects) if mode != Mode::Shared && order.sole(objects).is_some());
        let [a, b] = [first, second].map(|wait| wait.blocking);
        let is_given_up = |gate| {
            [a, b].iter().any(|it| {
                matches!(it.obstacle, Obstacle::Notification(_) | Obstacle::Reacquisition(_))
                    && order.sets.overlap(gate, it.target.objects)
            })
        };
        let gate = locks::common_lock(order, a.sync_context, b.sync_context);
        !(first.held == second.held && is_one_lock(first.held))
            && order.ordering(a.sync_context, b.sync_context).is_none()
            && gate.is_none_or(is_given_up)
    }

    /// A reader waits for another only behind a writer, which must be one more thread.
    fn has_writers(&self, path: &[usize]) -> bool {
        let waits = || path.iter().map(|&step| self.wait(step));
        let can_join =
            |writer| waits().all(|it| self.solution.order.ordering(writer, it.blocking.sync_context).is_none());
        waits().zip(waits().cycle().skip(1)).all(|(wait, next)| {
            wait.blocking.obstacle != Obstacle::Lock(Mode::Shared)
                || !matches!(self.waits.resources[next.held], Resource::Lock(Mode::Shared, _))
                || self.waits.writers(self.solution, wait.blocking).any(can_join)
        })
    }

    fn is_deadlock(&self, path: &[usize]) -> bool {
        let waits = || path.iter().map(|&step| self.wait(step));
        let is_end = |wait: &Wait| {
            wait.blocking.obstacle == Obstacle::End
                && self.solution.aliases.is_unique(wait.blocking.sync_context.thread)
        };
        match (path, self.waits.resources[self.wait(path[0]).held]) {
            // One thread blocks itself only by asking for more of a lock than it has, or by joining itself.
            ([only], Resource::Lock(mode, _)) => {
                mode == Mode::Shared && self.wait(*only).blocking.obstacle == Obstacle::Lock(Mode::Exclusive)
            }
            ([only], Resource::Progress(_)) => {
                is_end(self.wait(*only)) && self.solution.order.sole(self.wait(*only).blocking.target.objects).is_some()
            }
            // Producers and consumers wait for each other by design, so a cycle needs a lock, or nothing but joins.
            _ => waits().any(|wait| wait.holder.is_some()) || waits().all(is_end),
        }
    }
}
