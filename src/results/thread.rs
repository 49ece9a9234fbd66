//! The abstract threads of a program.

use serde::Serialize;

use super::Place;

/// An index into [`Report::threads`](super::Report::threads).
pub type ThreadId = u32;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Thread {
    pub id: ThreadId,
    /// A phrase that fits after "by": `main`, or `the thread started at Bank.java:31`.
    pub name: String,
    pub parent: Option<ThreadId>,
    pub started_at: Option<Place>,
    /// Where the thread is joined, if anywhere.
    pub joined_at: Vec<Place>,
    /// Whether this stands for several threads, which may race with each other.
    pub many: bool,
}
