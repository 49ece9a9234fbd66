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
use crate::classfile::{self, ClassFile, Code, Method};

/// Bounds the memory and time that one method takes, counted in variables and edges.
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

/// Why a method cannot be lowered. The caller adds the file and the class.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("invalid bytecode in method {method}: {cause}")]
    Invalid { method: String, cause: String },
    #[error("method {method} unfolds to more than the limit of {MAX_SIZE} variables and edges")]
    TooLarge { method: String },
}

/// An [`Error`] that does not know its method yet.
enum Fault {
    Invalid(String),
    TooLarge,
}

impl Fault {
    fn new(cause: impl Into<String>) -> Self {
        Self::Invalid(cause.into())
    }

    fn at(self, offset: u32) -> Self {
        match self {
            Self::Invalid(cause) => Self::Invalid(format!("offset {offset}: {cause}")),
            Self::TooLarge => self,
        }
    }
}

impl From<classfile::Error> for Fault {
    fn from(error: classfile::Error) -> Self {
        Self::Invalid(error.to_string())
    }
}

type Result<T, E = Fault> = std::result::Result<T, E>;

/// Translates `class.methods[method_index]`, which must have code.
pub fn lower(class: &ClassFile, method_index: usize) -> Result<Lowered, Error> {
    translate(class, method_index).map_err(|fault| {
        let Method { name, descriptor, .. } = class.methods[method_index];
        let method = format!("{name}{descriptor}");
        match fault {
            Fault::Invalid(cause) => Error::Invalid { method, cause },
            Fault::TooLarge => Error::TooLarge { method },
        }
    })
}

fn translate(class: &ClassFile, method_index: usize) -> Result<Lowered> {
    let code = Code::decode(class, method_index)?;
    let nodes = subroutines::inline(&code, graph::build(&code)?)?;
    walk::translate(class, method_index, &code, &nodes)
}

fn check_size(size: usize) -> Result<()> {
    if size <= MAX_SIZE { Ok(()) } else { Err(Fault::TooLarge) }
}
