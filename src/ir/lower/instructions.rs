//! What each instruction does to the stack and the locals, and the operations that it yields.

use super::walk::Translator;
use super::{Fault, Result, arrays, dynamic};
use crate::classfile::{Constant, InvokeKind, Opcode, checked_signature};
use crate::ir::{BinaryOp, Kind, Op, Var};

/// Runs the instruction at `index`, but for any transfer of control.
pub fn execute(translator: &mut Translator, index: usize) -> Result<()> {
    let instruction = &translator.code.instructions[index];
    match instruction.opcode {
        Opcode::Push(loadable) => {
            let value = dynamic::load(&mut translator.builder, loadable);
            translator.push(value);
        }
        Opcode::Load { kind, slot } => translator.stack.push(local(translator, slot, kind)?, kind),
        Opcode::Store { kind, slot } => {
            let value = translator.stack.pop(kind)?;
            // A variable's scope starts after its first assignment.
            let next = translator.code.instructions.get(index + 1).unwrap_or(instruction);
            translator.assign(slot, value, next.offset);
        }
        Opcode::Increment { slot, by } => {
            let (lhs, rhs) = (local(translator, slot, Kind::Int)?, translator.builder.constant(Constant::Int(by)));
            let sum = translator.builder.value(Kind::Int, Op::Binary { op: BinaryOp::Add, lhs, rhs });
            translator.assign(slot, sum, instruction.offset);
        }
        Opcode::Pop { words } => translator.stack.drop_words(words)?,
        Opcode::Dup { words, under } => translator.stack.dup(words, under)?,
        Opcode::Swap => translator.stack.swap()?,

        Opcode::Neg(kind) => apply(translator, [kind], Some(kind), |[value]| Op::Neg(value))?,
        Opcode::Binary(kind, op) => {
            apply(translator, [kind, op.rhs_kind(kind)], Some(kind), |[lhs, rhs]| Op::Binary { op, lhs, rhs })?;
        }
        Opcode::Convert { from, to } => {
            apply(translator, [from], Some(to.into()), |[value]| Op::Convert { value, to })?
        }
        Opcode::Compare { kind, if_nan } => {
            apply(translator, [kind, kind], Some(Kind::Int), |[lhs, rhs]| Op::Compare { lhs, rhs, if_nan })?;
        }

        Opcode::New(class) => translator.push_value(Kind::Ref, Op::New(class)),
        Opcode::NewArray { class, dimensions } => {
            let lengths = translator.stack.pop_all((0..dimensions).map(|_| Kind::Int))?;
            let array = arrays::allocate(&mut translator.builder, class, &lengths);
            translator.push(array);
        }
        Opcode::ArrayLength => apply(translator, [Kind::Ref], Some(Kind::Int), |[array]| Op::ArrayLength(array))?,
        Opcode::ArrayLoad(element) => {
            let load = |[array, index]: [Var; 2]| Op::ArrayLoad { element, array, index };
            apply(translator, [Kind::Ref, Kind::Int], Some(element.kind()), load)?;
        }
        Opcode::ArrayStore(element) => {
            let store = |[array, index, value]: [Var; 3]| Op::ArrayStore { element, array, index, value };
            apply(translator, [Kind::Ref, Kind::Int, element.kind()], None, store)?;
        }
        Opcode::GetField(field, kind) => {
            apply(translator, [Kind::Ref], Some(kind), |[object]| Op::GetField { field, object })?;
        }
        Opcode::PutField(field, kind) => {
            apply(translator, [Kind::Ref, kind], None, |[object, value]| Op::PutField { field, object, value })?;
        }
        Opcode::GetStatic(field, kind) => translator.push_value(kind, Op::GetStatic { field }),
        Opcode::PutStatic(field, kind) => apply(translator, [kind], None, |[value]| Op::PutStatic { field, value })?,
        Opcode::CheckCast(class) => {
            apply(translator, [Kind::Ref], Some(Kind::Ref), |[value]| Op::CheckCast { class, value })?;
        }
        Opcode::InstanceOf(class) => {
            apply(translator, [Kind::Ref], Some(Kind::Int), |[value]| Op::InstanceOf { class, value })?;
        }
        Opcode::MonitorEnter => apply(translator, [Kind::Ref], None, |[object]| Op::MonitorEnter(object))?,
        Opcode::MonitorExit => apply(translator, [Kind::Ref], None, |[object]| Op::MonitorExit(object))?,

        Opcode::Invoke(kind, method) => {
            let signature = checked_signature(method.descriptor)?;
            let args = translator.stack.pop_all(signature.argument_kinds(kind != InvokeKind::Static))?;
            append(translator, signature.result.map(Kind::from), Op::Invoke { kind, method, args: args[..].into() });
        }
        Opcode::InvokeDynamic(ref site) => {
            let args = translator.stack.pop_all(site.signature.argument_kinds(false))?;
            if let Some(result) =
                dynamic::invoke(&mut translator.builder, &mut translator.lambdas, instruction, site, &args)?
            {
                translator.push(result);
            }
        }

        // With the subroutine inlined, any reference will do for the return address.
        Opcode::Jsr(_) => translator.push_value(Kind::Ref, Op::Const(Constant::Null)),
        Opcode::Nop
        | Opcode::Goto(_)
        | Opcode::If { .. }
        | Opcode::IfZero { .. }
        | Opcode::Switch { .. }
        | Opcode::Ret { .. }
        | Opcode::Return(_)
        | Opcode::Throw => {}
    }
    Ok(())
}

/// Pops the operands of `op`, appends it and pushes its result.
fn apply<const N: usize>(
    translator: &mut Translator,
    operand_kinds: [Kind; N],
    result: Option<Kind>,
    op: impl FnOnce([Var; N]) -> Op,
) -> Result<()> {
    let mut operands = [Var(0); N];
    for (operand, kind) in operands.iter_mut().zip(operand_kinds).rev() {
        *operand = translator.stack.pop(kind)?;
    }
    append(translator, result, op(operands));
    Ok(())
}

fn append(translator: &mut Translator, result: Option<Kind>, op: Op) {
    match result {
        Some(kind) => translator.push_value(kind, op),
        None => translator.builder.effect(op),
    }
}

fn local(translator: &Translator, slot: u16, kind: Kind) -> Result<Var> {
    let value = translator.locals[usize::from(slot)].filter(|&value| translator.builder.kind(value) == kind);
    value.ok_or_else(|| Fault::new(format!("local {slot} holds no {kind}")))
}
