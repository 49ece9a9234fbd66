//! What must hold of objects on every run: their names, owners and numbers. These facts ignore values and schedules.

mod captures;
mod initializers;
mod lock_views;
mod mod_sets;
mod multiplicity;
mod ownership;
mod paths;
mod roles;
mod stability;

pub use captures::{Capture, captures};
pub use initializers::Initializers;
pub use lock_views::lock_names;
pub use mod_sets::{ModSet, mod_sets, pure_functions};
pub use multiplicity::{MANY, Multiplicity};
pub use ownership::{Ancestry, Freshness, Hold, Lender, Loan, Ownership};
pub use paths::{Fields, Path, Paths, Root};
pub use roles::{Role, is_list};
