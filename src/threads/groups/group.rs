//! What the interpreter must check of a group.

use crate::dataflow::LoopTest;
use crate::dense::IdSet;
use crate::ir::{BlockId, Var};
use crate::threads::abstract_threads::ThreadId;

/// One source of handles.
#[derive(Clone)]
pub struct Member {
    /// The instruction that makes a handle.
    pub made_at: u32,
    pub handle: Var,
    /// The instruction that puts it in the container. Without one, it is joined under its own name.
    pub stored_at: Option<u32>,
}

/// A loop that comes to every member.
#[derive(Clone)]
pub struct Sweep {
    pub test: LoopTest,
    /// The elements that it loads, of which it must join one in each iteration.
    pub elements: Vec<Var>,
    /// The load with which a join falls due, if that comes before the test. Else it does when the test passes.
    pub due_at: Option<u32>,
    /// The branches that find the element to be null, so that there is nothing to join.
    pub skips: Vec<(BlockId, BlockId)>,
}

#[derive(Default)]
pub struct Group {
    pub threads: IdSet<ThreadId>,
    /// The instruction at which the group starts afresh, with none of its threads running. A registry has
    /// none: one method makes its members, and any may sweep it.
    pub begins_at: Option<u32>,
    pub members: Vec<Member>,
    pub sweeps: Vec<Sweep>,
    /// The results of `allOf` on the whole container. Joining one joins every member.
    pub totals: Vec<Var>,
    /// The calls, such as of `forEach`, that join every member.
    pub joined_at: Vec<u32>,
}

impl Group {
    /// Whether its one member is joined under its own name.
    pub fn is_single(&self) -> bool {
        self.members.first().is_some_and(|member| member.stored_at.is_none())
    }
}
