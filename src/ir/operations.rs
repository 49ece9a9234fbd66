//! What an instruction does and how a block ends, with the operands of each.

use smallvec::{SmallVec, smallvec};
use ustr::Ustr;

use super::{Edge, Var};
use crate::classfile::{BinaryOp, Cmp, Constant, Element, FieldRef, InvokeKind, Kind, MethodRef, Type};

#[derive(Debug, Clone, PartialEq)]
pub enum Op {
    Const(Constant),
    /// Any value of a primitive type.
    Any(Type),
    Neg(Var),
    /// A cast between primitive types, from the kind of `value`.
    Convert {
        value: Var,
        to: Type,
    },
    /// Both operands have the result's kind, but a shift's distance is always an int.
    Binary {
        op: BinaryOp,
        lhs: Var,
        rhs: Var,
    },
    /// -1, 0 or 1 for two longs, floats or doubles; `if_nan` when either is NaN.
    Compare {
        lhs: Var,
        rhs: Var,
        if_nan: i8,
    },
    /// Allocates only: the constructor is a separate call.
    New(Ustr),
    /// `class` is the array's own descriptor, such as `[I`.
    NewArray {
        class: Ustr,
        length: Var,
    },
    ArrayLength(Var),
    ArrayLoad {
        element: Element,
        array: Var,
        index: Var,
    },
    ArrayStore {
        element: Element,
        array: Var,
        index: Var,
        value: Var,
    },
    GetField {
        field: FieldRef,
        object: Var,
    },
    PutField {
        field: FieldRef,
        object: Var,
        value: Var,
    },
    GetStatic {
        field: FieldRef,
    },
    PutStatic {
        field: FieldRef,
        value: Var,
    },
    /// The receiver, if there is one, is `args[0]`. There is a result unless the method is `void`.
    Invoke {
        kind: InvokeKind,
        method: MethodRef,
        args: Box<[Var]>,
    },
    /// Its result is the same object as `value`.
    CheckCast {
        class: Ustr,
        value: Var,
    },
    InstanceOf {
        class: Ustr,
        value: Var,
    },
    MonitorEnter(Var),
    MonitorExit(Var),
    /// The exception that was caught.
    Catch,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Exit {
    Goto(Edge),
    /// Compares two ints, or two references with `Eq` or `Ne`.
    If {
        cmp: Cmp,
        lhs: Var,
        rhs: Var,
        then: Edge,
        otherwise: Edge,
    },
    /// The cases are sorted by key.
    Switch {
        value: Var,
        cases: Vec<(i32, Edge)>,
        default: Edge,
    },
    Return(Option<Var>),
    Throw(Var),
}

/// Lists the operands of an `&Op` or a `&mut Op`, by reference of the same sort.
macro_rules! op_operands {
    ($op:expr) => {
        match $op {
            Op::Const(_) | Op::Any(_) | Op::New(_) | Op::GetStatic { .. } | Op::Catch => smallvec![],
            Op::Neg(value)
            | Op::Convert { value, .. }
            | Op::NewArray { length: value, .. }
            | Op::ArrayLength(value)
            | Op::GetField { object: value, .. }
            | Op::PutStatic { value, .. }
            | Op::CheckCast { value, .. }
            | Op::InstanceOf { value, .. }
            | Op::MonitorEnter(value)
            | Op::MonitorExit(value) => smallvec![value],
            Op::Binary { lhs, rhs, .. } | Op::Compare { lhs, rhs, .. } => smallvec![lhs, rhs],
            Op::ArrayLoad { array, index, .. } => smallvec![array, index],
            Op::ArrayStore { array, index, value, .. } => smallvec![array, index, value],
            Op::PutField { object, value, .. } => smallvec![object, value],
            Op::Invoke { args, .. } => args.into_iter().collect(),
        }
    };
}

macro_rules! exit_operands {
    ($exit:expr) => {
        match $exit {
            Exit::Goto(_) | Exit::Return(None) => [None, None],
            Exit::If { lhs, rhs, .. } => [Some(lhs), Some(rhs)],
            Exit::Switch { value, .. } | Exit::Return(Some(value)) | Exit::Throw(value) => [Some(value), None],
        }
        .into_iter()
        .flatten()
    };
}

macro_rules! exit_edges {
    ($exit:expr) => {{
        let (cases, others) = match $exit {
            Exit::Goto(edge) => (None, [Some(edge), None]),
            Exit::If { then, otherwise, .. } => (None, [Some(then), Some(otherwise)]),
            Exit::Switch { cases, default, .. } => (Some(cases), [Some(default), None]),
            Exit::Return(_) | Exit::Throw(_) => (None, [None, None]),
        };
        cases.into_iter().flatten().map(|(_, edge)| edge).chain(others.into_iter().flatten())
    }};
}

impl Op {
    pub fn operands(&self) -> impl Iterator<Item = Var> {
        let operands: SmallVec<[&Var; 6]> = op_operands!(self);
        operands.into_iter().copied()
    }

    pub(super) fn operands_mut(&mut self) -> SmallVec<[&mut Var; 6]> {
        op_operands!(self)
    }

    /// Whether this may end with an exception, that of a class initializer included. `kinds` is the body's.
    ///
    /// `MonitorExit` does not: locking is taken to be structured (JVMS 2.11.10), as every compiler emits it.
    pub fn may_throw(&self, kinds: &[Kind]) -> bool {
        match self {
            Op::Binary { op: BinaryOp::Div | BinaryOp::Rem, lhs, .. } => {
                matches!(kinds[lhs.index()], Kind::Int | Kind::Long)
            }
            Op::Const(_)
            | Op::Any(_)
            | Op::Neg(_)
            | Op::Convert { .. }
            | Op::Binary { .. }
            | Op::Compare { .. }
            | Op::InstanceOf { .. }
            | Op::MonitorExit(_)
            | Op::Catch => false,
            Op::New(_)
            | Op::NewArray { .. }
            | Op::ArrayLength(_)
            | Op::ArrayLoad { .. }
            | Op::ArrayStore { .. }
            | Op::GetField { .. }
            | Op::PutField { .. }
            | Op::GetStatic { .. }
            | Op::PutStatic { .. }
            | Op::Invoke { .. }
            | Op::CheckCast { .. }
            | Op::MonitorEnter(_) => true,
        }
    }
}

impl Exit {
    /// What the exit tests, returns or throws; the arguments of its edges are not included.
    pub fn operands(&self) -> impl Iterator<Item = Var> {
        exit_operands!(self).copied()
    }

    pub(super) fn operands_mut(&mut self) -> impl Iterator<Item = &mut Var> {
        exit_operands!(self)
    }

    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        exit_edges!(self)
    }

    pub(super) fn edges_mut(&mut self) -> impl Iterator<Item = &mut Edge> {
        exit_edges!(self)
    }
}
