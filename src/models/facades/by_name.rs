//! Calls from a model to an object whose interface it cannot name. `hb/async/ByName.java` has the rules.
//!
//! Such a method is static, for `javac`'s sake. Its calls become virtual ones, so each class of target has its own callee.

use super::binding::source_name;
use crate::classfile::{self, Flags, InvokeKind, MethodRef, Type};
use crate::ir::{Body, Op};
use crate::models::convert::{self, object};
use crate::models::{Emitter, Models, Recipe, THIS};
use crate::program::{ClassId, Implementation, MethodId, Program, annotations, define, names, resolve};

pub fn make_virtual(program: &mut Program, models: &mut Models, body: &mut Body) {
    for instr in &mut body.instrs {
        let Op::Invoke { kind: kind @ InvokeKind::Static, method, .. } = &mut instr.op else { continue };
        let Some(rest) = method.descriptor.as_str().strip_prefix("(Ljava/lang/Object;") else { continue };
        if !method.class.starts_with("hb/") {
            continue;
        }
        let model = resolve::method(program, *method, true);
        if annotations::find(&program[model].annotations, &["ByName"]).is_some() {
            let name = format!("{}${}", method.class.replace('/', "$"), method.name).into();
            let descriptor = format!("({rest}").into();
            let virtual_form = (program.declared_method(ClassId::OBJECT, name, descriptor))
                .unwrap_or_else(|| define::callable(program, ClassId::OBJECT, name, descriptor, Flags::PUBLIC));
            models.facades.by_name.insert(virtual_form, model);
            (*kind, *method) = (InvokeKind::Virtual, MethodRef { class: names::OBJECT.into(), name, descriptor });
        }
    }
}

pub fn select(program: &mut Program, models: &mut Models, class: ClassId, model: MethodId) -> MethodId {
    let descriptor = program[model].descriptor.replacen("Ljava/lang/Object;", "", 1).into();
    let target = target(program, class, model);
    if let Some(target) = target.filter(|&it| program[it].descriptor == descriptor)
        && program[program[target].class].is_model_helper()
    {
        return target;
    }
    let for_unknown = format!("{}OfUnknown", program[model].name).into();
    let for_unknown = program.declared_method(program[model].class, for_unknown, program[model].descriptor);
    let model = for_unknown.filter(|_| program[class].is_unknown()).unwrap_or(model);
    let name = target.map_or(program[model].name, |it| program[it].name);
    let declared = classfile::Method { name, descriptor, flags: Flags::PUBLIC, ..Default::default() };
    let adapter = define::add_method(program, class, &declared, Implementation::Abstract);
    let recipe = Recipe::Custom(models.recipes.custom(move |e| emit(e, model, target)));
    models.recipes.assign(program, adapter, recipe);
    adapter
}

/// Of several, the one that a caller with erased types would call.
fn target(program: &Program, class: ClassId, model: MethodId) -> Option<MethodId> {
    let names = annotations::texts(annotations::find(&program[model].annotations, &["ByName"])?, "value");
    let holders =
        program[class].supertypes.iter().rev().filter(|&&it| it != ClassId::OBJECT && !program[class].is_unknown());
    let candidates = holders.flat_map(|&holder| &program[holder].methods).filter_map(|&id| {
        let method = &program[id];
        let rank = names.iter().position(|&it| it == source_name(&method.name))?;
        let types = method.signature.params.iter().copied().chain([method.signature.result.unwrap_or(Type::Int)]);
        let is_callable = !method.is_static() && !method.flags.contains(Flags::PRIVATE) && method.has_bytecode();
        (is_callable && method.signature.params.len() + 1 == program[model].signature.params.len())
            .then(|| ((rank, types.filter(|&ty| ty != object()).count()), id))
    });
    candidates.min_by_key(|it| it.0).map(|it| it.1)
}

fn emit(e: &mut Emitter, model: MethodId, target: Option<MethodId>) {
    let (callee, kind) = target.map_or((model, InvokeKind::Static), |it| (it, InvokeKind::Virtual));
    let signature = e.program[callee].signature.clone();
    let mut args = vec![THIS];
    for ((value, from), &to) in e.arguments().into_iter().zip(&signature.params[usize::from(target.is_none())..]) {
        args.push(convert::value_as(e, value, from, to));
    }
    let result = e.call_method(kind, callee, &args);
    convert::return_converted(e, result.zip(signature.result));
}
