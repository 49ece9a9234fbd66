//! Structured control flow for synthesized bodies.

use ustr::Ustr;

use super::emit::Emitter;
use crate::classfile::Type;
use crate::ir::{BinaryOp, BlockId, Cmp, Edge, Exit, Handler, Kind, Op, Var};
use crate::program::names;

impl Emitter<'_> {
    fn enter(&mut self, block: BlockId) {
        self.builder.switch_to(block);
        self.is_open = true;
    }

    fn jump_if_open(&mut self, target: BlockId, args: Vec<Var>) {
        if self.is_open {
            self.exit(Exit::Goto(Edge { target, args }));
        }
    }

    /// Continues where the comparison holds, and returns the block for where it does not.
    fn branch(&mut self, lhs: Var, cmp: Cmp, rhs: Var) -> BlockId {
        let [then, otherwise] = [(); 2].map(|()| self.builder.new_block([]).0);
        let edge = |target| Edge { target, args: Vec::new() };
        self.exit(Exit::If { cmp, lhs, rhs, then: edge(then), otherwise: edge(otherwise) });
        self.enter(then);
        otherwise
    }

    fn branch_at_will(&mut self) -> BlockId {
        let (choice, zero) = (self.value(Kind::Int, Op::Any(Type::Boolean)), self.int(0));
        self.branch(choice, Cmp::Ne, zero)
    }

    pub fn when(&mut self, lhs: Var, cmp: Cmp, rhs: Var, body: impl FnOnce(&mut Self)) {
        let after = self.branch(lhs, cmp, rhs);
        body(self);
        self.jump_if_open(after, Vec::new());
        self.enter(after);
    }

    pub fn when_not_null(&mut self, value: Var, body: impl FnOnce(&mut Self)) {
        let null = self.null();
        self.when(value, Cmp::Ne, null, body);
    }

    /// Runs `body` with the value, cast, if it is an instance of `class`.
    pub fn when_instance(&mut self, value: Var, class: Ustr, body: impl FnOnce(&mut Self, Var)) {
        if class == names::OBJECT {
            return body(self, value);
        }
        let (fits, zero) = (self.value(Kind::Int, Op::InstanceOf { class, value }), self.int(0));
        self.when(fits, Cmp::Ne, zero, |e| {
            let cast = e.cast(value, class);
            body(e, cast);
        });
    }

    /// Runs `body` or skips it.
    pub fn maybe(&mut self, body: impl FnOnce(&mut Self)) {
        let after = self.branch_at_will();
        body(self);
        self.jump_if_open(after, Vec::new());
        self.enter(after);
    }

    /// Runs `body` any number of times.
    pub fn repeat(&mut self, body: impl FnOnce(&mut Self)) {
        let (head, _) = self.builder.new_block([]);
        self.jump_if_open(head, Vec::new());
        self.enter(head);
        let after = self.branch_at_will();
        body(self);
        self.jump_if_open(head, Vec::new());
        self.enter(after);
    }

    /// Runs `body` for 0, 1 and so on, below `count`.
    pub fn count_to(&mut self, count: Var, body: impl FnOnce(&mut Self, Var)) {
        let (head, params) = self.builder.new_block([Kind::Int]);
        let (zero, one) = (self.int(0), self.int(1));
        self.jump_if_open(head, vec![zero]);
        self.enter(head);
        let after = self.branch(params[0], Cmp::Lt, count);
        body(self, params[0]);
        let next = self.value(Kind::Int, Op::Binary { op: BinaryOp::Add, lhs: params[0], rhs: one });
        self.jump_if_open(head, vec![next]);
        self.enter(after);
    }

    /// One of several references. `offer` may hand values to [`Choice::take`]; where it does not, `fallback` is taken.
    pub fn choose(&mut self, offer: impl FnOnce(&mut Self, Choice), fallback: impl FnOnce(&mut Self) -> Var) -> Var {
        let (join, params) = self.builder.new_block([Kind::Ref]);
        offer(self, Choice(join));
        let last = fallback(self);
        Choice(join).take(self, last);
        self.enter(join);
        params[0]
    }

    /// Runs `body`, and throws what `translate` makes of any exception in it.
    pub fn translating_exceptions<T>(
        &mut self,
        body: impl FnOnce(&mut Self) -> T,
        translate: impl FnOnce(&mut Self, Var) -> Var,
    ) -> T {
        let [handler, after] = [(); 2].map(|()| self.builder.new_block([]).0);
        self.builder.set_handlers(vec![Handler { catch: None, edge: Edge { target: handler, args: Vec::new() } }]);
        let result = body(self);
        self.builder.set_handlers(Vec::new());
        self.jump_if_open(after, Vec::new());
        self.enter(handler);
        let caught = self.value(Kind::Ref, Op::Catch);
        let translated = translate(self, caught);
        self.exit(Exit::Throw(translated));
        self.enter(after);
        result
    }

    /// Runs `body`, and goes on whether or not it throws.
    pub fn ignoring_exceptions(&mut self, body: impl FnOnce(&mut Self)) {
        let [handler, after] = [(); 2].map(|()| self.builder.new_block([]).0);
        self.builder.set_handlers(vec![Handler { catch: None, edge: handler.into() }]);
        body(self);
        self.builder.set_handlers(Vec::new());
        self.jump_if_open(after, Vec::new());
        self.enter(handler);
        self.value(Kind::Ref, Op::Catch);
        self.jump_if_open(after, Vec::new());
        self.enter(after);
    }
}

/// The point where the alternatives of [`Emitter::choose`] meet.
#[derive(Clone, Copy)]
pub struct Choice(BlockId);

impl Choice {
    pub fn take(self, e: &mut Emitter, value: Var) {
        e.jump_if_open(self.0, vec![value]);
    }
}
