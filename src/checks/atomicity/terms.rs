//! Expressions as the source has them, which tell whether two steps are about one object and one key.
//!
//! ```java
//! counters.get(name).set(counters.get(name).get() + 1);    // one counter, as far as its author knows
//! ```
//!
//! Equal terms show an intent. Unlike equal access paths, they prove nothing.

use crate::classfile::{BinaryOp, Constant};
use crate::heap::Root;
use crate::ir::{Definition, Op, Var};
use crate::points_to::{NodeId, THIS};
use crate::program::{FieldId, Link, MethodId, Program};
use crate::summaries::Aliases;

const DEEPEST: usize = 5;

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Param(Var),
    Local(MethodId, Var),
    Constant(Constant),
    Static(FieldId),
    Apply(Function, Vec<Term>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    Field(FieldId),
    Element,
    Binary(BinaryOp),
    Call(MethodId),
}

impl Term {
    pub fn of(aliases: &Aliases, node: NodeId, var: Var) -> Self {
        Self::within(aliases, node, var, DEEPEST)
    }

    fn within(aliases: &Aliases, node: NodeId, var: Var, depth: usize) -> Self {
        // The path sees through casts and getters.
        let path = aliases.describe(node, var);
        let root = match path.root {
            Root::Static(field) => Term::Static(field),
            Root::Var(var) => Self::defining(aliases, node, var, depth),
        };
        path.fields.iter().fold(root, |holder, &field| Term::Apply(Function::Field(field), vec![holder]))
    }

    fn defining(aliases: &Aliases, node: NodeId, var: Var, depth: usize) -> Self {
        let data = &aliases.graph.nodes[node];
        let (op, link) = match data.code.body.definition(var) {
            Definition::Param => return Term::Param(var),
            Definition::Instr(instr) if depth > 0 => (&data.instr(instr).op, data.code.links[instr as usize]),
            _ => return Term::Local(data.method, var),
        };
        let function = match (op, link) {
            (&Op::Const(constant), _) => return Term::Constant(constant),
            (&Op::Convert { value, .. }, _) => return Self::within(aliases, node, value, depth - 1),
            (Op::GetStatic { .. }, Link::Field(field, _)) => return Term::Static(field),
            (Op::GetField { .. }, Link::Field(field, _)) => Function::Field(field),
            (Op::ArrayLoad { .. }, _) => Function::Element,
            (&Op::Binary { op, .. }, _) => Function::Binary(op),
            (Op::Invoke { .. }, Link::Method(method)) => Function::Call(method),
            _ => return Term::Local(data.method, var),
        };
        Term::Apply(function, op.operands().map(|it| Self::within(aliases, node, it, depth - 1)).collect())
    }

    /// A callee's term as its caller would write it.
    pub fn substituted(&self, args: &[Term]) -> Self {
        match self {
            Term::Param(param) => args.get(param.index()).unwrap_or(self).clone(),
            Term::Apply(function, terms) => {
                Term::Apply(*function, terms.iter().map(|it| it.substituted(args)).collect())
            }
            _ => self.clone(),
        }
    }

    /// A literal, or a final static field such as an enum constant.
    pub fn is_constant(&self, program: &Program) -> bool {
        match *self {
            Term::Static(field) => program[field].is_final(),
            _ => matches!(self, Term::Constant(_)),
        }
    }

    /// Whether it is `Thread.currentThread()`, or what a method of that returns.
    pub fn is_of_current_thread(&self, program: &Program) -> bool {
        match self {
            &Term::Apply(Function::Call(method), ref args) => match &args[..] {
                [] => program[method].name == "currentThread" && !program[method].origin.is_user(),
                [only] => only.is_of_current_thread(program),
                _ => false,
            },
            _ => false,
        }
    }

    /// Whether fields alone lead to it, from the first parameter or from a class.
    pub fn is_part_of_receiver(&self) -> bool {
        match self {
            Term::Apply(Function::Field(_), holder) => holder[0].is_part_of_receiver(),
            _ => matches!(self, Term::Param(THIS) | Term::Static(_)),
        }
    }

    pub fn is_default(&self) -> bool {
        matches!(self, Term::Constant(Constant::Null | Constant::Int(0) | Constant::Long(0)))
    }

    /// Whether it is a local or a computed value, as opposed to one that is given or stored.
    pub fn is_computed(&self) -> bool {
        matches!(self, Term::Local(..) | Term::Apply(Function::Call(_) | Function::Binary(_), _))
    }
}
