//! What a method has surely done to its arguments when it returns: the fields of `this` that it has written, and the
//! checks that each argument has passed.
//!
//! These hold whatever the arguments are, so a caller can use them even where contexts are merged.

use super::context::THIS;
use super::graph::{Node, NodeId, PointsTo};
use super::loops::int_constant;
use super::paths::Paths;
use crate::classfile::{Constant, InvokeKind};
use crate::dense::{Components, Table};
use crate::ir::{BlockId, Cmp, Exit, Instr, Kind, Op, Var};
use crate::program::{FINAL_FIELDS, FieldMask, Link, Program};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Check {
    NotNull,
    NotNegative,
    /// It is an int that is less than some other.
    NotGreatest,
}

const CHECKS: [Check; 3] = [Check::NotNull, Check::NotNegative, Check::NotGreatest];

/// The default promises nothing.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Postcondition {
    pub written: FieldMask,
    /// One bit for each check of each of the first parameters.
    checks: u64,
}

impl Postcondition {
    /// Of a method that never returns.
    pub const ALL: Self = Self { written: FieldMask::MAX, checks: u64::MAX };

    /// What both promise.
    pub fn or(self, other: Self) -> Self {
        Self { written: self.written & other.written, checks: self.checks & other.checks }
    }

    pub fn has_passed(self, param: Var, check: Check) -> bool {
        self.checks & bit(param, check) != 0
    }

    pub fn checks_of(self, param: Var) -> impl Iterator<Item = Check> {
        CHECKS.into_iter().filter(move |&check| self.has_passed(param, check))
    }
}

fn bit(param: Var, check: Check) -> u64 {
    1u64.checked_shl(param.0.saturating_mul(CHECKS.len() as u32).saturating_add(check as u32)).unwrap_or(0)
}

pub fn postconditions(
    program: &Program,
    graph: &PointsTo,
    paths: &Paths,
    components: &Components<NodeId>,
) -> Table<NodeId, Postcondition> {
    // Within a recursion, a callee that has not had its turn promises nothing.
    let mut known = Table::filled(graph.nodes.len(), Postcondition::default());
    for &node in components.iter().flatten() {
        known[node] = Walk { program, graph, paths, known: &known, node, data: &graph.nodes[node] }.on_return();
    }
    known
}

/// Whether the instruction is a constructor's write of the default value to a field that it declares.
///
/// It counts as no write at all, as in `Node() { next = null; }`.
pub fn is_blank_write(program: &Program, node: &Node, instr: u32) -> bool {
    let (code, method) = (&node.code, &program[node.method]);
    let (&Op::PutField { object: THIS, value, .. }, Link::Field(field, _)) =
        (&node.instr(instr).op, code.links[instr as usize])
    else {
        return false;
    };
    // Another name of `this` would go on claiming that an earlier write is the latest.
    let may_rename_this = |earlier: &Instr| {
        let yields_reference = earlier.result.is_some_and(|result| code.body.kind(result) == Kind::Ref);
        yields_reference && !matches!(earlier.op, Op::GetField { .. }) && earlier.op.operands().any(|it| it == THIS)
    };
    matches!(code.body.defining_op(value), Some(Op::Const(Constant::Null | Constant::Int(0) | Constant::Long(0))))
        && method.is_constructor()
        && program[field].class == method.class
        && !program[field].is_final()
        && !code.flow.is_in_cycle(code.body.block_of(instr as usize))
        && !code.body.instrs[..instr as usize].iter().any(may_rename_this)
}

struct Walk<'a> {
    program: &'a Program,
    graph: &'a PointsTo,
    paths: &'a Paths,
    known: &'a Table<NodeId, Postcondition>,
    node: NodeId,
    data: &'a Node,
}

impl Walk<'_> {
    fn on_return(&self) -> Postcondition {
        let (body, flow) = (&self.data.code.body, &self.data.code.flow);
        let mut on_entry = vec![Postcondition::ALL; body.blocks.len()];
        on_entry[0] = Postcondition::default();
        let mut on_return = Postcondition::ALL;
        for block in body.block_ids() {
            // Nothing is undone in a loop, so what a back edge brings is no less than what entered it.
            let is_entered_elsewhere = flow.innermost_loop(block).is_some_and(|cycle| !cycle.is_natural);
            let before = if is_entered_elsewhere { Postcondition::default() } else { on_entry[block.index()] };
            let after = body[block].instrs.clone().fold(before, |so_far, instr| self.step(so_far, instr as u32));
            let mut arrive = |target: BlockId, with| on_entry[target.index()] = on_entry[target.index()].or(with);
            body[block].handlers.iter().for_each(|handler| arrive(handler.edge.target, before.or(after)));
            match &body[block].exit {
                &Exit::If { cmp, lhs, rhs, ref then, ref otherwise } => {
                    for (cmp, edge) in [(cmp, then), (cmp.negated(), otherwise)] {
                        arrive(
                            edge.target,
                            Postcondition { checks: after.checks | self.tested(lhs, cmp, rhs), ..after },
                        );
                    }
                }
                Exit::Return(_) => on_return = on_return.or(after),
                exit => exit.edges().for_each(|edge| arrive(edge.target, after)),
            }
        }
        on_return
    }

    fn step(&self, mut so_far: Postcondition, instr: u32) -> Postcondition {
        let is_this = |var| var == THIS && !self.program[self.data.method].is_static();
        match (&self.data.instr(instr).op, self.data.code.links[instr as usize]) {
            (&Op::PutField { object, .. }, Link::Field(field, _)) if is_this(object) => {
                so_far.written |= self.program[field].bit;
                if is_blank_write(self.program, self.data, instr) {
                    so_far.written &= !self.program[field].bit;
                }
            }
            (&Op::ArrayLoad { array, index, .. } | &Op::ArrayStore { array, index, .. }, _) => {
                so_far.checks |= self.passed(array, Check::NotNull)
                    | self.passed(index, Check::NotNegative)
                    | self.passed(index, Check::NotGreatest);
            }
            (&Op::GetField { object, .. } | &Op::PutField { object, .. }, _)
            | (&Op::ArrayLength(object) | &Op::MonitorEnter(object), _) => {
                so_far.checks |= self.passed(object, Check::NotNull);
            }
            (Op::Invoke { kind, args, .. }, Link::Method(named)) => {
                // Another constructor of the class may blank what has been written before it.
                if self.program[named].is_constructor() && is_this(args[0]) {
                    so_far.written &= FINAL_FIELDS;
                }
                let callees = self.data.callees_at(instr).map(|callee| self.known[callee]);
                let common = callees.reduce(Postcondition::or).unwrap_or_default();
                for (param, &arg) in (0..).map(Var).zip(args) {
                    common.checks_of(param).for_each(|check| so_far.checks |= self.passed(arg, check));
                }
                if *kind != InvokeKind::Static {
                    so_far.checks |= self.passed(args[0], Check::NotNull);
                    so_far.written |= if is_this(args[0]) { common.written } else { 0 };
                }
            }
            _ => {}
        }
        so_far
    }

    /// The checks that a comparison amounts to where it holds.
    fn tested(&self, lhs: Var, cmp: Cmp, rhs: Var) -> u64 {
        let body = &self.data.code.body;
        let is_null = |var| body.defining_op(var) == Some(&Op::Const(Constant::Null));
        let at_least = |var, bound| match int_constant(body, bound) {
            Some(0..) => self.passed(var, Check::NotNegative),
            _ => 0,
        };
        match cmp {
            Cmp::Ne if is_null(rhs) => self.passed(lhs, Check::NotNull),
            Cmp::Ne if is_null(lhs) => self.passed(rhs, Check::NotNull),
            Cmp::Eq | Cmp::Ne => 0,
            Cmp::Lt => at_least(rhs, lhs) | self.passed(lhs, Check::NotGreatest),
            Cmp::Le => at_least(rhs, lhs),
            Cmp::Gt => self.tested(rhs, Cmp::Lt, lhs),
            Cmp::Ge => self.tested(rhs, Cmp::Le, lhs),
        }
    }

    /// The bit of the check, if the variable is a parameter.
    fn passed(&self, var: Var, check: Check) -> u64 {
        let body = &self.data.code.body;
        let is_cast = body.kind(var) == Kind::Ref && matches!(body.defining_op(var), Some(Op::CheckCast { .. }));
        let origin = if is_cast { self.paths.origin(self.graph, self.node, var) } else { var };
        if origin.index() < body.param_count { bit(origin, check) } else { 0 }
    }
}
