//! What orders threads: locks, starts, joins, latches, barriers, and tests of shared state.

pub mod barriers;
pub mod blocking;
pub mod identity;
pub mod latches;
mod lazy_fields;
pub mod locking;
pub mod obligations;
pub mod permits;
mod retries;
pub mod threading;
pub mod write_once;
