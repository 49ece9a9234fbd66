//! The third-party libraries that a program may ask for with `// needs: NAME`. `.ci/install` gets them from Debian.

use std::path::{Path, PathBuf};

use super::Outcome;

const FOLDER: &str = "/usr/share/java";

const JARS: [(&str, &str); 11] = [
    ("coroutines", "kotlinx-coroutines-core atomicfu kotlin-stdlib"),
    ("guava", "guava"),
    ("junit4", "junit4 hamcrest"),
    ("junit5", "junit-jupiter-api junit-jupiter-params junit-platform-commons opentest4j apiguardian-api"),
    ("netty", "netty-common netty-buffer netty-transport netty-resolver netty-codec netty-handler"),
    ("reactor", "reactive-streams"),
    ("rxjava", "rxjava reactive-streams"),
    ("rxjava1", ""),
    ("rxjava2", ""),
    ("scala", "scala-library"),
    ("spring", "spring3-core spring3-beans spring3-context spring3-web spring3-aop commons-logging"),
];

/// Debian lacks it, so its programs are compiled against `apis/`, and cannot run.
pub fn is_only_declared(name: &str) -> bool {
    ["reactor", "rxjava1", "rxjava2"].contains(&name)
}

pub fn jars<'a>(names: impl Iterator<Item = &'a str>) -> Outcome<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for name in names {
        let (_, jars) = JARS.iter().find(|it| it.0 == name).ok_or_else(|| format!("`{name}` is no known library"))?;
        paths.extend(jars.split_whitespace().map(|jar| Path::new(FOLDER).join(format!("{jar}.jar"))));
    }
    Ok(paths)
}

/// As `java` spells it.
pub fn class_path(jars: &[PathBuf]) -> Outcome<String> {
    if let Some(absent) = jars.iter().find(|jar| !jar.exists()) {
        return Err(format!("{} is not installed; run .ci/install", absent.display()));
    }
    Ok(std::env::join_paths(jars).map_err(|error| error.to_string())?.to_string_lossy().into_owned())
}
