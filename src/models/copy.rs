//! Shallow copies of objects and arrays, for `clone` and `Arrays.copyOf`.

use super::emitter::{Emitter, THIS};
use crate::ir::{Kind, Op, Var};
use crate::program::ClassId;

pub fn copy(e: &mut Emitter, class: ClassId) {
    let copy = match e.program[class].element() {
        Some(element) => {
            let length = e.length(THIS);
            let copy = e.value(Kind::Ref, Op::NewArray { class: e.program[class].name, length });
            e.count_to(length, |e, index| {
                let value = e.load(element, THIS, index);
                e.store(element, copy, index, value);
            });
            e.declare_filled(copy);
            copy
        }
        None => copy_fields(e, class),
    };
    e.ret(Some(copy));
}

fn copy_fields(e: &mut Emitter, class: ClassId) -> Var {
    let copy = e.allocate(class);
    let uses_defaults = e.program.extends_library_class(class);
    for field in e.program[class].layout.clone() {
        let transfer = |e: &mut Emitter| {
            let value = e.get(field, THIS);
            e.put(field, copy, value);
        };
        match &e.program[field] {
            declared if declared.is_opaque || declared.class == ClassId::OBJECT && !uses_defaults => {}
            // Reading a summary that nothing has written would end the path.
            declared if declared.is_summary => e.maybe(transfer),
            _ => transfer(e),
        }
    }
    copy
}

pub fn new_array(e: &mut Emitter, class: ClassId) {
    let class = if e.program[class].is_array() { e.program[class].name } else { "[Ljava/lang/Object;".into() };
    let array = e.value(Kind::Ref, Op::NewArray { class, length: e.params()[1] });
    e.ret(Some(array));
}
