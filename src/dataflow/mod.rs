//! What the flow graph of one method tells by itself.

mod loops;
mod solver;

pub use loops::{CountedLoop, LoopTest, extra_loops, int_constant, may_lead_to, may_reach};
pub use solver::{BlockStates, ForwardAnalysis};
