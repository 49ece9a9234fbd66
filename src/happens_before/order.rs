//! Puts a pair of points to every [argument](super::arguments).

use super::arguments::{Arguments, lifetimes, publication};
use super::realtime::priorities::Priorities;
use super::singletons::Singletons;
use super::{Access, Reason, SyncContext};
use crate::dense::{IdSet, Interner, Table};
use crate::domains::{Event, EventId, EventKind, Events, History, HistoryId, Permissions, PermissionsId, Via};
use crate::points_to::{NodeId, ObjectId, Objects, SetId, Sets, Slot};
use crate::program::Program;
use crate::results::MemoryModel;
use crate::summaries::Aliases;
use crate::threads::ThreadId;

/// Whether two points can be under way at once, whichever object they touch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Apart(Reason),
    Overlapping,
}

pub struct Order<'a> {
    pub program: &'a Program,
    pub aliases: &'a Aliases,
    pub model: MemoryModel,
    pub sets: Sets<'a>,
    pub events: Interner<EventId, Event>,
    /// For each thread, the events that every instance performs itself. Only one instance wins an election.
    own_events: Table<ThreadId, Events>,
    pub histories: Interner<HistoryId, History>,
    pub permissions: Interner<PermissionsId, Permissions>,
    pub singletons: Singletons,
    pub arguments: Arguments,
    pub priorities: Priorities,
    /// An argument that held before may no longer hold.
    pub has_weakened: bool,
}

impl<'a> Order<'a> {
    pub fn new(program: &'a Program, aliases: &'a Aliases, model: MemoryModel, refined: &IdSet<NodeId>) -> Self {
        Self {
            program,
            aliases,
            model,
            sets: Sets::new(&aliases.graph),
            events: Interner::default(),
            own_events: Table::filled(aliases.threads.all.len(), Events::default()),
            histories: Interner::starting_with(History::default()),
            permissions: Interner::starting_with(Permissions::default()),
            singletons: Singletons::new(program, aliases, refined),
            arguments: Arguments::default(),
            priorities: Priorities::default(),
            has_weakened: false,
        }
    }

    pub fn event(&mut self, event: Event) -> EventId {
        let (id, is_new) = self.events.insert(event);
        if is_new && !matches!(event.kind, EventKind::Won(..)) {
            self.own_events[event.thread].insert(id);
        }
        id
    }

    pub fn relation(&self, a: SyncContext, b: SyncContext) -> Relation {
        let exclusion = || self.arguments.first(|it| it.excludes(self, a, b));
        self.ordering(a, b).or_else(exclusion).map_or(Relation::Overlapping, Relation::Apart)
    }

    /// Why the two cannot be under way at once, locks aside.
    pub fn ordering(&self, a: SyncContext, b: SyncContext) -> Option<Reason> {
        self.arguments.first(|it| it.orders(self, a, b))
    }

    /// Why two threads that make these accesses do not race on this object in particular.
    pub fn reason_on(&self, a: &Access, b: &Access, object: ObjectId) -> Option<Reason> {
        self.arguments.first(|it| it.separates(self, a, b, object))
    }

    /// The objects on which the two accesses may be under way at once.
    pub fn contested(&self, a: &Access, b: &Access) -> Objects {
        if self.relation(a.sync_context, b.sync_context) != Relation::Overlapping
            || self.aliases.arrays.ranges.are_disjoint(a.indices, b.indices)
        {
            return Objects::default();
        }
        let candidates = publication::candidates(self, a, b);
        // Only a permission that is relative to the accessed object can tell one candidate from another.
        let is_relative = |access: &Access| {
            self.permissions[access.sync_context.permissions]
                .iter()
                .any(|it| it.via != Via::Objects || !it.mode.is_lock())
        };
        if !is_relative(a) && !is_relative(b) {
            return candidates;
        }
        candidates.iter().filter(|&object| self.reason_on(a, b, object).is_none()).collect()
    }

    /// The one object that the set denotes on every run, if there is one.
    pub fn sole(&self, objects: SetId) -> Option<ObjectId> {
        self.aliases.counts.sole(&self.sets[objects])
    }

    pub fn is_final(&self, slot: Slot) -> bool {
        slot == Slot::Length || slot.field().is_some_and(|field| self.program[field].is_final())
    }

    /// Whether the first point happens before the second.
    pub fn is_before(&self, first: SyncContext, second: SyncContext) -> bool {
        self.event_between(first, &self.histories[second.history].seen).is_some()
            || lifetimes::precedes_start(self, first, second.thread)
    }

    /// One of the events that the point surely precedes.
    pub fn event_between(&self, point: SyncContext, events: &Events) -> Option<EventId> {
        self.events_after(point, events).next()
    }

    /// Those of the events that the point's own thread has yet to perform.
    pub fn events_after<'s>(&'s self, point: SyncContext, events: &'s Events) -> impl Iterator<Item = EventId> + 's {
        events.selected(&self.own_events[point.thread], &self.histories[point.history].done)
    }

    pub fn precedes(&self, point: SyncContext, event: EventId) -> bool {
        self.event_between(point, &Events::single(event)).is_some()
    }
}
