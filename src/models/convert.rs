//! The conversions that reflection applies to arguments and results: boxing, unboxing, widening and casts.

use super::emitter::Emitter;
use crate::classfile::{InvokeKind, Type};
use crate::ir::{Kind, Op, Var};
use crate::program::names;

pub fn object() -> Type {
    Type::Ref(names::OBJECT.into())
}

pub fn value_as(e: &mut Emitter, value: Var, from: Type, to: Type) -> Var {
    match (from, to) {
        _ if from == to => value,
        (Type::Ref(_), Type::Ref(class)) => e.cast(value, class),
        (_, Type::Ref(_)) => {
            let class = box_class(from);
            e.call_static(class, "valueOf", &format!("({})L{class};", from.descriptor()), &[value])
        }
        (Type::Ref(_), _) => {
            let class = if matches!(to, Type::Boolean | Type::Char) { box_class(to) } else { "java/lang/Number" };
            let boxed = e.cast(value, class.into());
            let descriptor = format!("(){}", to.descriptor());
            e.call(InvokeKind::Virtual, class, &format!("{to}Value"), &descriptor, &[boxed]).expect("it has a result")
        }
        _ if Kind::from(from) == Kind::from(to) => value,
        _ => e.value(to.into(), Op::Convert { value, to }),
    }
}

/// Returns a value as the method's result type wants it. No value stands for null, or zero.
pub fn return_converted(e: &mut Emitter, value: Option<(Var, Type)>) {
    let result = e.method().signature.result.map(|to| match (value, to) {
        (Some((value, from)), _) => value_as(e, value, from, to),
        (None, Type::Ref(_)) => e.null(),
        (None, _) => {
            let zero = e.int(0);
            value_as(e, zero, Type::Int, to)
        }
    });
    e.ret(result);
}

fn box_class(primitive: Type) -> &'static str {
    match primitive {
        Type::Boolean => "java/lang/Boolean",
        Type::Byte => "java/lang/Byte",
        Type::Char => "java/lang/Character",
        Type::Short => "java/lang/Short",
        Type::Int => "java/lang/Integer",
        Type::Long => "java/lang/Long",
        Type::Float => "java/lang/Float",
        Type::Double => "java/lang/Double",
        Type::Ref(_) => unreachable!("only primitives are boxed"),
    }
}
