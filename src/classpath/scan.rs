//! Builds a [`ClassPath`]: opens the stores in order and decides which file stands for each class.

use std::collections::BTreeMap;
use std::collections::hash_map::Entry::{Occupied, Vacant};
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use ustr::Ustr;

use super::archive::Archive;
use super::layout::{ClassEntry, Layout, find_manifest};
use super::manifest::{Manifest, providers, resolve_url};
use super::store::Store;
use super::{ClassPath, Error, Location, Origin, Result, has_extension, limits, strip_extension};
use crate::classfile::{self, Identity, Version};

#[derive(Default)]
pub struct Scan {
    found: ClassPath,
    /// Canonical paths. A file that is named twice is opened once.
    opened: FxHashSet<PathBuf>,
    services: BTreeMap<Ustr, Vec<Ustr>>,
    /// The classes that are hidden, by the store that wins and the one that loses.
    duplicates: BTreeMap<(usize, usize), Vec<Ustr>>,
    spent: Spent,
}

/// A dependency that a store holds or names.
enum Bundled {
    Library { store: usize, entry: usize, depth: u64 },
    ClassPathEntry { path: PathBuf, named_by: usize },
}

/// The totals that have limits.
#[derive(Default)]
struct Spent {
    input_classes_size: u64,
    nested_archives_size: u64,
    nested_entry_count: u64,
    metadata_size: u64,
}

impl Scan {
    pub fn add_inputs(&mut self, compiled: Option<Store>, inputs: &[PathBuf]) -> Result<()> {
        // What the inputs bring along waits until every input has its place.
        let mut bundled = Vec::new();
        if let Some(store) = compiled {
            bundled.extend(self.add(store, Origin::Input, None, 0)?);
        }
        for path in inputs {
            if self.is_new(path) {
                bundled.extend(self.add(Store::open(path)?, Origin::Input, Some(path), 0)?);
            }
        }
        if self.found.input_classes.is_empty()
            && let Some(first) = self.found.stores.first()
        {
            return Err(without_classes(first));
        }
        self.add_bundled(bundled)
    }

    pub fn add_dependencies(&mut self, dependencies: &[PathBuf]) -> Result<()> {
        for path in dependencies {
            if !self.is_new(path) {
                continue;
            }
            match Store::open(path) {
                Ok(store) => {
                    let bundled = self.add(store, Origin::Dependency, Some(path), 0)?;
                    self.add_bundled(bundled)?;
                }
                Err(error) if has_extension(path, "jar") => return Err(error),
                // Build tools list folders that they never made, and files that are not archives.
                Err(error) => self.found.warnings.push(format!("{error}; it is left off the class path")),
            }
        }
        Ok(())
    }

    pub fn add_library(&mut self, store: Store) -> Result<()> {
        let bundled = self.add(store, Origin::Dependency, None, 0)?;
        self.add_bundled(bundled)
    }

    pub fn finish(self) -> ClassPath {
        let mut found = self.found;
        for ((winner, loser), classes) in self.duplicates {
            let (winner, loser) = (found.stores[winner].name(), found.stores[loser].name());
            let others = if classes.len() > 1 { format!(" and {} more", classes.len() - 1) } else { String::new() };
            let class = classes[0].replace('/', ".");
            found.warnings.push(format!("{loser}: duplicate class {class}{others}; using the first, in {winner}"));
        }
        found.input_classes.sort_unstable();
        found.dependency_classes.sort_unstable();
        found.services = self.services.into_iter().collect();
        for (_, providers) in &mut found.services {
            let mut seen = FxHashSet::default();
            providers.retain(|&provider| seen.insert(provider));
        }
        found
    }

    fn is_new(&mut self, path: &Path) -> bool {
        self.opened.insert(path.canonicalize().unwrap_or_else(|_| path.to_owned()))
    }

    /// Adds each one followed by what it brings along in turn, which is the JVM's order.
    fn add_bundled(&mut self, mut pending: Vec<Bundled>) -> Result<()> {
        pending.reverse();
        while let Some(next) = pending.pop() {
            let further = match next {
                Bundled::Library { store, entry, depth } => {
                    let library = self.unpack(store, entry, depth)?;
                    self.add(library, Origin::Dependency, None, depth)?
                }
                // Manifests often name optional JARs. If a class of one is needed, the report says so.
                Bundled::ClassPathEntry { path, .. } if !path.exists() || !self.is_new(&path) => continue,
                Bundled::ClassPathEntry { path, named_by } => match Store::open(&path) {
                    Ok(store) => self.add(store, Origin::Dependency, Some(&path), 0)?,
                    Err(error) => {
                        let jar = self.found.stores[named_by].name();
                        self.found.warnings.push(format!("{error}; the Class-Path of {jar} names it"));
                        continue;
                    }
                },
            };
            pending.extend(further.into_iter().rev());
        }
        Ok(())
    }

    fn unpack(&mut self, store: usize, entry: usize, depth: u64) -> Result<Store> {
        let store = &self.found.stores[store];
        if let Store::Folder(folder) = store {
            return Archive::open(&folder.paths[entry]).map(Store::Archive);
        }
        let name = store.describe(entry);
        limits::NESTING_DEPTH.check(depth, &name)?;
        let archive = Archive::from_bytes(name, store.read(entry, limits::NESTED_ARCHIVES_SIZE)?)?;
        let count = archive.entries.len() as u64;
        limits::NESTED_ENTRY_COUNT.spend(&mut self.spent.nested_entry_count, count, &archive.name)?;
        Ok(Store::Archive(archive))
    }

    /// Adds the classes and services of `store`, which is at `path` unless it is nested, and returns what it brings along.
    fn add(&mut self, store: Store, origin: Origin, path: Option<&Path>, depth: u64) -> Result<Vec<Bundled>> {
        let index = self.found.stores.len();
        let manifest = find_manifest(store.entries()).map(|entry| self.read_metadata(&store, entry)).transpose()?;
        let manifest = manifest.map(|bytes| Manifest::parse(&bytes)).unwrap_or_default();
        let mut layout = Layout::new(store.entries(), manifest.is_multi_release);
        let mut bundled: Vec<Bundled> =
            layout.libraries.iter().map(|&entry| Bundled::Library { store: index, entry, depth: depth + 1 }).collect();
        if let Store::Archive(archive) = &store {
            for &entry in &layout.libraries {
                let size = archive.entries[entry].size;
                limits::NESTED_ARCHIVES_SIZE.spend(&mut self.spent.nested_archives_size, size, &archive.name)?;
            }
            if archive.has_duplicate_names() {
                self.found.warnings.push(format!("{}: duplicate entries; using the last of each", archive.name));
            }
            let named = manifest.class_path.iter().filter_map(|url| resolve_url(path?, url));
            bundled.extend(named.map(|path| Bundled::ClassPathEntry { path, named_by: index }));
        }
        if origin == Origin::Input {
            self.found.main_class = self.found.main_class.or(manifest.main_class);
            self.identify_inputs(&store, &mut layout.classes)?;
        }
        for &(service, entry) in &layout.services {
            let providers = providers(&self.read_metadata(&store, entry)?);
            self.services.entry(service).or_default().extend(providers);
        }
        self.found.stores.push(store);
        self.place(&layout.classes, index, origin);
        self.place(&layout.launcher, index, Origin::Dependency);
        Ok(bundled)
    }

    fn read_metadata(&mut self, store: &Store, entry: usize) -> Result<Vec<u8>> {
        let bytes = store.read(entry, limits::FILE_SIZE)?;
        limits::METADATA_SIZE.spend(&mut self.spent.metadata_size, bytes.len() as u64, store.name())?;
        Ok(bytes)
    }

    /// Reads the name and version of each input class, so that the input may lie above or below the root of its packages.
    fn identify_inputs(&mut self, store: &Store, classes: &mut [ClassEntry]) -> Result<()> {
        if classes.is_empty() {
            self.found.warnings.push(without_classes(store).to_string());
        }
        for class in &*classes {
            let size = store.entries()[class.entry].size;
            limits::INPUT_CLASSES_SIZE.spend(&mut self.spent.input_classes_size, size, store.name())?;
        }
        // A damaged class keeps the name of its file, and is reported when it is loaded.
        let identify = |class: &ClassEntry| classfile::identify(&store.read(class.entry, limits::FILE_SIZE).ok()?).ok();
        let identities: Vec<Option<Identity>> = classes.par_iter().map(identify).collect();
        let newest = identities.iter().flatten().map(|identity| identity.version).max();
        if let Some(newest) = newest.filter(|&newest| newest > Version::NEWEST_KNOWN) {
            let (name, found, known) = (store.name(), newest.java_release(), Version::NEWEST_KNOWN.java_release());
            self.found.warnings.push(format!("{name}: compiled for Java {found}, and read as if for Java {known}"));
        }
        let mut moved = FxHashSet::default();
        for (class, identity) in classes.iter_mut().zip(identities) {
            if let Some(Identity { name, .. }) = identity
                && name != class.name
                && name.rsplit('/').next() == class.name.rsplit('/').next()
            {
                class.name = name;
                moved.insert(class.entry);
            }
        }
        classes.sort_by_key(|class| moved.contains(&class.entry));
        Ok(())
    }

    fn place(&mut self, classes: &[ClassEntry], store: usize, origin: Origin) {
        let mut versioned = FxHashSet::default();
        for &ClassEntry { name, entry, release } in classes {
            if versioned.contains(&name) {
                continue;
            }
            if release > 0 {
                versioned.insert(name);
            }
            match self.found.locations.entry(name) {
                Vacant(place) => {
                    place.insert(Location { store, entry, origin });
                    match origin {
                        Origin::Input => self.found.input_classes.push(name),
                        Origin::Dependency => self.found.dependency_classes.push(name),
                    }
                }
                Occupied(first) => {
                    let first = *first.get();
                    let winner = &self.found.stores[first.store];
                    if !winner.is_same_file(first.entry, &self.found.stores[store], entry) {
                        self.duplicates.entry((first.store, store)).or_default().push(name);
                    }
                }
            }
        }
    }
}

fn without_classes(store: &Store) -> Error {
    let holds = |extension| store.entries().iter().any(|entry| strip_extension(&entry.name, extension).is_some());
    let hint = if holds("jar") || holds("war") {
        "; name the archives in it instead"
    } else if holds("java") {
        "; compile its sources, or name the .java files instead"
    } else if holds("dex") {
        "; Android dex files are not supported"
    } else {
        ""
    };
    Error::new(store.name(), format_args!("holds no classes{hint}"))
}
