//! Finds the installed JDKs and runs their tools.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use super::Outcome;

pub struct Jdk {
    /// Empty for the tools on `PATH`.
    bin: PathBuf,
    pub version: u32,
}

static ON_PATH: LazyLock<Jdk> = LazyLock::new(|| Jdk::probe(PathBuf::new()).expect("the tests need javac on PATH"));

static OTHERS: LazyLock<Vec<Jdk>> = LazyLock::new(|| {
    let installed = std::fs::read_dir("/usr/lib/jvm").into_iter().flatten().flatten().map(|entry| entry.path());
    let homes = std::env::var_os("JAVA_HOME").map(PathBuf::from).into_iter().chain(installed);
    homes.filter(|home| !home.is_symlink()).filter_map(|home| Jdk::probe(home.join("bin"))).collect()
});

impl Jdk {
    /// The JDK on `PATH` if it is new enough, else the oldest other one that is.
    pub fn at_least(version: u32) -> Option<&'static Jdk> {
        if ON_PATH.version >= version {
            return Some(&ON_PATH);
        }
        OTHERS.iter().filter(|jdk| jdk.version >= version).min_by_key(|jdk| jdk.version)
    }

    fn probe(bin: PathBuf) -> Option<Jdk> {
        let banner = run(Command::new(bin.join("javac")).arg("--version")).ok()?;
        let version = banner.split(|c: char| !c.is_ascii_digit()).find(|digits| !digits.is_empty())?.parse().ok()?;
        Some(Jdk { bin, version })
    }

    pub fn javac(&self) -> Command {
        let mut command = Command::new(self.bin.join("javac"));
        command.args(["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-g", "-nowarn", "-encoding", "UTF-8"]);
        command
    }

    pub fn java(&self) -> Command {
        let mut command = Command::new(self.bin.join("java"));
        command.args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]);
        command
    }
}

/// The standard output of a command that must succeed.
pub fn run(command: &mut Command) -> Outcome<String> {
    let tool = command.get_program().display().to_string();
    let output = command.output().map_err(|error| format!("{tool}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{tool}: {}\n{}", output.status, String::from_utf8_lossy(&output.stderr)));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
