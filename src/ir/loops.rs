//! The loops of a body, irreducible ones included.

use std::mem;

use super::{BlockId, Body};

/// The blocks that lie on a cycle whose first block is `head`. Two loops are disjoint or one contains the other.
#[derive(Debug, PartialEq, Eq)]
pub struct Loop {
    /// Every cycle of the body passes through the head of some loop.
    pub head: BlockId,
    /// Sorted; the head is among them.
    pub blocks: Vec<BlockId>,
    /// False if control can enter it elsewhere than at the head.
    pub is_natural: bool,
}

impl Loop {
    pub fn contains(&self, block: BlockId) -> bool {
        self.blocks.binary_search(&block).is_ok()
    }
}

/// The loops, sorted by head.
pub fn find_loops(body: &Body, predecessors: &[Vec<BlockId>]) -> Vec<Loop> {
    let heads = body.block_ids().filter(|&block| predecessors[block.index()].last() >= Some(&block));
    heads.map(|head| loop_at(head, body, predecessors)).collect()
}

fn loop_at(head: BlockId, body: &Body, predecessors: &[Vec<BlockId>]) -> Loop {
    let count = body.blocks.len();
    let reaching_head =
        closure(head, count, |block| predecessors[block.index()].iter().copied().filter(|&earlier| earlier >= head));
    let blocks = closure(head, count, |block| {
        body[block].successors().filter(|successor| reaching_head.binary_search(successor).is_ok())
    });
    let mut entering = blocks[1..].iter().flat_map(|block| &predecessors[block.index()]);
    let is_natural = entering.all(|source| blocks.binary_search(source).is_ok());
    Loop { head, blocks, is_natural }
}

/// The blocks that `neighbours` leads to from `start` in any number of steps, sorted.
fn closure<I>(start: BlockId, block_count: usize, neighbours: impl Fn(BlockId) -> I) -> Vec<BlockId>
where
    I: Iterator<Item = BlockId>,
{
    let mut is_seen = vec![false; block_count];
    let (mut found, mut pending) = (Vec::new(), vec![start]);
    while let Some(block) = pending.pop() {
        if !mem::replace(&mut is_seen[block.index()], true) {
            found.push(block);
            pending.extend(neighbours(block));
        }
    }
    found.sort_unstable();
    found
}
