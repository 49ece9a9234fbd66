//! Finds the source file of a place.

use std::cell::RefCell;
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;
use ustr::Ustr;

use crate::classpath::decode;
use crate::results::Place;

/// Where Maven, Gradle and plainer builds keep sources, below a project's folder.
const LAYOUTS: [&str; 6] = ["src/main/java", "src/main/kotlin", "src/main/scala", "src/test/java", "src", ""];

/// How far above an input its project may be, as for `build/classes/java/main`.
const PROJECT_DEPTH: usize = 4;

#[derive(Default)]
pub struct Sources {
    roots: Vec<PathBuf>,
    /// Inputs that are source files themselves. They need not lie in the folders of their packages.
    files: Vec<PathBuf>,
    working_folder: PathBuf,
    repository: PathBuf,
    loaded: RefCell<FxHashMap<Ustr, Option<Rc<Source>>>>,
}

pub struct Source {
    /// Relative to the working folder if it lies below it, so that a terminal can link it.
    pub shown_path: String,
    /// Relative to the repository, if it lies in it.
    pub repository_path: Option<String>,
    pub lines: Vec<String>,
}

impl Source {
    pub fn line(&self, number: u32) -> Option<&str> {
        self.lines.get((number as usize).checked_sub(1)?).map(String::as_str)
    }
}

/// The nearest folder at or above `folder` that is under Git, or else `folder`.
pub fn repository_root(folder: &Path) -> &Path {
    folder.ancestors().find(|ancestor| ancestor.join(".git").exists()).unwrap_or(folder)
}

impl Sources {
    /// Looks in `source_path`, then around each input, then in the working folder and its modules.
    pub fn new(source_path: &[PathBuf], inputs: &[PathBuf], working_folder: &Path) -> Self {
        let resolve = |path: &PathBuf| working_folder.join(path).canonicalize().ok();
        let inputs: Vec<_> = inputs.iter().filter_map(resolve).collect();
        let working_folder = working_folder.canonicalize().unwrap_or_else(|_| working_folder.to_owned());

        let mut projects: Vec<_> = source_path.iter().filter_map(resolve).collect();
        projects.extend(inputs.iter().flat_map(|input| input.ancestors().take(PROJECT_DEPTH + 1)).map(Path::to_owned));
        projects.push(working_folder.clone());
        let mut roots: Vec<_> = projects.iter().flat_map(|project| LAYOUTS.map(|it| project.join(it))).collect();
        roots.extend(subfolders(&working_folder).iter().map(|module| module.join(LAYOUTS[0])));
        roots.retain(|root| root.is_dir());

        let is_source = |input: &PathBuf| input.extension().is_some_and(|it| it.eq_ignore_ascii_case("java"));
        Sources {
            roots,
            files: inputs.into_iter().filter(is_source).collect(),
            repository: repository_root(&working_folder).to_owned(),
            working_folder,
            loaded: RefCell::default(),
        }
    }

    pub fn of(&self, place: &Place) -> Option<Rc<Source>> {
        let file = place.file?;
        self.loaded.borrow_mut().entry(file).or_insert_with(|| self.load(Path::new(&file)).map(Rc::new)).clone()
    }

    fn load(&self, file: &Path) -> Option<Source> {
        // The name comes from a class file, which must not get just any file copied into a report.
        let is_source = ["java", "kt", "scala", "groovy"].iter().any(|it| file.extension() == Some(it.as_ref()));
        if !is_source || !file.components().all(|part| matches!(part, Component::Normal(_))) {
            return None;
        }
        let given_exactly = self.files.iter().filter(|input| input.ends_with(file));
        let given_by_name = self.files.iter().filter(|input| input.file_name() == file.file_name());
        let below_roots = self.roots.iter().map(|root| root.join(file));
        let path = given_exactly.chain(given_by_name).cloned().chain(below_roots).find(|path| path.is_file())?;
        let relative_to = |folder: &Path| path.strip_prefix(folder).ok().map(with_slashes);
        Some(Source {
            shown_path: relative_to(&self.working_folder).unwrap_or_else(|| path.display().to_string()),
            repository_path: relative_to(&self.repository),
            lines: decode(&fs::read(&path).ok()?).lines().map(str::to_owned).collect(),
        })
    }
}

fn subfolders(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

fn with_slashes(path: &Path) -> String {
    path.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::sample::place;

    fn project(files: &[&str]) -> tempfile::TempDir {
        let folder = tempfile::tempdir().unwrap();
        for file in files.iter().map(|file| folder.path().join(file)) {
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, "one\r\ntwo\r\n").unwrap();
        }
        folder
    }

    #[test]
    fn a_gradle_module_is_found_from_its_classes() {
        let folder = project(&[".git/HEAD", "app/src/main/java/a/B.java", "app/build/classes/java/main/a/B.class"]);
        let sources = Sources::new(&[], &["build/classes/java/main".into()], &folder.path().join("app"));
        let source = sources.of(&place("a.B", "run", 2)).unwrap();
        assert_eq!(source.shown_path, "src/main/java/a/B.java");
        assert_eq!(source.repository_path.as_deref(), Some("app/src/main/java/a/B.java"));
        assert_eq!([0, 2, 3].map(|number| source.line(number)), [None, Some("two"), None]);
    }

    #[test]
    fn the_source_path_comes_first() {
        let folder = project(&["src/a/B.java", "elsewhere/a/B.java"]);
        let sources = Sources::new(&["elsewhere".into()], &[], folder.path());
        assert_eq!(sources.of(&place("a.B", "run", 1)).unwrap().shown_path, "elsewhere/a/B.java");
    }

    #[test]
    fn a_class_cannot_name_other_files() {
        let folder = project(&["Outside.java", "app/notes.txt"]);
        let sources = Sources::new(&[], &[], &folder.path().join("app"));
        for file in ["../Outside.java", "notes.txt", folder.path().join("Outside.java").to_str().unwrap()] {
            assert!(sources.of(&Place { file: Some(file.into()), ..Place::default() }).is_none(), "{file}");
        }
    }
}
