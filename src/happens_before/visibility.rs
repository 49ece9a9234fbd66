//! The happens-before memory model as an abstract semantics: a read may see every write that neither comes after it nor
//! is overwritten before it (JLS 17.4.5; Ferrara 2008).
//!
//! ```java
//! x = 1; reader.start(); x = 2; reader.join(); x = 3;    // the reader sees 1 or 2
//! ```

use super::singletons::Singleton;
use super::{Access, Order, Reason, Relation};
use crate::domains::{EventId, EventKind, Events, ReachingWrites, Route};
use crate::happens_before::arguments::lifetimes;
use crate::happens_before::arguments::locks;
use crate::happens_before::arguments::publication;
use crate::happens_before::realtime::preemption;
use crate::points_to::{ObjectId, SetId, Site, Source};
use crate::program::{AccessMode, FieldId};
use crate::results::MemoryModel;
use crate::summaries::Checks;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Read {
    pub access: Access,
    /// Which of the reader's own writes to the location may be its latest.
    pub reaching_writes: ReachingWrites,
    /// It reads a static field whose initializer may still be at work.
    pub is_early: bool,
    /// Its reference shows that the field has been written.
    pub follows_write: bool,
    pub detail: Detail,
}

/// How much a read asks about the writes that it sees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Detail {
    /// Only their values: each is taken as visible, and as free of races.
    Values,
    /// Which are hidden, and which race with it.
    #[default]
    Order,
    /// Also what the reader learns of the order from seeing each.
    Events,
}

impl Read {
    pub fn of(access: Access) -> Self {
        Self {
            access,
            reaching_writes: ReachingWrites::default(),
            is_early: false,
            follows_write: false,
            detail: Detail::default(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Write {
    pub access: Access,
    pub site: Site,
    pub kind: WriteKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WriteKind {
    Ordinary,
    /// A constructor gives a field of its fresh object the default value once more.
    Blank,
    /// A constructor stores an argument, and returns only if that passes these checks.
    Checked(Checks),
    /// Its thread, locks and history are not known. It is visible to every read, and races with none.
    Unordered,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    Hidden(Hiding),
    /// It happens before the read, if the read sees it.
    Ordered,
    /// As `Ordered`, and the two hold one lock.
    Locked,
    Concurrent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hiding {
    /// The read happens before this event, and the write after it.
    Later(EventId),
    /// The read happens before the writer's thread can have started.
    NotStarted,
    /// The reader has written the location since, or has not come to the write yet.
    NotLatest,
    /// The writer overwrites it before this event, which the reader has seen.
    OverwrittenBefore(EventId),
    /// This write comes between the two.
    OverwrittenAt(Site),
    OverwrittenInSection,
    /// The reader has written the location since it took the lock.
    OverwrittenByReader,
    OverwrittenByInitializer,
    /// Under a real-time scheduler, the writer cannot have run since the reader was last at the location.
    CannotPreemptReader,
    /// Under a real-time scheduler, the writer overwrites it before the reader can run.
    OverwrittenInRun,
    /// The object is initialized before anybody can read it.
    Initialized,
    /// The two have no index in common.
    OtherElement,
    /// The two never meet on one object.
    Unshared(Reason),
}

impl Visibility {
    /// Whether nothing but the scheduler keeps the write and the read apart.
    pub fn may_overlap(self) -> bool {
        matches!(self, Self::Concurrent | Self::Hidden(Hiding::CannotPreemptReader | Hiding::OverwrittenInRun))
    }

    /// The more visible of the two.
    fn or(self, other: Self) -> Self {
        let rank = |visibility| match visibility {
            Visibility::Hidden(_) => 0,
            Visibility::Locked => 1,
            Visibility::Ordered => 2,
            Visibility::Concurrent => 3,
        };
        if rank(other) > rank(self) { other } else { self }
    }
}

fn is_unordered(read: &Read, write: &Write) -> bool {
    read.detail == Detail::Values || write.kind == WriteKind::Unordered
}

/// The two must have an object in common.
pub fn visibility(order: &Order, read: &Read, write: &Write) -> Visibility {
    let (reader, writer) = (read.access.sync_context, write.access.sync_context);
    let model = model_for(order, read);
    if is_unordered(read, write) {
        return Visibility::Ordered;
    }
    if order.aliases.arrays.ranges.are_disjoint(read.access.indices, write.access.indices) {
        return Visibility::Hidden(Hiding::OtherElement);
    }
    if is_initial(order, write) {
        let point = order.aliases.graph.code_point(write.site);
        let is_replaced = order.aliases.initializers.is_overwritten(point);
        let hiding = is_replaced.then_some(Hiding::OverwrittenByInitializer).or_else(|| statics_hiding(order, read));
        return hiding.filter(|_| !read.is_early).map_or(Visibility::Ordered, Visibility::Hidden);
    }
    if write.kind == WriteKind::Blank
        && read.follows_write
        && model == MemoryModel::Hb
        && !order.sets[write.access.objects].intersects(publication::racily_published(order))
    {
        return Visibility::Hidden(Hiding::Initialized);
    }
    let is_local = order.aliases.threads.may_be_same(reader.thread, writer.thread);
    let later = order.event_between(reader, &order.histories[writer.history].seen);
    if let Some(event) = later.filter(|&event| reader.thread == writer.thread || hides(order, model, event)) {
        return Visibility::Hidden(Hiding::Later(event));
    }
    if model != MemoryModel::AllParallel && lifetimes::precedes_start(order, reader, writer.thread) {
        return Visibility::Hidden(Hiding::NotStarted);
    }
    let relation = order.relation(reader, writer);
    let field = read.access.slot.field();
    let has_singletons = || order.singletons.among(field, &order.sets[read.access.objects]).next().is_some();
    if read.detail == Detail::Order && model == MemoryModel::Hb && !has_singletons() {
        return visibility_without_singletons(order, read, write, relation);
    }
    let mut visibility: Option<Visibility> = None;
    for object in order.sets[read.access.objects].intersection(&order.sets[write.access.objects]).iter() {
        let singleton = order.singletons.get(field, object);
        let own = is_local.then(|| own_visibility(order, read, write, singleton));
        let foreign = (relation != Relation::Apart(Reason::SameThread))
            .then(|| foreign_visibility(order, read, write, relation, object, singleton));
        visibility = [visibility, own, foreign].into_iter().flatten().reduce(Visibility::or);
        let can_grow = match relation {
            Relation::Apart(_) => visibility != Some(Visibility::Ordered) && visibility != Some(Visibility::Concurrent),
            Relation::Overlapping => visibility != Some(Visibility::Concurrent),
        };
        if !can_grow {
            break;
        }
    }
    visibility.unwrap_or(Visibility::Hidden(Hiding::Unshared(Reason::Confined)))
}

/// Why the read cannot see the value that the slot has before any write, if it cannot.
///
/// It can also see it, whatever this says, if it races with a write that initializes the object.
pub fn default_hiding(order: &Order, read: &Read) -> Option<Hiding> {
    let slot = read.access.slot;
    if slot.field().is_some_and(|field| order.program[field].is_summary || order.program[field].is_opaque) {
        return Some(Hiding::Initialized);
    }
    let trusts_publication = model_for(order, read) == MemoryModel::Hb;
    if read.follows_write && trusts_publication {
        return Some(Hiding::Initialized);
    }
    let mut hiding = Hiding::Initialized;
    for object in order.sets[read.access.objects].iter() {
        let is_initialized = match (order.aliases.graph.objects[object].source, slot.field()) {
            (Source::Statics, Some(field)) => !read.is_early && order.aliases.initializers.surely_writes(field),
            _ => order.aliases.ownership.freshness.is_initialized(order.program, &order.aliases.graph, object, slot),
        };
        if !(is_initialized && trusts_publication) {
            hiding = overwriting(order, read, order.singletons.get(slot.field(), object)?, None)?;
        }
    }
    Some(hiding)
}

/// Whether the read, which can see this write, may also see the object before the write has initialized it.
///
/// Behind a racy reference, neither a volatile field nor a common lock says which of the two comes first. The
/// reader may hold the lock before the constructor does, if a third thread has passed the reference on.
pub fn exposes_default(order: &Order, read: &Read, write: &Write, visibility: Visibility) -> bool {
    let (reader, writer) = (&read.access, &write.access);
    let is_exempt = |field: FieldId| order.program[field].is_summary || order.program[field].is_quiet;
    let is_concurrent = visibility == Visibility::Concurrent;
    if read.follows_write
        || is_unordered(read, write)
        || reader.slot.field().is_some_and(is_exempt)
        || !is_concurrent && !order.permissions[writer.sync_context.permissions].has_lock()
    {
        return false;
    }
    let node = &order.aliases.graph.nodes[write.site.node];
    let base = node.heap_op(write.site.instr).and_then(|op| op.base);
    let origin = base.map(|base| order.aliases.paths.origin(&order.aliases.graph, write.site.node, base));
    if !origin.is_some_and(|origin| order.aliases.ownership.freshness.is_fresh(write.site, origin)) {
        return false;
    }
    let exposed = order.sets[writer.objects].intersection(publication::racily_published(order));
    let is_only_excluded = |object| {
        order.ordering(reader.sync_context, writer.sync_context).is_none()
            && matches!(order.reason_on(reader, writer, object), None | Some(Reason::Lock(_)))
    };
    exposed.intersection(&order.sets[reader.objects]).iter().any(|object| is_concurrent || is_only_excluded(object))
}

/// Whether a read that sees this write is ordered after it.
pub fn synchronizes(order: &Order, read: &Read, write: &Write, visibility: Visibility) -> bool {
    let is_released = read.access.mode.min(write.access.mode) >= AccessMode::ReleaseAcquire;
    model_for(order, read) == MemoryModel::Hb && (is_released || visibility == Visibility::Locked)
}

/// The best route of a reference that passes from the write to the read.
pub fn route(order: &Order, read: &Read, write: &Write, is_racy: bool) -> Route {
    let (reader, writer) = (&read.access, &write.access);
    let is_one_instance = reader.sync_context.thread == writer.sync_context.thread
        && order.aliases.is_unique(reader.sync_context.thread)
        || reader.approach.route.max(writer.approach.route) == Route::Made;
    let may_be_same = order.aliases.threads.may_be_same(reader.sync_context.thread, writer.sync_context.thread);
    match may_be_same && is_one_instance && !is_unordered(read, write) {
        true => Route::Made,
        false if is_racy => Route::Any,
        false => Route::Ordered,
    }
}

/// The models of the JDK rely on the full order, so a coarser one applies to the program's own state.
fn model_for(order: &Order, read: &Read) -> MemoryModel {
    let in_model = |field: FieldId| !order.program[order.program[field].class].origin.is_user();
    if read.access.slot.field().is_some_and(in_model) { MemoryModel::Hb } else { order.model }
}

fn hides(order: &Order, model: MemoryModel, event: EventId) -> bool {
    match model {
        MemoryModel::Hb => true,
        MemoryModel::StartOnly => matches!(order.events[event].kind, EventKind::Start(_)),
        MemoryModel::AllParallel => false,
    }
}

/// Whether a class's initializer itself writes one of the class's static fields.
fn is_initial(order: &Order, write: &Write) -> bool {
    let field = write.access.slot.field().map(|field| &order.program[field]).filter(|field| field.is_static());
    field.is_some_and(|it| {
        order.program[it.class].initializer == Some(order.aliases.graph.nodes[write.site.node].method)
    })
}

fn statics_hiding(order: &Order, read: &Read) -> Option<Hiding> {
    let holder = order.sets[read.access.objects].only()?;
    overwriting(order, read, order.singletons.get(read.access.slot.field(), holder)?, None)
}

/// Without singleton locations nothing is overwritten, so the objects need not be taken one by one.
fn visibility_without_singletons(order: &Order, read: &Read, write: &Write, relation: Relation) -> Visibility {
    let (reader, writer) = (&read.access, &write.access);
    if relation == Relation::Overlapping
        && publication::candidates(order, reader, writer).iter().any(|it| order.reason_on(reader, writer, it).is_none())
    {
        return preemption::scheduled_hiding(order, read, write, None)
            .map_or(Visibility::Concurrent, Visibility::Hidden);
    }
    let is_local = order.aliases.threads.may_be_same(reader.sync_context.thread, writer.sync_context.thread);
    if !is_local && (reader.approach.route, writer.approach.route) == (Route::Made, Route::Made) {
        return Visibility::Hidden(Hiding::Unshared(Reason::OwnedByThread));
    }
    let ownership = &order.aliases.ownership;
    let is_shared = |objects: SetId| {
        [&ownership.escaping, &ownership.thread_local].iter().any(|it| it.intersects(&order.sets[objects]))
    };
    let is_per_thread = reader.slot.field().is_some_and(|field| order.program[field].is_per_thread);
    match is_local || is_per_thread || is_shared(reader.objects) && is_shared(writer.objects) {
        true => Visibility::Ordered,
        false => Visibility::Hidden(Hiding::Unshared(Reason::Confined)),
    }
}

/// Of a write by the very thread that reads.
fn own_visibility(order: &Order, read: &Read, write: &Write, singleton: Option<&Singleton>) -> Visibility {
    let Some((singleton, reaching_write)) =
        singleton.and_then(|singleton| Some((singleton, singleton.reaching_write_of(write.site)?)))
    else {
        return Visibility::Ordered;
    };
    if !read.reaching_writes.contains(reaching_write) {
        return Visibility::Hidden(Hiding::NotLatest);
    }
    overwriting(order, read, singleton, Some(write)).map_or(Visibility::Ordered, Visibility::Hidden)
}

fn foreign_visibility(
    order: &Order,
    read: &Read,
    write: &Write,
    relation: Relation,
    object: ObjectId,
    singleton: Option<&Singleton>,
) -> Visibility {
    let (reader, writer) = (read.access.sync_context, write.access.sync_context);
    let model = model_for(order, read);
    let reason = order.reason_on(&read.access, &write.access, object);
    match reason {
        Some(reason @ (Reason::Confined | Reason::OwnedByThread | Reason::BothFresh)) => {
            return Visibility::Hidden(Hiding::Unshared(reason));
        }
        Some(Reason::Published)
            if publication::is_unpublished(order, &order.permissions[reader.permissions], object) =>
        {
            return Visibility::Hidden(Hiding::Unshared(Reason::Published));
        }
        _ => {}
    }
    let reason = match relation {
        Relation::Apart(reason) => Some(reason),
        Relation::Overlapping => reason,
    };
    let lock = match reason {
        Some(Reason::Lock(lock)) => Some(lock),
        _ => locks::common_lock(order, reader, writer),
    };
    if let Some((singleton, reaching_write)) =
        singleton.and_then(|singleton| Some((singleton, singleton.reaching_write_of(write.site)?)))
    {
        let seen = &order.histories[reader.history].seen;
        let mut following = order.events_after(writer, seen).filter(|&event| hides(order, model, event));
        let is_outdated = |&event: &EventId| {
            order.singletons.at_event(event).is_some_and(|reaching_writes| !reaching_writes.contains(reaching_write))
        };
        let in_section = lock.filter(|_| model == MemoryModel::Hb).and_then(|lock| {
            let is_dropped = !order.singletons.survives_release(reaching_write, &order.sets[lock]);
            let is_covered = !read.reaching_writes.contains(singleton.exposed);
            is_dropped.then_some(Hiding::OverwrittenInSection).or(is_covered.then_some(Hiding::OverwrittenByReader))
        });
        let hiding = following.find(is_outdated).map(Hiding::OverwrittenBefore).or(in_section);
        if let Some(hiding) = hiding.or_else(|| overwriting(order, read, singleton, Some(write))) {
            return Visibility::Hidden(hiding);
        }
    }
    match reason.filter(|_| model == MemoryModel::Hb) {
        None => preemption::scheduled_hiding(order, read, write, singleton)
            .map_or(Visibility::Concurrent, Visibility::Hidden),
        Some(Reason::Lock(_)) => Visibility::Locked,
        Some(_) => Visibility::Ordered,
    }
}

/// A write that surely comes after `earlier` and before the read. With no `earlier`, it overwrites the default.
fn overwriting(order: &Order, read: &Read, singleton: &Singleton, earlier: Option<&Write>) -> Option<Hiding> {
    let model = model_for(order, read);
    let follows = |reaching_write| {
        earlier.is_none_or(|write| {
            let seen = order.singletons.seen_by(reaching_write).into_iter();
            seen.flat_map(|it| order.events_after(write.access.sync_context, it)).any(|it| hides(order, model, it))
        })
    };
    let overwrites = |view: &&ReachingWrites| singleton.latest(view).all(|it| follows(it.1));
    let own = Some(&read.reaching_writes).filter(|it| !it.contains(singleton.unwritten)).filter(overwrites);
    let view = own.or_else(|| {
        let (seen, none) = (&order.histories[read.access.sync_context.history].seen, Events::default());
        let mut events = seen.selected(order.singletons.written_before(singleton)?, &none).peekable();
        // Many events may have one latest write, which need not be tried for each.
        events.peek().filter(|_| singleton.latest(&singleton.all).any(|it| follows(it.1)))?;
        let events = events.filter(|&event| hides(order, model, event));
        events.filter_map(|event| order.singletons.at_event(event)).find(overwrites)
    })?;
    singleton.latest(view).next().map(|(site, _)| Hiding::OverwrittenAt(site))
}
