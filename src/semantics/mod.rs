//! The trace-partitioned interpreter of one thread, and the fixpoint over all threads.

mod arrays;
mod branches;
mod budget;
mod by_object;
mod calls;
mod claims;
mod contexts;
mod counters;
mod dispatches;
mod duties;
mod edges;
mod engine;
mod frame;
mod heap;
mod intrinsics;
mod joint;
mod latches;
mod layout;
mod locking;
mod memory;
mod observations;
mod observing;
mod projection;
mod reads;
mod realtime;
mod relations;
mod repeats;
mod state;
mod summaries;
mod suspension;
mod sync;
mod threading;
mod transfer;
mod value;
mod variables;
mod worklist;
mod writes;

pub use contexts::ContextId;
pub use engine::{Engine, Fixpoint};
pub use joint::narrow_jointly;
pub use memory::{QueryId, WriteId, default_of, is_race, type_of};
pub use observations::{Alarm, Blocking, Hazard, Observations, Obstacle, Point, ReadResult, Touch, spelled_out};
pub use sync::{Lock, METHOD_ENTRY, SyncId};
pub use value::Value;

use crate::ir::Op;
use crate::program::{Code, Link, Program};

/// Whether the instruction makes the `AssertionError` of an `assert` statement.
pub fn is_assertion(program: &Program, code: &Code, instr: u32) -> bool {
    let is_switch =
        |link: &Link| matches!(link, &Link::Field(field, _) if program[field].name == "$assertionsDisabled");
    matches!(code.body.instrs[instr as usize].op, Op::New(class) if class == "java/lang/AssertionError")
        && code.links[..instr as usize].iter().any(is_switch)
}
