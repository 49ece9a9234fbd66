//! The pipeline from input files to a report.

mod bundled;
mod cached;
mod classes;
mod coverage;
mod dump;
mod entry;
mod narrowed;
mod pipeline;
mod reach;
mod reads;

pub use dump::{dump_call_graph, dump_ir};

use crate::advice::{self, Outcome, Trials};
use crate::cache::Cache;
use crate::explain::{Solution, threads};
use crate::ir::edit::Edit;
use crate::program::{Program, load};
use crate::results::{Options, Progress, Report, Silence};
use crate::{checks, classpath, program};
use classes::Classes;
use pipeline::{Memory, points_to};

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    ClassPath(#[from] classpath::Error),
    #[error(transparent)]
    Program(#[from] program::Error),
    #[error(transparent)]
    MainClass(#[from] crate::entry::Error),
    #[error("--entry {0} matches no method of the inputs")]
    UnmatchedEntry(String),
    #[error("the solution is not a fixpoint: one more round over all threads changed it")]
    NotAFixpoint,
    #[error(transparent)]
    Refuted(#[from] advice::Refuted),
}

pub fn analyze(options: &Options, cache: Option<&Cache>, progress: &dyn Progress) -> Result<Report, Error> {
    progress.phase("files");
    let classes = Classes::open(options, cache)?;
    let from_cold = |progress: &dyn Progress| {
        progress.phase("classes");
        pipeline::solve(classes.load()?, options, progress, Memory::Leaked, |it| report(it, options, progress))?
    };
    match cache {
        Some(cache) => cached::report(cache, &classes, options, progress, from_cold),
        None => from_cold(progress),
    }
}

fn report(solution: &Solution, options: &Options, progress: &dyn Progress) -> Result<Report, Error> {
    let checks::Results { mut findings, conflicts, proved } = checks::run(solution, &options.rules);
    progress.phase("advice");
    let analyse = |edits: &[Edit]| trial(solution.program, options, edits);
    advice::advise(&mut findings, &conflicts, solution, Trials::new(solution, &analyse, options))?;
    progress.phase("reads");
    let assumed = coverage::assumed(solution);
    let libraries = bundled::libraries(solution.program);
    findings.iter_mut().for_each(|finding| bundled::attribute(solution.program, &libraries, finding));
    Ok(Report {
        settings: options.settings,
        threads: threads::threads(solution),
        reads: reads::list(solution, options),
        findings,
        reach: reach::account(solution, &assumed, &libraries, options),
        libraries,
        assumptions: coverage::assumptions(solution, assumed),
        merges: coverage::merges(solution),
        shared_classes: entry::shared_classes(solution.program),
        proved,
        statistics: coverage::statistics(solution),
    })
}

/// `None` if a file has changed meanwhile, and cannot be read again.
fn trial(program: &Program, options: &Options, edits: &[Edit]) -> Option<Outcome> {
    let options = Options { rules: advice::RULES.to_vec(), verify_fixpoint: false, ..options.clone() };
    let outcome = |solution: &Solution| Outcome::new(solution, &checks::run(solution, &options.rules).findings);
    pipeline::solve(load::edited(program, edits).ok()?, &options, &Silence, Memory::Freed, outcome).ok()
}
