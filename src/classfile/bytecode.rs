//! The JVM's instructions, folded into families and with their constants looked up.

use ustr::Ustr;

use super::{BinaryOp, Cmp, Constant, Element, FieldRef, InvokeKind, Kind, MethodRef, Signature, Type};

/// A jump's target is a bytecode offset, not yet known to be that of an instruction.
#[derive(Debug, Clone)]
pub enum Opcode {
    Nop,
    Push(Loadable),
    Load {
        kind: Kind,
        slot: u16,
    },
    Store {
        kind: Kind,
        slot: u16,
    },
    Increment {
        slot: u16,
        by: i32,
    },
    /// Drops `words` words; a long or a double is two.
    Pop {
        words: u8,
    },
    /// Copies the top `words` words to below the `under` words that lie beneath them.
    Dup {
        words: u8,
        under: u8,
    },
    Swap,
    Neg(Kind),
    Binary(Kind, BinaryOp),
    Convert {
        from: Kind,
        to: Type,
    },
    Compare {
        kind: Kind,
        if_nan: i8,
    },
    New(Ustr),
    /// `class` is the array's own descriptor, and has at least `dimensions` dimensions.
    NewArray {
        class: Ustr,
        dimensions: u8,
    },
    ArrayLength,
    ArrayLoad(Element),
    ArrayStore(Element),
    GetField(FieldRef, Kind),
    PutField(FieldRef, Kind),
    GetStatic(FieldRef, Kind),
    PutStatic(FieldRef, Kind),
    Invoke(InvokeKind, MethodRef),
    InvokeDynamic(Box<CallSite>),
    CheckCast(Ustr),
    InstanceOf(Ustr),
    MonitorEnter,
    MonitorExit,
    Goto(u32),
    /// Compares the two values on top of the stack.
    If {
        kind: Kind,
        cmp: Cmp,
        target: u32,
    },
    /// Compares the top of the stack with zero or null.
    IfZero {
        kind: Kind,
        cmp: Cmp,
        target: u32,
    },
    /// The cases are sorted by key.
    Switch {
        cases: Vec<(i32, u32)>,
        default: u32,
    },
    Jsr(u32),
    Ret {
        slot: u16,
    },
    Return(Option<Kind>),
    Throw,
}

/// What `ldc` pushes, or a bootstrap method receives (JVMS 4.4).
#[derive(Debug, Clone, Copy)]
pub enum Loadable {
    Constant(Constant),
    /// A string with a lone surrogate, which Rust's strings cannot tell from other such strings.
    IllFormedString,
    MethodType(Ustr),
    MethodHandle(MethodHandle),
    /// A dynamically computed constant.
    Dynamic {
        bootstrap: MethodRef,
        result: Type,
    },
}

#[derive(Debug, Clone, Copy)]
pub enum MethodHandle {
    GetField(FieldRef),
    /// Reads a static field, or writes any field.
    OtherFieldAccess,
    Invoke(InvokeKind, MethodRef),
    Construct(MethodRef),
}

/// An `invokedynamic` instruction.
#[derive(Debug, Clone)]
pub struct CallSite {
    pub bootstrap: MethodRef,
    pub bootstrap_args: Vec<Loadable>,
    pub name: Ustr,
    pub descriptor: Ustr,
    pub signature: Signature,
}
