//! Writes a body again, so that an edit need only say what differs.

use crate::classfile::{InvokeKind, MethodRef};
use crate::ir::{BlockId, Body, BodyBuilder, Edge, Exit, Handler, Instr, Kind, Op, Var};

pub struct Copier<'b> {
    pub old: &'b Body,
    pub out: BodyBuilder,
    /// What each old variable has become, once its definition is copied.
    vars: Vec<Var>,
    blocks: Vec<BlockId>,
}

impl<'b> Copier<'b> {
    pub fn new(old: &'b Body) -> Self {
        let mut out = BodyBuilder::new(old.params().map(|param| old.kind(param)));
        let mut vars: Vec<Var> = (0..old.kinds.len() as u32).map(Var).collect();
        let mut blocks = vec![BlockId::ENTRY];
        for block in &old.blocks[1..] {
            let (id, params) = out.new_block(block.params.iter().map(|&param| old.kind(param)));
            block.params.iter().zip(params).for_each(|(old, new)| vars[old.index()] = new);
            blocks.push(id);
        }
        Self { old, out, vars, blocks }
    }

    pub fn var(&self, old: Var) -> Var {
        self.vars[old.index()]
    }

    pub fn define(&mut self, old: Option<Var>, new: Option<Var>) {
        old.zip(new).into_iter().for_each(|(old, new)| self.vars[old.index()] = new);
    }

    /// The entry goes on from whatever has been written before it.
    pub fn open(&mut self, block: BlockId) {
        if block != BlockId::ENTRY {
            self.out.switch_to(self.blocks[block.index()]);
        }
    }

    pub fn edge(&self, old: &Edge) -> Edge {
        Edge { target: self.blocks[old.target.index()], args: old.args.iter().map(|&arg| self.var(arg)).collect() }
    }

    pub fn handler(&self, old: &Handler) -> Handler {
        Handler { catch: old.catch, edge: self.edge(&old.edge) }
    }

    /// The old handlers that cover the instruction at this index, or with none the block's exit.
    pub fn handlers_at(&self, block: BlockId, instr: Option<usize>) -> &'b [Handler] {
        let block = &self.old[block];
        let thrower = block.instrs.clone().next_back().filter(|_| !matches!(block.exit, Exit::Throw(_)));
        if instr == thrower { &block.handlers } else { &[] }
    }

    /// With the new variables as its operands.
    pub fn op(&self, old: &Op) -> Op {
        let mut op = old.clone();
        op.operands_mut().into_iter().for_each(|operand| *operand = self.var(*operand));
        op
    }

    /// Puts the operation in the place of the old instruction.
    pub fn emit(&mut self, old: &Instr, op: Op) {
        match old.result {
            Some(result) => self.vars[result.index()] = self.out.value(self.old.kind(result), op),
            None => self.out.effect(op),
        }
    }

    pub fn copy(&mut self, old: &Instr) {
        self.emit(old, self.op(&old.op));
    }

    /// With the new variables and blocks.
    pub fn exit(&self, old: &Exit) -> Exit {
        let mut exit = old.clone();
        exit.operands_mut().for_each(|operand| *operand = self.var(*operand));
        exit.edges_mut().for_each(|edge| *edge = self.edge(edge));
        exit
    }

    /// `new class(args)`
    pub fn construct(&mut self, class: &str, descriptor: &str, args: &[Var]) -> Var {
        let object = self.out.value(Kind::Ref, Op::New(class.into()));
        self.out.invoke(InvokeKind::Special, MethodRef::new(class, "<init>", descriptor), &[&[object], args].concat());
        object
    }

    /// Copies every block, and leaves each instruction to the closure.
    pub fn rewrite(mut self, mut write: impl FnMut(&mut Self, &'b Instr)) -> Body {
        let old = self.old;
        for id in old.block_ids() {
            self.open(id);
            for index in old[id].instrs.clone() {
                self.cover(id, Some(index));
                self.out.set_position(old.instrs[index].offset, old.instrs[index].line);
                write(&mut self, &old.instrs[index]);
            }
            self.cover(id, None);
            self.out.set_position(old[id].exit_offset, old[id].exit_line);
            self.out.exit(self.exit(&old[id].exit));
        }
        self.finish()
    }

    fn cover(&mut self, block: BlockId, instr: Option<usize>) {
        self.out.set_handlers(self.handlers_at(block, instr).iter().map(|it| self.handler(it)).collect());
    }

    pub fn finish(mut self) -> Body {
        self.old.names.iter().for_each(|&(var, name)| self.out.name(self.vars[var.index()], name));
        self.out.finish()
    }
}
