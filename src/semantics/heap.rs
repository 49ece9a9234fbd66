//! Reads and writes of fields, elements and array lengths.

use super::frame::{Frame, States};
use super::memory::{QueryId, Source, Sources, Store, type_of};
use super::observations::Hazard;
use super::state::{Fact, State};
use super::value::Value;
use crate::alias::{Fault, HeapOp, SetId, Slot};
use crate::classfile::Type;
use crate::domains::IntSet;
use crate::ir::{Cmp, Element, Op, Var};
use crate::order::{ACCESSED, Access, Events, History, Marks, Mode, Read, Standing, Write};
use crate::program::{AccessMode, ClassId, Link};

/// An array's length is set at allocation and every thread agrees on it, so its accesses need no standing.
fn length_access(objects: SetId) -> Access {
    Access { slot: Slot::Length, objects, mode: AccessMode::Plain, standing: Standing::default() }
}

impl Frame<'_, '_> {
    pub fn new_array(&mut self, mut state: State, length: Var, out: &mut States) {
        let requested = self.value(&state, length).ints();
        if requested.min().is_some_and(|least| least < 0) {
            self.throw_fault(&state, Fault::NegativeArraySize);
        }
        let value = Value::Int(requested.meet(&IntSet::range(0, i32::MAX.into())));
        let Some(array) = self.node.instr(self.instr).result else { return };
        if self.refine(&mut state, length, value.clone()) {
            let objects = self.aliases.graph.set_of(self.node_id, array);
            let write = Write { access: length_access(objects), site: self.site() };
            let thresholds = &self.layout.thresholds;
            self.engine.publish(Store { write, value: &value, possible: SetId::default(), signal: None, thresholds });
            self.proceed(state, self.made(), out);
        }
    }

    pub fn array_length(&mut self, mut state: State, array: Var, out: &mut States) {
        let Some(objects) = self.dereference(&mut state, array) else { return };
        let value = self.length_of(&state, array, objects);
        let base = Some(self.aliases.describe(self.node_id, array));
        let twin = self.node.instr(self.instr).result;
        state.remember(Fact {
            base,
            slot: Slot::Length,
            objects,
            value: value.clone(),
            twin,
            is_racy: false,
            is_of_this_run: true,
        });
        self.proceed(state, value, out);
    }

    fn length_of(&mut self, state: &State, array: Var, objects: SetId) -> Value {
        if let Some(fact) = state.fact(&Some(self.aliases.describe(self.node_id, array)), Slot::Length) {
            return fact.value.clone();
        }
        let read = Read { access: length_access(objects), marks: Marks::default(), is_early: false };
        let query = self.engine.query(read, self.context);
        self.engine.memory.queries[query].sources.first().map(|source| source.value.clone()).unwrap_or_default()
    }

    pub fn access(&mut self, mut state: State, op: HeapOp, out: &mut States) {
        let objects = match (op.base, op.slot.field()) {
            (Some(base), _) => self.dereference(&mut state, base),
            (None, field) => {
                field.map(|it| self.engine.order.sets.single(self.aliases.graph.holder_of(self.program, it)))
            }
        };
        let Some(objects) = objects.filter(|&objects| self.check_index(&mut state, objects)) else { return };
        let mode = match self.node.code.links[self.instr as usize] {
            Link::Field(_, mode) | Link::Element(mode) => mode,
            _ => AccessMode::Plain,
        };
        let has_value = self.engine.budget.tracks_elements || self.is_worth_tracking(op.slot);
        if !has_value && self.engine.observations.is_none() {
            return self.proceed(state, Value::any(type_of(self.program, op.slot)), out);
        }
        let access =
            Access { slot: op.slot, objects, mode, standing: self.standing_at_access(&state, op.base, objects) };
        let access = self.schedule_access(&state, op, access);
        self.observe_access(access, op.stored.is_some());
        match op.stored {
            _ if !has_value => self.proceed(state, Value::any(type_of(self.program, op.slot)), out),
            Some(stored) => self.write(state, access, op.base, stored, out),
            None => self.read(state, access, op.base, out),
        }
    }

    /// In a large program only the program's own fields have values, and what models branch on. Slots through which
    /// a race can publish an object are followed for that.
    fn is_worth_tracking(&self, slot: Slot) -> bool {
        let Some(field) = slot.field().map(|field| &self.program[field]) else {
            return slot == Slot::Element(Element::Ref);
        };
        let is_plain = !field.is_volatile() && !field.is_quiet && !field.is_final();
        self.program[field.class].origin.is_user()
            || if field.is_summary { is_plain } else { !is_plain || matches!(field.ty, Type::Ref(_)) }
    }

    /// Throws where an array instruction's index is out of bounds, and returns whether it may be within them.
    fn check_index(&mut self, state: &mut State, objects: SetId) -> bool {
        let (Op::ArrayLoad { array, index, .. } | Op::ArrayStore { array, index, .. }) = self.node.instr(self.instr).op
        else {
            return true;
        };
        let length = self.length_of(state, array, objects).clone();
        let Value::Int(length) = length else { return false };
        let is_below_length = self.is_below_length(state, index, array);
        let may_fail = |index: &Value| {
            index
                .ints()
                .bounds()
                .zip(length.min())
                .is_some_and(|((lo, hi), least)| lo < 0 || hi >= least && !is_below_length)
        };
        self.observe_hazard(state, Hazard::ArrayBounds, index, |_, index| may_fail(index));
        if !may_fail(self.value(state, index)) {
            return true;
        }
        self.throw_fault(state, Fault::ArrayIndex);
        let natural = self.value(state, index).ints().meet(&IntSet::range(0, i32::MAX.into()));
        IntSet::refine(Cmp::Lt, &natural, &length)
            .is_some_and(|(valid, _)| self.refine(state, index, Value::Int(valid)))
    }

    /// Facts are kept of slots that hold one value.
    fn can_remember(&self, slot: Slot) -> bool {
        slot.field().is_some_and(|field| !self.program[field].is_summary && !self.program[field].is_opaque)
    }

    /// Asks what a read in this state may see.
    pub fn query(&mut self, state: &State, access: Access, is_early: bool) -> QueryId {
        let order = &self.engine.order;
        let mut marks = Marks::default();
        for cell in order.cells.among(access.slot.field(), &order.sets[access.objects]) {
            marks.add_all(&cell.all);
        }
        if !marks.is_empty() {
            marks.keep_only(&self.marks(state));
        }
        self.engine.query(Read { access, marks, is_early }, self.context)
    }

    fn read(&mut self, state: State, access: Access, base: Option<Var>, out: &mut States) {
        let is_early = base.is_none() && self.aliases.initializers.is_early(self.site());
        let query = self.query(&state, access, is_early);
        let mut sources = self.engine.memory.queries[query].sources.clone();
        let is_racy = sources.iter().any(|source| source.is_concurrent);
        let can_remember = self.can_remember(access.slot);
        let base = base.filter(|_| can_remember).map(|base| self.aliases.describe(self.node_id, base));
        let fact = state.fact(&base, access.slot).filter(|_| can_remember);
        let fact = fact.filter(|fact| fact.is_racy || self.engine.memory.repeats.trust(query));
        let remembered =
            |fact: &Fact| Source { seen: Events::default(), is_concurrent: false, value: fact.value.clone() };
        let mut calm: Sources = sources.iter().filter(|source| !source.is_concurrent).cloned().collect();
        if let Some(fact) = fact {
            calm = Sources::from_buf([remembered(fact)]);
            // A repeated read is spared the writes that cannot preempt it, so it must keep what it saw of them.
            if !fact.is_racy || fact.is_of_this_run && self.engine.realtime.is_some() {
                sources.retain(|source| source.is_concurrent);
                sources.insert(0, remembered(fact));
            }
        }
        self.observe_read(query, &sources, is_racy.then_some(&calm));
        // A write's fact outlives a racy read; only its link to the variable is unsafe.
        let keeps_fact = is_racy && fact.is_some_and(|fact| !fact.is_racy && fact.is_of_this_run);
        let twin = self.node.instr(self.instr).result;
        let sources = self.distinct_sources(sources);
        for (Source { seen, value, .. }, mut state) in
            sources.iter().cloned().zip(std::iter::repeat_n(state, sources.len()))
        {
            if !seen.is_empty() {
                state.forget_shared();
                self.extend_history(&mut state, History::seeing(seen));
            }
            if can_remember && !keeps_fact {
                let (slot, objects) = (access.slot, access.objects);
                state.remember(Fact {
                    base: base.clone(),
                    slot,
                    objects,
                    value: value.clone(),
                    twin,
                    is_racy,
                    is_of_this_run: true,
                });
            }
            self.proceed(state, value, out);
        }
    }

    /// One source for each thing that the reader may learn, without those that another makes pointless.
    fn distinct_sources(&mut self, sources: Sources) -> Sources {
        let mut distinct = Sources::new();
        for source in sources {
            match distinct.iter_mut().find(|other| other.seen == source.seen) {
                Some(other) => _ = self.engine.absorb(&mut other.value, &source.value, None),
                None => distinct.push(source),
            }
        }
        if distinct.len() > 1 {
            let (all, sets) = (distinct.clone(), &self.engine.order.sets);
            distinct.retain(|source| {
                let is_weaker = |other: &&Source| other.seen != source.seen && other.seen.is_subset(&source.seen);
                !all.iter().filter(is_weaker).any(|other| source.value.is_within(&other.value, sets))
            });
        }
        distinct
    }

    fn write(&mut self, mut state: State, access: Access, base: Option<Var>, stored: Var, out: &mut States) {
        let original = self.value(&state, stored);
        let value = match original {
            Value::Int(ints) => Value::Int(ints.convert(type_of(self.program, access.slot))),
            other => other.clone(),
        };
        let twin = Some(stored).filter(|_| value == *original);
        let possible = self.aliases.graph.set_of(self.node_id, stored);
        if access.slot == Slot::Element(Element::Ref) && self.may_reject(access.objects, self.objects(&state, stored)) {
            self.throw_fault(&state, Fault::ArrayStore);
        }
        let (order, site) = (
            &mut self.engine.order,
            Write { access, site: crate::alias::Site { node: self.node_id, instr: self.instr } },
        );
        if let Some(change) = order.cells.change_of_write(access.slot.field(), &order.sets[access.objects], site.site) {
            order.record_write(&change.added, access.standing.history);
            state.change_marks(&change);
        }
        let signal = if self.is_flag(access, &value) { self.signal(&mut state, self.site()) } else { None };
        self.engine.publish(Store {
            write: site,
            value: &value,
            possible,
            signal,
            thresholds: &self.layout.thresholds,
        });
        if self.can_remember(access.slot) {
            let sets = &self.engine.order.sets;
            let (slot, objects) = (access.slot, access.objects);
            let (mut unaffected, others) =
                state.facts.drain(..).partition(|it| it.slot == slot && !sets.overlap(it.objects, objects));
            state.facts = others;
            state.forget(|changed| changed == slot);
            state.facts.append(&mut unaffected);
            let base = base.map(|base| self.aliases.describe(self.node_id, base));
            state.remember(Fact { base, slot, objects, value, twin, is_racy: false, is_of_this_run: true });
        }
        out.push(state);
    }

    /// Whether a reader who sees this write may learn from it what the writer has done.
    fn is_flag(&self, access: Access, value: &Value) -> bool {
        let holds = &self.engine.order.holds[access.standing.holds];
        let is_telling = matches!(value, Value::Ref(_)) || value.ints().as_constant().is_some();
        let is_released = access.mode >= AccessMode::ReleaseAcquire || holds.has_lock() && is_telling;
        is_released
            && holds.claim_on(ACCESSED, Mode::is_fresh).is_none()
            && self.aliases.is_unique(access.standing.thread)
    }

    /// Whether one of the arrays may have an element type that one of the values does not fit.
    fn may_reject(&mut self, arrays: SetId, values: SetId) -> bool {
        let (graph, sets) = (&self.aliases.graph, &mut self.engine.order.sets);
        let Some(array) = sets[arrays].only() else { return !values.is_empty() };
        let element = self.program[graph.objects[array].class].element_class.unwrap_or(ClassId::OBJECT);
        !sets.split(self.program, values, element).1.is_empty()
    }
}
