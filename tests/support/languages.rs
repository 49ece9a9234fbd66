//! The compilers of the annotated programs. Those of Kotlin and Scala are slow to start, so each runs once for a folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::jdk::{self, Jdk};
use super::{Outcome, at_path};

/// Declares what the programs use of the libraries and versions that Debian lacks. None of it is analysed.
const APIS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/support/apis");

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Language {
    Java,
    Kotlin,
    Scala,
}

impl Language {
    pub fn of(source: &Path) -> Option<Self> {
        match source.extension()?.to_str()? {
            "java" => Some(Self::Java),
            "kt" => Some(Self::Kotlin),
            "scala" => Some(Self::Scala),
            _ => None,
        }
    }

    /// Leaves the classes of each program in a folder of its name.
    pub fn compile(self, jdk: &Jdk, sources: &[PathBuf], class_path: &str, classes: &Path) -> Outcome<()> {
        let mut compiler = match self {
            Self::Java => jdk.javac(),
            Self::Kotlin => Command::new("kotlinc"),
            Self::Scala => Command::new("scalac"),
        };
        match self {
            Self::Java => compiler.args(["-proc:none", "-implicit:none", "-sourcepath", APIS]),
            Self::Kotlin => {
                compiler.args(["-J-XX:TieredStopAtLevel=1", "-nowarn", "-no-reflect"]).arg(format!("{APIS}/FlowKt.kt"))
            }
            Self::Scala => compiler.args(["-J-XX:TieredStopAtLevel=1", "-nowarn"]),
        };
        fs::create_dir_all(classes).map_err(at_path(classes))?;
        jdk::run(compiler.args(["-cp", class_path, "-d"]).arg(classes).args(sources))?;
        sort_by_program(classes, sources).map_err(at_path(classes))
    }
}

/// Moves `A.class` and `A$*.class`, or the package `A`, into `A/`, so that each program is analysed alone.
fn sort_by_program(classes: &Path, sources: &[PathBuf]) -> std::io::Result<()> {
    let sorted = classes.with_extension("sorted");
    for entry in fs::read_dir(classes)?.collect::<Result<Vec<_>, _>>()? {
        let file = entry.file_name().to_string_lossy().into_owned();
        let name = file.split(['$', '.']).next().unwrap_or_default();
        if sources.iter().any(|source| source.file_stem() == Some(name.as_ref())) {
            fs::create_dir_all(sorted.join(name))?;
            fs::rename(entry.path(), sorted.join(name).join(&file))?;
        }
    }
    fs::remove_dir_all(classes)?;
    fs::rename(sorted, classes)
}
