//! The `semantics` layer.
