//! The transfer functions of one thread, over states that are partitioned by their locks and history (Mauborgne and
//! Rival 2005), and the iteration that runs them.

mod blocks;
mod branches;
mod calls;
mod edges;
mod exceptions;
mod frame;
mod intrinsics;
mod iteration;
mod layout;
mod memory;
mod observe;
mod permissions;
mod realtime;
mod relations;
mod state;
mod steps;
mod sync;
mod transfer;

pub use iteration::Interpreter;
