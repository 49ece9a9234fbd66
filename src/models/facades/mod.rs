//! Facades: models that take a library's calls by name, whatever its version calls the types. `hb/async/Facade.java` has the rules.
//!
//! ```java
//! @Binds("map") static Object map(Object source, Object mapper)    // of Observable, Single, Flux and Mono alike
//! ```
//!
//! Each method of the library that a facade takes gets a *bridge*, which has its signature and calls the model.

mod binding;
mod bridge;
pub mod by_name;
mod catalogue;
mod contents;

use rustc_hash::FxHashMap;
use ustr::Ustr;

use self::binding::Call;
use self::catalogue::Catalogue;
use self::contents::Use;
use super::varargs::MOST_SPREAD;
use super::{Emitter, Models};
use crate::classfile::{FieldRef, InvokeKind, MethodRef, Type};
use crate::ir::{Body, Op, Var};
use crate::program::{ClassId, MethodId, Program, resolve};

#[derive(Default)]
pub struct Facades {
    catalogue: Option<Catalogue>,
    /// By the library's method, and whether it is called on a receiver.
    bridges: FxHashMap<(MethodRef, InvokeKind), Option<MethodId>>,
    /// The method that each virtual form of a `ByName` method stands for.
    by_name: FxHashMap<MethodId, MethodId>,
}

/// Redirects what needs no dispatch: static calls and fields, allocations, constructors and calls on a Scala `object`.
pub fn redirect(program: &mut Program, models: &mut Models, body: &mut Body) {
    for index in 0..body.instrs.len() {
        let (method, kind, args) = match body.instrs[index].op {
            Op::GetStatic { field: FieldRef { class, name, descriptor } } if claims(program, models, class) => {
                (MethodRef { class, name, descriptor: format!("(){descriptor}").into() }, None, Vec::new())
            }
            Op::New(class) if claims(program, models, class) => {
                (MethodRef::new(&class, "new", "()Ljava/lang/Object;"), None, Vec::new())
            }
            Op::Invoke { kind, method, ref args } if claims(program, models, method.class) => match kind {
                InvokeKind::Static | InvokeKind::Special => (method, Some(kind), args.to_vec()),
                _ if method.class.ends_with('$') => (method, Some(InvokeKind::Special), args.to_vec()),
                _ => continue,
            },
            _ => continue,
        };
        let call = Call { method, kind };
        let informed = informed_bridge(program, models, body, index, call);
        if let Some((bridge, args)) = informed.or_else(|| Some((bridge_of(program, models, call)?, args))) {
            let (class, name, descriptor) = (program[bridge].class, program[bridge].name, program[bridge].descriptor);
            let method = MethodRef { class: program[class].name, name, descriptor };
            body.instrs[index].op = Op::Invoke { kind: InvokeKind::Static, method, args: args.into() };
        }
    }
}

/// A bridge that is also told what the call's first argument holds, with its arguments.
fn informed_bridge(
    program: &mut Program,
    models: &mut Models,
    body: &Body,
    at: usize,
    call: Call,
) -> Option<(MethodId, Vec<Var>)> {
    let args: Vec<Var> = body.instrs[at].op.operands().collect();
    let (receiver, declared) = args.split_at_checked(call.has_receiver().into())?;
    let collection = Use { value: *declared.first()?, at };
    let mut offer = |suffix: &str, count: usize, find: &dyn Fn() -> Option<Vec<Var>>| {
        let name = format!("{}{suffix}", call.name()).into();
        let descriptor = call.method.descriptor.replacen('(', &format!("({}", "Ljava/lang/Object;".repeat(count)), 1);
        let call = Call { method: MethodRef { name, descriptor: descriptor.into(), ..call.method }, ..call };
        let facades = models.facades.catalogue.as_ref()?.facades_of(program, call.method.class);
        binding::find(program, &facades, call).filter(|it| !it.is_fallback)?;
        let args = [receiver, &find()?, declared].concat();
        Some((bridge_of(program, models, call)?, args))
    };
    let is_sole_use = |&value: &Var| contents::is_sole_use(body, Use { value, at });
    let listed = contents::listed(body, collection);
    let padded = || listed.as_ref().map(|it| it.iter().copied().cycle().take(MOST_SPREAD).collect());
    (listed.as_ref().and_then(|it| offer("Listed", it.len(), &|| Some(it.clone()))))
        .or_else(|| offer("Listed", MOST_SPREAD, &padded))
        .or_else(|| offer("Mapped", 1, &|| contents::mapper(body, collection).map(|it| vec![it])))
        .or_else(|| offer("Once", 0, &|| declared.get(1).copied().filter(is_sole_use).map(|_| Vec::new())))
}

/// What a caller outside the program does with the result of `method`, if that is a stream that nobody has subscribed to.
pub fn consume(e: &mut Emitter, method: MethodId, result: Var) {
    if let Some(Type::Ref(class)) = e.program[method].signature.result
        && claims(e.program, e.models, class)
    {
        e.call(InvokeKind::Static, "hb/async/Cold", "consume", "(Ljava/lang/Object;)V", &[result]);
    }
}

/// What a virtual call of `method` runs on an object of `class`, if a facade decides that.
pub fn select(program: &mut Program, models: &mut Models, class: ClassId, method: MethodId) -> Option<MethodId> {
    if let Some(&model) = models.facades.by_name.get(&method) {
        return Some(by_name::select(program, models, class, model));
    }
    let found = resolve::overrider(program, class, method).filter(|&it| program[it].has_bytecode()).unwrap_or(method);
    let holder = &program[program[found].class];
    let called = MethodRef { class: holder.name, name: program[found].name, descriptor: program[found].descriptor };
    claims(program, models, called.class)
        .then(|| bridge_of(program, models, Call { method: called, kind: Some(InvokeKind::Virtual) }))?
}

/// Whether a facade may take calls of the class.
pub fn claims(program: &Program, models: &mut Models, class: Ustr) -> bool {
    models.facades.catalogue.get_or_insert_with(|| Catalogue::new(program)).claims(class)
}

fn bridge_of(program: &mut Program, models: &mut Models, call: Call) -> Option<MethodId> {
    let key = (call.method, call.kind.unwrap_or(InvokeKind::Static));
    if let Some(&known) = models.facades.bridges.get(&key) {
        return known;
    }
    let facades = models.facades.catalogue.as_ref()?.facades_of(program, call.method.class);
    let binding = binding::find(program, &facades, call);
    let bridge = binding.map(|binding| bridge::define(program, models, call, binding));
    models.facades.bridges.insert(key, bridge);
    bridge
}
