//! Which variables surely hold the same value, across calls, fields and threads.

mod iterations;
mod names;
mod numbering;
mod precedence;
mod settled_fields;
#[cfg(test)]
mod tests;

pub use iterations::{Iterations, iterations};
pub use names::{Name, Value};
pub use numbering::{InNode, ValueNumbers};
pub use precedence::Milestone;
pub use settled_fields::SettledFields;
