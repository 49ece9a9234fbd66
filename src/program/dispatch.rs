//! Selects the method that a virtual call runs (JVMS 5.4.6).

use super::model::Implementation;
use super::synth::{PerClass, Recipe};
use super::{ClassId, MethodId, Program, names};
use crate::classfile::{self, Flags};
use crate::results::AssumptionKind;

impl Program {
    /// What a virtual or interface call of `method` runs on an object of `class`. Every such call needs it, because
    /// even a final method may be specialized for the receiver. `None` if the JVM would fail with a linkage error.
    pub fn dispatch(&mut self, class: ClassId, method: MethodId) -> Option<MethodId> {
        if let Some(&target) = self.dispatched.get(&(class, method)) {
            return target;
        }
        let target = self.select(class, method);
        self.dispatched.insert((class, method), target);
        target
    }

    fn select(&mut self, class: ClassId, method: MethodId) -> Option<MethodId> {
        let (name, descriptor) = (self[method].name, self[method].descriptor);
        let holder = self[method].class;
        // The real class behind an unknown object extends none of the helpers from which its model inherits.
        let fits = self.may_be_subtype(class, holder) || self[class].is_unknown() && self[holder].is_model_helper();
        if self[method].is_static() || !fits {
            return None;
        }
        if self[method].flags.contains(Flags::PRIVATE) {
            return Some(method);
        }
        if let Some(recipe) = self.recipe_for_receiver(class, method) {
            // To the rest of the program an accessor is just a `Method` or a `Field`.
            let is_generic = self.is_accessor(class) && matches!(recipe, Recipe::OfClass(it) if it != PerClass::Locate);
            let class = self[class].superclass.filter(|_| is_generic).unwrap_or(class);
            return Some(self.specialize(class, method, |program, special| program.synthesize_as(special, recipe)));
        }
        let found = self.find_method(class, name, descriptor, |candidate| self.overrides(class, candidate, method));
        if found.is_some_and(|target| self.is_bare_to_string(class, target)) {
            return Some(
                self.specialize(class, method, |program, special| program.synthesize_as(special, Recipe::Empty)),
            );
        }
        if self[class].is_unknown() {
            return Some(self.select_for_unknown(class, found.unwrap_or(method)));
        }
        match found {
            Some(target) if self[target].is_default() => Some(self.with_traits_of(class, target)),
            Some(target) if !self[target].is_abstract() => Some(target),
            _ if self[class].missing_supertype.is_some() => Some(self.phantom_method(class, name, descriptor, false)),
            // The real class has the method, though its model or the index does not.
            _ if !self[class].origin.is_user() => Some(self.default_for(class, method)),
            _ => self[method].is_default().then_some(method),
        }
    }

    /// `Object.toString` calls `hashCode`. Where that is not overridden either, it needs no context, and most
    /// objects of a program reach it.
    fn is_bare_to_string(&self, class: ClassId, target: MethodId) -> bool {
        let is_objects = |method: MethodId| self[method].class == ClassId::OBJECT;
        let hash_code = || self.find_method(class, "hashCode".into(), "()I".into(), |_| true);
        is_objects(target) && self[target].name == "toString" && hash_code().is_some_and(is_objects)
    }

    /// JVMS 5.4.5: a method of package access is overridden only from its package, or by way of a method that is.
    fn overrides(&self, class: ClassId, candidate: MethodId, method: MethodId) -> bool {
        let is_virtual = |it: MethodId| !self[it].is_static() && !self[it].flags.contains(Flags::PRIVATE);
        let is_exported = |it: MethodId| self[it].flags.0 & (Flags::PUBLIC | Flags::PROTECTED).0 != 0;
        let in_package = |holder: ClassId| {
            names::package_of(&self[holder].name) == names::package_of(&self[self[method].class].name)
        };
        let is_exported_on_the_way = || {
            (self[class].lineage.iter())
                .skip_while(|&&holder| holder != self[candidate].class)
                .take_while(|&&holder| holder != self[method].class)
                .filter_map(|&holder| self.declared_method(holder, self[method].name, self[method].descriptor))
                .any(|between| in_package(self[between].class) && is_virtual(between) && is_exported(between))
        };
        is_virtual(candidate) && (is_exported(method) || in_package(self[candidate].class) || is_exported_on_the_way())
    }

    /// An unknown object has none of the state that a model keeps, so it gets a stand-in or defaults in place of models.
    fn select_for_unknown(&mut self, class: ClassId, method: MethodId) -> MethodId {
        let found = &self[method];
        let is_stateless = [names::CLASS, names::CLASS_LOADER].contains(&self[found.class].name.as_str());
        if found.class == ClassId::OBJECT || found.has_bytecode() && (is_stateless || found.origin.is_user()) {
            return method;
        }
        if let Some(forward) = self.stand_in_for(class, method) {
            let recipe = Recipe::StandIn(forward);
            return self.specialize(class, method, |program, special| program.synthesize_as(special, recipe));
        }
        let found = &self[method];
        if found.is_default() {
            return self.with_traits_of(class, method);
        }
        if found.origin.is_user() {
            // The assumption stands where the object came from.
            return self.specialize(class, method, |program, special| program.synthesize_as(special, Recipe::Opaque));
        }
        // Where its class adds nothing, all unknown objects share one default, named after the class that declares it.
        let holder = found.class;
        let adds_nothing =
            self[class].traits.is_none() && !self.is_users_class(class) && !self[holder].is_model_helper();
        let class = if adds_nothing { self.unknown_of(holder) } else { class };
        self.default_for(class, method)
    }

    /// An inherited default follows the traits of the receiver's class: `Buffer.flip` writes a `ByteBuffer`.
    fn with_traits_of(&mut self, class: ClassId, default: MethodId) -> MethodId {
        let holder = self[default].class;
        let mut below = self[class].lineage.iter().copied().take_while(|&ancestor| ancestor != holder);
        match below.find(|&ancestor| self[ancestor].traits.is_some()) {
            Some(ancestor) if self[ancestor].traits != self[holder].traits => self.default_for(ancestor, default),
            _ => default,
        }
    }

    fn default_for(&mut self, class: ClassId, method: MethodId) -> MethodId {
        let traits = self[class].traits.or(self[self[method].class].traits);
        if traits.is_none() && self.is_users_class(class) {
            return self.specialize(class, method, |program, special| program.synthesize_as(special, Recipe::OfUser));
        }
        let assumption = match self[class].missing_supertype {
            Some(_) => AssumptionKind::MissingClass,
            None => AssumptionKind::UnmodelledMethod,
        };
        self.specialize(class, method, |program, special| program.give_default(special, traits, assumption))
    }

    /// A method of the same signature that does nothing but call this one on its receiver.
    pub fn dispatcher_of(&mut self, method: MethodId) -> MethodId {
        if let Some(&dispatcher) = self.dispatchers.get(&method) {
            return dispatcher;
        }
        let (name, descriptor) = (self[method].name, self[method].descriptor);
        let declared = classfile::Method { name, descriptor, flags: Flags::PUBLIC, ..Default::default() };
        let dispatcher = self.add_method(ClassId::OBJECT, &declared, Implementation::Abstract);
        self.synthesize_as(dispatcher, Recipe::Dispatch(method));
        self.dispatchers.insert(method, dispatcher);
        dispatcher
    }

    /// The copy of `method` that `class` has to itself.
    fn specialize(
        &mut self,
        class: ClassId,
        method: MethodId,
        implement: impl FnOnce(&mut Self, MethodId),
    ) -> MethodId {
        if let Some(&special) = self.specialized_methods.get(&(class, method)) {
            return special;
        }
        let (name, descriptor) = (self[method].name, self[method].descriptor);
        let exceptions = self[method].exceptions.clone();
        let flags = Flags::PUBLIC | Flags(self[method].flags.0 & Flags::VARARGS.0);
        let declared = classfile::Method { name, descriptor, flags, exceptions, ..Default::default() };
        let special = self.add_method(class, &declared, Implementation::Abstract);
        implement(self, special);
        self.specialized_methods.insert((class, method), special);
        special
    }
}
