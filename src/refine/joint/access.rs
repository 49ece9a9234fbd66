//! Which location a read or a write touches, and whether it races.

use super::compute;
use super::global::{Datum, InstanceId, Move};
use super::is_user_or_atomic;
use super::prior::Usage;
use super::refinements::Regime;
use super::search::Search;
use super::stores;
use super::threads;
use super::views::{LocationId, Store, View};
use crate::domains::{IntSet, Lattice, width_of};
use crate::fixpoint::type_of;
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

pub fn access(search: &mut Search, run: Move, op: HeapOp) {
    let site = run.site();
    let instance = match (op.base, op.slot.field()) {
        (Some(base), _) => compute::dereference(search, &run, base),
        (None, field) => field.map(|field| search.singleton(search.aliases.graph.holder_of(search.program, field))),
    };
    let Some(instance) = instance else { return };
    let (Op::ArrayLoad { index, .. } | Op::ArrayStore { index, .. }) = search.node(site).instr(site.instr).op else {
        return event(search, run, op, Location { instance, slot: op.slot, index: None });
    };
    let indices = check_element(search, &run, op, instance, index);
    // In a model, one element stands for all, except in the atomic accesses of `VarHandle` and `Unsafe`.
    let method = &search.program[search.node(site).method];
    let is_exact = method.origin.is_user() && method.assumption.is_none()
        || matches!(search.node(site).code.links[site.instr as usize], Link::Element(_));
    if indices.count() > MOST_INDICES || !is_exact {
        search.refinements.blur(instance);
    }
    if search.refinements.is_blurred(instance) && !indices.is_empty() {
        return event(search, run, op, Location { instance, slot: op.slot, index: None });
    }
    for value in indices.values() {
        let mut run = run.clone();
        run.set(index, Datum::Int(IntSet::constant(value)));
        event(search, run, op, Location { instance, slot: op.slot, index: Some(value) });
    }
}

/// Throws where the array instruction may, and returns the indices that may be within bounds.
fn check_element(search: &mut Search, run: &Move, op: HeapOp, array: InstanceId, index: Var) -> IntSet {
    let (indices, length) = (run.get(index).ints(), search.instances[array].length.clone());
    if !indices.leq(&IntSet::range(0, length.min().unwrap_or(0) - 1)) {
        compute::fail(search, run.clone(), Fault::ArrayIndex);
    }
    if let Some(stored) =
        op.stored.filter(|_| op.slot == Slot::Element(Element::Ref)).and_then(|it| run.get(it).instance())
    {
        let element = search.program[search.object(array).class].element_class.unwrap_or(ClassId::OBJECT);
        if compute::test(search, stored, element).1 {
            compute::fail(search, run.clone(), Fault::ArrayStore);
        }
    }
    IntSet::refine(Cmp::Lt, &indices.meet(&IntSet::range(0, i32::MAX.into())), &length).unwrap_or_default().0
}

fn event(search: &mut Search, mut run: Move, op: HeapOp, place: Location) {
    let (site, prior) = (run.site(), search.prior);
    let Some((possible, &usage)) = prior.possible(&search.aliases.graph, site).zip(prior.usage.get(&op.slot)) else {
        return search.halt(run);
    };
    let mode = match search.node(site).code.links[site.instr as usize] {
        Link::Field(_, mode) | Link::Element(mode) => mode,
        _ => AccessMode::Plain,
    };
    let location = search.locations.intern(place);
    let regime = regime(search, location, mode, usage);
    let is_update = op.stored.is_some() && search.program[search.node(site).method].is_atomic;
    if mode != AccessMode::Plain && usage.is_contended && regime != Regime::Unordered && !is_update {
        let Some(moving) = search.take_turn(run) else { return };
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
            threads::note_overtaking(search, &run.thread_state().view, Some(location));
        }
        return match regime {
            Regime::Unordered => stores::read_unordered(search, run, location, visit, &possible),
            _ => stores::read(search, run, location, mode, visit, &possible),
        };
    };
    record_visit(search, &mut run, visit);
    let ty = type_of(search.program, op.slot);
    let mut value = match run.get(stored) {
        Datum::Int(ints) => Datum::Int(ints.convert(ty)),
        other => other.clone(),
    };
    search.refinements.record_store(location, &mut value, width_of(ty.into()));
    match regime {
        Regime::Unordered => search.proceed(run, None),
        _ => stores::write(search, run, location, mode, Store { value, view: View::default(), is_update }),
    }
}

/// The location's regime, weakened to what this access allows.
fn regime(search: &mut Search, location: LocationId, mode: AccessMode, usage: Usage) -> Regime {
    let Location { instance, slot, index } = search.locations[location];
    let stands_for_several = match slot.field() {
        Some(field) => !is_literal(search.program, field),
        None => index.is_none(),
    };
    if stands_for_several || !search.is_distinct(instance) || is_filled_elsewhere(search, instance, slot) {
        return search.refinements.start_unordered(location);
    }
    match mode {
        AccessMode::Opaque if usage.is_contended => search.refinements.weaken(location, Regime::Loose),
        AccessMode::ReleaseAcquire if usage.is_contended => search.refinements.weaken(location, Regime::Lagging),
        _ => {}
    }
    search.refinements.regime(location)
}

/// Whether code that the search does not run may write the slot.
pub fn is_filled_elsewhere(search: &Search, instance: InstanceId, slot: Slot) -> bool {
    search.object(instance).holds_anything(search.program, slot)
        || search.scope.is_written_outside(search.instances[instance].object, slot)
}

/// Finds the races with earlier visits, and replaces the last one of its kind.
pub fn record_visit(search: &mut Search, run: &mut Move, visit: Option<Visit>) {
    let Some(visit) = visit else { return };
    for other in run.global.visits.difference(&run.thread_state().view.visits).iter().map(|id| search.visits[id]) {
        if other.location == visit.location && (other.is_write || visit.is_write) && (other.is_plain || visit.is_plain)
        {
            search.evidence.racing.extend([visit.site, other.site]);
            search.refinements.weaken(visit.location, Regime::Unordered);
        }
    }
    let id = search.visits.intern(visit);
    if !run.global.visits.insert(id) {
        run.global.change_views(|view| view.visits.contains(id), |view| view.visits.remove(id));
    }
    run.thread_state_mut().view.visits.insert(id);
}
