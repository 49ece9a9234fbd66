//! The values of a frame's variables, and how tests and dereferences narrow them.

use super::frame::{Frame, States};
use super::state::State;
use super::value::Value;
use crate::happens_before::Provenance;
use crate::heap::Path;
use crate::ir::{BlockId, Definition, Var};
use crate::points_to::{Fault, Objects, SetId, THIS};
use crate::program::FieldMask;

impl<'a> Frame<'_, 'a> {
    pub fn value<'s>(&self, state: &'s State, var: Var) -> &'s Value {
        &state.registers[self.layout.register(var)]
    }

    pub fn objects(&self, state: &State, var: Var) -> SetId {
        self.value(state, var).reference().objects.unwrap_or_else(|| self.aliases.graph.set_of(self.node_id, var))
    }

    /// All that the points-to analysis allows in the variable.
    pub fn objects_of(&self, var: Var) -> &'a Objects {
        self.aliases.graph.objects_of(self.node_id, var)
    }

    /// The first variable that held the same object.
    pub fn origin(&self, var: Var) -> Var {
        self.aliases.paths.origin(&self.aliases.graph, self.node_id, var)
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
        let (is_possible, is_object) = (!value.is_empty(), matches!(value, Value::Ref(it) if !it.may_be_null));
        let mut filled = None;
        for load in state.loads.iter_mut().filter(|load| load.twin == Some(var)) {
            let was_nullable = std::mem::replace(&mut load.value, value.clone()).reference().may_be_null;
            if is_object && was_nullable && !load.is_racy {
                filled = load.base.as_ref().and_then(Path::as_var).zip(load.slot.field());
            }
        }
        state.registers[self.layout.register(var)] = value;
        // A field that holds an object has been written, and without a race that write stays in view.
        if let Some((holder, field)) = filled {
            self.note_written(state, holder, self.program[field].bit, 0);
        }
        is_possible
    }

    /// The `blanked` fields of the variable's object may have got their default again, and then `written` a value.
    pub fn note_written(&self, state: &mut State, var: Var, written: FieldMask, blanked: FieldMask) {
        let change = |mask: &mut FieldMask| *mask = *mask & !blanked | written;
        if var == THIS && !self.method.is_static() {
            change(&mut state.written);
        }
        if written | blanked != 0 && self.is_in_register(var) {
            self.refine(state, var, self.value(state, var).clone().with_provenance(|it| change(&mut it.written)));
        }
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
