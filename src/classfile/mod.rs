//! The `classfile` layer.
