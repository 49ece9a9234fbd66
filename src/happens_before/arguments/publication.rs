//! The arguments from who can reach an object: confinement, publication and class initialization.
//!
//! What a thread does to a fresh object happens before all that others do to it, if every location through which
//! they can get the reference is free of races.

use rustc_hash::FxHashMap;

use super::lifetimes;
use super::{Argument, Reason, confinement, construction, ownership};
use crate::domains::{ACCESSED, Mode, Permissions, Route, Stage, Via};
use crate::happens_before::{Access, Order};
use crate::points_to::{ObjectId, Objects, SetId, Slot};

#[derive(Default)]
pub struct Publication {
    racily_published: Objects,
    /// Those, and the parts that they alone lead to.
    behind_race: Objects,
    published_through: FxHashMap<ObjectId, Slot>,
    /// The objects found to be published by a race since the interpreter last asked.
    newly_published: Objects,
}

impl Argument for Publication {
    fn separates(&self, order: &Order, a: &Access, b: &Access, object: ObjectId) -> Option<Reason> {
        unshared(order, a, b, object)
    }
}

pub fn racily_published<'o>(order: &'o Order) -> &'o Objects {
    &order.arguments.publication.racily_published
}

pub fn take_newly_published(order: &mut Order) -> Objects {
    std::mem::take(&mut order.arguments.publication.newly_published)
}

/// An argument about these objects no longer holds.
pub(super) fn reconsider(order: &mut Order, objects: &Objects) {
    order.arguments.publication.newly_published.add_all(objects);
}

pub fn has_newly_published(order: &Order) -> bool {
    !order.arguments.publication.newly_published.is_empty()
}

/// The common objects of two accesses, less those that are ruled out wholesale.
pub fn candidates(order: &Order, a: &Access, b: &Access) -> Objects {
    let claims = |wanted: fn(Mode) -> bool| {
        [a, b].map(|it| order.permissions[it.sync_context.permissions].claim_on(ACCESSED, wanted).is_some())
    };
    let is_per_thread = confinement::is_per_thread(order, a.slot);
    let is_ordered = |access: &Access| access.approach.route != Route::Any;
    let is_whole = || claims(|mode| mode == Mode::FreshPart) == [false, false];
    let reachable = match (claims(Mode::is_fresh), claims(|mode| mode == Mode::Own)) {
        ([true, true], _) | (_, [true, true]) => return Objects::default(),
        _ if is_per_thread || confinement::have_made_their_own(a, b) || construction::reason(order, a, b).is_some() => {
            return Objects::default();
        }
        ([true, _], _) if is_ordered(b) && is_whole() => return Objects::default(),
        ([_, true], _) if is_ordered(a) && is_whole() => return Objects::default(),
        ([false, false], _) => &order.aliases.ownership.escaping,
        _ => &order.arguments.publication.behind_race,
    };
    let (mine, theirs) = (&order.sets[a.objects], &order.sets[b.objects]);
    if mine.intersects(reachable) { mine.intersection(theirs).intersection(reachable) } else { Objects::default() }
}

/// These objects may reach another thread through a race on the slot.
pub fn record_racy_publication(order: &mut Order, objects: SetId, through: Slot) {
    if order.sets[objects].is_subset(&order.arguments.publication.racily_published) {
        return;
    }
    let new = order.sets[objects]
        .difference(&order.arguments.publication.racily_published)
        .intersection(&order.aliases.ownership.escaping);
    if new.is_empty() {
        return;
    }
    for object in new.iter() {
        order.arguments.publication.racily_published.insert(object);
        order.arguments.publication.published_through.insert(object, through);
        order.arguments.publication.newly_published.insert(object);
    }
    let exposed = ownership::expose(order, new.clone());
    reconsider(order, &exposed);
    let (graph, barred) =
        (&order.aliases.graph, order.aliases.ownership.holders.reused.union(&order.arguments.publication.behind_race));
    let behind = order.aliases.ownership.owners.behind(graph, new, &barred);
    order.arguments.publication.newly_published.add_all(&behind);
    order.arguments.publication.behind_race.add_all(&behind);
}

/// The first slot through which the object was found to be published by a race.
pub fn racy_publication(order: &Order, object: ObjectId) -> Option<Slot> {
    order.arguments.publication.published_through.get(&object).copied()
}

/// Why accesses by two threads do not meet on this object.
fn unshared(order: &Order, first: &Access, second: &Access, object: ObjectId) -> Option<Reason> {
    let (a, b) =
        (&order.permissions[first.sync_context.permissions], &order.permissions[second.sync_context.permissions]);
    let is_own = |permissions| claim(order, permissions, object, |mode| mode == Mode::Own).is_some();
    if is_own(a) && is_own(b) {
        return Some(Reason::OwnedByThread);
    }
    let has_joined = |joiner: &Access, other: &Access| {
        let (starter, permissions) = (joiner.sync_context.thread, &order.permissions[joiner.sync_context.permissions]);
        permissions.claim_on(ACCESSED, |mode| mode == Mode::Joined).is_some()
            && is_own(&order.permissions[other.sync_context.permissions])
            && order.aliases.is_unique(starter)
            && lifetimes::sole_starter(order, other.sync_context.thread) == Some(starter)
    };
    if has_joined(first, second) || has_joined(second, first) {
        return Some(Reason::Joined);
    }
    if is_initializing(order, a, object) || is_initializing(order, b, object) {
        return Some(Reason::ClassInitialization);
    }
    match (claim(order, a, object, Mode::is_fresh), claim(order, b, object, Mode::is_fresh)) {
        (None, None) => None,
        (Some(_), Some(_)) => Some(Reason::BothFresh),
        (Some(claim), None) => published_to(order, second, claim, object),
        (None, Some(claim)) => published_to(order, first, claim, object),
    }
}

/// Why an access follows all that was done to the object under a claim that it, or its owner, was fresh.
fn published_to(order: &Order, later: &Access, (mode, claimed): (Mode, ObjectId), object: ObjectId) -> Option<Reason> {
    // A final field passes a part on with no race, but freezes only what the constructor has done to it.
    if mode == Mode::FreshPart {
        return (!order.arguments.publication.behind_race.contains(object)
            && !order.arguments.publication.behind_race.contains(claimed))
        .then_some(Reason::Published);
    }
    let is_safe = |it| {
        it == object && later.approach.route != Route::Any || !order.arguments.publication.racily_published.contains(it)
    };
    if is_safe(object) && (mode == Mode::Constructing || is_safe(claimed)) {
        return Some(Reason::Published);
    }
    (order.is_final(later.slot) && mode == Mode::Constructing && claimed == object).then_some(Reason::Frozen)
}

/// Whether the access has relied on the safe publication of one of these objects.
pub fn relies_on_publication(order: &Order, access: &Access, objects: &Objects) -> bool {
    let is_on_one = || order.sets[access.objects].intersects(objects);
    access.approach.stage == Stage::Building && is_on_one()
        || order.permissions[access.sync_context.permissions]
            .iter()
            .filter(|permission| permission.mode.is_fresh() || matches!(permission.mode, Mode::Token | Mode::Loan))
            .any(|permission| {
                matches!(permission.via, Via::Owner { owners, .. } if order.sets[owners].intersects(objects))
                    || is_on_one()
            })
}

pub fn is_unpublished(order: &Order, permissions: &Permissions, object: ObjectId) -> bool {
    claim(order, permissions, object, Mode::is_fresh).is_some()
}

/// A claim on the accessed object or on one of its owners, and the object that it is on.
fn claim(
    order: &Order,
    permissions: &Permissions,
    object: ObjectId,
    wanted: impl Fn(Mode) -> bool,
) -> Option<(Mode, ObjectId)> {
    permissions.iter().filter(|permission| wanted(permission.mode)).find_map(|permission| match permission.via {
        Via::Path { root: ACCESSED, .. } => Some((permission.mode, object)),
        Via::Owner { owners, .. } => {
            let mut above = order.aliases.ownership.owners.of(object).iter();
            above.find(|&&owner| order.sets[owners].contains(owner)).map(|&owner| (permission.mode, owner))
        }
        _ => None,
    })
}

/// Whether the object is the static state, or reachable only from the static state, of a class being initialized.
fn is_initializing(order: &Order, permissions: &Permissions, object: ObjectId) -> bool {
    permissions.iter().filter(|permission| permission.mode == Mode::Initializing).any(|permission| {
        let is_holder = |&other: &ObjectId| order.sets[permission.objects].contains(other);
        is_holder(&object) || order.aliases.ownership.owners.of(object).iter().any(is_holder)
    })
}
