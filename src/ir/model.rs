//! The data types of the IR.

use std::ops::{Index, Range};

use ustr::Ustr;

use super::{Exit, Op};
use crate::classfile::Kind;

/// An SSA variable. Variables are numbered densely, parameters first; the receiver is `Var(0)`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub u32);

impl Var {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A position in [`Body::blocks`], and so in reverse postorder.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BlockId(pub u32);

impl BlockId {
    pub const ENTRY: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The code of one method.
///
/// - Every variable has one definition, which dominates its uses. There are no copies, and a block has a parameter
///   only where different variables meet and the result is used.
/// - Blocks are in reverse postorder and all are reachable. The entry has no predecessors and no parameters.
/// - A block with handlers has exactly one operation that may throw: its last instruction, which a `Goto` follows,
///   or its `Throw`. That instruction's result is not defined on the handlers' edges.
/// - In a block without handlers, any exception leaves the method.
/// - A handler's target starts with [`Op::Catch`] and is reached by handler edges alone.
#[derive(Debug, Clone, Default)]
pub struct Body {
    /// The number of parameters, the receiver included.
    pub param_count: usize,
    /// Indexed by variable.
    pub kinds: Vec<Kind>,
    /// Indexed by variable.
    pub definitions: Vec<Definition>,
    /// Names from debug information, sorted by variable.
    pub names: Vec<(Var, Ustr)>,
    /// The instructions of all blocks, in the blocks' order.
    pub instrs: Vec<Instr>,
    pub blocks: Vec<Block>,
}

impl Body {
    pub fn params(&self) -> impl ExactSizeIterator<Item = Var> + use<> {
        (0..self.param_count as u32).map(Var)
    }

    pub fn block_ids(&self) -> impl DoubleEndedIterator<Item = BlockId> + ExactSizeIterator + use<> {
        (0..self.blocks.len() as u32).map(BlockId)
    }

    pub fn instrs_of(&self, block: BlockId) -> &[Instr] {
        &self.instrs[self[block].instrs.clone()]
    }

    /// The block that holds `self.instrs[instr]`.
    pub fn block_of(&self, instr: usize) -> BlockId {
        BlockId(self.blocks.partition_point(|block| block.instrs.end <= instr) as u32)
    }

    pub fn kind(&self, var: Var) -> Kind {
        self.kinds[var.index()]
    }

    pub fn definition(&self, var: Var) -> Definition {
        self.definitions[var.index()]
    }

    /// The operation whose result `var` is, unless it is a parameter of the method or of a block.
    pub fn defining_op(&self, var: Var) -> Option<&Op> {
        match self.definition(var) {
            Definition::Instr(index) => Some(&self.instrs[index as usize].op),
            Definition::Param | Definition::BlockParam { .. } => None,
        }
    }

    /// The name of the first local variable that held `var`.
    pub fn name(&self, var: Var) -> Option<Ustr> {
        self.names.binary_search_by_key(&var, |&(named, _)| named).ok().map(|index| self.names[index].1)
    }

    /// Maps every operand and every edge argument.
    pub(super) fn replace_uses(&mut self, mut replacement: impl FnMut(Var) -> Var) {
        let mut replace = |var: &mut Var| *var = replacement(*var);
        for instr in &mut self.instrs {
            instr.op.operands_mut().into_iter().for_each(&mut replace);
        }
        for block in &mut self.blocks {
            block.exit.operands_mut().for_each(&mut replace);
            block.edges_mut().flat_map(|edge| &mut edge.args).for_each(&mut replace);
        }
    }
}

impl Index<BlockId> for Body {
    type Output = Block;

    fn index(&self, block: BlockId) -> &Block {
        &self.blocks[block.index()]
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Definition {
    /// A parameter of the method.
    Param,
    BlockParam {
        block: BlockId,
        position: u32,
    },
    /// An index into [`Body::instrs`].
    Instr(u32),
}

#[derive(Debug, Clone)]
pub struct Block {
    pub params: Vec<Var>,
    /// Indices into [`Body::instrs`].
    pub instrs: Range<usize>,
    pub exit: Exit,
    pub exit_offset: u32,
    pub exit_line: Option<u32>,
    /// Tried in order. None follows one that catches everything.
    pub handlers: Vec<Handler>,
}

impl Block {
    /// The exit's edges, then the handlers'. A target may occur more than once.
    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.exit.edges().chain(self.handlers.iter().map(|handler| &handler.edge))
    }

    pub(super) fn edges_mut(&mut self) -> impl Iterator<Item = &mut Edge> {
        self.exit.edges_mut().chain(self.handlers.iter_mut().map(|handler| &mut handler.edge))
    }

    pub fn successors(&self) -> impl Iterator<Item = BlockId> {
        self.edges().map(|edge| edge.target)
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Handler {
    /// `None` catches everything.
    pub catch: Option<Ustr>,
    pub edge: Edge,
}

/// A jump that assigns `args` to the target's parameters, all at once.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Edge {
    pub target: BlockId,
    pub args: Vec<Var>,
}

impl From<BlockId> for Edge {
    /// An edge to a block without parameters.
    fn from(target: BlockId) -> Self {
        Self { target, args: Vec::new() }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Instr {
    pub result: Option<Var>,
    pub op: Op,
    /// The bytecode offset. Several instructions may share one.
    pub offset: u32,
    pub line: Option<u32>,
}
