//! Stack-free SSA with exception edges.
//!
//! Subroutines, lambdas, string concatenation and every other use of `invokedynamic` are gone here.
//! [`Body`] states the invariants, and `verify` checks them.

mod builder;
mod direct_style;
mod display;
mod dominators;
pub mod edit;
mod flow;
mod loops;
mod lower;
mod model;
mod normalize;
mod operations;
mod prune;
#[cfg(test)]
mod tests;
#[cfg(any(test, fuzzing))]
mod verify;

pub use builder::BodyBuilder;
pub use direct_style::{CONTINUATION, SUSPEND_LAMBDA, direct_style};
pub use flow::Flow;
pub use loops::Loop;
pub use lower::{Lowered, SyntheticClass, lower};
pub use model::*;
pub use operations::{Exit, Op};
#[cfg(any(test, fuzzing))]
pub use verify::verify;

pub use crate::classfile::{BinaryOp, Cmp, Element, Kind};
