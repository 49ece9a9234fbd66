//! Changes that a programmer might make to the source, made to the IR.
//!
//! An edit names what it changes as a class file does, so it can be applied to a program that is loaded anew. What it
//! leaves alone keeps its offset and its line.

mod atomic;
mod calls;
mod copier;
mod section;

use ustr::Ustr;

pub use atomic::addend;
pub use calls::sequential_twin;
pub use section::{Expression, Lines, LockKind, Section, Start};

use super::{Body, Lowered};
use crate::classfile::{ClassFile, FieldRef, Flags, MethodRef};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Edit {
    Volatile(FieldRef),
    /// The field holds an `AtomicInteger` or an `AtomicLong`. Instructions may name it after any of the heirs.
    Atomic {
        field: FieldRef,
        heirs: Vec<Ustr>,
    },
    Synchronized(MethodRef),
    /// A method has at most one of these, since each renumbers its variables.
    Body(MethodRef, Change),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Change {
    Hold(Section),
    /// The calls at these offsets go to the write lock of this `ReadWriteLock`.
    WriteLock {
        lock: Expression,
        calls: Vec<u32>,
    },
    /// The `new` at this offset makes an object of another class.
    Allocate {
        offset: u32,
        class: Ustr,
    },
    /// The result is copied into a new container, whose constructor takes this type.
    ReturnCopy {
        class: Ustr,
        of: Ustr,
    },
    /// The call at this offset gives a sequential stream, not a parallel one.
    Sequential(u32),
}

impl Edit {
    /// `bodies` has one entry for each method of the class.
    pub fn apply(&self, class: &mut ClassFile, bodies: &mut Vec<Option<Lowered>>) {
        let position = |wanted: &MethodRef| {
            let mut methods = class.methods.iter().filter(|_| class.name == wanted.class);
            methods.position(|it| (it.name, it.descriptor) == (wanted.name, wanted.descriptor))
        };
        match self {
            Edit::Volatile(wanted) => {
                let fields = class.fields.iter_mut().filter(|it| class.name == wanted.class && it.name == wanted.name);
                fields.for_each(|field| field.flags = field.flags | Flags::VOLATILE);
            }
            Edit::Atomic { field, heirs } => atomic::apply(*field, heirs, class, bodies),
            Edit::Synchronized(method) => {
                if let Some(index) = position(method) {
                    class.methods[index].flags = class.methods[index].flags | Flags::SYNCHRONIZED;
                }
            }
            Edit::Body(method, change) => {
                if let Some(lowered) = position(method).and_then(|index| bodies[index].as_mut()) {
                    lowered.body = change.apply(&lowered.body);
                }
            }
        }
    }
}

impl Change {
    pub(super) fn apply(&self, body: &Body) -> Body {
        match self {
            Change::Hold(held) => section::enclose(body, held),
            Change::WriteLock { lock, calls } => calls::to_write_lock(body, lock, calls),
            &Change::Allocate { offset, class } => calls::allocate(body, offset, class),
            &Change::ReturnCopy { class, of } => calls::return_copy(body, class, of),
            &Change::Sequential(offset) => calls::sequential(body, offset),
        }
    }
}
