//! The edits that replace a call or an allocation.

use ustr::Ustr;

use super::copier::Copier;
use super::section::{self, Expression, LockKind};
use crate::classfile::{InvokeKind, MethodRef};
use crate::ir::{Body, Exit, Op};

pub fn to_write_lock(body: &Body, lock: &Expression, calls: &[u32]) -> Body {
    Copier::new(body).rewrite(|copier, instr| match copier.op(&instr.op) {
        Op::Invoke { method, mut args, .. } if calls.contains(&instr.offset) => {
            args[0] = section::evaluate(copier, lock, LockKind::WriteLock);
            let method = section::on_lock(&method.name, &method.descriptor);
            copier.emit(instr, Op::Invoke { kind: InvokeKind::Interface, method, args });
        }
        op => copier.emit(instr, op),
    })
}

/// The constructor keeps its arguments, unless they are only sizes.
pub fn allocate(body: &Body, offset: u32, class: Ustr) -> Body {
    let made = body.instrs.iter().find(|it| it.offset == offset && matches!(it.op, Op::New(_)));
    let made = made.and_then(|it| it.result);
    Copier::new(body).rewrite(|copier, instr| match (&instr.op, copier.op(&instr.op)) {
        (Op::New(_), _) if instr.result == made => copier.emit(instr, Op::New(class)),
        (Op::Invoke { args: old, .. }, Op::Invoke { kind, method, args })
            if method.name == "<init>" && old.first().copied() == made =>
        {
            let (descriptor, args) = if method.descriptor.contains(';') {
                (method.descriptor, &args[..])
            } else {
                ("()V".into(), &args[..1])
            };
            copier.out.invoke(kind, MethodRef { class, descriptor, ..method }, args);
        }
        (_, op) => copier.emit(instr, op),
    })
}

/// The copy is made where the value is computed, which may be inside a critical section that the `return` leaves.
pub fn return_copy(body: &Body, class: Ustr, of: Ustr) -> Body {
    let is_returned = |var| body.blocks.iter().any(|block| block.exit == Exit::Return(Some(var)));
    Copier::new(body).rewrite(|copier, instr| {
        copier.copy(instr);
        if let Some(result) = instr.result.filter(|&it| is_returned(it) && !matches!(instr.op, Op::Const(_))) {
            let copy = copier.construct(&class, &format!("(L{of};)V"), &[copier.var(result)]);
            copier.define(Some(result), Some(copy));
        }
    })
}

pub fn sequential(body: &Body, offset: u32) -> Body {
    Copier::new(body).rewrite(|copier, instr| {
        let mut op = copier.op(&instr.op);
        if let Op::Invoke { method, .. } = &mut op
            && instr.offset == offset
        {
            *method = sequential_twin(*method).unwrap_or(*method);
        }
        copier.emit(instr, op);
    })
}

/// For a call that gives a parallel stream, the one that gives a sequential one.
pub fn sequential_twin(method: MethodRef) -> Option<MethodRef> {
    let name = match method.name.as_str() {
        "parallelStream" => "stream",
        "parallel" => "sequential",
        _ => return None,
    };
    method.descriptor.starts_with("()Ljava/util/stream/").then(|| MethodRef { name: name.into(), ..method })
}
