//! The first must-alias facts, on which those about groups and latches are built.

use super::abstract_threads::Threads;
use crate::heap::{Multiplicity, Ownership, Paths};
use crate::ir::Var;
use crate::points_to::{NodeId, PointsTo};
use crate::program::Program;

pub struct Basis<'a> {
    pub program: &'a Program,
    pub graph: &'a PointsTo,
    pub paths: &'a Paths,
    pub counts: &'a Multiplicity,
    pub ownership: &'a Ownership,
    pub threads: &'a Threads,
}

impl Basis<'_> {
    /// The first variable that held the same object.
    pub fn origin(&self, node: NodeId, var: Var) -> Var {
        self.paths.origin(self.graph, node, var)
    }
}
