//! What the interpreter works out once for each method: where its variables live, and its widening thresholds.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::classfile::Constant;
use crate::dense::Table;
use crate::fixpoint::Budget;
use crate::heap::{Capture, captures};
use crate::ir::{BlockId, Op, Var};
use crate::points_to::{CallKind, Node, NodeId, PointsTo};
use crate::program::{MethodId, Program};

/// How many constants of a method widening stops at.
const MOST_THRESHOLDS: usize = 24;

/// Where widening stops in code that is not refined.
const SIGNS: &[i64] = &[-1, 0, 1];
const SIGNS_OF_STORES: &[i64] = &[-1, 0, 1, i32::MAX as i64 - 1];

pub struct Layout {
    /// Variables that are never alive together share a register, which keeps states small.
    registers: Vec<u32>,
    /// For each block, how many registers it needs.
    pub sizes: Vec<u32>,
    pub most_registers: usize,
    /// For each block, the registers that hold nothing of use when it is entered.
    dead: Vec<SmallVec<[u32; 4]>>,
    revisited: FixedBitSet,
    /// The instructions that may be the first use of a class.
    pub initializes: FixedBitSet,
    pub captures: Vec<Capture>,
    /// Sorted.
    thresholds: Vec<i64>,
    /// With one below the greatest int too: a field that stays there can be incremented.
    thresholds_of_stores: Vec<i64>,
}

impl Layout {
    /// The layout of each node's method.
    pub fn of_all(program: &Program, graph: &PointsTo) -> Table<NodeId, Arc<Self>> {
        let examples: FxHashMap<MethodId, &Node> = graph.nodes.values().map(|node| (node.method, node)).collect();
        let layouts: FxHashMap<MethodId, Arc<Self>> =
            examples.into_par_iter().map(|(method, node)| (method, Arc::new(Self::new(program, node)))).collect();
        graph.nodes.values().map(|node| layouts[&node.method].clone()).collect()
    }

    fn new(program: &Program, node: &Node) -> Self {
        let (code, body) = (&node.code, &node.code.body);
        let mut registers: Vec<u32> = (0..body.kinds.len() as u32).collect();
        let mut sizes = Vec::with_capacity(body.blocks.len());
        let mut dead = Vec::with_capacity(body.blocks.len());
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
            dead.push(taken.zeroes().take_while(|&it| it < size).map(|it| it as u32).collect());
        }
        let constants = body.instrs.iter().filter_map(|instr| match instr.op {
            Op::Const(Constant::Int(value)) => Some(i64::from(value)),
            Op::Const(Constant::Long(value)) => Some(value),
            _ => None,
        });
        let mut thresholds = SIGNS.to_vec();
        for constant in constants {
            if thresholds.len() < 3 * MOST_THRESHOLDS && constant.unsigned_abs() > 0 {
                let near = [constant.saturating_sub(1), constant, constant.saturating_add(1)];
                let new: Vec<i64> = near.into_iter().filter(|it| !thresholds.contains(it)).collect();
                thresholds.extend(new);
            }
        }
        thresholds.sort_unstable();
        let mut thresholds_of_stores = [&thresholds[..], &[i64::from(i32::MAX) - 1]].concat();
        thresholds_of_stores.sort_unstable();
        let initializes =
            node.calls.iter().filter(|it| it.kind == CallKind::Initialize).map(|it| it.instr as usize).collect();
        let revisited = code.flow.loops().iter().map(|cycle| cycle.head.index()).collect();
        let most_registers = sizes.iter().max().map_or(0, |&most| most as usize);
        Self {
            registers,
            sizes,
            most_registers,
            dead,
            revisited,
            initializes,
            thresholds,
            thresholds_of_stores,
            captures: captures(program, code),
        }
    }

    pub fn thresholds(&self, budget: &Budget) -> &[i64] {
        if budget.is_refined { &self.thresholds } else { SIGNS }
    }

    pub fn thresholds_of_stores(&self, budget: &Budget) -> &[i64] {
        if budget.is_refined { &self.thresholds_of_stores } else { SIGNS_OF_STORES }
    }

    pub fn dead_registers(&self, block: BlockId) -> impl Iterator<Item = usize> {
        self.dead[block.index()].iter().map(|&register| register as usize)
    }

    /// Whether a back edge leads to the block.
    pub fn is_revisited(&self, block: BlockId) -> bool {
        self.revisited.contains(block.index())
    }

    pub fn register(&self, var: Var) -> usize {
        self.registers[var.index()] as usize
    }
}
