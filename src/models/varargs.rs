//! Passes the listed arguments of a call such as `CompletableFuture.allOf(a, b, c)` one by one, since the elements of an
//! array are not told apart. A model asks for that with a method `hb$NAME`, which has six parameters in the array's place.

use crate::classfile::{Constant, MethodRef};
use crate::ir::{Body, Flow, Op, Var};
use crate::program::{Program, load};

pub const MOST_SPREAD: usize = 6;

pub fn spread(program: &mut Program, body: &mut Body) {
    for call in 0..body.instrs.len() {
        let Op::Invoke { kind, method, ref args } = body.instrs[call].op else { continue };
        if let Some(method) = spread_version(program, method)
            && let [others @ .., array] = &args[..]
            && let Some(mut elements) = literal_elements(body, *array, call)
        {
            elements.resize(MOST_SPREAD, elements[0]);
            body.instrs[call].op = Op::Invoke { kind, method, args: [others, &elements].concat().into() };
        }
    }
}

fn spread_version(program: &mut Program, method: MethodRef) -> Option<MethodRef> {
    let (params, result) = method.descriptor.as_str().split_once(')')?;
    let (others, element) = params.rsplit_once('[').filter(|_| program.may_have_model(method.class))?;
    let name = format!("hb${}", method.name).into();
    let descriptor = format!("{others}{}){result}", element.repeat(MOST_SPREAD)).into();
    let class = load::class_named(program, method.class);
    program.declared_method(class, name, descriptor).map(|_| MethodRef { name, descriptor, ..method })
}

/// The elements of an array that is made for this one call and filled in order, as `javac` does it.
pub fn literal_elements(body: &Body, array: Var, call: usize) -> Option<Vec<Var>> {
    let is_int = |var, value: usize| matches!(body.defining_op(var), Some(&Op::Const(Constant::Int(it))) if usize::try_from(it) == Ok(value));
    let &Op::NewArray { length, .. } = body.defining_op(array)? else { return None };
    let flow = Flow::new(body);
    let mut elements = Vec::new();
    for (position, instr) in body.instrs.iter().enumerate() {
        let has_run = position < call && flow.dominates(body.block_of(position), body.block_of(call));
        match instr.op {
            _ if position == call || instr.op.operands().all(|operand| operand != array) => {}
            Op::ArrayStore { index, value, .. } if has_run && is_int(index, elements.len()) => elements.push(value),
            _ => return None,
        }
    }
    let is_merged = body.blocks.iter().flat_map(|block| block.edges()).any(|edge| edge.args.contains(&array));
    (!is_merged && is_int(length, elements.len()) && (1..=MOST_SPREAD).contains(&elements.len())).then_some(elements)
}
