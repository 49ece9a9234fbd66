//! Turns an `int` or a `long` field into an atomic one.
//!
//! ```java
//! hits += 2;    // becomes hits.getAndAdd(2)
//! ```

use ustr::Ustr;

use super::copier::Copier;
use crate::classfile::{self, BinaryOp, ClassFile, FieldRef, Flags, InvokeKind, MethodRef, Type};
use crate::ir::{Body, BodyBuilder, Exit, Kind, Lowered, Op, Var};

pub fn apply(old: FieldRef, heirs: &[Ustr], class: &mut ClassFile, bodies: &mut Vec<Option<Lowered>>) {
    let simple = if old.descriptor == "J" { "AtomicLong" } else { "AtomicInteger" };
    let atomic = Ustr::from(&format!("java/util/concurrent/atomic/{simple}"));
    let new = FieldRef { descriptor: Type::Ref(atomic).descriptor(), ..old };
    let is_it = |it: &FieldRef| (it.name, it.descriptor) == (old.name, old.descriptor) && heirs.contains(&it.class);
    for Lowered { body, .. } in bodies.iter_mut().flatten() {
        if body.instrs.iter().any(|it| parts(&it.op).is_some_and(|(field, ..)| is_it(&field))) {
            *body = with_calls(body, is_it, new, atomic);
        }
    }
    let Some(field) = class.fields.iter_mut().find(|it| class.name == old.class && it.name == old.name) else { return };
    (field.descriptor, field.flags, field.constant_value) = (new.descriptor, field.flags | Flags::FINAL, None);
    let is_static = field.flags.contains(Flags::STATIC);
    let name = Ustr::from(if is_static { "<clinit>" } else { "<init>" });
    if class.methods.iter().all(|it| it.name != name) {
        class.methods.push(classfile::Method {
            name,
            descriptor: "()V".into(),
            flags: Flags::STATIC,
            ..Default::default()
        });
        let mut empty = BodyBuilder::new([]);
        empty.exit(Exit::Return(None));
        bodies.push(Some(Lowered { body: empty.finish(), classes: Vec::new() }));
    }
    let delegates = |body: &Body| {
        let is_own = |method: &MethodRef| method.class == old.class && method.name == "<init>";
        body.instrs
            .iter()
            .any(|it| matches!(&it.op, Op::Invoke { method, args, .. } if is_own(method) && args[0] == Var(0)))
    };
    let makers = class.methods.iter().zip(bodies).filter(|(method, _)| method.name == name);
    for Lowered { body, .. } in makers.filter_map(|(_, it)| it.as_mut()).filter(|it| is_static || !delegates(&it.body))
    {
        let mut copier = Copier::new(body);
        let value = copier.construct(&atomic, "()V", &[]);
        let object = Var(0);
        copier.out.effect(if is_static {
            Op::PutStatic { field: new, value }
        } else {
            Op::PutField { field: new, object, value }
        });
        *body = copier.rewrite(Copier::copy);
    }
}

/// The field of an access, the object unless it is static, and the value if it is a write.
fn parts(op: &Op) -> Option<(FieldRef, Option<Var>, Option<Var>)> {
    match *op {
        Op::GetField { field, object } => Some((field, Some(object), None)),
        Op::PutField { field, object, value } => Some((field, Some(object), Some(value))),
        Op::GetStatic { field } => Some((field, None, None)),
        Op::PutStatic { field, value } => Some((field, None, Some(value))),
        _ => None,
    }
}

/// For `field += x` and `field -= x`: the variable that holds the old value, the operator, and `x`.
pub fn addend(body: &Body, write: &Op) -> Option<(Var, BinaryOp, Var)> {
    let (field, object, value) = parts(write)?;
    let &Op::Binary { op: op @ (BinaryOp::Add | BinaryOp::Sub), lhs, rhs } = body.defining_op(value?)? else {
        return None;
    };
    (parts(body.defining_op(lhs)?)? == (field, object, None)).then_some((lhs, op, rhs))
}

fn with_calls(body: &Body, is_it: impl Fn(&FieldRef) -> bool, field: FieldRef, atomic: Ustr) -> Body {
    Copier::new(body).rewrite(|copier, instr| {
        let Some((old, object, value)) = parts(&instr.op).filter(|(it, ..)| is_it(it)) else {
            return copier.copy(instr);
        };
        let load = object.map_or(Op::GetStatic { field }, |it| Op::GetField { field, object: copier.var(it) });
        let (holder, number) = (copier.out.value(Kind::Ref, load), old.descriptor);
        let (name, descriptor, argument) = match (value, addend(body, &instr.op)) {
            (None, _) => ("get", format!("(){number}"), None),
            (Some(value), None) => ("set", format!("({number})V"), Some(copier.var(value))),
            (_, Some((_, op, by))) => {
                let (kind, by) = (body.kind(by), copier.var(by));
                let by = if op == BinaryOp::Add { by } else { copier.out.value(kind, Op::Neg(by)) };
                ("getAndAdd", format!("({number}){number}"), Some(by))
            }
        };
        let args: Vec<Var> = [holder].into_iter().chain(argument).collect();
        let result = copier.out.invoke(InvokeKind::Virtual, MethodRef::new(&atomic, name, &descriptor), &args);
        copier.define(instr.result, result);
    })
}
