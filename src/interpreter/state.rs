//! The state of one partition at one point of a method.

use std::sync::Arc;

use super::relations::Relations;
use super::sync::SyncId;
use super::value::{Value, Widening};
use crate::fixpoint::Engine;
use crate::happens_before::{Change, ReachingWrite};
use crate::heap::Path;
use crate::ir::Var;
use crate::points_to::{SetId, Slot};
use crate::program::FieldMask;

/// The oldest facts are forgotten past this many.
const MOST_LOADS: usize = 12;

/// What has happened to the thread's reaching writes since the method was entered. `None` is no change.
pub type ReachingChange = Option<Arc<Change<ReachingWrite>>>;

/// The value that this thread last read from or wrote to a slot of one object, with nothing acquired since.
#[derive(Clone, Debug, PartialEq)]
pub struct AvailableLoad {
    /// Absent for a static field.
    pub base: Option<Path>,
    pub slot: Slot,
    pub objects: SetId,
    pub value: Value,
    /// A variable that holds the same value, so that a test of it refines this.
    pub twin: Option<Var>,
    /// It was read during a race, so the next read need not agree. It serves only to explain alarms.
    pub is_racy: bool,
    /// The thread has not given up the processor since. Only a real-time scheduler keeps this up to date.
    pub is_of_this_run: bool,
    /// Only construction writes the slot, and that is over.
    pub is_lasting: bool,
}

impl AvailableLoad {
    pub fn new(base: Option<Path>, slot: Slot, objects: SetId, value: Value, twin: Option<Var>) -> Self {
        Self { base, slot, objects, value, twin, is_racy: false, is_of_this_run: true, is_lasting: false }
    }

    /// Whether its own slot, or one on the way to its object, is one of these.
    pub fn depends_on(&self, is_changed: impl Fn(Slot) -> bool) -> bool {
        is_changed(self.slot) || self.base.iter().flat_map(Path::steps).map(Slot::Field).any(is_changed)
    }
}

#[derive(Clone, Debug, Default)]
pub struct State {
    pub sync: SyncId,
    pub reaching_writes: ReachingChange,
    /// The fields of `this` that have surely been written since the method was entered.
    pub written: FieldMask,
    /// The handle that was joined last, with no thread started since.
    pub joined: Option<Var>,
    pub registers: Vec<Value>,
    pub loads: Vec<AvailableLoad>,
    pub relations: Relations,
}

impl State {
    pub fn load(&self, base: &Option<Path>, slot: Slot) -> Option<&AvailableLoad> {
        self.loads.iter().find(|load| load.slot == slot && load.base == *base)
    }

    pub fn remember(&mut self, new: AvailableLoad) {
        self.loads.retain(|load| load.slot != new.slot || load.base != new.base);
        if self.loads.len() == MOST_LOADS {
            self.loads.remove(0);
        }
        self.loads.push(new);
    }

    /// Drops the facts that a write to one of these slots may falsify.
    pub fn forget(&mut self, is_changed: impl Fn(Slot) -> bool) {
        self.loads.retain(|load| load.is_lasting || !load.depends_on(&is_changed));
    }

    /// Other threads' writes may have become visible.
    pub fn forget_shared(&mut self) {
        self.loads.retain(|load| load.is_lasting || load.slot == Slot::Length);
    }

    pub fn change_reaching_writes(&mut self, change: &Change<ReachingWrite>) {
        self.reaching_writes = Some(Arc::new(
            self.reaching_writes
                .as_ref()
                .map_or_else(|| change.clone(), |reaching_writes| reaching_writes.then(change)),
        ));
    }
}

/// Returns whether `mine` changed.
pub fn join_reaching(mine: &mut ReachingChange, theirs: &ReachingChange) -> bool {
    if mine == theirs {
        return false;
    }
    let unchanged = Change::default();
    let old = mine.as_deref().unwrap_or(&unchanged);
    let joined = old.or(theirs.as_deref().unwrap_or(&unchanged));
    let has_changed = joined != *old;
    if has_changed {
        *mine = Some(Arc::new(joined));
    }
    has_changed
}

impl Engine<'_> {
    /// Joins `theirs` into `mine`, and returns whether that changed. Facts are widened along with any register.
    pub fn absorb_state<'w>(
        &mut self,
        mine: &mut State,
        theirs: &State,
        widening_of: impl Fn(Option<usize>) -> Option<Widening<'w>>,
    ) -> bool {
        let sync = self.syncs.or(mine.sync, theirs.sync, &mut self.order);
        let mut changed = std::mem::replace(&mut mine.sync, sync) != sync;
        changed |=
            join_reaching(&mut mine.reaching_writes, &theirs.reaching_writes) | (mine.written & !theirs.written != 0);
        mine.written &= theirs.written;
        changed |= mine.joined.take_if(|&mut joined| theirs.joined != Some(joined)).is_some();
        for (register, (value, other)) in mine.registers.iter_mut().zip(&theirs.registers).enumerate() {
            changed |= value != other && self.absorb(value, other, widening_of(Some(register)));
        }
        changed |= mine.relations.absorb(&theirs.relations, widening_of(None).map(|it| it.thresholds));
        let count = mine.loads.len();
        mine.loads.retain_mut(|load| {
            let Some(other) = theirs.load(&load.base, load.slot) else { return false };
            let grew = self.absorb(&mut load.value, &other.value, None);
            let objects = self.order.sets.union(load.objects, other.objects);
            let rest = (objects, load.twin.filter(|_| load.twin == other.twin), load.is_racy || other.is_racy);
            changed |= grew || rest != (load.objects, load.twin, load.is_racy);
            (load.objects, load.twin, load.is_racy) = rest;
            changed |= load.is_of_this_run && !other.is_of_this_run || load.is_lasting && !other.is_lasting;
            load.is_lasting &= other.is_lasting;
            load.is_of_this_run &= other.is_of_this_run;
            // The slot itself has a widened value, so a fact that keeps growing can go.
            !(grew && widening_of(None).is_some())
        });
        changed || mine.loads.len() != count
    }

    pub fn absorb(&mut self, mine: &mut Value, theirs: &Value, widening: Option<Widening>) -> bool {
        mine.absorb(theirs, widening, &mut self.order.sets, self.budget.objects)
    }

    /// Which of the partitions with these keys takes in a state with the key `new`; `None` if it gets its own.
    pub fn partition_for(&mut self, keys: impl ExactSizeIterator<Item = SyncId> + Clone, new: SyncId) -> Option<usize> {
        let exact = keys.clone().position(|key| key == new);
        let is_alike =
            |key: SyncId| !self.budget.splits_by_history && self.syncs.all[key].holds_the_same(&self.syncs.all[new]);
        let exact = exact.or_else(|| keys.clone().position(is_alike));
        if exact.is_some() || keys.len() < self.budget.partitions {
            return exact;
        }
        self.has_merged_partitions = true;
        let covering = keys.clone().position(|key| self.syncs.or(key, new, &mut self.order) == key);
        // Locks and running threads decide more races than the events that were seen, so they stay apart longest.
        let distance = |key: SyncId| {
            let (a, b) = (&self.syncs.all[key], &self.syncs.all[new]);
            let (left, right) = (&self.order.histories[a.history], &self.order.histories[b.history]);
            let unshared = left.seen.union(&right.seen).len() - left.seen.intersection(&right.seen).len();
            ((&a.held, &a.released) != (&b.held, &b.released), left.running != right.running, unshared)
        };
        covering.or_else(|| keys.map(distance).zip(0..).min().map(|(_, index)| index))
    }
}
