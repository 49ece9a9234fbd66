//! The trip count of a counted loop, or of a loop over a list that no longer changes.
//!
//! ```java
//! for (Job job : jobs) pool.execute(job);    // jobs.size() iterations
//! ```

use super::names::Name;
use super::numbering::ValueNumbers;
use crate::dataflow::{CountedLoop, LoopTest, TripCount, advances_in_each_iteration, int_constant};
use crate::heap::Role;
use crate::ir::{Cmp, Loop};
use crate::points_to::{NodeId, Site};

pub struct Iterations {
    pub test: LoopTest,
    pub trips: TripCount<Name>,
    /// Else the count holds only for the runs in which the test fails at last.
    pub terminates: bool,
}

pub fn iterations(values: ValueNumbers, node: NodeId, cycle: &Loop) -> Option<Iterations> {
    if let Some(counted) = CountedLoop::of(&values.in_node(node), cycle) {
        return Some(Iterations { test: counted.test, trips: counted.trip_count()?, terminates: counted.terminates() });
    }
    let (body, flow) = (&values.graph.nodes[node].code.body, &values.graph.nodes[node].code.flow);
    let call_behind = |role: Role, result| role.call_behind(values.program, values.graph, node, result);
    LoopTest::all(body, flow, cycle).find_map(|test| {
        let (has_next, Cmp::Ne, zero) = test.condition else { return None };
        let (asked_at, iterator) =
            call_behind(Role::HasNext, has_next).filter(|_| int_constant(body, zero) == Some(0))?;
        let (made_at, list) = call_behind(Role::Iterator, iterator)?;
        let mut steps = body.instrs.iter().filter_map(|it| call_behind(Role::Next, it.result?));
        let is_inside = |instr: u32| cycle.contains(body.block_of(instr as usize));
        let advances = steps.any(|(at, of)| of == iterator && advances_in_each_iteration(body, flow, cycle, at));
        let term = (advances && is_inside(asked_at) && !is_inside(made_at))
            .then(|| values.final_size(Site { node, instr: made_at }, list))??;
        Some(Iterations { test, trips: TripCount { term, most: i32::MAX.into() }, terminates: true })
    })
}
