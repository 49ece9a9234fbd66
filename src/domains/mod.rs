//! The abstract domains: of values, and of what a thread holds and has seen. All obey one suite of laws.

mod conditions;
mod history;
mod lattice;
mod numbers;
mod permissions;
mod provenance;
mod reaching_writes;
mod rounds;
mod schedule;
#[cfg(test)]
mod tests;
mod value;

pub use conditions::{Condition, Conditions};
pub use history::{Change, Event, EventId, EventKind, Events, History, HistoryId};
pub use lattice::{Lattice, Semilattice};
pub use numbers::{Congruence, FloatSet, IntSet, Octagon, Precision, Term, Width};
pub use permissions::{ACCESSED, Mode, Permission, Permissions, PermissionsId, Via};
pub use provenance::{Approach, Provenance, Route, Stage};
pub use reaching_writes::{ReachingChange, ReachingWrite, ReachingWrites, join_reaching};
pub use rounds::Rounds;
pub use schedule::{Climb, Schedule, Span};
pub use value::{Reference, Value, Widening, width_of};
