//! Selects the method that a virtual call runs (JVMS 5.4.6), where a model may answer in place of the class.

use rustc_hash::FxHashMap;

use super::recipe::{PerClass, Recipe, Recipes};
use super::reflection::accessor::AccessorMethod;
use super::unknown::{default, stand_in, users};
use super::{Models, facades, generated};
use crate::classfile;
use crate::classfile::Flags;
use crate::program::{ClassId, Implementation, MethodId, Program, define, names, resolve, subtyping};
use crate::results::AssumptionKind;

#[derive(Default)]
pub struct DispatchTables {
    targets: FxHashMap<(ClassId, MethodId), Option<MethodId>>,
    /// Methods made for one receiver class. Resolution never finds them.
    specialized: FxHashMap<(ClassId, MethodId), MethodId>,
    dispatchers: FxHashMap<MethodId, MethodId>,
}

/// What a virtual or interface call of `method` runs on an object of `class`. Every such call needs it, because
/// even a final method may be specialized for the receiver. `None` if the JVM would fail with a linkage error.
pub fn target_of(program: &mut Program, models: &mut Models, class: ClassId, method: MethodId) -> Option<MethodId> {
    if let Some(&target) = models.dispatch.targets.get(&(class, method)) {
        return target;
    }
    let target = select(program, models, class, method);
    models.dispatch.targets.insert((class, method), target);
    target
}

fn select(program: &mut Program, models: &mut Models, class: ClassId, method: MethodId) -> Option<MethodId> {
    let (name, descriptor) = (program[method].name, program[method].descriptor);
    let holder = program[method].class;
    // The real class behind an unknown object extends none of the helpers from which its model inherits.
    let fits = subtyping::may_be_subtype(program, class, holder)
        || program[class].is_unknown() && program[holder].is_model_helper();
    if program[method].is_static() || !fits {
        return None;
    }
    if program[method].flags.contains(Flags::PRIVATE) {
        return Some(method);
    }
    if let Some(target) = facades::select(program, models, class, method) {
        return Some(target);
    }
    if let Some(recipe) = recipe_for_receiver(program, models, class, method) {
        // To the rest of the program an accessor is just a `Method` or a `Field`.
        let is_generic =
            models.accessors.contains(class) && matches!(recipe, Recipe::OfClass(it) if it != PerClass::Locate);
        let class = program[class].superclass.filter(|_| is_generic).unwrap_or(class);
        return Some(with_recipe(program, models, class, method, recipe));
    }
    let found = resolve::overrider(program, class, method);
    if found.is_some_and(|target| is_bare_to_string(program, class, target)) {
        return Some(with_recipe(program, models, class, method, Recipe::Empty));
    }
    if program[class].is_unknown() {
        return Some(select_for_unknown(program, models, class, found.unwrap_or(method)));
    }
    match found {
        Some(target) if program[target].is_default() => Some(with_traits_of(program, models, class, target)),
        Some(target) if !program[target].is_abstract() => Some(target),
        // No missing class overrides what a model has added to an interface.
        None if name.starts_with("hb$") && program[method].has_bytecode() && program[holder].is_interface() => {
            Some(method)
        }
        _ if program[class].missing_supertype.is_some() => {
            Some(resolve::phantom_method(program, class, name, descriptor, false))
        }
        // The report names the library's method, not the facade's object.
        _ if !program[class].passes_for.is_empty() => {
            let unknown = subtyping::unknown_of(program, holder);
            Some(default_for(program, models, unknown, method))
        }
        // The real class has the method, though its model or the index does not.
        _ if !program[class].origin.is_user() || program[class].is_partial => {
            Some(default_for(program, models, class, method))
        }
        _ => program[method].is_default().then_some(method),
    }
}

/// `Object.toString` calls `hashCode`. Where that is not overridden either, it needs no context, and most
/// objects of a program reach it.
fn is_bare_to_string(program: &Program, class: ClassId, target: MethodId) -> bool {
    let is_objects = |method: MethodId| program[method].class == ClassId::OBJECT;
    let hash_code = || resolve::find_method(program, class, "hashCode".into(), "()I".into(), |_| true);
    is_objects(target) && program[target].name == "toString" && hash_code().is_some_and(is_objects)
}

/// An unknown object has none of the state that a model keeps, so it gets a stand-in or defaults in place of models.
fn select_for_unknown(program: &mut Program, models: &mut Models, class: ClassId, method: MethodId) -> MethodId {
    let found = &program[method];
    let is_stateless = [names::CLASS, names::CLASS_LOADER].contains(&program[found.class].name.as_str());
    if found.class == ClassId::OBJECT || found.has_bytecode() && (is_stateless || found.origin.is_user()) {
        return method;
    }
    if let Some(forward) = stand_in::forward(program, class, method) {
        let recipe = Recipe::StandIn(forward);
        return with_recipe(program, models, class, method, recipe);
    }
    let found = &program[method];
    if found.is_default() {
        return with_traits_of(program, models, class, method);
    }
    if found.origin.is_user() {
        // The assumption stands where the object came from.
        return with_recipe(program, models, class, method, Recipe::Opaque);
    }
    // Where its class adds nothing, all unknown objects share one default, named after the class that declares it.
    let holder = found.class;
    let adds_nothing =
        program[class].traits.is_none() && !users::is_users_class(program, class) && !program[holder].is_model_helper();
    let class = if adds_nothing { subtyping::unknown_of(program, holder) } else { class };
    default_for(program, models, class, method)
}

/// An inherited default follows the traits of the receiver's class: `Buffer.flip` writes a `ByteBuffer`.
fn with_traits_of(program: &mut Program, models: &mut Models, class: ClassId, default: MethodId) -> MethodId {
    let holder = program[default].class;
    let mut below = program[class].lineage.iter().copied().take_while(|&ancestor| ancestor != holder);
    match below.find(|&ancestor| program[ancestor].traits.is_some()) {
        Some(ancestor) if program[ancestor].traits != program[holder].traits => {
            default_for(program, models, ancestor, default)
        }
        _ => default,
    }
}

fn default_for(program: &mut Program, models: &mut Models, class: ClassId, method: MethodId) -> MethodId {
    let traits = program[class].traits.or(program[program[method].class].traits);
    if traits.is_none() && users::is_users_class(program, class) {
        return with_recipe(program, models, class, method, Recipe::OfUser);
    }
    let assumption = match program[class].missing_supertype {
        Some(_) => AssumptionKind::MissingClass,
        None => AssumptionKind::UnmodelledMethod,
    };
    specialize(program, models, class, method, |program, _, special| {
        default::give(program, special, traits, assumption)
    })
}

/// A method of the same signature that does nothing but call this one on its receiver.
pub fn dispatcher_of(program: &mut Program, models: &mut Models, method: MethodId) -> MethodId {
    if let Some(&dispatcher) = models.dispatch.dispatchers.get(&method) {
        return dispatcher;
    }
    let (name, descriptor) = (program[method].name, program[method].descriptor);
    let declared = classfile::Method { name, descriptor, flags: Flags::PUBLIC, ..Default::default() };
    let dispatcher = define::add_method(program, ClassId::OBJECT, &declared, Implementation::Abstract);
    models.recipes.assign(program, dispatcher, Recipe::Dispatch(method));
    models.dispatch.dispatchers.insert(method, dispatcher);
    dispatcher
}

fn with_recipe(
    program: &mut Program,
    models: &mut Models,
    class: ClassId,
    method: MethodId,
    recipe: Recipe,
) -> MethodId {
    specialize(program, models, class, method, |program, recipes, special| recipes.assign(program, special, recipe))
}

/// The copy of `method` that `class` has to itself.
fn specialize(
    program: &mut Program,
    models: &mut Models,
    class: ClassId,
    method: MethodId,
    implement: impl FnOnce(&mut Program, &mut Recipes, MethodId),
) -> MethodId {
    if let Some(&special) = models.dispatch.specialized.get(&(class, method)) {
        return special;
    }
    let (name, descriptor) = (program[method].name, program[method].descriptor);
    let exceptions = program[method].exceptions.clone();
    let flags = Flags::PUBLIC | Flags(program[method].flags.0 & Flags::VARARGS.0);
    let declared = classfile::Method { name, descriptor, flags, exceptions, ..Default::default() };
    let special = define::add_method(program, class, &declared, Implementation::Abstract);
    implement(program, &mut models.recipes, special);
    models.dispatch.specialized.insert((class, method), special);
    special
}

/// How `class` implements `method`, if it does so in a way of its own.
fn recipe_for_receiver(program: &Program, models: &Models, class: ClassId, id: MethodId) -> Option<Recipe> {
    let method = &program[id];
    if let Some(Recipe::PerClass(per_class)) = models.recipes.of(program, id) {
        return Some(Recipe::OfClass(per_class));
    }
    if generated::is_mock(program, class) && method.class != ClassId::OBJECT {
        return Some(Recipe::Opaque);
    }
    if models.generated.contains(program, class) {
        return models.generated.override_of(program, class, id);
    }
    if let Some(beans) = users::beans_behind(program, class, id) {
        return Some(Recipe::Getter(beans));
    }
    if program[class].name == names::ANY_PROXY {
        let is_forwarded =
            program[method.class].is_interface() || ["equals", "hashCode", "toString"].contains(&method.name.as_str());
        return is_forwarded.then_some(Recipe::Proxy(id));
    }
    AccessorMethod::named(program, models.accessors.get(class)?, &method.name).map(Recipe::Accessor)
}
