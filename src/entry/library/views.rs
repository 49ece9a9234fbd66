//! A caller reads what a getter returns, after the getter has given up its locks.

use crate::classfile::{InvokeKind, Type};
use crate::ir::Var;
use crate::models::Emitter;
use crate::program::load;

/// For each kind of mutable object of the JDK, a method that reads it, with its descriptor.
const READERS: [(&str, &str, &str); 10] = [
    ("java/lang/Iterable", "iterator", "()Ljava/util/Iterator;"),
    ("java/util/Iterator", "next", "()Ljava/lang/Object;"),
    ("java/util/Enumeration", "nextElement", "()Ljava/lang/Object;"),
    ("java/util/Map", "size", "()I"),
    ("java/util/Map$Entry", "getValue", "()Ljava/lang/Object;"),
    ("java/util/BitSet", "length", "()I"),
    ("java/util/Date", "getTime", "()J"),
    ("java/util/Calendar", "getTimeInMillis", "()J"),
    ("java/lang/StringBuilder", "length", "()I"),
    ("java/nio/Buffer", "position", "()I"),
];

/// The library's own types are left out, since callers use all their methods anyway.
pub fn read(e: &mut Emitter, view: Var, ty: Type) {
    let Type::Ref(name) = ty else { return };
    if let Some(element) = Type::element_of(&name) {
        return e.at_any_index(view, |e, index| _ = e.load(element, view, index));
    }
    let class = load::class_named(e.program, name);
    let program = &*e.program;
    let fits = |kind: &str| program[class].supertypes.iter().any(|&it| program[it].name == kind);
    let reader = READERS.iter().find(|(kind, ..)| !program[class].origin.is_user() && fits(kind));
    let Some(&(kind, method, descriptor)) = reader else { return };
    let holder = load::class_named(e.program, kind);
    let invocation = if e.program[holder].is_interface() { InvokeKind::Interface } else { InvokeKind::Virtual };
    if let (Some(iterator), "iterator") = (e.call(invocation, kind, method, descriptor, &[view]), method) {
        read(e, iterator, Type::Ref("java/util/Iterator".into()));
    }
}
