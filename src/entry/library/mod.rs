//! The users of a library: one abstract thread, of which each instance makes one use of the public API.

mod pools;
mod preconditions;
pub(super) mod sharing;
mod views;

use std::collections::BTreeSet;

use super::container::components::Component;
use super::driver::{offer, spawn};
use super::{calls, driver, junit, launcher};
use crate::classfile::{Flags, InvokeKind, Type};
use crate::ir::{Op, Var};
use crate::models::{Emitter, Models, THIS};
use crate::program::{ClassId, FieldId, Intent, MethodId, Origin, Program, load, names};
use pools::{Pools, Tenure};
use preconditions::Preconditions;

/// What callers can reach of the members that one class declares.
struct Api {
    class: ClassId,
    /// The class to allocate, which for an abstract class is a subclass that a user has written.
    instance: ClassId,
    constructors: Vec<MethodId>,
    methods: Vec<MethodId>,
    fields: Vec<FieldId>,
}

/// What the users of all classes have in common.
struct Users {
    pools: Pools,
    preconditions: Preconditions,
}

impl Users {
    /// A call that keeps the method's contract. `adapt` may change the types of the arguments that are picked.
    fn call(
        &self,
        e: &mut Emitter,
        method: MethodId,
        receiver: Option<Var>,
        adapt: impl Fn(Type) -> Type,
    ) -> Option<Var> {
        let argument = |e: &mut Emitter, ty| self.pools.argument(e, adapt(ty));
        calls::call_holding(e, method, receiver, argument, |e, args| self.preconditions.establish(e, method, args))
            .inspect(|&result| crate::models::consume(e, method, result))
    }
}

pub struct Library {
    /// The static method that starts the users.
    pub start: MethodId,
    /// The classes that have a `main`. Each is a program of its own, which runs in place of the users.
    pub tools: Vec<ClassId>,
}

pub fn write(program: &mut Program, models: &mut Models, home: ClassId, components: &[Component]) -> Library {
    let users = Users { pools: Pools::new(home), preconditions: Preconditions::infer(program) };
    let pools = &users.pools;
    let keepers = pools::declare_keepers(program);
    let inherited = inherited_by_public_classes(program);
    let (mut apis, mut tools) = (Vec::new(), Vec::new());
    let classes: Vec<_> =
        program.input_classes().iter().copied().filter(|&it| !junit::is_test_code(program, it)).collect();
    for class in classes {
        let is_managed = components.iter().any(|it| it.class == class && it.is_managed() && it.factory.is_none());
        let intent = sharing::intent_of(program, class);
        let mut api = Api::of(program, class, intent, inherited.contains(&class), is_managed);
        if let Some(intent) = intent.filter(|_| !program[api.instance].is_interface()) {
            program.callers.shared.entry(class).or_insert(intent);
            program.callers.shared.entry(api.instance).or_insert(intent);
        }
        tools.extend(api.methods.extract_if(.., |&mut it| launcher::is_classic_main(&program[it])).map(|_| class));
        apis.push(api);
    }
    apis.extend(returned_functions(program, &apis));
    apis.retain(|api| !(api.constructors.is_empty() && api.methods.is_empty() && api.fields.is_empty()));

    let user = driver::define_thread(program, "a thread that uses the library".into());
    program.callers.users = Some(user);
    let mut steps = Vec::new();
    for api in &apis {
        steps.push(driver::write_method(program, models, user, &format!("use{}", steps.len()), Flags::PUBLIC, |e| {
            api.offer_uses(e, &users)
        }));
    }
    steps.push(driver::write_method(program, models, user, "sort", Flags::PUBLIC, |e| pools.offer_sorting(e)));
    steps.push(driver::write_method(program, models, user, "makeArguments", Flags::PUBLIC, |e| {
        pools.offer_arguments(e)
    }));
    driver::write_method(program, models, user, "hb$run", Flags::PUBLIC, |e| {
        steps.into_iter().for_each(|step| offer(e, |e| _ = e.call_method(InvokeKind::Special, step, &[THIS])));
    });
    let start = driver::write_method(program, models, home, "startUsers", Flags::STATIC, |e| {
        let settings = apis.iter().flat_map(|api| &api.fields);
        settings.for_each(|&field| maybe_set(e, pools, field, None));
        e.repeat(|e| spawn(e, user));
    });
    users.pools.sort_by_class(program, models, keepers);
    Library { start, tools }
}

fn is_public(flags: Flags) -> bool {
    flags.contains(Flags::PUBLIC)
}

fn is_named_in_package(flags: Flags) -> bool {
    !flags.contains(Flags::PRIVATE) && !flags.contains(Flags::SYNTHETIC)
}

/// Such a method of a public class is taken for a helper, which may rely on its caller's lock.
fn is_called_by_own_class(program: &Program, id: MethodId) -> bool {
    let target = &program[id];
    let bodies = program[target.class].methods.iter().filter_map(|&it| program[it].body());
    bodies.flat_map(|body| &body.instrs).any(|instr| {
        matches!(instr.op, Op::Invoke { method, .. } if (method.name, method.descriptor) == (target.name, target.descriptor))
    })
}

/// The public input classes, and the classes whose public members they inherit.
fn inherited_by_public_classes(program: &Program) -> BTreeSet<ClassId> {
    let public = program.input_classes().iter().filter(|&&class| is_public(program[class].flags));
    public.flat_map(|&class| &program[class].supertypes).copied().collect()
}

/// A lambda's class is not known before its method is analysed, so it is called through the type that it is returned as.
fn returned_functions(program: &mut Program, apis: &[Api]) -> Vec<Api> {
    let results: Vec<_> = apis.iter().flat_map(|api| &api.methods).map(|&it| program[it].signature.result).collect();
    let class_of =
        |result| if let Some(Type::Ref(name)) = result { Some(load::class_named(program, name)) } else { None };
    let types: BTreeSet<ClassId> = results.into_iter().filter_map(class_of).collect();
    let function = |class: ClassId| {
        let interfaces = program[class].supertypes.iter().filter(|&&it| program[it].is_interface());
        let mut methods: Vec<MethodId> = interfaces.flat_map(|&it| &program[it].methods).copied().collect();
        methods.retain(|&it| program[it].is_abstract() && program[it].name != "equals");
        let is_functional =
            program[class].is_interface() && methods.iter().all(|&it| program[it].name == program[methods[0]].name);
        is_functional.then_some(Api { class, instance: class, constructors: Vec::new(), methods, fields: Vec::new() })
    };
    types.into_iter().filter_map(function).collect()
}

impl Api {
    /// A container constructs a managed class and calls its instance methods, so users are left with the rest.
    fn of(program: &mut Program, class: ClassId, intent: Option<Intent>, is_exposed: bool, is_managed: bool) -> Self {
        let holder = &program[class];
        let is_abstract = !holder.is_concrete() && !holder.is_interface();
        // A promise of thread safety is also made to the callers in the package.
        let has_promised = intent == Some(Intent::Annotated("ThreadSafe"));
        let is_for_package = has_promised || matches!(intent, Some(Intent::Method(_)));
        let can_construct = |flags: Flags| match is_public(holder.flags) {
            true => is_public(flags) || is_abstract && flags.contains(Flags::PROTECTED),
            false => is_for_package && is_named_in_package(flags),
        };
        let is_promised = |id: MethodId| {
            let is_for_callers = || !is_public(holder.flags) || !is_called_by_own_class(program, id);
            is_named_in_package(program[id].flags)
                && (sharing::is_promised(program, id)
                    || has_promised && !program[id].flags.contains(Flags::PROTECTED) && is_for_callers())
        };
        let members = holder.methods.iter().copied().filter(|&it| !is_managed || program[it].is_static());
        let (mut constructors, mut methods): (Vec<_>, Vec<_>) = members.partition(|&it| program[it].is_constructor());
        constructors.retain(|&it| can_construct(program[it].flags));
        methods.retain(|&id| {
            let method = &program[id];
            let is_callable = !method.is_abstract() && !method.is_initializer();
            // A bridge leads to a method that is called anyway, unless that one cannot be named.
            let is_redundant = is_exposed && method.flags.contains(Flags::SYNTHETIC);
            let is_open = is_public(method.flags) && !is_redundant && (is_exposed || overrides_public(program, id));
            is_callable && (is_open || is_promised(id))
        });
        let fields = holder.fields.iter().copied().filter(|&it| is_exposed && is_public(program[it].flags));
        let fields = fields.filter(|&it| program[it].constant_value.is_none()).collect();
        let instance = if is_abstract && !constructors.is_empty() { user_subclass(program, class) } else { class };
        Self { class, instance, constructors, methods, fields }
    }

    fn offer_uses(&self, e: &mut Emitter, users: &Users) {
        for &constructor in &self.constructors {
            offer(e, |e| {
                let object = e.allocate(self.instance);
                users.call(e, constructor, Some(object), |ty| ty);
                e.program[self.class]
                    .layout
                    .clone()
                    .into_iter()
                    .for_each(|field| maybe_set(e, &users.pools, field, Some(object)));
                users.pools.retain(e, object, Tenure::Own);
            });
        }
        self.offer_members(e, users, None, Tenure::Borrowed);
        for &method in &self.methods {
            if !e.program[method].is_static() && sharing::is_promised(e.program, method) {
                offer(e, |e| {
                    let receiver = users.pools.lent_receiver(e, self.class);
                    self.use_method(e, users, method, Some(receiver), Tenure::Borrowed);
                });
            }
        }
        for tenure in [Tenure::Own, Tenure::Borrowed] {
            e.maybe(|e| {
                let receiver = users.pools.receiver(e, self.class, tenure);
                self.offer_members(e, users, Some(receiver), tenure);
                e.ret(None);
            });
        }
    }

    /// The static members if there is no receiver. What a caller's own object hands out is the caller's too.
    fn offer_members(&self, e: &mut Emitter, users: &Users, receiver: Option<Var>, tenure: Tenure) {
        for &method in &self.methods {
            if e.program[method].is_static() == receiver.is_none() {
                offer(e, |e| self.use_method(e, users, method, receiver, tenure));
            }
        }
        for &field in &self.fields {
            let ty = e.program[field].ty;
            if e.program[field].is_static() == receiver.is_none() && e.program[field].is_final() && may_be_used(ty) {
                offer(e, |e| {
                    let value = e.get(field, receiver.unwrap_or(THIS));
                    retain(e, &users.pools, value, ty, tenure);
                });
            }
        }
    }

    /// A caller also keeps the contract of the override that it will reach.
    fn use_method(&self, e: &mut Emitter, users: &Users, method: MethodId, receiver: Option<Var>, tenure: Tenure) {
        if let Some(receiver) = receiver {
            for stricter in users.preconditions.stricter_overrides(e.program, method) {
                e.when_instance(receiver, e.program[e.program[stricter].class].name, |e, receiver| {
                    self.use_as_declared(e, users, stricter, Some(receiver), tenure);
                    e.ret(None);
                });
            }
        }
        self.use_as_declared(e, users, method, receiver, tenure);
    }

    fn use_as_declared(&self, e: &mut Emitter, users: &Users, method: MethodId, receiver: Option<Var>, tenure: Tenure) {
        let is_run = e.program[method].name == "run" && e.program[method].descriptor == "()V";
        if let Some(thread) = receiver.filter(|_| is_run && sharing::is_thread(e.program, self.class)) {
            e.call(InvokeKind::Special, names::THREAD, "start", "()V", &[thread]);
        } else if let Some((result, ty)) = self.call(e, users, method, receiver).zip(e.program[method].signature.result)
        {
            retain(e, &users.pools, result, ty, tenure);
            if tenure == Tenure::Borrowed {
                views::read(e, result, ty);
            }
        }
    }

    /// `equals` and its like take an `Object`, but do their work only for an instance of their own class.
    fn call(&self, e: &mut Emitter, users: &Users, method: MethodId, receiver: Option<Var>) -> Option<Var> {
        let compares = receiver.is_some() && ["equals", "compareTo"].contains(&e.program[method].name.as_str());
        let own_type = Type::Ref(e.program[self.class].name);
        users.call(
            e,
            method,
            receiver,
            |ty| if compares && ty == Type::Ref(names::OBJECT.into()) { own_type } else { ty },
        )
    }
}

/// Whether a value of this type may be, or hold, an object of the library.
fn may_be_used(ty: Type) -> bool {
    let Type::Ref(name) = ty else { return false };
    name != names::STRING && Type::element_of(&name).is_none_or(may_be_used)
}

fn retain(e: &mut Emitter, pools: &Pools, value: Var, ty: Type, tenure: Tenure) {
    let (Type::Ref(name), true) = (ty, may_be_used(ty)) else { return };
    match Type::element_of(&name) {
        Some(element) => e.at_any_index(value, |e, index| {
            let value = e.load(element, value, index);
            retain(e, pools, value, element, tenure);
        }),
        None => pools.retain(e, value, tenure),
    }
}

/// Callers set a public field before they share its object or, if it is static, before they start threads.
fn maybe_set(e: &mut Emitter, pools: &Pools, id: FieldId, object: Option<Var>) {
    let field = &e.program[id];
    let is_settable = is_public(field.flags) && !field.is_final() && e.program[field.class].origin == Origin::Input;
    if is_settable && field.is_static() == object.is_none() {
        let ty = field.ty;
        e.maybe(|e| {
            let value = if object.is_some() { pools.argument(e, ty) } else { e.any_value(ty) };
            e.put(id, object.unwrap_or(value), value);
        });
    }
}

/// Whether callers can name the method through a public supertype of its class.
fn overrides_public(program: &Program, id: MethodId) -> bool {
    let method = &program[id];
    let declares = |&supertype: &ClassId| {
        program[supertype].origin == Origin::Missing
            || program.declared_method(supertype, method.name, method.descriptor).is_some()
    };
    let mut public = program[method.class].supertypes.iter().filter(|&&it| is_public(program[it].flags));
    !method.is_static() && public.any(|&it| program[it].supertypes.iter().any(declares))
}

/// Its abstract methods get the default for code outside the analysis.
fn user_subclass(program: &mut Program, class: ClassId) -> ClassId {
    let subclass = driver::define_class(program, &format!("subclass/{}", program[class].name), class);
    program[subclass].display_name = program[class].display_name;
    subclass
}
