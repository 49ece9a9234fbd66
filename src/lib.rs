//! A static analyzer for concurrent Java bytecode. `docs/architecture.md` describes the layers.
#![allow(dead_code, unused_imports)]

mod alias;
mod analysis;
mod checks;
mod classfile;
mod classpath;
mod cli;
mod dense;
mod domains;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod explain;
mod ir;
mod order;
mod program;
mod report;
mod results;
mod semantics;

pub use cli::run;

/// TEMPORARY
fn knob(name: &str, default: usize) -> usize {
    static KNOBS: std::sync::LazyLock<Vec<(String, usize)>> = std::sync::LazyLock::new(|| std::env::vars().filter_map(|(k, v)| Some((k.strip_prefix("HB_")?.to_owned(), v.parse().ok()?))).collect());
    KNOBS.iter().find(|it| it.0 == name).map_or(default, |it| it.1)
}
