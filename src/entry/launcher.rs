//! Chooses the main class and launches it.

use super::Error;
use crate::classfile::{Flags, InvokeKind, Type};
use crate::models::{Emitter, Models, Recipe};
use crate::program::define::Definition;
use crate::program::{ClassId, ClassKind, Method, MethodId, Program, define, load, names, resolve};

/// How many classes a message lists.
const LISTED: usize = 20;

/// The class that `requested` names, else the manifest's, else the only input with a `main`.
pub fn main_class(program: &mut Program, requested: Option<&str>) -> Result<ClassId, Error> {
    let (name, described) = match (requested, program.class_path().main_class()) {
        (Some(name), _) => (name, "the main class"),
        (None, Some(name)) => (name.as_str(), "the manifest's main class"),
        (None, None) => return only_main_class(program),
    };
    let without_suffix = name.strip_suffix(".class").or(name.strip_suffix(".java")).unwrap_or(name);
    let spellings = [name, without_suffix].map(|name| name.replace(['.', '\\'], "/"));
    let Some(found) = spellings.iter().find(|name| program.class_path().origin(name.as_str().into()).is_some()) else {
        let name = names::dotted(without_suffix);
        return Err(Error(format!("{described} {name} is not in the inputs{}", suggestion(program, &name))));
    };
    let class = load::class_named(program, found.as_str());
    let name = program[class].display_name;
    if let Some(cause) = &program[class].damage {
        return Err(Error(format!("{described} {name} cannot be read: {cause}")));
    }
    if main_method(program, class).is_none() {
        let hint = program[class].missing_supertype.map_or_else(
            || suggestion(program, &name),
            |missing| format!("; its supertype {} is missing from --classpath", program[missing].display_name),
        );
        return Err(Error(format!("{described} {name} has no `main` method{hint}")));
    }
    Ok(class)
}

fn only_main_class(program: &Program) -> Result<ClassId, Error> {
    match launchable_classes(program)[..] {
        [only] => Ok(only),
        [] => Err(Error("no input class has a `main` method; to analyse a library, use --library".into())),
        ref several => Err(Error(format!(
            "several classes have a `main` method; choose one with --main: {}",
            list(program, several)
        ))),
    }
}

/// The inputs that declare a `main`. The forms that Java 25 added count only where no class has the classic one,
/// since older programs use the name for ordinary methods.
fn launchable_classes(program: &Program) -> Vec<ClassId> {
    let mut mains: Vec<MethodId> = (program.input_classes().iter())
        .filter_map(|&class| main_method(program, class).filter(|&main| program[main].class == class))
        .collect();
    let is_classic = |&main: &MethodId| program[main].is_static() && !program[main].signature.params.is_empty();
    if mains.iter().any(is_classic) {
        mains.retain(is_classic);
    }
    mains.into_iter().map(|main| program[main].class).collect()
}

fn suggestion(program: &Program, wanted: &str) -> String {
    let simple = |name: &str| name.rsplit(['.', '$']).next().unwrap_or(name).to_lowercase();
    let launchable = launchable_classes(program);
    let is_near = |&class: &ClassId| {
        let name = program[class].display_name;
        strsim::damerau_levenshtein(&simple(&name), &simple(wanted)) <= 2
    };
    let near: Vec<ClassId> = launchable.iter().copied().filter(is_near).collect();
    match (&near[..], &launchable[..]) {
        ([], []) => "; to analyse a library, use --library".into(),
        ([], _) => format!("; classes with a `main` method: {}", list(program, &launchable)),
        _ => format!("; did you mean {}?", list(program, &near)),
    }
}

fn list(program: &Program, classes: &[ClassId]) -> String {
    let names: Vec<&str> = classes.iter().take(LISTED).map(|&class| program[class].display_name.as_str()).collect();
    match classes.len() - names.len() {
        0 => names.join(", "),
        rest => format!("{} and {rest} more", names.join(", ")),
    }
}

/// Whether it is `static void main(String[])`.
pub fn is_classic_main(method: &Method) -> bool {
    method.is_static() && method.name == "main" && method.descriptor == "([Ljava/lang/String;)V"
}

/// The method that the launcher calls (JLS 12.1.4): it prefers one that takes the arguments.
pub fn main_method(program: &Program, class: ClassId) -> Option<MethodId> {
    ["([Ljava/lang/String;)V", "()V"].into_iter().find_map(|descriptor| {
        let is_visible = |method: MethodId| !program[method].flags.contains(Flags::PRIVATE);
        resolve::find_method(program, class, "main".into(), descriptor.into(), is_visible)
            .filter(|&main| program[main].is_static() || program[class].is_concrete())
    })
}

pub fn boot(e: &mut Emitter) {
    e.call_static("hb/Boot", "mainThread", "()Ljava/lang/Thread;", &[]);
}

pub fn call_main(e: &mut Emitter, class: ClassId) {
    let main = main_method(e.program, class).expect("a main class has a main method");
    let mut args = Vec::new();
    let kind = if e.program[main].is_static() {
        if e.program[main].class != class {
            e.initialize(class);
        }
        InvokeKind::Static
    } else {
        let name = e.program[class].name;
        args.push(e.construct(&name, "()V", &[]));
        InvokeKind::Virtual
    };
    if !e.program[main].signature.params.is_empty() {
        args.push(e.any_value(Type::Ref("[Ljava/lang/String;".into())));
    }
    let report = |e: &mut Emitter, failure| {
        e.call(InvokeKind::Static, "hb/Boot", "uncaught", "(Ljava/lang/Throwable;)V", &[failure]);
        failure
    };
    e.translating_exceptions(|e| e.call_method(kind, main, &args), report);
}

/// A static method with no parameters that does what the `java` command does for a class from [`main_class`].
pub fn launch(program: &mut Program, models: &mut Models, main_class: ClassId) -> MethodId {
    let name = format!("hb/launcher/{}", program[main_class].name).into();
    let launcher = define::class(program, Definition::synthetic(name, &program[ClassId::OBJECT], ClassKind::Plain));
    let method = define::action(program, launcher, "launch", Flags::PUBLIC | Flags::STATIC);
    let body = models.recipes.custom(move |e| {
        boot(e);
        call_main(e, main_class);
        e.ret(None);
    });
    models.recipes.assign(program, method, Recipe::Custom(body));
    method
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{compile, load};

    #[test]
    fn the_main_class_is_found_however_it_is_spelled_and_near_misses_are_suggested() {
        let classes = compile(&[(
            "All.java",
            "package app;
         class Server { public static void main(String[] a) {} }
         class Client { public static void main(String... a) {} }
         class Modern { void main() {} }
         class Plain {}",
        )]);
        let mut program = load(classes.path()).unwrap();
        let mut choose = |name| match main_class(&mut program, name) {
            Ok(class) => program[class].display_name.to_string(),
            Err(error) => error.to_string(),
        };
        for spelling in ["app.Server", "app/Server", "app/Server.class"] {
            assert_eq!(choose(Some(spelling)), "app.Server");
        }
        assert_eq!(choose(Some("app.Modern")), "app.Modern");
        assert_eq!(choose(Some("Sever")), "the main class Sever is not in the inputs; did you mean app.Server?");
        assert!(choose(Some("app.Plain")).starts_with("the main class app.Plain has no `main` method"));
        assert_eq!(
            choose(None),
            "several classes have a `main` method; choose one with --main: app.Client, app.Server"
        );
    }
}
