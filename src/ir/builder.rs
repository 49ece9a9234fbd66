//! Writes a body block by block.

use ustr::Ustr;

use super::{BlockId, Body, Edge, Exit, Handler, Kind, Op, Var};
use crate::classfile::{Constant, InvokeKind, MethodRef};

/// Writes SSA in any block order; [`finish`](Self::finish) establishes the order and numbering of [`Body`].
pub struct BodyBuilder {}

impl BodyBuilder {
    /// Starts in the entry block. The parameters, receiver included, are `Var(0)`, `Var(1)` and so on.
    pub fn new(_params: impl IntoIterator<Item = Kind>) -> Self {
        todo!()
    }
    /// Sets the offset and line of what follows.
    pub fn set_position(&mut self, _offset: u32, _line: Option<u32>) {
        todo!()
    }
    /// Adds an empty block and returns it with its parameters.
    pub fn new_block(&mut self, _params: impl IntoIterator<Item = Kind>) -> (BlockId, Vec<Var>) {
        todo!()
    }
    /// Continues in `block`.
    pub fn switch_to(&mut self, _block: BlockId) {
        todo!()
    }
    /// Covers what follows with these handlers, whose targets must start with [`Op::Catch`].
    pub fn set_handlers(&mut self, _handlers: Vec<Handler>) {
        todo!()
    }
    /// Appends an operation that has a result.
    pub fn value(&mut self, _kind: Kind, _op: Op) -> Var {
        todo!()
    }
    /// Appends an operation that has no result.
    pub fn effect(&mut self, _op: Op) {
        todo!()
    }
    pub fn constant(&mut self, _constant: Constant) -> Var {
        todo!()
    }
    /// Appends a call and returns its result, unless the method is `void`.
    pub fn invoke(&mut self, _kind: InvokeKind, _method: MethodRef, _args: &[Var]) -> Option<Var> {
        todo!()
    }
    /// Ends the current block.
    pub fn exit(&mut self, _exit: Exit) {
        todo!()
    }
    pub fn finish(self) -> Body {
        todo!()
    }
}
