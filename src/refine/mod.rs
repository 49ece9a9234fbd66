//! Takes back what the fixpoint could not disprove. Nothing here adds a value or a finding.

mod joint;
mod slices;

pub use joint::narrow_jointly;
pub use slices::slices;
