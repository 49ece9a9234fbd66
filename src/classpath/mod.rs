//! The `classpath` layer.
