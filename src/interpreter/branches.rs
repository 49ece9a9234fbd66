//! The exits of blocks, and what taking a branch says of the values that it tests.

use super::frame::Frame;
use super::state::State;
use super::value::{Reference, Value};
use crate::domains::{IntSet, Width};
use crate::ir::{BinaryOp, Cmp, Definition, Edge, Exit, Kind, Op, Var};
use crate::points_to::SetId;
use crate::program::Link;

impl Frame<'_, '_> {
    pub fn leave_block(&mut self, mut state: State) {
        match &self.body[self.block].exit {
            Exit::Goto(edge) => self.jump(state, edge, None),
            &Exit::If { cmp, lhs, rhs, ref then, ref otherwise } => {
                self.branch(state.clone(), (lhs, cmp, rhs), then);
                self.branch(state, (lhs, cmp.negated(), rhs), otherwise);
            }
            Exit::Switch { value, cases, default } => {
                let mut rest = self.value(&state, *value).ints();
                for (key, edge) in cases.iter().map(|(key, edge)| (i64::from(*key), edge)) {
                    if rest.contains(key) {
                        self.refine(&mut state, *value, Value::int(key));
                        self.jump(state.clone(), edge, None);
                        rest = rest.without(key);
                    }
                }
                if self.refine(&mut state, *value, Value::Int(rest)) {
                    self.jump(state, default, None);
                }
            }
            Exit::Return(result) => {
                let value = result.map_or(Value::Absent, |result| self.value(&state, result).clone());
                self.finish(&state, false, value);
            }
            &Exit::Throw(exception) => {
                self.observe_throw(exception);
                if let Some(exceptions) = self.dereference(&mut state, exception) {
                    self.throw(&state, exceptions);
                }
            }
        }
    }

    fn branch(&mut self, mut state: State, (lhs, cmp, rhs): (Var, Cmp, Var), edge: &Edge) {
        let is_possible = match self.body.kind(lhs) {
            Kind::Ref => self.assume_identity(&mut state, lhs, rhs, cmp == Cmp::Eq),
            _ => self.assume_order(&mut state, lhs, cmp, rhs) && self.assume_operands(&mut state, lhs),
        };
        if is_possible {
            self.follow_sweeps(&mut state, edge.target);
            self.jump(state, edge, None);
        }
    }

    fn assume_order(&mut self, state: &mut State, lhs: Var, cmp: Cmp, rhs: Var) -> bool {
        let refined = IntSet::refine(cmp, &self.value(state, lhs).ints(), &self.value(state, rhs).ints());
        refined.is_some_and(|(left, right)| {
            self.refine(state, lhs, Value::Int(left)) && self.refine(state, rhs, Value::Int(right))
        }) && (self.packs.is_none() || self.relate_order(state, lhs, cmp, rhs))
    }

    /// Carries what is known of the result of a sum, a comparison or a type test in this block back to its operands.
    fn assume_operands(&mut self, state: &mut State, result: Var) -> bool {
        let Definition::Instr(instr) = self.body.definition(result) else { return true };
        if !self.body[self.block].instrs.contains(&(instr as usize)) {
            return true;
        }
        let known = self.value(state, result).ints();
        match (&self.node.instr(instr).op, self.node.code.links[instr as usize]) {
            (&Op::Compare { lhs, rhs, .. }, _) if self.body.kind(lhs) == Kind::Long => {
                let cmp = match [-1, 0, 1].map(|sign| known.contains(sign)) {
                    [true, false, false] => Cmp::Lt,
                    [true, true, false] => Cmp::Le,
                    [false, true, false] => Cmp::Eq,
                    [true, false, true] => Cmp::Ne,
                    [false, true, true] => Cmp::Ge,
                    [false, false, true] => Cmp::Gt,
                    _ => return true,
                };
                self.assume_order(state, lhs, cmp, rhs)
            }
            // Wrapping makes the opposite operation an exact inverse.
            (&Op::Binary { op: op @ (BinaryOp::Add | BinaryOp::Sub), lhs, rhs }, _)
                if self.body.kind(lhs) == Kind::Int =>
            {
                let inverse = if op == BinaryOp::Add { BinaryOp::Sub } else { BinaryOp::Add };
                let before = IntSet::binary(&known, inverse, &self.value(state, rhs).ints(), Width::Int);
                self.refine(state, lhs, Value::Int(self.value(state, lhs).ints().meet(&before)))
            }
            (&Op::InstanceOf { value, .. }, Link::Class(class)) => {
                let (passing, failing) = self.type_test(state, value, class);
                known
                    .as_constant()
                    .is_none_or(|truth| self.refine(state, value, if truth == 0 { failing } else { passing }))
            }
            _ => true,
        }
    }

    fn assume_identity(&mut self, state: &mut State, lhs: Var, rhs: Var, is_same: bool) -> bool {
        let (left, right) = (self.value(state, lhs).reference(), self.value(state, rhs).reference());
        let (mine, theirs) = (self.objects(state, lhs), self.objects(state, rhs));
        let order = &self.engine.order;
        if is_same {
            let may_be_null = left.may_be_null && right.may_be_null;
            let is_vague = |set: SetId| order.sets[set].intersects(&self.engine.interchangeable);
            let may_meet = !mine.is_empty() && !theirs.is_empty();
            let is_cacheable = |set: SetId| order.sets[set].intersects(&self.engine.cacheable);
            let may_be_one = is_vague(mine) || is_vague(theirs) || is_cacheable(mine) && is_cacheable(theirs);
            let may_meet = may_meet && (order.sets.overlap(mine, theirs) || may_be_one);
            let narrowed = |old: Reference| {
                Value::Ref(Reference {
                    may_be_null,
                    ..old.with_objects(if may_meet { old.objects } else { Some(SetId::default()) })
                })
            };
            return self.refine(state, lhs, narrowed(left)) && self.refine(state, rhs, narrowed(right));
        }
        let non_null = |old: Reference| Value::Ref(old.non_null());
        match (mine.is_empty(), theirs.is_empty()) {
            (true, true) => false,
            (true, false) => self.refine(state, rhs, non_null(right)),
            (false, true) => self.refine(state, lhs, non_null(left)),
            (false, false) => left.may_be_null || right.may_be_null || mine != theirs || order.sole(mine).is_none(),
        }
    }
}
