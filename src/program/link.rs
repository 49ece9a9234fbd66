//! A method's body with every name in it resolved.

use std::sync::Arc;

use super::define::Definition;
use super::model::Implementation;
use super::{ClassId, FieldId, MethodId, Program, names, varargs};
use crate::classfile::{Constant, FieldRef, InvokeKind, MethodRef};
use crate::dense::Id;
use crate::ir::{self, Body, Flow, Lowered, Op, SyntheticClass};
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
    /// The target of a static or special call; for other calls, what to [dispatch](Program::dispatch).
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

impl Program {
    /// `None` only for abstract methods and intrinsics.
    pub fn code(&mut self, method: MethodId) -> Option<Arc<Code>> {
        if self[method].code.is_none() {
            let mut body = self.body(method)?;
            varargs::spread_all_of(&mut body);
            let links = body.instrs.iter().map(|instr| self.link(method, &instr.op)).collect();
            let catches = (body.blocks.iter())
                .map(|block| block.handlers.iter().map(|it| it.catch.map(|name| self.class_named(name))).collect())
                .collect();
            self.methods[method.index()].code = Some(Arc::new(Code { flow: Flow::new(&body), body, links, catches }));
        }
        self[method].code.clone()
    }

    /// What [`Self::code`] has answered; `None` also if it was never asked.
    pub fn linked_code(&self, method: MethodId) -> Option<&Arc<Code>> {
        self[method].code.as_ref()
    }

    /// Those of a method of the inputs and of its lambdas' classes, whether it is linked or not.
    pub fn operations(&self, method: MethodId) -> impl Iterator<Item = &Op> {
        let lowered = match &self[method].implementation {
            Implementation::Lowered(lowered) => Some(&**lowered),
            _ => None,
        };
        let lambdas = lowered.into_iter().flat_map(|it| &it.classes).flat_map(|class| &class.bodies);
        let own = lowered.map(|it| &it.body).or(self.linked_code(method).map(|code| &code.body));
        own.into_iter().chain(lambdas).flat_map(|body| &body.instrs).map(|instr| &instr.op)
    }

    fn body(&mut self, method: MethodId) -> Option<Body> {
        let implementation = &mut self.methods[method.index()].implementation;
        let lowered = match std::mem::replace(implementation, Implementation::Linked) {
            Implementation::Lowered(lowered) => Ok(*lowered),
            Implementation::Bytecode { file, index } => ir::lower(&file, index),
            Implementation::Synthesized(recipe) => {
                *implementation = Implementation::Synthesized(recipe);
                return Some(self.synthesize(method, recipe));
            }
            bodiless => {
                *implementation = bodiless;
                return None;
            }
        };
        let Ok(Lowered { body, classes }) = lowered else {
            // Inputs are lowered when they are loaded, so this is a dependency.
            self.give_default(method, None, AssumptionKind::DamagedClass);
            return self.body(method);
        };
        for SyntheticClass { class, bodies } in classes {
            let bodies = bodies.into_iter().map(|body| Some(Lowered { body, classes: Vec::new() })).collect();
            let origin = self[method].origin;
            self.define_with_supertypes(Definition { bodies, is_synthetic: true, ..Definition::new(class, origin) });
        }
        Some(body)
    }

    fn link(&mut self, method: MethodId, op: &Op) -> Link {
        let (read_mode, write_mode) = self[method].modes.unzip();
        let element =
            |mode: Option<AccessMode>| mode.filter(|&it| it != AccessMode::Plain).map_or(Link::None, Link::Element);
        match *op {
            Op::New(class)
            | Op::NewArray { class, .. }
            | Op::CheckCast { class, .. }
            | Op::InstanceOf { class, .. }
            | Op::Const(Constant::Class(class)) => Link::Class(self.class_named(class)),
            Op::GetField { field, .. } => self.link_field(field, false, read_mode),
            Op::PutField { field, .. } => self.link_field(field, false, write_mode),
            Op::GetStatic { field } => self.link_field(field, true, read_mode),
            Op::PutStatic { field, .. } => self.link_field(field, true, write_mode),
            Op::ArrayLoad { .. } => element(read_mode),
            Op::ArrayStore { .. } => element(write_mode),
            Op::Invoke { kind: InvokeKind::Special, method: callee, .. } => {
                Link::Method(self.resolve_special(self[method].class, callee))
            }
            Op::Invoke { kind, method: callee, .. } => {
                Link::Method(self.resolve_method(callee, kind == InvokeKind::Static))
            }
            _ => Link::None,
        }
    }

    fn link_field(&mut self, reference: FieldRef, is_static: bool, mode: Option<AccessMode>) -> Link {
        let field = self.resolve_field(reference, is_static);
        let declared = if self[field].is_volatile() { AccessMode::Volatile } else { AccessMode::Plain };
        Link::Field(field, mode.filter(|_| !self[field].is_final()).unwrap_or(declared))
    }

    /// `super.m()` starts at the caller's direct superclass, whichever superclass the instruction names.
    fn resolve_special(&mut self, caller: ClassId, mut callee: MethodRef) -> MethodId {
        let named = self.class_named(callee.class);
        if let [_, superclass, above @ ..] = &self[caller].lineage[..]
            && callee.name != names::CONSTRUCTOR
            && above.contains(&named)
        {
            callee.class = self[*superclass].name;
        }
        self.resolve_method(callee, false)
    }
}
