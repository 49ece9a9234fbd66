//! What the classes that `javac` makes depend on, as a key for the cache.

use std::collections::BTreeSet;
use std::env;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::cache::Digest;
use crate::classpath::ClassPath;
use crate::classpath::footprint::{Footprint, source_tree};

pub struct Compilation<'a> {
    /// What `javac` says of its version.
    pub compiler: Vec<u8>,
    /// The sources that are named, with their texts.
    pub sources: Vec<(&'a Path, &'a str)>,
    /// Where it looks for other sources.
    pub roots: Vec<&'a Path>,
    pub class_path: &'a [PathBuf],
}

impl Compilation<'_> {
    /// `None` if the classes depend on more than content, or on more than can be looked through.
    pub fn key(&self) -> Option<Digest> {
        // Such options may name any file.
        if env::var_os("JDK_JAVAC_OPTIONS").is_some() {
            return None;
        }
        let named: Vec<_> = self.sources.iter().map(|(path, text)| (path.file_name(), text)).collect();
        let mut seen = BTreeSet::new();
        let roots = self.roots.iter().filter(|&root| seen.insert(root));
        let trees: Vec<(&Path, Vec<PathBuf>)> =
            roots.map(|&root| Some((root, source_tree(root)?))).collect::<Option<_>>()?;
        if self.has_source_and_class(&trees)? {
            return None;
        }
        let trees: Vec<_> = trees.iter().map(|(root, files)| contents(files, root)).collect::<Option<_>>()?;
        let libraries = Footprint::of(self.class_path).files();
        Some(Digest::of((&self.compiler, named, trees, self.class_path, contents(&libraries, Path::new(""))?)))
    }

    /// Of a class that is both in a source tree and on the class path, `javac` takes whichever is newer.
    fn has_source_and_class(&self, trees: &[(&Path, Vec<PathBuf>)]) -> Option<bool> {
        let class_path = ClassPath::open(&[], self.class_path).ok()?;
        let named: Vec<_> = self.sources.iter().filter_map(|(path, _)| std::path::absolute(path).ok()).collect();
        let has_class = |root: &Path, file: &Path| {
            let name = file.strip_prefix(root).unwrap_or(file).with_extension("");
            class_path.origin(name.to_string_lossy().replace('\\', "/").into()).is_some()
        };
        Some(trees.iter().any(|(root, files)| files.iter().any(|it| !named.contains(it) && has_class(root, it))))
    }
}

/// Each file's name, without `folder`, and its digest.
fn contents<'a>(files: &'a [PathBuf], folder: &Path) -> Option<Vec<(&'a Path, Digest)>> {
    files.par_iter().map(|it| Some((it.strip_prefix(folder).unwrap_or(it), Digest::of_file(it).ok()?))).collect()
}
