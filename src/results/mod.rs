//! The `results` layer.
