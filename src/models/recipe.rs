//! How the body of each method that has no bytecode is made.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::copy;
use super::emitter::{Emitter, THIS};
use super::generated::bodies;
use super::reflection::accessor::AccessorMethod;
use super::reflection::operation::Operation;
use super::reflection::{access, invoke, serial};
use super::unknown::listeners::Audience;
use super::unknown::stand_in::Forward;
use super::unknown::{callback, default, listeners, users};
use crate::classfile::{Constant, InvokeKind, Type};
use crate::dense::{Table, dense_id};
use crate::program::traits::TraitsId;
use crate::program::{
    Class, ClassId, FieldId, Implementation, Method, MethodId, Origin, Program, Role, annotations, names,
};

const IS_ANNOTATED: &str = "hb$isAnnotated$";

dense_id!(CustomId);

/// How a body is made.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Recipe {
    /// From the signature and the traits; with no traits, the conservative default.
    Default(Option<TraitsId>),
    /// A later layer has said how.
    Custom(CustomId),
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
pub enum PerClass {
    GetClass,
    Copy,
    NewArray,
    CallBack,
    CallBackSelf,
    Inspect,
    IfNotModel,
    IfKnown,
    /// `hb$isAnnotated$NAME`, on a model: whether the class or a superclass has an annotation of that simple name.
    IsAnnotated,
    Serve(Audience),
    Locate,
    Serialize,
    SerializeFields,
    Custom(CustomId),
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
            name if holder.origin == Origin::Stub && name.starts_with(IS_ANNOTATED) => PerClass::IsAnnotated,
            _ if holder.name != names::OBJECT => return None,
            "getClass" => PerClass::GetClass,
            "hb$copy" => PerClass::Copy,
            "hb$newArray" => PerClass::NewArray,
            "hb$callBack" => PerClass::CallBack,
            "hb$callBackSelf" => PerClass::CallBackSelf,
            "hb$inspect" => PerClass::Inspect,
            "hb$ifNotModel" => PerClass::IfNotModel,
            "hb$ifKnown" => PerClass::IfKnown,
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

    /// Tells the method what later layers must know before its body is made.
    pub fn mark(self, method: &mut Method) {
        method.origin = Origin::Stub;
        method.is_per_call = self.is_per_call();
        method.role = self.role();
        method.merges_receivers = matches!(
            self,
            Self::OfClass(PerClass::Copy | PerClass::Serialize) | Self::GeneratedOverride(_) | Self::GeneratedCode
        );
        if let Self::Accessor(AccessorMethod::Access(_, operation)) = self {
            method.modes = operation.modes;
            method.is_atomic = operation.action.is_read_modify_write();
        }
        method.implementation = Implementation::Synthesized;
    }

    pub fn emit(self, e: &mut Emitter) {
        let (method, class) = (e.id(), e.method().class);
        match self {
            Self::Default(_) | Self::OfUser if listeners::only_registers(e.program, method) => {
                listeners::register(e);
                e.ret(None);
            }
            Self::Default(traits) => {
                listeners::register(e);
                listeners::hand_over(e);
                default::emit(e, traits);
            }
            Self::StandIn(forward) => forward.emit(e),
            Self::Custom(id) | Self::OfClass(PerClass::Custom(id)) => Rc::clone(&e.models.recipes.custom[id])(e),
            // Only a `super` call gets here.
            Self::PerClass(_) => dispatch(e, method),
            Self::Dispatch(called) => dispatch(e, called),
            Self::OfClass(PerClass::GetClass) => get_class(e, class),
            Self::OfClass(PerClass::Copy) => copy::copy(e, class),
            Self::OfClass(PerClass::NewArray) => copy::new_array(e, class),
            Self::OfClass(PerClass::CallBack | PerClass::CallBackSelf) => callback::call_overrides(e, class),
            Self::OfClass(PerClass::Inspect) => callback::inspect(e, class),
            Self::OfClass(PerClass::IfNotModel) => {
                let is_model = e.program[class].origin == Origin::Stub && !e.program[class].is_unknown();
                let result = if is_model { e.null() } else { THIS };
                e.ret(Some(result));
            }
            Self::OfClass(PerClass::IfKnown) => {
                let is_known = !e.program[class].is_unknown() && e.program[class].origin != Origin::Missing;
                let result = if is_known { THIS } else { e.null() };
                e.ret(Some(result));
            }
            Self::OfClass(PerClass::IsAnnotated) => is_annotated(e, class),
            Self::OfClass(PerClass::Serve(audience)) => listeners::serve(e, class, audience),
            Self::OfClass(PerClass::Locate) => access::locate_by_offset(e, class),
            Self::OfClass(PerClass::Serialize) => serial::serialize(e, class),
            Self::OfClass(PerClass::SerializeFields) => serial::serialize_fields(e, class),
            Self::Opaque => default::emit_opaque(e),
            Self::Redirect => default::emit_redirect(e),
            Self::Empty => e.return_any(),
            Self::OfUser => users::emit_method(e),
            Self::StartContainer(start) => {
                e.call_method(InvokeKind::Static, start, &[]);
                e.return_any();
            }
            Self::Accessor(accessor_method) => accessor_method.emit(e),
            Self::Unsafe => access::forward_unsafe(e, method),
            Self::GeneratedConstructor => bodies::constructor(e),
            Self::GeneratedOverride(inherited) => bodies::overriding(e, inherited),
            Self::GeneratedCode => bodies::code(e),
            Self::GeneratedUse(used) => bodies::use_class(e, used),
            Self::Getter(field) => {
                let value = e.get(field, THIS);
                e.ret(Some(value));
            }
            Self::Proxy(called) => invoke::proxy(e, called),
        }
    }
}

/// The recipe of each synthesized method.
#[derive(Default)]
pub struct Recipes {
    assigned: FxHashMap<MethodId, Recipe>,
    custom: Table<CustomId, Rc<Writer>>,
}

type Writer = dyn Fn(&mut Emitter);

impl Recipes {
    pub fn of(&self, program: &Program, id: MethodId) -> Option<Recipe> {
        let method = &program[id];
        match method.implementation {
            Implementation::Default(traits) => Some(Recipe::Default(traits)),
            Implementation::Synthesized => {
                self.assigned.get(&id).copied().or_else(|| Recipe::for_native(&program[method.class], method))
            }
            _ => None,
        }
    }

    pub fn assign(&mut self, program: &mut Program, method: MethodId, recipe: Recipe) {
        recipe.mark(&mut program[method]);
        self.assigned.insert(method, recipe);
    }

    /// `write` runs when a method with this recipe is first needed.
    pub fn custom(&mut self, write: impl Fn(&mut Emitter) + 'static) -> CustomId {
        self.custom.push(Rc::new(write))
    }
}

fn dispatch(e: &mut Emitter, method: MethodId) {
    let result = e.call_method(InvokeKind::Virtual, method, &e.params());
    e.ret(result);
}

fn is_annotated(e: &mut Emitter, class: ClassId) {
    let name = e.method().name.as_str().trim_start_matches(IS_ANNOTATED);
    let mut lineage = e.program[class].lineage.iter().map(|&it| &e.program[it]);
    if lineage.any(|it| annotations::find(&it.annotations, &[name]).is_some()) {
        let yes = e.int(1);
        e.ret(Some(yes));
    } else if e.program[class].is_unknown() {
        e.return_any();
    } else {
        let no = e.int(0);
        e.ret(Some(no));
    }
}

fn get_class(e: &mut Emitter, class: ClassId) {
    let result = if e.program[class].is_unknown() {
        e.any_value(Type::Ref(names::CLASS.into()))
    } else {
        e.constant(Constant::Class(e.program[class].name))
    };
    e.ret(Some(result));
}
