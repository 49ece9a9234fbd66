//! The methods that a compiler makes to get at a member: `access$000`, Kotlin's `getCount`, Scala's `count_$eq`.
//!
//! The source has the access where the bytecode has the call, so that is where it stands.

use rustc_hash::FxHashMap;

use super::Solution;
use crate::classfile::Flags;
use crate::dense::IdSet;
use crate::fixpoint::ContextId;
use crate::ir::Op;
use crate::points_to::{CodePoint, NodeId};
use crate::program::{Method, MethodId, Origin, Program};

/// No accessor of a property has more instructions, even with its checks for null.
const PROPERTY_SIZE: usize = 8;

#[derive(Default)]
pub struct Accessors {
    /// The contexts of accessors that only the inputs call. Others have no call to stand at.
    contexts: IdSet<ContextId>,
    callees: FxHashMap<CodePoint, MethodId>,
    /// `None` if a node has several.
    sole_calls: FxHashMap<NodeId, Option<CodePoint>>,
}

impl Accessors {
    pub fn new(solution: &Solution) -> Self {
        let mut this = Self::default();
        let mut verdicts = FxHashMap::default();
        for &context in solution.observed.reached.keys() {
            let method = solution.node(context).method;
            let calls = || solution.callers[context].iter().map(|&call| solution.code_point(call));
            if *verdicts.entry(method).or_insert_with(|| is_accessor(solution.program, method))
                && calls().all(|call| solution.is_input(call))
            {
                this.contexts.insert(context);
                for call in calls() {
                    this.callees.entry(call).or_insert(method);
                    let sole =
                        this.sole_calls.entry(solution.fixpoint.contexts.all[context].node).or_insert(Some(call));
                    sole.take_if(|first| *first != call);
                }
            }
        }
        this
    }

    pub fn contains(&self, context: ContextId) -> bool {
        self.contexts.contains(context)
    }

    /// The accessor that makes the access of this call. That of a companion object hands it on to a second one.
    pub fn behind(&self, program: &Program, call: CodePoint) -> Option<MethodId> {
        let first = *self.callees.get(&call)?;
        let instrs = 0..program[first].body().map_or(0, |body| body.instrs.len()) as u32;
        let second = instrs.into_iter().find_map(|instr| self.callees.get(&CodePoint { method: first, instr }));
        Some(second.copied().unwrap_or(first))
    }

    /// The calls in the source that each accessor makes its access for.
    pub fn calls(&self, program: &Program) -> FxHashMap<MethodId, Vec<CodePoint>> {
        let accessors: IdSet<MethodId> = self.callees.values().copied().collect();
        let mut calls: FxHashMap<MethodId, Vec<CodePoint>> = FxHashMap::default();
        for &call in self.callees.keys().filter(|call| !accessors.contains(call.method)) {
            self.behind(program, call).into_iter().for_each(|accessor| calls.entry(accessor).or_default().push(call));
        }
        calls
    }

    /// The only call of an accessor's node.
    pub fn sole_call(&self, node: NodeId) -> Option<CodePoint> {
        *self.sole_calls.get(&node)?
    }
}

fn is_accessor(program: &Program, id: MethodId) -> bool {
    let method = &program[id];
    let class = &program[method.class];
    let is_in = |extension: &str| class.source_path.is_some_and(|path| path.ends_with(extension));
    let is_record = || class.superclass.is_some_and(|it| program[it].name == "java/lang/Record");
    match method.origin {
        Origin::Input if method.name.starts_with("access$") => method.flags.contains(Flags::SYNTHETIC),
        Origin::Input if is_in(".kt") => only_touches(method, |field| is_kotlin_accessor(&method.name, field)),
        Origin::Input if is_in(".scala") => only_touches(method, |field| is_scala_accessor(&method.name, field)),
        Origin::Input => is_record() && only_touches(method, |field| method.name == field),
        _ => false,
    }
}

/// Whether the method does nothing but read or write a field of such a name.
fn only_touches(method: &Method, is_its_field: impl Fn(&str) -> bool) -> bool {
    let Some(body) = method.body().filter(|it| it.instrs.len() <= PROPERTY_SIZE && !method.is_synchronized()) else {
        return false;
    };
    let mut fields = Vec::new();
    for instr in &body.instrs {
        match &instr.op {
            Op::GetField { field, .. } | Op::PutField { field, .. } => fields.push(field.name.as_str()),
            Op::GetStatic { field } | Op::PutStatic { field, .. } => fields.push(field.name.as_str()),
            Op::Invoke { method, .. } if method.class == "kotlin/jvm/internal/Intrinsics" => {}
            // `access$getCount$cp`
            Op::Invoke { method, .. } => fields
                .push(method.name.as_str().strip_prefix("access$").and_then(|it| it.strip_suffix("$cp")).unwrap_or("")),
            Op::Const(_) => {}
            _ => return false,
        }
    }
    matches!(fields[..], [field] if !field.is_empty() && (method.name == field || is_its_field(field)))
}

/// `getCount` and `setCount` for `count`, and `setOpen` for `isOpen`. An internal one ends in `$` and its module.
fn is_kotlin_accessor(method: &str, field: &str) -> bool {
    let method = method.split('$').next().unwrap_or(method);
    let property = method.strip_prefix("get").or(method.strip_prefix("set"));
    method == field || property.is_some_and(|it| it.eq_ignore_ascii_case(field) || field.strip_prefix("is") == Some(it))
}

/// `count` and `count_$eq`, and `a$Trait$_setter_$count_$eq` for a value of a trait.
fn is_scala_accessor(method: &str, field: &str) -> bool {
    method.strip_suffix("_$eq").is_some_and(|name| name.rsplit("$_setter_$").next() == Some(field))
}
