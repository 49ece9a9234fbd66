//! The `program` layer.
