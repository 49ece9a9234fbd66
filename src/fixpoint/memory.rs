//! Interferences: the writes that threads have published, and what each kind of read makes of them (Miné 2012).
//!
//! ```java
//! count = 1;            // published for all threads, with the locks and the history of its writer
//! int seen = count;     // joins the published writes that are visible from here
//! ```
//!
//! Reads with the same target, thread, locks and history share one *query*. A write is offered to the queries on its
//! objects when its value grows, and all are offered again when the order has weakened.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::budget::Budget;
use super::by_object::ByObject;
use super::contexts::ContextId;
use super::engine::Engine;
use super::repeats::Repeats;
use crate::arrays::RangeId;
use crate::classfile::Type;
use crate::dense::{IdSet, Interner, Table, dense_id};
use crate::domains::{EventId, Events, Route, Stage, Value, Widening};
use crate::happens_before::arguments::{locks, ownership, publication};
use crate::happens_before::visibility;
use crate::happens_before::{Access, Detail, Order, Read, Visibility, Write, WriteKind};
use crate::ir::{Element, Kind};
use crate::points_to::{SetId, Site, Slot};
use crate::program::{AccessMode, ClassId, FieldId, Program};
use crate::results::MemoryModel;
use crate::threads::ThreadId;

dense_id!(WriteId);
dense_id!(QueryId);

/// Past this many, a read no longer tells its sources apart.
const MOST_SOURCES: usize = 12;
/// A location is *crowded* past this many writes by refined code. Every read is compared with every write, so each site of
/// a thread then gets one version of either.
const CROWD: usize = 128;
/// With more writes than this, it pays to look for a lock before all else.
const FEW_CANDIDATES: usize = 16;

/// Writes that a read may see, and that tell it the same of the order.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    /// What the reader has seen once it reads one of them.
    pub seen: Events,
    pub is_concurrent: bool,
    pub value: Value,
}

pub type Sources = SmallVec<[Source; 1]>;

#[derive(Default)]
pub struct Query {
    pub sources: Sources,
    /// The writes to the same objects, visible or not.
    pub candidates: Vec<WriteId>,
    pub sees_default: bool,
    pub readers: IdSet<ContextId>,
}

#[derive(Default)]
pub struct Published {
    pub value: Value,
    /// The objects that the points-to analysis allows in the value.
    pub possible: SetId,
    signal: Option<EventId>,
    /// All that it may store counts as published by a race.
    has_leaked: bool,
    changes: u32,
    queries: Vec<QueryId>,
}

#[derive(Default)]
pub struct Memory {
    pub writes: Interner<WriteId, Write>,
    pub published: Table<WriteId, Published>,
    pub reads: Interner<QueryId, Read>,
    pub queries: Table<QueryId, Query>,
    pub repeats: Repeats,
    by_slot: FxHashMap<Slot, (ByObject<WriteId>, ByObject<QueryId>)>,
    /// How many versions each write has, and the one that takes in the rest.
    versions: FxHashMap<(Site, ThreadId), (usize, WriteId)>,
    /// For each location, how many writes refined code has made to it.
    crowds: FxHashMap<(Slot, SetId), usize>,
    /// Of crowded locations: the query that takes in all reads of a site, and the one that each read has been given.
    joined_reads: FxHashMap<(Site, ThreadId, SetId, RangeId), QueryId>,
    stand_ins: FxHashMap<Read, QueryId>,
    /// The writes whose value has grown since they were last offered.
    grown: IdSet<WriteId>,
}

impl Memory {
    fn is_crowded(&self, access: &Access) -> bool {
        self.crowds.get(&(access.slot, access.objects)).is_some_and(|&it| it > CROWD)
    }
}

pub fn type_of(program: &Program, slot: Slot) -> Type {
    match slot {
        Slot::Field(field) => program[field].ty,
        Slot::Length | Slot::Element(Element::Int) => Type::Int,
        Slot::Element(Element::ByteOrBoolean) => Type::Byte,
        Slot::Element(Element::Char) => Type::Char,
        Slot::Element(Element::Short) => Type::Short,
        Slot::Element(Element::Long) => Type::Long,
        Slot::Element(Element::Float) => Type::Float,
        Slot::Element(Element::Double) => Type::Double,
        Slot::Element(Element::Ref) => Type::Ref(program[ClassId::OBJECT].name),
    }
}

/// What a slot holds before any write.
pub fn default_of(program: &Program, slot: Slot) -> Value {
    let constant = slot.field().filter(|&field| program[field].is_static()).and_then(|it| program[it].constant_value);
    constant.map_or_else(|| Value::zero(type_of(program, slot).into()), Value::of_constant)
}

/// Whether two accesses that nothing orders are a data race.
pub fn is_race(order: &Order, a: &Access, b: &Access) -> bool {
    let is_exempt = |field: FieldId| order.program[field].is_quiet || order.program[field].is_unreported;
    let is_quiet = a.slot == Slot::Length || a.slot.field().is_some_and(is_exempt);
    !is_quiet && a.mode.min(b.mode) == AccessMode::Plain
}

/// A write, with what the interpreter knows of it.
pub struct Interference<'a> {
    pub write: Write,
    pub value: &'a Value,
    pub possible: SetId,
    pub signal: Option<EventId>,
    pub thresholds: &'a [i64],
}

/// As [`query`], but the reads that a site makes of a crowded location share one.
pub fn query_at(engine: &mut Engine, site: Site, read: Read, reader: ContextId) -> QueryId {
    if !engine.budget.is_refined || !engine.memory.is_crowded(&read.access) {
        return query(engine, read, reader);
    }
    if let Some(known) = engine.memory.reads.find(&read).or_else(|| engine.memory.stand_ins.get(&read).copied()) {
        engine.memory.queries[known].readers.insert(reader);
        return known;
    }
    let key = (site, read.access.sync_context.thread, read.access.objects, read.access.indices);
    let mut joined = read.clone();
    if let Some(old) = engine.memory.joined_reads.get(&key).map(|&it| engine.memory.reads[it].clone())
        && (old.access.slot, old.access.mode) == (read.access.slot, read.access.mode)
    {
        joined.access.sync_context = engine.join_sync_contexts(old.access.sync_context, read.access.sync_context);
        joined.access.approach = old.access.approach.or(read.access.approach);
        joined.reaching_writes.add_all(&old.reaching_writes);
        joined.is_early |= old.is_early;
        joined.follows_write &= old.follows_write;
    }
    let id = query(engine, joined, reader);
    engine.memory.joined_reads.insert(key, id);
    engine.memory.stand_ins.insert(read, id);
    id
}

pub fn query(engine: &mut Engine, read: Read, reader: ContextId) -> QueryId {
    let Access { slot, objects, .. } = read.access;
    let (id, is_new) = engine.memory.reads.insert(read);
    if is_new {
        let (writes, queries) = engine.memory.by_slot.entry(slot).or_default();
        queries.insert(objects, id, &engine.order.sets);
        let candidates = writes.overlapping(objects, &engine.order.sets);
        candidates.iter().for_each(|&write| engine.memory.published[write].queries.push(id));
        engine.memory.queries.push(Query { candidates, ..Query::default() });
        add_unknown_contents(engine, id);
        answer(engine, id);
    }
    engine.memory.queries[id].readers.insert(reader);
    id
}

pub fn publish(engine: &mut Engine, store: Interference) {
    let id = version_of(engine, store.write);
    let ty = type_of(engine.program, store.write.access.slot);
    let published = &mut engine.memory.published[id];
    (published.possible, published.signal) = (store.possible, store.signal);
    let widening = Widening { thresholds: store.thresholds, kind: Kind::from(ty) };
    let widening = (published.changes > engine.budget.exact_rounds).then_some(widening);
    if published.value.absorb(store.value, widening, &mut engine.order.sets, engine.budget.objects) {
        published.value = std::mem::take(&mut published.value).within(ty);
        published.changes += 1;
        engine.has_changed = true;
        // The next instruction may read it, and a path with no value to read ends until this method runs again.
        if published.changes == 1 { offer_everywhere(engine, id) } else { _ = engine.memory.grown.insert(id) }
    }
}

/// Offers the writes that have grown, and returns whether there were any.
pub fn spread_writes(engine: &mut Engine) -> bool {
    let grown = std::mem::take(&mut engine.memory.grown);
    grown.iter().for_each(|write| offer_everywhere(engine, write));
    !grown.is_empty()
}

pub fn answer_all_again(engine: &mut Engine) {
    engine.memory.queries.ids().for_each(|query| answer(engine, query));
}

/// Looks again at the accesses to fresh objects that have turned out to be published by a race, and returns
/// whether there were such objects.
pub fn spread_publications(engine: &mut Engine) -> bool {
    let objects = publication::take_newly_published(&mut engine.order);
    if objects.is_empty() {
        return false;
    }
    for write in engine.memory.published.ids() {
        if publication::relies_on_publication(&engine.order, &engine.memory.writes[write].access, &objects) {
            offer_everywhere(engine, write);
        }
    }
    for query in engine.memory.queries.ids() {
        if publication::relies_on_publication(&engine.order, &engine.memory.reads[query].access, &objects) {
            answer(engine, query);
        }
    }
    true
}

fn version_of(engine: &mut Engine, mut write: Write) -> WriteId {
    if let Some(id) = engine.memory.writes.find(&write) {
        return id;
    }
    let key = (write.site, write.access.sync_context.thread);
    let (count, last) = engine.memory.versions.get(&key).copied().unwrap_or_default();
    let is_crowded = engine.budget.is_refined && engine.memory.is_crowded(&write.access);
    let is_merged = count >= if is_crowded { 1 } else { engine.budget.write_versions };
    let mut inherited = Published::default();
    if is_merged {
        let old = engine.memory.writes[last].access;
        write.access.sync_context = engine.join_sync_contexts(old.sync_context, write.access.sync_context);
        if write.kind != engine.memory.writes[last].kind {
            write.kind = WriteKind::Ordinary;
        }
        write.access.approach = old.approach.or(write.access.approach);
        write.access.objects = engine.order.sets.union(old.objects, write.access.objects);
        inherited.value = engine.memory.published[last].value.clone();
        inherited.changes = engine.memory.published[last].changes;
    }
    let (id, is_new) = engine.memory.writes.insert(write);
    engine.memory.versions.insert(key, (count + usize::from(is_new), id));
    if is_new && engine.budget.is_refined {
        *engine.memory.crowds.entry((write.access.slot, write.access.objects)).or_default() += 1;
    }
    if is_new {
        let (writes, queries) = engine.memory.by_slot.entry(write.access.slot).or_default();
        writes.insert(write.access.objects, id, &engine.order.sets);
        inherited.queries = queries.overlapping(write.access.objects, &engine.order.sets);
        inherited.queries.iter().for_each(|&query| engine.memory.queries[query].candidates.push(id));
        engine.memory.published.push(inherited);
    }
    if is_merged && id != last {
        let value = engine.memory.published[last].value.clone();
        engine.memory.published[id].value.absorb(&value, None, &mut engine.order.sets, engine.budget.objects);
        engine.memory.grown.insert(id);
    }
    id
}

fn offer_everywhere(engine: &mut Engine, write: WriteId) {
    for index in 0..engine.memory.published[write].queries.len() {
        offer(engine, engine.memory.published[write].queries[index], write);
    }
}

fn add_unknown_contents(engine: &mut Engine, id: QueryId) {
    let Access { slot, objects, .. } = engine.memory.reads[id].access;
    let graph = &engine.aliases.graph;
    if engine.order.sets[objects].iter().any(|object| graph.objects[object].holds_anything(engine.program, slot)) {
        let is_constant = |field: FieldId| engine.program[field].is_opaque && engine.program[field].is_final();
        let value = match Value::any(type_of(engine.program, slot)) {
            _ if slot == Slot::Length => Value::Int(crate::domains::IntSet::range(0, i32::MAX.into())),
            Value::Ref(_) if slot.field().is_some_and(is_constant) => Value::object(None),
            any => any,
        };
        add_source(engine, id, Source { seen: Events::default(), is_concurrent: false, value });
    }
}

fn answer(engine: &mut Engine, id: QueryId) {
    if !engine.memory.queries[id].sees_default
        && visibility::default_hiding(&engine.order, &engine.memory.reads[id]).is_none()
    {
        show_default(engine, id);
    }
    for index in 0..engine.memory.queries[id].candidates.len() {
        offer(engine, id, engine.memory.queries[id].candidates[index]);
    }
}

fn show_default(engine: &mut Engine, id: QueryId) {
    engine.memory.queries[id].sees_default = true;
    let value = default_of(engine.program, engine.memory.reads[id].access.slot);
    add_source(engine, id, Source { seen: Events::default(), is_concurrent: false, value });
}

/// Whether the query already has all that the write could give it, whatever the order of the two turns out to be.
fn has_nothing_new(engine: &Engine, query: QueryId, id: WriteId) -> bool {
    let (order, known, published) = (&engine.order, &engine.memory.queries[query], &engine.memory.published[id]);
    let (read, write) = (&engine.memory.reads[query], &engine.memory.writes[id].access);
    let is_covered = |route: Route| {
        let mut plain =
            known.sources.iter().filter(|it| it.seen.is_empty() && (it.is_concurrent || route != Route::Any));
        match &published.value {
            value @ Value::Ref(_) => plain.any(|it| value.clone().routed(route).is_within(&it.value, &order.sets)),
            value => plain.any(|it| value.is_within(&it.value, &order.sets)),
        }
    };
    let has_default = || {
        known.sees_default || read.follows_write || write.slot.field().is_some_and(|it| engine.program[it].is_summary)
    };
    if is_covered(Route::Any) && has_default() && (published.has_leaked || !matches!(published.value, Value::Ref(_))) {
        return true;
    }
    // Many threads may guard one location with one lock, and then only the value is asked of most pairs.
    known.candidates.len() > FEW_CANDIDATES
        && order.model == MemoryModel::Hb
        && is_covered(Route::Ordered)
        && locks::common_lock(order, read.access.sync_context, write.sync_context).is_some()
        && (has_default() || !order.sets[write.objects].intersects(publication::racily_published(order)))
}

fn offer(engine: &mut Engine, query: QueryId, id: WriteId) {
    let (read, write, published) =
        (&engine.memory.reads[query], &engine.memory.writes[id], &engine.memory.published[id]);
    if has_nothing_new(engine, query, id) {
        return;
    }
    let visibility = visibility::visibility(&engine.order, read, write);
    if visibility.may_overlap() {
        let read = read.access;
        ownership::record_race(&mut engine.order, &read);
    }
    if matches!(visibility, Visibility::Hidden(_)) || published.value == Value::Absent {
        return;
    }
    let mut seen = Events::default();
    let synchronizes = visibility::synchronizes(&engine.order, read, write, visibility);
    if synchronizes && read.detail == Detail::Events {
        let known = &engine.order.histories[read.access.sync_context.history].seen;
        seen = engine.order.histories[write.access.sync_context.history].seen.clone();
        seen.extend(published.signal);
        seen.subtract(known);
    }
    let is_quiet = read.access.slot.field().is_some_and(|field| engine.program[field].is_quiet);
    let is_racy = visibility == Visibility::Concurrent && !synchronizes && !is_quiet;
    let mut value = published.value.clone().routed(visibility::route(&engine.order, read, write, is_racy));
    if let (WriteKind::Checked(checks), Stage::Built) = (write.kind, read.access.approach.stage) {
        value = value.passing(checks);
    }
    let mut source = Source { seen, is_concurrent: visibility == Visibility::Concurrent, value };
    let exposes_default = !engine.memory.queries[query].sees_default
        && visibility::exposes_default(&engine.order, read, write, visibility);
    if let Value::Ref(reference) = source.value
        && is_racy
        && !published.has_leaked
    {
        let slot = write.access.slot;
        publication::record_racy_publication(&mut engine.order, reference.objects.unwrap_or(published.possible), slot);
        engine.memory.published[id].has_leaked = reference.objects.is_none();
    }
    if exposes_default {
        show_default(engine, query);
    }
    if engine.memory.reads[query].detail != Detail::Events {
        source.value.forget_objects();
    }
    add_source(engine, query, source);
}

fn add_source(engine: &mut Engine, id: QueryId, mut new: Source) {
    let (sources, sets) = (&mut engine.memory.queries[id].sources, &mut engine.order.sets);
    let is_covered_by = |old: &Source| {
        old.is_concurrent >= new.is_concurrent && old.seen.is_subset(&new.seen) && new.value.is_within(&old.value, sets)
    };
    if sources.iter().any(is_covered_by) {
        return;
    }
    if sources.len() >= MOST_SOURCES && !sources.iter().any(|old| old.seen == new.seen) {
        new.seen = Events::default();
    }
    match sources.iter_mut().find(|old| (&old.seen, old.is_concurrent) == (&new.seen, new.is_concurrent)) {
        Some(old) => _ = old.value.absorb(&new.value, None, sets, Budget::CLONE.objects),
        None => sources.push(new),
    }
    engine.memory.queries[id].readers.clone().iter().for_each(|reader| engine.schedule(reader));
}
