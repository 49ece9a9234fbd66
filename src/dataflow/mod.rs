//! What the flow graph of one method tells by itself.

mod index_ranges;
mod induction;
mod reachability;
mod solver;
mod symbolic;
mod terms;
#[cfg(test)]
mod tests;

pub use index_ranges::{Bound, IndexRange, is_distinct_in_each_iteration, is_stopped_by_array, most_iterations};
pub use induction::{CountedLoop, LoopTest, Progression, TripCount, advances_in_each_iteration, loop_inputs};
pub use reachability::{Position, defining_block, extra_loops, may_lead_to, may_reach};
pub use solver::{BlockStates, ForwardAnalysis};
pub use symbolic::{Local, Symbolic, arithmetic, int_constant};
pub use terms::{Atom, Factor, Limits, Operator, Term};
