//! Decodes class files. No other module knows the `classfile-parser` crate or a constant pool index.
//!
//! Classes go by their internal names (`java/lang/String`), and arrays by their descriptors (`[I`).

#[cfg(any(test, fuzzing))]
pub mod assembler;
mod bytecode;
mod descriptor;
mod lines;
mod model;
mod operators;
mod parser;
#[cfg(test)]
mod tests;

pub use bytecode::*;
pub use descriptor::{Signature, Type};
pub use lines::InlinedLines;
pub use model::*;
pub use operators::*;
pub use parser::*;

/// Why a class file cannot be used. The caller adds the file and the class.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn new(cause: impl Into<String>) -> Self {
        Self(cause.into())
    }

    fn truncated() -> Self {
        Self::new("the class file or one of its attributes is truncated")
    }

    fn within(self, place: impl std::fmt::Display) -> Self {
        Self(format!("{place}: {}", self.0))
    }
}

type Result<T, E = Error> = std::result::Result<T, E>;
