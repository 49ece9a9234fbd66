//! Takes back what the fixpoint could not disprove. Nothing here adds a value or a finding.

mod joint;

pub use joint::narrow_jointly;
