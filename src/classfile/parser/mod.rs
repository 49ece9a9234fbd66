//! Reads and checks the bytes of a class file.

pub(super) mod annotations;
mod class;
mod code;
mod decode;
mod header;
mod pool;
mod reader;

pub use class::parse;
pub use code::{Code, Instruction};
pub use header::{Identity, MAGIC, identify, referenced_classes};
pub use pool::{Pool, checked_signature};
