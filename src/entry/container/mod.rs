//! A framework's container: it makes each singleton, injects it, and only then lets requests and timers in.

mod asynchronous;
pub mod components;
pub mod spring;

use std::collections::BTreeMap;

use super::driver::{offer, spawn};
use super::{calls, driver};
use crate::classfile::{Annotation, Flags, InvokeKind, Type};
use crate::ir::Var;
use crate::models::{Emitter, Models, THIS};
use crate::program::{ClassId, FieldId, Intent, Method, MethodId, Program, annotations, define, load, names};
use asynchronous::Executors;
use components::{Component, INJECTED, RUNNERS, is_spring_type};

/// The modes of `hb.Engine.lock`.
const EXCLUSIVE: i32 = 0;
const SHARED: i32 = 1;

/// Two static methods.
pub struct Container {
    pub start: MethodId,
    /// Lets the requests end and destroys the beans. `None` if no bean cares.
    pub stop: Option<MethodId>,
}

pub fn write(program: &mut Program, models: &mut Models, home: ClassId, components: &mut [Component]) -> Container {
    let executors = asynchronous::intercept(program, models, home, components);
    let components = &*components;
    let slots: Vec<FieldId> =
        components.iter().map(|_| define::summary_field(program, home, Flags::VOLATILE)).collect();
    let placed = || components.iter().zip(slots.iter().copied());

    program.callers.beans = Some(define::summary_field(program, home, Flags::VOLATILE));
    let is_framework = components.iter().any(Component::is_managed);
    let role = if is_framework { "a thread that serves requests" } else { "a thread that calls an entry point" };
    let server = driver::define_thread(program, role.into());
    driver::write_method(program, models, server, "hb$run", Flags::PUBLIC, |e| {
        for (component, slot) in placed() {
            component.handlers.iter().for_each(|&handler| offer(e, |e| invoke(e, component, slot, handler)));
        }
    });
    let mut timers = Vec::new();
    for (component, slot) in placed() {
        for &method in &component.scheduled {
            let timer =
                driver::define_thread(program, format!("the thread that runs `{}` on schedule", program[method].name));
            driver::write_method(program, models, timer, "hb$run", Flags::PUBLIC, |e| {
                e.repeat(|e| e.ignoring_exceptions(|e| invoke(e, component, slot, method)));
            });
            timers.push(timer);
        }
    }
    let is_destroyed = components.iter().any(|component| !component.teardown.is_empty());
    let requests = is_destroyed.then(|| define::summary_field(program, home, Flags::VOLATILE));
    let start = driver::write_method(program, models, home, "startContainer", Flags::STATIC, |e| {
        if let Some(field) = requests {
            let group = e.allocate(ClassId::OBJECT);
            e.put(field, THIS, group);
        }
        let made =
            make_instances(e, Wiring { components, slots: &slots, executors: &executors, made: BTreeMap::new() });
        timers.into_iter().for_each(|timer| spawn(e, timer));
        if components.iter().any(|component| !component.handlers.is_empty()) {
            e.repeat(|e| match requests {
                Some(group) => driver::spawn_into(e, server, group),
                None => spawn(e, server),
            });
        }
        for (component, slot) in placed() {
            component.runners.iter().for_each(|&runner| e.maybe(|e| invoke(e, component, slot, runner)));
        }
        made.into_iter().for_each(|(factory, bean)| run_if_runner(e, factory, bean));
    });
    program.callers.container_start = Some(start);
    let stop = requests.map(|requests| {
        driver::write_method(program, models, home, "stopContainer", Flags::STATIC, |e| {
            driver::join_group(e, requests);
            for (component, slot) in placed().rev() {
                for &method in &component.teardown {
                    e.maybe(|e| e.ignoring_exceptions(|e| invoke(e, component, slot, method)));
                }
            }
        })
    });
    Container { start, stop }
}

/// A factory's runner is often a lambda, so it is called through the type that it is returned as.
fn run_if_runner(e: &mut Emitter, factory: MethodId, bean: Var) {
    let Some(Type::Ref(returned)) = e.program[factory].signature.result else { return };
    let returned = load::class_named(e.program, returned);
    let runner = e.program[returned].supertypes.iter().map(|&it| e.program[it].name).find_map(|class| {
        RUNNERS.iter().find(|(interface, _)| is_spring_type(&class, interface)).map(|&runner| (class, runner))
    });
    let Some((class, (interface, name))) = runner else { return };
    let param = match interface {
        "CommandLineRunner" => Some("[Ljava/lang/String;"),
        "ApplicationRunner" => Some("org/springframework/boot/ApplicationArguments"),
        _ => None,
    };
    let param = param.map(|name| Type::Ref(name.into()));
    e.maybe(|e| {
        let args: Vec<Var> = [bean].into_iter().chain(param.map(|ty| e.any_value(ty))).collect();
        let descriptor = format!("({})V", param.map(|ty| ty.descriptor().to_string()).unwrap_or_default());
        e.call(InvokeKind::Interface, &class, name, &descriptor, &args);
    });
}

/// A bean that fails stops the application. A servlet that fails stops only itself. Returns what each factory has made.
fn make_instances(e: &mut Emitter, mut wiring: Wiring) -> Vec<(MethodId, Var)> {
    let Wiring { components, slots, .. } = wiring;
    let needed = (0..components.len()).filter(|&index| needs_instance(e.program, &components[index]));
    let (servlets, beans): (Vec<usize>, Vec<usize>) = needed.partition(|&it| components[it].intent == Intent::Servlet);
    let make = |wiring: &mut Wiring, e: &mut Emitter, index: usize| {
        let component = &components[index];
        e.program.callers.shared.insert(component.class, component.intent);
        let instance = wiring.bean(e, (index, None));
        component.factories.iter().for_each(|&factory| _ = wiring.bean(e, (index, Some(factory))));
        instance.into_iter().for_each(|instance| e.put(slots[index], THIS, instance));
    };
    beans.into_iter().for_each(|index| make(&mut wiring, e, index));
    for index in servlets {
        e.ignoring_exceptions(|e| make(&mut wiring.clone(), e, index));
    }
    let made = wiring.made.into_iter().filter_map(|((_, factory), bean)| Some((factory, bean?)));
    let is_object = |factory: MethodId| matches!(e.program[factory].signature.result, Some(Type::Ref(_)));
    let made: Vec<_> = made.filter(|it| it.0.is_none_or(is_object)).collect();
    let all = e.program.callers.beans.expect("it is declared first");
    made.iter().for_each(|&(_, bean)| e.put(all, THIS, bean));
    made.into_iter().filter_map(|(factory, bean)| Some((factory?, bean))).collect()
}

fn needs_instance(program: &Program, component: &Component) -> bool {
    component.factory.is_none()
        && (component.is_managed() || component.handlers.iter().any(|&it| !program[it].is_static()))
}

/// Each request brings arguments of its own.
fn invoke(e: &mut Emitter, component: &Component, slot: FieldId, method: MethodId) {
    let instance = (!e.program[method].is_static()).then(|| e.get(slot, THIS));
    let lock = instance.zip(container_lock(e.program, component.class, method).map(|mode| e.int(mode)));
    let engine = |e: &mut Emitter, name| {
        if let Some((instance, mode)) = lock {
            e.call(InvokeKind::Static, names::ENGINE, name, "(Ljava/lang/Object;I)V", &[instance, mode]);
        }
    };
    engine(e, "lock");
    let result = calls::call(e, method, instance, calls::any_argument);
    engine(e, "unlock");
    result.into_iter().for_each(|it| crate::models::consume(e, method, it));
}

/// The container locks a singleton session bean around each call, unless the bean says that it does so itself.
fn container_lock(program: &Program, class: ClassId, method: MethodId) -> Option<i32> {
    let says = |on: &[Annotation], name, value| {
        annotations::find(on, &[name]).map(|it| annotations::texts(it, "value").contains(&value))
    };
    let on_class = &program[class].annotations;
    let is_session_bean = on_class.iter().any(|it| it.class.ends_with("/ejb/Singleton"));
    let reads = says(&program[method].annotations, "Lock", "READ").or(says(on_class, "Lock", "READ"));
    (is_session_bean && says(on_class, "ConcurrencyManagement", "BEAN") != Some(true))
        .then_some(if reads == Some(true) { SHARED } else { EXCLUSIVE })
}

/// A component's position, with the factory method if the bean is that method's result.
type Bean = (usize, Option<MethodId>);

/// Makes each bean once, after those that it depends on.
#[derive(Clone)]
struct Wiring<'a> {
    components: &'a [Component],
    slots: &'a [FieldId],
    executors: &'a Executors,
    /// `None` while a factory's own arguments are being made.
    made: BTreeMap<Bean, Option<Var>>,
}

impl Wiring<'_> {
    fn bean(&mut self, e: &mut Emitter, bean: Bean) -> Option<Var> {
        if let Some(&known) = self.made.get(&bean) {
            return known;
        }
        let (index, Some(factory)) = bean else { return Some(self.instantiate(e, bean.0)) };
        let holder = self.bean(e, (index, None));
        if self.made.contains_key(&bean) {
            return self.made[&bean];
        }
        self.made.insert(bean, None);
        let result = calls::call(e, factory, holder, |e, ty| self.dependency(e, ty));
        self.made.insert(bean, result);
        if let (Some(made), Some(Type::Ref(_))) = (result, e.program[factory].signature.result) {
            bind_properties(e, factory, made);
            let products = self.components.iter().zip(self.slots).filter(|(it, _)| it.factory == Some(factory));
            products.for_each(|(product, &slot)| self.adopt(e, product, slot, made));
            self.executors.get(&factory).into_iter().for_each(|&field| e.put(field, THIS, made));
        }
        result
    }

    /// Sets up a factory's result, if it is of this class. A library's code may seem to fail for want of a model, so
    /// no failure stops the application.
    fn adopt(&mut self, e: &mut Emitter, product: &Component, slot: FieldId, made: Var) {
        // What it needs is made outside the branch, since other beans may need it too.
        let fields = injected_fields(e.program, product.class).into_iter().map(|it| e.program[it].ty);
        let params = product.setup.iter().flat_map(|&it| e.program[it].signature.params.clone());
        for ty in fields.chain(params).collect::<Vec<_>>() {
            self.beans_of_type(e.program, ty).into_iter().for_each(|bean| _ = self.bean(e, bean));
        }
        if product.is_entered() {
            e.program.callers.shared.insert(product.class, product.intent);
        }
        e.when_instance(made, e.program[product.class].name, |e, instance| {
            e.ignoring_exceptions(|e| self.set_up(e, product, instance));
            e.put(slot, THIS, instance);
        });
    }

    fn instantiate(&mut self, e: &mut Emitter, index: usize) -> Var {
        let component = &self.components[index];
        let instance = e.allocate(component.class);
        self.made.insert((index, None), Some(instance));
        if let Some(constructor) = constructor_of(e.program, component.class) {
            calls::call(e, constructor, Some(instance), |e, ty| self.dependency(e, ty));
        }
        self.set_up(e, component, instance);
        instance
    }

    fn set_up(&mut self, e: &mut Emitter, component: &Component, instance: Var) {
        for field in injected_fields(e.program, component.class) {
            let value = self.dependency(e, e.program[field].ty);
            e.put(field, instance, value);
        }
        for &method in &component.setup {
            calls::call(e, method, Some(instance), |e, ty| self.dependency(e, ty));
        }
    }

    /// One of the beans of this type, or any value if there is none.
    fn dependency(&mut self, e: &mut Emitter, ty: Type) -> Var {
        let mut beans = Vec::new();
        for bean in self.beans_of_type(e.program, ty) {
            beans.extend(self.bean(e, bean));
        }
        let Some(last) = beans.pop() else { return e.any_value(ty) };
        e.choose(|e, choice| beans.into_iter().for_each(|bean| e.maybe(|e| choice.take(e, bean))), |_| last)
    }

    fn beans_of_type(&self, program: &mut Program, ty: Type) -> Vec<Bean> {
        let wanted = match ty {
            Type::Ref(name) if name != names::OBJECT && name != names::STRING => load::class_named(program, name),
            _ => return Vec::new(),
        };
        let mut beans = Vec::new();
        for (index, component) in self.components.iter().enumerate() {
            if needs_instance(program, component) && program.is_subtype(component.class, wanted) {
                beans.push((index, None));
            }
            for &factory in &component.factories {
                let Some(Type::Ref(name)) = program[factory].signature.result else { continue };
                let made = load::class_named(program, name);
                beans.extend(program.is_subtype(made, wanted).then_some((index, Some(factory))));
            }
        }
        beans
    }
}

/// A configuration file may give any value to a setter of the bean, such as that for the size of a pool.
fn bind_properties(e: &mut Emitter, factory: MethodId, bean: Var) {
    if annotations::find(&e.program[factory].annotations, &["ConfigurationProperties"]).is_none() {
        return;
    }
    let is_plain = |ty: &Type| !matches!(ty, Type::Ref(name) if *name != names::STRING);
    for class in components::made_by(e.program, factory) {
        let methods = e.program[class].lineage.iter().flat_map(|&it| &e.program[it].methods).copied();
        let is_setter = |it: &Method| {
            let takes_value = matches!(&it.signature.params[..], [ty] if is_plain(ty));
            it.name.starts_with("set") && it.flags.contains(Flags::PUBLIC) && !it.is_static() && takes_value
        };
        let setters: Vec<MethodId> =
            methods.filter(|&it| is_setter(&e.program[it]) && e.program[it].has_bytecode()).collect();
        e.when_instance(bean, e.program[class].name, |e, bean| {
            for setter in setters {
                e.maybe(|e| _ = calls::call(e, setter, Some(bean), |e, ty| e.any_value(ty)));
            }
        });
    }
}

fn injected_fields(program: &Program, class: ClassId) -> Vec<FieldId> {
    let fields = program[class].layout.iter().copied();
    fields.filter(|&it| annotations::find(&program[it].annotations, &INJECTED).is_some()).collect()
}

/// The annotated one, else the one with the fewest parameters.
fn constructor_of(program: &Program, class: ClassId) -> Option<MethodId> {
    let constructors = program[class].methods.iter().copied().filter(|&it| program[it].is_constructor());
    constructors.min_by_key(|&it| {
        (annotations::find(&program[it].annotations, &INJECTED).is_none(), program[it].signature.params.len())
    })
}
