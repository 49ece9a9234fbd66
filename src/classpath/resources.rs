//! The classes that configuration files name, and that the program may therefore load.

use rayon::prelude::*;
use ustr::Ustr;

use super::store::Store;
use super::{ClassPath, Result, decode, limits, strip_extension};

const EXTENSIONS: [&str; 10] =
    ["properties", "xml", "yml", "yaml", "json", "conf", "cfg", "ini", "factories", "imports"];

/// A class of the class path that a file names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mention {
    pub class: Ustr,
    /// The file lists what Spring Boot configures by itself.
    pub is_spring_factory: bool,
}

pub fn mentions(class_path: &ClassPath) -> (Vec<Mention>, Vec<String>) {
    let (mut files, mut warnings, mut spent) = (Vec::new(), Vec::new(), 0);
    for store in &class_path.stores {
        let entries = store.entries().iter().enumerate().filter(|(_, entry)| is_configuration(&entry.name));
        let size = entries.clone().fold(0u64, |sum, (_, entry)| sum.saturating_add(entry.size));
        match limits::RESOURCES_SIZE.spend(&mut spent, size, store.name()) {
            Ok(()) => files.extend(entries.map(|(index, _)| (store, index))),
            Err(error) if size > 0 => warnings.push(error),
            Err(_) => {}
        }
    }
    let mut mentions = Vec::new();
    for found in files.into_par_iter().map(|(store, entry)| mentions_in(class_path, store, entry)).collect::<Vec<_>>() {
        found.map_or_else(|error| warnings.push(error), |more| mentions.extend(more));
    }
    mentions.sort_unstable();
    mentions.dedup();
    (mentions, warnings.iter().map(|error| format!("{error}; it is not searched for class names")).collect())
}

fn mentions_in(class_path: &ClassPath, store: &Store, entry: usize) -> Result<Vec<Mention>> {
    let name = &store.entries()[entry].name;
    let is_spring_factory = name.ends_with("META-INF/spring.factories") || name.ends_with(".imports");
    let text = decode(&store.read(entry, limits::FILE_SIZE)?);
    let words = text.split(|it: char| !it.is_alphanumeric() && !matches!(it, '.' | '_' | '$'));
    let classes = words.filter_map(|word| Ustr::from_existing(&word.replace('.', "/")));
    let known = classes.filter(|class| class_path.locations.contains_key(class));
    Ok(known.map(|class| Mention { class, is_spring_factory }).collect())
}

pub fn is_configuration(name: &str) -> bool {
    // Maven's copy of the build names plug-ins and main classes, which the program does not load.
    !name.contains("META-INF/maven/")
        && (name.contains("META-INF/services/") || EXTENSIONS.iter().any(|it| strip_extension(name, it).is_some()))
}
