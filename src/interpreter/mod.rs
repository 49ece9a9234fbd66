//! The trace-partitioned interpreter of one thread, and the fixpoint over all threads.

mod arrays;
mod branches;
mod calls;
mod claims;
mod counters;
mod edges;
mod frame;
mod heap;
mod intrinsics;
mod latches;
mod layout;
mod locking;
mod obligations;
mod observing;
mod projection;
mod reads;
mod realtime;
mod relations;
mod state;
mod suspension;
mod sync;
mod threading;
mod transfer;
mod value;
mod variables;
mod writes;

pub use frame::Frame;
pub use latches::Latches;
pub use layout::Layout;
pub use realtime::Realtime;
pub use relations::Relational;
pub use state::{ReachingChange, join_reaching};
pub use sync::{Lock, METHOD_ENTRY, SyncId, Syncs};
pub use threading::Rendezvous;
pub use value::{Reference, Value, Widening, width_of};

use crate::ir::Op;
use crate::program::{Code, Link, Program};

/// Whether the instruction makes the `AssertionError` of an `assert` statement.
pub fn is_assertion(program: &Program, code: &Code, instr: u32) -> bool {
    let is_switch =
        |link: &Link| matches!(link, &Link::Field(field, _) if program[field].name == "$assertionsDisabled");
    matches!(code.body.instrs[instr as usize].op, Op::New(class) if class == "java/lang/AssertionError")
        && code.links[..instr as usize].iter().any(is_switch)
}
