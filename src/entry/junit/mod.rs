//! JUnit's runner: one thread runs the tests one after the other, each on a new instance of its class.
//!
//! A loop over the tests would give every order, but would make each thread that a test starts one of many. So the runner
//! goes either forwards or backwards, which puts each test before and after every other.

mod discovery;

pub use discovery::{TestClass, find, is_test_code};

use super::{calls, driver};
use crate::classfile::{Constant, Flags, InvokeKind, Type};
use crate::ir::Var;
use crate::models::{Emitter, Models, THIS};
use crate::program::{ClassId, FieldId, MethodId, Program, annotations, define, names};
use discovery::Test;

/// The annotations of a field that ask nobody to set it.
const DESCRIPTIVE: [&str; 6] = ["GuardedBy", "Nullable", "NotNull", "NonNull", "Deprecated", "SuppressFBWarnings"];

/// Returns the static method that runs the tests.
pub fn write(program: &mut Program, models: &mut Models, classes: &[TestClass]) -> MethodId {
    let home = driver::define_class(program, "Tests", ClassId::OBJECT);
    let mut runner = Runner { program, models, home, methods: 0 };
    let steps: Vec<Step> = classes.iter().map(|class| runner.class(&[], class)).collect();
    let all = runner.sequence(&steps, |_| {}, |_| {});
    runner.method(|e| {
        if all.forwards != all.backwards {
            driver::offer(e, |e| call(e, all.backwards));
        }
        call(e, all.forwards);
    })
}

/// The static methods that run a test or a class of tests, in either direction.
#[derive(Clone, Copy)]
struct Step {
    forwards: MethodId,
    backwards: MethodId,
    /// Whether its place among the others can matter.
    has_state: bool,
}

/// A class around a test, with the field that holds its instance if it has only one.
#[derive(Clone, Copy)]
struct Scope<'a> {
    class: &'a TestClass,
    instance: Option<FieldId>,
}

struct Runner<'a> {
    program: &'a mut Program,
    models: &'a mut Models,
    home: ClassId,
    methods: usize,
}

impl Runner<'_> {
    fn method(&mut self, body: impl FnOnce(&mut Emitter)) -> MethodId {
        self.methods += 1;
        driver::write_method(self.program, self.models, self.home, &format!("run{}", self.methods), Flags::STATIC, body)
    }

    /// Any step may be filtered out, and one that fails stops only itself.
    fn sequence(&mut self, steps: &[Step], before: impl Fn(&mut Emitter), after: impl Fn(&mut Emitter)) -> Step {
        let mut write = |methods: Vec<MethodId>| {
            self.method(|e| {
                before(e);
                methods.into_iter().for_each(|it| e.maybe(|e| e.ignoring_exceptions(|e| call(e, it))));
                after(e);
            })
        };
        let forwards = write(steps.iter().map(|it| it.forwards).collect());
        let stateful: Vec<&Step> = steps.iter().filter(|it| it.has_state).collect();
        let has_order = stateful.len() > 1 || stateful.iter().any(|it| it.forwards != it.backwards);
        let backwards =
            if has_order { write(stateful.iter().rev().map(|it| it.backwards).collect()) } else { forwards };
        Step { forwards, backwards, has_state: !stateful.is_empty() }
    }

    fn class(&mut self, outer: &[Scope], class: &TestClass) -> Step {
        let instance = class.has_one_instance.then(|| define::summary_field(self.program, self.home, Flags::VOLATILE));
        let scopes = [outer, &[Scope { class, instance }]].concat();
        let group = (class.tests.iter().any(|it| it.is_concurrent))
            .then(|| define::summary_field(self.program, self.home, Flags::VOLATILE));
        let mut steps: Vec<Step> = class.tests.iter().map(|test| self.test(&scopes, test, group)).collect();
        steps.extend(class.nested.iter().map(|nested| self.class(&scopes, nested)));

        let call_all = |e: &mut Emitter, methods: &[MethodId]| {
            let receiver = instance.map(|field| e.get(field, THIS));
            methods.iter().for_each(|&method| call_with_anything(e, method, receiver));
        };
        let before = |e: &mut Emitter| {
            if let Some(field) = group {
                let group = e.allocate(ClassId::OBJECT);
                e.put(field, THIS, group);
            }
            if let Some(field) = instance {
                let enclosing = instances(e, outer).pop();
                let made = construct(e, class.class, enclosing);
                e.put(field, THIS, made);
            }
            apply_rules(e, class, None);
            call_all(e, &class.before_all);
        };
        let after = |e: &mut Emitter| {
            group.into_iter().for_each(|field| driver::join_group(e, field));
            call_all(e, &class.after_all);
            apply_rules(e, class, None);
        };
        let step = self.sequence(&steps, before, after);
        if class.is_concurrent && outer.is_empty() {
            let role = format!("the thread that runs the tests of `{}`", self.program[class.class].display_name);
            let thread = self.thread(role, |e| {
                if step.forwards != step.backwards {
                    driver::offer(e, |e| call(e, step.backwards));
                }
                call(e, step.forwards);
            });
            let start = self.method(|e| driver::spawn(e, thread));
            return Step { forwards: start, backwards: start, ..step };
        }
        step
    }

    fn thread(&mut self, role: String, body: impl FnOnce(&mut Emitter)) -> ClassId {
        let thread = driver::define_thread(self.program, role);
        driver::write_method(self.program, self.models, thread, "hb$run", Flags::PUBLIC, body);
        thread
    }

    fn test(&mut self, scopes: &[Scope], test: &Test, group: Option<FieldId>) -> Step {
        let has_state = scopes.iter().any(|it| !it.class.is_stateless);
        let once = self.method(|e| run_test(e, scopes, test));
        let thread = group.filter(|_| test.is_concurrent).map(|group| {
            let role = format!("the thread that runs the test `{}`", self.program[test.method].name);
            (self.thread(role, |e| holding(e, &test.resources, |e| e.ignoring_exceptions(|e| call(e, once)))), group)
        });
        let start = |e: &mut Emitter| match thread {
            Some((thread, group)) => driver::spawn_into(e, thread, group),
            None => e.ignoring_exceptions(|e| call(e, once)),
        };
        // With no state, one run with any arguments stands for all.
        let is_repeated = has_state && (test.is_repeated || scopes.iter().any(|it| it.class.is_parameterized));
        let method = self.method(|e| {
            let instance = scopes.last().and_then(|it| it.instance).map(|field| e.get(field, THIS));
            test.sources.iter().for_each(|&source| call_with_anything(e, source, instance));
            if is_repeated { e.repeat(start) } else { start(e) }
        });
        Step { forwards: method, backwards: method, has_state }
    }
}

fn call(e: &mut Emitter, method: MethodId) {
    e.call_method(InvokeKind::Static, method, &[]);
}

fn holding(e: &mut Emitter, resources: &[(&str, bool)], body: impl FnOnce(&mut Emitter)) {
    // The modes of `hb.Engine.lock` are 0 for a writer and 1 for a reader.
    let lock = |&(name, reads): &(&str, bool)| [e.constant(Constant::String(name.into())), e.int(reads.into())];
    let locks: Vec<[Var; 2]> = resources.iter().map(lock).collect();
    let engine = |e: &mut Emitter, name, lock: &[Var; 2]| {
        e.call(InvokeKind::Static, names::ENGINE, name, "(Ljava/lang/Object;I)V", lock);
    };
    locks.iter().for_each(|lock| engine(e, "lockNoWait", lock));
    body(e);
    locks.iter().rev().for_each(|lock| engine(e, "unlock", lock));
}

/// The methods that clean up run even if the test fails.
fn run_test(e: &mut Emitter, scopes: &[Scope], test: &Test) {
    let instances = instances(e, scopes);
    let placed = || scopes.iter().map(|it| it.class).zip(instances.iter().copied());
    e.ignoring_exceptions(|e| {
        placed().for_each(|(class, instance)| apply_rules(e, class, Some(instance)));
        for (class, instance) in placed() {
            class.before_each.iter().for_each(|&method| call_with_anything(e, method, Some(instance)));
        }
        call_with_anything(e, test.method, instances.last().copied());
    });
    for (class, instance) in placed().rev() {
        for &method in &class.after_each {
            e.ignoring_exceptions(|e| call_with_anything(e, method, Some(instance)));
        }
        apply_rules(e, class, Some(instance));
    }
}

/// One for each scope, the outermost first.
fn instances(e: &mut Emitter, scopes: &[Scope]) -> Vec<Var> {
    let mut made: Vec<Var> = Vec::new();
    for scope in scopes {
        made.push(match scope.instance {
            Some(field) => e.get(field, THIS),
            None => construct(e, scope.class.class, made.last().copied()),
        });
    }
    made
}

/// A runner or an extension may set any field that is annotated, as with a mock or a parameter.
fn construct(e: &mut Emitter, class: ClassId, mut enclosing: Option<Var>) -> Var {
    let instance = e.allocate(class);
    let constructors = e.program[class].methods.iter().copied().filter(|&it| e.program[it].is_constructor());
    if let Some(constructor) = constructors.min_by_key(|&it| e.program[it].signature.params.len()) {
        calls::call(e, constructor, Some(instance), |e, ty| enclosing.take().unwrap_or_else(|| e.any_value(ty)));
    }
    for id in e.program[class].layout.clone() {
        let field = &e.program[id];
        let asks = |it| !DESCRIPTIVE.contains(&annotations::simple_name(it));
        if field.annotations.iter().any(asks) && !field.is_final() && e.program[field.class].origin.is_user() {
            let ty = field.ty;
            e.maybe(|e| {
                let value = e.any_value(ty);
                e.put(id, instance, value);
            });
        }
    }
    instance
}

/// The static rules, or those of an instance.
fn apply_rules(e: &mut Emitter, class: &TestClass, instance: Option<Var>) {
    for &field in &class.rules {
        if e.program[field].is_static() == instance.is_none() && matches!(e.program[field].ty, Type::Ref(_)) {
            let rule = e.get(field, instance.unwrap_or(THIS));
            e.when_not_null(rule, |e| e.call_on_object("hb$callBackSelf", "()V", &[rule]));
        }
    }
}

fn call_with_anything(e: &mut Emitter, method: MethodId, instance: Option<Var>) {
    let is_static = e.program[method].is_static();
    if is_static || instance.is_some() {
        calls::call(e, method, instance.filter(|_| !is_static), calls::any_argument);
    }
}
