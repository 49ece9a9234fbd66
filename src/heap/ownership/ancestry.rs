//! The chain of holders through which a method has come by an object.
//!
//! ```java
//! this.buffer.bytes[0] = 1;    // `bytes` is as much the thread's own as `this` is, if neither field ever gets a used object
//! ```

use smallvec::SmallVec;

use super::holders::Holders;
use super::takers::Takers;
use crate::heap::paths::{Path, Paths, Root};
use crate::ir::{Definition, Var};
use crate::points_to::{NodeId, Objects, PointsTo, Site, Slot};

/// The variable that an object was loaded from, and the slots on the way.
type Descent = (Var, SmallVec<[Slot; 4]>);

#[derive(Clone, Copy)]
pub struct Ancestry<'a> {
    pub(super) graph: &'a PointsTo,
    pub(super) paths: &'a Paths,
    pub(super) holders: &'a Holders,
    pub(super) takers: &'a Takers,
    pub(super) node: NodeId,
}

impl Ancestry<'_> {
    /// The objects above this one, nearest first, for as long as no other thread can get to it but through them.
    pub fn only_holders(self, var: Var) -> impl Iterator<Item = Var> {
        let step = move |&held: &Var| {
            let (holder, slots) = self.descent(held)?;
            let is_only_there = |slot, held: &Objects| self.holders.is_only_holder(slot, held);
            (is_only_there(*slots.last()?, self.objects_of(held)) && self.leads_through(holder, &slots, is_only_there))
                .then(|| self.origin(holder))
        };
        std::iter::successors(Some(var), step).skip(1)
    }

    /// The object, then those above it for as long as each was the first to hold the one below.
    pub fn first_holders(self, var: Var) -> impl Iterator<Item = Var> {
        let step = move |&held: &Var| {
            let (holder, slots) = self.descent(held)?;
            let is_anothers =
                self.holders.may_be_anothers(*slots.last()?, self.objects_of(holder), self.objects_of(held));
            (!is_anothers && self.is_first_held(holder, &slots, held)).then(|| self.origin(holder))
        };
        std::iter::successors(Some(self.origin(var)), step)
    }

    /// Whether the thread has taken the object from a container, and no other thread ever does.
    pub fn is_sole_taker(self, var: Var) -> bool {
        matches!(self.graph.nodes[self.node].code.body.definition(var), Definition::Instr(instr)
            if self.takers.calls.contains(&Site { node: self.node, instr }))
            && self.holders.are_put_once(self.objects_of(var))
    }

    pub fn takes_any(self) -> bool {
        self.takers.callers.contains(self.node)
    }

    pub fn is_first_held(self, holder: Var, slots: &[Slot], held: Var) -> bool {
        let is_first = |slot, inner: &Objects| {
            !self.holders.is_secondhand(slot, inner) && !inner.intersects(&self.holders.handles)
        };
        slots.last().is_none_or(|&last| !self.holders.is_secondhand(last, self.objects_of(held)))
            && self.leads_through(holder, slots, is_first)
    }

    /// Whether all that lies between the holder and the last of these slots passes the test.
    fn leads_through(self, holder: Var, slots: &[Slot], test: impl Fn(Slot, &Objects) -> bool) -> bool {
        let mut holders = std::borrow::Cow::Borrowed(self.graph.objects_of(self.node, holder));
        slots.split_last().into_iter().flat_map(|(_, inner)| inner).all(|&slot| {
            let mut next = Objects::default();
            for &set in holders.iter().filter_map(|holder| self.graph.heap.get(&(holder, slot))) {
                next.add_all(&self.graph.sets[set]);
            }
            holders = std::borrow::Cow::Owned(next);
            test(slot, &holders)
        })
    }

    fn descent(self, var: Var) -> Option<Descent> {
        let Path { root: Root::Var(root), fields } = self.paths.describe(self.graph, self.node, var) else {
            return None;
        };
        if !fields.is_empty() {
            return Some((root, fields.into_iter().map(Slot::Field).collect()));
        }
        let node = &self.graph.nodes[self.node];
        let Definition::Instr(instr) = node.code.body.definition(root) else { return None };
        node.heap_op(instr).and_then(|load| Some((load.base?, SmallVec::from_slice(&[load.slot]))))
    }

    fn origin(self, var: Var) -> Var {
        self.paths.origin(self.graph, self.node, var)
    }

    fn objects_of(&self, var: Var) -> &Objects {
        self.graph.objects_of(self.node, var)
    }
}
