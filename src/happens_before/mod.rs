//! Are two points of the program ordered or mutually exclusive, and why? Races, visibility and deadlocks all ask this.
//!
//! The answers rest on facts that the interpreter records as it meets them. Each new fact can only take an argument
//! away, so the interpreter asks again whenever [`Order::has_weakened`] is set.

mod access;
pub mod arguments;
mod guards;
mod order;
pub mod realtime;
pub mod singletons;
pub mod visibility;

pub use access::{Access, SyncContext};
pub use arguments::Reason;
pub use order::{Order, Relation};
pub use visibility::{Detail, Hiding, Read, Visibility, Write, WriteKind};
