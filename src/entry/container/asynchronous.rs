//! Spring's `@Async`: the proxy around a bean hands each call of such a method to an executor.

use std::collections::{BTreeMap, BTreeSet};

use ustr::Ustr;

use super::components::{Component, bean_names};
use crate::classfile::{self, Annotation, Flags, InvokeKind, Type};
use crate::ir::Op;
use crate::models::{Emitter, Models, PerClass, Recipe, THIS, may_be_proxy};
use crate::program::define::Definition;
use crate::program::{
    ClassId, ClassKind, FieldId, Implementation, MethodId, Program, annotations, define, load, names,
};

const CALLS: &str = "hb/spring/AsyncCalls";
const CALLABLE: &str = "java/util/concurrent/Callable";
const LISTENABLE: &str = "org/springframework/util/concurrent/ListenableFuture";
const FUTURES: [&str; 3] =
    ["java/util/concurrent/Future", "java/util/concurrent/CompletableFuture", "java/util/concurrent/CompletionStage"];

/// The static field in which the container leaves the executor that each of these factories makes.
pub type Executors = BTreeMap<MethodId, FieldId>;

/// Makes every asynchronous method of the components one. Those that the program calls need no other caller.
pub fn intercept(program: &mut Program, models: &mut Models, home: ClassId, components: &mut [Component]) -> Executors {
    let mut executors = Executors::new();
    if !program.may_have_model(CALLS.into()) {
        return executors;
    }
    let mut by_signature: BTreeMap<(Ustr, Ustr), BTreeMap<ClassId, Option<FieldId>>> = BTreeMap::new();
    for class in components.iter().filter(|it| it.is_managed()).map(|it| it.class) {
        for (signature, qualifier) in asynchronous_methods(program, class) {
            let executor = executor_named(program, components, qualifier).map(|factory| {
                *executors.entry(factory).or_insert_with(|| {
                    let field = define::summary_field(program, home, Flags::VOLATILE);
                    // A bean may be called before its executor is made.
                    program[field].is_summary = false;
                    field
                })
            });
            by_signature.entry(signature).or_default().insert(class, executor);
        }
    }
    let called = if by_signature.is_empty() { BTreeSet::new() } else { calls_on_proxies(program) };
    for Component { class, handlers, only_asynchronous, .. } in components {
        let is_called = |it: &MethodId| {
            let mut types = program[*class].supertypes.iter();
            types.any(|&ty| called.contains(&(program[ty].name, program[*it].name, program[*it].descriptor)))
        };
        handlers.retain(|it| !(only_asynchronous.contains(it) && is_called(it)));
    }
    for ((name, descriptor), beans) in by_signature {
        let interceptor = format!("hb$proxy${name}").into();
        let method = define::callable(program, ClassId::OBJECT, interceptor, descriptor, Flags::PUBLIC);
        let body = models.recipes.custom(move |e| match beans.get(&e.method().class) {
            Some(&executor) => hand_over(e, name, executor),
            None => {
                let class = e.program[e.method().class].name;
                let result = e.call(InvokeKind::Virtual, &class, &name, &descriptor, &e.params());
                e.ret(result);
            }
        });
        models.recipes.assign(program, method, Recipe::PerClass(PerClass::Custom(body)));
        models.proxies.intercept(name, descriptor, interceptor);
    }
    executors
}

/// The name and the descriptor of each, with the executor that it names.
fn asynchronous_methods(program: &Program, class: ClassId) -> BTreeMap<(Ustr, Ustr), Option<&'static str>> {
    let qualifier = |on: &[Annotation]| Some(annotations::texts(annotations::find(on, &["Async"])?, "value").pop());
    let holders = || program[class].supertypes.iter().rev().filter(|&&it| program[it].origin.is_user());
    let is_proxied = |&&id: &&MethodId| {
        let method = &program[id];
        let is_fixed = [Flags::STATIC, Flags::PRIVATE, Flags::FINAL].iter().any(|&it| method.flags.contains(it));
        !is_fixed && program.declared_method(ClassId::OBJECT, method.name, method.descriptor).is_none()
    };
    let methods = || holders().flat_map(|&it| &program[it].methods).filter(is_proxied).map(|&it| &program[it]);
    let on_class = holders().find_map(|&it| qualifier(&program[it].annotations));
    let mut found = BTreeMap::new();
    let annotated = methods().filter_map(|it| Some((it, qualifier(&it.annotations)?)));
    for (method, qualifier) in annotated.chain(methods().filter_map(|it| Some((it, on_class?)))) {
        if !method.is_constructor() {
            found.entry((method.name, method.descriptor)).or_insert(qualifier);
        }
    }
    found
}

/// The factory of the executor with this name, or of the default one, if no configuration can choose another.
fn executor_named(program: &Program, components: &[Component], qualifier: Option<&str>) -> Option<MethodId> {
    let is_chosen = || {
        let mut methods = components.iter().flat_map(|it| &program[it.class].methods);
        let is_primary = |&it: &MethodId| annotations::find(&program[it].annotations, &["Primary"]).is_some();
        methods.any(|it| program[*it].name == "getAsyncExecutor" || is_primary(it))
    };
    let name = qualifier.filter(|it| !it.is_empty()).or_else(|| (!is_chosen()).then_some("taskExecutor"))?;
    let factories = components.iter().flat_map(|it| &it.factories).copied();
    let named: Vec<MethodId> = factories.filter(|&it| bean_names(&program[it]).contains(&name)).collect();
    named.first().copied().filter(|_| named.len() == 1)
}

/// The class, the name and the descriptor that each such call of the inputs names.
fn calls_on_proxies(program: &Program) -> BTreeSet<(Ustr, Ustr, Ustr)> {
    let bodies = program.own_methods().filter_map(|it| Some((it, program[it].body()?)));
    let calls = bodies.flat_map(|(caller, body)| {
        body.instrs.iter().filter_map(move |instr| match instr.op {
            Op::Invoke { kind: InvokeKind::Virtual | InvokeKind::Interface, method, ref args } => {
                may_be_proxy(program, caller, body, args[0], method.class).then_some(method)
            }
            _ => None,
        })
    });
    calls.map(|it| (it.class, it.name, it.descriptor)).collect()
}

/// The body of a proxy's method.
fn hand_over(e: &mut Emitter, name: Ustr, executor: Option<FieldId>) {
    let (class, descriptor) = define_task(e, name);
    let task = e.construct(&class, &descriptor, &e.params());
    let executor = match executor {
        Some(field) => e.get(field, THIS),
        None => e.null(),
    };
    let result = e.method().signature.result;
    let (starter, future) = match result {
        Some(Type::Ref(name)) if name == LISTENABLE => ("listenable", LISTENABLE),
        _ => ("completable", FUTURES[1]),
    };
    let descriptor = format!("(L{CALLABLE};Ljava/lang/Object;)L{future};");
    let future = e.call_static(CALLS, starter, &descriptor, &[task, executor]);
    let result = result.map(|ty| match ty {
        Type::Ref(name) if name == LISTENABLE || FUTURES.contains(&name.as_str()) => future,
        Type::Ref(_) => e.null(),
        _ => e.any_value(ty),
    });
    e.ret(result);
}

/// A `Callable` that captures the bean and the arguments, as a lambda would. Gives its name and its constructor's descriptor.
fn define_task(e: &mut Emitter, name: Ustr) -> (Ustr, String) {
    let (bean, descriptor) = (e.program[e.method().class].name, e.method().descriptor);
    let captured: Vec<Type> = [Type::Ref(bean)].into_iter().chain(e.method().signature.params.clone()).collect();
    let callable = load::class_named(e.program, CALLABLE);
    let task_name = format!("hb/driver/Async{}", e.program.classes().count()).into();
    let mut definition = Definition::synthetic(task_name, &e.program[callable], ClassKind::Plain);
    let field = |(index, ty): (usize, &Type)| classfile::Field {
        name: format!("argument{index}").into(),
        descriptor: ty.descriptor().to_string().into(),
        flags: Flags::FINAL | Flags::SYNTHETIC,
        ..Default::default()
    };
    definition.file.fields = captured.iter().enumerate().map(field).collect();
    let task = load::with_supertypes(e.program, definition);

    let constructor = format!("({})V", captured.iter().map(|ty| ty.descriptor().to_string()).collect::<String>());
    add_method(e, task, names::CONSTRUCTOR, &constructor, |e| {
        for (field, (value, _)) in e.program[task].fields.clone().into_iter().zip(e.arguments()) {
            e.put(field, THIS, value);
        }
        e.ret(None);
    });
    add_method(e, task, "call", "()Ljava/lang/Object;", |e| {
        let args: Vec<_> = e.program[task].fields.clone().into_iter().map(|field| e.get(field, THIS)).collect();
        let returns_object = descriptor.ends_with(';');
        let result = e.call(InvokeKind::Virtual, &bean, &name, &descriptor, &args).filter(|_| returns_object);
        let result = result.unwrap_or_else(|| e.null());
        e.ret(Some(result));
    });
    (task_name, constructor)
}

fn add_method(e: &mut Emitter, class: ClassId, name: &str, descriptor: &str, body: impl FnOnce(&mut Emitter)) {
    let method = define::callable(e.program, class, name.into(), descriptor.into(), Flags::PUBLIC);
    let mut emitter = Emitter::new(e.program, e.models, method);
    body(&mut emitter);
    let lowered = crate::ir::Lowered { body: emitter.finish(), classes: Vec::new() };
    e.program[method].implementation = Implementation::Lowered(Box::new(lowered));
    e.program[method].is_per_call = true;
}
