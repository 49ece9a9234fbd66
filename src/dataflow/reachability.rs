//! Which places of a method may follow, or surely precede, which others.

use fixedbitset::FixedBitSet;

use crate::ir::{BlockId, Body, Definition, Exit, Flow, Loop, Var};

/// The place before an instruction of a block, or before its exit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub block: BlockId,
    instr: u32,
}

impl Position {
    pub fn before(body: &Body, instr: u32) -> Self {
        Self { block: body.block_of(instr as usize), instr }
    }

    /// A place that is reached only if the instruction has not thrown.
    pub fn after(body: &Body, flow: &Flow, instr: u32) -> Option<Self> {
        let block = body.block_of(instr as usize);
        match &body[block].exit {
            Exit::Goto(next) if !body[block].handlers.is_empty() => Self::behind_edge(body, flow, block, next.target),
            _ => Some(Self { block, instr: instr + 1 }),
        }
    }

    /// A place that is reached only along this edge.
    pub fn behind_edge(body: &Body, flow: &Flow, source: BlockId, target: BlockId) -> Option<Self> {
        (flow.predecessors(target) == [source]).then(|| Self { block: target, instr: body[target].instrs.start as u32 })
    }

    /// Whether every way to the other place passes this one.
    pub fn dominates(self, flow: &Flow, other: Self) -> bool {
        if self.block == other.block { self.instr <= other.instr } else { flow.dominates(self.block, other.block) }
    }

    /// Whether the method returns only after it has been here.
    pub fn precedes_return(self, body: &Body, flow: &Flow) -> bool {
        body.block_ids().all(|it| !matches!(body[it].exit, Exit::Return(_)) || flow.dominates(self.block, it))
    }

    /// Whether the loop starts another iteration only after it has been here.
    pub fn is_in_each_iteration(self, flow: &Flow, cycle: &Loop) -> bool {
        is_in_each_iteration(flow, cycle, self.block)
    }
}

pub fn is_in_each_iteration(flow: &Flow, cycle: &Loop, block: BlockId) -> bool {
    let mut back_edges = flow.predecessors(cycle.head).iter().filter(|&&source| cycle.contains(source));
    cycle.is_natural && cycle.contains(block) && back_edges.all(|&source| flow.dominates(block, source))
}

/// The entry for a parameter of the method.
pub fn defining_block(body: &Body, var: Var) -> BlockId {
    match body.definition(var) {
        Definition::Param => BlockId::ENTRY,
        Definition::BlockParam { block, .. } => block,
        Definition::Instr(instr) => body.block_of(instr as usize),
    }
}

/// The loops around `block` that are not around `home`.
pub fn extra_loops(flow: &Flow, block: BlockId, home: BlockId) -> Vec<&Loop> {
    flow.loops_around(block).filter(|cycle| !cycle.contains(home)).collect()
}

/// Whether the second instruction may run after the first, or is the first.
pub fn may_lead_to(body: &Body, from: u32, to: u32) -> bool {
    let (start, goal) = (body.block_of(from as usize), body.block_of(to as usize));
    start == goal && from <= to || body[start].successors().any(|next| may_reach(body, next, goal))
}

/// A block reaches itself.
pub fn may_reach(body: &Body, from: BlockId, to: BlockId) -> bool {
    let (mut reached, mut pending) = (FixedBitSet::with_capacity(body.blocks.len()), vec![from]);
    while let Some(block) = pending.pop() {
        if !reached.put(block.index()) {
            pending.extend(body[block].successors());
        }
    }
    reached.contains(to.index())
}
