//! The claims that follow from an index: that it is this instance's own, that it tells an element from others, or that
//! the lock which it selects is held.

use super::claims;
use crate::arrays::{PartitionId, RangeId, Witness};
use crate::domains::{Mode, Permission, PermissionsId, Via};
use crate::heap::Root;
use crate::interpreter::frame::Frame;
use crate::interpreter::state::State;
use crate::ir::{Definition, Element, Op, Var};
use crate::points_to::{Site, Slot};

/// At an access, the index is the operand after the array.
const INDEX: Root = Root::Var(Var(1));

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
            partition(frame, state, held, Site { instr, ..site }, index).filter(|_| !is_in_two_slots(frame, operand))
        }
        (None, _) => inherited(operand),
    }
}

/// The range of the index from which the object was loaded, if no other slot holds it.
pub fn element_range(frame: &Frame, held: &[Permission], object: Var) -> Option<RangeId> {
    let object = frame.origin(object);
    let Definition::Instr(instr) = frame.body.definition(object) else {
        return held.iter().find_map(|permission| match permission.mode {
            Mode::Element(range) if permission.via == Via::root(Root::Var(object)) => Some(range),
            _ => None,
        });
    };
    let range = frame.aliases.arrays.ranges.of_selective_load(Site { instr, ..frame.site() });
    range.filter(|_| !is_in_two_slots(frame, object))
}

/// The indices that the current access may have.
pub fn range(frame: &Frame, held: PermissionsId) -> RangeId {
    let ranges = &frame.aliases.arrays.ranges;
    let is_own = |it: &Permission| matches!(it.mode, Mode::Indexed(_)) && it.via == Via::root(INDEX);
    let own = ranges.of_own_index(frame.site()).filter(|_| frame.engine.order.permissions[held].iter().any(is_own));
    own.unwrap_or_else(|| ranges.of(frame.site()))
}

fn is_in_two_slots(frame: &Frame, element: Var) -> bool {
    frame.aliases.ownership.holders.is_secondhand(Slot::Element(Element::Ref), frame.objects_of(element))
}

/// The locks that are held and that the index of the current access selects from an array of locks.
pub fn stripes<'a>(frame: &Frame<'_, 'a>, held: &[Permission]) -> impl Iterator<Item = Permission> {
    frame.aliases.arrays.set_once.stripes(frame.site()).iter().flat_map(|&(element, stripe)| {
        let locks = held.iter().filter(move |it| it.mode.is_lock() && it.via == Via::root(Root::Var(element)));
        locks.map(move |lock| Permission { via: Via::Stripe(stripe), ..lock.clone() })
    })
}
