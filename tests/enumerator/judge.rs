//! Compares the analyzer's report with the enumerator's result on generated programs.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Range, RangeInclusive};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use rayon::prelude::*;
use serde_json::{Value, json};

use crate::generator::generate;
use crate::java::{self, Source};
use crate::program::{AccessId, Behaviour};
use crate::search::behaviour;

const DEFAULT_SEEDS: Range<u64> = 0..160;
const DOMAINS: [&str; 2] = ["intervals", "octagons"];
const LEAST_EXACT_PERCENT: f64 = 95.0;

struct Case {
    class: String,
    source: Source,
    behaviour: Behaviour,
    /// The racing accesses of each field, on whichever object.
    races: BTreeMap<String, BTreeSet<AccessId>>,
}

#[derive(Default)]
struct Verdict {
    missed: Vec<String>,
    /// Reads that some execution reaches or that the analyzer lists.
    reads: usize,
    inexact: Vec<String>,
    races: usize,
    false_races: Vec<String>,
}

impl Case {
    fn new(seed: u64) -> Self {
        let (class, program) = (format!("Seed{seed}"), generate(seed));
        let behaviour = behaviour(&program);
        let mut races: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for (&location, accesses) in &behaviour.races {
            races.entry(format!("{class}{}", java::subject(&program, location))).or_default().extend(accesses);
        }
        Self { source: java::print(&class, &program, &behaviour), class, behaviour, races }
    }

    fn judge_values(&self, report: &Value, verdict: &mut Verdict) {
        for (id, place) in &self.source.places {
            let Some(field) = &place.shown_by else { continue };
            let field = format!("{}{field}", self.class);
            let reads =
                list(&report["reads"]).filter(|read| read["field"] == field && read["at"]["line"] == place.line);
            let ranges: Vec<_> = reads.flat_map(|read| ranges_of(&read["values"])).collect();
            let possible = self.behaviour.values.get(id).into_iter().flatten();
            let possible: BTreeSet<_> = possible.map(|&it| if place.is_reference { it.min(1) } else { it }).collect();
            let describe = || format!("{}.java:{}: {possible:?} reported as {ranges:?}", self.class, place.line);
            verdict.reads += usize::from(!possible.is_empty() || !ranges.is_empty());
            if !possible.iter().all(|value| ranges.iter().any(|range| range.contains(value))) {
                verdict.missed.push(describe());
            } else if !ranges.iter().cloned().flatten().all(|value| possible.contains(&value)) {
                verdict.inexact.push(describe());
            }
        }
    }

    fn judge_races(&self, report: &Value, verdict: &mut Verdict) {
        let mut findings: Vec<_> = list(&report["findings"]).filter(|finding| finding["rule"] == "data-race").collect();
        for (field, accesses) in &self.races {
            let reported = findings.extract_if(.., |finding| finding["subject"] == *field);
            let lines: BTreeSet<_> =
                reported.flat_map(|finding| list(&finding["locations"])).filter_map(|at| at["line"].as_u64()).collect();
            let missed = accesses.iter().map(|id| self.source.places[id].line).filter(|line| !lines.contains(line));
            verdict.missed.extend(missed.map(|line| format!("{}.java:{line}: race on {field}", self.class)));
            verdict.races += 1;
        }
        verdict.false_races.extend(findings.iter().map(|finding| format!("false race on {}", finding["subject"])));
    }

    fn judge(&self, report: &Value, verdict: &mut Verdict) {
        self.judge_values(report, verdict);
        self.judge_races(report, verdict);
    }
}

pub fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

/// Null is 0, and any object 1, since the report does not tell objects of one class apart.
fn ranges_of(values: &Value) -> Vec<RangeInclusive<i64>> {
    let numbers = list(&values["ranges"]).map(|range| range[0].as_i64().unwrap()..=range[1].as_i64().unwrap());
    let (null, object) = (values["null"] == true, list(&values["classes"]).next().is_some());
    numbers.chain(null.then_some(0..=0)).chain(object.then_some(1..=1)).collect()
}

pub fn seeds() -> Range<u64> {
    let Ok(text) = env::var("HB_JUDGE_SEEDS") else { return DEFAULT_SEEDS };
    let parsed = text.split_once("..").and_then(|(from, to)| Some(from.parse().ok()?..to.parse().ok()?));
    parsed.expect("HB_JUDGE_SEEDS must look like 0..10000")
}

/// Each source comes with the name of its class.
pub fn compile<'s>(sources: impl Iterator<Item = (&'s str, &'s str)>, folder: &Path) {
    fs::create_dir_all(folder).unwrap();
    let mut files = String::new();
    for (class, text) in sources {
        fs::write(folder.join(format!("{class}.java")), text).unwrap();
        files += &format!("{class}.java\n");
    }
    fs::write(folder.join("sources"), files).unwrap();
    let output = Command::new("javac")
        .args(["-J-XX:TieredStopAtLevel=1", "-g", "@sources"])
        .current_dir(folder)
        .output()
        .expect("javac is on PATH");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

pub fn analyze(folder: &Path, class: &str, options: &[&str]) -> Value {
    let classes = ["", "$Box"].map(|nested| folder.join(format!("{class}{nested}.class")));
    let output = Command::new(env!("CARGO_BIN_EXE_hb-analyze"))
        .args(classes.iter().filter(|file| file.exists()))
        .args(["--main", class, "--format", "json", "--jobs", "1", "--slice-advice"])
        .args(options)
        .output()
        .unwrap();
    assert!(matches!(output.status.code(), Some(0 | 1)), "{class}: {}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn the_analyzer_reports_every_value_and_race() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = env::var_os("HB_JUDGE_KEEP").map_or_else(|| scratch.path().to_owned(), PathBuf::from);
    let cases: Vec<_> = seeds().into_par_iter().map(Case::new).collect();
    compile(cases.iter().map(|case| (case.class.as_str(), case.source.text.as_str())), &folder);
    let mut verdicts = DOMAINS.map(|_| Verdict::default());
    for batch in cases.chunks(100) {
        for (domain, verdict) in DOMAINS.iter().zip(&mut verdicts) {
            let reports: Vec<_> = batch
                .par_iter()
                .map(|case| analyze(&folder, &case.class, &["--domain", domain, "--reads", "all"]))
                .collect();
            let known = verdict.missed.len();
            batch.iter().zip(&reports).for_each(|(case, report)| case.judge(report, verdict));
            verdict.missed[known..].iter().for_each(|missed| println!("{domain}: missed {missed}"));
        }
    }
    for (domain, Verdict { missed, reads, inexact, races, false_races }) in DOMAINS.iter().zip(&verdicts) {
        fs::write(folder.join(format!("imprecise-{domain}")), [&inexact[..], false_races].concat().join("\n")).unwrap();
        println!("{domain}, {} programs: {} of {reads} reads are exact", cases.len(), reads - inexact.len());
        println!("{races} racy fields, {} false races, {} misses", false_races.len(), missed.len());
    }
    for Verdict { missed, reads, inexact, .. } in verdicts {
        assert!(missed.is_empty(), "the analyzer misses what an execution shows");
        let share = 100.0 * (reads - inexact.len()) as f64 / reads as f64;
        assert!(share >= LEAST_EXACT_PERCENT, "too many reads list values that no execution shows");
    }
}

#[test]
fn an_empty_report_and_a_vague_one_are_both_caught() {
    let case = (0..).map(Case::new).find(|case| !case.behaviour.races.is_empty()).unwrap();
    let mut verdict = Verdict::default();
    case.judge(&json!({"reads": [], "findings": []}), &mut verdict);
    assert_eq!(verdict.missed.len(), verdict.reads + case.races.values().flatten().count());

    let vague = case.source.places.values().filter_map(|place| {
        let field = format!("{}{}", case.class, place.shown_by.as_ref()?);
        Some(json!({"field": field, "at": {"line": place.line}, "values": {"ranges": [[-99, 99]]}}))
    });
    let mut verdict = Verdict::default();
    case.judge_values(&json!({"reads": vague.collect::<Vec<_>>()}), &mut verdict);
    assert!(verdict.missed.is_empty() && verdict.reads > 0);
    assert_eq!(verdict.inexact.len(), verdict.reads);
}
