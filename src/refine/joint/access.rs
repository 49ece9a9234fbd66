//! Which location a read or a write touches, and whether it races.

use super::global::{Datum, InstanceId, Move};
use super::is_user_or_atomic;
use super::prior::Usage;
use super::refinements::Regime;
use super::search::Search;
use crate::domains::{IntSet, Lattice};
use crate::fixpoint::type_of;
use crate::happens_before::{LocationId, Store, View};
use crate::interpreter::width_of;
use crate::ir::{Cmp, Element, Op, Var};
use crate::points_to::{Fault, HeapOp, Site, Slot};
use crate::program::{AccessMode, ClassId, FieldId, Link, Program};

/// An access that may touch more elements than this blurs its array.
const MOST_INDICES: u64 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    pub instance: InstanceId,
    pub slot: Slot,
    /// Absent for a field, and for the elements of a blurred array.
    index: Option<i64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Visit {
    location: LocationId,
    site: Site,
    thread: usize,
    is_write: bool,
    is_plain: bool,
}

/// Whether the field is a variable of the real program. Most fields of models only stand for some hidden state.
fn is_literal(program: &Program, field: FieldId) -> bool {
    let (field, class) = (&program[field], &program[program[field].class]);
    let is_faithful = is_user_or_atomic(class) || class.name == "java/lang/Thread" || field.is_final();
    is_faithful && !field.is_summary && !field.is_per_thread
}

impl Search<'_> {
    pub fn access(&mut self, run: Move, op: HeapOp) {
        let site = run.site();
        let instance = match (op.base, op.slot.field()) {
            (Some(base), _) => self.dereference(&run, base),
            (None, field) => field.map(|field| self.singleton(self.aliases.graph.holder_of(self.program, field))),
        };
        let Some(instance) = instance else { return };
        let (Op::ArrayLoad { index, .. } | Op::ArrayStore { index, .. }) = self.node(site).instr(site.instr).op else {
            return self.event(run, op, Location { instance, slot: op.slot, index: None });
        };
        let indices = self.check_element(&run, op, instance, index);
        // In a model, one element stands for all, except in the atomic accesses of `VarHandle` and `Unsafe`.
        let method = &self.program[self.node(site).method];
        let is_exact = method.origin.is_user() && method.assumption.is_none()
            || matches!(self.node(site).code.links[site.instr as usize], Link::Element(_));
        if indices.count() > MOST_INDICES || !is_exact {
            self.refinements.blur(instance);
        }
        if self.refinements.is_blurred(instance) && !indices.is_empty() {
            return self.event(run, op, Location { instance, slot: op.slot, index: None });
        }
        for value in indices.values() {
            let mut run = run.clone();
            run.set(index, Datum::Int(IntSet::constant(value)));
            self.event(run, op, Location { instance, slot: op.slot, index: Some(value) });
        }
    }

    /// Throws where the array instruction may, and returns the indices that may be within bounds.
    fn check_element(&mut self, run: &Move, op: HeapOp, array: InstanceId, index: Var) -> IntSet {
        let (indices, length) = (run.get(index).ints(), self.instances[array].length.clone());
        if !indices.leq(&IntSet::range(0, length.min().unwrap_or(0) - 1)) {
            self.fail(run.clone(), Fault::ArrayIndex);
        }
        if let Some(stored) =
            op.stored.filter(|_| op.slot == Slot::Element(Element::Ref)).and_then(|it| run.get(it).instance())
        {
            let element = self.program[self.object(array).class].element_class.unwrap_or(ClassId::OBJECT);
            if self.test(stored, element).1 {
                self.fail(run.clone(), Fault::ArrayStore);
            }
        }
        IntSet::refine(Cmp::Lt, &indices.meet(&IntSet::range(0, i32::MAX.into())), &length).unwrap_or_default().0
    }

    fn event(&mut self, mut run: Move, op: HeapOp, place: Location) {
        let (site, prior) = (run.site(), self.prior);
        let Some((possible, &usage)) = prior.possible(&self.aliases.graph, site).zip(prior.usage.get(&op.slot)) else {
            return self.halt(run);
        };
        let mode = match self.node(site).code.links[site.instr as usize] {
            Link::Field(_, mode) | Link::Element(mode) => mode,
            _ => AccessMode::Plain,
        };
        let location = self.locations.intern(place);
        let regime = self.regime(location, mode, usage);
        let is_update = op.stored.is_some() && self.program[self.node(site).method].is_atomic;
        if mode != AccessMode::Plain && usage.is_contended && regime != Regime::Unordered && !is_update {
            let Some(moving) = self.take_turn(run) else { return };
            run = moving;
        }
        let visit = Visit {
            location,
            site,
            thread: run.thread,
            is_write: op.stored.is_some(),
            is_plain: mode == AccessMode::Plain,
        };
        let visit = (usage.is_contended && usage.has_plain_access).then_some(visit);
        let Some(stored) = op.stored else {
            // An opaque access orders nothing, so in the volatile order this read may stand before its source's past.
            if mode == AccessMode::Volatile && usage.is_contended {
                self.note_overtaking(&run.thread_state().view, Some(location));
            }
            return match regime {
                Regime::Unordered => self.read_unordered(run, location, visit, &possible),
                _ => self.read(run, location, mode, visit, &possible),
            };
        };
        self.record_visit(&mut run, visit);
        let ty = type_of(self.program, op.slot);
        let mut value = match run.get(stored) {
            Datum::Int(ints) => Datum::Int(ints.convert(ty)),
            other => other.clone(),
        };
        self.refinements.record_store(location, &mut value, width_of(ty.into()));
        match regime {
            Regime::Unordered => self.proceed(run, None),
            _ => self.write(run, location, mode, Store { value, view: View::default(), is_update }),
        }
    }

    /// The location's regime, weakened to what this access allows.
    fn regime(&mut self, location: LocationId, mode: AccessMode, usage: Usage) -> Regime {
        let Location { instance, slot, index } = self.locations[location];
        let stands_for_several = match slot.field() {
            Some(field) => !is_literal(self.program, field),
            None => index.is_none(),
        };
        if stands_for_several || !self.is_distinct(instance) || self.is_filled_elsewhere(instance, slot) {
            return self.refinements.start_unordered(location);
        }
        match mode {
            AccessMode::Opaque if usage.is_contended => self.refinements.weaken(location, Regime::Loose),
            AccessMode::ReleaseAcquire if usage.is_contended => self.refinements.weaken(location, Regime::Lagging),
            _ => {}
        }
        self.refinements.regime(location)
    }

    /// Whether code that the search does not run may write the slot.
    pub fn is_filled_elsewhere(&self, instance: InstanceId, slot: Slot) -> bool {
        self.object(instance).holds_anything(self.program, slot)
            || self.scope.is_written_outside(self.instances[instance].object, slot)
    }

    /// Finds the races with earlier visits, and replaces the last one of its kind.
    pub fn record_visit(&mut self, run: &mut Move, visit: Option<Visit>) {
        let Some(visit) = visit else { return };
        for other in run.global.visits.difference(&run.thread_state().view.visits).iter().map(|id| self.visits[id]) {
            if other.location == visit.location
                && (other.is_write || visit.is_write)
                && (other.is_plain || visit.is_plain)
            {
                self.evidence.racing.extend([visit.site, other.site]);
                self.refinements.weaken(visit.location, Regime::Unordered);
            }
        }
        let id = self.visits.intern(visit);
        if !run.global.visits.insert(id) {
            run.global.change_views(|view| view.visits.contains(id), |view| view.visits.remove(id));
        }
        run.thread_state_mut().view.visits.insert(id);
    }
}
