//! Tests of loading, resolution and dispatch, and of the embedded models.

mod hierarchy;
mod loading;
mod models;

use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use super::{ClassId, Error, MethodId, Program};
use crate::classfile::MethodRef;
use crate::classpath::ClassPath;

/// Compiles files, each given by its name and its text, into a fresh folder.
fn compile(sources: &[(&str, &str)]) -> TempDir {
    let (folder, classes) = (TempDir::new().unwrap(), TempDir::new().unwrap());
    let files = sources.iter().map(|(name, text)| {
        let file = folder.path().join(name);
        std::fs::write(&file, text).unwrap();
        file
    });
    let mut javac = Command::new("javac");
    javac.args(["-cp", concat!(env!("CARGO_MANIFEST_DIR"), "/jdk-stubs/built/stubs.jar"), "-d"]).arg(classes.path());
    assert!(javac.args(files).status().expect("javac is on PATH").success());
    classes
}

fn load(classes: &Path) -> Result<Program, Error> {
    Program::load(ClassPath::open(&[classes.into()], &[])?, &[])
}

impl Program {
    /// An instance method with no parameters and no result.
    fn action(&mut self, class: &str, name: &str) -> MethodId {
        self.resolve_method(MethodRef::new(class, name, "()V"), false)
    }

    /// The name of what a call of `declared.name()` runs on an object of class `receiver`.
    fn target(&mut self, receiver: &str, declared: &str, name: &str) -> Option<String> {
        let (class, method) = (self.class_named(receiver), self.action(declared, name));
        self.dispatch(class, method).map(|target| self.method_name(target))
    }

    fn unknown(&mut self, name: &str) -> ClassId {
        let class = self.class_named(name);
        self.unknown_of(class)
    }
}
