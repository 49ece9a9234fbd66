//! Strong updates (Chase, Wegman and Zadeck 1990). A *singleton location* is a static field or a field of a unique
//! object: it is one variable on every run, so a write replaces the one before it.
//!
//! ```java
//! x = 1; x = 2; worker.start();    // the worker cannot read 1
//! ```
//!
//! Each thread knows which of its own writes reach each point. Those that reach its events and its releases of locks
//! tell other threads which of its writes are overwritten.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Order;
use crate::dense::{Id, IdSet};
use crate::domains::{Change, EventId, Events, HistoryId, ReachingWrite, ReachingWrites};
use crate::points_to::{NodeId, ObjectId, Objects, SetId, Site};
use crate::program::{FieldId, Program};
use crate::summaries::Aliases;

/// Following more writes of one location than this would cost much for little gain.
const MOST_WRITES: usize = 48;

pub struct Singleton {
    /// The thread has not written the singleton location.
    pub unwritten: ReachingWrite,
    /// The thread has taken a lock since it last wrote the singleton location.
    pub exposed: ReachingWrite,
    /// Under a real-time scheduler: the thread has not written the singleton location in its present run.
    pub stale: Option<ReachingWrite>,
    /// Each says that this write is the thread's latest.
    writes: Vec<(Site, ReachingWrite)>,
    pub all: ReachingWrites,
}

impl Singleton {
    pub fn reaching_write_of(&self, write: Site) -> Option<ReachingWrite> {
        self.writes.iter().find(|&&(site, _)| site == write).map(|&(_, reaching_write)| reaching_write)
    }

    /// The writes that may be the latest.
    pub fn latest(&self, reaching_writes: &ReachingWrites) -> impl Iterator<Item = (Site, ReachingWrite)> {
        self.writes.iter().copied().filter(|&(_, reaching_write)| reaching_writes.contains(reaching_write))
    }
}

#[derive(Default)]
pub struct Singletons {
    singletons: FxHashMap<FieldId, BTreeMap<ObjectId, Singleton>>,
    /// Each says that an initializer may not have run.
    uninitialized: FxHashMap<NodeId, ReachingWrite>,
    /// What holds in a new thread: it has written nothing.
    at_start: ReachingWrites,
    /// Those about class initialization, which a new thread inherits from its starter.
    pub of_classes: ReachingWrites,
    pub exposed: ReachingWrites,
    at_events: FxHashMap<EventId, ReachingWrites>,
    /// For the `unwritten` of each singleton, the events before which their thread has surely written it.
    written_before: FxHashMap<ReachingWrite, Events>,
    unwritten: ReachingWrites,
    at_releases: FxHashMap<ObjectId, ReachingWrites>,
    /// The locks that are released where reaching writes are not followed.
    released_anywhere: Objects,
    /// What every execution of a write has seen.
    seen_by_writes: FxHashMap<ReachingWrite, Events>,
    count: usize,
}

impl Singletons {
    /// A location counts only if refined nodes make all its writes, since no others follow which write reaches.
    pub fn new(program: &Program, aliases: &Aliases, refined: &IdSet<NodeId>) -> Self {
        let mut this = Self::default();
        let mut unfollowed: FxHashMap<FieldId, Objects> = FxHashMap::default();
        let mut writes: BTreeMap<(FieldId, ObjectId), Vec<Site>> = BTreeMap::new();
        for (node, data) in aliases.graph.nodes.iter() {
            let method = &program[data.method];
            if method.is_initializer() && method.origin.is_user() && refined.contains(node) {
                let reaching_write = this.new_reaching_write();
                this.uninitialized.insert(node, reaching_write);
                this.of_classes.insert(reaching_write);
            }
            for (instr, op) in data.heap_ops() {
                let Some(id) = op.slot.field().filter(|_| op.stored.is_some()) else { continue };
                let field = &program[id];
                let is_model = !program[field.class].origin.is_user();
                // A model's plain fields hold no values that matter, and an initializer has its own rule.
                let is_dull = field.is_summary || is_model && !field.is_volatile() && !field.is_quiet;
                if is_dull || op.base.is_none() && method.is_initializer() && method.class == field.class {
                    continue;
                }
                let objects = aliases.graph.bases(program, node, op).intersection(&aliases.counts.unique);
                if refined.contains(node) {
                    objects
                        .iter()
                        .for_each(|object| writes.entry((id, object)).or_default().push(Site { node, instr }));
                } else {
                    unfollowed.entry(id).or_default().add_all(&objects);
                }
            }
        }
        for ((field, object), sites) in writes {
            if sites.len() <= MOST_WRITES && !unfollowed.get(&field).is_some_and(|it| it.contains(object)) {
                this.add(field, object, sites);
            }
        }
        this
    }

    fn new_reaching_write(&mut self) -> ReachingWrite {
        self.count += 1;
        ReachingWrite::at(self.count - 1)
    }

    fn add(&mut self, field: FieldId, object: ObjectId, sites: Vec<Site>) {
        let (unwritten, exposed) = (self.new_reaching_write(), self.new_reaching_write());
        let writes: Vec<(Site, ReachingWrite)> =
            sites.into_iter().map(|site| (site, self.new_reaching_write())).collect();
        let all =
            [unwritten, exposed].into_iter().chain(writes.iter().map(|&(_, reaching_write)| reaching_write)).collect();
        self.at_start.extend([unwritten, exposed]);
        self.exposed.insert(exposed);
        self.unwritten.insert(unwritten);
        self.singletons
            .entry(field)
            .or_default()
            .insert(object, Singleton { unwritten, exposed, stale: None, writes, all });
    }

    /// For a real-time scheduler: the id that says that a run has ended, and all that the end of a run adds.
    pub fn add_run_ends(&mut self) -> (ReachingWrite, ReachingWrites) {
        let ended = self.new_reaching_write();
        let mut singletons: Vec<_> =
            self.singletons.values_mut().flat_map(|singletons| singletons.values_mut()).collect();
        singletons.sort_unstable_by_key(|singleton| singleton.unwritten);
        let stale: ReachingWrites = (self.count..self.count + singletons.len()).map(ReachingWrite::at).collect();
        self.count += singletons.len();
        for (singleton, reaching_write) in singletons.into_iter().zip(stale.iter()) {
            singleton.stale = Some(reaching_write);
            singleton.all.insert(reaching_write);
        }
        self.at_start.add_all(&stale);
        (ended, stale.union(&ReachingWrites::single(ended)))
    }

    /// What a thread may have where its reaching writes are not followed.
    pub fn all_writes(&self) -> ReachingWrites {
        (0..self.count).map(ReachingWrite::at).collect()
    }

    pub fn get(&self, field: Option<FieldId>, object: ObjectId) -> Option<&Singleton> {
        self.singletons.get(&field?)?.get(&object)
    }

    pub fn among(&self, field: Option<FieldId>, objects: &Objects) -> impl Iterator<Item = &Singleton> {
        let singletons = field.and_then(|field| self.singletons.get(&field)).into_iter().flatten();
        singletons.filter(|(object, _)| objects.contains(**object)).map(|(_, singleton)| singleton)
    }

    pub fn uninitialized(&self, initializer: NodeId) -> Option<ReachingWrite> {
        self.uninitialized.get(&initializer).copied()
    }

    /// The reaching writes of a thread whose starter has these.
    pub fn inherited_from(&self, starter: &ReachingWrites) -> ReachingWrites {
        self.at_start.union(&starter.intersection(&self.of_classes))
    }

    /// What a write does to the reaching writes, unless it touches no singleton location. It replaces only if it has one target.
    pub fn change_of_write(
        &self,
        field: Option<FieldId>,
        objects: &Objects,
        write: Site,
    ) -> Option<Change<ReachingWrite>> {
        let added: ReachingWrites =
            self.among(field, objects).filter_map(|singleton| singleton.reaching_write_of(write)).collect();
        let replaced = objects.only().and_then(|object| self.get(field, object));
        (!added.is_empty())
            .then(|| Change { removed: replaced.map(|singleton| singleton.all.clone()).unwrap_or_default(), added })
    }

    /// Each `record` returns whether it has learned of a case that hides less.
    fn record_write(&mut self, reaching_writes: &ReachingWrites, seen: &Events) -> bool {
        let weaken =
            |reaching_write| self.seen_by_writes.entry(reaching_write).or_insert_with(|| seen.clone()).keep_only(seen);
        reaching_writes.iter().map(weaken).fold(false, |a, b| a | b)
    }

    fn record_event(&mut self, event: EventId, reaching_writes: &ReachingWrites) -> bool {
        let Some(known) = self.at_events.get_mut(&event) else {
            for written in self.unwritten.difference(reaching_writes).iter() {
                self.written_before.entry(written).or_default().extend([event]);
            }
            self.at_events.insert(event, reaching_writes.clone());
            return !reaching_writes.is_empty();
        };
        for unwritten in reaching_writes.selected(&self.unwritten, known) {
            self.written_before.entry(unwritten).or_default().remove(event);
        }
        known.add_all(reaching_writes)
    }

    fn record_release(&mut self, locks: &Objects, reaching_writes: Option<&ReachingWrites>) -> bool {
        let Some(reaching_writes) = reaching_writes else {
            return self.released_anywhere.add_all(locks) && !self.singletons.is_empty();
        };
        let weaken = |lock| self.at_releases.entry(lock).or_default().add_all(reaching_writes);
        !reaching_writes.is_empty() && locks.iter().map(weaken).fold(false, |a, b| a | b)
    }

    pub(super) fn at_event(&self, event: EventId) -> Option<&ReachingWrites> {
        self.at_events.get(&event)
    }

    /// The events before which their thread has surely written the location.
    pub(super) fn written_before(&self, singleton: &Singleton) -> Option<&Events> {
        self.written_before.get(&singleton.unwritten)
    }

    pub(super) fn survives_release(&self, write: ReachingWrite, locks: &Objects) -> bool {
        locks.intersects(&self.released_anywhere)
            || locks
                .iter()
                .any(|lock| self.at_releases.get(&lock).is_some_and(|reaching_writes| reaching_writes.contains(write)))
    }

    pub(super) fn seen_by(&self, write: ReachingWrite) -> Option<&Events> {
        self.seen_by_writes.get(&write)
    }
}

pub fn record_write(order: &mut Order, writes: &ReachingWrites, history: HistoryId) {
    order.has_weakened |= order.singletons.record_write(writes, &order.histories[history].seen);
}

pub fn record_event(order: &mut Order, event: EventId, reaching: &ReachingWrites) {
    order.has_weakened |= order.singletons.record_event(event, reaching);
}

/// With `None`, any write may reach the release.
pub fn record_release(order: &mut Order, locks: SetId, reaching: Option<&ReachingWrites>) {
    order.has_weakened |= order.singletons.record_release(&order.sets[locks], reaching);
}
