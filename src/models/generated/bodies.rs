//! The methods of a class that the program [generates](super).

use super::CODE;
use crate::classfile::{Constant, InvokeKind, Type};
use crate::ir::Var;
use crate::models::emitter::{Emitter, THIS};
use crate::models::unknown::default::may_throw;
use crate::program::{ClassId, MethodId, load, names};

pub fn constructor(e: &mut Emitter) {
    let base = e.program[e.method().class].superclass.expect("it was made as a subclass");
    let mut inherited = e.program[base].methods.clone();
    inherited.retain(|&it| e.program[it].is_constructor());
    for constructor in inherited {
        e.maybe(|e| {
            let args = arguments(e, constructor, Some(THIS));
            e.call_method(InvokeKind::Special, constructor, &args);
            e.ret(None);
        });
    }
    e.unreachable();
}

pub fn overriding(e: &mut Emitter, inherited: Option<MethodId>) {
    if let Some(inherited) = inherited {
        e.maybe(|e| {
            let result = e.call_method(InvokeKind::Special, inherited, &e.params());
            e.ret(result);
        });
    }
    let class = e.program[e.method().class].name;
    e.repeat(|e| _ = e.call(InvokeKind::Special, &class, CODE, "()V", &[THIS]));
    may_throw(e, e.method().exceptions.clone(), true);
    let result = e.method().signature.result.map(|ty| any_value(e, ty));
    e.ret(result);
}

/// One step of the generated code.
pub fn code(e: &mut Emitter) {
    let class = e.method().class;
    for field in e.models.generated.writes(e.program, class) {
        e.maybe(|e| {
            let value = any_value(e, e.program[field].ty);
            e.put(field, THIS, value);
            e.ret(None);
        });
    }
    for step in e.models.generated.uses(e.program, &mut e.models.recipes, class) {
        e.maybe(|e| {
            e.call_method(InvokeKind::Static, step, &[]);
            e.ret(None);
        });
    }
    e.ret(None);
}

/// One call of a method that the class declares.
pub fn use_class(e: &mut Emitter, owner: ClassId) {
    for method in e.models.generated.calls(e.program, owner) {
        e.maybe(|e| {
            let (kind, receiver) = match &e.program[method] {
                it if it.is_static() => (InvokeKind::Static, None),
                it if it.is_constructor() => (InvokeKind::Special, Some(e.allocate(owner))),
                _ => (InvokeKind::Virtual, Some(any_instance(e, e.program[owner].name))),
            };
            let args = arguments(e, method, receiver);
            e.call_method(kind, method, &args);
            e.ret(None);
        });
    }
    e.ret(None);
}

fn arguments(e: &mut Emitter, method: MethodId, receiver: Option<Var>) -> Vec<Var> {
    let params = e.program[method].signature.params.clone();
    receiver.into_iter().chain(params.into_iter().map(|ty| any_value(e, ty))).collect()
}

/// Of the program's own types, null or an object that the program makes.
fn any_value(e: &mut Emitter, ty: Type) -> Var {
    let Type::Ref(name) = ty else { return e.any_value(ty) };
    let (null, class) = (e.null(), load::class_named(e.program, name));
    let object = |e: &mut Emitter| match Type::element_of(&name) {
        Some(element) => e.any_array(element, |e| any_value(e, element)),
        None if e.program[class].origin.is_user() => any_instance(e, name),
        None => e.any_value(ty),
    };
    e.choose(|e, choice| e.maybe(|e| choice.take(e, null)), object)
}

fn any_instance(e: &mut Emitter, class: ustr::Ustr) -> Var {
    let literal = e.constant(Constant::Class(class));
    e.call_static(names::REFLECT, "instanceOf", "(Ljava/lang/Class;)Ljava/lang/Object;", &[literal])
}
