//! The `checks` layer.
