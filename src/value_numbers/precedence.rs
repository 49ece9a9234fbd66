//! Dominance across calls and thread starts: whether every run of an instruction happens after some place was passed.
//!
//! ```java
//! configure();                  // surely writes `parts` before it returns
//! new Thread(worker).start();   // so each read of `parts` in the worker follows that write
//! ```

use crate::dataflow::Position;
use crate::dense::IdSet;
use crate::heap::Multiplicity;
use crate::points_to::{NodeId, PointsTo, Site};

/// How many methods the ways to an instruction are followed through.
const MOST_CLIMBED: usize = 256;

/// A place in a method, and the places in its callers that show it to have been passed.
pub struct Milestone(Vec<(NodeId, Position)>);

impl Milestone {
    pub fn at(graph: &PointsTo, counts: &Multiplicity, node: NodeId, position: Position) -> Self {
        let in_caller = |&(node, position): &(NodeId, Position)| {
            let caller = counts.sole_caller(node)?;
            let (inner, outer) = (&graph.nodes[node].code, &graph.nodes[caller.node]);
            let is_passed =
                outer.callees_at(caller.instr).eq([node]) && position.precedes_return(&inner.body, &inner.flow);
            let returned = Position::after(&outer.code.body, &outer.code.flow, caller.instr).filter(|_| is_passed)?;
            Some((caller.node, returned))
        };
        Self(std::iter::successors(Some((node, position)), in_caller).take(MOST_CLIMBED).collect())
    }

    /// The instruction has completed.
    pub fn after(graph: &PointsTo, counts: &Multiplicity, site: Site) -> Option<Self> {
        let code = &graph.nodes[site.node].code;
        Some(Self::at(graph, counts, site.node, Position::after(&code.body, &code.flow, site.instr)?))
    }

    pub fn precedes(&self, graph: &PointsTo, counts: &Multiplicity, site: Site) -> bool {
        let (mut pending, mut climbed, mut count) = (vec![site], IdSet::default(), 0);
        while let Some(Site { node, instr }) = pending.pop() {
            let code = &graph.nodes[node].code;
            match self.0.iter().find(|place| place.0 == node) {
                Some((_, passed)) if passed.dominates(&code.flow, Position::before(&code.body, instr)) => {}
                Some(_) => return false,
                None if climbed.insert(node) => {
                    let ways_in = counts.callers[node].len() + counts.spawns(node).len();
                    count += 1;
                    if ways_in == 0 || count > MOST_CLIMBED {
                        return false;
                    }
                    pending.extend(counts.callers[node].iter().chain(counts.spawns(node)));
                }
                None => {}
            }
        }
        true
    }
}
