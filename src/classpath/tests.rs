//! Tests of the class path, on files that they write.

mod bad_input;
mod bundled;
mod packaging;
mod sources;

use std::fs;
use std::io::{Cursor, Write};
use std::path::PathBuf;

use tempfile::TempDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{ClassPath, Result};
use crate::classfile::assembler::Assembly;

type Files<'a> = &'a [(&'a str, Vec<u8>)];

struct Sandbox(TempDir);

impl Sandbox {
    fn new(files: Files) -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        for (name, bytes) in files {
            fs::create_dir_all(sandbox.path(name).parent().unwrap()).unwrap();
            fs::write(sandbox.path(name), bytes).unwrap();
        }
        sandbox
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn open(&self, inputs: &[&str], dependencies: &[&str]) -> Result<ClassPath> {
        let paths = |names: &[&str]| names.iter().map(|name| self.path(name)).collect::<Vec<_>>();
        ClassPath::open(&paths(inputs), &paths(dependencies))
    }

    /// A message without the sandbox's own path.
    fn relative(&self, message: impl ToString) -> String {
        message.to_string().replace(&self.path("").display().to_string(), "")
    }

    fn error(&self, inputs: &[&str], dependencies: &[&str]) -> String {
        self.relative(self.open(inputs, dependencies).err().expect("it is refused"))
    }

    fn warnings(&self, class_path: &ClassPath) -> Vec<String> {
        class_path.warnings().iter().map(|warning| self.relative(warning)).collect()
    }

    fn file_of(&self, class_path: &ClassPath, class: &str) -> String {
        self.relative(class_path.read(class.into()).unwrap().unwrap().file)
    }
}

fn class(name: &'static str) -> Vec<u8> {
    Assembly::class(name).bytes()
}

fn jar(files: Files) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer.start_file(name, SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn manifest(text: &str) -> (&'static str, Vec<u8>) {
    ("META-INF/MANIFEST.MF", text.into())
}
