//! Whether a class shows that its instances are meant to be used by many threads.

use std::fmt;

use ustr::Ustr;

use crate::classfile::Type;
use crate::ir::{Body, Op, Var};
use crate::program::model::Implementation;
use crate::program::{ClassId, Field, Method, Program, annotations};

const SYNCHRONIZERS: [&str; 2] = ["java/util/concurrent/atomic/", "java/util/concurrent/locks/"];

/// Why a class counts as shared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intent {
    Annotated(&'static str),
    Servlet,
    /// `--entry` names one of its methods.
    Entered,
    Guarded(Ustr),
    Locks(Ustr),
    Volatile(Ustr),
    Synchronizer(Ustr),
}

impl Intent {
    /// Whether somebody has said so, as opposed to a guess from the class's code.
    pub fn is_declared(self) -> bool {
        matches!(self, Self::Annotated(_) | Self::Servlet | Self::Entered)
    }
}

impl fmt::Display for Intent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Annotated(name) => write!(f, "it is annotated `{name}`"),
            Self::Servlet => write!(f, "it is a servlet or a filter"),
            Self::Entered => write!(f, "`--entry` names one of its methods"),
            Self::Guarded(member) => write!(f, "`{member}` is annotated `GuardedBy`"),
            Self::Locks(method) => write!(f, "it locks in `{method}`"),
            Self::Volatile(field) => write!(f, "its field `{field}` is volatile"),
            Self::Synchronizer(field) => write!(f, "its field `{field}` is a lock or an atomic"),
        }
    }
}

/// The nearest annotation decides. With none, the code of the class and of its superclasses does.
pub fn intent_of(program: &Program, class: ClassId) -> Option<Intent> {
    let lineage = || program[class].lineage.iter().map(|&it| &program[it]).filter(|it| it.origin.is_user());
    let interfaces = program[class].supertypes.iter().rev().map(|&it| &program[it]).filter(|it| it.is_interface());
    let names = ["NotThreadSafe", "ThreadSafe", "Immutable"];
    let declared = lineage().chain(interfaces).find_map(|it| annotations::find(&it.annotations, &names));
    if let Some(name) = declared.map(annotations::simple_name) {
        return (name != "NotThreadSafe").then_some(Intent::Annotated(name));
    }
    // An exception overrides synchronized methods of `Throwable` with no thought of threads.
    if program.is_throwable(class) {
        return None;
    }
    lineage().find_map(|holder| {
        let mut methods = holder.methods.iter().map(|&it| &program[it]).filter(|it| !it.is_static());
        let mut fields = holder.fields.iter().map(|&it| &program[it]).filter(|it| !it.is_static());
        methods.find_map(intent_of_method).or_else(|| fields.find_map(intent_of_field))
    })
}

fn intent_of_field(field: &Field) -> Option<Intent> {
    let is_synchronizer = matches!(field.ty, Type::Ref(name) if SYNCHRONIZERS.iter().any(|it| name.starts_with(it)));
    (annotations::find(&field.annotations, &["GuardedBy"]).map(|_| Intent::Guarded(field.name)))
        .or(field.is_volatile().then_some(Intent::Volatile(field.name)))
        .or(is_synchronizer.then_some(Intent::Synchronizer(field.name)))
}

fn intent_of_method(method: &Method) -> Option<Intent> {
    let body = match &method.implementation {
        Implementation::Lowered(lowered) => Some(&lowered.body),
        _ => method.code.as_ref().map(|code| &code.body),
    };
    let locks = method.is_synchronized() || !method.is_constructor() && body.is_some_and(locks_own_state);
    let guarded = annotations::find(&method.annotations, &["GuardedBy"]).map(|_| Intent::Guarded(method.name));
    locks.then_some(Intent::Locks(method.name)).or(guarded)
}

/// A lock on an argument or on static state says nothing of the instance.
fn locks_own_state(body: &Body) -> bool {
    let is_own = |mut var: Var| loop {
        match body.defining_op(var) {
            Some(&(Op::GetField { object: source, .. } | Op::CheckCast { value: source, .. })) => var = source,
            Some(Op::Invoke { args, .. }) if !args.is_empty() => var = args[0],
            _ => return var == Var(0),
        }
    };
    body.instrs.iter().any(|instr| match &instr.op {
        &Op::MonitorEnter(lock) => is_own(lock),
        Op::Invoke { method, args, .. } if method.name == "lock" && method.class.ends_with("Lock") => {
            args.first().is_some_and(|&lock| is_own(lock))
        }
        _ => false,
    })
}
