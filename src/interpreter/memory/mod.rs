//! Reads and writes of fields and array elements.

pub mod accesses;
pub mod arrays;
pub mod counters;
pub mod reads;
pub mod writes;
