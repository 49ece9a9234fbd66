//! `--domain octagons`: relations among variables and fields, beside the ranges that each has on its own (Miné 2006).
//!
//! ```java
//! for (int i = 0; i < items.length; i++) use(items[i]);    // i - items.length <= -1, so the index is in bounds
//! ```
//!
//! A reference stands for the length of its array, and null for zero, so lengths flow wherever references do.

mod arithmetic;
pub mod fields;
mod groups;
pub mod invariants;
mod octagons;
mod packs;
pub mod steps;

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub use octagons::Relations;
pub use packs::Packs;

use crate::dense::Table;
use crate::points_to::Node;
use crate::program::{MethodId, Program};
use crate::summaries::Aliases;
use groups::{GroupId, Groups};
use invariants::Invariant;

/// What the engine keeps for the whole program.
pub struct Relational {
    groups: Groups,
    invariants: Table<GroupId, Invariant>,
    packs: FxHashMap<MethodId, Option<Rc<Packs>>>,
}

impl Relational {
    pub fn new(program: &Program, aliases: &Aliases) -> Self {
        let groups = Groups::new(program, aliases);
        let invariants = groups.all.values().map(|_| Invariant::default()).collect();
        Self { groups, invariants, packs: FxHashMap::default() }
    }

    /// `None` for a method that relates nothing.
    pub fn packs_of(&mut self, program: &Program, node: &Node) -> Option<Rc<Packs>> {
        let make = || program[node.method].origin.is_user().then(|| Packs::new(program, &node.code, &self.groups));
        self.packs.entry(node.method).or_insert_with(|| make().flatten().map(Rc::new)).clone()
    }
}
