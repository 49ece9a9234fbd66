//! Facts about a body's control flow, computed on demand.

use super::{BlockId, Body, Var};

pub struct Flow {}

/// A loop with everything nested in it.
pub struct Loop {
    /// Its first block. Every cycle of the body passes through the head of some loop.
    pub head: BlockId,
    /// Sorted; the head is among them.
    pub blocks: Vec<BlockId>,
    /// False if control can enter it elsewhere than at the head.
    pub is_natural: bool,
}

impl Flow {
    pub fn new(_body: &Body) -> Self {
        todo!()
    }
    /// Sorted, each once.
    pub fn predecessors(&self, _block: BlockId) -> &[BlockId] {
        todo!()
    }
    /// The variables that are defined before `block` and used in or after it, sorted. Its parameters are not among them.
    pub fn live_in(&self, _block: BlockId) -> &[Var] {
        todo!()
    }
    pub fn immediate_dominator(&self, _block: BlockId) -> Option<BlockId> {
        todo!()
    }
    /// A block dominates itself.
    pub fn dominates(&self, _dominator: BlockId, _block: BlockId) -> bool {
        todo!()
    }
    /// Sorted by head, so outer loops come before those in them.
    pub fn loops(&self) -> &[Loop] {
        todo!()
    }
    pub fn innermost_loop(&self, _block: BlockId) -> Option<&Loop> {
        todo!()
    }
    pub fn is_loop_head(&self, _block: BlockId) -> bool {
        todo!()
    }
    pub fn is_in_cycle(&self, _block: BlockId) -> bool {
        todo!()
    }
}
