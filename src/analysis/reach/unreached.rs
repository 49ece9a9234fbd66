//! The inputs' methods that are not reached, and which of them lead to which, by class hierarchy analysis.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use ustr::Ustr;

use crate::classfile::{InvokeKind, MethodRef};
use crate::dense::{IdSet, reachable};
use crate::ir::Op;
use crate::program::{ClassId, MethodId, Program};
use crate::results::Behind;

/// A call that more methods may answer is not followed, or `toString` would put everything behind every stop.
const MOST_TARGETS: usize = 16;
const LISTED_CLASSES: usize = 5;

pub struct Unreached<'a> {
    program: &'a Program,
    all: IdSet<MethodId>,
    by_signature: FxHashMap<(Ustr, Ustr), Vec<MethodId>>,
    callees: FxHashMap<MethodId, IdSet<MethodId>>,
}

impl<'a> Unreached<'a> {
    pub fn new(program: &'a Program, reached: &IdSet<MethodId>) -> Self {
        let all: IdSet<MethodId> = program.own_methods().filter(|&it| !reached.contains(it)).collect();
        let mut by_signature: FxHashMap<_, Vec<MethodId>> = FxHashMap::default();
        all.iter().for_each(|it| by_signature.entry((program[it].name, program[it].descriptor)).or_default().push(it));
        let mut this = Self { program, all, by_signature, callees: FxHashMap::default() };
        this.callees = this.all.iter().map(|it| (it, this.called_by(program.operations(it)))).collect();
        this
    }

    /// Those that the operations may call.
    pub fn called_by<'o>(&self, operations: impl IntoIterator<Item = &'o Op>) -> IdSet<MethodId> {
        let mut called = IdSet::default();
        for operation in operations {
            match *operation {
                Op::Invoke { kind, method, .. } => called.extend(self.targets(kind, method)),
                // The class of a lambda that reached code would have made.
                Op::New(class) => {
                    let lambda = self.program.find_class(&class).filter(|&it| self.program[it].is_synthetic);
                    let methods = lambda.iter().flat_map(|&it| &self.program[it].methods);
                    for operation in methods.flat_map(|&it| self.program.operations(it)) {
                        if let Op::Invoke { kind, method, .. } = *operation {
                            called.extend(self.targets(kind, method));
                        }
                    }
                }
                _ => {}
            }
        }
        called
    }

    fn targets(&self, kind: InvokeKind, call: MethodRef) -> Vec<MethodId> {
        let (program, Some(named)) = (self.program, self.program.find_class(&call.class)) else { return Vec::new() };
        let is_dispatched = matches!(kind, InvokeKind::Virtual | InvokeKind::Interface);
        let mut targets = self.by_signature.get(&(call.name, call.descriptor)).cloned().unwrap_or_default();
        targets.retain(|&it| {
            let holder = program[it].class;
            holder == named
                || !program[it].is_constructor() && program.is_subtype(named, holder)
                || is_dispatched && program.is_subtype(holder, named)
        });
        if targets.len() > MOST_TARGETS { Vec::new() } else { targets }
    }

    /// Those of the class and its subtypes.
    pub fn below(&self, class: ClassId) -> IdSet<MethodId> {
        self.all.iter().filter(|&it| self.program.is_subtype(self.program[it].class, class)).collect()
    }

    /// The methods, and all that they lead to.
    pub fn behind(&self, first: &IdSet<MethodId>) -> Behind {
        let all = reachable(first.iter(), |method| self.callees[&method].iter());
        let mut counts: BTreeMap<ClassId, usize> = BTreeMap::new();
        all.iter().for_each(|method| *counts.entry(self.program[method].class).or_default() += 1);
        let mut classes: Vec<_> =
            counts.into_iter().map(|(it, n)| (Reverse(n), self.program[it].display_name)).collect();
        classes.sort_unstable();
        Behind { methods: all.len(), classes: classes.iter().take(LISTED_CLASSES).map(|it| it.1.to_string()).collect() }
    }
}
