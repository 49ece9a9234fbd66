//! A static analyzer for concurrent Java bytecode. `docs/architecture.md` describes the layers.

mod alias;
mod analysis;
mod checks;
mod classfile;
mod classpath;
mod cli;
mod dense;
mod domains;
mod explain;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod ir;
mod order;
mod program;
mod report;
mod results;
mod semantics;

pub use cli::run;
