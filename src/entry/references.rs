//! Which classes the code of the inputs names, before any call is resolved.

use ustr::Ustr;

use crate::classfile::Constant;
use crate::dense::{IdSet, reachable};
use crate::ir::Op;
use crate::program::{ClassId, Origin, Program};

/// The instructions of a class of the inputs, with those of its lambdas.
pub fn operations(program: &Program, class: ClassId) -> impl Iterator<Item = &Op> {
    program[class].methods.iter().flat_map(|&method| program.operations(method))
}

/// The class that an instruction names, if only in a string.
pub fn named_by(operation: &Op) -> Option<Ustr> {
    match *operation {
        Op::New(class) | Op::Const(Constant::Class(class)) => Some(class),
        Op::Invoke { method, .. } => Some(method.class),
        Op::GetStatic { field } | Op::PutStatic { field, .. } => Some(field.class),
        Op::Const(Constant::String(text)) => Ustr::from_existing(&text.replace('.', "/")),
        _ => None,
    }
}

/// These classes, and those of the inputs that they name or extend, however indirectly.
pub fn closure(program: &Program, roots: impl IntoIterator<Item = ClassId>) -> IdSet<ClassId> {
    reachable(roots, |class| {
        let named = operations(program, class).filter_map(|it| program.find_class(&named_by(it)?));
        named.chain(program[class].supertypes.iter().copied()).filter(|&it| program[it].origin == Origin::Input)
    })
}

/// The classes of the inputs that no library has brought into a fat JAR.
pub fn own_classes(program: &Program) -> impl Iterator<Item = ClassId> {
    program.input_classes().iter().copied().filter(|&it| !is_bundled(program, it))
}

pub fn is_bundled(program: &Program, class: ClassId) -> bool {
    program.class_path().bundled_library(program[class].name).is_some()
}
