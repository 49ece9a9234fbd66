//! Chooses the main class and launches it.

use super::define::Definition;
use super::model::Implementation;
use super::synth::Recipe;
use super::{ClassId, ClassKind, Error, MethodId, Program, names};
use crate::classfile::{self, Flags};

/// How many classes a message lists.
const LISTED: usize = 20;

impl Program {
    /// The class that `requested` names, else the manifest's, else the only input with a `main`.
    pub fn main_class(&mut self, requested: Option<&str>) -> Result<ClassId, Error> {
        let (name, described) = match (requested, self.class_path().main_class()) {
            (Some(name), _) => (name, "the main class"),
            (None, Some(name)) => (name.as_str(), "the manifest's main class"),
            (None, None) => return self.only_main_class(),
        };
        let without_suffix = name.strip_suffix(".class").or(name.strip_suffix(".java")).unwrap_or(name);
        let spellings = [name, without_suffix].map(|name| name.replace(['.', '\\'], "/"));
        let Some(found) = spellings.iter().find(|name| self.class_path().origin(name.as_str().into()).is_some()) else {
            let name = names::dotted(without_suffix);
            return Err(Error::MainClass(format!("{described} {name} is not in the inputs{}", self.suggestion(&name))));
        };
        let class = self.class_named(found.as_str());
        let name = self[class].display_name;
        if let Some(cause) = &self[class].damage {
            return Err(Error::MainClass(format!("{described} {name} cannot be read: {cause}")));
        }
        if self.main_method(class).is_none() {
            let hint = self[class].missing_supertype.map_or_else(
                || self.suggestion(&name),
                |missing| format!("; its supertype {} is missing from --classpath", self[missing].display_name),
            );
            return Err(Error::MainClass(format!("{described} {name} has no `main` method{hint}")));
        }
        Ok(class)
    }

    fn only_main_class(&self) -> Result<ClassId, Error> {
        match self.launchable_classes()[..] {
            [only] => Ok(only),
            [] => {
                Err(Error::MainClass("no input class has a `main` method; to analyse a library, use --library".into()))
            }
            ref several => Err(Error::MainClass(format!(
                "several classes have a `main` method; choose one with --main: {}",
                self.list(several)
            ))),
        }
    }

    /// The inputs that declare a `main`. The forms that Java 25 added count only where no class has the classic one,
    /// since older programs use the name for ordinary methods.
    fn launchable_classes(&self) -> Vec<ClassId> {
        let mut mains: Vec<MethodId> = (self.inputs.iter())
            .filter_map(|&class| self.main_method(class).filter(|&main| self[main].class == class))
            .collect();
        let is_classic = |&main: &MethodId| self[main].is_static() && !self[main].signature.params.is_empty();
        if mains.iter().any(is_classic) {
            mains.retain(is_classic);
        }
        mains.into_iter().map(|main| self[main].class).collect()
    }

    fn suggestion(&self, wanted: &str) -> String {
        let simple = |name: &str| name.rsplit(['.', '$']).next().unwrap_or(name).to_lowercase();
        let launchable = self.launchable_classes();
        let is_near = |&class: &ClassId| {
            let name = self[class].display_name;
            strsim::damerau_levenshtein(&simple(&name), &simple(wanted)) <= 2
        };
        let near: Vec<ClassId> = launchable.iter().copied().filter(is_near).collect();
        match (&near[..], &launchable[..]) {
            ([], []) => "; to analyse a library, use --library".into(),
            ([], _) => format!("; classes with a `main` method: {}", self.list(&launchable)),
            _ => format!("; did you mean {}?", self.list(&near)),
        }
    }

    fn list(&self, classes: &[ClassId]) -> String {
        let names: Vec<&str> = classes.iter().take(LISTED).map(|&class| self[class].display_name.as_str()).collect();
        match classes.len() - names.len() {
            0 => names.join(", "),
            rest => format!("{} and {rest} more", names.join(", ")),
        }
    }

    /// The method that the launcher calls (JLS 12.1.4): it prefers one that takes the arguments.
    pub fn main_method(&self, class: ClassId) -> Option<MethodId> {
        ["([Ljava/lang/String;)V", "()V"].into_iter().find_map(|descriptor| {
            let is_visible = |method: MethodId| !self[method].flags.contains(Flags::PRIVATE);
            self.find_method(class, "main".into(), descriptor.into(), is_visible)
                .filter(|&main| self[main].is_static() || self[class].is_concrete())
        })
    }

    /// A static method with no parameters that does what the launcher does for a class from [`Self::main_class`].
    pub fn entry(&mut self, main_class: ClassId) -> MethodId {
        let name = format!("hb/launcher/{}", self[main_class].name).into();
        let launcher = self.define(Definition::synthetic(name, &self[ClassId::OBJECT], ClassKind::Plain));
        let flags = Flags::PUBLIC | Flags::STATIC;
        let declared =
            classfile::Method { name: "launch".into(), descriptor: "()V".into(), flags, ..Default::default() };
        self.add_method(launcher, &declared, Implementation::Synthesized(Recipe::Launch(main_class)))
    }
}
