//! What code outside the analysis may do: the JDK's methods that have no model, missing classes, a library's users.

mod arguments;
mod behaviour;
pub mod callback;
pub mod default;
pub mod listeners;
pub mod stand_in;
pub mod users;
