//! Finds the local variables whose values must travel along the edges into each node.
//!
//! Those are the live ones that are assigned more than once. A local with a single assignment has that value at every
//! read, because no path from the entry reads a local before assigning it; this is checked here.

use fixedbitset::FixedBitSet;

use super::graph::Node;
use super::{Fault, Result, check_size};
use crate::classfile::{Code, Opcode};

/// For each node, the slots that it inherits. The method's parameters are in `param_slots`.
pub fn inherited_slots(code: &Code, nodes: &[Node], param_slots: &[u16]) -> Result<Vec<FixedBitSet>> {
    let slot_count = usize::from(code.max_locals);
    let mut assigned = FixedBitSet::with_capacity(slot_count);
    let mut reassigned = assigned.clone();
    let opcodes = nodes.iter().flat_map(|node| node.instructions(code)).map(|instruction| &instruction.opcode);
    let highest = opcodes.clone().filter_map(read_slot).max();
    for slot in param_slots.iter().copied().map(usize::from).chain(opcodes.filter_map(written_slot)) {
        if assigned.put(check_slot(slot, slot_count)?) {
            reassigned.insert(slot);
        }
    }
    let read_count = highest.map(|slot| check_slot(slot, slot_count)).transpose()?.map_or(0, |slot| slot + 1);
    check_size(nodes.len() * read_count / usize::BITS as usize)?;
    let mut live = live_slots(code, nodes, read_count);
    if let Some(slot) = live[0].ones().find(|&slot| !param_slots.contains(&(slot as u16))) {
        return Err(Fault::new(format!("local {slot} may be read before it is assigned")));
    }
    for slots in &mut live {
        slots.intersect_with(&reassigned);
    }
    Ok(live)
}

fn check_slot(slot: usize, slot_count: usize) -> Result<usize> {
    if slot < slot_count {
        Ok(slot)
    } else {
        Err(Fault::new(format!("local {slot} is past the method's {slot_count} locals")))
    }
}

fn live_slots(code: &Code, nodes: &[Node], read_count: usize) -> Vec<FixedBitSet> {
    let mut predecessors = vec![Vec::new(); nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        for successor in node.successors.iter().copied().chain(node.handler_nodes()) {
            predecessors[successor].push(index);
        }
    }
    let mut live = vec![FixedBitSet::with_capacity(read_count); nodes.len()];
    let mut slots = FixedBitSet::with_capacity(read_count);
    let mut pending = FixedBitSet::with_capacity(nodes.len());
    pending.insert_range(..);
    while let Some(index) = pending.maximum() {
        pending.remove(index);
        let node = &nodes[index];
        slots.clear();
        node.successors.iter().for_each(|&successor| slots.union_with(&live[successor]));
        for instruction in node.instructions(code).iter().rev() {
            if let Some(slot) = written_slot(&instruction.opcode).filter(|&slot| slot < read_count) {
                slots.remove(slot);
            }
            slots.extend(read_slot(&instruction.opcode));
        }
        // As for the JVM's verifier, a handler may run before any instruction of the node, the first included.
        node.handler_nodes().for_each(|handler| slots.union_with(&live[handler]));
        if slots != live[index] {
            live[index].clone_from(&slots);
            pending.extend(predecessors[index].iter().copied());
        }
    }
    live
}

fn read_slot(opcode: &Opcode) -> Option<usize> {
    match *opcode {
        Opcode::Load { slot, .. } | Opcode::Increment { slot, .. } => Some(slot.into()),
        _ => None,
    }
}

pub fn written_slot(opcode: &Opcode) -> Option<usize> {
    match *opcode {
        Opcode::Store { slot, .. } | Opcode::Increment { slot, .. } => Some(slot.into()),
        _ => None,
    }
}
