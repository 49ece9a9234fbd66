//! The steps that a method takes on shared state, itself or through small helpers.
//!
//! ```java
//! synchronized int stock() { return stock; }                // a call of it is a read, whose value is its result
//! synchronized void restock(int count) { stock = count; }   // a write, which its argument feeds
//! synchronized void sell() { if (stock > 0) stock--; }      // a change that checks for itself
//! ```

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::dependence::{Branch, Dependence, Usage};
use super::state::Cell;
use super::terms::Term;
use crate::classfile::{BinaryOp, Constant, Type};
use crate::explain::Solution;
use crate::fixpoint::{ContextId, StepEvent, SyncId};
use crate::ir::{Exit, Op, Var};
use crate::points_to::{Node, NodeId, SetId, Slot};
use crate::program::operations::Operation;

/// How many helpers may lie between a method and a step.
const DEEPEST_HELPER: usize = 3;
const LARGEST_HELPER: usize = 120;
const MOST_STEPS_OF_HELPER: usize = 16;
const MOST_CALLEES: usize = 8;

/// A step as one method sees it. Its variables and terms are that method's.
#[derive(Clone)]
pub struct Step<'s> {
    /// The access, or the call that leads to it.
    pub instr: u32,
    /// What the method itself may hold there.
    pub syncs: Vec<SyncId>,
    /// One for each state in which the access is reached.
    pub events: Vec<&'s StepEvent>,
    pub operation: Operation,
    /// How many calls of helpers lead to it.
    pub depth: usize,
    pub base: Term,
    /// What the method passes for the base, if a helper may also be given other objects.
    pub passed: Option<SetId>,
    pub key: Option<Term>,
    pub stored: Option<Term>,
    pub value_inputs: Vec<Var>,
    pub key_inputs: Vec<Var>,
    /// The arguments by which a helper decides whether to take the step.
    pub condition_inputs: Vec<Var>,
    /// The variable that depends on what the step has found.
    pub result: Option<Var>,
    /// That variable holds the very value.
    pub is_exact: bool,
    pub usage: Usage,
}

impl Step<'_> {
    pub fn cell(&self) -> Cell {
        Cell::of(self.events[0])
    }

    pub fn has_index(&self) -> bool {
        matches!(self.events[0].key, Some(crate::domains::Value::Int(_)))
    }
}

/// A branch is taken when a value equals a constant, or when it does not.
#[derive(Clone, PartialEq)]
pub struct Test {
    pub constant: Term,
    pub is_equal: bool,
}

/// One context, with its steps in their order.
pub struct Method<'s> {
    pub solution: &'s Solution<'s>,
    pub context: ContextId,
    pub node: &'s Node,
    node_id: NodeId,
    pub dependence: Dependence<'s>,
    pub steps: Vec<Step<'s>>,
}

type Helpers<'s> = FxHashMap<ContextId, Vec<Step<'s>>>;

/// Visits each context that has a step.
pub fn for_each_method<'s, T: Send>(solution: &'s Solution<'s>, visit: impl Fn(&Method<'s>) -> T + Sync) -> Vec<T> {
    let mut events: FxHashMap<ContextId, Vec<&StepEvent>> = FxHashMap::default();
    solution.observed.steps.iter().for_each(|it| events.entry(it.at.context).or_default().push(it));
    let contexts: Vec<ContextId> = solution.observed.reached.keys().copied().collect();
    let method = |context, helpers: &Helpers<'s>| {
        let own = events.get(&context).map_or(&[][..], |it| it);
        let has_steps =
            !own.is_empty() || solution.observed.calls[context].iter().any(|it| helpers.contains_key(&it.callee));
        has_steps.then(|| Method::new(solution, context, own, helpers))
    };
    let is_small = |context: &&ContextId| {
        let node = solution.node(**context);
        node.code.body.instrs.len() <= LARGEST_HELPER && !solution.program[node.method].is_initializer()
    };
    let mut helpers = Helpers::default();
    for _ in 0..DEEPEST_HELPER {
        let all =
            contexts.par_iter().filter(is_small).filter_map(|&it| Some((it, method(it, &helpers)?.for_callers())));
        helpers = all.filter(|(_, steps)| (1..=MOST_STEPS_OF_HELPER).contains(&steps.len())).collect();
    }
    contexts.par_iter().filter_map(|&it| Some(visit(&method(it, &helpers)?))).collect()
}

impl<'s> Method<'s> {
    fn new(solution: &'s Solution<'s>, context: ContextId, events: &[&'s StepEvent], helpers: &Helpers<'s>) -> Self {
        let (node, node_id) = (solution.node(context), solution.fixpoint.contexts.all[context].node);
        let mut this =
            Self { solution, context, node, node_id, dependence: Dependence::new(&node.code), steps: Vec::new() };
        let mut events = events.to_vec();
        events.sort_by_key(|it| it.at.instr);
        let mut steps: Vec<Step> = events.chunk_by(|a, b| a.at == b.at).map(|it| this.own_step(it)).collect();
        for calls in solution.observed.calls[context].chunk_by(|a, b| a.at == b.at) {
            let targets = calls.chunk_by(|a, b| a.callee == b.callee);
            // What a model calls back is no helper of its caller.
            let is_helper = |callee| solution.is_user(context) || !solution.is_user(callee);
            for edges in
                targets.clone().filter(|it| targets.clone().nth(MOST_CALLEES).is_none() && is_helper(it[0].callee))
            {
                let syncs: Vec<SyncId> = edges.iter().map(|it| it.sync).collect();
                let inner = helpers.get(&edges[0].callee).into_iter().flatten();
                steps.extend(inner.map(|it| this.helpers_step(edges[0].at.instr, &syncs, it)));
            }
        }
        steps.sort_by_key(|it| it.instr);
        this.steps = steps;
        this
    }

    fn term(&self, var: Var) -> Term {
        Term::of(self.solution.aliases, self.node_id, var)
    }

    fn usage(&self, instr: u32) -> Usage {
        self.node.instr(instr).result.map_or(Usage::Unused, |it| self.dependence.usage(it))
    }

    fn own_step(&self, events: &[&'s StepEvent]) -> Step<'s> {
        let StepEvent { at, operation, access, .. } = *events[0];
        let instr = self.node.instr(at.instr);
        let (base, key, stored) = match (&instr.op, self.node.heap_op(at.instr)) {
            (&(Op::ArrayLoad { index, .. } | Op::ArrayStore { index, .. }), Some(op)) => {
                (op.base, Some(index), op.stored)
            }
            (_, Some(op)) => (op.base, None, op.stored),
            (op, None) => {
                let key = op.operands().nth(1).filter(|_| events[0].key.is_some());
                let stores = matches!(operation, Operation::Set | Operation::Add);
                (op.operands().next(), key, op.operands().skip(1).last().filter(|_| stores))
            }
        };
        let is_negative = |it: Var| key != Some(it) && self.is_negative(it);
        Step {
            instr: at.instr,
            syncs: events.iter().map(|it| it.sync).collect(),
            events: events.to_vec(),
            operation: if operation == Operation::Add && stored.is_some_and(is_negative) {
                Operation::Subtract
            } else {
                operation
            },
            base: match (base, access.slot) {
                (Some(base), _) => self.term(base),
                (None, slot) => slot.field().map_or(Term::Constant(Constant::Null), Term::Static),
            },
            depth: 0,
            passed: None,
            key: key.map(|it| self.term(it)),
            stored: stored.map(|it| self.term(it)),
            value_inputs: stored.into_iter().collect(),
            key_inputs: key.into_iter().collect(),
            condition_inputs: Vec::new(),
            result: instr.result,
            is_exact: true,
            usage: self.usage(at.instr),
        }
    }

    fn is_negative(&self, var: Var) -> bool {
        let op = self.node.code.body.defining_op(self.dependence.original(var));
        matches!(op, Some(Op::Neg(_) | Op::Const(Constant::Int(..0) | Constant::Long(..0))))
    }

    fn helpers_step(&self, instr: u32, syncs: &[SyncId], step: &Step<'s>) -> Step<'s> {
        let args: Vec<Var> = self.node.instr(instr).op.operands().collect();
        let terms: Vec<Term> = args.iter().map(|&it| self.term(it)).collect();
        let inputs = |params: &[Var]| params.iter().filter_map(|it| args.get(it.index()).copied()).collect();
        let base = if let Term::Param(param) = step.base { args.get(param.index()) } else { None };
        Step {
            instr,
            syncs: syncs.to_vec(),
            events: step.events.clone(),
            depth: step.depth + 1,
            base: step.base.substituted(&terms),
            passed: base.map(|&it| self.solution.aliases.graph.set_of(self.node_id, it)).or(step.passed),
            key: step.key.as_ref().map(|it| it.substituted(&terms)),
            stored: step.stored.as_ref().map(|it| it.substituted(&terms)),
            value_inputs: inputs(&step.value_inputs),
            key_inputs: inputs(&step.key_inputs),
            condition_inputs: inputs(&step.condition_inputs),
            result: step.result.and(self.node.instr(instr).result),
            usage: if step.usage == Usage::Returned { self.usage(instr) } else { step.usage },
            ..*step
        }
    }

    /// The steps that matter to a caller, with the parameters that they depend on as their inputs.
    fn for_callers(&self) -> Vec<Step<'s>> {
        let (body, dependence) = (&self.node.code.body, &self.dependence);
        let returned = dependence.slice(dependence.results());
        let params = |vars: &[Var]| {
            let slice = dependence.slice(vars.iter().copied());
            body.params().filter(|&it| slice.contains(it)).collect()
        };
        let export = |step: &Step<'s>| {
            let result = step.result.filter(|&it| returned.contains(it));
            let is_returned = |block: &crate::ir::Block| match block.exit {
                Exit::Return(Some(value)) => Some(dependence.original(value)) == result,
                _ => true,
            };
            let is_exact = step.is_exact && body.blocks.iter().all(is_returned);
            let operation = if step.operation.only_reads() {
                // With a change beside it, the read is part of that.
                let is_changed = self.steps.iter().any(|it| !it.operation.only_reads() && self.is_same_state(it, step));
                let is_checked = self.deciding_reads(step).next().is_some();
                let relies = !is_checked && (step.operation == Operation::Demand || step.usage == Usage::Dereferenced);
                match step.operation {
                    _ if is_changed || result.is_none() && !relies => return None,
                    Operation::Get if !is_exact && self.asks_for_presence(step) => Operation::Find,
                    Operation::Demand if is_checked => Operation::Get,
                    operation => operation,
                }
            } else if self.is_validated(step) || self.deciding_reads(step).next().is_some() {
                Operation::Check
            } else {
                self.effect(step)
            };
            let is_checked_read = operation.only_reads() && self.deciding_reads(step).next().is_some();
            Some(Step {
                operation,
                value_inputs: params(&step.value_inputs),
                key_inputs: params(&step.key_inputs),
                condition_inputs: params(&self.conditions(step)),
                result,
                is_exact,
                usage: if is_checked_read { Usage::Tested } else { step.usage },
                ..step.clone()
            })
        };
        self.steps.iter().filter_map(export).collect()
    }

    pub fn is_same_state(&self, a: &Step, b: &Step) -> bool {
        let sole = |it: &Step| self.solution.order.sole(it.events[0].access.objects);
        let are_comparable = a.key.is_some() && b.key.is_some() && a.has_index() == b.has_index();
        a.cell() == b.cell()
            && (a.base == b.base || sole(a).is_some() && sole(a) == sole(b))
            && (!are_comparable || a.key == b.key)
    }

    /// The steps on the same state that stand before this one.
    pub fn before<'m>(&'m self, step: &'m Step<'s>) -> impl DoubleEndedIterator<Item = &'m Step<'s>> + Clone {
        let end = self.steps.partition_point(|it| it.instr < step.instr);
        self.steps[..end].iter().filter(move |it| self.is_same_state(it, step))
    }

    pub fn deciders(&self, step: &Step) -> &[Branch] {
        self.dependence.deciders(self.node.code.body.block_of(step.instr as usize))
    }

    /// The variables that decide whether the step is taken.
    pub fn conditions(&self, step: &Step) -> Vec<Var> {
        let own = self.deciders(step).iter().flat_map(|&it| self.dependence.condition(it));
        own.chain(step.condition_inputs.iter().copied()).collect()
    }

    /// The earlier steps on the same state whose results these variables are computed from, the latest first.
    pub fn sources<'m>(&'m self, step: &'m Step<'s>, vars: &[Var]) -> impl Iterator<Item = &'m Step<'s>> + use<'m, 's> {
        let slice = self.before(step).next().map(|_| self.dependence.slice(vars.iter().copied()));
        self.before(step)
            .rev()
            .filter(move |it| it.result.zip(slice.as_ref()).is_some_and(|(it, all)| all.contains(it)))
    }

    pub fn deciding_reads<'m>(&'m self, step: &'m Step<'s>) -> impl Iterator<Item = &'m Step<'s>> {
        self.sources(step, &self.conditions(step))
    }

    /// Whether the step is taken only if another field of its object, such as a version, still has an earlier value.
    pub fn is_validated(&self, step: &Step) -> bool {
        let is_beside = |it: &&Step| {
            it.operation == Operation::Get && it.base == step.base && it.cell() != step.cell() && it.syncs == step.syncs
                || matches!((&it.base, &step.base), (Term::Static(_), Term::Static(_)))
                    && it.cell() != step.cell()
                    && it.syncs == step.syncs
        };
        let is_compared = |var| {
            let mut tests = self.deciders(step).iter().filter_map(|&it| self.dependence.equality(it, var));
            tests.any(|(other, is_equal)| is_equal && !self.term(other).is_constant(self.solution.program))
        };
        self.solution.order.permissions[step.events[0].access.sync_context.permissions].has_lock()
            && self.steps.iter().filter(is_beside).filter_map(|it| it.result).any(is_compared)
    }

    /// What a change does to the value that it finds: `count = count + 1` adds, though it is only a write.
    pub fn effect(&self, step: &Step<'s>) -> Operation {
        let own = (step.operation == Operation::Set).then(|| self.sources(step, &step.value_inputs).next()).flatten();
        let Some(own) = own else { return step.operation };
        let value = step.value_inputs.last().map(|&it| self.dependence.original(it));
        let is_own = |var| Some(self.dependence.original(var)) == own.result;
        match value.and_then(|it| self.node.code.body.defining_op(it)) {
            Some(&Op::Binary { op: op @ (BinaryOp::Add | BinaryOp::Sub), lhs, rhs }) if is_own(lhs) => {
                if (op == BinaryOp::Add) == self.is_negative(rhs) { Operation::Subtract } else { Operation::Add }
            }
            _ => Operation::Check,
        }
    }

    pub fn is_keyed_by_thread(&self, step: &Step) -> bool {
        step.key.as_ref().is_some_and(|it| it.is_of_current_thread(self.solution.program))
    }

    pub fn asks_for_presence(&self, read: &Step) -> bool {
        read.operation == Operation::Find
            || read.is_exact && read.result.is_some_and(|it| self.dependence.is_compared_with_null(it))
    }

    /// The branches to the later step that depend on the read.
    pub fn branches_on(&self, read: &Step, later: &Step) -> Vec<Branch> {
        let depends = |&it: &Branch| {
            read.result.is_some_and(|var| self.dependence.slice(self.dependence.condition(it)).contains(var))
        };
        self.deciders(later).iter().copied().filter(depends).collect()
    }

    /// What the value that was read has passed on the way to the later step, if that is only comparisons with constants.
    pub fn tests(&self, read: &Step, later: &Step) -> Option<Vec<Test>> {
        let var = read.result.filter(|_| read.is_exact)?;
        let is_boolean = match self.node.code.links[read.instr as usize] {
            crate::program::Link::Method(method) => {
                self.solution.program[method].signature.result == Some(Type::Boolean)
            }
            _ => matches!(read.cell(), Cell::Slot(Slot::Field(it)) if self.solution.program[it].ty == Type::Boolean),
        };
        if read.operation != Operation::Get && (read.operation, is_boolean) != (Operation::Find, true) {
            return None;
        }
        let test = |branch| {
            let (other, is_equal) = self.dependence.equality(branch, var)?;
            let constant = Some(self.term(other)).filter(|it| it.is_constant(self.solution.program))?;
            Some(match is_boolean && !is_equal && constant.is_default() {
                true => Test { constant: Term::Constant(Constant::Int(1)), is_equal: true },
                false => Test { constant, is_equal },
            })
        };
        self.branches_on(read, later).into_iter().map(test).collect::<Option<Vec<_>>>().filter(|it| !it.is_empty())
    }
}
