//! The abstract threads, and how they are forked, joined and counted down.

mod abstract_threads;
mod basis;
mod count_downs;
mod creation;
mod groups;
mod parties;
#[cfg(test)]
mod tests;
mod trip_counts;

pub use abstract_threads::{ThreadId, Threads};
pub use basis::Basis;
pub use count_downs::CountDowns;
pub use creation::{Children, CreationOrder};
pub use groups::{Group, groups, returned_threads};
pub use parties::Parties;
