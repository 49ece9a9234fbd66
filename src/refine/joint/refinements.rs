//! What the search assumes until a run shows otherwise. Only a pass that needs no new refinement counts.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::global::{Datum, InstanceId};
use super::views::LocationId;
use crate::dense::IdSet;
use crate::domains::{IntSet, Lattice, Width};
use crate::ir::Var;
use crate::points_to::NodeId;

/// How often the values of a counter or a location grow before they are widened.
const EXACT_ROUNDS: u32 = 12;

/// How much order the accesses to a location have, from most to least.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Regime {
    /// Volatile, or plain and free of races: a read sees the latest write.
    #[default]
    Sequential,
    /// Some accesses only release or acquire: a read may lag behind.
    Lagging,
    /// Some are opaque: a later write or volatile read of another location may also overtake a read.
    Loose,
    /// It has a race, or a read may be overtaken: a read sees whatever any run writes, and orders nothing.
    Unordered,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Learned {
    #[default]
    Nothing,
    /// An unordered location has a new value. The pass can go on to find more.
    Values,
    /// The states found so far are of no use.
    Abstraction,
}

/// The integers that something has held in all runs.
#[derive(Default)]
pub struct Spread {
    pub ints: IntSet,
    rounds: u32,
}

impl Spread {
    /// Adds the values, and replaces them by all once there are too many to keep apart.
    fn cover(&mut self, values: &mut IntSet, width: Width) -> Learned {
        if self.rounds < EXACT_ROUNDS {
            let has_grown = self.ints.join_with(values);
            self.rounds += u32::from(has_grown);
            return if has_grown { Learned::Values } else { Learned::Nothing };
        }
        let has_grown = self.ints.widen_with(values, &[-1, 0, 1], width);
        self.rounds += u32::from(has_grown);
        if self.rounds > EXACT_ROUNDS {
            *values = self.ints.clone();
        }
        if has_grown { Learned::Abstraction } else { Learned::Nothing }
    }
}

/// All that any run writes to a location.
#[derive(Default)]
pub struct Contents {
    pub spread: Spread,
    pub references: BTreeSet<Option<InstanceId>>,
}

#[derive(Default)]
pub struct Refinements {
    /// In the present pass.
    pub learned: Learned,
    regimes: FxHashMap<LocationId, Regime>,
    contents: FxHashMap<LocationId, Contents>,
    counters: FxHashMap<(NodeId, Var), Spread>,
    /// The arrays whose elements are one location.
    blurred: IdSet<InstanceId>,
}

impl Refinements {
    pub fn regime(&self, location: LocationId) -> Regime {
        self.regimes.get(&location).copied().unwrap_or_default()
    }

    pub fn weaken(&mut self, location: LocationId, regime: Regime) {
        if regime > self.regime(location) {
            self.regimes.insert(location, regime);
            self.learned = Learned::Abstraction;
        }
    }

    /// For a location that has no order from its first access on, so that no state rests on another regime.
    pub fn start_unordered(&mut self, location: LocationId) -> Regime {
        *self.regimes.entry(location).or_insert(Regime::Unordered)
    }

    pub fn contents(&self, location: LocationId) -> Option<&Contents> {
        self.contents.get(&location)
    }

    /// May widen the value.
    pub fn record_store(&mut self, location: LocationId, value: &mut Datum, width: Width) {
        let contents = self.contents.entry(location).or_default();
        let learned = match value {
            Datum::Int(ints) => contents.spread.cover(ints, width),
            Datum::Ref(reference) if contents.references.insert(*reference) => Learned::Values,
            Datum::Ref(_) | Datum::Float => Learned::Nothing,
        };
        if learned == Learned::Abstraction || self.regime(location) == Regime::Unordered {
            self.learned = self.learned.max(learned);
        }
    }

    /// May widen the values that a loop passes to its next turn.
    pub fn record_counter(&mut self, counter: (NodeId, Var), values: &mut IntSet, width: Width) {
        if self.counters.entry(counter).or_default().cover(values, width) == Learned::Abstraction {
            self.learned = Learned::Abstraction;
        }
    }

    pub fn is_blurred(&self, array: InstanceId) -> bool {
        self.blurred.contains(array)
    }

    pub fn blur(&mut self, array: InstanceId) {
        if self.blurred.insert(array) {
            self.learned = Learned::Abstraction;
        }
    }
}
