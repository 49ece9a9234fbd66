//! The lengths of arrays, and the checks on indices and elements.
//!
//! A length is set at allocation and every thread agrees on it, so its accesses need no order.

use super::frame::{Frame, States};
use super::state::{AvailableLoad, State};
use super::value::Value;
use crate::domains::IntSet;
use crate::fixpoint::Hazard;
use crate::ir::{Cmp, Op, Var};
use crate::points_to::{Fault, SetId, Slot};
use crate::program::ClassId;

const NATURALS: IntSet = IntSet::range(0, i32::MAX as i64);

impl Frame<'_, '_> {
    pub fn new_array(&mut self, mut state: State, length: Var, out: &mut States) {
        let requested = self.value(&state, length).ints();
        if requested.min().is_some_and(|least| least < 0) {
            self.throw_fault(&state, Fault::NegativeArraySize);
        }
        let value = Value::Int(requested.meet(&NATURALS));
        let Some(array) = self.node.instr(self.instr).result else { return };
        if self.refine(&mut state, length, value.clone()) {
            self.write_unordered(Slot::Length, self.aliases.graph.set_of(self.node_id, array), &value);
            self.proceed(state, self.made(), out);
        }
    }

    pub fn array_length(&mut self, mut state: State, array: Var, out: &mut States) {
        let Some(objects) = self.dereference(&mut state, array) else { return };
        let value = self.length_of(&state, array, objects);
        let base = Some(self.aliases.describe(self.node_id, array));
        state.remember(AvailableLoad::new(
            base,
            Slot::Length,
            objects,
            value.clone(),
            self.node.instr(self.instr).result,
        ));
        self.proceed(state, value, out);
    }

    fn length_of(&mut self, state: &State, array: Var, objects: SetId) -> Value {
        match state.load(&Some(self.aliases.describe(self.node_id, array)), Slot::Length) {
            Some(load) => load.value.clone(),
            None => self.read_unordered(Slot::Length, objects),
        }
    }

    /// Throws where an array instruction's index is out of bounds, and returns whether it may be within them.
    pub fn check_index(&mut self, state: &mut State, objects: SetId) -> bool {
        let (Op::ArrayLoad { array, index, .. } | Op::ArrayStore { array, index, .. }) = self.node.instr(self.instr).op
        else {
            return true;
        };
        let Value::Int(length) = self.length_of(state, array, objects) else { return false };
        let is_below_length = self.is_below_length(state, index, array);
        let may_fail = |index: &Value| {
            let bounds = index.ints().bounds().zip(length.min());
            bounds.is_some_and(|((lo, hi), least)| lo < 0 || hi >= least && !is_below_length)
        };
        self.observe_hazard(state, Hazard::ArrayBounds, index, |_, index| may_fail(index));
        if !may_fail(self.value(state, index)) {
            return true;
        }
        self.throw_fault(state, Fault::ArrayIndex);
        let natural = self.value(state, index).ints().meet(&NATURALS);
        IntSet::refine(Cmp::Lt, &natural, &length)
            .is_some_and(|(valid, _)| self.refine(state, index, Value::Int(valid)))
    }

    /// Throws where one of the arrays may have an element type that the value does not fit.
    pub fn check_element(&mut self, state: &State, arrays: SetId, stored: Var) {
        let values = self.objects(state, stored);
        let (graph, sets) = (&self.aliases.graph, &mut self.engine.order.sets);
        let element = |array| self.program[graph.objects[array].class].element_class.unwrap_or(ClassId::OBJECT);
        let rejected = sets[arrays].only().map_or(values, |array| sets.split(self.program, values, element(array)).1);
        if !rejected.is_empty() {
            self.throw_fault(state, Fault::ArrayStore);
        }
    }
}
