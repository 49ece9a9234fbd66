//! Runs the analyzer on one program of probes, and finds the observations that it takes to be impossible.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde::Deserialize;

/// The comments with which `Probe.java` marks the call, and the read that stands for an observation.
const CALL: &str = "// CALL ";
const SEEN: &str = "// SEEN ";

#[derive(Deserialize)]
struct Report {
    reads: Vec<Read>,
    assumptions: Vec<Assumption>,
}

#[derive(Deserialize)]
struct Read {
    field: String,
    at: Place,
}

#[derive(Deserialize)]
struct Assumption {
    places: Vec<Place>,
}

#[derive(Deserialize)]
struct Place {
    line: Option<usize>,
}

#[derive(Default)]
struct Probe {
    call_line: usize,
    /// Each with its line.
    observations: Vec<(usize, String)>,
}

pub struct Program {
    name: String,
    classes: Vec<PathBuf>,
    probes: Vec<Probe>,
}

#[derive(Default)]
pub struct Verdict {
    pub methods: usize,
    pub observations: usize,
    /// The methods that are not judged, because the report lists their call as an assumption.
    pub unmodelled: usize,
    pub faults: Vec<String>,
}

impl Program {
    pub fn read(folder: &Path, name: &str) -> Option<Self> {
        let source = fs::read_to_string(folder.join(format!("{name}.java"))).ok()?;
        let mut probes: Vec<Probe> = Vec::new();
        for (line, text) in (1..).zip(source.lines()) {
            probes.extend(text.starts_with("static void probe").then(Probe::default));
            let Some(probe) = probes.last_mut() else { continue };
            if text.contains(CALL) {
                probe.call_line = line;
            }
            probe.observations.extend(text.split_once(SEEN).map(|(_, seen)| (line, seen.to_owned())));
        }
        let is_own = |file: &PathBuf| {
            let file = file.file_name().unwrap().to_string_lossy();
            file.ends_with(".class") && file.split(['$', '.']).next() == Some(name)
        };
        let classes = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(is_own).collect();
        Some(Self { name: name.to_owned(), classes, probes })
    }

    pub fn has_seen(&self, observation: &str) -> bool {
        self.probes.iter().flat_map(|probe| &probe.observations).any(|(_, seen)| seen.starts_with(observation))
    }

    /// `models` replace the built-in ones.
    pub fn judge(&self, models: &[&Path]) -> Verdict {
        let report = self.analyse(models);
        let marks = report.reads.iter().filter(|read| read.field.ends_with(".reached"));
        let reached: BTreeSet<usize> = marks.filter_map(|read| read.at.line).collect();
        let assumed: BTreeSet<usize> =
            report.assumptions.iter().flat_map(|it| &it.places).filter_map(|place| place.line).collect();

        let mut verdict = Verdict::default();
        for probe in &self.probes {
            if assumed.contains(&probe.call_line) {
                verdict.unmodelled += 1;
                continue;
            }
            verdict.methods += 1;
            verdict.observations += probe.observations.len();
            let denied = probe.observations.iter().filter(|(line, _)| !reached.contains(line));
            verdict.faults.extend(denied.map(|(line, seen)| format!("{seen} ({}.java:{line})", self.name)));
        }
        verdict
    }

    fn analyse(&self, models: &[&Path]) -> Report {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hb-analyze"));
        command.args(&self.classes).args(["--main", &self.name, "--format", "json", "--reads", "all", "--jobs", "1"]);
        command.arg("--slice-advice");
        for model in models {
            command.arg("--stubs").arg(model);
        }
        let output = command.output().unwrap();
        serde_json::from_slice(&output.stdout)
            .unwrap_or_else(|cause| panic!("{}: {cause}\n{}", self.name, String::from_utf8_lossy(&output.stderr)))
    }
}
