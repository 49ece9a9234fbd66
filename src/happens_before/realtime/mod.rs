//! What a fixed-priority preemptive scheduler rules out, for `--scheduler realtime`.

pub mod preemption;
pub mod priorities;
