//! Small Java programs for unit tests.

use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::classpath::ClassPath;
use crate::models;
use crate::program::{Error, Program};

/// Compiles files, each given by its name and its text, into a fresh folder.
pub fn compile(sources: &[(&str, &str)]) -> TempDir {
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

pub fn load(classes: &Path) -> Result<Program, Error> {
    models::load_program(ClassPath::open(&[classes.into()], &[])?, &[])
}
