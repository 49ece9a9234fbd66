//! Follows a thread under a real-time scheduler.

pub mod runs;
pub mod suspension;
