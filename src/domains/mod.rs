//! The `domains` layer.
