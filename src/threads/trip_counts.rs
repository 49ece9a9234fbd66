//! Symbolic trip counts across calls and thread starts: how often instructions run in all, where that is no literal.
//!
//! ```java
//! CountDownLatch done = new CountDownLatch(n);
//! for (int i = 1; i < n; i++) new Thread(task).start();    // `task` counts down: n - 1 times here,
//! task.run();                                              // and once here
//! ```
//!
//! A loop may not run at all, so a sum is `fixed + times * max(0, trips)`. Loops with different unknown trip counts have
//! no sum, because either might be the one that does not run.

use super::basis::Basis;
use crate::dataflow::{Position, TripCount};
use crate::heap::MANY;
use crate::ir::{BlockId, Loop, Var};
use crate::points_to::{NodeId, Objects, Site};
use crate::value_numbers::{Iterations, Milestone, Name, Value, iterations};

/// How many calls and allocations may lead to an instruction.
const MOST_CAUSES: u32 = 256;

/// An upper bound on how often some instructions run.
#[derive(Clone, Default, PartialEq)]
pub struct Runs {
    pub fixed: i64,
    /// How many more there are for each iteration of the loops with this trip count.
    looped: Option<(i64, TripCount<Name>)>,
    /// The ends of the loops whose counter may wrap around. The bound holds once they are reached.
    provisos: Vec<(NodeId, Position)>,
    /// The handles of the threads on the way that only those iterations make.
    pub handles: Objects,
}

impl Runs {
    pub fn of(basis: &Basis, site: Site) -> Option<Self> {
        Self::of_site(basis, site, &mut { MOST_CAUSES })
    }

    pub fn is_fixed(&self) -> bool {
        self.looped.is_none()
    }

    pub fn plus(mut self, other: Self) -> Option<Self> {
        self.looped = match (self.looped, other.looped) {
            (Some((mine, trips)), Some((theirs, others))) if trips.term == others.term => {
                Some((mine.checked_add(theirs)?, TripCount { most: trips.most.max(others.most), ..trips }))
            }
            (Some(_), Some(_)) => return None,
            (mine, theirs) => mine.or(theirs),
        };
        self.fixed = self.fixed.checked_add(other.fixed)?;
        self.provisos.extend(other.provisos);
        self.handles.add_all(&other.handles);
        Some(self)
    }

    /// Whether, seen from the instruction, there are no more runs than the variable says if any loop has run. A count
    /// from 0 to [`fixed`](Self::fixed) thus shows that none has.
    pub fn is_at_most(&self, basis: &Basis, site: Site, count: Var) -> bool {
        let (times, trips) = self.looped.clone().unwrap_or((0, TripCount { term: Value::constant(0), most: 0 }));
        let looped = &trips.term * &Value::constant(times as i32);
        let Some(rest) = (&basis.values.value(site.node, count) - &looped).as_constant().map(i64::from) else {
            return false;
        };
        let has_ended = |&(node, end): &(NodeId, Position)| {
            Milestone::at(basis.graph, basis.counts, node, end).precedes(basis.graph, basis.counts, site)
        };
        // Terms are equal only up to wrap-around, so the true sum must be too small for that.
        rest >= self.fixed
            && times.saturating_mul(trips.most).saturating_add(rest) < 1 << 32
            && self.provisos.iter().all(has_ended)
    }

    pub fn once() -> Self {
        Self { fixed: 1, ..Self::default() }
    }

    fn times(self, other: Self) -> Option<Self> {
        let (mut varying, constant) = if other.is_fixed() { (self, other) } else { (other, self) };
        let factor = constant.is_fixed().then_some(constant.fixed)?;
        varying.fixed = varying.fixed.checked_mul(factor)?;
        if let Some((times, _)) = &mut varying.looped {
            *times = times.checked_mul(factor)?;
        }
        varying.provisos.extend(constant.provisos);
        Some(varying)
    }

    fn of_site(basis: &Basis, site: Site, causes_left: &mut u32) -> Option<Self> {
        let total = basis.counts.total(basis.graph, &[site]);
        if total != MANY {
            return Some(Self { fixed: total.into(), ..Self::default() });
        }
        let (node, causes) = (&basis.graph.nodes[site.node], &basis.counts.causes[site.node]);
        let mut runs = if causes.is_empty() { Self::once() } else { Self::default() };
        for &cause in causes {
            *causes_left = causes_left.checked_sub(1)?;
            let mut caused = Self::of_site(basis, cause, causes_left)?;
            let made = basis.graph.nodes[cause.node].made_at(cause.instr);
            caused.handles.extend(made.filter(|&it| caused.fixed == 0 && basis.counts.allocations[it] == [cause]));
            runs = runs.plus(caused)?;
        }
        let block = node.code.body.block_of(site.instr as usize);
        let mut cycles = node.code.flow.loops_around(block);
        cycles.try_fold(runs, |runs, cycle| runs.times(Self::in_loop(basis, site.node, cycle, block)?))
    }

    /// How often a block runs each time that the loop is entered.
    fn in_loop(basis: &Basis, node: NodeId, cycle: &Loop, block: BlockId) -> Option<Self> {
        let code = &basis.graph.nodes[node].code;
        let Iterations { test, trips, terminates } = iterations(basis.values, node, cycle)?;
        let provisos = if terminates { Vec::new() } else { vec![(node, test.end(&code.body, &code.flow)?)] };
        let fixed = i64::from(!test.guards(&code.flow, block));
        match trips.term.as_constant() {
            // No bound is 0, so that a run which is missing always keeps a latch shut.
            Some(count) if trips.most < 1 << 31 => {
                Some(Self { fixed: (fixed + i64::from(count.max(0))).max(1), provisos, ..Self::default() })
            }
            _ => (basis.values.is_constant_value(&trips.term)).then(|| Self {
                fixed,
                looped: Some((1, trips)),
                provisos,
                ..Self::default()
            }),
        }
    }
}
