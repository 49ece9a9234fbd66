//! Decodes class files. No other module knows the `classfile-parser` crate or a constant pool index.
//!
//! Classes go by their internal names (`java/lang/String`), and arrays by their descriptors (`[I`).

mod descriptor;
mod model;

pub use descriptor::{Signature, Type};
pub use model::*;

/// Why a class file cannot be used. The caller adds the file and the class.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// Decodes everything but the methods' code, which waits until it is lowered.
pub fn parse(_bytes: &[u8]) -> Result<ClassFile, Error> {
    todo!()
}
