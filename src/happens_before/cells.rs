//! Cells: the fields of unique objects and the static fields, in which a write replaces the one before it.
//!
//! Each thread knows which of its own writes to a cell may be its latest, as a set of *marks*. The sets that it had
//! at its events and at the releases of locks tell other threads which of its writes are overwritten.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::history::{Change, EventId, Events};
use crate::dense::{Id, IdSet, dense_id};
use crate::points_to::{NodeId, ObjectId, Objects, Site};
use crate::program::{FieldId, Program};
use crate::summaries::Aliases;

dense_id!(
    /// A statement about one cell, or one class, that may hold in a thread.
    Mark
);

pub type Marks = IdSet<Mark>;

/// A cell with more writes than this would cost many marks for little gain.
const MOST_WRITES: usize = 48;

pub struct Cell {
    /// The thread has not written the cell.
    pub unwritten: Mark,
    /// The thread has taken a lock since it last wrote the cell.
    pub exposed: Mark,
    /// Under a real-time scheduler: the thread has not written the cell in its present run.
    pub stale: Option<Mark>,
    /// Each says that this write is the thread's latest.
    writes: Vec<(Site, Mark)>,
    pub all: Marks,
}

impl Cell {
    pub fn mark_of(&self, write: Site) -> Option<Mark> {
        self.writes.iter().find(|&&(site, _)| site == write).map(|&(_, mark)| mark)
    }

    /// The writes that may be the latest.
    pub fn latest(&self, marks: &Marks) -> impl Iterator<Item = (Site, Mark)> {
        self.writes.iter().copied().filter(|&(_, mark)| marks.contains(mark))
    }
}

#[derive(Default)]
pub struct Cells {
    cells: FxHashMap<FieldId, BTreeMap<ObjectId, Cell>>,
    /// Each says that an initializer may not have run.
    uninitialized: FxHashMap<NodeId, Mark>,
    /// The marks of cells that a new thread has.
    at_start: Marks,
    /// The marks of classes, which a new thread inherits.
    pub of_classes: Marks,
    pub exposed: Marks,
    at_events: FxHashMap<EventId, Marks>,
    at_releases: FxHashMap<ObjectId, Marks>,
    /// The locks that are released where marks are not followed.
    released_anywhere: Objects,
    /// What every execution of a write has seen.
    seen_by_writes: FxHashMap<Mark, Events>,
    count: usize,
}

impl Cells {
    /// A location is a cell only if refined nodes make all its writes, since no others follow marks.
    pub fn new(program: &Program, aliases: &Aliases, refined: &IdSet<NodeId>) -> Self {
        let mut this = Self::default();
        let mut unfollowed: FxHashMap<FieldId, Objects> = FxHashMap::default();
        let mut writes: BTreeMap<(FieldId, ObjectId), Vec<Site>> = BTreeMap::new();
        for (node, data) in aliases.graph.nodes.iter() {
            let method = &program[data.method];
            if method.is_initializer() && method.origin.is_user() && refined.contains(node) {
                let mark = this.new_mark();
                this.uninitialized.insert(node, mark);
                this.of_classes.insert(mark);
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

    fn new_mark(&mut self) -> Mark {
        self.count += 1;
        Mark::at(self.count - 1)
    }

    fn add(&mut self, field: FieldId, object: ObjectId, sites: Vec<Site>) {
        let (unwritten, exposed) = (self.new_mark(), self.new_mark());
        let writes: Vec<(Site, Mark)> = sites.into_iter().map(|site| (site, self.new_mark())).collect();
        let all = [unwritten, exposed].into_iter().chain(writes.iter().map(|&(_, mark)| mark)).collect();
        self.at_start.extend([unwritten, exposed]);
        self.exposed.insert(exposed);
        self.cells.entry(field).or_default().insert(object, Cell { unwritten, exposed, stale: None, writes, all });
    }

    /// Makes a mark that says that a run has ended. Returns it, and all the marks that the end of a run adds.
    pub fn add_run_marks(&mut self) -> (Mark, Marks) {
        let ended = self.new_mark();
        let mut cells: Vec<_> = self.cells.values_mut().flat_map(|cells| cells.values_mut()).collect();
        cells.sort_unstable_by_key(|cell| cell.unwritten);
        let stale: Marks = (self.count..self.count + cells.len()).map(Mark::at).collect();
        self.count += cells.len();
        for (cell, mark) in cells.into_iter().zip(stale.iter()) {
            cell.stale = Some(mark);
            cell.all.insert(mark);
        }
        self.at_start.add_all(&stale);
        (ended, stale.union(&Marks::single(ended)))
    }

    /// What a thread may have where its marks are not followed.
    pub fn all_marks(&self) -> Marks {
        (0..self.count).map(Mark::at).collect()
    }

    pub fn get(&self, field: Option<FieldId>, object: ObjectId) -> Option<&Cell> {
        self.cells.get(&field?)?.get(&object)
    }

    pub fn among(&self, field: Option<FieldId>, objects: &Objects) -> impl Iterator<Item = &Cell> {
        let cells = field.and_then(|field| self.cells.get(&field)).into_iter().flatten();
        cells.filter(|(object, _)| objects.contains(**object)).map(|(_, cell)| cell)
    }

    pub fn uninitialized(&self, initializer: NodeId) -> Option<Mark> {
        self.uninitialized.get(&initializer).copied()
    }

    /// The marks of a thread whose starter has these.
    pub fn inherited_from(&self, starter: &Marks) -> Marks {
        self.at_start.union(&starter.intersection(&self.of_classes))
    }

    /// What a write does to the marks, unless it touches no cell. It replaces only if it has one target.
    pub fn change_of_write(&self, field: Option<FieldId>, objects: &Objects, write: Site) -> Option<Change<Mark>> {
        let added: Marks = self.among(field, objects).filter_map(|cell| cell.mark_of(write)).collect();
        let replaced = objects.only().and_then(|object| self.get(field, object));
        (!added.is_empty())
            .then(|| Change { removed: replaced.map(|cell| cell.all.clone()).unwrap_or_default(), added })
    }

    /// Each `record` returns whether it has learned of a case that hides less.
    pub(super) fn record_write(&mut self, marks: &Marks, seen: &Events) -> bool {
        let weaken = |mark| self.seen_by_writes.entry(mark).or_insert_with(|| seen.clone()).keep_only(seen);
        marks.iter().map(weaken).fold(false, |a, b| a | b)
    }

    pub(super) fn record_event(&mut self, event: EventId, marks: &Marks) -> bool {
        self.at_events.entry(event).or_default().add_all(marks)
    }

    pub(super) fn record_release(&mut self, locks: &Objects, marks: Option<&Marks>) -> bool {
        let Some(marks) = marks else { return self.released_anywhere.add_all(locks) && !self.cells.is_empty() };
        let weaken = |lock| self.at_releases.entry(lock).or_default().add_all(marks);
        !marks.is_empty() && locks.iter().map(weaken).fold(false, |a, b| a | b)
    }

    pub(super) fn at_event(&self, event: EventId) -> Option<&Marks> {
        self.at_events.get(&event)
    }

    pub(super) fn survives_release(&self, write: Mark, locks: &Objects) -> bool {
        locks.intersects(&self.released_anywhere)
            || locks.iter().any(|lock| self.at_releases.get(&lock).is_some_and(|marks| marks.contains(write)))
    }

    pub(super) fn seen_by(&self, write: Mark) -> Option<&Events> {
        self.seen_by_writes.get(&write)
    }
}
