//! Holds the models and the traits of the JDK against a real JVM. `docs/jdk-models.md` describes the method.
//!
//! `HB_CONFORMANCE_SEED=7 cargo test --release --test conformance -- --nocapture` is a long run, which has the slow
//! classes too. The programs stay in `target/tmp/conformance`.

mod judge;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use rayon::prelude::*;

use judge::Program;

const QUICK_START: [&str; 2] = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];
/// Guards against a fault of the explorer that leaves little to judge.
const FEWEST_METHODS: usize = 3_000;

static PROGRAMS: LazyLock<Vec<Program>> = LazyLock::new(|| {
    let (explorer, probes) = (scratch("explorer"), scratch("probes"));
    compile(&own("explorer"), &explorer, &[]);
    let seed = std::env::var("HB_CONFORMANCE_SEED").ok();
    let mut java = Command::new("java");
    java.args(QUICK_START).args(["-Xmx1g", "-cp"]).arg(&explorer).arg("Explorer");
    run(java.arg(own("allowed.txt")).arg(&probes).args([seed.as_deref().unwrap_or("1"), &seed.is_some().to_string()]));
    (0..).map_while(|index| Program::read(&probes, &format!("Probes{index}"))).collect()
});

#[test]
fn the_analyzer_allows_all_that_the_jdk_does() {
    let verdicts: Vec<_> = PROGRAMS.par_iter().map(|program| program.judge(&[])).collect();
    let methods: usize = verdicts.iter().map(|verdict| verdict.methods).sum();
    let observations: usize = verdicts.iter().map(|verdict| verdict.observations).sum();
    let unmodelled: usize = verdicts.iter().map(|verdict| verdict.unmodelled).sum();
    println!("{methods} methods with {observations} observations; {unmodelled} more have no model");

    let faults: Vec<String> = verdicts.into_iter().flat_map(|verdict| verdict.faults).collect();
    assert!(faults.is_empty(), "{} observations are outside the models:\n{}", faults.len(), faults.join("\n"));
    assert!(methods >= FEWEST_METHODS, "only {methods} methods were judged");
}

#[test]
fn each_kind_of_wrong_model_is_found() {
    let (sources, models) = (own("wrong"), scratch("wrong"));
    compile(
        &sources.join("java/util"),
        &models,
        &["--patch-module".into(), format!("java.base={}", sources.display())],
    );
    let expected = [
        "java.util.Optional.orElse(Object) returns null",
        "java.util.Optional.get() throws NoSuchElementException",
        "java.util.Optional.ifPresent(Consumer) calls accept of argument 1 in the caller",
        "java.util.Optional.ifPresentOrElse(Consumer,Runnable) calls run of argument 2 in the caller",
        "java.util.Timer.schedule(TimerTask,long) calls run of argument 1 in another thread",
    ];
    let affected = PROGRAMS.iter().filter(|program| expected.iter().any(|fault| program.has_seen(fault)));
    let faults: Vec<String> = affected.flat_map(|program| program.judge(&[&models]).faults).collect();
    for fault in expected {
        assert!(faults.iter().any(|found| found.starts_with(fault)), "not found: {fault}");
    }
}

fn own(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/conformance").join(name)
}

/// An empty folder.
fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("conformance").join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn compile(sources: &Path, classes: &Path, options: &[String]) {
    let files = fs::read_dir(sources).unwrap().map(|entry| entry.unwrap().path());
    let mut javac = Command::new("javac");
    run(javac.args(QUICK_START.map(|it| format!("-J{it}"))).args(options).arg("-d").arg(classes).args(files));
}

fn run(command: &mut Command) {
    let output = command.output().expect("a JDK is on PATH");
    assert!(output.status.success(), "{command:?}:\n{}", String::from_utf8_lossy(&output.stderr));
}
