//! What `java_tests.rs` needs to compile, analyse, run and judge the annotated programs.

pub mod advice;
pub mod case;
mod crowd;
pub mod expectations;
mod folder;
mod jdk;
mod languages;
mod libraries;
pub mod observed;
mod report;
pub mod self_test;
pub mod together;
mod values;

/// Errors are text, so that all the tests that share a failed step can show its message.
pub type Outcome<T> = Result<T, String>;

fn at_path(path: &std::path::Path) -> impl Fn(std::io::Error) -> String {
    move |error| format!("{}: {error}", path.display())
}
