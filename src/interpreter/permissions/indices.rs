//! The claims that follow from an index: that it is this instance's own, or that the lock which it selects is held.

use super::claims;
use crate::arrays::{PartitionId, Witness};
use crate::domains::{Mode, Permission, Via};
use crate::heap::Root;
use crate::interpreter::frame::Frame;
use crate::interpreter::state::State;
use crate::ir::{Definition, Element, Op, Var};
use crate::points_to::{Site, Slot};

/// How an operand of the instruction is an instance index, or the row at one.
pub fn partition(frame: &Frame, state: &State, held: &[Permission], site: Site, operand: Var) -> Option<PartitionId> {
    let inherited = |param: Var| {
        held.iter().find_map(|permission| match permission.mode {
            Mode::Indexed(partition) if permission.via == Via::root(Root::Var(param)) => Some(partition),
            _ => None,
        })
    };
    match (frame.aliases.arrays.instance_indices.claim(site, operand), frame.body.definition(operand)) {
        (Some((partition, Witness::Distinct)), _) => Some(partition),
        (Some((partition, Witness::Number(param))), _) => inherited(param).and(Some(partition)),
        (Some((partition, Witness::Holder(holder))), _) => {
            (claims::tenure(frame, state, holder) == Some(Mode::Own)).then_some(partition)
        }
        (None, Definition::Instr(instr)) => {
            let Op::ArrayLoad { element: Element::Ref, index, .. } = frame.node.instr(instr).op else { return None };
            let is_shared = || {
                frame.aliases.ownership.holders.is_secondhand(Slot::Element(Element::Ref), frame.objects_of(operand))
            };
            partition(frame, state, held, Site { instr, ..site }, index).filter(|_| !is_shared())
        }
        (None, _) => inherited(operand),
    }
}

/// The locks that are held and that the index of the current access selects from an array of locks.
pub fn stripes<'a>(frame: &Frame<'_, 'a>, held: &[Permission]) -> impl Iterator<Item = Permission> {
    frame.aliases.arrays.set_once.stripes(frame.site()).iter().flat_map(|&(element, stripe)| {
        let locks = held.iter().filter(move |it| it.mode.is_lock() && it.via == Via::root(Root::Var(element)));
        locks.map(move |lock| Permission { via: Via::Stripe(stripe), ..lock.clone() })
    })
}
