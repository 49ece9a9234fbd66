//! The count-downs of the program. Those that are alternatives count as one.
//!
//! `javac` copies a `finally` block to each way out of the `try`, so one `countDown` in the source is several
//! instructions, of which a run performs one.

use std::collections::BTreeMap;

use super::basis::Basis;
use crate::dataflow::may_lead_to;
use crate::heap::MANY;
use crate::ir::Op;
use crate::points_to::{Objects, PointsTo, SetId, Site};
use crate::program::{Intrinsic, Link, Program};

#[derive(Default)]
pub struct CountDowns {
    /// One of each set of alternatives, with the latches that it may count.
    pub distinct: Vec<(Site, SetId)>,
    /// Those that run at most as often as their latch needs, with the handles that their loop makes for them.
    pub once_a_turn: BTreeMap<Site, Objects>,
    representatives: BTreeMap<Site, Site>,
}

impl CountDowns {
    pub fn new(basis: &Basis) -> Self {
        let (mut this, &Basis { program, graph, counts, .. }) = (Self::default(), basis);
        // Alternatives count the same latches equally often. Each set keeps the call chains of its members.
        let mut sets: BTreeMap<_, Vec<Vec<Vec<Site>>>> = BTreeMap::new();
        for (site, latches) in all_sites(program, graph) {
            let total = counts.total(graph, &[site]);
            let turn =
                graph.sets[latches].only().filter(|_| total == MANY).and_then(|latch| basis.turn_of(site, latch));
            if total != MANY || turn.is_some() {
                let sets = sets.entry((latches, total, turn.as_ref().map(|it| it.site))).or_default();
                let chain = counts.sole_callers(site);
                if let Some(set) = sets.iter_mut().find(|set| set.iter().all(|it| are_alternatives(graph, it, &chain)))
                {
                    this.representatives.insert(site, set[0][0]);
                    set.push(chain);
                    continue;
                }
                sets.push(vec![chain]);
            }
            this.once_a_turn.extend(turn.map(|turn| (site, turn.handles)));
            this.distinct.push((site, latches));
        }
        this
    }

    pub fn representative(&self, site: Site) -> Site {
        self.representatives.get(&site).copied().unwrap_or(site)
    }
}

fn all_sites(program: &Program, graph: &PointsTo) -> Vec<(Site, SetId)> {
    let mut sites = Vec::new();
    for (node, data) in graph.nodes.iter().filter(|(_, it)| !program[it.method].origin.is_user()) {
        for (instr, each, link) in data.instrs() {
            if let (Op::Invoke { args, .. }, Link::Method(callee)) = (&each.op, link)
                && program[callee].intrinsic == Some(Intrinsic::CountDown)
            {
                sites.push((Site { node, instr }, graph.set_of(node, args[0])));
            }
        }
    }
    sites
}

/// Whether the two chains part in a method that cannot take both ways in one run.
fn are_alternatives(graph: &PointsTo, left: &[Site], right: &[Site]) -> bool {
    let parting = left.iter().find_map(|a| Some((a, right.iter().find(|b| b.node == a.node)?)));
    parting.is_some_and(|(a, b)| {
        let body = &graph.nodes[a.node].code.body;
        !may_lead_to(body, a.instr, b.instr) && !may_lead_to(body, b.instr, a.instr)
    })
}
