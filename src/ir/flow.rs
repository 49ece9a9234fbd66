//! Facts about a body's control flow, computed on demand.

use super::dominators::Dominators;
use super::loops::find_loops;
use super::{BlockId, Body, Definition, Loop, Var};

/// Handler edges count like any others.
pub struct Flow {
    predecessors: Vec<Vec<BlockId>>,
    live_in: Vec<Vec<Var>>,
    dominators: Dominators,
    loops: Vec<Loop>,
    /// For each block, an index into `loops`.
    innermost_loops: Vec<Option<u32>>,
}

impl Flow {
    pub fn new(body: &Body) -> Self {
        let predecessors = predecessors(body);
        let loops = find_loops(body, &predecessors);
        let mut innermost_loops = vec![None; body.blocks.len()];
        for (index, found) in loops.iter().enumerate() {
            for block in &found.blocks {
                innermost_loops[block.index()] = Some(index as u32);
            }
        }
        let (live_in, dominators) = (live_in(body, &predecessors), Dominators::new(&predecessors));
        Self { predecessors, live_in, dominators, loops, innermost_loops }
    }

    /// Sorted, each once.
    pub fn predecessors(&self, block: BlockId) -> &[BlockId] {
        &self.predecessors[block.index()]
    }

    /// The variables that are defined before `block` and used in or after it, sorted.
    ///
    /// The block's own parameters are not among them; the method's are, at the entry too.
    pub fn live_in(&self, block: BlockId) -> &[Var] {
        &self.live_in[block.index()]
    }

    /// A block dominates itself.
    pub fn dominates(&self, dominator: BlockId, block: BlockId) -> bool {
        self.dominators.dominates(dominator, block)
    }

    /// Sorted by head, so outer loops come before those in them.
    pub fn loops(&self) -> &[Loop] {
        &self.loops
    }

    /// The loops that contain the block, outermost first.
    pub fn loops_around(&self, block: BlockId) -> impl Iterator<Item = &Loop> {
        self.loops.iter().filter(move |cycle| cycle.contains(block))
    }

    pub fn innermost_loop(&self, block: BlockId) -> Option<&Loop> {
        self.innermost_loops[block.index()].map(|index| &self.loops[index as usize])
    }

    pub fn is_in_cycle(&self, block: BlockId) -> bool {
        self.innermost_loops[block.index()].is_some()
    }
}

fn predecessors(body: &Body) -> Vec<Vec<BlockId>> {
    let mut predecessors = vec![Vec::new(); body.blocks.len()];
    for block in body.block_ids() {
        for successor in body[block].successors() {
            push_once(&mut predecessors[successor.index()], block);
        }
    }
    predecessors
}

/// Walks back from each use to the definition. Taking the variables in order keeps each block's list sorted.
fn live_in(body: &Body, predecessors: &[Vec<BlockId>]) -> Vec<Vec<Var>> {
    let homes: Vec<Option<BlockId>> = (body.definitions.iter())
        .map(|definition| match *definition {
            Definition::Param => None,
            Definition::BlockParam { block, .. } => Some(block),
            Definition::Instr(index) => Some(body.block_of(index as usize)),
        })
        .collect();
    let mut uses = Vec::new();
    for block in body.block_ids() {
        let operands = body.instrs_of(block).iter().flat_map(|instr| instr.op.operands());
        let args = body[block].edges().flat_map(|edge| edge.args.iter().copied());
        let all = operands.chain(body[block].exit.operands()).chain(args);
        uses.extend(all.filter(|var| homes[var.index()] != Some(block)).map(|var| (var, block)));
    }
    uses.sort_unstable();
    let mut live_in = vec![Vec::new(); body.blocks.len()];
    let mut pending = Vec::new();
    for (var, user) in uses {
        pending.push(user);
        while let Some(block) = pending.pop() {
            if homes[var.index()] != Some(block) && push_once(&mut live_in[block.index()], var) {
                pending.extend(&predecessors[block.index()]);
            }
        }
    }
    live_in
}

/// Appends to a list that is filled in order, and says whether `item` is new.
fn push_once<T: PartialEq>(list: &mut Vec<T>, item: T) -> bool {
    let is_new = list.last() != Some(&item);
    if is_new {
        list.push(item);
    }
    is_new
}
