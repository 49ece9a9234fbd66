//! What the interpreter works out once for each method: where its variables live, and its widening thresholds.

use fixedbitset::FixedBitSet;

use crate::alias::{CallKind, Node};
use crate::classfile::Constant;
use crate::ir::{Op, Var};

pub struct Layout {
    /// Variables that are never alive together share a register, which keeps states small.
    registers: Vec<u32>,
    /// For each block, how many registers it needs.
    pub sizes: Vec<u32>,
    /// The instructions that may be the first use of a class.
    pub initializes: FixedBitSet,
    /// Sorted.
    pub thresholds: Vec<i64>,
}

impl Layout {
    pub fn new(node: &Node, most_thresholds: usize) -> Self {
        let (code, body) = (&node.code, &node.code.body);
        let mut registers: Vec<u32> = (0..body.kinds.len() as u32).collect();
        let mut sizes = Vec::with_capacity(body.blocks.len());
        let mut taken = FixedBitSet::with_capacity(body.kinds.len());
        for block in body.block_ids() {
            taken.clear();
            let params = body.params().filter(|_| block.index() == 0);
            let inherited = code.flow.live_in(block).iter().copied().chain(params);
            taken.extend(inherited.map(|var| registers[var.index()] as usize));
            // A block's own variables last until its end, where a branch may refine them.
            let defined =
                body[block].params.iter().copied().chain(body.instrs_of(block).iter().filter_map(|it| it.result));
            let mut size = taken.maximum().map_or(0, |last| last + 1);
            for (var, free) in defined.zip(taken.zeroes()) {
                registers[var.index()] = free as u32;
                size = size.max(free + 1);
            }
            sizes.push(size as u32);
        }
        let constants = body.instrs.iter().filter_map(|instr| match instr.op {
            Op::Const(Constant::Int(value)) => Some(i64::from(value)),
            Op::Const(Constant::Long(value)) => Some(value),
            _ => None,
        });
        let mut thresholds = vec![-1, 0, 1];
        for constant in constants {
            if thresholds.len() < 3 * most_thresholds && constant.unsigned_abs() > 0 {
                let near = [constant.saturating_sub(1), constant, constant.saturating_add(1)];
                let new: Vec<i64> = near.into_iter().filter(|it| !thresholds.contains(it)).collect();
                thresholds.extend(new);
            }
        }
        thresholds.sort_unstable();
        let initializes =
            node.calls.iter().filter(|it| it.kind == CallKind::Initialize).map(|it| it.instr as usize).collect();
        Self { registers, sizes, initializes, thresholds }
    }

    pub fn register(&self, var: Var) -> usize {
        self.registers[var.index()] as usize
    }
}
