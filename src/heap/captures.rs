//! What the lambdas and inner objects that a method makes have captured.

use crate::ir::{Instr, Op, Var};
use crate::points_to::THIS;
use crate::program::{Code, FieldId, Link, Program};

/// `holder.field` is `held`, for as long as `holder` is in scope.
#[derive(Clone, Copy)]
pub struct Capture {
    pub holder: Var,
    pub field: FieldId,
    pub held: Var,
}

pub fn captures(program: &Program, code: &Code) -> Vec<Capture> {
    let is_new = |var| matches!(code.body.defining_op(var), Some(Op::New(_)));
    let mut found: Vec<Capture> = synthetic_stores(program, code).filter(|it| is_new(it.holder)).collect();
    for (instr, &link) in code.body.instrs.iter().zip(&code.links) {
        if let (Op::Invoke { args, .. }, Link::Method(callee)) = (&instr.op, link)
            && program[callee].is_constructor()
            && is_new(args[0])
            && let Some(constructor) = program.linked_code(callee)
        {
            let own = synthetic_stores(program, constructor).filter(|it| it.holder == THIS);
            found.extend(
                own.filter_map(|it| Some(Capture { holder: args[0], held: *args.get(it.held.index())?, ..it })),
            );
        }
    }
    found
}

/// A compiler writes each of these fields once, before anything can read it.
fn synthetic_stores(program: &Program, code: &Code) -> impl Iterator<Item = Capture> {
    code.body.instrs.iter().zip(&code.links).filter_map(|pair| match pair {
        (&Instr { op: Op::PutField { object, value, .. }, .. }, &Link::Field(field, _)) => {
            program[field].is_capture().then_some(Capture { holder: object, field, held: value })
        }
        _ => None,
    })
}
