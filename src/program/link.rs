//! A method's body with every name in it resolved.

use std::sync::Arc;

use super::define::Definition;
use super::{ClassId, FieldId, Implementation, MethodId, Program, load, names, resolve};
use crate::classfile::{Constant, FieldRef, InvokeKind, MethodRef};
use crate::ir;
use crate::ir::{Body, Flow, Lowered, Op, SyntheticClass};
use crate::results::AssumptionKind;

/// How strongly an access is ordered, weakest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum AccessMode {
    Plain,
    Opaque,
    ReleaseAcquire,
    Volatile,
}

/// What an instruction names.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Link {
    None,
    /// Of `New`, `NewArray`, `CheckCast`, `InstanceOf` and a class literal.
    Class(ClassId),
    Field(FieldId, AccessMode),
    /// Of an `ArrayLoad` or `ArrayStore` that is stronger than plain.
    Element(AccessMode),
    /// The target of a static or special call; for other calls, what to dispatch.
    Method(MethodId),
}

pub struct Code {
    pub body: Body,
    pub flow: Flow,
    /// One for each of `body.instrs`.
    pub links: Vec<Link>,
    /// For each block, the class that each of its handlers catches; `None` catches everything.
    pub catches: Vec<Vec<Option<ClassId>>>,
}

impl std::fmt::Debug for Code {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}", self.body)
    }
}

/// Makes `body` the method's [code](Program::linked_code).
pub fn install(program: &mut Program, method: MethodId, body: Body) {
    let links = body.instrs.iter().map(|instr| link_of(program, method, &instr.op)).collect();
    let catches = (body.blocks.iter())
        .map(|block| block.handlers.iter().map(|it| it.catch.map(|name| load::class_named(program, name))).collect())
        .collect();
    program[method].code = Some(Arc::new(Code { flow: Flow::new(&body), body, links, catches }));
}

/// The IR of a method's bytecode, to be [installed](install). `None` if it has none, or none that can be read.
pub fn take_bytecode(program: &mut Program, method: MethodId) -> Option<Body> {
    let implementation = &mut program[method].implementation;
    let lowered = match std::mem::replace(implementation, Implementation::Linked) {
        Implementation::Lowered(lowered) => Ok(*lowered),
        Implementation::Bytecode { file, index } => ir::lower(&file, index),
        bodiless => {
            *implementation = bodiless;
            return None;
        }
    };
    let Ok(Lowered { body, classes }) = lowered else {
        // Inputs are lowered when they are loaded, so this is a dependency.
        program.modeller.model_missing(program, method, None, AssumptionKind::DamagedClass);
        return None;
    };
    for SyntheticClass { class, bodies } in classes {
        let bodies = bodies.into_iter().map(|body| Some(Lowered { body, classes: Vec::new() })).collect();
        let origin = program[method].origin;
        load::with_supertypes(program, Definition { bodies, is_synthetic: true, ..Definition::new(class, origin) });
    }
    Some(body)
}

fn link_of(program: &mut Program, method: MethodId, op: &Op) -> Link {
    let (read_mode, write_mode) = program[method].modes.unzip();
    let element =
        |mode: Option<AccessMode>| mode.filter(|&it| it != AccessMode::Plain).map_or(Link::None, Link::Element);
    match *op {
        Op::New(class)
        | Op::NewArray { class, .. }
        | Op::CheckCast { class, .. }
        | Op::InstanceOf { class, .. }
        | Op::Const(Constant::Class(class)) => Link::Class(load::class_named(program, class)),
        Op::GetField { field, .. } => link_field(program, field, false, read_mode),
        Op::PutField { field, .. } => link_field(program, field, false, write_mode),
        Op::GetStatic { field } => link_field(program, field, true, read_mode),
        Op::PutStatic { field, .. } => link_field(program, field, true, write_mode),
        Op::ArrayLoad { .. } => element(read_mode),
        Op::ArrayStore { .. } => element(write_mode),
        Op::Invoke { kind: InvokeKind::Special, method: callee, .. } => {
            Link::Method(resolve_special(program, program[method].class, callee))
        }
        Op::Invoke { kind, method: callee, .. } => {
            Link::Method(resolve::method(program, callee, kind == InvokeKind::Static))
        }
        _ => Link::None,
    }
}

fn link_field(program: &mut Program, reference: FieldRef, is_static: bool, mode: Option<AccessMode>) -> Link {
    let field = resolve::field(program, reference, is_static);
    let declared = if program[field].is_volatile() { AccessMode::Volatile } else { AccessMode::Plain };
    Link::Field(field, mode.filter(|_| !program[field].is_final()).unwrap_or(declared))
}

/// `super.m()` starts at the caller's direct superclass, whichever superclass the instruction names.
fn resolve_special(program: &mut Program, caller: ClassId, mut callee: MethodRef) -> MethodId {
    let named = load::class_named(program, callee.class);
    if let [_, superclass, above @ ..] = &program[caller].lineage[..]
        && callee.name != names::CONSTRUCTOR
        && above.contains(&named)
    {
        callee.class = program[*superclass].name;
    }
    resolve::method(program, callee, false)
}
