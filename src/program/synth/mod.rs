//! Writes the bodies of methods that have no bytecode.

mod access;
mod accessor;
mod arguments;
mod behaviour;
mod callback;
mod control;
mod convert;
mod copy;
mod default;
mod emit;
mod generated;
mod invoke;
mod listeners;
mod operation;
mod serial;

use accessor::AccessorMethod;
pub(super) use default::emit_opaque;
pub(super) use emit::{Emitter, THIS};
use listeners::Audience;
use operation::Operation;

use super::driver::{self, Tenure};
use super::model::Implementation;
use super::stand_in::Forward;
use super::traits::TraitsId;
use super::{Class, ClassId, FieldId, Method, MethodId, Origin, Program, Role, names};
use crate::classfile::{Constant, InvokeKind, Type};
use crate::dense::Id;
use crate::ir::Body;
use crate::results::AssumptionKind;

/// How a body is made.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Recipe {
    /// From the signature and the traits; with no traits, the conservative default.
    Default(Option<TraitsId>),
    /// Calls the main method of a class.
    Launch(ClassId),
    /// A method that a library's user has written.
    OfUser,
    /// Passes the call on to the stand-in of an unknown object.
    StandIn(Forward),
    /// Stands in for `SpringApplication.run`, and calls this method of the driver.
    StartContainer(MethodId),
    /// A native method of `Object`, of which each class has its own version.
    PerClass(PerClass),
    /// One class's version of such a method.
    OfClass(PerClass),
    /// Does nothing but return any value.
    Empty,
    /// Calls this method on the receiver.
    Dispatch(MethodId),
    /// Returns any value or null, or throws.
    Opaque,
    /// Replaces one of the standard streams.
    Redirect,
    Accessor(AccessorMethod),
    /// A method of `Unsafe` that takes an object and an offset.
    Unsafe,
    /// A proxy's version of this method.
    Proxy(MethodId),
    GeneratedConstructor,
    /// A generated class's version of a method, with the one that it inherits.
    GeneratedOverride(Option<MethodId>),
    GeneratedCode,
    GeneratedUse(ClassId),
    /// Returns what this static field of the driver holds.
    Getter(FieldId),
}

/// `Object.java` documents each.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum PerClass {
    GetClass,
    Copy,
    NewArray,
    CallBack,
    CallBackSelf,
    Inspect,
    IfNotModel,
    Serve(Audience),
    Locate,
    Serialize,
    SerializeFields,
    /// Added by the driver of a library.
    Keep(Tenure),
}

impl Recipe {
    pub fn for_native(holder: &Class, method: &Method) -> Option<Self> {
        if holder.name == names::UNSAFE && method.descriptor.starts_with("(Ljava/lang/Object;J") {
            return Operation::named(names::UNSAFE, &method.name).map(|_| Self::Unsafe);
        }
        if holder.name == names::SYSTEM && ["setIn", "setOut", "setErr"].contains(&method.name.as_str()) {
            return Some(Self::Redirect);
        }
        if holder.origin == Origin::Stub && method.annotations.iter().any(|it| it.class == "hb/AnyValue") {
            return Some(Self::Empty);
        }
        let per_class = match method.name.as_str() {
            _ if holder.name != names::OBJECT => return None,
            "getClass" => PerClass::GetClass,
            "hb$copy" => PerClass::Copy,
            "hb$newArray" => PerClass::NewArray,
            "hb$callBack" => PerClass::CallBack,
            "hb$callBackSelf" => PerClass::CallBackSelf,
            "hb$inspect" => PerClass::Inspect,
            "hb$ifNotModel" => PerClass::IfNotModel,
            "hb$hear" => PerClass::Serve(Audience::Events),
            "hb$paint" => PerClass::Serve(Audience::Screen),
            "hb$manage" => PerClass::Serve(Audience::Management),
            "hb$locate" => PerClass::Locate,
            "hb$serializeFields" => PerClass::SerializeFields,
            "hb$serialize" => PerClass::Serialize,
            _ => return None,
        };
        Some(Self::PerClass(per_class))
    }

    fn role(self) -> Role {
        use AccessorMethod::{Allocate, Instantiate, InvokeWithArray};
        match self {
            Self::Dispatch(_) => Role::Dispatcher,
            Self::GeneratedCode | Self::GeneratedUse(_) => Role::Hub,
            Self::OfClass(PerClass::CallBack | PerClass::CallBackSelf) => Role::Callback,
            Self::Accessor(InvokeWithArray(_) | Allocate(_) | Instantiate(_)) => Role::Reflection,
            _ => Role::Plain,
        }
    }

    /// Walks over whole object graphs are not: their contexts would multiply at each level.
    fn is_per_call(self) -> bool {
        match self {
            Self::OfClass(per_class) => matches!(per_class, PerClass::Copy | PerClass::NewArray | PerClass::Locate),
            Self::Accessor(AccessorMethod::Deserialize(_) | AccessorMethod::Constant(_)) => false,
            Self::Empty | Self::Dispatch(_) | Self::Opaque | Self::OfUser => false,
            Self::GeneratedConstructor | Self::GeneratedOverride(_) | Self::GeneratedCode | Self::GeneratedUse(_) => {
                false
            }
            _ => true,
        }
    }
}

impl Program {
    pub(super) fn synthesize_as(&mut self, method: MethodId, recipe: Recipe) {
        let method = &mut self.methods[method.index()];
        method.origin = Origin::Stub;
        method.is_per_call = recipe.is_per_call();
        method.role = recipe.role();
        method.merges_receivers = matches!(
            recipe,
            Recipe::OfClass(PerClass::Copy | PerClass::Serialize)
                | Recipe::GeneratedOverride(_)
                | Recipe::GeneratedCode
        );
        if let Recipe::Accessor(AccessorMethod::Access(_, operation)) = recipe {
            method.modes = operation.modes;
            method.is_atomic = operation.action.is_read_modify_write();
        }
        method.implementation = Implementation::Synthesized(recipe);
    }

    /// The assumption applies unless the traits cover the method.
    pub(super) fn give_default(&mut self, id: MethodId, traits: Option<TraitsId>, assumption: AssumptionKind) {
        let traits = traits.filter(|&traits| !self.traits[traits].unmodelled.contains(&self[id]));
        let (origin, assumption) = match assumption {
            AssumptionKind::UnmodelledMethod if is_reflective(&self[self[id].class]) => {
                (Origin::Jdk, AssumptionKind::UnresolvedReflection)
            }
            AssumptionKind::UnmodelledMethod => (Origin::Jdk, assumption),
            _ => (Origin::Missing, assumption),
        };
        let is_per_call = default::is_per_call(&self[id], traits.map(|traits| &self.traits[traits]));
        let only_registers = listeners::only_registers(self, id);
        let method = &mut self.methods[id.index()];
        method.origin = origin;
        method.is_per_call = is_per_call || only_registers;
        // Or a chain of calls, each on the last one's result, would make ever more objects.
        method.merges_receivers = is_per_call;
        method.assumption = (traits.is_none() && !only_registers).then_some(assumption);
        method.implementation = Implementation::Synthesized(Recipe::Default(traits));
    }

    /// How `class` implements `method`, if it does so in a way of its own.
    pub(super) fn recipe_for_receiver(&self, class: ClassId, id: MethodId) -> Option<Recipe> {
        let method = &self[id];
        if let Implementation::Synthesized(Recipe::PerClass(per_class)) = method.implementation {
            return Some(Recipe::OfClass(per_class));
        }
        if self.is_mock(class) && method.class != ClassId::OBJECT {
            return Some(Recipe::Opaque);
        }
        if self.is_generated(class) {
            return self.generated_override(class, id);
        }
        if let Some(beans) = self.beans_behind(class, id) {
            return Some(Recipe::Getter(beans));
        }
        if self[class].name == names::ANY_PROXY {
            let is_forwarded =
                self[method.class].is_interface() || ["equals", "hashCode", "toString"].contains(&method.name.as_str());
            return is_forwarded.then_some(Recipe::Proxy(id));
        }
        AccessorMethod::named(self, *self.accessors.get(&class)?, &method.name).map(Recipe::Accessor)
    }

    pub(super) fn synthesize(&mut self, method: MethodId, recipe: Recipe) -> Body {
        let class = self[method].class;
        let mut emitter = Emitter::new(self, method);
        let e = &mut emitter;
        match recipe {
            Recipe::Default(_) | Recipe::OfUser if listeners::only_registers(e.program, method) => {
                listeners::register(e);
                e.ret(None);
            }
            Recipe::Default(traits) => {
                listeners::register(e);
                default::emit(e, traits);
            }
            Recipe::StandIn(forward) => forward.emit(e),
            Recipe::Launch(main_class) => launch(e, main_class),
            // Only a `super` call gets here.
            Recipe::PerClass(_) => dispatch(e, method),
            Recipe::Dispatch(called) => dispatch(e, called),
            Recipe::OfClass(PerClass::GetClass) => get_class(e, class),
            Recipe::OfClass(PerClass::Copy) => copy::copy(e, class),
            Recipe::OfClass(PerClass::NewArray) => copy::new_array(e, class),
            Recipe::OfClass(PerClass::CallBack | PerClass::CallBackSelf) => callback::call_overrides(e, class),
            Recipe::OfClass(PerClass::Inspect) => callback::inspect(e, class),
            Recipe::OfClass(PerClass::IfNotModel) => {
                let is_model = e.program[class].origin == Origin::Stub && !e.program[class].is_unknown();
                let result = if is_model { e.null() } else { THIS };
                e.ret(Some(result));
            }
            Recipe::OfClass(PerClass::Serve(audience)) => listeners::serve(e, class, audience),
            Recipe::OfClass(PerClass::Locate) => access::locate_by_offset(e, class),
            Recipe::OfClass(PerClass::Serialize) => serial::serialize(e, class),
            Recipe::OfClass(PerClass::SerializeFields) => serial::serialize_fields(e, class),
            Recipe::Opaque => emit_opaque(e),
            Recipe::Redirect => default::emit_redirect(e),
            Recipe::Empty => e.return_any(),
            Recipe::OfClass(PerClass::Keep(tenure)) => driver::keep(e, class, tenure),
            Recipe::OfUser => driver::users_method(e),
            Recipe::StartContainer(start) => {
                e.call_method(InvokeKind::Static, start, &[]);
                e.return_any();
            }
            Recipe::Accessor(accessor_method) => accessor_method.emit(e),
            Recipe::Unsafe => access::forward_unsafe(e, method),
            Recipe::GeneratedConstructor => generated::constructor(e),
            Recipe::GeneratedOverride(inherited) => generated::overriding(e, inherited),
            Recipe::GeneratedCode => generated::code(e),
            Recipe::GeneratedUse(used) => generated::use_class(e, used),
            Recipe::Getter(field) => {
                let value = e.get(field, THIS);
                e.ret(Some(value));
            }
            Recipe::Proxy(called) => invoke::proxy(e, called),
        }
        emitter.finish()
    }
}

fn is_reflective(class: &Class) -> bool {
    let name = class.display_name;
    name.starts_with("java.lang.reflect.") || name.starts_with("java.lang.invoke.") || name.ends_with("FieldUpdater")
}

fn dispatch(e: &mut Emitter, method: MethodId) {
    let result = e.call_method(InvokeKind::Virtual, method, &e.params());
    e.ret(result);
}

fn launch(e: &mut Emitter, class: ClassId) {
    boot(e);
    call_main(e, class);
    e.ret(None);
}

pub(super) fn boot(e: &mut Emitter) {
    e.call_static("hb/Boot", "mainThread", "()Ljava/lang/Thread;", &[]);
}

pub(super) fn call_main(e: &mut Emitter, class: ClassId) {
    let main = e.program.main_method(class).expect("a main class has a main method");
    let mut args = Vec::new();
    let kind = if e.program[main].is_static() {
        if e.program[main].class != class {
            e.initialize(class);
        }
        InvokeKind::Static
    } else {
        let name = e.program[class].name;
        args.push(e.construct(&name, "()V", &[]));
        InvokeKind::Virtual
    };
    if !e.program[main].signature.params.is_empty() {
        args.push(e.any_value(Type::Ref("[Ljava/lang/String;".into())));
    }
    let report = |e: &mut Emitter, failure| {
        e.call(InvokeKind::Static, "hb/Boot", "uncaught", "(Ljava/lang/Throwable;)V", &[failure]);
        failure
    };
    e.translating_exceptions(|e| e.call_method(kind, main, &args), report);
}

fn get_class(e: &mut Emitter, class: ClassId) {
    let result = if e.program[class].is_unknown() {
        e.any_value(Type::Ref(names::CLASS.into()))
    } else {
        e.constant(Constant::Class(e.program[class].name))
    };
    e.ret(Some(result));
}
