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

use rustc_hash::FxHashMap;

use self::catalogue::Catalogue;
use self::binding::Call;
use super::Models;
use super::varargs::{MOST_SPREAD, literal_argument};
use crate::classfile::{FieldRef, InvokeKind, MethodRef};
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

/// Redirects what needs no dispatch: static calls and fields, allocations and constructors.
pub fn redirect(program: &mut Program, models: &mut Models, body: &mut Body) {
    for index in 0..body.instrs.len() {
        let (called, kind, mut args) = match body.instrs[index].op {
            Op::GetStatic { field: FieldRef { class, name, descriptor } } if claims(program, models, &class) => {
                (MethodRef { class, name, descriptor: format!("(){descriptor}").into() }, None, Vec::new())
            }
            Op::New(class) if claims(program, models, &class) => {
                (MethodRef::new(&class, "new", "()Ljava/lang/Object;"), None, Vec::new())
            }
            Op::Invoke { kind: kind @ (InvokeKind::Static | InvokeKind::Special), method, ref args }
                if claims(program, models, &method.class) =>
            {
                (method, Some(kind), args.to_vec())
            }
            _ => continue,
        };
        let call = Call { method: called, kind };
        let spread = spread(program, models, body, index, call).map(|(bridge, elements)| {
            args.splice(..1, elements);
            bridge
        });
        if let Some(bridge) = spread.or_else(|| bridge_of(program, models, call)) {
            let (class, name, descriptor) = (program[bridge].class, program[bridge].name, program[bridge].descriptor);
            let method = MethodRef { class: program[class].name, name, descriptor };
            body.instrs[index].op = Op::Invoke { kind: InvokeKind::Static, method, args: args.into() };
        }
    }
}

/// The bridge that takes the elements of a static call's first argument one by one, if the call lists them.
fn spread(
    program: &mut Program,
    models: &mut Models,
    body: &Body,
    index: usize,
    call: Call,
) -> Option<(MethodId, Vec<Var>)> {
    let rest = call.method.descriptor.as_str().split_once(';').filter(|_| call.kind == Some(InvokeKind::Static))?.1;
    let elements = literal_argument(body, body.instrs[index].op.operands().next()?, index)?;
    let descriptor = format!("({}{rest}", "Ljava/lang/Object;".repeat(MOST_SPREAD)).into();
    let method = MethodRef { name: format!("{}Listed", call.name()).into(), descriptor, ..call.method };
    let bridge = bridge_of(program, models, Call { method, ..call })?;
    program[bridge].assumption.is_none().then_some((bridge, elements))
}

/// What a virtual call of `method` runs on an object of `class`, if a facade decides that.
pub fn select(program: &mut Program, models: &mut Models, class: ClassId, method: MethodId) -> Option<MethodId> {
    if let Some(&model) = models.facades.by_name.get(&method) {
        return Some(by_name::select(program, models, class, model));
    }
    let found = resolve::overrider(program, class, method).filter(|&it| program[it].has_bytecode()).unwrap_or(method);
    let holder = &program[program[found].class];
    let called = MethodRef { class: holder.name, name: program[found].name, descriptor: program[found].descriptor };
    claims(program, models, &called.class)
        .then(|| bridge_of(program, models, Call { method: called, kind: Some(InvokeKind::Virtual) }))?
}

fn claims(program: &Program, models: &mut Models, class: &str) -> bool {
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
