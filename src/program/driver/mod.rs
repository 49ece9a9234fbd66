//! Stands in for the code that calls the program from outside: a library's users, or a framework's container.
//!
//! The driver is ordinary IR, so later layers treat it as they treat a `main`. `docs/libraries.md` says what it does.

mod api;
mod calls;
mod components;
mod container;
mod pools;
mod sharing;
mod spring;
mod users;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

pub(super) use pools::{Tenure, keep};
pub use sharing::Intent;
pub(super) use users::users_method;

use super::define::Definition;
use super::model::Implementation;
use super::synth::{self, Emitter, Recipe};
use super::{ClassId, ClassKind, Error, FieldId, MethodId, Program, names};
use crate::classfile::{self, Flags, InvokeKind};
use crate::dense::Id;
use crate::ir::Lowered;

/// How the program is entered.
pub struct Entrances<'a> {
    /// The main class, as the user spelled it.
    pub main: Option<&'a str>,
    pub is_library: bool,
    /// More methods that many threads call.
    pub methods: &'a [MethodId],
}

/// What the driver has decided, for the parts of it that are written on demand and for the report.
#[derive(Default)]
pub(super) struct Driver {
    /// The class of the threads that use a library.
    users: Option<ClassId>,
    users_start: Option<MethodId>,
    container_start: Option<MethodId>,
    /// Holds every object that the container has made.
    beans: Option<FieldId>,
    pools: pools::Pools,
    shared: BTreeMap<ClassId, Intent>,
    /// What to call the threads of each class of handles.
    roles: FxHashMap<ClassId, String>,
}

impl Program {
    /// A static method with no parameters that does all that happens in a run.
    pub fn entry_for(&mut self, entrances: &Entrances) -> Result<MethodId, Error> {
        let mut components = components::find(self, &self.inputs, entrances);
        let is_served = components.iter().any(components::Component::is_entered);
        let needs_main = entrances.main.is_some() || !is_served;
        let main_class =
            match (!entrances.is_library || entrances.main.is_some()).then(|| self.main_class(entrances.main)) {
                Some(Err(error)) if needs_main => return Err(error),
                found => found.and_then(Result::ok),
            };
        let main = main_class.and_then(|class| self.main_method(class));
        let starts = main.map(|main| self.spring_starts(main)).unwrap_or_default();
        if let Some(class) = main_class.filter(|_| !is_served && !entrances.is_library && starts.is_empty()) {
            return Ok(self.entry(class));
        }
        if !starts.is_empty() {
            let configurations = self.auto_configurations();
            components.extend(components::find(self, &configurations, entrances));
        }

        let home = self.define_driver_class("Driver", ClassId::OBJECT);
        let start = container::write(self, home, &components);
        let users = entrances.is_library.then(|| api::write(self, home, &components));
        self.driver.users_start = users;
        for &run in &starts {
            self.synthesize_as(run, Recipe::StartContainer(start));
            self.methods[run.index()].assumption = None;
        }
        let container = starts.is_empty().then_some(start);
        Ok(self.write_method(home, "launch", Flags::STATIC, |e| {
            synth::boot(e);
            main_class.into_iter().for_each(|class| e.initialize(class));
            for start in container.into_iter().chain(users) {
                e.call_method(InvokeKind::Static, start, &[]);
            }
            main_class.into_iter().for_each(|class| synth::call_main(e, class));
        }))
    }

    /// The classes whose instances the driver shares between threads.
    pub fn shared_classes(&self) -> &BTreeMap<ClassId, Intent> {
        &self.driver.shared
    }

    /// The class whose methods call the public API, in a run with `--library`.
    pub fn library_users(&self) -> Option<ClassId> {
        self.driver.users
    }

    /// Whether this is the method that sets a library's public static fields and then starts its users.
    pub fn starts_library_users(&self, method: MethodId) -> bool {
        self.driver.users_start == Some(method)
    }

    /// Whether this is the method that makes the beans, and then lets requests in.
    pub fn starts_container(&self, method: MethodId) -> bool {
        self.driver.container_start == Some(method)
    }

    /// Whether the driver makes all the calls that the class's supertypes would make.
    pub(super) fn is_driven_servlet(&self, class: ClassId) -> bool {
        self.driver.shared.get(&class) == Some(&Intent::Servlet)
    }

    /// A phrase for the threads whose handles are of this class, if the driver starts them.
    pub fn thread_role(&self, handle: ClassId) -> Option<&str> {
        self.driver.roles.get(&handle).map(String::as_str)
    }

    fn define_driver_class(&mut self, name: &str, supertype: ClassId) -> ClassId {
        let name = format!("hb/driver/{name}").into();
        self.define_with_supertypes(Definition::synthetic(name, &self[supertype], ClassKind::Plain))
    }

    /// A class of handles, whose `hb$run` is still to be written.
    fn define_thread(&mut self, role: String) -> ClassId {
        let activity = self.class_named("hb/Activity");
        let class = self.define_driver_class(&format!("Thread{}", self.driver.roles.len()), activity);
        self.driver.roles.insert(class, role);
        class
    }

    fn declare_driver_method(&mut self, class: ClassId, name: &str, flags: Flags) -> MethodId {
        let (name, descriptor, flags) = (name.into(), "()V".into(), flags | Flags::PUBLIC);
        let declared = classfile::Method { name, descriptor, flags, ..Default::default() };
        let method = self.add_method(class, &declared, Implementation::Abstract);
        self.declared_methods.insert((class, name, descriptor), method);
        method
    }

    /// Adds a method that takes and returns nothing.
    fn write_method(&mut self, class: ClassId, name: &str, flags: Flags, body: impl FnOnce(&mut Emitter)) -> MethodId {
        let method = self.declare_driver_method(class, name, flags);
        let mut emitter = Emitter::new(self, method);
        body(&mut emitter);
        emitter.ret(None);
        let lowered = Lowered { body: emitter.finish(), classes: Vec::new() };
        self.methods[method.index()].implementation = Implementation::Lowered(Box::new(lowered));
        method
    }
}

/// Starts one thread on a new handle of a class from [`Program::define_thread`].
fn spawn(e: &mut Emitter, handle: ClassId) {
    let args = [e.allocate(handle), e.construct(names::THREAD, "()V", &[]), e.null()];
    e.call(InvokeKind::Static, names::ENGINE, "spawn", "(Lhb/Activity;Ljava/lang/Thread;Ljava/lang/Object;)V", &args);
}

/// Offers one thing that a thread may do. It then ends, and other instances of it stand for what comes next, which
/// spares the interpreter every order of calls.
fn offer(e: &mut Emitter, action: impl FnOnce(&mut Emitter)) {
    e.maybe(|e| {
        action(e);
        e.ret(None);
    });
}
