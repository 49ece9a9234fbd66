//! The tests that have passed at each point of one method.

use rustc_hash::FxHashMap;

use super::conditions::{Condition, Known, Path, Root, Step, Test};
use super::library::Library;
use crate::classfile::{Constant, Flags, InvokeKind, MethodRef, Signature, Type};
use crate::dataflow::{BlockStates, ForwardAnalysis};
use crate::ir::{BlockId, Body, Cmp, Definition, Exit, Flow, Op, Var};
use crate::program::{Method, MethodId, names};

/// Through how many merges and calls a value is followed back.
const DEPTH: usize = 8;
/// More ways than this do not come from one condition.
const MOST_WAYS: usize = 4;

/// The methods of Guava, Commons Lang, Spring and their like that throw unless their one boolean argument is true.
const CHECKS: [&str; 8] =
    ["checkState", "checkArgument", "verify", "isTrue", "state", "validState", "assertTrue", "check"];

pub type Summaries = FxHashMap<MethodId, Summary>;

pub struct Summary {
    /// What is known once it has returned false, and once it has returned true. A `void` method does both.
    after: [Known; 2],
    /// What it returns, if it is a getter.
    result: Option<Path>,
    /// It changes nothing, unless it throws.
    is_pure: bool,
    /// It is there only to check.
    only_checks: bool,
}

impl Summary {
    pub fn of(library: &Library, summaries: &Summaries, method: &Method, body: &Body) -> Self {
        let is_bridge = method.flags.contains(Flags::BRIDGE);
        let mut analysis = Analysis { library, summaries, body, flow: Flow::new(body), is_bridge, first_pass: None };
        let start = State { known: Known::NOTHING, has_monitor: method.is_synchronized(), has_lock: false };
        analysis.first_pass = Some(BlockStates::solve(body, &analysis, start.clone()));
        let states = BlockStates::solve(body, &analysis, start);
        let returns = || {
            body.block_ids()
                .filter_map(|it| if let Exit::Return(result) = body[it].exit { Some((it, result)) } else { None })
        };
        let after = [false, true].map(|truth| {
            let known = |(block, result): (BlockId, Option<Var>)| {
                let state = states.after(block);
                state.known.clone().and(result.map_or(Known::NOTHING, |it| analysis.implied(state, it, truth, DEPTH)))
            };
            returns().map(known).fold(Known::Unreachable, Known::or)
        });
        // The block that throws also builds the message.
        let returning = body.block_ids().filter(|&it| !matches!(body[it].exit, Exit::Throw(_)));
        let is_pure = returning.flat_map(|it| body.instrs_of(it)).all(|instr| analysis.is_pure(&instr.op));
        let mut results: Vec<_> = returns().map(|(_, result)| analysis.path(result?, DEPTH)).collect();
        results.dedup();
        let result = results.pop().flatten().filter(|_| results.is_empty());
        let has_no_answer =
            method.signature.result.is_none_or(|it| it == Type::Boolean && after[0] == Known::Unreachable);
        Self { after, result, is_pure, only_checks: is_pure && has_no_answer }
    }

    /// What is known once it has returned.
    pub fn checked(&self) -> Known {
        self.after[0].clone().or(self.after[1].clone())
    }
}

#[derive(Clone, PartialEq)]
struct State {
    known: Known,
    /// The method may have taken a monitor, or a `Lock`. A test of one may then pass with no help from the caller.
    has_monitor: bool,
    has_lock: bool,
}

struct Analysis<'a> {
    library: &'a Library<'a>,
    summaries: &'a Summaries,
    body: &'a Body,
    flow: Flow,
    /// A compiler has made the method, to forward calls to one with more specific types.
    is_bridge: bool,
    /// `a == b` is compiled to a branch and a merge of 1 and 0. These states tell what is known on each way to the merge.
    first_pass: Option<BlockStates<State>>,
}

impl ForwardAnalysis for Analysis<'_> {
    type State = State;

    fn join(&self, state: &mut State, other: &State) -> bool {
        let joined = State {
            known: state.known.clone().or(other.known.clone()),
            has_monitor: state.has_monitor || other.has_monitor,
            has_lock: state.has_lock || other.has_lock,
        };
        std::mem::replace(state, joined) != *state
    }

    fn step(&self, state: &mut State, instr: u32) {
        if let Op::Invoke { kind, method, ref args } = self.body.instrs[instr as usize].op {
            let checked = match self.checked_argument(kind, method) {
                Some(position) => self.implied(state, args[position], true, DEPTH),
                None => self.after_call(state, (kind, method, args), DEPTH, |callee| {
                    if callee.only_checks || self.is_bridge { callee.checked() } else { Known::NOTHING }
                }),
            };
            state.known = state.known.clone().and(checked);
        }
        self.step_throwing(state, instr);
    }

    fn step_throwing(&self, state: &mut State, instr: u32) {
        match self.body.instrs[instr as usize].op {
            Op::MonitorEnter(_) => state.has_monitor = true,
            Op::Invoke { kind, method, .. } => state.has_lock |= self.library.may_lock(kind, method),
            _ => {}
        }
    }

    fn assume(&self, state: &mut State, lhs: Var, cmp: Cmp, rhs: Var) {
        state.known = state.known.clone().and(self.compared(state, (lhs, cmp, rhs), DEPTH));
    }
}

impl Analysis<'_> {
    fn compared(&self, state: &State, (lhs, cmp, rhs): (Var, Cmp, Var), depth: usize) -> Known {
        match (cmp, self.body.defining_op(rhs)) {
            (Cmp::Eq, Some(Op::Const(Constant::Int(0)))) => self.implied(state, lhs, false, depth),
            (Cmp::Ne, Some(Op::Const(Constant::Int(0))))
            | (Cmp::Gt, Some(Op::Const(Constant::Int(0..))))
            | (Cmp::Eq | Cmp::Ge, Some(Op::Const(Constant::Int(1..)))) => self.implied(state, lhs, true, depth),
            (Cmp::Eq, _) => self.same(state, lhs, rhs),
            _ => Known::NOTHING,
        }
    }

    /// What it shows that two references are equal.
    fn same(&self, state: &State, lhs: Var, rhs: Var) -> Known {
        equal_paths(state, self.path(lhs, DEPTH), self.path(rhs, DEPTH))
    }

    /// What it shows that a number is zero, or with `truth` that it is not.
    fn implied(&self, state: &State, var: Var, truth: bool, depth: usize) -> Known {
        let Some(depth) = depth.checked_sub(1) else { return Known::NOTHING };
        let known_as = |value: bool| if value == truth { Known::NOTHING } else { Known::Unreachable };
        match (self.body.definition(var), self.body.defining_op(var)) {
            (Definition::Param, _) => Known::All(vec![Condition::Parameter(var.index(), truth)]),
            (Definition::BlockParam { block, position }, _) => self.merged(block, position as usize, truth, depth),
            (_, Some(&Op::Const(Constant::Int(value)))) => known_as(value != 0),
            (_, Some(&Op::GetStatic { field })) => {
                self.library.assertion_switch(field).map_or(Known::NOTHING, known_as)
            }
            (_, Some(&Op::Invoke { kind, method, ref args })) => match (self.test_made_by(kind, method), &args[..]) {
                (Some(test), &[operand]) if truth => passes(state, test, self.path(operand, DEPTH)),
                (_, &[lhs, rhs]) if truth && method.name == "equals" && self.is_outside(kind, method) => {
                    self.same(state, lhs, rhs)
                }
                // A query that asks for the lock itself says nothing by its answer.
                _ => self.after_call(state, (kind, method, args), depth, |callee| {
                    let is_test = callee.is_pure && callee.checked().conditions().is_empty();
                    if is_test { callee.after[usize::from(truth)].clone() } else { Known::NOTHING }
                }),
            },
            _ => Known::NOTHING,
        }
    }

    fn merged(&self, target: BlockId, position: usize, truth: bool, depth: usize) -> Known {
        let (body, sources) = (self.body, self.flow.predecessors(target));
        let is_simple =
            sources.len() <= MOST_WAYS && sources.iter().all(|&it| it < target && body[it].handlers.is_empty());
        let Some(states) = self.first_pass.as_ref().filter(|_| is_simple) else { return Known::NOTHING };
        let edges =
            sources.iter().flat_map(|&source| body[source].edges().map(move |edge| (states.after(source), edge)));
        let known = edges
            .filter(|(_, edge)| edge.target == target)
            .map(|(state, edge)| state.known.clone().and(self.implied(state, edge.args[position], truth, depth / 2)));
        known.fold(Known::Unreachable, Known::or)
    }

    /// What `says` of each method that the call may run, in the caller's terms.
    fn after_call(
        &self,
        state: &State,
        (kind, called, args): (InvokeKind, MethodRef, &[Var]),
        depth: usize,
        says: impl Fn(&Summary) -> Known,
    ) -> Known {
        let Some(callees) = self.callees(kind, called) else { return Known::NOTHING };
        let known = callees.into_iter().map(says).fold(Known::Unreachable, Known::or);
        let translate = |condition: &Condition| match condition {
            Condition::Passes(test, path) => passes(state, *test, self.at_call(path, args, DEPTH)),
            Condition::Same(lhs, rhs) => {
                equal_paths(state, self.at_call(lhs, args, DEPTH), self.at_call(rhs, args, DEPTH))
            }
            &Condition::Parameter(position, truth) => {
                args.get(position).map_or(Known::NOTHING, |&it| self.implied(state, it, truth, depth / 2))
            }
        };
        known.conditions().iter().map(translate).fold(Known::NOTHING, Known::and)
    }

    /// `None` unless all have a summary.
    fn callees(&self, kind: InvokeKind, called: MethodRef) -> Option<Vec<&Summary>> {
        let targets = Some(self.library.targets(kind, called)).filter(|it| !it.is_empty())?;
        targets.iter().map(|target| self.summaries.get(target)).collect()
    }

    /// Whether the call surely runs no code of the library.
    fn is_outside(&self, kind: InvokeKind, called: MethodRef) -> bool {
        self.library.targets(kind, called).iter().all(|&it| !self.library.program[it].origin.is_user())
    }

    fn test_made_by(&self, kind: InvokeKind, called: MethodRef) -> Option<Test> {
        Test::made_by(called).filter(|_| self.library.is_of_jdk(kind, called))
    }

    /// The position of the argument that must be true, if this calls one of the [`CHECKS`].
    fn checked_argument(&self, kind: InvokeKind, called: MethodRef) -> Option<usize> {
        let is_check =
            kind == InvokeKind::Static && CHECKS.contains(&called.name.as_str()) && self.is_outside(kind, called);
        let signature = is_check.then(|| Signature::parse(&called.descriptor))?.filter(|it| it.result.is_none())?;
        signature.params.iter().position(|&it| it == Type::Boolean)
    }

    fn path(&self, var: Var, depth: usize) -> Option<Path> {
        let depth = depth.checked_sub(1)?;
        let Some(op) = self.body.defining_op(var) else {
            return (var.index() < self.body.param_count).then(|| Path::new(Root::Parameter(var.index())));
        };
        match *op {
            Op::Const(Constant::Class(class)) => Some(Path::new(Root::Class(class))),
            Op::GetStatic { field } if self.library.is_stable(field) => Some(Path::new(Root::Static(field))),
            Op::GetField { field, object } if self.library.is_stable(field) => {
                self.path(object, depth)?.then(&[Step::Field(field)])
            }
            Op::CheckCast { class, value } => self.path(value, depth)?.then(&[Step::Cast(class)]),
            Op::Invoke { method, .. } if is_current_thread(method) => Some(Path::new(Root::CurrentThread)),
            Op::Invoke { kind, method, ref args }
                if method.name == "writeLock" && self.library.is_of_jdk(kind, method) =>
            {
                self.path(*args.first()?, depth)?.then(&[Step::WriteLock])
            }
            Op::Invoke { kind, method, ref args } => {
                let callees = self.callees(kind, method)?;
                let result =
                    callees[0].result.as_ref().filter(|_| callees.iter().all(|it| it.result == callees[0].result))?;
                self.at_call(result, args, depth)
            }
            _ => None,
        }
    }

    /// A callee's path in the caller's terms.
    fn at_call(&self, path: &Path, args: &[Var], depth: usize) -> Option<Path> {
        match path.root {
            Root::Parameter(position) => self.path(*args.get(position)?, depth)?.then(&path.steps),
            _ => Some(path.clone()),
        }
    }

    fn is_pure(&self, op: &Op) -> bool {
        match *op {
            Op::PutField { .. } | Op::PutStatic { .. } => false,
            // The arguments of a message.
            Op::ArrayStore { array, .. } => matches!(self.body.defining_op(array), Some(Op::NewArray { .. })),
            Op::Invoke { kind, method, .. } => {
                let is_query =
                    ["equals", "getName", "writeLock", "anyString", "valueOf"].contains(&method.name.as_str());
                is_current_thread(method)
                    || self.test_made_by(kind, method).is_some()
                    || self.checked_argument(kind, method).is_some()
                    || is_query && self.is_outside(kind, method)
                    || self.callees(kind, method).is_some_and(|all| all.iter().all(|it| it.is_pure))
            }
            _ => true,
        }
    }
}

fn is_current_thread(called: MethodRef) -> bool {
    called.name == "currentThread" && called.descriptor == "()Ljava/lang/Thread;" && called.class == names::THREAD
}

/// A test counts only if the method cannot have passed it by a lock of its own.
fn passes(state: &State, test: Test, path: Option<Path>) -> Known {
    let may_be_own = match test {
        Test::IsCurrentThread => false,
        Test::HoldsMonitor => state.has_monitor,
        Test::HoldsLock | Test::HoldsWriteLock | Test::HoldsReadLock => state.has_lock,
    };
    Known::All(path.filter(|_| !may_be_own).map(|path| Condition::Passes(test, path)).into_iter().collect())
}

fn equal_paths(state: &State, lhs: Option<Path>, rhs: Option<Path>) -> Known {
    let (Some(lhs), Some(rhs)) = (lhs, rhs) else { return Known::NOTHING };
    let current = Path::new(Root::CurrentThread);
    match (lhs, rhs) {
        (it, other) | (other, it) if it == current => passes(state, Test::IsCurrentThread, Some(other)),
        (lhs, rhs) if lhs.is_parameter() || rhs.is_parameter() => Known::All(vec![Condition::Same(lhs, rhs)]),
        _ => Known::NOTHING,
    }
}
