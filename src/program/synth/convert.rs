//! The conversions that reflection applies to arguments and results: boxing, unboxing, widening and casts.

use super::emit::Emitter;
use crate::classfile::{InvokeKind, Type};
use crate::ir::{Kind, Op, Var};
use crate::program::names;

pub fn object() -> Type {
    Type::Ref(names::OBJECT.into())
}

impl Emitter<'_> {
    pub fn convert(&mut self, value: Var, from: Type, to: Type) -> Var {
        match (from, to) {
            _ if from == to => value,
            (Type::Ref(_), Type::Ref(class)) => self.cast(value, class),
            (_, Type::Ref(_)) => {
                let class = box_class(from);
                self.call_static(class, "valueOf", &format!("({})L{class};", from.descriptor()), &[value])
            }
            (Type::Ref(_), _) => {
                let class = if matches!(to, Type::Boolean | Type::Char) { box_class(to) } else { "java/lang/Number" };
                let boxed = self.cast(value, class.into());
                let descriptor = format!("(){}", to.descriptor());
                self.call(InvokeKind::Virtual, class, &format!("{to}Value"), &descriptor, &[boxed])
                    .expect("it has a result")
            }
            _ if Kind::from(from) == Kind::from(to) => value,
            _ => self.value(to.into(), Op::Convert { value, to }),
        }
    }

    /// Returns a value as the method's result type wants it. No value stands for null, or zero.
    pub fn return_converted(&mut self, value: Option<(Var, Type)>) {
        let result = self.method().signature.result.map(|to| match (value, to) {
            (Some((value, from)), _) => self.convert(value, from, to),
            (None, Type::Ref(_)) => self.null(),
            (None, _) => {
                let zero = self.int(0);
                self.convert(zero, Type::Int, to)
            }
        });
        self.ret(result);
    }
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
