//! Ownership transfer: accesses that hold an object's token are ordered by its moves (Haller and Odersky, ECOOP 2010).
//!
//! ```java
//! Connection it = pool.take(); it.uses++; pool.put(it);
//! ```
//!
//! [`Hold`](crate::heap::Hold) says who has each token. That rests on two things which only the interpreter finds out:
//! that no plain field or container which keeps tokens has a race, and that no race publishes a private region.

use super::{Argument, Reason, locks, publication};
use crate::domains::{Mode, Permission, Permissions, Via};
use crate::happens_before::{Access, Order, guards};
use crate::points_to::{ObjectId, Objects};

#[derive(Default)]
pub struct Transfers {
    /// The objects whose token a race may have copied.
    spoiled: Objects,
    /// All that an object which is published by a race leads to.
    exposed: Objects,
}

impl Argument for Transfers {
    fn separates(&self, order: &Order, a: &Access, b: &Access, object: ObjectId) -> Option<Reason> {
        let tokens = &order.aliases.ownership.tokens;
        if !tokens.followed.contains(object) {
            return None;
        }
        let contexts = [a.sync_context, b.sync_context];
        let [a, b] = contexts.map(|it| &order.permissions[it.permissions]);
        if !self.exposed.contains(object) && (find(a, Mode::Private).is_some() || find(b, Mode::Private).is_some()) {
            return Some(Reason::Published);
        }
        let token = |it| find(it, Mode::Token).or_else(|| find(it, Mode::Loan));
        let (mine, theirs) = token(a).zip(token(b))?;
        // Any number of threads may borrow from one field at once, unless they hold a lock of the field's object.
        let is_same_loan = mine.mode == Mode::Loan && mine == theirs;
        let is_of_lender = |a: &Permission, b: &Permission| {
            matches!(a.via, Via::Lender { .. }) && a.via == b.via && locks::would_exclude(order, a, b)
        };
        let is_apart = !is_same_loan || guards::find(order, contexts[0], contexts[1], is_of_lender).is_some();
        (is_apart && tokens.linear.contains(object) && !self.spoiled.contains(object)).then_some(Reason::Transferred)
    }
}

fn find(permissions: &Permissions, mode: Mode) -> Option<&Permission> {
    permissions.iter().find(|permission| permission.mode == mode)
}

/// A write may overlap with this read.
pub fn record_race(order: &mut Order, read: &Access) {
    let (tokens, holders) = (&order.aliases.ownership.tokens, &order.sets[read.objects]);
    if tokens.is_watched(read.slot, holders) {
        let new = tokens.spoiled_by_race(&order.aliases.graph, read.slot, holders, &order.arguments.transfers.spoiled);
        order.arguments.transfers.spoiled.add_all(&new);
        publication::reconsider(order, &new);
    }
}

/// Returns the followed objects that are newly exposed.
pub(super) fn expose(order: &mut Order, published: Objects) -> Objects {
    let (ownership, exposed) = (&order.aliases.ownership, &mut order.arguments.transfers.exposed);
    let new = ownership.owners.behind(&order.aliases.graph, published.difference(exposed), exposed);
    exposed.add_all(&new);
    new.intersection(&ownership.tokens.followed)
}

#[cfg(test)]
mod tests {
    use crate::happens_before::arguments::tests::assert_proves;

    #[test]
    fn a_race_on_the_pool_spoils_its_tokens() {
        let source = "
            int x;
            public static void main(String[] args) throws Exception {
                java.util.Deque<Main> pool = new java.util.ArrayDeque<>();
                pool.add(new Main());
                for (String arg : args) new Thread(() -> {
                    Main it;
                    synchronized (pool) { it = pool.pop(); }
                    it.x++;
                    synchronized (pool) { pool.push(it); }
                }).start();
            }";
        assert_proves("Transferred", source, ("synchronized (pool) { it", "{ it"));
    }
}
