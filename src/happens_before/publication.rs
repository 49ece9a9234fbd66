//! The arguments from who can reach an object: confinement, publication and class initialization.
//!
//! What a thread does to a fresh object happens before all that others do to it, if every location through which
//! they can get the reference is free of races.

use super::permissions::{ACCESSED, Mode, Permission, Permissions, Via};
use super::provenance::{Route, Stage};
use super::{Access, Order, Reason};
use crate::points_to::{ObjectId, Objects, SetId, Slot};

impl Order<'_> {
    /// These objects may reach another thread through a race on the slot.
    pub fn record_racy_publication(&mut self, objects: SetId, through: Slot) {
        if self.sets[objects].is_subset(&self.racily_published) {
            return;
        }
        let new = self.sets[objects].difference(&self.racily_published).intersection(&self.aliases.ownership.escaping);
        if new.is_empty() {
            return;
        }
        for object in new.iter() {
            self.racily_published.insert(object);
            self.published_through.insert(object, through);
            self.newly_published.insert(object);
        }
        let (graph, barred) = (&self.aliases.graph, self.aliases.holders.reused.union(&self.behind_race));
        let behind = self.aliases.ownership.behind(graph, new, &barred);
        self.newly_published.add_all(&behind);
        self.behind_race.add_all(&behind);
    }

    /// The first slot through which the object was found to be published by a race.
    pub fn racy_publication(&self, object: ObjectId) -> Option<Slot> {
        self.published_through.get(&object).copied()
    }

    /// Why accesses by two threads do not meet on this object.
    pub(super) fn unshared(&self, first: &Access, second: &Access, object: ObjectId) -> Option<Reason> {
        let (a, b) =
            (&self.permissions[first.sync_context.permissions], &self.permissions[second.sync_context.permissions]);
        let is_own = |permissions| self.claim(permissions, object, |mode| mode == Mode::Own).is_some();
        let is_indexed = |permission: &&Permission| {
            permission.mode == Mode::Indexed && self.sets[permission.objects].only().is_some()
        };
        if is_own(a) && is_own(b) || a.iter().filter(is_indexed).any(|mine| b.iter().any(|theirs| mine == theirs)) {
            return Some(Reason::OwnedByThread);
        }
        let has_joined = |joiner: &Access, other: &Access| {
            let (starter, permissions) =
                (joiner.sync_context.thread, &self.permissions[joiner.sync_context.permissions]);
            permissions.claim_on(ACCESSED, |mode| mode == Mode::Joined).is_some()
                && is_own(&self.permissions[other.sync_context.permissions])
                && self.aliases.is_unique(starter)
                && self.lifetimes[other.sync_context.thread].starters.only() == Some(starter)
        };
        if has_joined(first, second) || has_joined(second, first) {
            return Some(Reason::Joined);
        }
        if self.is_initializing(a, object) || self.is_initializing(b, object) {
            return Some(Reason::ClassInitialization);
        }
        match (self.claim(a, object, Mode::is_fresh), self.claim(b, object, Mode::is_fresh)) {
            (None, None) => None,
            (Some(_), Some(_)) => Some(Reason::BothFresh),
            (Some(claim), None) => self.published_to(second, claim, object),
            (None, Some(claim)) => self.published_to(first, claim, object),
        }
    }

    /// Why an access follows all that was done to the object under a claim that it, or its owner, was fresh.
    fn published_to(&self, later: &Access, (mode, claimed): (Mode, ObjectId), object: ObjectId) -> Option<Reason> {
        // A final field passes a part on with no race, but freezes only what the constructor has done to it.
        if mode == Mode::FreshPart {
            return (!self.behind_race.contains(object) && !self.behind_race.contains(claimed))
                .then_some(Reason::Published);
        }
        let is_safe = |it| it == object && later.approach.route != Route::Any || !self.racily_published.contains(it);
        if is_safe(object) && (mode == Mode::Constructing || is_safe(claimed)) {
            return Some(Reason::Published);
        }
        (self.is_final(later.slot) && mode == Mode::Constructing && claimed == object).then_some(Reason::Frozen)
    }

    /// Whether the access has relied on the safe publication of one of these objects.
    pub fn relies_on_publication(&self, access: &Access, objects: &Objects) -> bool {
        let is_on_one = || self.sets[access.objects].intersects(objects);
        access.approach.stage == Stage::Building && is_on_one()
            || self.permissions[access.sync_context.permissions]
                .iter()
                .filter(|permission| permission.mode.is_fresh())
                .any(|permission| {
                    matches!(permission.via, Via::Owner { owners, .. } if self.sets[owners].intersects(objects))
                        || is_on_one()
                })
    }

    pub fn is_unpublished(&self, permissions: &Permissions, object: ObjectId) -> bool {
        self.claim(permissions, object, Mode::is_fresh).is_some()
    }

    /// A claim on the accessed object or on one of its owners, and the object that it is on.
    fn claim(
        &self,
        permissions: &Permissions,
        object: ObjectId,
        wanted: impl Fn(Mode) -> bool,
    ) -> Option<(Mode, ObjectId)> {
        permissions.iter().filter(|permission| wanted(permission.mode)).find_map(|permission| match permission.via {
            Via::Path { root: ACCESSED, .. } => Some((permission.mode, object)),
            Via::Owner { owners, .. } => {
                let mut above = self.aliases.ownership.owners(object).iter();
                above.find(|&&owner| self.sets[owners].contains(owner)).map(|&owner| (permission.mode, owner))
            }
            _ => None,
        })
    }

    /// Whether the object is the static state, or reachable only from the static state, of a class being initialized.
    fn is_initializing(&self, permissions: &Permissions, object: ObjectId) -> bool {
        permissions.iter().filter(|permission| permission.mode == Mode::Initializing).any(|permission| {
            let is_holder = |&other: &ObjectId| self.sets[permission.objects].contains(other);
            is_holder(&object) || self.aliases.ownership.owners(object).iter().any(is_holder)
        })
    }
}
