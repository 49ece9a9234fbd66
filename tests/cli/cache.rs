//! `--cache` saves work, and changes nothing else.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::PathBuf;
use std::process::Stdio;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::support::{DEMO, Project, Run, compile};
use crate::versions::{self, Version, jar, pair};

const APP: [&str; 3] = ["app.jar", "-cp", "lib.jar"];
const CACHE: [&str; 3] = ["--cache", "cache", "--timings"];

/// The status, the report and the warnings.
type Output = (i32, String, Vec<String>);

fn output(run: Run) -> Output {
    (run.status, run.stdout, run.stderr.lines().filter(|it| !it.starts_with("timing: ")).map(str::to_owned).collect())
}

/// Also whether the analysis was saved.
fn cached(project: &Project, args: &[&str]) -> (Output, bool) {
    let run = project.run(&[&CACHE, args].concat());
    assert!(run.status < 2, "{}", run.stderr);
    let is_hit = !run.stderr.contains("timing: points-to");
    (output(run), is_hit)
}

/// Compares a cached run with a cold one.
#[track_caller]
fn hits(project: &Project, args: &[&str]) -> bool {
    let (found, is_hit) = cached(project, args);
    assert_eq!(found, output(project.run(args)));
    is_hit
}

fn entries(project: &Project) -> Vec<PathBuf> {
    fs::read_dir(project.path("cache")).unwrap().map(|it| it.unwrap().path()).collect()
}

fn installed() -> Project {
    let project = Project::new();
    pair()[0].install(&project);
    project
}

#[test]
fn one_analysis_serves_every_format_and_filter_with_its_warnings() {
    let project = Project::new();
    let args = [DEMO, "--check", "all", "-cp", "absent"];
    let ((_, _, warnings), is_hit) = cached(&project, &args);
    assert!(!is_hit && warnings[0].contains("absent"));
    let others: [&[&str]; 5] = [
        &["--verbose", "--jobs", "1"],
        &["--format", "json", "--exclude", "bank.Account"],
        &["--format", "sarif"],
        &["--format", "html"],
        &["--write-baseline", "baseline.json"],
    ];
    for options in others {
        assert!(hits(&project, &[&args, options].concat()), "{options:?}");
    }
}

#[test]
fn an_option_of_the_analysis_misses() {
    let project = installed();
    let options = [
        "",
        "--main p.Main",
        "--entry Main.add",
        "--check deadlock",
        "--memory-model all-parallel",
        "--domain top",
        "--scheduler realtime",
        "--reads none",
        "--field count",
    ];
    for option in options {
        let args: Vec<_> = APP.into_iter().chain(option.split_whitespace()).collect();
        assert!(!cached(&project, &args).1, "{option}");
    }
    assert!(hits(&project, &[&APP[..], &["--field", "count"]].concat()));
}

#[test]
fn what_the_analysis_has_read_or_looked_for_counts_and_nothing_else() {
    let (project, [main, used, unused]) = (installed(), &pair()[0].0);
    project.write("lib.jar", jar(&[("p/Unused.class", unused)]));
    assert!(!hits(&project, &APP));
    project.write("lib.jar", jar(&[("p/Used.class", used)]));
    assert!(!hits(&project, &APP), "a class that was missing is there");

    project.write("moved.jar", jar(&[("notes.txt", b"rebuilt"), ("p/Main.class", main)]));
    project.write("other.jar", jar(&[("p/Unused.class", unused), ("p/Used.class", used)]));
    assert!(hits(&project, &["moved.jar", "-cp", "other.jar", "--format", "json"]));

    project.write("app.jar", jar(&[("META-INF/MANIFEST.MF", b"Main-Class: p.Main\n"), ("p/Main.class", main)]));
    assert!(!cached(&project, &APP).1, "the manifest counts");
    for (version, is_hit) in [(0, false), (1, false), (0, true)] {
        project.write("stubs.jar", jar(&[("p/Used.class", &pair()[version].0[1])]));
        assert_eq!(cached(&project, &[&APP[..], &["--stubs", "stubs.jar"]].concat()).1, is_hit);
    }
}

#[test]
fn resources_count_by_the_classes_that_they_name() {
    let main = "public class Main { public static void main(String[] args) throws Exception {
        java.util.ServiceLoader.load(Runnable.class).forEach(Runnable::run);
        Class.forName(args[0]).getConstructor().newInstance();
    } }";
    let plugin = "public class Plugin implements Runnable { static int runs; public void run() { runs++; } }";
    let project = compile(&[("Main.java", main), ("Plugin.java", plugin)]);
    fs::create_dir_all(project.path("WEB-INF/classes/META-INF/services")).unwrap();
    let edits = [
        ("app.properties", "plugin = none", false),
        ("app.properties", "plugin = nothing", true),
        ("app.properties", "plugin = Plugin", false),
        ("META-INF/services/java.lang.Runnable", "Plugin", false),
    ];
    for (file, text, is_hit) in edits {
        project.write(&format!("WEB-INF/classes/{file}"), text);
        assert_eq!(cached(&project, &["WEB-INF/classes"]).1, is_hit, "{file}: {text}");
    }
}

#[test]
fn a_damaged_entry_is_computed_again_and_replaced() {
    let (project, other) = (installed(), Project::new());
    pair()[1].install(&other);
    cached(&other, &APP);
    let foreign = entries(&other).iter().map(|it| fs::read(it).unwrap()).max_by_key(Vec::len).unwrap();
    let (cold, _) = cached(&project, &APP);
    type Damage<'a> = &'a dyn Fn(&mut Vec<u8>);
    let damages: [Damage; 5] = [
        &Vec::clear,
        &|bytes| bytes.truncate(bytes.len() / 2),
        &|bytes| bytes.push(0),
        &|bytes| *bytes.last_mut().unwrap() ^= 1,
        &|bytes| bytes.clone_from(&foreign),
    ];
    assert_eq!(entries(&project).len(), 2);
    for damage in damages {
        for entry in entries(&project) {
            let mut bytes = fs::read(&entry).unwrap();
            damage(&mut bytes);
            fs::write(entry, bytes).unwrap();
            assert_eq!(cached(&project, &APP), (cold.clone(), false));
        }
    }
    assert_eq!(cached(&project, &APP), (cold.clone(), true));

    for entry in entries(&project) {
        fs::remove_file(&entry).and_then(|()| fs::create_dir(&entry)).unwrap();
    }
    assert_eq!(cached(&project, &APP), (cold.clone(), false));
    assert_eq!(entries(&project).len(), 2, "no draft is left");
    // Not even the superuser can write below a file.
    assert_eq!(cached(&project, &[&APP[..], &["--cache", "app.jar/cache"]].concat()), (cold, false));
}

#[cfg(target_os = "linux")]
#[test]
fn another_build_of_the_tool_misses() {
    let project = installed();
    cached(&project, &APP);
    // Another process writes the copy: a child of this one might inherit the open file, which then could not be run.
    let script = r#"cp "$0" other && echo >> other && exec ./other "$@""#;
    let mut command = std::process::Command::new("sh");
    command.args(["-c", script, env!("CARGO_BIN_EXE_hb-analyze")]).args(APP).args(CACHE);
    let run = Run::from(command.current_dir(project.path("")).output().unwrap());
    assert!(run.status == 1 && run.stderr.contains("timing: points-to"), "{}", run.stderr);
}

#[test]
fn runs_share_a_folder() {
    let project = installed();
    let start = |size| {
        let mut command = project.command(&[&APP[..], &CACHE, &["--cache-size", size]].concat());
        command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    };
    let runs = ["1G", "1G", "1"].map(start).map(|child| output(child.wait_with_output().unwrap().into()));
    let cold = output(project.run(&APP));
    assert!(runs.iter().all(|run| *run == cold), "{runs:?}");
    assert_eq!(cached(&project, &APP).0, cold);
}

#[test]
fn the_limit_evicts_what_was_used_longest_ago_and_no_file_of_the_user() {
    let project = installed();
    cached(&project, &APP);
    let size = |files: Vec<PathBuf>| files.iter().map(|it| it.metadata().unwrap().len()).sum::<u64>();
    let limit = size(entries(&project)) * 5 / 2;
    project.write("cache/notes.txt", "mine");
    let is_hit = |main| cached(&project, &[&APP[..], &["--main", main, "--cache-size", &limit.to_string()]].concat()).1;
    let mains = ["p.Main", "p/Main", "p.Main", "p/Main.class", "p.Main", "p/Main"];
    assert_eq!(mains.map(is_hit), [false, false, true, false, true, false]);
    assert_eq!(project.read("cache/notes.txt"), "mine");
    assert!(size(entries(&project)) <= limit + 4);
}

#[cfg(unix)]
#[test]
fn sources_are_compiled_again_only_if_they_or_their_neighbours_or_the_compiler_change() {
    let project = Project::new();
    let script = r#"#!/bin/sh
        if [ "$1" = -J-version ]; then exec cat version; fi
        echo >> compilations
        PATH="${PATH#*:}" exec javac "$@""#;
    project.write("script", script);
    crate::support::run(std::process::Command::new("install").args(["script", "javac"]), &project);
    let path = format!("{}:{}", project.path("").display(), std::env::var("PATH").unwrap());
    let after = |file: &str, text: &str| {
        project.write(file, text);
        let run = Run::from(
            project.command(&["Main.java", "--reads", "all", "--cache", "cache"]).env("PATH", &path).output().unwrap(),
        );
        (project.read("compilations").len(), run.stdout.contains("42"))
    };
    project.write("version", "17");
    project.write(
        "Main.java",
        "class Main { static int x = Limits.MOST; public static void main(String[] a) { x += 0; } }",
    );
    let limits = |most| format!("class Limits {{ static final int MOST = {most}; }}");
    assert_eq!(after("Limits.java", &limits(42)), (1, true));
    assert_eq!(after("Limits.java", &limits(42)), (1, true));
    assert_eq!(after("Limits.java", &limits(7)), (2, false));
    assert_eq!(after("Limits.java", &limits(42)), (2, true));
    assert_eq!(after("version", "21"), (3, true));
}

/// A walk through versions, of which each differs from the one before by one edit or none, or goes back.
fn random_edits() -> Vec<Version> {
    let edits = prop::collection::vec((0..7, 0..3usize), 30).new_tree(&mut TestRunner::deterministic()).unwrap();
    let (mut walk, mut undone) = (vec![Version::default()], Vec::new());
    for (edit, class) in edits.current() {
        let before = *walk.last().unwrap();
        let mut version = before;
        let counter = &mut version[class];
        match edit {
            0 => counter.is_locked ^= true,
            1 => counter.is_volatile ^= true,
            2 => counter.step += 1,
            3 => counter.idle_methods += 1,
            4 => {}
            _ => version = undone.pop().unwrap_or_default(),
        }
        undone.extend((edit < 4).then_some(before));
        walk.push(version);
    }
    walk
}

#[test]
fn after_random_edits_a_cached_run_is_a_cold_one_and_hits_exactly_where_nothing_used_is_new() {
    let (project, walk) = (Project::new(), random_edits());
    let args = [&APP[..], &["--format", "json", "--reads", "all", "--check", "concurrency"]].concat();
    let (mut colds, mut seen, mut hits) = (HashMap::new(), HashSet::new(), 0);
    for (version, compiled) in walk.iter().zip(versions::compile(&walk)) {
        compiled.install(&project);
        let cold = colds.entry(version).or_insert_with(|| output(project.run(&args)));
        let is_known = !seen.insert(&version[..2]);
        assert_eq!(cached(&project, &args), (cold.clone(), is_known), "{version:?}");
        hits += usize::from(is_known);
    }
    let reports: HashSet<_> = colds.values().collect();
    assert!(hits >= 10 && reports.len() >= 5 && colds.len() > seen.len(), "{hits} hits, {} reports", reports.len());
}
