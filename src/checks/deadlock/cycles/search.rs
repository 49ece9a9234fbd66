//! The search for cycles of waits.
//!
//! A cycle is traced wait by wait while the budget lasts. The rest of a strongly connected set of resources is
//! reported as one *tangle*, so that nothing is lost.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::free_wakers::Rescue;
use super::lock_order::Ranking;
use super::{free_wakers, gates, lock_order};
use crate::checks::deadlock::waits::{Resource, ResourceId, Wait, WaitId, Waits, is_on_own_object};
use crate::checks::deadlock::wakers::Wakers;
use crate::dense::{Components, IdSet, Table};
use crate::domains::Mode;
use crate::explain::Solution;
use crate::fixpoint::{Blocking, Obstacle};
use crate::happens_before::arguments::locks;
use crate::happens_before::{Access, SyncContext};
use crate::threads::ThreadId;

/// How many extensions of a partial cycle are tried for one strongly connected set.
const STEP_BUDGET: usize = 2_000_000;
/// In a larger set, longer cycles are many and tell little, so only pairs are traced.
const MOST_RESOURCES_FOR_LONG_CYCLES: usize = 32;

/// Each step lists waits that differ only in where they stand. Each step needs what the next one holds.
pub struct Cycle {
    pub steps: Vec<Vec<WaitId>>,
    /// Some thread outside it may end one of its waits.
    pub may_be_broken: bool,
}

pub type Tangle = IdSet<ResourceId>;

pub fn find(solution: &Solution, waits: &Waits, wakers: &Wakers) -> (Vec<Cycle>, Vec<Tangle>) {
    let resources = waits.resources.table();
    let mut needs: BTreeMap<_, IdSet<ResourceId>> = BTreeMap::new();
    let mut successors = Table::filled(resources.len(), IdSet::default());
    let mut needers = Table::filled(resources.len(), IdSet::default());
    for (blocking, held) in &waits.all {
        let needed = || resources.ids().filter(|&resource| waits.needs(solution, wakers, blocking, resource)).collect();
        let needed = needs.entry((blocking.obstacle, blocking.target.objects)).or_insert_with(needed);
        needed.iter().for_each(|it| _ = needers[it].add_all(&solution.reachability.threads[blocking.at.context]));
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
        let mut search = Search::new(solution, waits, wakers, &needers, &members, needed_by);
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
    acquisitions: Vec<Access>,
    ranking: Option<Ranking>,
}

struct Search<'s> {
    solution: &'s Solution<'s>,
    waits: &'s Waits<'s>,
    wakers: &'s Wakers<'s>,
    needers: &'s Table<ResourceId, IdSet<ThreadId>>,
    /// For pairs of threads and histories, whether they can be under way at once.
    overlaps: FxHashMap<[SyncContext; 2], bool>,
    steps: Vec<Step>,
    by_held: BTreeMap<ResourceId, Vec<usize>>,
    steps_left: usize,
}

impl<'s> Search<'s> {
    fn new(
        solution: &'s Solution<'s>,
        waits: &'s Waits<'s>,
        wakers: &'s Wakers<'s>,
        needers: &'s Table<ResourceId, IdSet<ThreadId>>,
        members: &Tangle,
        needed_by: impl Fn(&Blocking) -> IdSet<ResourceId>,
    ) -> Self {
        let mut alike: IndexMap<_, Vec<WaitId>, FxBuildHasher> = IndexMap::default();
        let mut acquisitions = FxHashMap::default();
        for (id, wait @ &Wait { held, blocking, holder, .. }) in
            waits.traced.iter().filter(|(_, it)| members.contains(it.held))
        {
            if waits.is_relevant(solution, blocking, held)
                && !wait.is_internal(solution)
                && !needed_by(blocking).is_empty()
            {
                let taken = acquisitions
                    .entry(holder.map(|(at, lock)| (at.context, lock)))
                    .or_insert_with(|| gates::acquisitions(solution, waits, wait));
                let asked = (
                    blocking.obstacle,
                    blocking.target.objects,
                    blocking.sync_context,
                    blocking.access,
                    blocking.is_held,
                );
                alike.entry((held, asked, taken.clone(), lock_order::ranking(solution, wait))).or_default().push(id);
            }
        }
        let steps: Vec<Step> = (alike.into_iter())
            .map(|((.., acquisitions, ranking), ids)| Step {
                needs: needed_by(waits.traced[ids[0]].blocking),
                waits: ids,
                acquisitions,
                ranking,
            })
            .collect();
        let mut by_held: BTreeMap<ResourceId, Vec<usize>> = BTreeMap::new();
        (0..steps.len())
            .for_each(|index| by_held.entry(waits.traced[steps[index].waits[0]].held).or_default().push(index));
        Self {
            solution,
            waits,
            wakers,
            needers,
            overlaps: FxHashMap::default(),
            steps,
            by_held,
            steps_left: STEP_BUDGET,
        }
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
                    let may_be_broken = self.rescue(&path) == Rescue::Possible;
                    cycles.push(Cycle {
                        steps: path.into_iter().map(|step| self.steps[step].waits.clone()).collect(),
                        may_be_broken,
                    });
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
                && (length == 1 || self.follows(last, first))
                && self.is_deadlock(path)
                && self.has_writers(path)
                && (length == 1 || !lock_order::rules_out(path.iter().map(|&it| self.steps[it].ranking.as_ref())))
                && self.rescue(path) != Rescue::Arranged;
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
        let (waiting, blocked) = (self.wait(first), self.wait(second).blocking);
        let awaits_another =
            || free_wakers::awaits_another_winner(self.solution, self.waits, self.wakers, waiting, blocked);
        match waiting.blocking.obstacle.is_signal() {
            true => self.wakers.may_owe(waiting.blocking, blocked.sync_context) && !awaits_another(),
            false => gates::may_block(self.solution.order, waiting.blocking, blocked, &self.steps[second].acquisitions),
        }
    }

    fn rescue(&self, path: &[usize]) -> Rescue {
        let cycle: Vec<&Wait> = path.iter().map(|&step| self.wait(step)).collect();
        free_wakers::rescue(self.solution, self.needers, self.wakers, &cycle)
    }

    fn is_deadlock(&self, path: &[usize]) -> bool {
        let (order, waits) = (self.solution.order, || path.iter().map(|&step| self.wait(step)));
        let is_sure = |(wait, next): (&Wait, &Wait)| match wait.blocking.obstacle {
            Obstacle::End => self.solution.aliases.is_unique(wait.blocking.sync_context.thread),
            Obstacle::Termination => order.sole(wait.blocking.target.objects).is_some(),
            Obstacle::Count(1.., _) => {
                !order.sets.overlap(wait.blocking.target.objects, next.blocking.target.objects)
                    && self.wakers.surely_owes(wait.blocking, next.blocking.sync_context)
            }
            _ => false,
        };
        let only = self.wait(path[0]);
        match (path, self.waits.resources[only.held]) {
            // One thread blocks itself only by asking for more of a lock than it has, or by awaiting its own end.
            ([_], Resource::Lock(mode, objects)) => {
                mode == Mode::Shared && only.blocking.obstacle == Obstacle::Lock(Mode::Exclusive)
                    || only.blocking.is_held && locks::are_trusted(order, objects)
            }
            ([_], Resource::Progress(_)) => is_sure((only, only)) && order.sole(only.blocking.target.objects).is_some(),
            // Producers and consumers wait for each other by design, so a cycle needs a lock, or debts that are sure.
            _ => waits().any(|wait| wait.holder.is_some()) || waits().zip(waits().cycle().skip(1)).all(is_sure),
        }
    }

    /// Whether two threads can be blocked at these steps at once.
    fn can_coincide(&mut self, a: usize, b: usize) -> bool {
        let order = self.solution.order;
        let (first, second) = (self.wait(a), self.wait(b));
        let is_one_lock = |resource| matches!(self.waits.resources[resource], Resource::Lock(mode, objects) if mode != Mode::Shared && order.sole(objects).is_some());
        let is_stripe = first.holder.is_some_and(|(_, lock)| lock.mode == Mode::Exclusive && !lock.is_certain);
        let [a, b] = [first, second].map(|wait| wait.blocking);
        let is_given_up = |gate| {
            [a, b].iter().any(|it| {
                matches!(it.obstacle, Obstacle::Notification(_) | Obstacle::Reacquisition(_))
                    && order.sets.overlap(gate, it.target.objects)
            })
        };
        let gate = locks::common_lock(order, a.sync_context, b.sync_context);
        !(first.held == second.held && is_one_lock(first.held) && !is_stripe)
            && *self
                .overlaps
                .entry([a.sync_context, b.sync_context])
                .or_insert_with(|| order.ordering(a.sync_context, b.sync_context).is_none())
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
}
