//! Stack-free SSA with exception edges.
//!
//! Subroutines, lambdas, string concatenation and every other use of `invokedynamic` are gone here.
//! [`Body`] states the invariants, and [`verify`] checks them.

mod builder;
mod flow;
mod model;
mod operands;

pub use builder::BodyBuilder;
pub use flow::{Flow, Loop};
pub use model::*;

use crate::classfile::ClassFile;

/// A method's body, and the classes that stand for its lambdas.
#[derive(Debug)]
pub struct Lowered {
    pub body: Body,
    pub classes: Vec<SyntheticClass>,
}

/// A class that the JVM would generate at run time.
#[derive(Debug)]
pub struct SyntheticClass {
    /// Its methods carry no code. They may call private methods of `enclosing_class`.
    pub class: ClassFile,
    /// One for each method, in the same order.
    pub bodies: Vec<Body>,
}

/// Invalid bytecode. It names the method and the offset; the caller adds the file and the class.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// Translates `class.methods[method_index]`, which must have code.
pub fn lower(_class: &ClassFile, _method_index: usize) -> Result<Lowered, Error> {
    todo!()
}

/// Checks the invariants of [`Body`].
pub fn verify(_body: &Body) -> Result<(), String> {
    todo!()
}

impl std::fmt::Display for Body {
    fn fmt(&self, _f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        todo!()
    }
}
