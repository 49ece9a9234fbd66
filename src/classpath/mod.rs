//! Finds the bytes of classes in archives and folders. `docs/inputs.md` describes what is accepted.

mod archive;
mod bundled;
mod encoding;
mod folder;
mod footprint;
mod javac;
mod journal;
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
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use ustr::Ustr;

pub use encoding::decode;
pub use footprint::Footprint;
pub use journal::Question;
pub use resources::Mention;
pub use split::split_class_path;

use crate::cache::{Cache, Digest};
use archive::Archive;
use journal::{Journal, Trace};
use scan::Scan;
use store::Store;

/// A file that cannot be used. It displays as one line that names the file and the cause.
#[derive(Debug, Clone, PartialEq, Eq, Hash, thiserror::Error)]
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
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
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
///
/// Cached reports rely on this: whatever a method tells is in the digest of [`ClassPath::start_journal`], or is recorded
/// as a [`Question`].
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
    journal: OnceLock<Journal>,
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
        Self::open_with(inputs, dependencies, None)
    }

    /// The cache keeps the classes of `.java` inputs.
    pub fn open_with(inputs: &[PathBuf], dependencies: &[PathBuf], cache: Option<&Cache>) -> Result<Self> {
        let (sources, binaries): (Vec<_>, Vec<_>) = inputs.iter().cloned().partition(|path| is_source(path));
        let compiled =
            (!sources.is_empty()).then(|| javac::compile(&sources, &[&binaries, dependencies].concat(), cache));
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
        self.record(Question::DependencyNames);
        &self.dependency_classes
    }

    /// `None` if there is no such class.
    pub fn origin(&self, class: Ustr) -> Option<Origin> {
        let origin = self.locations.get(&class).map(|location| location.origin);
        if origin != Some(Origin::Input) {
            self.record(Question::Presence(class));
        }
        origin
    }

    /// `Ok(None)` if there is no such class.
    pub fn read(&self, class: Ustr) -> Result<Option<ClassBytes>> {
        let found = self.fetch(class);
        if let Some(journal) = self.journal.get() {
            journal.record(Question::Content(class), digest_of_class(&found));
        }
        found
    }

    /// The classes that configuration files name, sorted, and a warning for each file that could not be searched.
    pub fn mentions(&self) -> (Vec<Mention>, Vec<String>) {
        let found = resources::mentions(self);
        if let Some(journal) = self.journal.get() {
            journal.record(Question::Mentions, digest_of_mentions(&found));
        }
        found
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

    /// Records all questions from now on. The result is a digest of what every analysis learns, the input classes included.
    pub fn start_journal(&self) -> Digest {
        let Self {
            input_classes,
            main_class,
            services,
            warnings,
            bundled,
            journal,
            stores: _,
            locations: _,
            dependency_classes: _,
        } = self;
        journal.get_or_init(Journal::default);
        let inputs: Vec<_> =
            input_classes.par_iter().map(|&it| (it.as_str(), digest_of_class(&self.read(it)))).collect();
        let services: Vec<_> = services.iter().map(|(name, providers)| (name.as_str(), texts(providers))).collect();
        let mut bundled: Vec<_> = bundled.iter().map(|(package, library)| (package, library.as_str())).collect();
        bundled.sort_unstable();
        Digest::of((inputs, main_class.map(|it| it.as_str()), services, warnings, bundled))
    }

    /// What has been asked beyond the input classes. `None` if a file has changed between two reads.
    pub fn trace(&self) -> Option<Trace> {
        let mut trace = self.journal.get()?.trace()?;
        trace.retain(
            |(it, _)| !matches!(it, Question::Content(class) if self.input_classes.binary_search(class).is_ok()),
        );
        Some(trace)
    }

    /// The trace that these questions would leave. They are not recorded.
    pub fn answers(&self, questions: &[Question]) -> Trace {
        questions.par_iter().map(|&question| (question, self.answer(question))).collect()
    }

    fn answer(&self, question: Question) -> Digest {
        match question {
            Question::Presence(class) => Digest::of(self.locations.get(&class).map(|location| location.origin)),
            Question::Content(class) => digest_of_class(&self.fetch(class)),
            Question::DependencyNames => Digest::of(texts(&self.dependency_classes)),
            Question::Mentions => digest_of_mentions(&resources::mentions(self)),
        }
    }

    /// For a question that reads no file, and so has one answer.
    fn record(&self, question: Question) {
        if let Some(journal) = self.journal.get().filter(|journal| !journal.has(question)) {
            journal.record(question, self.answer(question));
        }
    }

    fn fetch(&self, class: Ustr) -> Result<Option<ClassBytes>> {
        let Some(&Location { store, entry, .. }) = self.locations.get(&class) else { return Ok(None) };
        let store = &self.stores[store];
        Ok(Some(ClassBytes { bytes: store.read(entry, limits::FILE_SIZE)?, file: store.describe(entry) }))
    }
}

/// The name of its file shows only in errors, which are not kept.
fn digest_of_class(found: &Result<Option<ClassBytes>>) -> Digest {
    Digest::of(found.as_ref().map(|class| class.as_ref().map(|it| &it.bytes)))
}

fn digest_of_mentions((mentions, warnings): &(Vec<Mention>, Vec<String>)) -> Digest {
    let mentions: Vec<_> =
        mentions.iter().map(|&Mention { class, is_spring_factory }| (class.as_str(), is_spring_factory)).collect();
    Digest::of((mentions, warnings))
}

fn texts(names: &[Ustr]) -> Vec<&'static str> {
    names.iter().map(Ustr::as_str).collect()
}

fn is_source(path: &Path) -> bool {
    has_extension(path, "java") && !path.is_dir()
}

/// `name` without `.extension`, which may be in any case.
fn strip_extension<'a>(name: &'a str, extension: &str) -> Option<&'a str> {
    name.rsplit_once('.').filter(|(_, found)| found.eq_ignore_ascii_case(extension)).map(|(stem, _)| stem)
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}
