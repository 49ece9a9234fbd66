//! The tables that describe simple JDK classes without a Java stub. `jdk-stubs/traits/README.md` has the keys.

use std::collections::BTreeMap;
use std::ops::Index;

use rustc_hash::FxHashMap;
use serde::Deserialize;

use super::{Method, names};

const TABLES: [&str; 3] = [
    include_str!("../../jdk-stubs/traits/lang.toml"),
    include_str!("../../jdk-stubs/traits/library.toml"),
    include_str!("../../jdk-stubs/traits/io.toml"),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TraitsId(usize);

/// What is claimed of the methods of some classes. A method that no list names gets the worst case.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Traits {
    pub classes: Vec<String>,
    pub subclasses: bool,
    pub thread_safe: Methods,
    pub readers: Methods,
    pub never_throw: Methods,
    pub errors: ByMethod<String>,
    pub non_null: Methods,
    pub fluent: Methods,
    pub fresh: Methods,
    pub ranges: ByMethod<(i32, i32)>,
    pub results: ByMethod<String>,
    pub keep_nothing: Methods,
    pub write_nothing: Methods,
    pub consume: Methods,
    pub ignore_objects: Methods,
    pub print: Methods,
    pub format: Methods,
    pub wrap: Methods,
    pub views: Methods,
    pub read_contents: Methods,
    pub ignore_contents: Methods,
    pub streams: ByMethod<String>,
    pub synchronized: Methods,
    pub block: Methods,
    pub unmodelled: Methods,
}

impl Traits {
    /// Whether its objects have state on which calls can race.
    pub fn has_state(&self) -> bool {
        !self.thread_safe.is_all()
    }

    /// Whether its objects may hold on to an argument.
    pub fn may_keep(&self) -> bool {
        !self.keep_nothing.is_all()
    }

    /// Whether its objects have contents apart from their state, which they may share with others.
    pub fn has_contents(&self) -> bool {
        !self.views.0.is_empty()
    }
}

/// Patterns of methods. The last that matches decides, and one that starts with `!` says no.
#[derive(Debug, Default, Deserialize)]
pub struct Methods(Vec<String>);

impl Methods {
    pub fn contains(&self, method: &Method) -> bool {
        let deciding = self.0.iter().rev().find(|pattern| matches(pattern.trim_start_matches('!'), method));
        deciding.is_some_and(|pattern| !pattern.starts_with('!'))
    }

    fn is_all(&self) -> bool {
        self.0 == ["*"]
    }

    #[cfg(test)]
    pub fn patterns(&self) -> &[String] {
        &self.0
    }
}

/// A value for each pattern of methods.
#[derive(Debug, Default, Deserialize)]
pub struct ByMethod<T>(BTreeMap<String, T>);

impl<T> ByMethod<T> {
    pub fn get(&self, method: &Method) -> Option<&T> {
        // From the end, a longer pattern comes before its own prefix.
        self.0.iter().rev().find(|(pattern, _)| matches(pattern, method)).map(|(_, value)| value)
    }
}

pub(super) fn matches(pattern: &str, method: &Method) -> bool {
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
