//! What must hold of objects on every run: their names, owners and numbers. These facts ignore values and schedules.

mod captures;
mod freshness;
mod initializers;
mod lists;
mod lock_views;
mod mod_sets;
mod multiplicity;
mod numbering;
mod ownership;
mod paths;
mod stability;
mod uses;

pub use captures::{Capture, captures};
pub use freshness::Freshness;
pub use initializers::Initializers;
pub use lists::{LISTS, Takes, are_queues, call_on, is_list, queue_slot};
pub use lock_views::lock_names;
pub use mod_sets::{ModSet, mod_sets, pure_functions};
pub use multiplicity::{MANY, Multiplicity};
pub use numbering::indexed;
pub use ownership::Ownership;
pub use paths::{Fields, Path, Paths, Root};
