//! Keeps the contracts of unknown objects: an unknown executor runs its tasks, and an unknown stream may be parallel.
//!
//! The model `p.UnknownT` of a type `p.T` has a static method `of`, which makes a *stand-in* for an unknown object of
//! that type. The stand-in takes each call for which it has code.

use super::synth::{Emitter, THIS};
use super::{ClassId, MethodId, Origin, Program};
use crate::classfile::{InvokeKind, Type};
use crate::ir::Var;

/// How one call on an unknown object is passed on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Forward {
    factory: MethodId,
    target: MethodId,
}

impl Program {
    /// An unknown object passes casts, so it has the types of the method's class too. The most specific type wins.
    pub(super) fn stand_in_for(&mut self, class: ClassId, method: MethodId) -> Option<Forward> {
        let (name, descriptor) = (self[method].name, self[method].descriptor);
        let mut types = [&self[class].supertypes[..], &self[self[method].class].supertypes[..]].concat();
        types.sort();
        types.dedup();
        types.into_iter().rev().find_map(|ty| {
            let factory = self.factory_of_unknown(ty, "of")?;
            let Some(Type::Ref(stand_in)) = self[factory].signature.result else { return None };
            let stand_in = self.class_named(stand_in);
            let target = self.find_method(stand_in, name, descriptor, |it| !self[it].is_static())?;
            (self[target].has_bytecode() && self[target].class != ClassId::OBJECT)
                .then_some(Forward { factory, target })
        })
    }

    fn factory_of_unknown(&mut self, ty: ClassId, factory: &str) -> Option<MethodId> {
        let (package, simple) = self[ty].name.as_str().rsplit_once('/').filter(|_| !self[ty].is_synthetic)?;
        let name = format!("{package}/Unknown{}", simple.replace('$', "")).into();
        let exists = self.class_by_name.contains_key(&name) || self.sources.has_model(name);
        let model = exists.then(|| self.class_named(name)).filter(|&it| self[it].origin == Origin::Stub)?;
        self[model].methods.iter().copied().find(|&it| self[it].name == factory && self[it].is_static())
    }
}

impl Forward {
    pub(super) fn emit(self, e: &mut Emitter) {
        let mut args = e.params();
        args[0] = e.call_method(InvokeKind::Static, self.factory, &[THIS]).expect("a factory has a result");
        let result = e.call_method(InvokeKind::Virtual, self.target, &args);
        e.ret(result);
    }
}

/// What a method with no model returns in place of an unknown object, if `UnknownT` has a method `made` for that.
pub(super) fn made(e: &mut Emitter, class: ClassId) -> Option<Var> {
    let is_result = class != ClassId::OBJECT && e.method().signature.result == Some(Type::Ref(e.program[class].name));
    let factory = is_result.then(|| e.program.factory_of_unknown(class, "made"))??;
    e.call_method(InvokeKind::Static, factory, &[])
}
