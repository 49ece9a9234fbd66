//! What the hierarchy and the instructions of a library tell, before anything is known of its objects.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};
use ustr::Ustr;

use crate::classfile::{FieldRef, Flags, InvokeKind, MethodRef};
use crate::dense::{Components, Id, IdSet, reachable};
use crate::ir::Op;
use crate::models::THIS;
use crate::program::{ClassId, FieldId, MethodId, Origin, Program, resolve};

pub struct Library<'p> {
    pub program: &'p Program,
    by_signature: FxHashMap<(Ustr, Ustr), Vec<MethodId>>,
    callees: BTreeMap<MethodId, BTreeSet<MethodId>>,
    /// The methods that may return with a `Lock` that they have taken.
    lockers: IdSet<MethodId>,
    /// The names and types of the fields that are written after construction.
    changing: FxHashSet<(Ustr, Ustr)>,
}

impl<'p> Library<'p> {
    pub fn new(program: &'p Program) -> Self {
        let (by_signature, callees, lockers, changing) = Default::default();
        let mut library = Self { program, by_signature, callees, lockers, changing };
        let declared = program.input_classes().iter().flat_map(|&class| &program[class].methods);
        let methods: Vec<MethodId> = declared.copied().filter(|&it| !program[it].is_abstract()).collect();
        for &method in &methods {
            library.by_signature.entry((program[method].name, program[method].descriptor)).or_default().push(method);
        }
        let (mut lockers, mut callers) = (Vec::new(), FxHashMap::<MethodId, Vec<MethodId>>::default());
        for &id in &methods {
            let (method, mut callees) = (&program[id], BTreeSet::new());
            for instr in method.body().iter().flat_map(|body| &body.instrs) {
                match instr.op {
                    Op::Invoke { kind, method: called, .. } => {
                        lockers.extend(is_lock_call(called).then_some(id));
                        callees.extend(library.targets(kind, called));
                    }
                    Op::PutField { object: THIS, .. } if method.is_constructor() => {}
                    Op::PutStatic { .. } if method.is_initializer() => {}
                    Op::PutField { field, .. } | Op::PutStatic { field, .. } => {
                        library.changing.extend((!library.is_final(field)).then_some((field.name, field.descriptor)));
                    }
                    _ => {}
                }
            }
            callees.iter().for_each(|&callee| callers.entry(callee).or_default().push(id));
            library.callees.insert(id, callees);
        }
        library.lockers = reachable(lockers, |method| callers.get(&method).into_iter().flatten().copied());
        library
    }

    /// Callees come before their callers, but for recursion.
    pub fn bottom_up(&self) -> Vec<MethodId> {
        let count = self.callees.keys().next_back().map_or(0, |last| last.index() + 1);
        let order = Components::new(count, |method| self.callees.get(&method).into_iter().flatten().copied());
        order.iter().flatten().copied().filter(|it| self.callees.contains_key(it)).collect()
    }

    /// Whether the call may return with a `Lock` that it has taken.
    pub fn may_lock(&self, kind: InvokeKind, called: MethodRef) -> bool {
        let targets = self.targets(kind, called);
        is_lock_call(called) || targets.iter().any(|&it| self.lockers.contains(it))
    }

    /// Empty for a call that names no class of the inputs.
    pub fn targets(&self, kind: InvokeKind, called: MethodRef) -> Vec<MethodId> {
        let program = self.program;
        let is_input = |class: &ClassId| program[*class].origin == Origin::Input;
        let Some(class) = program.find_class(&called.class).filter(is_input) else { return Vec::new() };
        let inherited = resolve::find_method(program, class, called.name, called.descriptor, |_| true);
        let is_dispatched = matches!(kind, InvokeKind::Virtual | InvokeKind::Interface);
        let alike = self.by_signature.get(&(called.name, called.descriptor)).filter(|_| is_dispatched);
        let overriders =
            alike.into_iter().flatten().copied().filter(|&it| program.is_subtype(program[it].class, class));
        inherited.into_iter().filter(|&it| !program[it].is_abstract()).chain(overriders).collect()
    }

    /// Whether the call names a class of the JDK, or a method that one of the library's inherits from there.
    pub fn is_of_jdk(&self, kind: InvokeKind, called: MethodRef) -> bool {
        let targets = self.targets(kind, called);
        let is_inherited = !targets.is_empty() && targets.iter().all(|&it| !self.program[it].origin.is_user());
        called.class.starts_with("java/") || is_inherited
    }

    fn declared(&self, field: FieldRef) -> Option<FieldId> {
        resolve::find_field(self.program, self.program.find_class(&field.class)?, field.name, field.descriptor)
    }

    fn is_final(&self, field: FieldRef) -> bool {
        self.declared(field).is_some_and(|it| self.program[it].is_final())
    }

    /// Whether the caller reads from it what the callee will.
    pub fn is_stable(&self, field: FieldRef) -> bool {
        let is_hidden = |it: FieldId| self.program[it].flags.0 & (Flags::PUBLIC | Flags::PROTECTED).0 == 0;
        self.is_final(field)
            || self.declared(field).is_some_and(is_hidden) && !self.changing.contains(&(field.name, field.descriptor))
    }

    /// What a static field holds if it only says whether assertions are enabled, and they are.
    pub fn assertion_switch(&self, field: FieldRef) -> Option<bool> {
        if field.name == "$assertionsDisabled" {
            return Some(false);
        }
        let holder =
            self.program[self.declared(field).filter(|_| field.descriptor == "Z" && self.is_final(field))?].class;
        let body = self.program[self.program[holder].initializer?].body()?;
        let is_status = |var| matches!(body.defining_op(var), Some(Op::Invoke { method, .. }) if method.name == "desiredAssertionStatus");
        let sets_it =
            |op: &Op| matches!(*op, Op::PutStatic { field: it, value } if it.name == field.name && is_status(value));
        body.instrs.iter().any(|instr| sets_it(&instr.op)).then_some(true)
    }
}

/// Whether the call takes a `Lock`, or is given one that it might take.
fn is_lock_call(called: MethodRef) -> bool {
    let parameters = called.descriptor.split(')').next().unwrap_or_default();
    ["lock", "tryLock", "lockInterruptibly"].contains(&called.name.as_str()) || parameters.contains("Lock;")
}
