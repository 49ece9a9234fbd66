//! The `toString`, `hashCode` and `equals` that `ObjectMethods` generates for a record.

use ustr::Ustr;

use super::dynamic::{call, concatenate};
use crate::classfile::{CallSite, Constant, FieldRef, Loadable, MethodHandle, MethodRef, Type};
use crate::ir::{BodyBuilder, Cmp, Edge, Exit, Kind, Op, Var};

#[derive(Clone, Copy)]
struct Component {
    field: FieldRef,
    of: Type,
}

impl Component {
    fn read(self, builder: &mut BodyBuilder, object: Var) -> Var {
        builder.value(self.of.into(), Op::GetField { field: self.field, object })
    }
}

/// The method's result, or `None` if the site is malformed.
pub fn object_method(builder: &mut BodyBuilder, site: &CallSite, args: &[Var]) -> Option<Var> {
    let [Loadable::Constant(Constant::Class(record)), _names, getters @ ..] = &site.bootstrap_args[..] else {
        return None;
    };
    let components = getters.iter().map(|getter| match *getter {
        Loadable::MethodHandle(MethodHandle::GetField(field)) => {
            Some(Component { field, of: Type::parse(&field.descriptor)? })
        }
        _ => None,
    });
    let components: Vec<Component> = components.collect::<Option<_>>()?;
    if args.iter().any(|&arg| builder.kind(arg) != Kind::Ref) {
        return None;
    }
    match (site.name.as_str(), args) {
        ("toString", &[this]) => {
            let parts: Vec<_> = components.iter().map(|part| (part.of, part.read(builder, this))).collect();
            Some(concatenate(builder, parts))
        }
        ("hashCode", &[this]) => Some(hash_code(builder, &components, this)),
        ("equals", &[this, other]) => Some(equals(builder, *record, &components, this, other)),
        _ => None,
    }
}

fn hash_code(builder: &mut BodyBuilder, components: &[Component], this: Var) -> Var {
    for component in components {
        let value = component.read(builder, this);
        if let Type::Ref(_) = component.of {
            call(builder, MethodRef::new("java/util/Objects", "hashCode", "(Ljava/lang/Object;)I"), &[value]);
        }
    }
    builder.value(Kind::Int, Op::Any(Type::Int))
}

fn equals(builder: &mut BodyBuilder, record: Ustr, components: &[Component], this: Var, other: Var) -> Var {
    let (done, result) = builder.new_block([Kind::Int]);
    let answer = |value| Edge { target: done, args: vec![value] };
    let (no, yes) = (builder.constant(Constant::Int(0)), builder.constant(Constant::Int(1)));
    builder.leave_if(this, Cmp::Eq, other, answer(yes));
    let is_record = builder.value(Kind::Int, Op::InstanceOf { class: record, value: other });
    builder.leave_if(is_record, Cmp::Eq, no, answer(no));
    let other = builder.value(Kind::Ref, Op::CheckCast { class: record, value: other });
    for component in components {
        // The order of the comparisons is unspecified, so any of them may be cut short.
        let (compared, _) = builder.new_block([]);
        let is_skipped = builder.value(Kind::Int, Op::Any(Type::Boolean));
        builder.leave_if(is_skipped, Cmp::Ne, no, compared.into());
        let pair = [component.read(builder, this), component.read(builder, other)];
        if let Type::Ref(_) = component.of {
            let descriptor = "(Ljava/lang/Object;Ljava/lang/Object;)Z";
            call(builder, MethodRef::new("java/util/Objects", "equals", descriptor), &pair);
        }
        builder.exit(Exit::Goto(compared.into()));
        builder.switch_to(compared);
    }
    let either = builder.value(Kind::Int, Op::Any(Type::Boolean));
    builder.exit(Exit::Goto(answer(either)));
    builder.switch_to(done);
    result[0]
}
