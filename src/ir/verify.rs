//! Checks the invariants of a [`Body`].

use super::{Block, BlockId, Body, Cmp, Definition, Exit, Flow, Instr, Kind, Op, Var};
use crate::classfile::{InvokeKind, Signature, Type};

macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err(format!($($message)+));
        }
    };
}

/// Returns the first invariant of [`Body`] that does not hold.
pub fn verify(body: &Body) -> Result<(), String> {
    check_layout(body)?;
    check_definitions(body)?;
    check_order(body)?;
    let flow = Flow::new(body);
    // A variable that reaches the entry has a use that its definition does not dominate.
    if let Some(var) = flow.live_in(BlockId::ENTRY).iter().find(|var| var.index() >= body.param_count) {
        return Err(format!("{var} is used where it may be undefined"));
    }
    check_params_merge(body)?;
    body.block_ids().try_for_each(|id| check_block(body, &flow, id).map_err(|fault| format!("{id}: {fault}")))
}

fn check_layout(body: &Body) -> Result<(), String> {
    ensure!(body.blocks.first().is_some_and(|entry| entry.params.is_empty()), "there is no entry without parameters");
    let mut end = 0;
    for block in &body.blocks {
        ensure!(block.instrs.start == end && end <= block.instrs.end, "the blocks do not tile the instructions");
        end = block.instrs.end;
    }
    ensure!(end == body.instrs.len(), "the blocks do not tile the instructions");
    let operands = body.instrs.iter().flat_map(|instr| instr.op.operands());
    let exit_operands = body.blocks.iter().flat_map(|block| block.exit.operands());
    let args = body.blocks.iter().flat_map(Block::edges).flat_map(|edge| edge.args.iter().copied());
    for var in operands.chain(exit_operands).chain(args) {
        ensure!(var.index() < body.kinds.len(), "{var} does not exist");
    }
    Ok(())
}

fn check_definitions(body: &Body) -> Result<(), String> {
    let mut found: Vec<(Var, Definition)> = body.params().map(|param| (param, Definition::Param)).collect();
    for block in body.block_ids() {
        let params = body[block].params.iter().zip(0..);
        found.extend(params.map(|(&param, position)| (param, Definition::BlockParam { block, position })));
        let results = body[block].instrs.clone().filter_map(|index| Some((body.instrs[index].result?, index)));
        found.extend(results.map(|(result, index)| (result, Definition::Instr(index as u32))));
    }
    let recorded = (0..).map(Var).zip(body.definitions.iter().copied());
    ensure!(
        found.len() == body.kinds.len() && found.into_iter().eq(recorded),
        "the variables are not defined once each, in order and as recorded"
    );
    Ok(())
}

fn check_order(body: &Body) -> Result<(), String> {
    let mut is_reached = vec![false; body.blocks.len()];
    for id in body.block_ids() {
        ensure!(id == BlockId::ENTRY || is_reached[id.index()], "no earlier block leads to {id}");
        for edge in body[id].edges() {
            ensure!((1..body.blocks.len()).contains(&edge.target.index()), "{id} cannot lead to {}", edge.target);
            let param_kinds = body[edge.target].params.iter().map(|&param| body.kind(param));
            ensure!(
                param_kinds.eq(edge.args.iter().map(|&arg| body.kind(arg))),
                "{id}: {edge} has the wrong arguments"
            );
            is_reached[edge.target.index()] = true;
        }
    }
    Ok(())
}

fn check_params_merge(body: &Body) -> Result<(), String> {
    let mut first_args = vec![None; body.kinds.len()];
    let mut merges = vec![false; body.kinds.len()];
    for edge in body.blocks.iter().flat_map(Block::edges) {
        for (param, arg) in body[edge.target].params.iter().zip(&edge.args).filter(|(param, arg)| param != arg) {
            merges[param.index()] |= *first_args[param.index()].get_or_insert(arg) != arg;
        }
    }
    for param in body.blocks.iter().flat_map(|block| &block.params) {
        ensure!(merges[param.index()], "{param} has only one argument");
    }
    Ok(())
}

fn check_block(body: &Body, flow: &Flow, id: BlockId) -> Result<(), String> {
    let block = &body[id];
    for index in block.instrs.clone() {
        let instr = &body.instrs[index];
        ensure!(has_right_kinds(body, instr), "`{}` has operands or a result of the wrong kind", instr.op);
        ensure!(instr.op != Op::Catch || (index == block.instrs.start && id != BlockId::ENTRY), "a misplaced catch");
        for operand in instr.op.operands() {
            let comes_later = matches!(body.definition(operand), Definition::Instr(at) if at as usize >= index);
            ensure!(!comes_later, "{operand} is used before it is defined");
        }
    }
    ensure!(exit_has_right_kinds(body, &block.exit), "`{}` is ill-formed", block.exit);
    let catches = |target| body.instrs_of(target).first().is_some_and(|instr| instr.op == Op::Catch);
    ensure!(!block.exit.edges().any(|edge| catches(edge.target)), "a jump leads to a catch");
    ensure!(block.handlers.iter().all(|handler| catches(handler.edge.target)), "a handler does not start with a catch");
    if block.handlers.is_empty() { Ok(()) } else { check_covered_block(body, flow, id) }
}

fn check_covered_block(body: &Body, flow: &Flow, id: BlockId) -> Result<(), String> {
    let (block, instrs) = (&body[id], body.instrs_of(id));
    ensure!(
        block.handlers.iter().rev().skip(1).all(|handler| handler.catch.is_some()),
        "a handler follows a catch-all"
    );
    let first_throwing = instrs.iter().position(|instr| instr.op.may_throw(&body.kinds));
    let result = match (&block.exit, first_throwing) {
        (Exit::Throw(_), None) => None,
        (Exit::Goto(_), Some(position)) if position + 1 == instrs.len() => instrs[position].result,
        _ => return Err("a block with handlers must throw at its end and nowhere else".to_owned()),
    };
    if let Some(result) = result {
        for edge in block.handlers.iter().map(|handler| &handler.edge) {
            let is_seen = edge.args.contains(&result) || flow.live_in(edge.target).contains(&result);
            ensure!(!is_seen, "a handler uses {result}, whose instruction threw");
        }
    }
    Ok(())
}

fn exit_has_right_kinds(body: &Body, exit: &Exit) -> bool {
    match exit {
        Exit::Goto(_) | Exit::Return(_) => true,
        Exit::If { cmp, lhs, rhs, .. } => match (body.kind(*lhs), body.kind(*rhs)) {
            (Kind::Int, Kind::Int) => true,
            (Kind::Ref, Kind::Ref) => matches!(cmp, Cmp::Eq | Cmp::Ne),
            _ => false,
        },
        Exit::Switch { value, cases, .. } => body.kind(*value) == Kind::Int && cases.is_sorted_by(|a, b| a.0 < b.0),
        Exit::Throw(value) => body.kind(*value) == Kind::Ref,
    }
}

fn has_right_kinds(body: &Body, instr: &Instr) -> bool {
    expected_kinds(body, &instr.op).is_some_and(|(operands, result)| {
        instr.op.operands().map(|var| body.kind(var)).eq(operands) && instr.result.map(|var| body.kind(var)) == result
    })
}

/// The kinds of the operands and of the result, or `None` if no kinds would do.
fn expected_kinds(body: &Body, op: &Op) -> Option<(Vec<Kind>, Option<Kind>)> {
    use Kind::{Int, Ref};
    let primitive = |kind: Kind| (kind != Ref).then_some(kind);
    let number = |var: &Var| primitive(body.kind(*var));
    let of_descriptor = |descriptor: &str| Type::parse(descriptor).map(Kind::from);
    Some(match op {
        Op::Const(constant) => (vec![], Some(constant.kind())),
        Op::Any(of) => (vec![], Some(primitive((*of).into())?)),
        Op::Neg(value) => (vec![number(value)?], number(value)),
        Op::Convert { value, to } => (vec![number(value)?], Some(primitive((*to).into())?)),
        Op::Binary { op, lhs, .. } => (vec![number(lhs)?, op.rhs_kind(number(lhs)?)], number(lhs)),
        Op::Compare { lhs, .. } => (vec![number(lhs)?; 2], Some(Int)),
        Op::New(_) | Op::Catch => (vec![], Some(Ref)),
        Op::NewArray { class, .. } => Type::element_of(class).map(|_| (vec![Int], Some(Ref)))?,
        Op::ArrayLength(_) | Op::InstanceOf { .. } => (vec![Ref], Some(Int)),
        Op::ArrayLoad { element, .. } => (vec![Ref, Int], Some(element.kind())),
        Op::ArrayStore { element, .. } => (vec![Ref, Int, element.kind()], None),
        Op::GetField { field, .. } => (vec![Ref], Some(of_descriptor(&field.descriptor)?)),
        Op::PutField { field, .. } => (vec![Ref, of_descriptor(&field.descriptor)?], None),
        Op::GetStatic { field } => (vec![], Some(of_descriptor(&field.descriptor)?)),
        Op::PutStatic { field, .. } => (vec![of_descriptor(&field.descriptor)?], None),
        Op::Invoke { kind, method, .. } => {
            let signature = Signature::parse(&method.descriptor)?;
            (signature.argument_kinds(*kind != InvokeKind::Static).collect(), signature.result.map(Kind::from))
        }
        Op::CheckCast { .. } => (vec![Ref], Some(Ref)),
        Op::MonitorEnter(_) | Op::MonitorExit(_) => (vec![Ref], None),
    })
}
