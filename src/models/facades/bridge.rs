//! The methods that have a library's signature and call a facade.

use super::binding::{Binding, Call};
use crate::classfile::{self, ClassFile, Element, Flags, InvokeKind, MethodRef, Type};
use crate::ir::{Op, Var};
use crate::models::convert::{self, object};
use crate::models::{Emitter, Models, Recipe};
use crate::program::define::Definition;
use crate::program::{ClassId, Implementation, MethodId, Origin, Program, define, load, names};
use crate::results::AssumptionKind;

/// One that is not dispatched is static, and stands in a class of its own: calling it must not initialize the library's.
pub fn define(program: &mut Program, models: &mut Models, call: Call, binding: Binding) -> MethodId {
    let MethodRef { class, mut name, mut descriptor } = call.method;
    let annotations = program[binding.model].annotations.clone();
    let bridge = if call.kind == Some(InvokeKind::Virtual) {
        let declared = classfile::Method { name, descriptor, flags: Flags::PUBLIC, ..Default::default() };
        let holder = load::class_named(program, class);
        define::add_method(program, holder, &declared, Implementation::Abstract)
    } else {
        if call.has_receiver() {
            descriptor = descriptor.replacen('(', "(Ljava/lang/Object;", 1).into();
            name = if name == names::CONSTRUCTOR { "hb$init".into() } else { name };
        }
        let holder = holder_for(program, &class);
        let known = program.declared_method(holder, name, descriptor);
        known.unwrap_or_else(|| define::callable(program, holder, name, descriptor, Flags::PUBLIC | Flags::STATIC))
    };
    let assumption = binding.is_fallback.then_some(AssumptionKind::UnmodelledMethod);
    let recipe = Recipe::Custom(models.recipes.custom(move |e| emit(e, &binding)));
    models.recipes.assign(program, bridge, recipe);
    let method = &mut program[bridge];
    (method.annotations, method.assumption, method.merges_receivers) = (annotations, assumption, true);
    bridge
}

fn holder_for(program: &mut Program, library: &str) -> ClassId {
    let name = format!("hb/bridge/{library}");
    program.find_class(&name).unwrap_or_else(|| {
        let file = ClassFile { name: name.into(), flags: Flags::PUBLIC, ..ClassFile::default() };
        let class = define::class(program, Definition { is_synthetic: true, ..Definition::new(file, Origin::Stub) });
        define::show_as(program, class, names::dotted(library).into());
        class
    })
}

fn emit(e: &mut Emitter, binding: &Binding) {
    let (params, signature) = (e.params(), e.program[binding.model].signature.clone());
    let mut args: Vec<Var> = Vec::new();
    for (&position, &ty) in binding.arguments.iter().zip(&signature.params) {
        args.push(if let Type::Ref(class) = ty { e.cast(params[position], class) } else { params[position] });
    }
    if let Some(rest) = &binding.rest {
        let length = e.int(rest.len() as i32);
        let array = e.value(object().into(), Op::NewArray { class: object().array(), length });
        for (index, &position) in (0..).zip(rest) {
            let index = e.int(index);
            e.effect(Op::ArrayStore { element: Element::Ref, array, index, value: params[position] });
        }
        if !rest.is_empty() {
            e.declare_filled(array);
        }
        args.push(array);
    }
    match e.call_method(InvokeKind::Static, binding.model, &args).zip(signature.result) {
        // The cast only names the type: the library's own method cannot fail it.
        Some(result) => e.translating_exceptions(
            |e| convert::return_converted(e, Some(result)),
            |e, failed| {
                e.unreachable();
                failed
            },
        ),
        None => e.return_any(),
    }
}
