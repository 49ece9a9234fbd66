//! A call from outside, which holds the locks that its target's `GuardedBy` asks for.

use crate::classfile::{Constant, InvokeKind, Type};
use crate::ir::{Op, Var};
use crate::models::Emitter;
use crate::program::{GuardPath, MethodId, load, names};

const LOCK: &str = "java/util/concurrent/locks/Lock";
const READ_WRITE_LOCK: &str = "java/util/concurrent/locks/ReadWriteLock";

/// `argument` makes each argument after the receiver.
pub fn call(
    e: &mut Emitter,
    method: MethodId,
    receiver: Option<Var>,
    argument: impl FnMut(&mut Emitter, Type) -> Var,
) -> Option<Var> {
    call_holding(e, method, receiver, argument, |_, _| Vec::new())
}

/// `more` is given the receiver and the arguments, and takes further locks for the call.
pub fn call_holding(
    e: &mut Emitter,
    method: MethodId,
    receiver: Option<Var>,
    mut argument: impl FnMut(&mut Emitter, Type) -> Var,
    more: impl FnOnce(&mut Emitter, &[Var]) -> Vec<Held>,
) -> Option<Var> {
    let mut args = Vec::from_iter(receiver);
    args.extend(e.program[method].signature.params.clone().into_iter().map(|ty| argument(e, ty)));
    let target = &e.program[method];
    let kind = match receiver {
        None => InvokeKind::Static,
        Some(_) if target.is_constructor() => InvokeKind::Special,
        Some(_) => InvokeKind::Virtual,
    };
    let paths = e.program.guards(target.class, &target.annotations).into_iter().filter_map(|guard| guard.path);
    let mut held: Vec<Held> = paths.filter_map(|path| acquire(e, &path, receiver)).collect();
    held.extend(more(e, &args));
    let result = e.call_method(kind, method, &args);
    for lock in held.into_iter().rev() {
        match lock {
            Held::Monitor(object) => e.effect(Op::MonitorExit(object)),
            Held::Lock(lock) => _ = e.call(InvokeKind::Interface, LOCK, "unlock", "()V", &[lock]),
        }
    }
    result
}

/// A parameter that a request or a test leaves out is null.
pub fn any_argument(e: &mut Emitter, ty: Type) -> Var {
    if !matches!(ty, Type::Ref(name) if name.starts_with("java/")) {
        return e.any_value(ty);
    }
    let null = e.null();
    e.choose(|e, choice| e.maybe(|e| choice.take(e, null)), |e| e.any_value(ty))
}

pub enum Held {
    Monitor(Var),
    Lock(Var),
}

fn acquire(e: &mut Emitter, path: &GuardPath, receiver: Option<Var>) -> Option<Held> {
    let mut object = match path.class {
        Some(class) => e.constant(Constant::Class(e.program[class].name)),
        None if path.fields.first().is_some_and(|&field| e.program[field].is_static()) => e.null(),
        None => receiver?,
    };
    let mut ty = names::OBJECT.into();
    for &field in &path.fields {
        object = e.get(field, object);
        if let Type::Ref(name) = e.program[field].ty {
            ty = name;
        }
    }
    let [ty, plain, read_write] = [ty.as_str(), LOCK, READ_WRITE_LOCK].map(|name| load::class_named(e.program, name));
    if e.program.is_subtype(ty, read_write) {
        object = half(e, object, "writeLock");
    } else if !e.program.is_subtype(ty, plain) {
        return Some(enter(e, object));
    }
    Some(lock(e, object))
}

pub fn enter(e: &mut Emitter, monitor: Var) -> Held {
    e.effect(Op::MonitorEnter(monitor));
    Held::Monitor(monitor)
}

pub fn lock(e: &mut Emitter, lock: Var) -> Held {
    e.call(InvokeKind::Interface, LOCK, "lock", "()V", &[lock]);
    Held::Lock(lock)
}

/// `getter` is `readLock` or `writeLock`.
pub fn half(e: &mut Emitter, lock: Var, getter: &str) -> Var {
    e.call(InvokeKind::Interface, READ_WRITE_LOCK, getter, &format!("()L{LOCK};"), &[lock]).expect("it has a result")
}
