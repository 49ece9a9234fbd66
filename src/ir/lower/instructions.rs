//! What each instruction does to the stack and the locals, and the operations that it yields.

use super::walk::Translator;
use super::{Fault, Result, arrays, dynamic};
use crate::classfile::{Constant, InvokeKind, Opcode, checked_signature};
use crate::ir::{BinaryOp, Kind, Op, Var};

impl Translator<'_> {
    pub fn push(&mut self, value: Var) {
        self.stack.push(value, self.builder.kind(value));
    }

    pub fn push_value(&mut self, kind: Kind, op: Op) {
        let value = self.builder.value(kind, op);
        self.stack.push(value, kind);
    }

    /// Runs the instruction at `index`, but for any transfer of control.
    pub fn execute(&mut self, index: usize) -> Result<()> {
        let instruction = &self.code.instructions[index];
        match instruction.opcode {
            Opcode::Push(loadable) => {
                let value = dynamic::load(&mut self.builder, loadable);
                self.push(value);
            }
            Opcode::Load { kind, slot } => self.stack.push(self.local(slot, kind)?, kind),
            Opcode::Store { kind, slot } => {
                let value = self.stack.pop(kind)?;
                // A variable's scope starts after its first assignment.
                let next = self.code.instructions.get(index + 1).unwrap_or(instruction);
                self.assign(slot, value, next.offset);
            }
            Opcode::Increment { slot, by } => {
                let (lhs, rhs) = (self.local(slot, Kind::Int)?, self.builder.constant(Constant::Int(by)));
                let sum = self.builder.value(Kind::Int, Op::Binary { op: BinaryOp::Add, lhs, rhs });
                self.assign(slot, sum, instruction.offset);
            }
            Opcode::Pop { words } => self.stack.drop_words(words)?,
            Opcode::Dup { words, under } => self.stack.dup(words, under)?,
            Opcode::Swap => self.stack.swap()?,

            Opcode::Neg(kind) => self.apply([kind], Some(kind), |[value]| Op::Neg(value))?,
            Opcode::Binary(kind, op) => {
                self.apply([kind, op.rhs_kind(kind)], Some(kind), |[lhs, rhs]| Op::Binary { op, lhs, rhs })?;
            }
            Opcode::Convert { from, to } => self.apply([from], Some(to.into()), |[value]| Op::Convert { value, to })?,
            Opcode::Compare { kind, if_nan } => {
                self.apply([kind, kind], Some(Kind::Int), |[lhs, rhs]| Op::Compare { lhs, rhs, if_nan })?;
            }

            Opcode::New(class) => self.push_value(Kind::Ref, Op::New(class)),
            Opcode::NewArray { class, dimensions } => {
                let lengths = self.stack.pop_all((0..dimensions).map(|_| Kind::Int))?;
                let array = arrays::allocate(&mut self.builder, class, &lengths);
                self.push(array);
            }
            Opcode::ArrayLength => self.apply([Kind::Ref], Some(Kind::Int), |[array]| Op::ArrayLength(array))?,
            Opcode::ArrayLoad(element) => {
                let load = |[array, index]: [Var; 2]| Op::ArrayLoad { element, array, index };
                self.apply([Kind::Ref, Kind::Int], Some(element.kind()), load)?;
            }
            Opcode::ArrayStore(element) => {
                let store = |[array, index, value]: [Var; 3]| Op::ArrayStore { element, array, index, value };
                self.apply([Kind::Ref, Kind::Int, element.kind()], None, store)?;
            }
            Opcode::GetField(field, kind) => {
                self.apply([Kind::Ref], Some(kind), |[object]| Op::GetField { field, object })?;
            }
            Opcode::PutField(field, kind) => {
                self.apply([Kind::Ref, kind], None, |[object, value]| Op::PutField { field, object, value })?;
            }
            Opcode::GetStatic(field, kind) => self.push_value(kind, Op::GetStatic { field }),
            Opcode::PutStatic(field, kind) => self.apply([kind], None, |[value]| Op::PutStatic { field, value })?,
            Opcode::CheckCast(class) => {
                self.apply([Kind::Ref], Some(Kind::Ref), |[value]| Op::CheckCast { class, value })?;
            }
            Opcode::InstanceOf(class) => {
                self.apply([Kind::Ref], Some(Kind::Int), |[value]| Op::InstanceOf { class, value })?;
            }
            Opcode::MonitorEnter => self.apply([Kind::Ref], None, |[object]| Op::MonitorEnter(object))?,
            Opcode::MonitorExit => self.apply([Kind::Ref], None, |[object]| Op::MonitorExit(object))?,

            Opcode::Invoke(kind, method) => {
                let signature = checked_signature(method.descriptor)?;
                let args = self.stack.pop_all(signature.argument_kinds(kind != InvokeKind::Static))?;
                self.append(signature.result.map(Kind::from), Op::Invoke { kind, method, args: args[..].into() });
            }
            Opcode::InvokeDynamic(ref site) => {
                let args = self.stack.pop_all(site.signature.argument_kinds(false))?;
                if let Some(result) = dynamic::invoke(&mut self.builder, &mut self.lambdas, instruction, site, &args)? {
                    self.push(result);
                }
            }

            // With the subroutine inlined, any reference will do for the return address.
            Opcode::Jsr(_) => self.push_value(Kind::Ref, Op::Const(Constant::Null)),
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
        &mut self,
        operand_kinds: [Kind; N],
        result: Option<Kind>,
        op: impl FnOnce([Var; N]) -> Op,
    ) -> Result<()> {
        let mut operands = [Var(0); N];
        for (operand, kind) in operands.iter_mut().zip(operand_kinds).rev() {
            *operand = self.stack.pop(kind)?;
        }
        self.append(result, op(operands));
        Ok(())
    }

    fn append(&mut self, result: Option<Kind>, op: Op) {
        match result {
            Some(kind) => self.push_value(kind, op),
            None => self.builder.effect(op),
        }
    }

    fn local(&self, slot: u16, kind: Kind) -> Result<Var> {
        let value = self.locals[usize::from(slot)].filter(|&value| self.builder.kind(value) == kind);
        value.ok_or_else(|| Fault::new(format!("local {slot} holds no {kind}")))
    }
}
