//! What must hold of objects on every run: their names, owners and numbers. These facts ignore values and schedules.

mod captures;
mod freshness;
mod initializers;
mod lists;
mod lock_views;
mod mod_sets;
mod multiplicity;
mod ownership;
mod paths;
mod roles;
mod stability;
mod uses;

pub use captures::{Capture, captures};
pub use freshness::Freshness;
pub use initializers::Initializers;
pub use lists::{Takes, are_queues, queue_slot};
pub use lock_views::lock_names;
pub use mod_sets::{ModSet, mod_sets, pure_functions};
pub use multiplicity::{MANY, Multiplicity};
pub use ownership::Ownership;
pub use paths::{Fields, Path, Paths, Root};
pub use roles::{Role, is_list};
