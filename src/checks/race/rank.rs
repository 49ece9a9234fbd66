//! How convincing a racing pair is. Ranking orders findings and never drops one.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Subject;
use super::grounds::{Ground, Grounds};
use super::pairs::{Group, Race};
use crate::alias::{Objects, Root, Sensitivity, Source};
use crate::explain::Solution;
use crate::order::{ACCESSED, Holds, Via};
use crate::results::Confidence;
use crate::semantics::{Point, Touch};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    MayShareLock,
    MayShareObject,
    RacyPublication,
    SharedObject,
    GuardedElsewhere,
}

pub struct Survey<'s> {
    solution: &'s Solution<'s>,
    grounds: &'s Grounds,
    groups: &'s [Group],
    examples: Vec<Point>,
    flags: Vec<u32>,
}

impl<'s> Survey<'s> {
    pub fn new(solution: &'s Solution<'s>, grounds: &'s Grounds, groups: &'s [Group]) -> Self {
        let best = |group: &Group| {
            *group.points.iter().rev().max_by_key(|it| grounds.contexts[it.context]).expect("a group has a point")
        };
        let examples: Vec<Point> = groups.iter().map(best).collect();
        let order = solution.order;
        let flags = groups
            .iter()
            .zip(&examples)
            .map(|(g, &at)| {
                let holds = &order.holds[g.access.standing.holds];
                let locks = || holds.iter().filter(|h| h.mode.is_lock());
                let objects = &order.sets[g.access.objects];
                let graph = &solution.aliases.graph;
                let program = solution.program;
                let class = g.access.slot.field().map(|f| program[f].class);
                let is_static = g.access.slot.field().is_some_and(|f| program[f].is_static());
                let own = locks().any(|h| matches!(&h.via, Via::Path { root: ACCESSED, up, .. } if up.is_empty()))
                    || is_static && locks().any(|h| {
                        matches!(&h.via, Via::Path { root: Root::Static(f), .. } if Some(program[*f].class) == class)
                            || order.sets[h.objects]
                                .iter()
                                .take(1)
                                .any(|o| matches!(graph.objects[o].source, Source::Class(c) if Some(c) == class))
                    });
                let owner = locks().any(|h| {
                    matches!(&h.via, Via::Owner { .. })
                        || matches!(&h.via, Via::Path { root: ACCESSED, up, .. } if !up.is_empty())
                });
                let holder = locks().any(|h| {
                    order.sets[h.objects].iter().take(4).any(|o| {
                        program[graph.objects[o].class].layout.iter().any(|&f| {
                            graph
                                .heap
                                .get(&(o, crate::alias::Slot::Field(f)))
                                .is_some_and(|&s| graph.sets[s].intersects(objects))
                        })
                    })
                });
                let may_lock = locks().any(|h| order.sets[h.objects].intersects(objects));
                let ctor = g
                    .points
                    .iter()
                    .all(|p| program[solution.node(solution.user_point(*p).context).method].is_constructor());
                let lazy = g.is_write
                    && g.access.slot.field().is_some_and(|f| {
                        g.points.iter().any(|p| {
                            grounds.contexts[p.context] == Ground::Called
                                && super::benign::is_lazy_initialization(&solution.node(p.context).code, f)
                        })
                    });
                let rmw = g.is_write
                    && g.points.iter().any(|p| {
                        let n = solution.node(p.context);
                        (0..p.instr)
                            .rev()
                            .take(40)
                            .any(|i| n.heap_op(i).is_some_and(|op| op.slot == g.access.slot && op.stored.is_none()))
                    });
                let ground = grounds.contexts[at.context];
                let depth = solution.chain(at).filter(|p| solution.is_user(p.context)).count().min(31) as u32;
                let fresh = objects.iter().take(1).any(|o| order.is_unpublished(holds, o));
                [
                    g.is_write,
                    holds.has_lock(),
                    own,
                    owner,
                    holder,
                    may_lock,
                    ctor,
                    lazy,
                    rmw,
                    fresh,
                    ground == Ground::Called,
                    ground == Ground::Initializer,
                    g.access.standing.thread == Default::default(),
                    depth > 8,
                    depth > 12,
                ]
                .iter()
                .enumerate()
                .map(|(i, &b)| u32::from(b) << i)
                .sum::<u32>()
            })
            .collect();
        Self { solution, grounds, groups, examples, flags }
    }

    pub fn example(&self, group: usize) -> Touch {
        let Group { access, is_write, .. } = self.groups[group];
        Touch { at: self.examples[group], access, is_write }
    }

    pub fn features(&self, pair: [usize; 2], objects: &Objects) -> u64 {
        let order = self.solution.order;
        let [a, b] = pair.map(|index| &order.holds[self.groups[index].access.standing.holds]);
        let common = [
            order.may_share_lock(a, b),
            objects.intersects(&self.solution.aliases.counts.unique),
            objects.intersects(&self.grounds.objects),
            self.groups[pair[0]].access.standing.thread == self.groups[pair[1]].access.standing.thread,
        ];
        u64::from(self.flags[pair[0]])
            | u64::from(self.flags[pair[1]]) << 16
            | common.iter().enumerate().map(|(i, &b)| u64::from(b) << (32 + i)).sum::<u64>()
    }

    /// Also returns the pair with the side to blame first.
    pub fn weigh(&self, pair: [usize; 2], objects: &Objects) -> (Evidence, [usize; 2]) {
        let order = self.solution.order;
        let [a, b] = pair.map(|index| &order.holds[self.groups[index].access.standing.holds]);
        let is_fresh = |holds: &Holds| objects.iter().take(1).any(|object| order.is_unpublished(holds, object));
        let evidence = if is_fresh(a) || is_fresh(b) {
            Evidence::RacyPublication
        } else if order.may_share_lock(a, b) {
            Evidence::MayShareLock
        } else if a.has_lock() || b.has_lock() {
            Evidence::GuardedElsewhere
        } else if objects.intersects(&self.solution.aliases.counts.unique) {
            Evidence::SharedObject
        } else {
            Evidence::MayShareObject
        };
        let blame = |index: usize, holds: &Holds| (holds.has_lock(), is_fresh(holds), self.groups[index].is_write);
        (evidence, if blame(pair[0], a) <= blame(pair[1], b) { pair } else { [pair[1], pair[0]] })
    }
}

pub fn confidences(solution: &Solution, races: &BTreeMap<Subject, Race>) -> FxHashMap<Subject, Confidence> {
    let is_precise = solution.aliases.graph.sensitivity == Sensitivity::CallChains;
    let confidence = |race: &Race| match race.witness.evidence {
        Evidence::GuardedElsewhere | Evidence::SharedObject => Confidence::High,
        _ if is_precise => Confidence::Medium,
        _ => Confidence::Low,
    };
    races.iter().map(|(&subject, race)| (subject, confidence(race))).collect()
}
