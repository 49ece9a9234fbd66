//! The casts, boxing and widening between a functional interface and the method behind it.

use ustr::Ustr;

use super::dynamic::call;
use crate::classfile::{InvokeKind, MethodRef, Type};
use crate::ir::{BodyBuilder, Kind, Op, Var};

const WRAPPERS: [(Type, &str); 8] = [
    (Type::Boolean, "java/lang/Boolean"),
    (Type::Byte, "java/lang/Byte"),
    (Type::Char, "java/lang/Character"),
    (Type::Short, "java/lang/Short"),
    (Type::Int, "java/lang/Integer"),
    (Type::Long, "java/lang/Long"),
    (Type::Float, "java/lang/Float"),
    (Type::Double, "java/lang/Double"),
];

/// Converts `value` as the table in the documentation of `LambdaMetafactory` prescribes.
pub fn coerce(builder: &mut BodyBuilder, value: Var, from: Type, to: Type) -> Var {
    match (from, to) {
        (Type::Ref(from), Type::Ref(to)) => cast(builder, value, from, to),
        (Type::Ref(from), _) => unbox(builder, value, from, to),
        (_, Type::Ref(to)) => {
            let primitive = primitive_in(to).unwrap_or(from);
            let widened = widen(builder, value, primitive);
            let wrapper = wrapper_of(primitive);
            let descriptor = format!("({})L{wrapper};", primitive.descriptor());
            call(builder, MethodRef::new(wrapper, "valueOf", &descriptor), &[widened])
        }
        _ => widen(builder, value, to),
    }
}

fn cast(builder: &mut BodyBuilder, value: Var, from: Ustr, to: Ustr) -> Var {
    if from == to || to == "java/lang/Object" {
        return value;
    }
    builder.value(Kind::Ref, Op::CheckCast { class: to, value })
}

fn unbox(builder: &mut BodyBuilder, value: Var, from: Ustr, to: Type) -> Var {
    let (holder, primitive) = match (primitive_in(from), to) {
        (Some(primitive), _) => (from, primitive),
        (None, Type::Boolean | Type::Char) => (wrapper_of(to).into(), to),
        (None, _) => ("java/lang/Number".into(), to),
    };
    let receiver = cast(builder, value, from, holder);
    let getter = MethodRef::new(&holder, &format!("{primitive}Value"), &format!("(){}", primitive.descriptor()));
    let unboxed = builder.invoke(InvokeKind::Virtual, getter, &[receiver]).expect("a getter has a result");
    widen(builder, unboxed, to)
}

fn widen(builder: &mut BodyBuilder, value: Var, to: Type) -> Var {
    if builder.kind(value) == to.into() { value } else { builder.value(to.into(), Op::Convert { value, to }) }
}

fn primitive_in(class: Ustr) -> Option<Type> {
    WRAPPERS.iter().find(|&&(_, wrapper)| class == wrapper).map(|&(primitive, _)| primitive)
}

fn wrapper_of(primitive: Type) -> &'static str {
    WRAPPERS.iter().find(|&&(wrapped, _)| wrapped == primitive).expect("every primitive type has a wrapper").1
}
