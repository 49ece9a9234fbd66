//! What code outside the analysis may do with one of the program's objects: call the methods that it can name.

use rustc_hash::FxHashSet;

use super::default::{KEPT, kept_or_any};
use super::{behaviour, users};
use crate::classfile::{Flags, InvokeKind, Type};
use crate::ir::Var;
use crate::models::convert::object;
use crate::models::emitter::{Choice, Emitter, THIS};
use crate::program::{ClassId, MethodId, Origin, Program, annotations, names, resolve};

const SUBSCRIBERS: [&str; 4] = ["Subscribe", "SubscribeEvent", "EventHandler", "Handler"];

/// `hb$callBack(host)`: arguments may be what `host` keeps, and it keeps the results.
pub fn call_overrides(e: &mut Emitter, class: ClassId) {
    let host = e.params().get(1).copied().unwrap_or(THIS);
    let overrides = [library_overrides(e.program, class), function_methods(e.program, class)].concat();
    if !overrides.is_empty() && !users::is_driven_servlet(e.program, class) {
        e.repeat(|e| {
            for method in overrides {
                e.maybe(|e| {
                    let mut args = vec![THIS];
                    for param in e.program[method].signature.params.clone() {
                        args.push(argument(e, host, param));
                    }
                    let result = e.call_method(InvokeKind::Virtual, method, &args);
                    if let (Some(result), Some(Type::Ref(_))) = (result, e.program[method].signature.result) {
                        e.put(e.object_field(KEPT), host, result);
                    }
                });
            }
        });
    }
    let keeps_nothing = e.program[class].traits.is_some_and(|traits| !e.program.traits[traits].may_keep());
    if e.program.extends_library_class(class) && !keeps_nothing && !e.program.is_throwable(class) {
        e.call_on_object(names::CALL_BACK_KEPT, "()V", &[THIS]);
    }
    e.ret(None);
}

/// Behind an erased type there may be whatever the callback casts it to.
fn argument(e: &mut Emitter, host: Var, ty: Type) -> Var {
    if ty != object() {
        return kept_or_any(e, Some(host), ty);
    }
    let offer_cast_type = |e: &mut Emitter, choice: Choice| {
        e.maybe(|e| {
            let object = e.call_static(names::MIRROR, "ofCastType", "()Ljava/lang/Object;", &[]);
            choice.take(e, object);
        });
    };
    e.choose(offer_cast_type, |e| kept_or_any(e, Some(host), ty))
}

/// `hb$inspect()`. Most classes leave nothing to see, and an empty body needs no context.
pub fn inspect(e: &mut Emitter, class: ClassId) {
    let has_state = behaviour::has_state(e.program, class);
    for (name, descriptor, args) in [
        ("toString", "()Ljava/lang/String;", &[THIS][..]),
        ("hashCode", "()I", &[THIS]),
        ("equals", "(Ljava/lang/Object;)Z", &[THIS, THIS]),
    ] {
        let found =
            resolve::find_method(e.program, class, name.into(), descriptor.into(), |_| true).map(|it| &e.program[it]);
        let has_code = found.is_some_and(|method| method.class != ClassId::OBJECT && method.has_bytecode());
        if has_state || has_code {
            e.maybe(|e| e.call_on_object(name, descriptor, args));
        }
    }
    for method in subscribers(e.program, class) {
        e.maybe(|e| {
            let events = e.program[method].signature.params.clone();
            let args: Vec<Var> = [THIS].into_iter().chain(events.into_iter().map(|ty| e.any_value(ty))).collect();
            e.call_method(InvokeKind::Virtual, method, &args);
        });
    }
    e.ret(None);
}

/// The methods that an event bus calls if it is given an instance, where the bus itself is missing.
fn subscribers(program: &Program, class: ClassId) -> Vec<MethodId> {
    let is_subscriber = |&it: &MethodId| {
        let annotation = annotations::find(&program[it].annotations, &SUBSCRIBERS).filter(|_| !program[it].is_static());
        annotation.is_some_and(|it| program.class_path().origin(it.class).is_none())
    };
    let own = program[class].lineage.iter().filter(|&&holder| program[holder].origin.is_user());
    own.flat_map(|&holder| &program[holder].methods).copied().filter(is_subscriber).collect()
}

/// What a model's own function object does when it is applied, as that of `Comparator.comparing(key)` calls `key`.
fn function_methods(program: &Program, class: ClassId) -> Vec<MethodId> {
    let is_functional = |it: &&ClassId| {
        let name = program[**it].name;
        name == "java/util/Comparator" || name == names::LATER || name.starts_with("java/util/function/")
    };
    let is_function = program[class].origin == Origin::Stub && !program[class].is_unknown();
    let interfaces = program[class].supertypes.iter().filter(is_functional).filter(|_| is_function);
    let methods = interfaces.flat_map(|&interface| &program[interface].methods).copied();
    methods.filter(|&it| program[it].is_abstract() && program[it].name != "equals").collect()
}

/// The program's methods of `class` that override a library's. With a missing supertype any may.
/// What `Object` declares is left to `hb$inspect`, and `finalize` and `clone` are not a caller's to run.
fn library_overrides(program: &Program, class: ClassId) -> Vec<MethodId> {
    let (own, library): (Vec<ClassId>, Vec<ClassId>) =
        program[class].supertypes.iter().rev().partition(|&&supertype| program[supertype].origin.is_user());
    let mut seen = FxHashSet::default();
    let mut overrides: Vec<MethodId> = own.iter().flat_map(|&holder| &program[holder].methods).copied().collect();
    overrides.retain(|&id| {
        let method = &program[id];
        let declared_by = |holder: ClassId| program.declared_method(holder, method.name, method.descriptor).is_some();
        let is_exported = method.flags.contains(Flags::PUBLIC) || method.flags.contains(Flags::PROTECTED);
        is_exported
            && !(method.is_static() || method.is_abstract() || method.is_constructor() || declared_by(ClassId::OBJECT))
            && library.iter().any(|&holder| program[holder].origin == Origin::Missing || declared_by(holder))
            && seen.insert((method.name, method.descriptor))
    });
    overrides
}
