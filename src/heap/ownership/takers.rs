//! The calls that return what they have just taken from a thread-safe container.
//!
//! ```java
//! Job job = queue.take(); results[job.index] = run(job);
//! ```
//!
//! A token says who has the job now. If the job is put only once, no other thread ever takes it, so its index is the
//! taker's own as well.

use rustc_hash::FxHashSet;

use super::Inputs;
use super::channels::takes;
use crate::dense::IdSet;
use crate::ir::{Definition, Exit, Var};
use crate::points_to::{NodeId, Site};

/// How many meetings of paths a returned value is followed back through.
const MOST_MERGES: usize = 4;

#[derive(Default)]
pub struct Takers {
    pub calls: FxHashSet<Site>,
    /// Those that have any.
    pub callers: IdSet<NodeId>,
}

impl Takers {
    pub(super) fn new(inputs: &Inputs) -> Self {
        let (mut this, mut takers) = (Self::default(), IdSet::default());
        for &node in inputs.components.iter().flatten() {
            let data = &inputs.graph.nodes[node];
            for call in data.calls.iter().filter(|call| takers.contains(call.callee)) {
                if data.callees_at(call.instr).all(|callee| takers.contains(callee)) {
                    this.calls.insert(Site { node, instr: call.instr });
                    this.callers.insert(node);
                }
            }
            let mut results = data.code.body.blocks.iter().filter_map(|block| match block.exit {
                Exit::Return(result) => result,
                _ => None,
            });
            if (this.callers.contains(node) || takes(inputs.program, data.method))
                && !inputs.graph.returned(node).is_empty()
                && results.all(|result| this.is_taken(inputs, node, result, MOST_MERGES))
            {
                takers.insert(node);
            }
        }
        this
    }

    /// Whether the variable holds null or an element that has just been taken.
    fn is_taken(&self, inputs: &Inputs, node: NodeId, var: Var, merges_left: usize) -> bool {
        let (program, data) = (inputs.program, &inputs.graph.nodes[node]);
        match data.code.body.definition(inputs.origin(node, var)) {
            _ if inputs.graph.set_of(node, var).is_empty() => true,
            Definition::Instr(instr) => match data.heap_op(instr).and_then(|load| load.slot.field()) {
                Some(field) => program[field].is_volatile() && takes(program, data.method),
                None => self.calls.contains(&Site { node, instr }),
            },
            Definition::BlockParam { block, position } if merges_left > 0 => {
                let edges = data.code.flow.predecessors(block).iter().flat_map(|&it| data.code.body[it].edges());
                let mut values = edges.filter(|edge| edge.target == block).map(|edge| edge.args[position as usize]);
                values.all(|value| self.is_taken(inputs, node, value, merges_left - 1))
            }
            _ => false,
        }
    }
}
