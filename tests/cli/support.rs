//! Runs the command in a scratch folder.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

pub const DEMO: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/demo/bank.jar");

pub struct Project(TempDir);

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Project {
    pub fn new() -> Self {
        Project(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn file_count(&self) -> usize {
        fs::read_dir(self.0.path()).unwrap().count()
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hb-analyze"));
        command.args(args).current_dir(self.0.path()).env_remove("CLICOLOR_FORCE");
        command
    }

    pub fn run(&self, args: &[&str]) -> Run {
        self.command(args).output().unwrap().into()
    }

    /// The JSON report of a run that must succeed.
    pub fn json(&self, args: &[&str]) -> Value {
        let run = self.run(&[args, &["--format", "json"]].concat());
        let report: Value = serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{}", run.stderr));
        assert_eq!(run.status, i32::from(report["findings"] != Value::Array(Vec::new())));
        report
    }

    /// Every generated name has a `$`. The sources must have none.
    #[track_caller]
    pub fn assert_has_only_source_names(&self, args: &[&str]) {
        let output = |options: &[&str]| self.run(&[args, options].concat()).stdout;
        let text = output(&["--verbose", "--min-confidence", "low"]);
        assert!(text.contains("[data-race]") && !text.contains('$'), "{text}");
        // These identify things for programs.
        let keys = ["subject", "class", "method", "descriptor", "classes", "decoratedName"];
        let mut sarif: Value = serde_json::from_str(&output(&["--format", "sarif"])).unwrap();
        let mut pending = vec![self.json(args)["findings"].take(), sarif["runs"][0]["results"].take()];
        while let Some(value) = pending.pop() {
            match value {
                Value::String(text) => assert!(!text.contains('$'), "{text}"),
                Value::Array(items) => pending.extend(items),
                Value::Object(entries) => {
                    pending.extend(entries.into_iter().filter(|(key, _)| !keys.contains(&key.as_str())).map(|it| it.1));
                }
                _ => {}
            }
        }
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

impl Run {
    #[track_caller]
    pub fn assert_fails_with(&self, cause: &str) {
        assert_eq!((self.status, self.stdout.as_str(), self.stderr.lines().count()), (2, "", 1), "{}", self.stderr);
        assert!(self.stderr.starts_with("error: ") && self.stderr.contains(cause), "{}", self.stderr);
    }
}

/// One key of every finding, sorted.
pub fn of_findings<'a>(report: &'a Value, key: &str) -> Vec<&'a str> {
    let mut values: Vec<_> =
        report["findings"].as_array().unwrap().iter().map(|it| it[key].as_str().unwrap()).collect();
    values.sort_unstable();
    values
}

/// Compiles sources, given by path, into `WEB-INF/classes`.
pub fn compile(sources: &[(&str, &str)]) -> Project {
    let project = Project::new();
    for (name, text) in sources {
        fs::create_dir_all(project.path(name).parent().unwrap()).unwrap();
        project.write(name, text);
    }
    let names = sources.iter().map(|(name, _)| name);
    run(javac().args(["-d", "WEB-INF/classes"]).args(names), &project);
    project
}

pub fn run(command: &mut Command, project: &Project) {
    assert!(command.current_dir(project.path("")).status().unwrap().success());
}

/// Tuned for a short life.
pub fn javac() -> Command {
    let mut javac = Command::new("javac");
    javac.args(["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC"]);
    javac
}
