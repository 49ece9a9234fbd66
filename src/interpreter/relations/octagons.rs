//! The relational part of a state: one octagon for each pack.

use std::sync::Arc;

use smallvec::SmallVec;

use super::groups::GroupId;
use super::packs::PackId;
use crate::domains::{Lattice, Octagon};
use crate::ir::{BlockId, Var};
use crate::program::FieldId;

/// The access path of an object, or the lack of one for static fields, by its position in the frame's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Holder(pub(super) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quantity {
    Var(Var),
    /// What a read of the field gives if no other thread interferes.
    Field(Holder, FieldId),
}

#[derive(Clone, Debug)]
pub struct Update {
    pub group: GroupId,
    pub holder: Holder,
    pub pack: PackId,
    /// The fields that no other thread may write meanwhile.
    pub undisturbed: SmallVec<[FieldId; 5]>,
    pub began: BlockId,
}

/// The default knows nothing, and allocates nothing.
#[derive(Clone, Debug, Default)]
pub struct Relations {
    octagons: Vec<(PackId, Arc<Octagon<Quantity>>)>,
    /// A may-set: the groups that have been written since their invariant last had to hold.
    pub(super) updates: Vec<Update>,
}

impl Relations {
    pub(super) fn get(&self, pack: PackId) -> Option<&Octagon<Quantity>> {
        self.octagons.iter().find(|(id, _)| *id == pack).map(|(_, octagon)| &**octagon)
    }

    pub(super) fn edit(&mut self, pack: PackId) -> &mut Octagon<Quantity> {
        let position = self.octagons.iter().position(|(id, _)| *id == pack).unwrap_or_else(|| {
            self.octagons.push((pack, Arc::new(Octagon::top())));
            self.octagons.len() - 1
        });
        Arc::make_mut(&mut self.octagons[position].1)
    }

    pub(super) fn mentions(&self, pack: PackId, quantity: Quantity) -> bool {
        self.get(pack).is_some_and(|octagon| octagon.variables().contains(&quantity))
    }

    pub(super) fn is_possible(&self) -> bool {
        !self.octagons.iter().any(|(_, octagon)| octagon.is_bottom())
    }

    pub(super) fn retain(&mut self, keep: impl Fn(Quantity) -> bool) {
        self.reassign(&[], keep);
    }

    /// Gives variables the values of others, all at once, and keeps the chosen quantities beside them.
    pub(super) fn reassign(&mut self, copies: &[(PackId, Var, Var)], keep: impl Fn(Quantity) -> bool) {
        for (pack, octagon) in &mut self.octagons {
            let copies = copies.iter().filter(|copy| copy.0 == *pack);
            if copies.clone().next().is_some() || !octagon.variables().iter().all(|&quantity| keep(quantity)) {
                let copies = copies.map(|&(_, new, old)| (Quantity::Var(new), Quantity::Var(old)));
                let kept = octagon.variables().iter().filter(|&&quantity| keep(quantity)).map(|&it| (it, it));
                *octagon = Arc::new(octagon.project(copies.chain(kept)));
            }
        }
        self.octagons.retain(|(_, octagon)| !octagon.variables().is_empty() || octagon.is_bottom());
    }

    /// Returns whether that says anything new.
    pub(super) fn add_update(&mut self, new: &Update) -> bool {
        let Some(old) = self.updates.iter_mut().find(|old| (old.group, old.holder) == (new.group, new.holder)) else {
            self.updates.push(new.clone());
            return true;
        };
        let count = old.undisturbed.len();
        old.undisturbed.retain(|field| new.undisturbed.contains(field));
        old.undisturbed.len() != count
    }

    /// Joins, or widens if given thresholds. Returns whether `self` changed.
    pub fn absorb(&mut self, other: &Self, thresholds: Option<&[i64]>) -> bool {
        let count = self.octagons.len();
        let mut changed = false;
        self.octagons.retain_mut(|(pack, mine)| {
            let Some(theirs) = other.get(*pack) else { return false };
            if !std::ptr::eq(&**mine, theirs) {
                let mine = Arc::make_mut(mine);
                changed |= match thresholds {
                    Some(thresholds) => mine.widen_with(theirs, thresholds),
                    None => mine.join_with(theirs),
                };
            }
            true
        });
        other.updates.iter().for_each(|update| changed |= self.add_update(update));
        changed || self.octagons.len() != count
    }
}
