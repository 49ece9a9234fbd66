//! The files on disk that opening a class path may read, whether or not they are there today.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::archive::Archive;
use super::folder::files_in;
use super::layout::find_manifest;
use super::manifest::{Manifest, resolve_url};
use super::store::{Store, read_file};
use super::{decode, has_extension, is_source, javac, limits, resources, split_class_path};

/// A source file with no package may lie anywhere, say in a home folder, which is then the root of its tree.
const SOURCE_TREE_ENTRIES: usize = 20_000;

#[derive(PartialEq)]
pub struct Footprint {
    /// Files and folders, in the order in which they are searched.
    paths: Vec<PathBuf>,
    /// Folders of JARs, as `lib/*`.
    wildcards: Vec<PathBuf>,
    source_roots: BTreeSet<PathBuf>,
}

impl Footprint {
    /// Takes inputs and elements of a class path alike, and follows the `Class-Path` of their manifests.
    pub fn of(named: &[PathBuf]) -> Self {
        let mut pending: Vec<_> = named.iter().flat_map(|it| expand(it)).rev().collect();
        let (mut paths, mut seen, mut source_roots) = (Vec::new(), BTreeSet::new(), BTreeSet::new());
        while let Some(path) = pending.pop() {
            if !seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())) {
                continue;
            }
            if path.is_file() && is_source(&path) {
                source_roots.extend(read_file(&path).ok().and_then(|it| javac::source_root(&path, &decode(&it))));
            } else if path.is_file() {
                pending.extend(named_by_manifest(&path).into_iter().flatten().rev());
            }
            paths.push(path);
        }
        Self { paths, wildcards: named.iter().filter(|it| is_wildcard(it)).cloned().collect(), source_roots }
    }

    /// The files that are there now.
    pub fn files(&self) -> Vec<PathBuf> {
        let named = self.paths.iter().flat_map(|path| files_at(path));
        let sources = self.source_roots.iter().flat_map(|root| source_tree(root)).flatten();
        named.chain(self.wildcards.iter().flat_map(|it| expand(it))).chain(sources).collect()
    }
}

/// The sources that `javac` can find below the root of a tree of packages. `None` if there is too much to look through.
pub fn source_tree(root: &Path) -> Option<Vec<PathBuf>> {
    let may_be_package = |it: &DirEntry| !it.file_name().to_string_lossy().contains(['.', '-', ' ']);
    let walk = WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter();
    let mut found = walk.filter_entry(|it| it.depth() == 0 || !it.file_type().is_dir() || may_be_package(it)).flatten();
    let files = found.by_ref().take(SOURCE_TREE_ENTRIES).filter(|it| it.file_type().is_file());
    let sources = files.map(DirEntry::into_path).filter(|it| has_extension(it, "java")).collect();
    found.next().is_none().then_some(sources)
}

fn is_wildcard(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name == "*")
}

fn expand(path: &Path) -> Vec<PathBuf> {
    if is_wildcard(path) { split_class_path(path.as_os_str()) } else { vec![path.to_owned()] }
}

fn named_by_manifest(jar: &Path) -> Option<Vec<PathBuf>> {
    let store = Store::Archive(Archive::open(jar).ok()?);
    let manifest = Manifest::parse(&store.read(find_manifest(store.entries())?, limits::FILE_SIZE).ok()?);
    Some(manifest.class_path.iter().filter_map(|url| resolve_url(jar, url)).collect())
}

fn files_at(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() {
        let found = WalkDir::new(path).follow_links(true).sort_by_file_name().into_iter().flatten();
        return found.filter(|it| it.file_type().is_file()).map(DirEntry::into_path).filter(|it| is_read(it)).collect();
    }
    let mut files = Vec::from_iter(path.is_file().then(|| path.to_owned()));
    if has_extension(path, "class") {
        let is_nested = |it: &PathBuf| {
            has_extension(it, "class") && it.file_name().is_some_and(|name| name.to_string_lossy().contains('$'))
        };
        files.extend(files_in(path.parent().unwrap_or(path)).into_iter().flatten().filter(is_nested));
    }
    files
}

/// Whether a file in a folder of classes means anything to the analysis.
fn is_read(path: &Path) -> bool {
    ["class", "jar", "mf"].iter().any(|it| has_extension(path, it))
        || resources::is_configuration(&path.to_string_lossy().replace('\\', "/"))
}
