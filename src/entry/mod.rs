//! Stands in for the code that calls the program: the `java` command, a library's users, a framework's container or JUnit.
//!
//! The driver is ordinary IR, so later layers treat it as they treat a `main`. `docs/libraries.md` says what it does.

mod calls;
mod container;
mod driver;
mod junit;
pub mod launcher;
mod library;
mod references;

pub use library::sharing::intent_of;

use crate::classfile::{Flags, InvokeKind};
use crate::models::{Emitter, Models, Recipe};
use crate::program::{ClassId, MethodId, Program};
use container::{Container, components, spring};

/// Why there is no class to launch.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// How the program is entered.
pub struct Entrances<'a> {
    /// The main class, as the user spelled it.
    pub main: Option<&'a str>,
    pub is_library: bool,
    /// More methods that many threads call.
    pub methods: &'a [MethodId],
}

/// A static method with no parameters that does all that happens in a run.
pub fn write(program: &mut Program, models: &mut Models, entrances: &Entrances) -> Result<MethodId, Error> {
    let inputs = program.input_classes().to_vec();
    let mut components = components::find(program, &inputs, entrances);
    let tests = if entrances.main.is_none() { junit::find(program) } else { Vec::new() };
    let is_served = components.iter().any(components::Component::is_entered);
    let needs_main = entrances.main.is_some() || !is_served && tests.is_empty();
    let main_class = match (!entrances.is_library || entrances.main.is_some())
        .then(|| launcher::main_class(program, entrances.main))
    {
        Some(Err(error)) if needs_main => return Err(error),
        found => found.and_then(Result::ok),
    };
    let main = main_class.and_then(|class| launcher::main_method(program, class));
    let starts = main.map(|main| spring::starts(program, main)).unwrap_or_default();
    if !is_served && !entrances.is_library && starts.is_empty() {
        if let Some(class) = main_class.filter(|_| tests.is_empty()) {
            return Ok(launcher::launch(program, models, class));
        }
        components.clear();
    }
    if !starts.is_empty() {
        let configurations = spring::auto_configurations(program);
        components.extend(components::find(program, &configurations, entrances));
    }

    let home = driver::define_class(program, "Driver", ClassId::OBJECT);
    let Container { start, stop } = container::write(program, models, home, &mut components);
    let library = entrances.is_library.then(|| library::write(program, models, home, &components));
    let (users, tools) = library.map(|it| (it.start, it.tools)).unzip();
    program.callers.users_start = users;
    // Each has a method of its own, since a class that `launch` itself names counts as initialized for all code.
    let write_tool = |(number, class)| {
        driver::write_method(program, models, home, &format!("tool{number}"), Flags::STATIC, |e| {
            launcher::call_main(e, class)
        })
    };
    let mut tools: Vec<MethodId> =
        tools.into_iter().flatten().filter(|&it| Some(it) != main_class).enumerate().map(write_tool).collect();
    tools.extend((!tests.is_empty()).then(|| junit::write(program, models, &tests)));
    for &run in &starts {
        models.recipes.assign(program, run, Recipe::StartContainer(start));
        program[run].assumption = None;
    }
    let container = starts.is_empty().then_some(start);
    let run_program = |e: &mut Emitter| {
        main_class.into_iter().for_each(|class| e.initialize(class));
        for start in container.into_iter().chain(users) {
            e.call_method(InvokeKind::Static, start, &[]);
        }
        main_class.into_iter().for_each(|class| launcher::call_main(e, class));
        stop.into_iter().for_each(|stop| _ = e.call_method(InvokeKind::Static, stop, &[]));
    };
    let beside_tests = main_class.filter(|_| !tests.is_empty());
    let beside_tests =
        beside_tests.map(|_| driver::write_method(program, models, home, "run", Flags::STATIC, run_program));
    Ok(driver::write_method(program, models, home, "launch", Flags::STATIC, |e| {
        launcher::boot(e);
        for tool in tools {
            driver::offer(e, |e| _ = e.call_method(InvokeKind::Static, tool, &[]));
        }
        match beside_tests {
            Some(run) => _ = e.call_method(InvokeKind::Static, run, &[]),
            None => run_program(e),
        }
    }))
}
