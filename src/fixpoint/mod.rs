//! The global state of the iteration over all threads: contexts, their summaries, and the writes that they publish.

mod budget;
mod by_object;
pub mod contexts;
pub mod dispatches;
mod engine;
pub mod memory;
mod observations;
pub mod partitions;
mod progress;
pub mod repeats;
pub mod summaries;
mod sync;
mod waiting;
mod worklist;

pub use budget::Budget;
pub use contexts::{ContextId, Entry};
pub use dispatches::{Callees, DispatchId, Invocation, Receiver};
pub use engine::{ContextSet, Engine, Fixpoint, Solved};
pub use memory::{Interference, QueryId, Source, Sources, WriteId, default_of, is_race, type_of};
pub use observations::{
    AccessEvent, Alarm, CallEdge, Hazard, Observations, Point, ReadResult, is_assertion, spelled_out,
};
pub use observations::{LockUse, Records, StepEvent, Wanted};
pub use summaries::{Outcome, Outcomes};
pub use sync::{Lock, METHOD_ENTRY, Obligations, SyncId, Syncs};
pub use waiting::{Blocking, KeptLock, Obstacle, Signal, SignalKind};
