//! Loops that count upwards by one: `for (int i = start; i < bound; i++)`.

use fixedbitset::FixedBitSet;

use crate::classfile::Constant;
use crate::ir::{BinaryOp, BlockId, Body, Cmp, Definition, Exit, Loop, Op, Var};
use crate::program::Code;

#[derive(Clone, Copy, Debug)]
pub struct CountedLoop {
    pub counter: Var,
    pub start: Var,
    pub bound: Var,
    /// The test is `<=`.
    pub is_inclusive: bool,
    pub test: LoopTest,
}

/// The branch at the top of a loop that either runs the body or leaves.
#[derive(Clone, Copy, Debug)]
pub struct LoopTest {
    pub block: BlockId,
    /// What holds when the body runs.
    pub condition: (Var, Cmp, Var),
    pub body: BlockId,
    pub done: BlockId,
}

pub fn int_constant(body: &Body, var: Var) -> Option<i32> {
    match body.defining_op(var)? {
        &Op::Const(Constant::Int(value)) => Some(value),
        _ => None,
    }
}

/// The loops around `block` that are not around `home`.
pub fn extra_loops(code: &Code, block: BlockId, home: BlockId) -> Vec<&Loop> {
    code.flow.loops_around(block).filter(|cycle| !cycle.contains(home)).collect()
}

impl LoopTest {
    pub fn of(body: &Body, cycle: &Loop) -> Option<Self> {
        // Inside a `try`, each instruction that may throw ends a block, so the test may come a few blocks in.
        let next = |&block: &BlockId| match &body[block].exit {
            Exit::Goto(edge) if edge.target > block && edge.args.is_empty() => Some(edge.target),
            _ => None,
        };
        let block = std::iter::successors(Some(cycle.head), next).last().filter(|_| cycle.is_natural)?;
        let Exit::If { cmp, lhs, rhs, then, otherwise } = &body[block].exit else { return None };
        let (cmp, inside, outside) = match (cycle.contains(then.target), cycle.contains(otherwise.target)) {
            (true, false) => (*cmp, then, otherwise),
            (false, true) => (cmp.negated(), otherwise, then),
            _ => return None,
        };
        Some(Self { block, condition: (*lhs, cmp, *rhs), body: inside.target, done: outside.target })
    }
}

impl CountedLoop {
    pub fn of(body: &Body, cycle: &Loop) -> Option<Self> {
        let test = LoopTest::of(body, cycle)?;
        let (counter, cmp, bound) = test.condition;
        let Definition::BlockParam { block, position } = body.definition(counter) else { return None };
        if block != cycle.head || !matches!(cmp, Cmp::Lt | Cmp::Le) {
            return None;
        }
        let is_increment = |var: Var| match body.defining_op(var) {
            Some(&Op::Binary { op: BinaryOp::Add, lhs, rhs }) => lhs == counter && int_constant(body, rhs) == Some(1),
            _ => false,
        };
        let mut starts = Vec::new();
        for source in body.block_ids() {
            for edge in body[source].edges().filter(|edge| edge.target == cycle.head) {
                match edge.args[position as usize] {
                    next if cycle.contains(source) && !is_increment(next) => return None,
                    start if !cycle.contains(source) => starts.push(start),
                    _ => {}
                }
            }
        }
        let [start] = starts[..] else { return None };
        Some(Self { counter, start, bound, is_inclusive: cmp == Cmp::Le, test })
    }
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
