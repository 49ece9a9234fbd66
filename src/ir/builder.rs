//! Writes a body block by block.

use ustr::Ustr;

use super::normalize::{DraftBlock, normalize};
use super::{BlockId, Body, Cmp, Edge, Exit, Handler, Instr, Kind, Op, Var};
use crate::classfile::{Constant, InvokeKind, MethodRef, Signature};

/// So many arguments of an edge take about the memory of one variable.
pub(super) const ARGS_PER_SIZE: usize = 16;

/// Writes SSA in any block order; [`finish`](Self::finish) establishes the order and numbering of [`Body`].
pub struct BodyBuilder {
    param_count: usize,
    kinds: Vec<Kind>,
    names: Vec<(Var, Ustr)>,
    blocks: Vec<DraftBlock>,
    current: BlockId,
    handlers: Vec<Handler>,
    offset: u32,
    line: Option<u32>,
    size: usize,
}

impl BodyBuilder {
    /// Starts in the entry block. The parameters, receiver included, are `Var(0)`, `Var(1)` and so on.
    pub fn new(params: impl IntoIterator<Item = Kind>) -> Self {
        let kinds: Vec<Kind> = params.into_iter().collect();
        Self {
            param_count: kinds.len(),
            kinds,
            names: Vec::new(),
            blocks: vec![DraftBlock::new(Vec::new())],
            current: BlockId::ENTRY,
            handlers: Vec::new(),
            offset: 0,
            line: None,
            size: 0,
        }
    }

    /// Sets the offset and line of what follows.
    pub fn set_position(&mut self, offset: u32, line: Option<u32>) {
        (self.offset, self.line) = (offset, line);
    }

    /// Adds an empty block and returns it with its parameters.
    pub fn new_block(&mut self, params: impl IntoIterator<Item = Kind>) -> (BlockId, Vec<Var>) {
        let params: Vec<Var> = params.into_iter().map(|kind| self.new_var(kind)).collect();
        self.blocks.push(DraftBlock::new(params.clone()));
        (BlockId(self.blocks.len() as u32 - 1), params)
    }

    /// Continues in `block`.
    pub fn switch_to(&mut self, block: BlockId) {
        self.current = block;
    }

    /// Covers what follows with these handlers, whose targets must start with [`Op::Catch`].
    pub fn set_handlers(&mut self, handlers: Vec<Handler>) {
        self.size += size_of_edges(handlers.iter().map(|handler| &handler.edge));
        self.handlers = handlers;
    }

    /// Appends an operation that has a result.
    pub fn value(&mut self, kind: Kind, op: Op) -> Var {
        let result = self.new_var(kind);
        self.append(Some(result), op);
        result
    }

    /// Appends an operation that has no result.
    pub fn effect(&mut self, op: Op) {
        self.append(None, op);
    }

    pub fn constant(&mut self, constant: Constant) -> Var {
        self.value(constant.kind(), Op::Const(constant))
    }

    /// Appends a call and returns its result, unless the method is `void`.
    pub fn invoke(&mut self, kind: InvokeKind, method: MethodRef, args: &[Var]) -> Option<Var> {
        let signature = Signature::parse(&method.descriptor).expect("the caller has checked the descriptor");
        let result = signature.result.map(|result| self.new_var(result.into()));
        self.append(result, Op::Invoke { kind, method, args: args.into() });
        result
    }

    /// Takes `then` if the comparison holds, and continues in a new block if it does not.
    pub fn leave_if(&mut self, lhs: Var, cmp: Cmp, rhs: Var, then: Edge) {
        let (otherwise, _) = self.new_block([]);
        self.exit(Exit::If { cmp, lhs, rhs, then, otherwise: otherwise.into() });
        self.switch_to(otherwise);
    }

    /// Ends the current block.
    pub fn exit(&mut self, exit: Exit) {
        if matches!(exit, Exit::Throw(_)) {
            self.prepare_to_throw();
        }
        self.size += size_of_edges(exit.edges());
        let draft = &mut self.blocks[self.current.index()];
        (draft.block.exit, draft.block.exit_offset, draft.block.exit_line) = (exit, self.offset, self.line);
        draft.is_complete = true;
    }

    pub fn finish(self) -> Body {
        let signature = Body { param_count: self.param_count, kinds: self.kinds, names: self.names, ..Body::default() };
        normalize(signature, self.blocks)
    }

    pub(super) fn current(&self) -> BlockId {
        self.current
    }

    pub(super) fn kind(&self, var: Var) -> Kind {
        self.kinds[var.index()]
    }

    /// Of several names for one variable, the first stays.
    pub(super) fn name(&mut self, var: Var, name: Ustr) {
        self.names.push((var, name));
    }

    /// The number of variables and edges so far, where an edge with many arguments counts as several.
    pub(super) fn size(&self) -> usize {
        self.size + self.kinds.len()
    }

    fn new_var(&mut self, kind: Kind) -> Var {
        self.kinds.push(kind);
        Var(self.kinds.len() as u32 - 1)
    }

    fn append(&mut self, result: Option<Var>, op: Op) {
        let may_throw = op.may_throw(&self.kinds);
        if may_throw {
            self.prepare_to_throw();
        }
        let draft = &mut self.blocks[self.current.index()];
        draft.instrs.push(Instr { result, op, offset: self.offset, line: self.line });
        draft.may_throw |= may_throw;
        if may_throw && !self.handlers.is_empty() {
            self.split();
        }
    }

    /// Gives the handlers, if there are any, to a block in which nothing has thrown yet.
    fn prepare_to_throw(&mut self) {
        if self.handlers.is_empty() {
            return;
        }
        if self.blocks[self.current.index()].may_throw {
            self.split();
        }
        self.size += size_of_edges(self.handlers.iter().map(|handler| &handler.edge));
        self.blocks[self.current.index()].block.handlers = self.handlers.clone();
    }

    fn split(&mut self) {
        let (next, _) = self.new_block([]);
        self.exit(Exit::Goto(next.into()));
        self.switch_to(next);
    }
}

fn size_of_edges<'a>(edges: impl Iterator<Item = &'a Edge>) -> usize {
    edges.map(|edge| 1 + edge.args.len() / ARGS_PER_SIZE).sum()
}
