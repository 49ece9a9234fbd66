//! Translates bytecode to IR.
//!
//! The steps are: cut the code into blocks (`graph`), copy subroutines to their callers (`subroutines`), find the locals
//! that each block inherits (`locals`), and run each block once on a stack of variables (`walk`, `instructions`).

mod arrays;
mod coerce;
mod dynamic;
mod graph;
mod instructions;
mod lambda;
mod locals;
mod records;
mod stack;
mod subroutines;
mod type_switch;
mod walk;

#[cfg(test)]
pub use type_switch::select as select_case;

use super::Body;
use crate::classfile::{self, ClassFile};

/// Bounds the memory and time that one method takes, counted in variables, edges and their arguments.
const MAX_SIZE: usize = 4_000_000;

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

impl Error {
    fn new(cause: impl Into<String>) -> Self {
        Self(cause.into())
    }

    fn at(self, offset: u32) -> Self {
        Self(format!("offset {offset}: {}", self.0))
    }
}

impl From<classfile::Error> for Error {
    fn from(error: classfile::Error) -> Self {
        Self(error.to_string())
    }
}

type Result<T, E = Error> = std::result::Result<T, E>;

/// Translates `class.methods[method_index]`, which must have code.
pub fn lower(class: &ClassFile, method_index: usize) -> Result<Lowered> {
    let method = &class.methods[method_index];
    translate(class, method_index)
        .map_err(|cause| Error(format!("invalid bytecode in method {}{}: {cause}", method.name, method.descriptor)))
}

fn translate(class: &ClassFile, method_index: usize) -> Result<Lowered> {
    let code = class.code(method_index)?;
    let nodes = subroutines::inline(&code, graph::build(&code)?)?;
    walk::translate(class, method_index, &code, &nodes)
}

fn check_size(size: usize) -> Result<()> {
    if size <= MAX_SIZE {
        Ok(())
    } else {
        Err(Error::new(format!("it unfolds to more than the limit of {MAX_SIZE} variables and edges")))
    }
}
