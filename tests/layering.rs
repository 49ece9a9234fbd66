//! A module imports only from its own row and those above it in the table of `docs/architecture.md`.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let nested = entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    nested.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// The modules that follow `crate::`, alone or in braces.
fn imports(code: &str) -> Vec<&str> {
    let name =
        |path: &'_ str| path.trim().find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(path.trim().len());
    let paths = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list[..list.find('}').unwrap()].split(',').collect(),
        None => vec![rest],
    });
    paths.map(|path| &path.trim()[..name(path)]).collect()
}

#[test]
fn imports_follow_the_architecture_page() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let rows = page.lines().skip_while(|line| !line.starts_with("| ---")).take_while(|line| line.starts_with('|'));
    let layers: Vec<Vec<&str>> =
        rows.map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2).collect()).collect();
    let position = |module: &str| layers.iter().position(|layer| layer.contains(&module));

    let mut faults = Vec::new();
    for file in sources(&root.join("src")) {
        let top = file.strip_prefix(root.join("src")).unwrap().iter().next().unwrap();
        let module = Path::new(top).file_stem().unwrap().to_str().unwrap();
        let is_test = file.iter().skip(root.iter().count()).any(|part| part == "tests" || part == "tests.rs");
        if is_test || ["lib", "main", "fuzz", "fixtures"].contains(&module) {
            continue;
        }
        let own = position(module).unwrap_or_else(|| panic!("{module} is not on the architecture page"));
        for import in imports(&fs::read_to_string(&file).unwrap()) {
            if position(import).is_some_and(|other| other > own) {
                faults.push(format!("{} imports {import}", file.display()));
            }
        }
    }
    assert_eq!(faults, Vec::<String>::new());
}
