//! The pipeline from input files to a report.

mod bundled;
mod coverage;
mod dump;
mod entry;
mod narrowed;
mod reach;
mod reads;

pub use dump::{dump_call_graph, dump_ir};

use crate::classpath::ClassPath;
use crate::explain::Solution;
use crate::explain::threads;
use crate::fixpoint::Engine;
use crate::interpreter::Interpreter;
use crate::models::{self, Models};
use crate::points_to::PointsTo;
use crate::program::Program;
use crate::refine::{narrow_jointly, slices};
use crate::results::{Options, Progress, Report};
use crate::summaries::Aliases;
use crate::{checks, classpath, points_to, program};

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
}

pub fn analyze(options: &Options, progress: &dyn Progress) -> Result<Report, Error> {
    progress.phase("classes");
    let mut program = load(options)?;
    progress.phase("points-to");
    let graph = points_to(&mut program, options, &|done| progress.tick(done))?;
    program.class_path().warnings().iter().chain(program.warnings()).for_each(|warning| progress.warn(warning));
    progress.phase("must-alias");
    let aliases = Aliases::new(&program, graph);

    progress.phase("threads");
    let tick = |done| progress.tick(done);
    let is_requested = |field| options.fields.iter().any(|pattern| pattern.matches(&program.field_name(field)));
    let slices = slices(&program, &aliases, is_requested);
    if let [first, rest @ ..] = &slices.refused[..] {
        let others = if rest.is_empty() { String::new() } else { format!(" and {} more", rest.len()) };
        let name = program.field_name(*first);
        progress
            .warn(&format!("too much code leads to {name}{others} for refinement; the values are those of summaries"));
    }
    let mut engine = Engine::new(&program, &aliases, slices.nodes, options.settings);
    let mut solved = Interpreter::new(&mut engine, &tick).solve(engine, checks::wanted(&options.rules));
    if options.verify_fixpoint && !solved.was_stable {
        return Err(Error::NotAFixpoint);
    }
    narrow_jointly(&mut solved, options.settings);

    progress.phase("checks");
    let solution = Solution::new(&solved.order, &solved.fixpoint, &solved.observed);
    let (findings, proved) = checks::run(&solution, &options.rules);
    progress.phase("reads");
    let assumed = coverage::assumed(&solution);
    let libraries = bundled::libraries(&program);
    let mut report = Report {
        settings: options.settings,
        threads: threads::threads(&solution),
        reads: reads::list(&solution, options),
        findings,
        reach: reach::account(&solution, &assumed, &libraries, options),
        libraries,
        assumptions: coverage::assumptions(&solution, assumed),
        merges: coverage::merges(&solution),
        shared_classes: entry::shared_classes(&program),
        proved,
        statistics: coverage::statistics(&solution),
    };
    report.findings.iter_mut().for_each(|finding| bundled::attribute(&program, &report.libraries, finding));
    // The process ends soon, and freeing millions of small sets would take a tenth of the run.
    drop(solution);
    std::mem::forget(solved);
    std::mem::forget(aliases);
    std::mem::forget(program);
    Ok(report)
}

fn load(options: &Options) -> Result<Program, Error> {
    let dependencies: Vec<_> =
        options.classpath.iter().flat_map(|path| classpath::split_class_path(path.as_os_str())).collect();
    let class_path = ClassPath::open(&options.inputs, &dependencies)?.with_bundled_libraries(options.main.as_deref());
    Ok(models::load_program(class_path, &options.stubs)?)
}

fn points_to(program: &mut Program, options: &Options, tick: &dyn Fn(u64)) -> Result<PointsTo, Error> {
    let mut models = Models::default();
    let entry = entry::choose(program, &mut models, options)?;
    Ok(points_to::solve(program, &mut models, entry, tick))
}
