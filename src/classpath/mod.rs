//! Finds the bytes of classes in archives and folders, and reads them only when asked.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::path::PathBuf;

use ustr::Ustr;

/// A file that cannot be used. It displays as one line that names the file and the cause.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{file}: {cause}")]
pub struct Error {
    pub file: String,
    pub cause: String,
}

/// Whether reports are about a class.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Input,
    Dependency,
}

pub struct ClassBytes {
    pub bytes: Vec<u8>,
    pub origin: Origin,
    /// For messages: `app.jar!/a/B.class`.
    pub file: String,
}

/// The classes of a program, by internal name.
pub struct ClassPath {}

impl ClassPath {
    /// Of two classes with one name the first wins, and inputs come before dependencies.
    pub fn open(_inputs: &[PathBuf], _dependencies: &[PathBuf]) -> Result<Self, Error> {
        todo!()
    }
    /// Opens a JAR that is part of the binary, as a dependency. `name` stands for it in messages.
    pub fn from_jar_bytes(_name: &str, _bytes: &'static [u8]) -> Result<Self, Error> {
        todo!()
    }
    /// Sorted.
    pub fn input_classes(&self) -> &[Ustr] {
        todo!()
    }
    /// Sorted.
    pub fn dependency_classes(&self) -> &[Ustr] {
        todo!()
    }
    /// `None` if there is no such class.
    pub fn origin(&self, _class: Ustr) -> Option<Origin> {
        todo!()
    }
    /// `Ok(None)` if there is no such class.
    pub fn read(&self, _class: Ustr) -> Result<Option<ClassBytes>, Error> {
        todo!()
    }
    /// The internal name of the `Start-Class` or `Main-Class` of the first input that has one.
    pub fn main_class(&self) -> Option<Ustr> {
        todo!()
    }
    /// What `META-INF/services` declares: each service with its providers, all by internal name, sorted by service.
    pub fn services(&self) -> &[(Ustr, Vec<Ustr>)] {
        todo!()
    }
    pub fn warnings(&self) -> &[String] {
        todo!()
    }
}

/// Splits a class path as `java -cp` does, and expands `dir/*` to the JARs in `dir`.
pub fn split_class_path(_class_path: &OsStr) -> Vec<PathBuf> {
    todo!()
}
