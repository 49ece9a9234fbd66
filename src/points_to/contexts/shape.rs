//! What the choice of a context needs to know of a method.

use std::sync::Arc;

use super::THIS;
use crate::classfile::Type;
use crate::ir::{Block, Body, Exit, Instr, Kind, Op, Var};
use crate::program::{ClassId, Code, Intrinsic, Link, MethodId, Program};

/// The most instructions in a method that is analysed for each call because it makes or passes on an object.
const FACTORY_SIZE: usize = 24;

pub struct Shape {
    pub code: Arc<Code>,
    pub pointer_offsets: Arc<[u32]>,
    pub pointer_count: u32,
    /// Nothing flows through it, so one context serves all calls.
    pub is_inert: bool,
    /// Its receiver tells its calls apart no better than their class does.
    pub ignores_receiver: bool,
    pub is_factory: bool,
    pub is_of_container: bool,
}

impl Shape {
    /// `inert_constructor` is the constructor that this one calls, if nothing flows through that.
    pub fn new(program: &Program, method: MethodId, code: Arc<Code>, inert_constructor: Option<MethodId>) -> Self {
        let body = &code.body;
        let mut pointer_count = 1;
        let mut offset_of = |&kind: &Kind| {
            pointer_count += u32::from(kind == Kind::Ref);
            if kind == Kind::Ref { pointer_count - 1 } else { 0 }
        };
        let pointer_offsets = body.kinds.iter().map(&mut offset_of).collect();
        let returned = || {
            body.blocks.iter().filter_map(|block| match block.exit {
                Exit::Return(value) => value,
                _ => None,
            })
        };
        let is_inert_instr = |(instr, link): (&Instr, &Link)| match (&instr.op, link) {
            (Op::Const(_) | Op::Any(_), _) => true,
            (_, &Link::Method(callee)) if Some(callee) == inert_constructor => true,
            (Op::Invoke { args, .. }, &Link::Method(callee)) => {
                args.is_empty() && program[callee].intrinsic.is_some_and(is_any)
            }
            _ => false,
        };
        let is_inert = !program[method].is_synchronized()
            && body.blocks.len() == 1
            && body.instrs.iter().zip(&code.links).all(is_inert_instr)
            && returned().all(|value| body.defining_op(value).is_some());
        let is_generic = matches!(program[method].signature.result, Some(Type::Ref(name)) if is_generic_type(&name));
        let is_factory = program[method].is_static() && is_generic && body.instrs.len() <= FACTORY_SIZE;
        let is_of_container = is_container(program, program[method].class);
        let is_model = !program[method].origin.is_user() && !program[method].is_synchronized();
        let ignores_receiver = is_model && (program[method].merges_receivers || !uses(body, THIS));
        Self { code, pointer_offsets, pointer_count, is_inert, ignores_receiver, is_factory, is_of_container }
    }
}

pub fn uses(body: &Body, var: Var) -> bool {
    let in_block =
        |block: &Block| block.exit.operands().any(|it| it == var) || block.edges().any(|edge| edge.args.contains(&var));
    body.instrs.iter().any(|instr| instr.op.operands().any(|it| it == var)) || body.blocks.iter().any(in_block)
}

fn is_any(intrinsic: Intrinsic) -> bool {
    matches!(intrinsic, Intrinsic::AnyBoolean | Intrinsic::AnyInt | Intrinsic::AnyLong | Intrinsic::AnyString)
}

/// Whether a value of this type says little about what it holds.
fn is_generic_type(name: &str) -> bool {
    name == "java/lang/Object" || name.starts_with('[') || name.starts_with("java/util/")
}

fn is_container(program: &Program, class: ClassId) -> bool {
    program[class].layout.iter().any(|&field| {
        program[program[field].class].origin.is_user() && program[field].descriptor == "[Ljava/lang/Object;"
    })
}
