//! The text form of the IR, for `--dump-ir` and for tests.

use std::fmt::{self, Display, Formatter};

use super::{BinaryOp, BlockId, Body, Cmp, Edge, Exit, Op, Var};
use crate::classfile::{Constant, InvokeKind};

impl Display for Body {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for id in self.block_ids() {
            let block = &self[id];
            let params = if id == BlockId::ENTRY { self.params().collect() } else { block.params.clone() };
            writeln!(f, "{id}({}):", list(params.iter().map(|&param| declaration(self, param))))?;
            for instr in self.instrs_of(id) {
                let result = instr.result.map(|result| format!("{} = ", declaration(self, result))).unwrap_or_default();
                write_row(f, format_args!("{result}{}", instr.op), instr.offset, instr.line)?;
            }
            write_row(f, &block.exit, block.exit_offset, block.exit_line)?;
            for handler in &block.handlers {
                writeln!(f, "    on {} goto {}", handler.catch.as_deref().unwrap_or("any"), handler.edge)?;
            }
        }
        Ok(())
    }
}

fn declaration(body: &Body, var: Var) -> String {
    match body.name(var) {
        Some(name) => format!("{} {var} `{name}`", body.kind(var)),
        None => format!("{} {var}", body.kind(var)),
    }
}

fn write_row(f: &mut Formatter<'_>, text: impl Display, offset: u32, line: Option<u32>) -> fmt::Result {
    let line = line.map(|line| format!(", line {line}")).unwrap_or_default();
    writeln!(f, "    {:<72} // offset {offset}{line}", text.to_string())
}

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

impl Display for Var {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "v{}", self.0)
    }
}

impl Display for BlockId {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "b{}", self.0)
    }
}

impl Display for Edge {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", self.target, list(&self.args))
    }
}

impl Display for Exit {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Goto(edge) => write!(f, "goto {edge}"),
            Self::If { cmp, lhs, rhs, then, otherwise } => {
                write!(f, "if {lhs} {} {rhs} goto {then} else {otherwise}", comparison_symbol(*cmp))
            }
            Self::Switch { value, cases, default } => {
                let cases = list(cases.iter().map(|(key, edge)| format!("{key}: {edge}")));
                write!(f, "switch {value} [{cases}] else {default}")
            }
            Self::Return(None) => write!(f, "return"),
            Self::Return(Some(value)) => write!(f, "return {value}"),
            Self::Throw(value) => write!(f, "throw {value}"),
        }
    }
}

impl Display for Op {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Const(constant) => f.write_str(&literal(*constant)),
            Self::Any(primitive) => write!(f, "any {primitive}"),
            Self::Neg(value) => write!(f, "-{value}"),
            Self::Convert { value, to } => write!(f, "({to}) {value}"),
            Self::Binary { op, lhs, rhs } => write!(f, "{lhs} {} {rhs}", operator_symbol(*op)),
            Self::Compare { lhs, rhs, if_nan: 0 } => write!(f, "compare {lhs}, {rhs}"),
            Self::Compare { lhs, rhs, if_nan } => write!(f, "compare {lhs}, {rhs}, NaN gives {if_nan}"),
            Self::New(class) => write!(f, "new {class}"),
            Self::NewArray { class, length } => write!(f, "new {class} of length {length}"),
            Self::ArrayLength(array) => write!(f, "length {array}"),
            Self::ArrayLoad { array, index, .. } => write!(f, "{array}[{index}]"),
            Self::ArrayStore { array, index, value, .. } => write!(f, "{array}[{index}] = {value}"),
            Self::GetField { field, object } => write!(f, "{object}.{field}"),
            Self::PutField { field, object, value } => write!(f, "{object}.{field} = {value}"),
            Self::GetStatic { field } => write!(f, "{field}"),
            Self::PutStatic { field, value } => write!(f, "{field} = {value}"),
            Self::Invoke { kind, method, args } => write!(f, "{} {method} ({})", invoke_name(*kind), list(args)),
            Self::CheckCast { class, value } => write!(f, "({class}) {value}"),
            Self::InstanceOf { class, value } => write!(f, "{value} instanceof {class}"),
            Self::MonitorEnter(object) => write!(f, "lock {object}"),
            Self::MonitorExit(object) => write!(f, "unlock {object}"),
            Self::Catch => write!(f, "catch"),
        }
    }
}

fn literal(constant: Constant) -> String {
    match constant {
        Constant::Null => "null".to_owned(),
        Constant::Int(value) => value.to_string(),
        Constant::Long(value) => value.to_string(),
        Constant::Float(value) => format!("{value:?}"),
        Constant::Double(value) => format!("{value:?}"),
        Constant::String(text) => format!("{:?}", text.as_str()),
        Constant::Class(class) => format!("{class}.class"),
    }
}

fn invoke_name(kind: InvokeKind) -> &'static str {
    match kind {
        InvokeKind::Static => "static",
        InvokeKind::Special => "special",
        InvokeKind::Virtual => "virtual",
        InvokeKind::Interface => "interface",
    }
}

fn comparison_symbol(cmp: Cmp) -> &'static str {
    match cmp {
        Cmp::Eq => "==",
        Cmp::Ne => "!=",
        Cmp::Lt => "<",
        Cmp::Ge => ">=",
        Cmp::Gt => ">",
        Cmp::Le => "<=",
    }
}

fn operator_symbol(op: BinaryOp) -> &'static str {
    match op {
        BinaryOp::Add => "+",
        BinaryOp::Sub => "-",
        BinaryOp::Mul => "*",
        BinaryOp::Div => "/",
        BinaryOp::Rem => "%",
        BinaryOp::Shl => "<<",
        BinaryOp::Shr => ">>",
        BinaryOp::UShr => ">>>",
        BinaryOp::And => "&",
        BinaryOp::Or => "|",
        BinaryOp::Xor => "^",
    }
}
