//! The contexts that must be interpreted again.
//!
//! The one that has cost least so far goes first. A large method with many callees then waits, and takes in many
//! changes in one run.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;

use super::contexts::ContextId;
use crate::dense::Id;

#[derive(Default)]
pub struct Worklist {
    /// For each context, the steps that its runs have taken.
    spent: Vec<u64>,
    /// Among equals the youngest goes first, because callees are younger than their callers.
    pending: BTreeSet<(Tier, Reverse<ContextId>)>,
    /// Most contexts are added when they are pending already, and this finds that out without a search.
    is_pending: FixedBitSet,
}

/// The order of magnitude of a context's cost.
pub type Tier = u32;

impl Worklist {
    fn key(&self, context: ContextId) -> (Tier, Reverse<ContextId>) {
        let spent = self.spent.get(context.index()).copied().unwrap_or(0);
        (spent.checked_ilog2().map_or(0, |log| log + 1), Reverse(context))
    }

    pub fn add(&mut self, context: ContextId) {
        if !self.is_pending.contains(context.index()) {
            self.is_pending.grow_and_insert(context.index());
            self.pending.insert(self.key(context));
        }
    }

    /// Returns whether it was pending.
    pub fn remove(&mut self, context: ContextId) -> bool {
        let was_pending = self.is_pending.contains(context.index());
        if was_pending {
            self.is_pending.remove(context.index());
            self.pending.remove(&self.key(context));
        }
        was_pending
    }

    pub fn first(&self) -> Option<(Tier, ContextId)> {
        self.pending.first().map(|&(tier, Reverse(context))| (tier, context))
    }

    pub fn has_run(&self, context: ContextId) -> bool {
        self.key(context).0 > 0
    }

    /// Of all contexts together.
    pub fn steps(&self) -> u64 {
        self.spent.iter().sum()
    }

    pub fn charge(&mut self, context: ContextId, steps: u64) {
        let was_pending = self.remove(context);
        if self.spent.len() <= context.index() {
            self.spent.resize(context.index() + 1, 0);
        }
        self.spent[context.index()] += steps;
        if was_pending {
            self.add(context);
        }
    }
}
