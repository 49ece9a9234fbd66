//! The count-downs of the program, and the waits that need every one of them.
//!
//! ```java
//! try { work(); } finally { done.countDown(); }
//! ```
//!
//! `javac` copies a `finally` block to each way out of the `try`, so one `countDown` in the source is several
//! instructions, of which a run performs one. Such alternatives count as one.

use std::collections::BTreeMap;

use super::basis::Basis;
use super::trip_counts::Runs;
use crate::dataflow::may_lead_to;
use crate::ir::Var;
use crate::points_to::{Objects, PointsTo, SetId, Site};
use crate::program::Intrinsic;

#[derive(Default)]
pub struct CountDowns {
    /// One of each set of alternatives, with the latches that it may count.
    pub distinct: Vec<(Site, SetId)>,
    /// The waits whose count is no less than the number of count-downs, whatever it is.
    pub balances: BTreeMap<Site, Balance>,
    representatives: BTreeMap<Site, Site>,
}

/// What is left of a latch's count-downs if the loops that lead to the others do not run.
pub struct Balance {
    /// How many there are then. With any greater count, the loops have run.
    pub fixed: i64,
    pub fixed_sites: Vec<Site>,
    pub least_count: i64,
    /// The handles of the threads that only the loops make.
    pub handles: Objects,
}

/// Count-downs of the same latches that run equally often, each with the calls that lead to it.
struct Alternatives {
    latches: SetId,
    runs: Option<Runs>,
    chains: Vec<Vec<Site>>,
}

impl CountDowns {
    pub fn new(basis: &Basis) -> Self {
        let (mut this, graph) = (Self::default(), basis.graph);
        let mut sets: Vec<Alternatives> = Vec::new();
        for (site, args) in basis.calls_of(&[Intrinsic::CountDown]) {
            let (latches, runs) = (graph.set_of(site.node, args[0]), Runs::of(basis, site));
            let chain = if runs.is_some() { basis.counts.sole_callers(site) } else { vec![site] };
            let takes_it = |set: &&mut Alternatives| {
                (set.latches, &set.runs) == (latches, &runs)
                    && runs.is_some()
                    && set.chains.iter().all(|other| are_alternatives(graph, other, &chain))
            };
            if let Some(set) = sets.iter_mut().find(takes_it) {
                this.representatives.insert(site, set.chains[0][0]);
                set.chains.push(chain);
            } else {
                this.distinct.push((site, latches));
                sets.push(Alternatives { latches, runs, chains: vec![chain] });
            }
        }
        for (wait, args) in basis.calls_of(&[Intrinsic::AwaitCount, Intrinsic::AwaitCountNoWait]) {
            this.balances.extend(Balance::of(basis, &sets, wait, args).map(|balance| (wait, balance)));
        }
        this
    }

    pub fn representative(&self, site: Site) -> Site {
        self.representatives.get(&site).copied().unwrap_or(site)
    }
}

impl Balance {
    fn of(basis: &Basis, all: &[Alternatives], wait: Site, args: &[Var]) -> Option<Self> {
        let latch = basis.counts.sole(basis.graph.objects_of(wait.node, args[0]))?;
        let (mut total, mut fixed_sites) = (Runs::default(), Vec::new());
        for set in all.iter().filter(|set| basis.graph.sets[set.latches].contains(latch)) {
            let runs = set.runs.clone()?;
            fixed_sites.extend(runs.is_fixed().then_some(set.chains[0][0]));
            total = total.plus(runs)?;
        }
        let least_count = basis.values.value(wait.node, args[1]).limits().least;
        let is_balanced = total.is_at_most(basis, wait, args[1]);
        is_balanced.then_some(Self { fixed: total.fixed, fixed_sites, least_count, handles: total.handles })
    }
}

/// Whether the two chains part in a method that cannot take both ways in one run.
fn are_alternatives(graph: &PointsTo, left: &[Site], right: &[Site]) -> bool {
    let parting = left.iter().find_map(|a| Some((a, right.iter().find(|b| b.node == a.node)?)));
    parting.is_some_and(|(a, b)| {
        let body = &graph.nodes[a.node].code.body;
        !may_lead_to(body, a.instr, b.instr) && !may_lead_to(body, b.instr, a.instr)
    })
}
