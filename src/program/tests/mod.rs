//! Tests of loading, resolution and dispatch, and of the embedded models.

mod hierarchy;
mod loading;
mod models;

use super::{ClassId, MethodId, Program, load, resolve, subtyping};
use crate::classfile::MethodRef;

/// An instance method with no parameters and no result.
fn action(program: &mut Program, class: &str, name: &str) -> MethodId {
    resolve::method(program, MethodRef::new(class, name, "()V"), false)
}

fn unknown_class(program: &mut Program, name: &str) -> ClassId {
    let class = load::class_named(program, name);
    subtyping::unknown_of(program, class)
}
