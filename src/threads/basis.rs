//! The must-alias facts on which those about groups and latches are built.

use super::abstract_threads::Threads;
use crate::heap::{Multiplicity, Ownership, Paths};
use crate::ir::{Op, Var};
use crate::points_to::{NodeId, PointsTo, Site};
use crate::program::{Intrinsic, Link, Program};
use crate::value_numbers::ValueNumbers;

pub struct Basis<'a> {
    pub program: &'a Program,
    pub graph: &'a PointsTo,
    pub paths: &'a Paths,
    pub counts: &'a Multiplicity,
    pub ownership: &'a Ownership,
    pub threads: &'a Threads,
    pub values: ValueNumbers<'a>,
}

impl<'a> Basis<'a> {
    /// The first variable that held the same object.
    pub fn origin(&self, node: NodeId, var: Var) -> Var {
        self.paths.origin(self.graph, node, var)
    }

    /// Each call of one of the intrinsics, with its arguments.
    pub fn calls_of(&self, wanted: &[Intrinsic]) -> Vec<(Site, &'a [Var])> {
        let (program, mut calls) = (self.program, Vec::new());
        for (node, data) in self.graph.nodes.iter().filter(|(_, it)| !program[it.method].origin.is_user()) {
            for (instr, each, link) in data.instrs() {
                if let (Op::Invoke { args, .. }, Link::Method(callee)) = (&each.op, link)
                    && program[callee].intrinsic.is_some_and(|it| wanted.contains(&it))
                {
                    calls.push((Site { node, instr }, &args[..]));
                }
            }
        }
        calls
    }
}
