//! The state of one partition at one point of a method.

use std::sync::Arc;

use super::relations::Relations;
use crate::domains::{Change, ReachingChange, ReachingWrite, Value, Widening, join_reaching};
use crate::fixpoint::{Engine, SyncId};
use crate::heap::Path;
use crate::ir::Var;
use crate::points_to::{SetId, Slot};
use crate::program::FieldMask;

/// The oldest available loads are forgotten past this many.
const MOST_LOADS: usize = 12;

/// The index of an element: a variable, if there is one, plus a literal.
pub type Index = (Option<Var>, i32);

/// The value that this thread last read from or wrote to a slot of one object, with nothing acquired since.
#[derive(Clone, Debug, PartialEq)]
pub struct AvailableLoad {
    /// Absent for a static field.
    pub base: Option<Path>,
    pub slot: Slot,
    /// Present for an element.
    pub index: Option<Index>,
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
        Self { base, slot, index: None, objects, value, twin, is_racy: false, is_of_this_run: true, is_lasting: false }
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
        self.load_at(base, slot, None)
    }

    pub fn load_at(&self, base: &Option<Path>, slot: Slot, index: Option<Index>) -> Option<&AvailableLoad> {
        self.loads.iter().find(|load| load.slot == slot && load.index == index && load.base == *base)
    }

    pub fn remember(&mut self, new: AvailableLoad) {
        self.loads.retain(|load| load.slot != new.slot || load.index != new.index || load.base != new.base);
        if self.loads.len() == MOST_LOADS {
            self.loads.remove(0);
        }
        self.loads.push(new);
    }

    /// Drops the available loads that a write to one of these slots may falsify.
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

/// Joins `theirs` into `mine`, and returns whether that changed. Loads are widened along with any register.
pub fn absorb_state<'w>(
    engine: &mut Engine,
    mine: &mut State,
    theirs: &State,
    widening_of: impl Fn(Option<usize>) -> Option<Widening<'w>>,
) -> bool {
    let sync = engine.syncs.or(mine.sync, theirs.sync, &mut engine.order);
    let mut changed = std::mem::replace(&mut mine.sync, sync) != sync;
    changed |=
        join_reaching(&mut mine.reaching_writes, &theirs.reaching_writes) | (mine.written & !theirs.written != 0);
    mine.written &= theirs.written;
    changed |= mine.joined.take_if(|&mut joined| theirs.joined != Some(joined)).is_some();
    for (register, (value, other)) in mine.registers.iter_mut().zip(&theirs.registers).enumerate() {
        changed |= value != other && engine.absorb(value, other, widening_of(Some(register)));
    }
    changed |= mine.relations.absorb(&theirs.relations, widening_of(None).map(|it| it.thresholds));
    let count = mine.loads.len();
    mine.loads.retain_mut(|load| {
        let Some(other) = theirs.load_at(&load.base, load.slot, load.index) else { return false };
        let grew = engine.absorb(&mut load.value, &other.value, None);
        let objects = engine.order.sets.union(load.objects, other.objects);
        let rest = (objects, load.twin.filter(|_| load.twin == other.twin), load.is_racy || other.is_racy);
        changed |= grew || rest != (load.objects, load.twin, load.is_racy);
        (load.objects, load.twin, load.is_racy) = rest;
        changed |= load.is_of_this_run && !other.is_of_this_run || load.is_lasting && !other.is_lasting;
        load.is_lasting &= other.is_lasting;
        load.is_of_this_run &= other.is_of_this_run;
        // The slot itself has a widened value, so a load that keeps growing can go.
        !(grew && widening_of(None).is_some())
    });
    changed || mine.loads.len() != count
}
