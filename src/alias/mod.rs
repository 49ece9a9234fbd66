//! Which references may, and which must, denote the same object.
//!
//! [`solve`] builds the may-alias facts: objects, the call graph and the threads. Every other analysis here reads
//! them and ignores values and schedules, so its facts hold on every run.

mod constraints;
mod context;
mod graph;
mod masks;
mod pointers;
mod reflection;
mod solver;

pub use context::{Sensitivity, THIS};
pub use graph::*;
pub use masks::TypeMasks;
pub use solver::solve;
