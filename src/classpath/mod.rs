//! Finds the bytes of classes in archives and folders. `docs/inputs.md` describes what is accepted.

mod archive;
mod bundled;
mod encoding;
mod folder;
mod javac;
mod layout;
mod limits;
pub mod manifest;
mod resources;
mod scan;
mod split;
mod store;
#[cfg(test)]
mod tests;

use std::fmt::Display;
use std::path::PathBuf;

use rustc_hash::FxHashMap;
use ustr::Ustr;

pub use encoding::decode;
pub use resources::{Mention, mentions};
pub use split::split_class_path;

use archive::Archive;
use scan::Scan;
use store::Store;

/// A file that cannot be used. It displays as one line that names the file and the cause.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{file}: {cause}")]
pub struct Error {
    pub file: String,
    pub cause: String,
}

impl Error {
    fn new(file: impl Display, cause: impl Display) -> Self {
        Self { file: file.to_string(), cause: cause.to_string() }
    }

    fn io(file: impl Display, error: &std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::NotFound => Self::new(file, "no such file or folder"),
            _ => Self::new(file, format_args!("cannot be read: {error}")),
        }
    }
}

type Result<T, E = Error> = std::result::Result<T, E>;

/// Whether reports are about a class.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Input,
    Dependency,
}

#[derive(Debug)]
pub struct ClassBytes {
    pub bytes: Vec<u8>,
    /// For messages: `app.jar!/a/B.class`.
    pub file: String,
}

/// The classes of a program, by internal name.
#[derive(Default)]
pub struct ClassPath {
    stores: Vec<Store>,
    locations: FxHashMap<Ustr, Location>,
    input_classes: Vec<Ustr>,
    dependency_classes: Vec<Ustr>,
    main_class: Option<Ustr>,
    services: Vec<(Ustr, Vec<Ustr>)>,
    warnings: Vec<String>,
    /// The library of each package of the inputs that is not the user's own.
    bundled: FxHashMap<&'static str, Ustr>,
}

#[derive(Clone, Copy)]
struct Location {
    store: usize,
    entry: usize,
    origin: Origin,
}

impl ClassPath {
    /// Of two classes with one name the first wins, and inputs come before dependencies.
    pub fn open(inputs: &[PathBuf], dependencies: &[PathBuf]) -> Result<Self> {
        let (sources, binaries): (Vec<_>, Vec<_>) =
            inputs.iter().cloned().partition(|path| has_extension(path, "java") && !path.is_dir());
        let compiled = (!sources.is_empty()).then(|| javac::compile(&sources, &[&binaries, dependencies].concat()));
        let mut scan = Scan::default();
        scan.add_inputs(compiled.transpose()?, &binaries)?;
        scan.add_dependencies(dependencies)?;
        Ok(scan.finish())
    }

    /// Opens a JAR that is part of the binary, as a dependency. `name` stands for it in messages.
    pub fn from_jar_bytes(name: &str, bytes: &[u8]) -> Result<Self> {
        let mut scan = Scan::default();
        scan.add_library(Store::Archive(Archive::from_bytes(name.to_owned(), bytes.to_vec())?))?;
        Ok(scan.finish())
    }

    /// Tells a fat JAR's own classes from the libraries in it. `main` is the class that the user has named, if any.
    pub fn with_bundled_libraries(self, main: Option<&str>) -> Self {
        Self { bundled: bundled::libraries(&self, main), ..self }
    }

    /// The library that an input class was bundled from. `None` for the user's own classes, and for all that are no input.
    pub fn bundled_library(&self, class: Ustr) -> Option<Ustr> {
        let library = self.bundled.get(bundled::package_of(class)).copied();
        library.filter(|_| self.origin(class) == Some(Origin::Input))
    }

    /// Each package that is not the user's own, by its internal name, with its library.
    pub fn bundled_packages(&self) -> impl Iterator<Item = (&str, Ustr)> {
        self.bundled.iter().map(|(&package, &library)| (package, library))
    }

    /// Sorted.
    pub fn input_classes(&self) -> &[Ustr] {
        &self.input_classes
    }

    /// Sorted.
    pub fn dependency_classes(&self) -> &[Ustr] {
        &self.dependency_classes
    }

    /// `None` if there is no such class.
    pub fn origin(&self, class: Ustr) -> Option<Origin> {
        self.locations.get(&class).map(|location| location.origin)
    }

    /// `Ok(None)` if there is no such class.
    pub fn read(&self, class: Ustr) -> Result<Option<ClassBytes>> {
        let Some(&Location { store, entry, .. }) = self.locations.get(&class) else { return Ok(None) };
        let store = &self.stores[store];
        Ok(Some(ClassBytes { bytes: store.read(entry, limits::FILE_SIZE)?, file: store.describe(entry) }))
    }

    /// The internal name of the `Start-Class` or `Main-Class` of the first input that has one.
    pub fn main_class(&self) -> Option<Ustr> {
        self.main_class
    }

    /// What `META-INF/services` declares: each service with its providers, all by internal name, sorted by service.
    pub fn services(&self) -> &[(Ustr, Vec<Ustr>)] {
        &self.services
    }

    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// `name` without `.extension`, which may be in any case.
fn strip_extension<'a>(name: &'a str, extension: &str) -> Option<&'a str> {
    name.rsplit_once('.').filter(|(_, found)| found.eq_ignore_ascii_case(extension)).map(|(stem, _)| stem)
}

fn has_extension(path: &std::path::Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}
