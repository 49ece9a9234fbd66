//! The phases from a loaded program to its solution.

use super::{Error, entry};
use crate::explain::Solution;
use crate::fixpoint::Engine;
use crate::interpreter::Interpreter;
use crate::models::Models;
use crate::points_to::PointsTo;
use crate::program::Program;
use crate::refine::{narrow_jointly, slices};
use crate::results::{Options, Progress};
use crate::summaries::Aliases;
use crate::{checks, points_to};

/// What becomes of the analysis's tables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Memory {
    Freed,
    /// The process ends soon, and to free millions of small sets would take a tenth of the run.
    Leaked,
}

pub fn solve<T>(
    mut program: Program,
    options: &Options,
    progress: &dyn Progress,
    memory: Memory,
    read: impl FnOnce(&Solution) -> T,
) -> Result<T, Error> {
    let tick = |done| progress.tick(done);
    progress.phase("points-to");
    let graph = points_to(&mut program, options, &tick)?;
    program.class_path().warnings().iter().chain(program.warnings()).for_each(|warning| progress.warn(warning));
    progress.phase("must-alias");
    let aliases = Aliases::new(&program, graph);

    progress.phase("threads");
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
    let result = read(&Solution::new(&solved.order, &solved.fixpoint, &solved.observed));
    if memory == Memory::Leaked {
        std::mem::forget(solved);
        std::mem::forget(aliases);
        std::mem::forget(program);
    }
    Ok(result)
}

pub fn points_to(program: &mut Program, options: &Options, tick: &dyn Fn(u64)) -> Result<PointsTo, Error> {
    let mut models = Models::default();
    let entry = entry::choose(program, &mut models, options)?;
    Ok(points_to::solve(program, &mut models, entry, tick))
}
