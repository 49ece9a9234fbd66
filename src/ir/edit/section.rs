//! Puts some lines of a method in a critical section.
//!
//! ```java
//! synchronized (lock) { ... }
//! lock.lock(); try { ... } finally { lock.unlock(); }
//! ```

use ustr::Ustr;

use super::copier::Copier;
use crate::classfile::{Constant, FieldRef, InvokeKind, MethodRef};
use crate::ir::{BlockId, Body, Edge, Exit, Handler, Kind, Op, Var};

const LOCK: &str = "java/util/concurrent/locks/Lock";
const READ_WRITE_LOCK: &str = "java/util/concurrent/locks/ReadWriteLock";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Section {
    pub lock: Expression,
    pub kind: LockKind,
    pub lines: Lines,
}

/// Such as `this.owner.lock`. Its variable must be defined before the section.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Expression {
    pub start: Start,
    pub fields: Vec<FieldRef>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Start {
    Var(Var),
    Static(FieldRef),
    Class(Ustr),
}

/// What is taken of the object that an expression denotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LockKind {
    Monitor,
    Lock,
    ReadLock,
    WriteLock,
}

/// From the first to the last. Code with no line numbers has only `None`, so it is all or nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lines(pub Option<u32>, pub Option<u32>);

impl Lines {
    pub fn contains(self, line: Option<u32>) -> bool {
        (self.0..=self.1).contains(&line)
    }

    pub fn with(self, line: Option<u32>) -> Self {
        Self(self.0.min(line), self.1.max(line))
    }
}

/// The object whose monitor is taken, or the `Lock`.
pub fn evaluate(copier: &mut Copier, expression: &Expression, kind: LockKind) -> Var {
    let start = match expression.start {
        Start::Var(var) => copier.var(var),
        Start::Static(field) => copier.out.value(Kind::Ref, Op::GetStatic { field }),
        Start::Class(class) => copier.out.constant(Constant::Class(class)),
    };
    let load = |object, &field| copier.out.value(Kind::Ref, Op::GetField { field, object });
    let object = expression.fields.iter().fold(start, load);
    let half = match kind {
        LockKind::Monitor | LockKind::Lock => return object,
        LockKind::ReadLock => "readLock",
        LockKind::WriteLock => "writeLock",
    };
    let method = MethodRef::new(READ_WRITE_LOCK, half, &format!("()L{LOCK};"));
    copier.out.invoke(InvokeKind::Interface, method, &[object]).expect("it has a result")
}

pub fn on_lock(name: &str, descriptor: &str) -> MethodRef {
    MethodRef::new(LOCK, name, descriptor)
}

pub fn enclose(body: &Body, section: &Section) -> Body {
    let mut writer = Writer { copier: Copier::new(body), section, starts_inside: starts_inside(body, section.lines) };
    body.block_ids().for_each(|block| writer.block(block));
    writer.copier.finish()
}

/// For each block, whether the lock is held as it starts.
fn starts_inside(body: &Body, lines: Lines) -> Vec<bool> {
    let first_line = |id| body.instrs_of(id).first().map_or(body[id].exit_line, |it| it.line);
    let mut inside: Vec<bool> =
        body.block_ids().map(|id| id != BlockId::ENTRY && lines.contains(first_line(id))).collect();
    // Nothing can take the lock on the way to a handler.
    for id in body.block_ids() {
        let last = body.instrs_of(id).last().filter(|_| !matches!(body[id].exit, Exit::Throw(_)));
        if !lines.contains(last.map_or(body[id].exit_line, |it| it.line)) {
            body[id].handlers.iter().for_each(|handler| inside[handler.edge.target.index()] = false);
        }
    }
    inside
}

struct Writer<'b> {
    copier: Copier<'b>,
    section: &'b Section,
    starts_inside: Vec<bool>,
}

impl Writer<'_> {
    fn block(&mut self, id: BlockId) {
        let (old, lines) = (self.copier.old, self.section.lines);
        let mut is_inside = self.starts_inside[id.index()];
        self.copier.open(id);
        for index in old[id].instrs.clone() {
            let instr = &old.instrs[index];
            self.copier.out.set_position(instr.offset, instr.line);
            if instr.op != Op::Catch {
                is_inside = self.cross(is_inside, lines.contains(instr.line));
            }
            self.cover(self.copier.handlers_at(id, Some(index)), is_inside && instr.op.may_throw(&old.kinds));
            self.copier.copy(instr);
        }
        self.copier.out.set_position(old[id].exit_offset, old[id].exit_line);
        let mut exit = self.copier.exit(&old[id].exit);
        let is_throw = matches!(exit, Exit::Throw(_));
        match exit {
            Exit::Return(_) => _ = self.cross(is_inside, false),
            Exit::Throw(_) => is_inside = self.cross(is_inside, lines.contains(old[id].exit_line)),
            _ => {
                for (edge, old_edge) in exit.edges_mut().zip(old[id].exit.edges()) {
                    *edge = self.bridge(edge.clone(), is_inside, self.starts_inside[old_edge.target.index()]);
                }
            }
        }
        self.cover(self.copier.handlers_at(id, None), is_inside && is_throw);
        self.copier.out.exit(exit);
    }

    /// Takes or releases the lock, if the two differ.
    fn cross(&mut self, was_inside: bool, is_inside: bool) -> bool {
        if was_inside != is_inside {
            self.copier.out.set_handlers(Vec::new());
            let lock = evaluate(&mut self.copier, &self.section.lock, self.section.kind);
            let out = &mut self.copier.out;
            match (self.section.kind, is_inside) {
                (LockKind::Monitor, true) => out.effect(Op::MonitorEnter(lock)),
                (LockKind::Monitor, false) => out.effect(Op::MonitorExit(lock)),
                (_, true) => _ = out.invoke(InvokeKind::Interface, on_lock("lock", "()V"), &[lock]),
                (_, false) => _ = out.invoke(InvokeKind::Interface, on_lock("unlock", "()V"), &[lock]),
            }
        }
        is_inside
    }

    /// An edge that crosses the section's border goes through a block of its own.
    fn bridge(&mut self, edge: Edge, was_inside: bool, is_inside: bool) -> Edge {
        if was_inside == is_inside {
            return edge;
        }
        self.aside(|this| {
            this.cross(was_inside, is_inside);
            this.copier.out.exit(Exit::Goto(edge));
        })
    }

    /// An exception that leaves the section releases the lock, and is then thrown again.
    fn cover(&mut self, old: &[Handler], holds_lock: bool) {
        let stays = |it: &&Handler| !holds_lock || self.starts_inside[it.edge.target.index()];
        let mut handlers: Vec<Handler> = old.iter().filter(stays).map(|it| self.copier.handler(it)).collect();
        let outer: Vec<Handler> = old.iter().filter(|it| !stays(it)).map(|it| self.copier.handler(it)).collect();
        if holds_lock && handlers.iter().all(|it| it.catch.is_some()) {
            let edge = self.aside(|this| {
                let exception = this.copier.out.value(Kind::Ref, Op::Catch);
                this.cross(true, false);
                this.copier.out.set_handlers(outer);
                this.copier.out.exit(Exit::Throw(exception));
            });
            handlers.push(Handler { catch: None, edge });
        }
        self.copier.out.set_handlers(handlers);
    }

    /// Writes a new block, and comes back.
    fn aside(&mut self, write: impl FnOnce(&mut Self)) -> Edge {
        let (here, (block, _)) = (self.copier.out.current(), self.copier.out.new_block([]));
        self.copier.out.switch_to(block);
        write(self);
        self.copier.out.switch_to(here);
        block.into()
    }
}
