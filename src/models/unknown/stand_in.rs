//! Keeps the contracts of unknown objects: an unknown executor runs its tasks, and an unknown stream may be parallel.
//!
//! The model `p.UnknownT` of a type `p.T` has a static method `of`, which makes a *stand-in* for an unknown object of
//! that type. The stand-in takes each call for which it has code.

use ustr::Ustr;

use crate::classfile::{InvokeKind, Type};
use crate::ir::Var;
use crate::models::emitter::{Emitter, THIS};
use crate::program::{ClassId, MethodId, Origin, Program, load, resolve};

/// How one call on an unknown object is passed on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Forward {
    factory: MethodId,
    target: MethodId,
    /// The call returns its receiver under a narrower type than the target does.
    is_fluent: bool,
}

/// An unknown object passes casts, so it has the types of the method's class too. The most specific type wins.
pub fn forward(program: &mut Program, class: ClassId, method: MethodId) -> Option<Forward> {
    let (name, descriptor) = (program[method].name, program[method].descriptor);
    let mut types = [&program[class].supertypes[..], &program[program[method].class].supertypes[..]].concat();
    types.sort();
    types.dedup();
    types.into_iter().rev().find_map(|ty| {
        let factory = factory_of_unknown(program, ty, "of")?;
        let Some(Type::Ref(stand_in)) = program[factory].signature.result else { return None };
        let stand_in = load::class_named(program, stand_in);
        let find =
            |descriptor| resolve::find_method(program, stand_in, name, descriptor, |it| !program[it].is_static());
        let exact = find(descriptor);
        let target = exact.or_else(|| find(widened(program, method, ty)?))?;
        (program[target].has_bytecode() && program[target].class != ClassId::OBJECT).then_some(Forward {
            factory,
            target,
            is_fluent: exact.is_none(),
        })
    })
}

/// The descriptor that `method` has in a library's type `ty`, if a subtype only repeats it there to return itself.
fn widened(program: &Program, method: MethodId, ty: ClassId) -> Option<Ustr> {
    let method = &program[method];
    let is_fluent = method.signature.result == Some(Type::Ref(program[method.class].name));
    let (params, _) = method.descriptor.split_once(')').filter(|_| is_fluent && program[ty].is_partial)?;
    Some(format!("{params})L{};", program[ty].name).into())
}

fn factory_of_unknown(program: &mut Program, ty: ClassId, factory: &str) -> Option<MethodId> {
    let (package, simple) = program[ty].name.as_str().rsplit_once('/').filter(|_| !program[ty].is_synthetic)?;
    let name = format!("{package}/Unknown{}", simple.replace('$', "")).into();
    let exists = program.may_have_model(name);
    let model = exists.then(|| load::class_named(program, name)).filter(|&it| program[it].origin == Origin::Stub)?;
    program[model].methods.iter().copied().find(|&it| program[it].name == factory && program[it].is_static())
}

impl Forward {
    pub fn emit(self, e: &mut Emitter) {
        let mut args = e.params();
        args[0] = e.call_method(InvokeKind::Static, self.factory, &[THIS]).expect("a factory has a result");
        let result = e.call_method(InvokeKind::Virtual, self.target, &args);
        e.ret(if self.is_fluent { Some(THIS) } else { result });
    }
}

/// What a method with no model returns in place of an unknown object, if `UnknownT` has a method `made` for that.
pub fn made(e: &mut Emitter, class: ClassId) -> Option<Var> {
    let is_result = class != ClassId::OBJECT && e.method().signature.result == Some(Type::Ref(e.program[class].name));
    let factory = is_result.then(|| factory_of_unknown(e.program, class, "made"))??;
    e.call_method(InvokeKind::Static, factory, &[])
}
