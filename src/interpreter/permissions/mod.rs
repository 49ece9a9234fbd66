//! What a thread holds at a call or an access: locks, and the objects that it owns.

pub mod claims;
pub mod indices;
pub mod projection;
