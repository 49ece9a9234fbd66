//! Points-to analysis: which objects a reference may denote, and which methods a call may run. It is inclusion-based
//! (Andersen 1994) and field-sensitive, and builds the call graph as it goes.
//!
//! ```java
//! Box box = new Box(); box.task = new Upload();
//! box.task.run();    // calls Upload.run, and no other Runnable's
//! ```
//!
//! An abstract object stands for all that one `new` makes in one [context](contexts). The order of statements is ignored,
//! so an assignment only ever adds to what a variable or a field may hold.

mod builder;
mod calls;
mod constraints;
mod contexts;
mod graph;
mod masks;
mod open_casts;
mod pointers;
mod reflection;
mod saturation;
mod sets;
mod solver;
#[cfg(test)]
mod tests;
mod unknowns;

pub use contexts::THIS;
pub use graph::{
    Call, CallKind, CodePoint, Fault, HeapOp, Node, NodeId, Object, ObjectId, Objects, PointsTo, SetId, Site, Slot,
    Source,
};
pub use sets::Sets;
pub use solver::solve;
pub use unknowns::given_sets;
