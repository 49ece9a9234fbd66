//! The artifacts that went into a JAR, by the `pom.properties` that Maven leaves for each.

use crate::classpath::store::Store;
use crate::classpath::{decode, limits};

/// More than any build bundles. Each is compared with each package.
const MOST_ARTIFACTS: usize = 2_000;

pub struct Artifact {
    pub group: String,
    pub name: String,
    pub version: Option<String>,
}

pub fn artifacts(store: &Store) -> Vec<Artifact> {
    let found = store.entries().iter().enumerate().filter_map(|(index, entry)| {
        let path = entry.name.strip_prefix("META-INF/maven/")?.strip_suffix("/pom.properties")?;
        let (group, name) = path.split_once('/')?;
        let text = store.read(index, limits::POM_SIZE).map(|bytes| decode(&bytes)).unwrap_or_default();
        let version = text.lines().find_map(|line| line.strip_prefix("version=")).map(|it| it.trim().to_owned());
        Some(Artifact { group: group.to_owned(), name: name.to_owned(), version })
    });
    found.take(MOST_ARTIFACTS).collect()
}

impl Artifact {
    pub fn is_group_of(&self, package: &[&str]) -> bool {
        let mut segments = package.iter();
        self.group.split('.').all(|word| segments.next().is_some_and(|segment| is_spelled(segment, word)))
    }

    /// Guava's group and its packages share no more than `com.google`.
    pub fn has_domain_of(&self, package: &[&str]) -> bool {
        package.get(1) != Some(&"github") && self.group.split('.').take(2).eq(package.iter().copied().take(2))
    }

    /// How many segments of a package the coordinates account for, and how many words of the name it has. Nothing
    /// records which classes came from which artifact.
    pub fn fit(&self, package: &[&str]) -> Option<(usize, usize)> {
        let words = || self.name.split(['-', '_', '.']);
        let shared = words().filter(|word| package.contains(word)).count();
        // `commons-io` has `org.apache.commons.io`, and `jopt-simple` has `joptsimple`.
        let is_named = shared > 1 && shared == words().count();
        let is_last = |segment: &&str| words().next_back() == Some(segment);
        let by_words = package.iter().position(is_last).filter(|_| is_named).map(|last| last + 1);
        let by_name = package.first().filter(|it| is_spelled(it, &self.name)).map(|_| 1);
        let by_group = self.is_group_of(package).then(|| self.group.split('.').count());
        Some((by_group.or(by_words).or(by_name)?, shared))
    }

    /// Whether the file is called what Maven would call this artifact, as in `shop-1.2-all.jar`.
    pub fn is_name_of(&self, file: &str) -> bool {
        file.strip_prefix(&self.name).is_some_and(|rest| rest.starts_with(['-', '.']))
    }
}

/// A package cannot have the hyphens of a coordinate.
fn is_spelled(segment: &str, word: &str) -> bool {
    segment.bytes().filter(|&it| it != b'_').eq(word.bytes().filter(|it| !b"-_".contains(it)))
}

/// `group:artifact`, or the group alone if several of its artifacts fit as well.
pub fn coordinates(artifacts: &[&Artifact], package: &[&str]) -> Option<String> {
    let best = artifacts.iter().filter_map(|it| it.fit(package)).max()?;
    let fitting: Vec<_> = artifacts.iter().filter(|it| it.fit(package) == Some(best)).collect();
    match fitting[..] {
        [only] => Some(format!("{}:{}", only.group, only.name)),
        _ => fitting.iter().map(|it| &it.group).min_by_key(|group| group.len()).cloned(),
    }
}
