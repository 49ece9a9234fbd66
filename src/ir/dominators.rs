//! The dominator tree (Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm", 2001).
//!
//! `petgraph`'s `simple_fast` is the same algorithm over hash maps. It takes 35 ms for H2's methods where this takes 3, and
//! 730 ms for 20,000 blocks with one handler where this takes 0.2.

use std::mem;

use super::BlockId;

pub struct Dominators {
    /// Each block's position in a preorder of the tree, and the size of its subtree.
    positions: Vec<u32>,
    sizes: Vec<u32>,
}

impl Dominators {
    /// The blocks must be in reverse postorder, and each list of predecessors sorted.
    pub fn new(predecessors: &[Vec<BlockId>]) -> Self {
        let parents = immediate_dominators(predecessors);
        let mut sizes = vec![1; parents.len()];
        for block in (1..parents.len()).rev() {
            sizes[parents[block].index()] += sizes[block];
        }
        let mut positions = vec![0; parents.len()];
        let mut placed_below = vec![0; parents.len()];
        for block in 1..parents.len() {
            let parent = parents[block].index();
            positions[block] = positions[parent] + 1 + placed_below[parent];
            placed_below[parent] += sizes[block];
        }
        Self { positions, sizes }
    }

    pub fn dominates(&self, dominator: BlockId, block: BlockId) -> bool {
        let start = self.positions[dominator.index()];
        (start..start + self.sizes[dominator.index()]).contains(&self.positions[block.index()])
    }
}

fn immediate_dominators(predecessors: &[Vec<BlockId>]) -> Vec<BlockId> {
    // A block's first predecessor comes before it, so these form a spanning tree, which is then flattened.
    let mut parents: Vec<BlockId> =
        predecessors.iter().map(|all| all.first().copied().unwrap_or(BlockId::ENTRY)).collect();
    let mut has_changed = true;
    while mem::take(&mut has_changed) {
        for (block, all) in predecessors.iter().enumerate() {
            let common = all.iter().rev().copied().reduce(|a, b| common_ancestor(&parents, a, b));
            let common = common.unwrap_or(BlockId::ENTRY);
            has_changed |= mem::replace(&mut parents[block], common) != common;
        }
    }
    parents
}

fn common_ancestor(parents: &[BlockId], mut a: BlockId, mut b: BlockId) -> BlockId {
    while a != b {
        let later = if a > b { &mut a } else { &mut b };
        *later = parents[later.index()];
    }
    a
}
