//! Which store a read sees, and where in the order of its location a write goes.

use std::rc::Rc;

use super::access;
use super::access::{Location, Visit};
use super::compute::any;
use super::global::{Datum, Move, ThreadState};
use super::prior::Possible;
use super::refinements::Regime;
use super::search::Search;
use super::threads;
use super::views::{LocationId, Store, StoreOrder, View};
use crate::domains::{Lattice, Value};
use crate::fixpoint::{default_of, type_of};
use crate::ir::Kind;
use crate::program::AccessMode;

/// The stores to one location that a lagging reader may keep alive.
const MOST_STORES: usize = 12;

fn initial_value(search: &mut Search, location: LocationId) -> Datum {
    let slot = search.locations[location].slot;
    match default_of(search.program, slot) {
        Value::Int(ints) => Datum::Int(ints),
        Value::Ref(reference) => {
            // A string constant that is read from its field.
            if !reference.may_be_null {
                search.give_up();
            }
            Datum::Ref(None)
        }
        Value::Absent | Value::Float(_) => Datum::Float,
    }
}

fn store_order(search: &mut Search, run: &Move, location: LocationId) -> Rc<StoreOrder<Datum>> {
    let known = run.global.memory.get(&location).cloned();
    known.unwrap_or_else(|| Rc::new(StoreOrder::holding(initial_value(search, location), View::default())))
}

pub fn read(
    search: &mut Search,
    run: Move,
    location: LocationId,
    mode: AccessMode,
    visit: Option<Visit>,
    possible: &Possible,
) {
    let order = store_order(search, &run, location);
    let readable = order.readable(run.thread_state().view.position(location), mode);
    for (index, mut run) in readable.clone().zip(std::iter::repeat_n(run, readable.len())) {
        let (store, ThreadState { view, unacquired, .. }) = (&order.stores[index], run.thread_state_mut());
        view.set_position(location, index);
        match mode {
            AccessMode::Plain => {}
            AccessMode::Opaque => unacquired.import(&store.view),
            AccessMode::ReleaseAcquire | AccessMode::Volatile => view.import(&store.view),
        }
        if search.refinements.regime(location) == Regime::Loose {
            view.loose_reads.insert(location);
        }
        if index > 0 {
            run.global.memory.entry(location).and_modify(|order| Rc::make_mut(order).note_access(index, mode));
        }
        access::record_visit(search, &mut run, visit);
        match within(search, &store.value, possible) {
            Some(value) => deliver(search, run, value),
            // The models are initialized in no particular order, so one may come to a default too early.
            None if run.global.thread_states.len() == 1 => search.give_up(),
            None => search.halt(run),
        }
    }
}

pub fn read_unordered(
    search: &mut Search,
    mut run: Move,
    location: LocationId,
    visit: Option<Visit>,
    possible: &Possible,
) {
    access::record_visit(search, &mut run, visit);
    let Location { instance, slot, .. } = search.locations[location];
    let (ty, is_foreign) = (type_of(search.program, slot), access::is_filled_elsewhere(search, instance, slot));
    let (initial, contents) = (initial_value(search, location), search.refinements.contents(location));
    let mut values = vec![initial];
    match (Kind::from(ty), &mut values[0]) {
        (Kind::Ref, _) => {
            values.extend(contents.iter().flat_map(|it| &it.references).flatten().map(|&it| Datum::Ref(Some(it))));
            for object in possible.objects.iter().filter(|_| is_foreign) {
                values.push(Datum::Ref(Some(search.singleton(object))));
            }
        }
        (_, value) if is_foreign => *value = any(ty),
        (_, Datum::Int(ints)) => contents.iter().for_each(|contents| _ = ints.join_with(&contents.spread.ints)),
        _ => {}
    }
    let values: Vec<Datum> = values.iter().filter_map(|value| within(search, value, possible)).collect();
    if values.is_empty() {
        return search.halt(run);
    }
    for (run, value) in std::iter::repeat_n(run, values.len()).zip(values) {
        deliver(search, run, value);
    }
}

fn within(search: &Search, value: &Datum, possible: &Possible) -> Option<Datum> {
    match value {
        Datum::Int(ints) => Some(ints.meet(&possible.ints)).filter(|ints| !ints.is_empty()).map(Datum::Int),
        Datum::Ref(instance) => possible.allows(instance.map(|it| search.instances[it].object)).then(|| value.clone()),
        Datum::Float => Some(Datum::Float),
    }
}

fn deliver(search: &mut Search, run: Move, value: Datum) {
    let seen = search.evidence.reads.entry(search.aliases.graph.code_point(run.site())).or_default();
    match value {
        Datum::Int(ref ints) => _ = seen.ints.join_with(ints),
        Datum::Ref(Some(instance)) => _ = seen.objects.insert(search.instances[instance].object),
        Datum::Ref(None) => seen.may_be_null = true,
        Datum::Float => {}
    }
    search.proceed(run, Some(value));
}

pub fn write(search: &mut Search, mut run: Move, location: LocationId, mode: AccessMode, mut store: Store<Datum>) {
    let order = store_order(search, &run, location);
    if mode != AccessMode::Plain {
        threads::note_overtaking(search, &run.thread_state().view, Some(location));
    }
    if search.refinements.regime(location) == Regime::Sequential {
        // A volatile read synchronizes with every earlier write, not only with the one that it sees (JLS 17.4.4).
        store.view = order.stores[0].view.clone();
        if mode >= AccessMode::ReleaseAcquire {
            store.view.import(&run.thread_state().view);
        }
        run.global.memory.insert(location, Rc::new(StoreOrder::holding(store.value, store.view)));
        return search.proceed(run, None);
    }
    if order.stores.len() == MOST_STORES {
        return search.give_up();
    }
    for index in order.openings(run.thread_state().view.position(location), mode, store.is_update) {
        let (mut run, mut store) = (run.clone(), store.clone());
        if store.is_update {
            store.view = order.stores[index - 1].view.clone();
        }
        match mode {
            AccessMode::Plain => {}
            AccessMode::Opaque => store.view.import(&run.thread_state().fenced),
            AccessMode::ReleaseAcquire | AccessMode::Volatile => store.view.import(&run.thread_state().view),
        }
        run.global.insert_store(location, &order, index, store, mode);
        run.thread_state_mut().view.set_position(location, index);
        search.proceed(run, None);
    }
}
