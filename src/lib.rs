//! A static analyzer for concurrent Java bytecode. `docs/architecture.md` describes the layers.

mod advice;
mod analysis;
mod arrays;
mod cache;
mod checks;
mod classfile;
mod classpath;
mod cli;
mod dataflow;
mod dense;
mod domains;
mod entry;
mod explain;
mod fixpoint;
#[cfg(test)]
mod fixtures;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod happens_before;
mod heap;
mod interpreter;
mod ir;
mod models;
mod points_to;
mod program;
mod refine;
mod report;
mod results;
mod summaries;
mod threads;
mod value_numbers;

pub use cli::run;
