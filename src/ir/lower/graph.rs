//! Cuts bytecode into basic blocks. They are called nodes, to tell them from the blocks of the IR.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};
use ustr::Ustr;

use super::{Fault, Result, check_size};
use crate::classfile::{Code, Instruction, Opcode};

/// Instructions that run in sequence under the same handlers. Node 0 is the entry.
#[derive(Debug, Clone)]
pub struct Node {
    /// Indices into [`Code::instructions`]; never empty.
    pub instructions: Range<usize>,
    /// The targets of the last instruction in its own order, then the next node if control may pass on to it.
    pub successors: SmallVec<[usize; 2]>,
    /// Whether control would pass on, but the code ends. That is an error only if the node is reachable.
    pub runs_off_end: bool,
    /// What is caught and where it leads, up to the first handler that catches everything.
    pub handlers: Vec<(Option<Ustr>, usize)>,
}

impl Node {
    pub fn instructions<'a>(&self, code: &'a Code) -> &'a [Instruction] {
        &code.instructions[self.instructions.clone()]
    }

    pub fn last<'a>(&self, code: &'a Code) -> &'a Instruction {
        &code.instructions[self.instructions.end - 1]
    }

    pub fn handler_nodes(&self) -> impl Iterator<Item = usize> {
        self.handlers.iter().map(|&(_, node)| node)
    }
}

pub fn build(code: &Code) -> Result<Vec<Node>> {
    let starts = node_starts(code)?;
    let offset_of = |index: usize| code.instructions.get(index).map_or(code.length, |instruction| instruction.offset);
    let node_at = |offset: u32| starts.partition_point(|&start| offset_of(start) < offset);
    let mut nodes = Vec::with_capacity(starts.len());
    for (index, bounds) in starts.windows(2).enumerate() {
        let last = &code.instructions[bounds[1] - 1].opcode;
        let mut successors: SmallVec<_> = jump_targets(last).into_iter().map(node_at).collect();
        let is_last_node = bounds[1] == code.instructions.len();
        if passes_on(last) && !is_last_node {
            successors.push(index + 1);
        }
        let runs_off_end = passes_on(last) && is_last_node;
        nodes.push(Node { instructions: bounds[0]..bounds[1], successors, runs_off_end, handlers: Vec::new() });
    }
    let mut size = 0;
    for entry in &code.exception_table {
        let covered = node_at(entry.covered.start)..node_at(entry.covered.end);
        size += covered.len();
        check_size(size)?;
        let handler = (entry.catch.filter(|&class| class != "java/lang/Throwable"), node_at(entry.handler));
        for node in &mut nodes[covered] {
            if node.handlers.last().is_none_or(|(catch, _)| catch.is_some()) {
                node.handlers.push(handler);
            }
        }
    }
    Ok(nodes)
}

/// The index of each node's first instruction, then the number of instructions.
fn node_starts(code: &Code) -> Result<Vec<usize>> {
    let index_at = |offset: u32| code.instructions.binary_search_by_key(&offset, |instruction| instruction.offset).ok();
    let mut starts = vec![0, code.instructions.len()];
    for (index, Instruction { opcode, offset, .. }) in code.instructions.iter().enumerate() {
        let targets = jump_targets(opcode);
        if !targets.is_empty() || !passes_on(opcode) {
            starts.push(index + 1);
        }
        for target in targets {
            let misses = || Fault::new(format!("there is no instruction at its target {}", target as i32)).at(*offset);
            starts.push(index_at(target).ok_or_else(misses)?);
        }
    }
    for entry in &code.exception_table {
        let Range { start, end } = entry.covered;
        let end_index = if end == code.length { Some(code.instructions.len()) } else { index_at(end) };
        match (index_at(start), end_index, index_at(entry.handler)) {
            (Some(start), Some(end), Some(handler)) if start <= end => starts.extend([start, end, handler]),
            _ => {
                let handler = entry.handler;
                return Err(Fault::new(format!("the handler at {handler} for {start}..{end} does not fit the code")));
            }
        }
    }
    starts.sort_unstable();
    starts.dedup();
    Ok(starts)
}

fn jump_targets(opcode: &Opcode) -> SmallVec<[u32; 2]> {
    match opcode {
        Opcode::Goto(target) | Opcode::Jsr(target) | Opcode::If { target, .. } | Opcode::IfZero { target, .. } => {
            smallvec![*target]
        }
        Opcode::Switch { cases, default } => cases.iter().map(|&(_, target)| target).chain([*default]).collect(),
        _ => SmallVec::new(),
    }
}

/// Whether the next instruction may run after this one; after a `jsr` it does when the subroutine returns.
fn passes_on(opcode: &Opcode) -> bool {
    !matches!(opcode, Opcode::Goto(_) | Opcode::Switch { .. } | Opcode::Ret { .. } | Opcode::Return(_) | Opcode::Throw)
}
