//! Reads and writes that go through `Field`, `VarHandle`, `Unsafe` or a field updater.

use super::operation::Action;
use super::{Accessor, Target};
use crate::classfile::{Constant, InvokeKind, Type};
use crate::dense::Id;
use crate::ir::{Cmp, Kind, Op, Var};
use crate::models::convert;
use crate::models::emitter::Emitter;
use crate::models::unknown::default::may_throw;
use crate::program::{ClassId, Field, FieldId, MethodId, names};

const WRONG_METHOD_TYPE: &str = "java/lang/invoke/WrongMethodTypeException";

#[derive(Clone, Copy)]
enum Variable {
    Field { field: FieldId, object: Var },
    Element { element: Type, array: Var, index: Var },
}

impl Variable {
    fn ty(self, e: &Emitter) -> Type {
        match self {
            Self::Field { field, .. } => e.program[field].ty,
            Self::Element { element, .. } => element,
        }
    }

    fn read(self, e: &mut Emitter) -> Var {
        match self {
            Self::Field { field, object } => e.get(field, object),
            Self::Element { element, array, index } => e.load(element, array, index),
        }
    }

    fn write(self, e: &mut Emitter, value: Var) {
        match self {
            Self::Field { field, object } => e.put(field, object, value),
            Self::Element { element, array, index } => e.store(element, array, index, value),
        }
    }
}

pub fn emit(e: &mut Emitter, accessor: Accessor, action: Action) {
    let arguments = e.arguments();
    let Some(coordinate_count) = arguments.len().checked_sub(action.operand_count()) else {
        return e.throw_new(WRONG_METHOD_TYPE);
    };
    let (coordinates, operands) = arguments.split_at(coordinate_count);
    if accessor.kind == names::REFLECTED_FIELD {
        may_throw(e, e.method().exceptions.clone(), true);
    }
    if let Target::Field(field) = accessor.target
        && let Some(exception) = refusal(&e.program[field], &accessor.kind).filter(|_| action != Action::Get)
    {
        if e.program[field].is_static() {
            e.initialize(e.program[field].class);
        }
        return e.throw_new(exception);
    }
    let Some(variable) = locate(e, accessor.target, coordinates) else { return e.throw_new(WRONG_METHOD_TYPE) };
    let ty = variable.ty(e);
    let accessed_as = operands.first().map(|&(_, ty)| ty).or(e.method().signature.result);
    if accessor.kind == names::UNSAFE && !accessed_as.is_some_and(|other| has_same_layout(ty, other)) {
        return reinterpret(e, variable, action);
    }
    let operands: Vec<Var> = operands.iter().map(|&(value, from)| convert::value_as(e, value, from, ty)).collect();
    perform(e, variable, action, &operands);
}

/// What an accessor of this kind throws when it is to write the field. `Unsafe` writes anything.
fn refusal(field: &Field, kind: &str) -> Option<&'static str> {
    match kind {
        names::REFLECTED_FIELD if field.is_final() && field.is_static() => Some("java/lang/IllegalAccessException"),
        names::VAR_HANDLE if field.is_final() => Some("java/lang/UnsupportedOperationException"),
        _ => None,
    }
}

fn locate(e: &mut Emitter, target: Target, coordinates: &[(Var, Type)]) -> Option<Variable> {
    match (target, coordinates) {
        (Target::Field(field), _) if e.program[field].is_static() => Some(Variable::Field { field, object: e.null() }),
        (Target::Field(field), &[(object, Type::Ref(_)), ..]) => {
            let holder = e.program[e.program[field].class].name;
            Some(Variable::Field { field, object: e.cast(object, holder) })
        }
        (Target::Elements(class), &[(array, Type::Ref(_)), (position, ty)]) => {
            // `Unsafe` counts bytes from a base that is not known.
            let index =
                if ty == Type::Long { e.any_int(0, i32::MAX) } else { convert::value_as(e, position, ty, Type::Int) };
            let array = e.cast(array, e.program[class].name);
            Some(Variable::Element { element: e.program[class].element()?, array, index })
        }
        _ => None,
    }
}

fn has_same_layout(one: Type, other: Type) -> bool {
    one == other || matches!((one, other), (Type::Ref(_), Type::Ref(_)))
}

/// `Unsafe` may treat an array of one primitive as one of another. A field of another type is not the one meant.
fn reinterpret(e: &mut Emitter, variable: Variable, action: Action) {
    let ty = variable.ty(e);
    if matches!(variable, Variable::Field { .. }) || Kind::from(ty) == Kind::Ref {
        return e.unreachable();
    }
    if action != Action::Set {
        variable.read(e);
    }
    if action != Action::Get {
        let value = e.any_value(ty);
        variable.write(e, value);
    }
    e.return_any();
}

fn perform(e: &mut Emitter, variable: Variable, action: Action, operands: &[Var]) {
    let ty = variable.ty(e);
    if action == Action::Set {
        variable.write(e, operands[0]);
        return convert::return_converted(e, None);
    }
    let before = variable.read(e);
    match action {
        Action::Get | Action::Set => {}
        Action::GetAndSet => variable.write(e, operands[0]),
        Action::GetAndApply(_) if Kind::from(ty) == Kind::Ref => {
            return e.throw_new("java/lang/UnsupportedOperationException");
        }
        Action::GetAndApply(op) => {
            let mut after = e.value(ty.into(), Op::Binary { op, lhs: before, rhs: operands[0] });
            if matches!(ty, Type::Byte | Type::Char | Type::Short) {
                after = e.value(Kind::Int, Op::Convert { value: after, to: ty });
            }
            variable.write(e, after);
        }
        Action::CompareAndExchange => when_equal(e, ty, before, operands[0], |e| {
            variable.write(e, operands[1]);
            convert::return_converted(e, Some((before, ty)));
        }),
        Action::CompareAndSet { is_weak } => {
            let succeed = |e: &mut Emitter| {
                variable.write(e, operands[1]);
                return_boolean(e, true);
            };
            when_equal(e, ty, before, operands[0], |e| if is_weak { e.maybe(succeed) } else { succeed(e) });
            return return_boolean(e, false);
        }
    }
    convert::return_converted(e, Some((before, ty)));
}

fn return_boolean(e: &mut Emitter, value: bool) {
    let value = e.int(value.into());
    convert::return_converted(e, Some((value, Type::Boolean)));
}

fn when_equal(e: &mut Emitter, ty: Type, lhs: Var, rhs: Var, body: impl FnOnce(&mut Emitter)) {
    match Kind::from(ty) {
        Kind::Int | Kind::Ref => e.when(lhs, Cmp::Eq, rhs, body),
        Kind::Long => when_longs_equal(e, lhs, rhs, body),
        // These are compared by their bits, which no instruction does.
        Kind::Float | Kind::Double => e.maybe(body),
    }
}

fn when_longs_equal(e: &mut Emitter, lhs: Var, rhs: Var, body: impl FnOnce(&mut Emitter)) {
    let (order, zero) = (e.value(Kind::Int, Op::Compare { lhs, rhs, if_nan: 0 }), e.int(0));
    e.when(order, Cmp::Eq, zero, body);
}

pub fn offset(e: &mut Emitter, field: FieldId) -> Var {
    e.constant(Constant::Long(crate::program::FIELD_OFFSETS.start + field.index() as i64))
}

/// A method of `Unsafe` that takes an object and an offset. It repeats the call on the variable's accessor.
pub fn forward_unsafe(e: &mut Emitter, method: MethodId) {
    let mut args = e.params();
    e.when_not_null(args[1], |e| {
        let accessor = e.call(InvokeKind::Virtual, names::OBJECT, "hb$locate", "(J)Ljava/lang/Object;", &args[1..3]);
        args[0] = accessor.expect("it has a result");
        let result = e.call_method(InvokeKind::Virtual, method, &args);
        e.ret(result);
    });
    // With no object, the offset is an address outside the heap.
    e.return_any();
}

/// `hb$locate(offset)`. The base of a static field is its `Field`.
pub fn locate_by_offset(e: &mut Emitter, class: ClassId) {
    let return_accessor = |e: &mut Emitter, target| {
        let accessor = e.models.accessors.class_for(e.program, target, names::UNSAFE);
        let accessor = e.allocate(accessor);
        e.ret(Some(accessor));
    };
    if e.program[class].is_array() {
        return return_accessor(e, Target::Elements(class));
    }
    if let Some(Accessor { target: target @ Target::Field(_), .. }) = e.models.accessors.get(class) {
        return return_accessor(e, target);
    }
    for field in e.program[class].layout.clone() {
        if e.program[e.program[field].class].origin.is_user() {
            let known = offset(e, field);
            when_longs_equal(e, e.params()[1], known, |e| return_accessor(e, Target::Field(field)));
        }
    }
    if !e.program.extends_library_class(class) {
        return e.unreachable();
    }
    let unknown = e.any_value(Type::Ref(names::UNSAFE.into()));
    e.ret(Some(unknown));
}
