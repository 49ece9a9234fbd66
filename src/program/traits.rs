//! The tables that describe simple JDK classes without a Java stub. `jdk-stubs/traits/README.md` has the keys.

use std::collections::BTreeMap;
use std::ops::Index;

use rustc_hash::FxHashMap;
use serde::Deserialize;

use super::{Method, names};

const TABLES: [&str; 2] =
    [include_str!("../../jdk-stubs/traits/lang.toml"), include_str!("../../jdk-stubs/traits/library.toml")];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TraitsId(usize);

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Traits {
    pub classes: Vec<String>,
    pub subclasses: bool,
    thread_safe: Option<bool>,
    pub readers: Methods,
    pub fluent: Methods,
    pub nullable: Methods,
    ranges: BTreeMap<String, (i32, i32)>,
    pub never_throw: Methods,
    pub write_arguments: Methods,
    pub print: Methods,
    pub keep: Methods,
    pub block: Methods,
    pub unmodelled: Methods,
}

impl Traits {
    pub fn is_thread_safe(&self) -> bool {
        self.thread_safe.unwrap_or(true)
    }

    pub fn range(&self, method: &Method) -> Option<(i32, i32)> {
        // From the end, a longer pattern comes before its own prefix.
        self.ranges.iter().rev().find(|(pattern, _)| matches(pattern, method)).map(|(_, &range)| range)
    }
}

/// Patterns of methods.
#[derive(Debug, Default, Deserialize)]
pub struct Methods(Vec<String>);

impl Methods {
    pub fn contains(&self, method: &Method) -> bool {
        self.0.iter().any(|pattern| matches(pattern, method))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

fn matches(pattern: &str, method: &Method) -> bool {
    if let Some(prefix) = pattern.strip_suffix('*') {
        return method.name.starts_with(prefix);
    }
    pattern
        .strip_prefix(method.name.as_str())
        .is_some_and(|rest| rest.is_empty() || method.descriptor.starts_with(rest))
}

pub struct TraitsTable {
    entries: Vec<Traits>,
    /// By the internal name of a class or of a package.
    by_name: FxHashMap<String, TraitsId>,
}

impl TraitsTable {
    pub fn new() -> Self {
        #[derive(Deserialize)]
        struct Table {
            #[serde(default)]
            traits: Vec<Traits>,
        }

        let parse = |text| toml::from_str::<Table>(text).expect("the embedded traits are valid").traits;
        let entries: Vec<Traits> = TABLES.into_iter().flat_map(parse).collect();
        let mut by_name = FxHashMap::default();
        for (index, entry) in entries.iter().enumerate() {
            for name in &entry.classes {
                by_name.insert(name.trim_end_matches(".*").replace('.', "/"), TraitsId(index));
            }
        }
        Self { entries, by_name }
    }

    /// The entry that names the class, else the one it inherits, else its package's.
    pub fn of_class(&self, class: &str, of_superclass: Option<TraitsId>) -> Option<TraitsId> {
        let named = |name| self.by_name.get(name).copied();
        named(class).or(of_superclass.filter(|&id| self[id].subclasses)).or_else(|| named(names::package_of(class)))
    }
}

#[cfg(test)]
impl TraitsTable {
    pub fn entries(&self) -> &[Traits] {
        &self.entries
    }
}

impl Index<TraitsId> for TraitsTable {
    type Output = Traits;

    fn index(&self, id: TraitsId) -> &Traits {
        &self.entries[id.0]
    }
}
