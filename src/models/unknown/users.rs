//! The code of a library's users: the objects that they pass in, and their subclasses of its abstract classes.
//!
//! Unlike other code outside the analysis it keeps nothing. One abstract object stands for every user's `Map` or
//! `Function`, so what it kept would flow from each part of the library to all others.

use super::default;
use crate::classfile::Type;
use crate::models::emitter::{Emitter, THIS};
use crate::program::{ClassId, FieldId, Intent, MethodId, Origin, Program};

const TASKS: [&str; 3] = ["java/lang/Runnable", "java/util/concurrent/Callable", "java/util/function/"];

/// Whether the methods of this class that have no code are written by a library's users.
pub fn is_users_class(program: &Program, class: ClassId) -> bool {
    let class = &program[class];
    let is_subclass = class.is_synthetic && class.superclass.is_some_and(|it| program[it].origin == Origin::Input);
    program.callers.users.is_some() && (class.is_unknown() || is_subclass) && class.missing_supertype.is_none()
}

/// Runs the tasks and functions that it is given, then throws or returns anything.
pub fn emit_method(e: &mut Emitter) {
    for (value, ty) in e.arguments() {
        if matches!(ty, Type::Ref(name) if TASKS.iter().any(|task| name.starts_with(task))) {
            e.when_not_null(value, |e| e.call_on_object("hb$callBack", "(Ljava/lang/Object;)V", &[value, THIS]));
        }
    }
    default::emit_opaque(e);
}

/// Whether the driver makes all the calls that the class's supertypes would make.
pub fn is_driven_servlet(program: &Program, class: ClassId) -> bool {
    program.callers.shared.get(&class) == Some(&Intent::Servlet)
}

/// The field that holds every bean, if this is a call of `getBean` on the container.
pub fn beans_behind(program: &Program, receiver: ClassId, method: MethodId) -> Option<FieldId> {
    let (beans, method) = (program.callers.beans?, &program[method]);
    let is_getter = method.name == "getBean" && method.descriptor.ends_with(")Ljava/lang/Object;");
    let is_container = program[receiver].is_unknown() || program[receiver].is_partial;
    (is_getter && is_container && program[method.class].name.starts_with("org/springframework/")).then_some(beans)
}
