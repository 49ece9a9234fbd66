//! The `order` layer.
