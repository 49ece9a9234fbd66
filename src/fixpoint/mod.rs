//! The iteration over all threads: contexts, their summaries, and the writes that they publish.

mod budget;
mod by_object;
mod contexts;
mod dispatches;
mod engine;
mod memory;
mod observations;
mod progress;
mod repeats;
mod summaries;
mod worklist;

pub use budget::Budget;
pub use contexts::{ContextId, Entry};
pub use dispatches::{Callees, DispatchId, Invocation, Receiver};
pub use engine::{ContextSet, Engine, Fixpoint, Solved};
pub use memory::{Interference, QueryId, Source, Sources, WriteId, default_of, is_race, type_of};
pub use observations::{
    AccessEvent, Alarm, Blocking, CallEdge, Hazard, Observations, Obstacle, Point, ReadResult, spelled_out,
};
pub use summaries::{Outcome, Outcomes};
