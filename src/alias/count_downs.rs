//! The count-downs of the program. Those that are alternatives count as one.
//!
//! `javac` copies a `finally` block to each way out of the `try`, so one `countDown` in the source is several
//! instructions, of which a run performs one.

use std::collections::BTreeMap;

use super::graph::{PointsTo, SetId, Site};
use super::multiplicity::{MANY, Multiplicity};
use crate::ir::{Body, Op};
use crate::program::{Intrinsic, Link, Program};

pub struct CountDowns {
    /// One of each set of alternatives, with the latches that it may count.
    pub distinct: Vec<(Site, SetId)>,
    representatives: BTreeMap<Site, Site>,
}

impl CountDowns {
    pub fn new(program: &Program, graph: &PointsTo, counts: &Multiplicity) -> Self {
        let mut this = Self { distinct: Vec::new(), representatives: BTreeMap::new() };
        // Alternatives count the same latches equally often. Each set keeps the call chains of its members.
        let mut sets: BTreeMap<(SetId, u32), Vec<Vec<Vec<Site>>>> = BTreeMap::new();
        for (site, latches) in all_sites(program, graph) {
            let total = counts.total(graph, &[site]);
            if total != MANY {
                let (chain, sets) = (sole_callers(counts, site), sets.entry((latches, total)).or_default());
                if let Some(set) = sets.iter_mut().find(|set| set.iter().all(|it| are_alternatives(graph, it, &chain)))
                {
                    this.representatives.insert(site, set[0][0]);
                    set.push(chain);
                    continue;
                }
                sets.push(vec![chain]);
            }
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

/// The site, then the calls that lead to it for as long as there is only one. A site with a bound is in no recursion.
fn sole_callers(counts: &Multiplicity, site: Site) -> Vec<Site> {
    let sole_caller = |site: &Site| match counts.callers[site.node][..] {
        [caller] => Some(caller),
        _ => None,
    };
    std::iter::successors(Some(site), sole_caller).collect()
}

/// Whether the two chains part in a method that cannot take both ways in one run.
fn are_alternatives(graph: &PointsTo, left: &[Site], right: &[Site]) -> bool {
    let parting = left.iter().find_map(|a| Some((a, right.iter().find(|b| b.node == a.node)?)));
    parting.is_some_and(|(a, b)| {
        let body = &graph.nodes[a.node].code.body;
        !may_lead_to(body, a.instr, b.instr) && !may_lead_to(body, b.instr, a.instr)
    })
}

fn may_lead_to(body: &Body, from: u32, to: u32) -> bool {
    let mut reached = fixedbitset::FixedBitSet::with_capacity(body.blocks.len());
    let mut pending = vec![body.block_of(from as usize)];
    while let Some(block) = pending.pop() {
        if !reached.put(block.index()) {
            pending.extend(body[block].successors());
        }
    }
    reached.contains(body.block_of(to as usize).index())
}
