//! Gives each `jsr` its own copy of the subroutine, so that `jsr` and `ret` become plain jumps.
//!
//! A subroutine can also be left by a jump or an exception. To notice that, a node is taken to belong to the outermost
//! active routine that reaches it without a `jsr`. Unreachable nodes are dropped on the way.

use std::iter;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use smallvec::smallvec;

use super::graph::Node;
use super::{Fault, Result, check_size};
use crate::classfile::{Code, Opcode};

/// `finally` blocks that are nested this deeply in one another do not occur in source code.
const MAX_DEPTH: usize = 32;
/// What a copied node counts towards the size limit, beyond its instructions and edges.
const NODE_SIZE: usize = 16;

/// Afterwards a node that ends with `jsr` or `ret` has one successor: where it jumps to.
pub fn inline(code: &Code, nodes: Vec<Node>) -> Result<Vec<Node>> {
    if !nodes.iter().any(|node| matches!(node.last(code).opcode, Opcode::Jsr(_) | Opcode::Ret { .. })) {
        return Ok(nodes);
    }
    let mut inliner = Inliner {
        code,
        nodes: &nodes,
        members: FxHashMap::default(),
        calls: Vec::new(),
        copies: Vec::new(),
        copy_indices: FxHashMap::default(),
    };
    let method = inliner.new_call(Call { entry: 0, caller: None, return_node: None });
    inliner.copy_of(0, method);
    let (mut inlined, mut size) = (Vec::new(), 0);
    while let Some(&(node, call)) = inliner.copies.get(inlined.len()) {
        let copy = inliner.copy(&nodes[node], call).map_err(|fault| fault.at(nodes[node].last(code).offset))?;
        size += NODE_SIZE + copy.instructions.len() + copy.successors.len() + copy.handlers.len();
        check_size(size)?;
        inlined.push(copy);
    }
    Ok(inlined)
}

/// One activation of a subroutine, or the method itself.
#[derive(Clone, Copy)]
struct Call {
    entry: usize,
    caller: Option<usize>,
    return_node: Option<usize>,
}

struct Inliner<'a> {
    code: &'a Code,
    nodes: &'a [Node],
    /// The nodes of each routine, by its entry.
    members: FxHashMap<usize, FixedBitSet>,
    calls: Vec<Call>,
    /// The original and the call of each node of the result.
    copies: Vec<(usize, usize)>,
    copy_indices: FxHashMap<(usize, usize), usize>,
}

impl Inliner<'_> {
    fn copy(&mut self, node: &Node, call: usize) -> Result<Node> {
        let successors = match node.last(self.code).opcode {
            Opcode::Jsr(_) => smallvec![self.enter(node, call)?],
            Opcode::Ret { slot } => smallvec![self.leave(slot, call)?],
            _ => node.successors.iter().map(|&successor| self.copy_of(successor, call)).collect(),
        };
        let handlers = node.handlers.iter().map(|&(catch, handler)| (catch, self.copy_of(handler, call))).collect();
        let runs_off_end = node.runs_off_end && !matches!(node.last(self.code).opcode, Opcode::Jsr(_));
        Ok(Node { instructions: node.instructions.clone(), successors, runs_off_end, handlers })
    }

    fn enter(&mut self, jsr: &Node, caller: usize) -> Result<usize> {
        let entry = jsr.successors[0];
        if self.active_calls(caller).count() > MAX_DEPTH {
            return Err(Fault::new(format!("subroutines are recursive or nested more than {MAX_DEPTH} deep")));
        }
        let call = self.new_call(Call { entry, caller: Some(caller), return_node: jsr.successors.get(1).copied() });
        Ok(self.copy_of(entry, call))
    }

    /// Returns from the innermost subroutine that keeps its return address in `slot`.
    fn leave(&mut self, slot: u16, call: usize) -> Result<usize> {
        let keeps_address = |call: &Call| {
            let first = &self.nodes[call.entry].instructions(self.code)[0].opcode;
            matches!(*first, Opcode::Store { slot: stored, .. } if stored == slot)
        };
        let left = self.active_calls(call).map(|call| self.calls[call]).find(keeps_address);
        match left {
            Some(Call { caller: Some(caller), return_node: Some(node), .. }) => Ok(self.copy_of(node, caller)),
            _ => Err(Fault::new(format!("local {slot} holds no return address"))),
        }
    }

    /// The index in the result of `node`, when control reaches it during `call`.
    fn copy_of(&mut self, node: usize, call: usize) -> usize {
        let owners = self.active_calls(call).filter(|&call| self.members[&self.calls[call].entry].contains(node));
        let key = (node, owners.last().unwrap_or(call));
        *self.copy_indices.entry(key).or_insert_with(|| {
            self.copies.push(key);
            self.copies.len() - 1
        })
    }

    /// From the innermost outwards.
    fn active_calls(&self, call: usize) -> impl Iterator<Item = usize> {
        iter::successors(Some(call), |&call| self.calls[call].caller)
    }

    fn new_call(&mut self, call: Call) -> usize {
        self.members.entry(call.entry).or_insert_with(|| members(self.code, self.nodes, call.entry));
        self.calls.push(call);
        self.calls.len() - 1
    }
}

/// The nodes that control reaches from `entry` when it steps over each `jsr`.
fn members(code: &Code, nodes: &[Node], entry: usize) -> FixedBitSet {
    let mut found = FixedBitSet::with_capacity(nodes.len());
    let mut pending = vec![entry];
    while let Some(index) = pending.pop() {
        if !found.put(index) {
            let node = &nodes[index];
            let subroutines = usize::from(matches!(node.last(code).opcode, Opcode::Jsr(_)));
            pending.extend(node.successors[subroutines..].iter().copied().chain(node.handler_nodes()));
        }
    }
    found
}
