//! Field reads and the writes that they may see.

use serde::Serialize;
use ustr::Ustr;

use super::{Place, ThreadId, Values};

/// One reachable `getfield` or `getstatic`, joined over threads and contexts.
#[derive(Clone, Debug, Serialize)]
pub struct Read {
    /// Named after the declaring class: `bank.Account.balance`.
    pub field: Ustr,
    pub at: Place,
    /// If it is in an accessor that a compiler made, the calls of that.
    #[serde(skip)]
    pub calls: Vec<Place>,
    pub values: Values,
    /// Whether more than one thread touches the field.
    pub shared: bool,
    /// At most [`Read::LISTED_WRITES`], unless the field was asked for by name.
    pub writes: Vec<Write>,
    /// How many more writes the read may see.
    #[serde(skip_serializing_if = "is_zero")]
    pub omitted_writes: usize,
    /// The writes that the read cannot see. Filled only for fields asked for by name.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub hidden: Vec<HiddenWrite>,
}

impl Read {
    /// Keeps the report linear in the size of the program.
    pub const LISTED_WRITES: usize = 6;

    /// Where the source has the read. Never empty.
    pub fn places(&self) -> &[Place] {
        if self.calls.is_empty() { std::slice::from_ref(&self.at) } else { &self.calls }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Write {
    /// Absent for the default value that the field has at allocation.
    pub at: Option<Place>,
    pub thread: Option<ThreadId>,
    pub values: Values,
    /// Whether nothing orders the write with the read.
    pub racy: bool,
}

#[derive(Clone, Debug, Serialize)]
pub struct HiddenWrite {
    #[serde(flatten)]
    pub write: Write,
    /// A clause such as `overwritten at Bank.java:20 before the thread starts`.
    pub reason: String,
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}
