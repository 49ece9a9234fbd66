//! What orders threads: locks, starts, joins and latches.

pub mod latches;
pub mod locking;
pub mod obligations;
pub mod threading;
