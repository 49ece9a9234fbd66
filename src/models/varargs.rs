//! Passes the futures of `CompletableFuture.allOf(a, b, c)` one by one, since the elements of an array are not told apart.

use crate::classfile::{Constant, MethodRef};
use crate::ir::{Body, Definition, Flow, Op, Var};

pub const MOST_SPREAD: usize = 6;

pub fn spread_all_of(body: &mut Body) {
    for call in 0..body.instrs.len() {
        let Op::Invoke { kind, method, ref args } = body.instrs[call].op else { continue };
        if method.name == "allOf"
            && method.class == "java/util/concurrent/CompletableFuture"
            && let [array] = args[..]
            && let Some(mut futures) = literal_elements(body, array, call)
        {
            futures.resize(MOST_SPREAD, futures[0]);
            let future = format!("L{};", method.class);
            let descriptor = format!("({}){future}", future.repeat(MOST_SPREAD)).into();
            let method = MethodRef { name: "hb$allOf".into(), descriptor, ..method };
            body.instrs[call].op = Op::Invoke { kind, method, args: futures.into() };
        }
    }
}

/// The same for an array or a `listOf` that is made for this one call. The first element fills up to [`MOST_SPREAD`].
pub fn literal_argument(body: &Body, mut argument: Var, mut user: usize) -> Option<Vec<Var>> {
    while let Definition::Instr(made) = body.definition(argument) {
        let source = match body.instrs[made as usize].op {
            Op::CheckCast { value, class } if !class.starts_with('[') => value,
            Op::Invoke { method, ref args, .. } if method.name == "listOf" && method.class.starts_with("kotlin/") => {
                *args.first().filter(|_| method.descriptor.starts_with("(["))?
            }
            _ => break,
        };
        (argument, user) = (source, made as usize);
    }
    let mut elements = literal_elements(body, argument, user)?;
    elements.resize(MOST_SPREAD, elements[0]);
    Some(elements)
}

/// The elements of an array that is made for this one call and filled in order, as `javac` does it.
fn literal_elements(body: &Body, array: Var, call: usize) -> Option<Vec<Var>> {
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
