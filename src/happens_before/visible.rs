//! Which writes a read may see: all that neither come after it nor are overwritten before it (JLS 17.4.5).

use super::cells::{Cell, Marks};
use super::history::{EventId, EventKind};
use super::provenance::Route;
use super::{Access, Order, Reason, Relation};
use crate::points_to::{ObjectId, SetId, Site, Source};
use crate::program::{AccessMode, FieldId};
use crate::results::MemoryModel;
use crate::summaries::Checks;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Read {
    pub access: Access,
    /// The reader's marks for the cells that it reads.
    pub marks: Marks,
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
        Self { access, marks: Marks::default(), is_early: false, follows_write: false, detail: Detail::default() }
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
    /// Its standing is not known. It is visible to every read, and races with none.
    Unordered,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sight {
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
    /// The reader has written the cell since, or has not come to the write yet.
    NotLatest,
    /// The writer overwrites it before this event, which the reader has seen.
    OverwrittenBefore(EventId),
    /// This write comes between the two.
    OverwrittenAt(Site),
    OverwrittenInSection,
    /// The reader has written the cell since it took the lock.
    OverwrittenByReader,
    OverwrittenByInitializer,
    /// Under a real-time scheduler, the writer cannot have run since the reader was last at the location.
    CannotPreemptReader,
    /// Under a real-time scheduler, the writer overwrites it before the reader can run.
    OverwrittenInRun,
    /// The object is initialized before anybody can read it.
    Initialized,
    /// The two never meet on one object.
    Unshared(Reason),
}

impl Sight {
    /// The more visible of the two.
    fn or(self, other: Self) -> Self {
        let rank = |sight| match sight {
            Sight::Hidden(_) => 0,
            Sight::Locked => 1,
            Sight::Ordered => 2,
            Sight::Concurrent => 3,
        };
        if rank(other) > rank(self) { other } else { self }
    }
}

fn is_unordered(read: &Read, write: &Write) -> bool {
    read.detail == Detail::Values || write.kind == WriteKind::Unordered
}

impl Order<'_> {
    /// The two must have an object in common.
    pub fn sight(&self, read: &Read, write: &Write) -> Sight {
        let (reader, writer) = (read.access.standing, write.access.standing);
        let model = self.model_for(read);
        if is_unordered(read, write) {
            return Sight::Ordered;
        }
        if self.is_initial(write) {
            let point = self.aliases.graph.code_point(write.site);
            let is_replaced = self.aliases.initializers.is_overwritten(point);
            let hiding = is_replaced.then_some(Hiding::OverwrittenByInitializer).or_else(|| self.statics_hiding(read));
            return hiding.filter(|_| !read.is_early).map_or(Sight::Ordered, Sight::Hidden);
        }
        if write.kind == WriteKind::Blank
            && read.follows_write
            && model == MemoryModel::Hb
            && !self.sets[write.access.objects].intersects(&self.racily_published)
        {
            return Sight::Hidden(Hiding::Initialized);
        }
        let is_local = self.aliases.threads.may_be_same(reader.thread, writer.thread);
        let later = self.event_between(reader, &self.histories[writer.history].seen);
        if let Some(event) = later.filter(|&event| reader.thread == writer.thread || self.hides(model, event)) {
            return Sight::Hidden(Hiding::Later(event));
        }
        if model != MemoryModel::AllParallel && self.precedes_start(reader, writer.thread) {
            return Sight::Hidden(Hiding::NotStarted);
        }
        let relation = self.relation(reader, writer);
        let field = read.access.slot.field();
        let has_cells = || self.cells.among(field, &self.sets[read.access.objects]).next().is_some();
        if read.detail == Detail::Order && model == MemoryModel::Hb && !has_cells() {
            return self.rough_sight(read, write, relation);
        }
        let mut sight: Option<Sight> = None;
        for object in self.sets[read.access.objects].intersection(&self.sets[write.access.objects]).iter() {
            let cell = self.cells.get(field, object);
            let own = is_local.then(|| self.own_sight(read, write, cell));
            let foreign = (relation != Relation::Apart(Reason::SameThread))
                .then(|| self.foreign_sight(read, write, relation, object, cell));
            sight = [sight, own, foreign].into_iter().flatten().reduce(Sight::or);
            let can_grow = match relation {
                Relation::Apart(_) => sight != Some(Sight::Ordered) && sight != Some(Sight::Concurrent),
                Relation::Overlapping => sight != Some(Sight::Concurrent),
            };
            if !can_grow {
                break;
            }
        }
        sight.unwrap_or(Sight::Hidden(Hiding::Unshared(Reason::Confined)))
    }

    /// Why the read cannot see the value that the slot has before any write, if it cannot.
    ///
    /// It can also see it, whatever this says, if it races with a write that initializes the object.
    pub fn default_hiding(&self, read: &Read) -> Option<Hiding> {
        let slot = read.access.slot;
        if slot.field().is_some_and(|field| self.program[field].is_summary || self.program[field].is_opaque) {
            return Some(Hiding::Initialized);
        }
        let trusts_publication = self.model_for(read) == MemoryModel::Hb;
        if read.follows_write && trusts_publication {
            return Some(Hiding::Initialized);
        }
        let mut hiding = Hiding::Initialized;
        for object in self.sets[read.access.objects].iter() {
            let is_initialized = match (self.aliases.graph.objects[object].source, slot.field()) {
                (Source::Statics, Some(field)) => !read.is_early && self.aliases.initializers.surely_writes(field),
                _ => self.aliases.freshness.is_initialized(self.program, &self.aliases.graph, object, slot),
            };
            if !(is_initialized && trusts_publication) {
                hiding = self.overwriting(read, self.cells.get(slot.field(), object)?, None)?;
            }
        }
        Some(hiding)
    }

    /// Whether the read, which can see this write, may also see the object before the write has initialized it.
    ///
    /// Behind a racy reference, neither a volatile field nor a common lock says which of the two comes first. The
    /// reader may hold the lock before the constructor does, if a third thread has passed the reference on.
    pub fn exposes_default(&self, read: &Read, write: &Write, sight: Sight) -> bool {
        let (reader, writer) = (&read.access, &write.access);
        let is_exempt = |field: FieldId| self.program[field].is_summary || self.program[field].is_quiet;
        let is_concurrent = sight == Sight::Concurrent;
        if read.follows_write
            || is_unordered(read, write)
            || reader.slot.field().is_some_and(is_exempt)
            || !is_concurrent && !self.holds[writer.standing.holds].has_lock()
        {
            return false;
        }
        let node = &self.aliases.graph.nodes[write.site.node];
        let base = node.heap_op(write.site.instr).and_then(|op| op.base);
        let origin = base.map(|base| self.aliases.paths.origin(&self.aliases.graph, write.site.node, base));
        if !origin.is_some_and(|origin| self.aliases.freshness.is_fresh(write.site, origin)) {
            return false;
        }
        let exposed = self.sets[writer.objects].intersection(&self.racily_published);
        let is_only_excluded = |object| {
            self.ordering(reader.standing, writer.standing).is_none()
                && matches!(self.reason_on(reader, writer, object), None | Some(Reason::Lock(_)))
        };
        exposed.intersection(&self.sets[reader.objects]).iter().any(|object| is_concurrent || is_only_excluded(object))
    }

    /// Whether a read that sees this write is ordered after it.
    pub fn synchronizes(&self, read: &Read, write: &Write, sight: Sight) -> bool {
        let is_released = read.access.mode.min(write.access.mode) >= AccessMode::ReleaseAcquire;
        self.model_for(read) == MemoryModel::Hb && (is_released || sight == Sight::Locked)
    }

    /// The best route of a reference that passes from the write to the read.
    pub fn route(&self, read: &Read, write: &Write, is_racy: bool) -> Route {
        let (reader, writer) = (&read.access, &write.access);
        let is_one_instance = reader.standing.thread == writer.standing.thread
            && self.aliases.is_unique(reader.standing.thread)
            || reader.approach.route.max(writer.approach.route) == Route::Made;
        let may_be_same = self.aliases.threads.may_be_same(reader.standing.thread, writer.standing.thread);
        match may_be_same && is_one_instance && !is_unordered(read, write) {
            true => Route::Made,
            false if is_racy => Route::Any,
            false => Route::Ordered,
        }
    }

    /// The models of the JDK rely on the full order, so a coarser one applies to the program's own state.
    fn model_for(&self, read: &Read) -> MemoryModel {
        let in_model = |field: FieldId| !self.program[self.program[field].class].origin.is_user();
        if read.access.slot.field().is_some_and(in_model) { MemoryModel::Hb } else { self.model }
    }

    fn hides(&self, model: MemoryModel, event: EventId) -> bool {
        match model {
            MemoryModel::Hb => true,
            MemoryModel::StartOnly => matches!(self.events[event].kind, EventKind::Start(_)),
            MemoryModel::AllParallel => false,
        }
    }

    /// Whether a class's initializer itself writes one of the class's static fields.
    fn is_initial(&self, write: &Write) -> bool {
        let field = write.access.slot.field().map(|field| &self.program[field]).filter(|field| field.is_static());
        field.is_some_and(|it| {
            self.program[it.class].initializer == Some(self.aliases.graph.nodes[write.site.node].method)
        })
    }

    fn statics_hiding(&self, read: &Read) -> Option<Hiding> {
        let holder = self.sets[read.access.objects].only()?;
        self.overwriting(read, self.cells.get(read.access.slot.field(), holder)?, None)
    }

    /// Without cells nothing is overwritten, so the objects need not be taken one by one.
    fn rough_sight(&self, read: &Read, write: &Write, relation: Relation) -> Sight {
        let (reader, writer) = (&read.access, &write.access);
        if relation == Relation::Overlapping
            && self.candidates(reader, writer).iter().any(|it| self.is_contested(reader, writer, it))
        {
            return self.scheduled_hiding(read, write, None).map_or(Sight::Concurrent, Sight::Hidden);
        }
        let is_local = self.aliases.threads.may_be_same(reader.standing.thread, writer.standing.thread);
        if !is_local && (reader.approach.route, writer.approach.route) == (Route::Made, Route::Made) {
            return Sight::Hidden(Hiding::Unshared(Reason::OwnedByThread));
        }
        let ownership = &self.aliases.ownership;
        let is_shared = |objects: SetId| {
            [&ownership.escaping, &ownership.thread_local].iter().any(|it| it.intersects(&self.sets[objects]))
        };
        let is_per_thread = reader.slot.field().is_some_and(|field| self.program[field].is_per_thread);
        match is_local || is_per_thread || is_shared(reader.objects) && is_shared(writer.objects) {
            true => Sight::Ordered,
            false => Sight::Hidden(Hiding::Unshared(Reason::Confined)),
        }
    }

    /// The sight of a write by the very thread that reads.
    fn own_sight(&self, read: &Read, write: &Write, cell: Option<&Cell>) -> Sight {
        let Some((cell, mark)) = cell.and_then(|cell| Some((cell, cell.mark_of(write.site)?))) else {
            return Sight::Ordered;
        };
        if !read.marks.contains(mark) {
            return Sight::Hidden(Hiding::NotLatest);
        }
        self.overwriting(read, cell, Some(write)).map_or(Sight::Ordered, Sight::Hidden)
    }

    fn foreign_sight(
        &self,
        read: &Read,
        write: &Write,
        relation: Relation,
        object: ObjectId,
        cell: Option<&Cell>,
    ) -> Sight {
        let (reader, writer) = (read.access.standing, write.access.standing);
        let model = self.model_for(read);
        let reason = self.reason_on(&read.access, &write.access, object);
        match reason {
            Some(reason @ (Reason::Confined | Reason::OwnedByThread | Reason::BothFresh)) => {
                return Sight::Hidden(Hiding::Unshared(reason));
            }
            Some(Reason::Published) if self.is_unpublished(&self.holds[reader.holds], object) => {
                return Sight::Hidden(Hiding::Unshared(Reason::Published));
            }
            _ => {}
        }
        let reason = match relation {
            Relation::Apart(reason) => Some(reason),
            Relation::Overlapping => reason,
        };
        let lock = match reason {
            Some(Reason::Lock(lock)) => Some(lock),
            _ => self.common_lock(&self.holds[reader.holds], &self.holds[writer.holds]),
        };
        if let Some((cell, mark)) = cell.and_then(|cell| Some((cell, cell.mark_of(write.site)?))) {
            let seen = self.histories[reader.history].seen.iter().filter(|&event| self.hides(model, event));
            let mut following = seen.filter(|&event| self.precedes(writer, event));
            let is_outdated = |&event: &EventId| self.cells.at_event(event).is_some_and(|marks| !marks.contains(mark));
            let in_section = lock.filter(|_| model == MemoryModel::Hb).and_then(|lock| {
                let is_dropped = !self.cells.survives_release(mark, &self.sets[lock]);
                let is_covered = !read.marks.contains(cell.exposed);
                is_dropped.then_some(Hiding::OverwrittenInSection).or(is_covered.then_some(Hiding::OverwrittenByReader))
            });
            let hiding = following.find(is_outdated).map(Hiding::OverwrittenBefore).or(in_section);
            if let Some(hiding) = hiding.or_else(|| self.overwriting(read, cell, Some(write))) {
                return Sight::Hidden(hiding);
            }
        }
        match reason.filter(|_| model == MemoryModel::Hb) {
            None => self.scheduled_hiding(read, write, cell).map_or(Sight::Concurrent, Sight::Hidden),
            Some(Reason::Lock(_)) => Sight::Locked,
            Some(_) => Sight::Ordered,
        }
    }

    /// A thread that has surely written the cell, after `earlier` and before the read. No write means the default.
    fn overwriting(&self, read: &Read, cell: &Cell, earlier: Option<&Write>) -> Option<Hiding> {
        let model = self.model_for(read);
        let follows = |mark| {
            let seen = self.cells.seen_by(mark).into_iter().flat_map(|seen| seen.iter());
            let mut hiding = seen.filter(|&event| self.hides(model, event));
            earlier.is_none_or(|write| hiding.any(|event| self.precedes(write.access.standing, event)))
        };
        let seen = self.histories[read.access.standing.history].seen.iter().filter(|&event| self.hides(model, event));
        let mut views = std::iter::once(&read.marks).chain(seen.filter_map(|event| self.cells.at_event(event)));
        let view = views.find(|marks| !marks.contains(cell.unwritten) && cell.latest(marks).all(|it| follows(it.1)))?;
        cell.latest(view).next().map(|(site, _)| Hiding::OverwrittenAt(site))
    }
}
