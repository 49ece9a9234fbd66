//! Which objects a reference may denote, and which methods a call may run.

mod calls;
mod constraints;
mod context;
mod graph;
mod look_ups;
mod masks;
mod open_casts;
mod placeholders;
mod pointers;
mod reflection;
mod saturation;
mod selector;
mod sets;
mod shape;
mod solver;
mod unknowns;

pub use context::THIS;
pub use graph::{
    Call, CallKind, CodePoint, Fault, HeapOp, Node, NodeId, Object, ObjectId, Objects, PointsTo, SetId, Site, Slot,
    Source,
};
pub use sets::Sets;
pub use solver::solve;
pub use unknowns::given_sets;
