//! Requires a `deadlock` finding for every way in which a generated program can hang.

mod program;
mod search;

use std::collections::BTreeSet;
use std::env;
use std::path::PathBuf;

use rayon::prelude::*;

use self::program::Program;
use crate::judge::{analyze, compile, list, seeds};

/// Of the programs that cannot hang, so that a finding for every wait does not pass.
const LEAST_QUIET_PERCENT: usize = 60;

#[test]
fn the_analyzer_reports_every_hang() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = env::var_os("HB_JUDGE_KEEP").map_or_else(|| scratch.path().to_owned(), PathBuf::from).join("hangs");
    let case = |seed| {
        let (class, program) = (format!("Hang{seed}"), Program::generate(seed));
        let (text, first_lines) = program.print(&class);
        let lines =
            |hang: search::Hang| hang.into_iter().map(|(thread, op)| (first_lines[thread] + op) as u64).collect();
        (class, text, search::hangs(&program.threads).into_iter().map(lines).collect::<Vec<BTreeSet<u64>>>())
    };
    let cases: Vec<_> = seeds().into_par_iter().map(case).collect();
    compile(cases.iter().map(|(class, text, _)| (class.as_str(), text.as_str())), &folder);
    let reported_lines = |(class, ..): &(String, _, _)| {
        let report = analyze(&folder, class, &["--check", "deadlock", "--reads", "none"]);
        list(&report["findings"]).flat_map(|it| list(&it["locations"])).filter_map(|at| at["line"].as_u64()).collect()
    };
    let reports: Vec<BTreeSet<u64>> = cases.par_iter().map(reported_lines).collect();

    let (mut missed, mut safe, mut quiet) = (Vec::new(), 0, 0);
    for ((class, _, hangs), reported) in cases.iter().zip(&reports) {
        // A thread that only waits for a stuck one need not be named.
        missed.extend(
            hangs.iter().filter(|lines| lines.is_disjoint(reported)).map(|lines| format!("{class}.java:{lines:?}")),
        );
        safe += usize::from(hangs.is_empty());
        quiet += usize::from(hangs.is_empty() && reported.is_empty());
    }
    let hangs: usize = cases.iter().map(|(.., hangs)| hangs.len()).sum();
    println!(
        "{} programs: {hangs} hangs, {} missed; {quiet} of the {safe} with none are quiet",
        cases.len(),
        missed.len()
    );
    assert_eq!(missed, Vec::<String>::new());
    assert!(hangs > 0 && 100 * quiet >= LEAST_QUIET_PERCENT * safe);
}
