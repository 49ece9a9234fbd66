//! The body of a method of which only the signature, and perhaps the traits, are known.
//!
//! It may keep its arguments, write its arrays, call back what its arguments and its receiver override, throw, and
//! return null, a kept value or an unknown object. Each claim of its traits takes one of these away. Values are kept by
//! one object, the *host*: one pool for the whole program would make everything alias everything.

use ustr::Ustr;

use super::arguments::{Use, Writing};
use super::behaviour::{Behaviour, Inspection};
use super::{arguments, behaviour, listeners};
use crate::classfile::{FieldRef, Flags, InvokeKind, Signature, Type};
use crate::ir::{Exit, Kind, Op, Var};
use crate::models::convert;
use crate::models::emitter::{Choice, Emitter, THIS};
use crate::program::traits::{Traits, TraitsId};
use crate::program::{Class, ClassId, ClassKind, Implementation, Method, MethodId, Origin, Program, load, names};
use crate::results::AssumptionKind;

// `Object.java` documents these fields.
pub const KEPT: &str = "hb$kept";
pub const CALLBACKS: &str = "hb$callbacks";

/// Whether it does something with the objects of one call that must not be mixed up with another call's.
fn is_per_call(method: &Method, traits: Option<&Traits>) -> bool {
    let is_object = |ty: &Type| matches!(ty, Type::Ref(name) if *name != names::STRING);
    let is_array = |ty: &Type| matches!(ty, Type::Ref(name) if name.starts_with('['));
    let Signature { params, result } = &method.signature;
    let Some(traits) = traits else { return params.iter().chain(result).any(is_object) };
    let takes = |name: &str| params.contains(&Type::Ref(name.into()));
    let makes_object = result.as_ref().is_some_and(is_object) && !traits.fluent.contains(method);
    let is_inspected = Inspection::of(traits, method) != Inspection::None && !method.is_constructor();
    makes_object || takes(names::CHAR_SEQUENCE) || params.iter().any(is_array) || is_inspected && takes(names::OBJECT)
}

pub fn emit(e: &mut Emitter, traits: Option<TraitsId>) {
    let behaviour = traits.map_or(Behaviour::CONSERVATIVE, |it| Behaviour::of(&e.program.traits[it], e.method()));
    let host = host(e, behaviour);
    if e.method().is_constructor() {
        construct_model(e);
    }
    if let Some(writes) = behaviour.writes_state {
        arguments::access_state(e, THIS, writes);
        compare_states(e);
    }
    if let Some(writes) = behaviour.writes_contents {
        arguments::access_contents(e, THIS, writes);
    }
    // `println` makes its text before it takes the monitor, where `printf` and `append` do not.
    let locks_late = behaviour.arguments.inspection == Inspection::Print && !behaviour.is_fluent;
    if behaviour.is_synchronized && !locks_late {
        hold_monitor(e, THIS);
        hold_alike_arguments(e, behaviour);
    }
    let arguments = e.arguments();
    for (index, &(value, ty)) in arguments.iter().enumerate() {
        let is_varargs = index + 1 == arguments.len() && e.method().flags.contains(Flags::VARARGS);
        let writing = if is_varargs { Writing::None } else { behaviour.arguments.writing };
        arguments::apply(e, Use { writing, ..behaviour.arguments }, host, value, ty);
    }
    if behaviour.is_synchronized && locks_late {
        hold_monitor(e, THIS);
    }
    if let Some(stream) = behaviour.stream {
        let ty = Type::Ref(names::PRINT_STREAM.into());
        let field = FieldRef { class: names::SYSTEM.into(), name: stream, descriptor: "Ljava/io/PrintStream;".into() };
        let stream = e.value(Kind::Ref, Op::GetStatic { field });
        arguments::apply(e, Use { keeps: false, ..behaviour.arguments }, host, stream, ty);
    }
    if !e.method().is_static() && !e.method().is_constructor() {
        call_back_receiver(e, behaviour);
    }
    if behaviour.blocks {
        e.call(InvokeKind::Static, names::ENGINE, "pause", "()V", &[]);
    }
    may_throw(e, e.method().exceptions.iter().copied().chain(behaviour.error).collect(), behaviour.throws_unchecked);
    let result = e.method().signature.result.map(|ty| result(e, behaviour, host, ty));
    e.ret(result);
}

/// A `StringBuffer` reads another through that one's synchronized methods.
fn hold_alike_arguments(e: &mut Emitter, behaviour: Behaviour) {
    let class = e.program[e.method().class].name;
    let may_be_alike = |ty| matches!(ty, Type::Ref(name) if name == class || ["java/lang/Object", "java/lang/CharSequence"].contains(&name.as_str()));
    for (value, _) in e.arguments().into_iter().filter(|&(_, ty)| behaviour.is_fluent && may_be_alike(ty)) {
        e.when_instance(value, class, |e, other| hold_monitor(e, other));
    }
}

fn hold_monitor(e: &mut Emitter, object: Var) {
    e.call(InvokeKind::Static, "hb/Blocking", "holdMonitor", "(Ljava/lang/Object;)V", &[object]);
}

pub fn emit_opaque(e: &mut Emitter) {
    may_throw(e, e.method().exceptions.clone(), true);
    if matches!(e.method().signature.result, Some(Type::Ref(_))) {
        e.maybe(|e| convert::return_converted(e, None));
    }
    e.return_any();
}

/// `System.setOut` and its like write a final field, which no Java code can.
pub fn emit_redirect(e: &mut Emitter) {
    let name = e.method().name["set".len()..].to_lowercase();
    let mut fields = e.program[e.method().class].fields.iter().copied();
    let field = fields.find(|&field| e.program[field].name == name).expect("System has the stream");
    let stream = e.params()[0];
    e.put(field, stream, stream);
    e.ret(None);
}

/// The receiver, unless there is none or the result alone is to keep things.
fn host(e: &mut Emitter, behaviour: Behaviour) -> Option<Var> {
    if !e.method().is_static() && !behaviour.is_wrapper {
        return Some(THIS);
    }
    let is_needed = e.arguments().iter().any(|&(_, ty)| arguments::needs_host(e, behaviour.arguments, ty));
    is_needed.then(|| e.allocate(ClassId::OBJECT))
}

/// A model's methods rely on its constructor, so an unmodelled constructor runs the nearest one that takes the stream
/// to be wrapped, or else nothing.
fn construct_model(e: &mut Emitter) {
    let program = &*e.program;
    let wrapped = e.arguments().first().and_then(|&(value, ty)| match ty {
        Type::Ref(name) if name.starts_with("java/io/") => Some((format!("(L{name};)V"), vec![THIS, value])),
        _ => None,
    });
    let modelled = (program[e.method().class].lineage.iter())
        .filter(|&&class| class != ClassId::OBJECT && program[class].origin == Origin::Stub)
        .flat_map(|&class| wrapped.clone().into_iter().chain([("()V".into(), vec![THIS])]).map(move |it| (class, it)))
        .filter_map(|(class, (descriptor, args))| {
            Some((program.declared_method(class, names::CONSTRUCTOR.into(), descriptor.into())?, args))
        })
        .find(|&(constructor, _)| program[constructor].has_bytecode());
    if let Some((constructor, args)) = modelled {
        e.call_method(InvokeKind::Special, constructor, &args);
    }
}

/// `equals` and an erased `compareTo` read an argument of the receiver's own class.
fn compare_states(e: &mut Emitter) {
    if Inspection::is_comparison(e.method()) {
        let class = match e.program[e.method().class].kind {
            ClassKind::Unknown { of } => of,
            _ => e.method().class,
        };
        let (other, ty) = (e.params()[1], e.program[class].name);
        e.when_instance(other, ty, |e, other| arguments::apply(e, Use::READ, None, other, Type::Ref(ty)));
    }
}

/// A library class calls what its subclasses override; a model says for itself what it calls.
fn call_back_receiver(e: &mut Emitter, behaviour: Behaviour) {
    let holder = &e.program[e.method().class];
    if (matches!(holder.origin, Origin::Jdk | Origin::Missing) || holder.is_partial)
        && !holder.flags.contains(Flags::FINAL)
    {
        e.call_on_object("hb$callBackSelf", "()V", &[THIS]);
    } else if behaviour.uses_kept && !e.program.is_throwable(e.method().class) {
        e.call_on_object(names::CALL_BACK_KEPT, "()V", &[THIS]);
    }
}

/// May throw any of `thrown`, and any `RuntimeException` if `unchecked`.
pub fn may_throw(e: &mut Emitter, mut thrown: Vec<Ustr>, unchecked: bool) {
    if let Some(position) = thrown.iter().position(|&name| name == names::INTERRUPTED_EXCEPTION) {
        thrown.remove(position);
        e.call(InvokeKind::Static, names::THREAD, "hb$checkInterrupt", "()V", &[]);
    }
    thrown.extend(unchecked.then(|| Ustr::from(names::RUNTIME_EXCEPTION)));
    let classes: Vec<ClassId> = thrown.iter().map(|&name| load::class_named(e.program, name)).collect();
    for &class in &classes {
        // An unknown exception stands for its subclasses too.
        if !classes.iter().any(|&other| other != class && e.program.is_subtype(class, other)) {
            e.maybe(|e| {
                let exception = e.any_value(Type::Ref(e.program[class].name));
                e.exit(Exit::Throw(exception));
            });
        }
    }
}

fn result(e: &mut Emitter, behaviour: Behaviour, host: Option<Var>, ty: Type) -> Var {
    let Type::Ref(name) = ty else {
        return match behaviour.range.filter(|_| Kind::from(ty) == Kind::Int) {
            Some((lo, hi)) => e.any_int(lo, hi),
            None => e.value(ty.into(), Op::Any(ty)),
        };
    };
    let (holder, class) = (e.method().class, load::class_named(e.program, name));
    let receiver_fits = !e.method().is_static() && e.program.is_subtype(holder, class);
    if behaviour.is_fluent && receiver_fits {
        return THIS;
    }
    if behaviour.is_nullable {
        e.maybe(|e| {
            let null = e.null();
            e.ret(Some(null));
        });
    }
    if let Some(class) = behaviour.result_class {
        return e.any_value(Type::Ref(class));
    }
    if behaviour.is_view {
        let view = e.any_value(ty);
        e.put(e.object_field(KEPT), view, THIS);
        return view;
    }
    // Only what can change is worth telling from a new object.
    let is_mutable = e.program[class].is_array() || behaviour::has_state(e.program, class) || name == names::APPENDABLE;
    let may_be_old = !behaviour.is_conservative && !behaviour.is_fresh && is_mutable;
    if receiver_fits && (may_be_old || behaviour.is_conservative && class != ClassId::OBJECT) {
        e.maybe(|e| e.ret(Some(THIS)));
    }
    for (argument, _) in e.arguments().into_iter().filter(|&(_, declared)| may_be_old && declared == ty) {
        e.maybe(|e| e.when_not_null(argument, |e| e.ret(Some(argument))));
    }
    // The program's own objects get into an exception only by being kept.
    if (behaviour.is_conservative || !e.program.is_throwable(holder)) && name != names::STRING {
        e.maybe(|e| {
            let object = e.call_static(names::REFLECT, "unknownOfCast", "()Ljava/lang/Object;", &[]);
            e.ret(Some(object));
        });
    }
    match host {
        Some(THIS) if may_be_old && !e.method().is_static() => part_of_receiver(e, behaviour, ty),
        _ if behaviour.is_fresh && !behaviour.is_wrapper => new_value(e, host.filter(|_| behaviour.uses_kept), ty),
        _ => kept_or_any(e, host.filter(|_| behaviour.uses_kept || behaviour.is_wrapper), ty),
    }
}

/// An object that the receiver has been given or has made for itself: it may use it, and hand it out again.
fn part_of_receiver(e: &mut Emitter, behaviour: Behaviour, ty: Type) -> Var {
    let owner = match behaviour.writes_contents {
        Some(_) => e.call_static(names::CONTENTS, "behind", "(Ljava/lang/Object;)Ljava/lang/Object;", &[THIS]),
        None => THIS,
    };
    let make = |e: &mut Emitter| {
        let part = new_value(e, behaviour.uses_kept.then_some(owner), ty);
        e.put(e.object_field(KEPT), owner, part);
        if behaviour.uses_kept {
            arguments::keep_for_later(e, Writing::All, owner, part, ty);
        }
        part
    };
    e.choose(|e, choice| offer_kept(e, choice, owner, ty), make)
}

/// A new object that keeps nothing, or a new array of what the host keeps.
fn new_value(e: &mut Emitter, host: Option<Var>, ty: Type) -> Var {
    let element = if let Type::Ref(name) = ty { Type::element_of(&name) } else { None };
    match element {
        Some(element) => e.any_array(element, |e| kept_or_any(e, host, element)),
        None => e.any_value(ty),
    }
}

fn offer_kept(e: &mut Emitter, choice: Choice, keeper: Var, ty: Type) {
    let Type::Ref(name) = ty else { return };
    e.maybe(|e| {
        let kept = e.get(e.object_field(KEPT), keeper);
        e.when_instance(kept, name, |e, fitting| choice.take(e, fitting));
    });
}

/// Any value of the type but null. A new object inherits what the host keeps, as an iterator does from its collection.
pub fn kept_or_any(e: &mut Emitter, host: Option<Var>, ty: Type) -> Var {
    let (Type::Ref(name), Some(keeper)) = (ty, host) else { return e.any_value(ty) };
    if name == names::STRING {
        return e.any_value(ty);
    }
    let make = |e: &mut Emitter| {
        let object = new_value(e, host, ty);
        for field in [KEPT, CALLBACKS].map(|name| e.object_field(name)).into_iter().filter(|_| !name.starts_with('[')) {
            e.maybe(|e| {
                let kept = e.get(field, keeper);
                e.put(field, object, kept);
            });
        }
        object
    };
    e.choose(|e, choice| offer_kept(e, choice, keeper, ty), make)
}

/// The assumption applies unless the traits cover the method.
pub fn give(program: &mut Program, id: MethodId, traits: Option<TraitsId>, assumption: AssumptionKind) {
    let traits = traits.filter(|&traits| !program.traits[traits].unmodelled.contains(&program[id]));
    let (origin, assumption) = match assumption {
        AssumptionKind::UnmodelledMethod if is_reflective(&program[program[id].class]) => {
            (Origin::Jdk, AssumptionKind::UnresolvedReflection)
        }
        AssumptionKind::UnmodelledMethod => (Origin::Jdk, assumption),
        _ => (Origin::Missing, assumption),
    };
    let is_per_call = is_per_call(&program[id], traits.map(|traits| &program.traits[traits]));
    let only_registers = listeners::only_registers(program, id);
    let method = &mut program[id];
    method.origin = origin;
    method.is_per_call = is_per_call || only_registers;
    // Or a chain of calls, each on the last one's result, would make ever more objects.
    method.merges_receivers = is_per_call;
    method.assumption = (traits.is_none() && !only_registers).then_some(assumption);
    method.implementation = Implementation::Default(traits);
}

fn is_reflective(class: &Class) -> bool {
    let name = class.display_name;
    name.starts_with("java.lang.reflect.") || name.starts_with("java.lang.invoke.") || name.ends_with("FieldUpdater")
}
