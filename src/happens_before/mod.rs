//! Are two points of the program ordered or mutually exclusive, and why? Races, visibility and deadlocks all ask this.
//!
//! The answers rest on facts that the interpreter records as it meets them. Each new fact can only take an argument
//! away, so the interpreter asks again whenever [`Order::has_weakened`] is set.

mod exclusion;
mod history;
mod lifetimes;
mod permissions;
mod preemption;
mod priorities;
mod provenance;
mod publication;
mod schedule;
mod singletons;
mod views;
mod visible;

pub use history::{Change, Event, EventId, EventKind, Events, History, HistoryId};
pub use permissions::{ACCESSED, Mode, Permission, Permissions, PermissionsId, Via};
pub use priorities::Acquisition;
pub use provenance::{Approach, Provenance, Route, Stage};
pub use schedule::{Climb, Schedule, Span};
pub use singletons::{ReachingWrite, ReachingWrites};
pub use views::{LocationId, Store, StoreOrder, View, VisitId};
pub use visible::{Detail, Hiding, Read, Visibility, Write, WriteKind};

use rustc_hash::FxHashMap;

use crate::dense::{IdSet, Interner, Table};
use crate::points_to::{NodeId, ObjectId, Objects, SetId, Sets, Slot};
use crate::program::{AccessMode, Program};
use crate::results::MemoryModel;
use crate::summaries::Aliases;
use crate::threads::ThreadId;

/// All that orders one point of one thread with the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SyncContext {
    pub thread: ThreadId,
    pub history: HistoryId,
    pub permissions: PermissionsId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Access {
    pub slot: Slot,
    pub objects: SetId,
    pub mode: AccessMode,
    pub sync_context: SyncContext,
    pub approach: Approach,
}

impl Access {
    /// Through a reference of which nothing is known.
    pub fn plain(slot: Slot, objects: SetId, sync_context: SyncContext) -> Self {
        Self { slot, objects, mode: AccessMode::Plain, sync_context, approach: Approach::default() }
    }
}

/// Why two accesses do not race.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    SameThread,
    Event(EventId),
    NeverOverlap,
    Lock(SetId),
    Confined,
    /// It is kept in a `ThreadLocal`, through which only tasks that share a worker meet, one after the other.
    ThreadLocal,
    OwnedByThread,
    /// The object is a thread's own, and the other has joined that.
    Joined,
    BothFresh,
    Published,
    /// One is a constructor's, and the other goes through the result of the construction.
    Constructed,
    Frozen,
    ClassInitialization,
}

/// How two points stand to each other, whichever object they touch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Apart(Reason),
    Overlapping,
}

pub struct Order<'a> {
    pub program: &'a Program,
    pub aliases: &'a Aliases,
    pub sets: Sets<'a>,
    pub events: Interner<EventId, Event>,
    pub histories: Interner<HistoryId, History>,
    pub permissions: Interner<PermissionsId, Permissions>,
    pub singletons: singletons::Singletons,
    pub lifetimes: Table<ThreadId, lifetimes::Lifetime>,
    /// An argument that held before may no longer hold.
    pub has_weakened: bool,
    /// The objects found to be published by a race since the interpreter last asked.
    pub newly_published: Objects,
    model: MemoryModel,
    priorities: priorities::Priorities,
    distrusted_permits: Objects,
    racily_published: Objects,
    /// Those, and the parts that they alone lead to.
    behind_race: Objects,
    published_through: FxHashMap<ObjectId, Slot>,
}

impl<'a> Order<'a> {
    pub fn new(program: &'a Program, aliases: &'a Aliases, model: MemoryModel, refined: &IdSet<NodeId>) -> Self {
        Self {
            program,
            aliases,
            sets: Sets::new(&aliases.graph),
            events: Interner::default(),
            histories: Interner::starting_with(History::default()),
            permissions: Interner::starting_with(Permissions::default()),
            singletons: singletons::Singletons::new(program, aliases, refined),
            lifetimes: Table::filled(aliases.threads.all.len(), Default::default()),
            has_weakened: false,
            newly_published: Objects::default(),
            model,
            priorities: Default::default(),
            distrusted_permits: Objects::default(),
            racily_published: Objects::default(),
            behind_race: Objects::default(),
            published_through: FxHashMap::default(),
        }
    }

    pub fn relation(&self, a: SyncContext, b: SyncContext) -> Relation {
        let lock =
            || self.common_lock(&self.permissions[a.permissions], &self.permissions[b.permissions]).map(Reason::Lock);
        self.ordering(a, b).or_else(lock).map_or(Relation::Overlapping, Relation::Apart)
    }

    /// Why the two cannot be under way at once, locks aside.
    pub fn ordering(&self, a: SyncContext, b: SyncContext) -> Option<Reason> {
        if a.thread == b.thread && self.aliases.is_unique(a.thread) {
            return Some(Reason::SameThread);
        }
        let between = |first, second: SyncContext| self.event_between(first, &self.histories[second.history].seen);
        let event = between(a, b).or_else(|| between(b, a));
        event.map(Reason::Event).or_else(|| self.never_overlap(a, b).then_some(Reason::NeverOverlap))
    }

    /// The objects on which the two accesses may be under way at once.
    pub fn contested(&self, a: &Access, b: &Access) -> Objects {
        if self.relation(a.sync_context, b.sync_context) != Relation::Overlapping {
            return Objects::default();
        }
        let candidates = self.candidates(a, b);
        let is_relative = |access: &Access| {
            self.permissions[access.sync_context.permissions]
                .iter()
                .any(|it| it.via != Via::Objects || !it.mode.is_lock())
        };
        if !is_relative(a) && !is_relative(b) {
            return candidates;
        }
        candidates.iter().filter(|&object| self.is_contested(a, b, object)).collect()
    }

    /// The common objects of two accesses, less those that are ruled out wholesale.
    fn candidates(&self, a: &Access, b: &Access) -> Objects {
        let claims = |wanted: fn(Mode) -> bool| {
            [a, b].map(|it| self.permissions[it.sync_context.permissions].claim_on(ACCESSED, wanted).is_some())
        };
        let is_per_thread = a.slot.field().is_some_and(|field| self.program[field].is_per_thread);
        let is_ordered = |access: &Access| access.approach.route != Route::Any;
        let is_whole = || claims(|mode| mode == Mode::FreshPart) == [false, false];
        let reachable = match (claims(Mode::is_fresh), claims(|mode| mode == Mode::Own)) {
            ([true, true], _) | (_, [true, true]) => return Objects::default(),
            _ if is_per_thread || provenance::apart(a, b, self.is_final(a.slot)).is_some() => {
                return Objects::default();
            }
            ([true, _], _) if is_ordered(b) && is_whole() => return Objects::default(),
            ([_, true], _) if is_ordered(a) && is_whole() => return Objects::default(),
            ([false, false], _) => &self.aliases.ownership.escaping,
            _ => &self.behind_race,
        };
        let (mine, theirs) = (&self.sets[a.objects], &self.sets[b.objects]);
        if mine.intersects(reachable) { mine.intersection(theirs).intersection(reachable) } else { Objects::default() }
    }

    fn is_contested(&self, a: &Access, b: &Access, object: ObjectId) -> bool {
        self.reason_on(a, b, object).is_none()
    }

    /// Why two threads that make these accesses do not race on this object in particular.
    fn reason_on(&self, a: &Access, b: &Access, object: ObjectId) -> Option<Reason> {
        let is_per_thread = a.slot.field().is_some_and(|field| self.program[field].is_per_thread);
        if is_per_thread || self.aliases.ownership.thread_local.contains(object) {
            return Some(Reason::ThreadLocal);
        }
        if !self.aliases.ownership.escaping.contains(object) {
            return Some(Reason::Confined);
        }
        let lock = || {
            self.common_lock_on(
                &self.permissions[a.sync_context.permissions],
                &self.permissions[b.sync_context.permissions],
                object,
            )
        };
        let by_provenance = provenance::apart(a, b, self.is_final(a.slot));
        let by_reach = by_provenance.filter(|&it| it == Reason::OwnedByThread).or_else(|| self.unshared(a, b, object));
        by_reach.or(by_provenance).or_else(|| lock().map(Reason::Lock))
    }

    fn is_final(&self, slot: Slot) -> bool {
        slot == Slot::Length || slot.field().is_some_and(|field| self.program[field].is_final())
    }

    /// One of the events that the point surely precedes.
    fn event_between(&self, point: SyncContext, events: &Events) -> Option<EventId> {
        events.iter().find(|&event| self.precedes(point, event))
    }

    /// Whether the event is one that the point's own thread has yet to perform.
    fn precedes(&self, point: SyncContext, event: EventId) -> bool {
        self.events[event].thread == point.thread && !self.histories[point.history].done.contains(event)
    }

    pub fn record_write(&mut self, reaching_writes: &ReachingWrites, history: HistoryId) {
        self.has_weakened |= self.singletons.record_write(reaching_writes, &self.histories[history].seen);
    }

    pub fn record_event(&mut self, event: EventId, reaching_writes: &ReachingWrites) {
        self.has_weakened |= self.singletons.record_event(event, reaching_writes);
    }

    /// `None` stands for any reaching writes.
    pub fn record_release(&mut self, locks: SetId, reaching_writes: Option<&ReachingWrites>) {
        self.has_weakened |= self.singletons.record_release(&self.sets[locks], reaching_writes);
    }
}
