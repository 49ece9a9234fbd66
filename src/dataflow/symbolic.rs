//! The terms of a method's variables. What parameters, fields and calls give is up to the user of these analyses.

use super::reachability::{defining_block, extra_loops};
use super::terms::{Atom, Term};
use crate::classfile::Constant;
use crate::ir::{BlockId, Body, Definition, Exit, Flow, Kind, Loop, Op, Var};

pub trait Symbolic {
    type Atom: Atom;

    fn body(&self) -> &Body;

    fn flow(&self) -> &Flow;

    fn value(&self, var: Var) -> Term<Self::Atom>;

    /// The variable of this method that the atom changes with. Without one, it is the same throughout a call.
    fn variable(&self, atom: &Self::Atom) -> Option<Var>;

    fn is_invariant(&self, term: &Term<Self::Atom>, cycle: &Loop) -> bool {
        let mut variables = term.atoms().into_iter().filter_map(|atom| self.variable(atom));
        variables.all(|var| !cycle.contains(defining_block(self.body(), var)))
    }

    /// Whether the atom has one value from one run of `home` to the next.
    fn is_fixed_after(&self, atom: &Self::Atom, home: BlockId) -> bool {
        let block = self.variable(atom).map_or(home, |var| defining_block(self.body(), var));
        self.flow().dominates(block, home) || extra_loops(self.flow(), block, home).is_empty()
    }
}

/// What a method's own arithmetic tells.
pub struct Local<'a>(pub &'a Body, pub &'a Flow);

impl Local<'_> {
    fn evaluate(&self, var: Var, steps: &mut u32) -> Term<Var> {
        let found = steps.checked_sub(1).and_then(|left| {
            *steps = left;
            arithmetic(self.0, self.1, var, |operand| Some(self.evaluate(operand, steps)))
        });
        found.unwrap_or_else(|| Term::atom(var))
    }
}

impl Symbolic for Local<'_> {
    type Atom = Var;

    fn body(&self) -> &Body {
        self.0
    }

    fn flow(&self) -> &Flow {
        self.1
    }

    fn value(&self, var: Var) -> Term<Var> {
        const MOST_STEPS: u32 = 32;
        self.evaluate(var, &mut { MOST_STEPS })
    }

    fn variable(&self, &var: &Var) -> Option<Var> {
        Some(var)
    }
}

pub fn int_constant(body: &Body, var: Var) -> Option<i32> {
    match body.defining_op(var)? {
        &Op::Const(Constant::Int(value)) => Some(value),
        _ => None,
    }
}

/// The term of an `int` that is computed from other `int`s, or chosen by a comparison of two.
pub fn arithmetic<A: Atom>(
    body: &Body,
    flow: &Flow,
    var: Var,
    mut value: impl FnMut(Var) -> Option<Term<A>>,
) -> Option<Term<A>> {
    let term = match (body.definition(var), body.defining_op(var)) {
        _ if body.kind(var) != Kind::Int => return None,
        (_, Some(&Op::Const(Constant::Int(constant)))) => Term::constant(constant),
        (_, Some(&Op::Neg(operand))) => &Term::constant(0) - &value(operand)?,
        (_, Some(&Op::Binary { op, lhs, rhs })) => Term::binary(op, &value(lhs)?, &value(rhs)?),
        (Definition::BlockParam { block, position }, _) => {
            let (branch, arms) = diamond(body, flow, block)?;
            let Exit::If { cmp, lhs, rhs, .. } = body[branch].exit else { return None };
            let passed = |arm: BlockId| body[arm].exit.edges().find(|it| it.target == block).map(|it| &it.args);
            let [then, otherwise] = arms.map(|arm| passed(arm).map(|args| args[position as usize]));
            let lhs = value(Some(lhs).filter(|&it| body.kind(it) == Kind::Int)?)?;
            Term::select(lhs, cmp, value(rhs)?, value(then?)?, value(otherwise?)?)
        }
        _ => return None,
    };
    term.if_small()
}

/// The `if` whose two arms meet in the block, and the last block of each arm.
fn diamond(body: &Body, flow: &Flow, join: BlockId) -> Option<(BlockId, [BlockId; 2])> {
    let &[first, second] = flow.predecessors(join) else { return None };
    // The block that branches, and the target that leads on to this end of an arm.
    let start_of = |end: BlockId| {
        let (mut block, mut next) = (end, join);
        while matches!(&body[block].exit, Exit::Goto(edge) if edge.target == next) {
            let &[earlier] = flow.predecessors(block) else { return None };
            (block, next) = (earlier, block);
        }
        Some((block, next)).filter(|_| end < join)
    };
    let ((branch, first_target), (other_branch, second_target)) = (start_of(first)?, start_of(second)?);
    match &body[branch].exit {
        Exit::If { then, otherwise, .. } if branch == other_branch => match (then.target, otherwise.target) {
            targets if targets == (first_target, second_target) => Some((branch, [first, second])),
            targets if targets == (second_target, first_target) => Some((branch, [second, first])),
            _ => None,
        },
        _ => None,
    }
}
