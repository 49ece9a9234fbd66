//! The argument from locks: two accesses exclude each other if they surely hold the same one.

use super::Order;
use super::permissions::{ACCESSED, Mode, Permission, Permissions, Via};
use crate::points_to::{ObjectId, SetId};

impl Order<'_> {
    /// The possible objects of a lock that both accesses hold, whichever object they meet on.
    pub fn common_lock(&self, a: &Permissions, b: &Permissions) -> Option<SetId> {
        self.find_lock(a, b, |mine, theirs| match (&mine.via, &theirs.via) {
            (Via::Objects, Via::Objects) => mine.objects == theirs.objects && self.sole(mine.objects).is_some(),
            (Via::Path { .. }, Via::Path { .. }) => mine.via == theirs.via,
            _ => false,
        })
    }

    /// A lock that both hold if they meet on this object: its owner's, or the object itself under two names.
    pub(super) fn common_lock_on(&self, a: &Permissions, b: &Permissions, object: ObjectId) -> Option<SetId> {
        let is_object = |permission: &Permission| {
            permission.via == Via::root(ACCESSED) || self.sole(permission.objects) == Some(object)
        };
        self.find_lock(a, b, |mine, theirs| match (&mine.via, &theirs.via) {
            (Via::Owner { owners, down }, Via::Owner { owners: others, down: other_down }) => {
                let is_both =
                    |&owner: &ObjectId| self.sets[*owners].contains(owner) && self.sets[*others].contains(owner);
                down == other_down && self.aliases.ownership.owners(object).iter().any(is_both)
            }
            _ => is_object(mine) && is_object(theirs),
        })
    }

    /// Whether the two hold locks that may be the same, though that is not proved.
    pub fn may_share_lock(&self, a: &Permissions, b: &Permissions) -> bool {
        let may_be_same = |a: SetId, b: SetId| a.is_empty() || b.is_empty() || self.sets.overlap(a, b);
        self.find_lock(a, b, |mine, theirs| may_be_same(mine.objects, theirs.objects)).is_some()
    }

    pub fn sole(&self, objects: SetId) -> Option<ObjectId> {
        self.aliases.counts.sole(&self.sets[objects])
    }

    /// Somebody who may not hold these permits releases them, so they exclude nobody.
    pub fn distrust_permits(&mut self, objects: SetId) {
        self.has_weakened |= self.distrusted_permits.add_all(&self.sets[objects]);
    }

    fn find_lock(
        &self,
        a: &Permissions,
        b: &Permissions,
        is_same: impl Fn(&Permission, &Permission) -> bool,
    ) -> Option<SetId> {
        let is_trusted = |permission: &Permission| {
            permission.mode != Mode::Permit || !self.sets[permission.objects].intersects(&self.distrusted_permits)
        };
        let is_match = |mine: &Permission, theirs: &Permission| {
            mine.mode.excludes(theirs.mode) && is_same(mine, theirs) && is_trusted(mine) && is_trusted(theirs)
        };
        a.iter().find(|mine| b.iter().any(|theirs| is_match(mine, theirs))).map(|permission| permission.objects)
    }
}
