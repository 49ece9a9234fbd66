//! The values of a frame's variables, and how tests and dereferences narrow them.

use super::frame::{Frame, States};
use super::state::State;
use super::value::Value;
use crate::alias::{Fault, Path, SetId};
use crate::ir::{BlockId, Definition, Var};
use crate::order::Provenance;

impl Frame<'_, '_> {
    pub fn value<'s>(&self, state: &'s State, var: Var) -> &'s Value {
        &state.registers[self.layout.register(var)]
    }

    pub fn objects(&self, state: &State, var: Var) -> SetId {
        self.value(state, var).reference().objects.unwrap_or_else(|| self.aliases.graph.set_of(self.node_id, var))
    }

    /// Gives the current instruction its result, and goes on unless no value is possible.
    pub fn proceed(&self, mut state: State, mut value: Value, out: &mut States) {
        if let Some(result) = self.node.instr(self.instr).result {
            if value.is_empty() {
                return;
            }
            // A string that has come through a race would otherwise spoil every reference that it is joined with.
            if matches!(value, Value::Ref(it) if it.provenance.or(Provenance::GIVEN) != Provenance::GIVEN)
                && self.aliases.is_given[self.aliases.graph.set_of(self.node_id, result)]
            {
                value = value.with_provenance(|it| *it = Provenance::GIVEN);
            }
            state.registers[self.layout.register(result)] = value;
        }
        out.push(state);
    }

    /// Narrows a variable, and the slots that are known to hold the same. Returns whether any value is left.
    pub fn refine(&self, state: &mut State, var: Var, value: Value) -> bool {
        let is_possible = !value.is_empty();
        for fact in state.facts.iter_mut().filter(|fact| fact.twin == Some(var)) {
            fact.value = value.clone();
            // A field that holds an object has been written, and without a race that write stays in view.
            if matches!(value, Value::Ref(it) if !it.may_be_null && !fact.is_racy)
                && let Some((holder, field)) = fact.base.as_ref().and_then(Path::as_var).zip(fact.slot.field())
                && self.is_in_register(holder)
            {
                let register = &mut state.registers[self.layout.register(holder)];
                *register = std::mem::take(register).with_provenance(|it| it.written |= self.program[field].bit);
            }
        }
        state.registers[self.layout.register(var)] = value;
        is_possible
    }

    /// Changes what a variable says of its object.
    pub fn learn(&self, state: &mut State, var: Var, lesson: impl FnOnce(&mut Provenance)) {
        self.refine(state, var, self.value(state, var).clone().with_provenance(lesson));
    }

    /// Throws where the variable is null, and returns its objects if it may be anything else.
    pub fn dereference(&mut self, state: &mut State, var: Var) -> Option<SetId> {
        let reference = self.value(state, var).reference();
        self.observe_dereference(state, var);
        if reference.may_be_null {
            self.throw_fault(state, Fault::NullPointer);
            self.refine(state, var, Value::Ref(reference.non_null()));
        }
        Some(self.objects(state, var)).filter(|objects| !objects.is_empty())
    }

    /// Whether the register of a variable that has been defined is still its own.
    fn is_in_register(&self, var: Var) -> bool {
        let is_local = match self.body.definition(var) {
            Definition::Param => self.block == BlockId::ENTRY,
            Definition::BlockParam { block, .. } => block == self.block,
            Definition::Instr(instr) => self.body[self.block].instrs.contains(&(instr as usize)),
        };
        is_local || self.node.code.flow.live_in(self.block).binary_search(&var).is_ok()
    }
}
