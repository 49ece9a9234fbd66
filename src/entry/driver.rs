//! The pieces of which drivers are written: classes, threads and methods.

use crate::classfile::{Flags, InvokeKind};
use crate::ir::{Lowered, Var};
use crate::models::{Emitter, Models, THIS};
use crate::program::define::Definition;
use crate::program::{ClassId, ClassKind, FieldId, Implementation, MethodId, Program, define, load, names};

pub fn define_class(program: &mut Program, name: &str, supertype: ClassId) -> ClassId {
    let name = format!("hb/driver/{name}").into();
    load::with_supertypes(program, Definition::synthetic(name, &program[supertype], ClassKind::Plain))
}

/// A class of handles, whose `hb$run` is still to be written.
pub fn define_thread(program: &mut Program, role: String) -> ClassId {
    let activity = load::class_named(program, "hb/Activity");
    let class = define_class(program, &format!("Thread{}", program.callers.roles.len()), activity);
    program.callers.roles.insert(class, role);
    class
}

/// Adds a method that takes and returns nothing.
pub fn write_method(
    program: &mut Program,
    models: &mut Models,
    class: ClassId,
    name: &str,
    flags: Flags,
    body: impl FnOnce(&mut Emitter),
) -> MethodId {
    let method = define::action(program, class, name, flags | Flags::PUBLIC);
    let mut emitter = Emitter::new(program, models, method);
    body(&mut emitter);
    emitter.ret(None);
    let lowered = Lowered { body: emitter.finish(), classes: Vec::new() };
    program[method].implementation = Implementation::Lowered(Box::new(lowered));
    method
}

/// Starts one thread on a new handle of a class from [`define_thread`].
pub fn spawn(e: &mut Emitter, handle: ClassId) {
    let none = e.null();
    spawn_in(e, handle, none);
}

/// The same, in the group that a static field holds.
pub fn spawn_into(e: &mut Emitter, handle: ClassId, group: FieldId) {
    let group = e.get(group, THIS);
    spawn_in(e, handle, group);
}

pub fn join_group(e: &mut Emitter, group: FieldId) {
    let group = e.get(group, THIS);
    e.call(InvokeKind::Static, names::ENGINE, "joinGroup", "(Ljava/lang/Object;)V", &[group]);
}

fn spawn_in(e: &mut Emitter, handle: ClassId, group: Var) {
    let args = [e.allocate(handle), e.construct(names::THREAD, "()V", &[]), group];
    e.call(InvokeKind::Static, names::ENGINE, "spawn", "(Lhb/Activity;Ljava/lang/Thread;Ljava/lang/Object;)V", &args);
}

/// Offers one thing that a thread may do. It then ends, and other instances of it stand for what comes next, which
/// spares the interpreter every order of calls.
pub fn offer(e: &mut Emitter, action: impl FnOnce(&mut Emitter)) {
    e.maybe(|e| {
        action(e);
        e.ret(None);
    });
}
