//! Calls that go through `Method`, `Constructor`, `MethodHandle` or a proxy.

use super::Target;
use crate::classfile::{FieldRef, InvokeKind, Type};
use crate::ir::{Cmp, Exit, Kind, Op, Var};
use crate::models::convert;
use crate::models::convert::object;
use crate::models::emitter::{Emitter, THIS};
use crate::models::unknown::default::may_throw;
use crate::program::{MethodId, names};

const INVOCATION_TARGET: &str = "java/lang/reflect/InvocationTargetException";
const ILLEGAL_ARGUMENT: &str = "java/lang/IllegalArgumentException";

/// `Method.invoke(receiver, arguments)` and `Constructor.newInstance(arguments)`.
pub fn with_array(e: &mut Emitter, target: MethodId) {
    let declared = e.method().exceptions.iter().copied().filter(|&name| name != INVOCATION_TARGET).collect();
    may_throw(e, declared, true);

    // A look-up finds every overload. The number of arguments tells most of them apart.
    let params = e.params();
    let array = params[params.len() - 1];
    let count = e.program[target].signature.params.len() as i32;
    let check_count = |e: &mut Emitter| {
        let (length, expected) = (e.length(array), e.int(count));
        e.when(length, Cmp::Ne, expected, |e| e.throw_new(ILLEGAL_ARGUMENT));
    };
    if count == 0 {
        e.when_not_null(array, check_count)
    } else {
        check_count(e)
    }

    let mut args: Vec<(Var, Type)> = takes_receiver(e, target).then(|| (params[1], object())).into_iter().collect();
    for position in 0..count {
        let index = e.int(position);
        args.push((e.load(object(), array, index), object()));
    }
    let args = convert_arguments(e, target, &args);
    let result = e.translating_exceptions(
        |e| call(e, target, &args),
        |e, cause| e.construct(INVOCATION_TARGET, "(Ljava/lang/Throwable;)V", &[cause]),
    );
    convert::return_converted(e, result);
}

/// `MethodHandle.invoke` and `invokeExact`, whose descriptor is the call site's.
pub fn with_arguments(e: &mut Emitter, target: MethodId) {
    let arguments = e.arguments();
    if arguments.len() != e.program[target].signature.params.len() + usize::from(takes_receiver(e, target)) {
        return e.throw_new("java/lang/invoke/WrongMethodTypeException");
    }
    let args = convert_arguments(e, target, &arguments);
    let result = call(e, target, &args);
    convert::return_converted(e, result);
}

fn takes_receiver(e: &Emitter, target: MethodId) -> bool {
    !e.program[target].is_static() && !e.program[target].is_constructor()
}

fn convert_arguments(e: &mut Emitter, target: MethodId, args: &[(Var, Type)]) -> Vec<Var> {
    let receiver = takes_receiver(e, target).then(|| Type::Ref(e.program[e.program[target].class].name));
    let wanted = receiver.into_iter().chain(e.program[target].signature.params.clone());
    args.iter().zip(wanted).map(|(&(value, from), to)| convert::value_as(e, value, from, to)).collect()
}

fn call(e: &mut Emitter, target: MethodId, args: &[Var]) -> Option<(Var, Type)> {
    let method = &e.program[target];
    if method.is_constructor() {
        let (class, descriptor) = (e.program[method.class].name, method.descriptor);
        return Some((e.construct(&class, &descriptor, args), Type::Ref(class)));
    }
    let (kind, result) =
        (if method.is_static() { InvokeKind::Static } else { InvokeKind::Virtual }, method.signature.result);
    e.call_method(kind, target, args).zip(result)
}

/// A proxy's version of `method`: it passes the call to its handler.
pub fn proxy(e: &mut Emitter, method: MethodId) {
    let arguments = e.arguments();
    let array = if arguments.is_empty() {
        e.null()
    } else {
        let length = e.int(arguments.len() as i32);
        let array = e.value(Kind::Ref, Op::NewArray { class: object().array(), length });
        for (position, (value, ty)) in (0..).zip(arguments) {
            let (index, boxed) = (e.int(position), convert::value_as(e, value, ty, object()));
            e.store(object(), array, index, boxed);
        }
        e.declare_filled(array);
        array
    };
    let accessor = e.models.accessors.class_for(e.program, Target::Method(method), names::REFLECTED_METHOD);
    let reflected = e.allocate(accessor);
    let field = FieldRef {
        class: names::ANY_PROXY.into(),
        name: "h".into(),
        descriptor: "Ljava/lang/reflect/InvocationHandler;".into(),
    };
    let handler = e.value(Kind::Ref, Op::GetField { field, object: THIS });
    let result = e.call(
        InvokeKind::Interface,
        "java/lang/reflect/InvocationHandler",
        "invoke",
        "(Ljava/lang/Object;Ljava/lang/reflect/Method;[Ljava/lang/Object;)Ljava/lang/Object;",
        &[handler, THIS, reflected, array],
    );
    e.maybe(|e| {
        let wrapped = e.any_value(Type::Ref("java/lang/reflect/UndeclaredThrowableException".into()));
        e.exit(Exit::Throw(wrapped));
    });
    convert::return_converted(e, result.map(|result| (result, object())));
}
