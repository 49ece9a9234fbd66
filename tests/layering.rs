//! The shape of `src/`: layers as in the table of `docs/architecture.md`, small folders with no cycle among their
//! subfolders, and each type's methods in one file.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let nested = entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    nested.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

const MOST_FILES: usize = 15;

/// A file of the product, without its unit tests.
struct Module {
    /// From `src/` down.
    path: Vec<String>,
    code: String,
}

fn src() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn modules() -> Vec<Module> {
    let read = |file: PathBuf| {
        let parts = file.strip_prefix(src()).unwrap().with_extension("");
        let path = parts.iter().map(|it| it.to_str().unwrap().to_owned()).filter(|it| it != "mod").collect();
        let text = fs::read_to_string(file).unwrap();
        let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        Module { path, code: lines.map(|line| line.split("//").next().unwrap()).collect::<Vec<_>>().join("\n") }
    };
    let is_product =
        |it: &Module| !it.path.iter().any(|it| ["tests", "fixtures", "fuzz", "lib", "main"].contains(&it.as_str()));
    sources(&src()).into_iter().map(read).filter(is_product).collect()
}

/// The paths that `a::{b, c::d}` names. The text may go on after it.
fn paths(text: &str) -> Vec<Vec<String>> {
    let end = text.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap_or(text.len());
    let head: Vec<String> = text[..end].split("::").filter(|it| !it.is_empty()).map(str::to_owned).collect();
    let Some(list) = text[end..].strip_prefix('{').filter(|_| text[..end].ends_with("::")) else { return vec![head] };
    let members = list[..list.find('}').unwrap()].split(',').flat_map(|it| paths(it.trim()));
    members.map(|tail| [&head[..], &tail].concat()).collect()
}

/// What the module names of the crate, from `src/` down.
fn imports(module: &Module) -> Vec<Vec<String>> {
    let starts = ["crate::", "super::"].into_iter().flat_map(|root| module.code.match_indices(root));
    let named =
        starts.filter(|&(at, _)| !module.code[..at].ends_with("::")).flat_map(|(at, _)| paths(&module.code[at..]));
    let resolve = |path: Vec<String>| match path.iter().take_while(|it| *it == "super").count() {
        0 => path[1..].to_vec(),
        ups => [&module.path[..module.path.len() - ups], &path[ups..]].concat(),
    };
    named.map(resolve).collect()
}

/// Follows `pub use`, so that the path leads to the file that defines the item.
fn definition(path: Vec<String>, modules: &[Module]) -> Vec<String> {
    let reexport = |module: &Module| {
        let name = path.strip_prefix(&module.path[..])?.first()?;
        let mut exported = module.code.split("pub use ").skip(1).flat_map(paths);
        let source = exported.find(|it| it.first() != Some(name) && it.last() == Some(name))?;
        Some([&module.path[..], source.strip_prefix(&["self".to_owned()]).unwrap_or(&source)].concat())
    };
    modules.iter().find_map(reexport).map_or(path.clone(), |it| definition(it, modules))
}

#[test]
fn imports_follow_the_architecture_page() {
    let page = fs::read_to_string(src().join("../docs/architecture.md")).unwrap();
    let rows = page.lines().skip_while(|line| !line.starts_with("| ---")).take_while(|line| line.starts_with('|'));
    let layers: Vec<&str> = rows.flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2)).collect();
    let position = |module: &str| layers.iter().position(|&layer| layer == module);

    let mut faults = BTreeSet::new();
    for module in modules() {
        let own =
            position(&module.path[0]).unwrap_or_else(|| panic!("{} is not on the architecture page", module.path[0]));
        for import in imports(&module).iter().filter_map(|it| it.first()).filter(|it| position(it) > Some(own)) {
            faults.insert(format!("{} imports {import}", module.path.join("/")));
        }
    }
    assert_eq!(faults, BTreeSet::new());
}

#[test]
fn the_subfolders_of_a_folder_import_each_other_in_no_cycle() {
    let (modules, mut edges) = (modules(), BTreeSet::new());
    for module in &modules {
        for import in imports(module).into_iter().map(|it| definition(it, &modules)) {
            let common = module.path.iter().zip(&import).take_while(|(a, b)| a == b).count();
            let folder = |path: &[String]| Some(path.get(..=common)?.join("/")).filter(|it| src().join(it).is_dir());
            edges.extend(folder(&module.path).zip(folder(&import)));
        }
    }
    assert!(edges.contains(&("interpreter/memory".to_owned(), "interpreter/sync".to_owned())));
    // What is left once every edge into a folder that imports nothing is gone, again and again, leads to a cycle.
    while let Some(edge) = edges.iter().find(|edge| !edges.iter().any(|next| next.0 == edge.1)).cloned() {
        edges.remove(&edge);
    }
    assert_eq!(edges, BTreeSet::new());
}

#[test]
fn no_folder_has_many_files_side_by_side() {
    let mut counts: BTreeMap<PathBuf, usize> = BTreeMap::new();
    sources(&src()).iter().for_each(|file| *counts.entry(file.parent().unwrap().into()).or_default() += 1);
    counts.retain(|_, &mut count| count > MOST_FILES);
    assert_eq!(counts, BTreeMap::new());
}

#[test]
fn a_type_has_its_methods_in_the_file_that_defines_it() {
    let (mut faults, mut blocks) = (Vec::new(), 0);
    for Module { path, code } in modules() {
        for line in code.lines().filter(|line| line.starts_with("impl") && !line.contains(" for ")) {
            let words = line.split_once("> ").filter(|_| line.starts_with("impl<")).map_or(&line[5..], |it| it.1);
            let name = &paths(words)[0][0];
            let defines = |kind| code.split(kind).skip(1).any(|it| paths(it.trim_start())[0].first() == Some(name));
            blocks += 1;
            if !["struct ", "enum ", "dense_id!("].into_iter().any(defines) {
                faults.push(format!("{name} in {}", path.join("/")));
            }
        }
    }
    assert!(blocks > 100);
    assert_eq!(faults, Vec::<String>::new());
}
