//! Carries the octagons through instructions and edges, and trades bounds between them and the ranges.

use super::octagons::Quantity;
use super::packs::PackId;
use crate::interpreter::edges::is_redefined_from;
use crate::interpreter::frame::{Frame, States};
use crate::interpreter::state::State;
use crate::interpreter::value::Value;
use crate::ir::{Cmp, Edge, Kind, Op, Var};

impl Frame<'_, '_> {
    pub(super) fn pack_of(&self, var: Var) -> Option<PackId> {
        self.packs.as_ref()?.of_var(var)
    }

    pub(super) fn shared_pack(&self, a: Var, b: Var) -> Option<PackId> {
        self.pack_of(a).filter(|&pack| self.pack_of(b) == Some(pack))
    }

    pub fn execute_with_relations(&mut self, mut state: State, out: &mut States) {
        let (instr, heap_op) = (self.node.instr(self.instr), self.node.heap_op(self.instr));
        let field_op = heap_op.and_then(|op| Some((op, op.slot.field()?)));
        match (&instr.op, field_op) {
            (Op::Invoke { .. }, _) => self.end_updates(&mut state),
            (Op::MonitorEnter(_) | Op::MonitorExit(_), _) => self.synchronize_relations(&mut state),
            (_, Some((op, field))) => self.before_field_access(&mut state, op, field),
            _ => {}
        }
        if !(state.relations.is_possible() && instr.op.operands().all(|operand| self.tighten(&mut state, operand))) {
            return;
        }
        let mut results = States::new();
        self.execute(state, &mut results);
        for mut state in results {
            match field_op {
                Some((op, field)) => self.after_field_access(&mut state, op, field),
                None if matches!(instr.op, Op::Invoke { .. }) => self.after_call(&mut state),
                None => {}
            }
            if let Some(result) = instr.result.filter(|_| heap_op.is_none()) {
                self.relate_result(&mut state, result);
            }
            if let Op::ArrayLoad { array, index, .. } | Op::ArrayStore { array, index, .. } = instr.op {
                self.relate_order(&mut state, index, Cmp::Lt, array);
            }
            if instr.result.is_none_or(|result| self.tighten(&mut state, result)) && state.relations.is_possible() {
                let unused = self.packs.iter().flat_map(|packs| &packs.last_uses[self.instr as usize]);
                state.relations.retain(|quantity| !unused.clone().any(|&var| quantity == Quantity::Var(var)));
                out.push(state);
            }
        }
    }

    /// Narrows a number's range and its octagon by each other. Returns whether any value is left.
    fn tighten(&self, state: &mut State, var: Var) -> bool {
        let (Some(pack), Value::Int(range)) = (self.pack_of(var), self.value(state, var).clone()) else { return true };
        let octagon = state.relations.edit(pack);
        octagon.assume_within(Quantity::Var(var), &range);
        let narrowed = range.meet(&octagon.bounds(Quantity::Var(var)));
        narrowed == range || self.refine(state, var, Value::Int(narrowed))
    }

    /// Returns whether the comparison may be true.
    pub fn relate_order(&self, state: &mut State, lhs: Var, cmp: Cmp, rhs: Var) -> bool {
        if let Some(pack) = self.shared_pack(lhs, rhs) {
            state.relations.edit(pack).guard(cmp, Quantity::Var(lhs), Quantity::Var(rhs));
        }
        [lhs, rhs, lhs].into_iter().all(|var| self.tighten(state, var))
    }

    pub fn is_below_length(&self, state: &State, index: Var, array: Var) -> bool {
        let octagon = self.shared_pack(index, array).and_then(|pack| state.relations.get(pack));
        octagon.is_some_and(|it| it.difference(Quantity::Var(index), Quantity::Var(array)).max() < Some(0))
    }

    /// Restates the relations of a state whose registers are already the target's. Returns whether it is possible.
    pub fn relate_edge(&mut self, state: &mut State, edge: &Edge, is_exceptional: bool) -> bool {
        let (flow, target) = (&self.node.code.flow, edge.target);
        let is_back_edge = target <= self.block;
        // A path that has not written the group need not know its invariant, so joining with it would lose that.
        if is_back_edge || state.relations.updates.iter().any(|update| !flow.dominates(update.began, target)) {
            self.end_updates(state);
        }
        let params = &self.body[target].params;
        let pairs = params.iter().zip(&edge.args);
        let copies: Vec<_> = pairs.filter_map(|(&new, &old)| Some((self.shared_pack(new, old)?, new, old))).collect();
        state.relations.reassign(&copies, |quantity| match quantity {
            Quantity::Var(var) => flow.live_in(target).binary_search(&var).is_ok(),
            Quantity::Field(holder, field) => {
                let is_renamed = |path| is_back_edge && is_redefined_from(self.body, path, target);
                (!is_exceptional || self.is_fixed(field)) && !self.holders[holder.0].as_ref().is_some_and(is_renamed)
            }
        });
        params.iter().all(|&param| self.body.kind(param) == Kind::Ref || self.tighten(state, param))
            && state.relations.is_possible()
    }
}
