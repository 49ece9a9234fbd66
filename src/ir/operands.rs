//! What instructions and exits read, where they lead, and whether they throw.

use smallvec::{SmallVec, smallvec};

use super::{BinaryOp, Edge, Exit, Kind, Op, Var};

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
