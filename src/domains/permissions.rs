//! What a thread surely holds: its lockset (Savage et al. 1997), and facts of ownership, which keep others out as locks do
//! (Boyland 2003).
//!
//! ```java
//! synchronized (account) { account.log = new Log(); }    // the monitor of `account`, and a `Log` that is still fresh
//! ```

use smallvec::SmallVec;

use crate::arrays::{PartitionId, RangeId};
use crate::dense::dense_id;
use crate::heap::{Fields, Root};
use crate::ir::Var;
use crate::points_to::{SetId, Sets, THIS};
use crate::program::FieldId;

dense_id!(
    /// The default id holds nothing.
    PermissionsId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mode {
    Monitor,
    Exclusive,
    Shared,
    /// A lock with no owner. It counts only while nothing but its holders release it.
    Permit,
    /// The thread is the `Thread` object at the path.
    CurrentThread,
    /// The thread has seen the default in the write-once field at the path, and has held that field's lock since.
    SeenUnset,
    /// The thread has seen the write-once field at the path set, or has set it.
    SeenSet,
    /// Only an object that has not escaped leads to this one.
    FreshPart,
    /// The object has not escaped.
    Fresh,
    /// The object does not escape before its constructor ends, which freezes its final fields.
    Constructing,
    /// The object was made for this one instance of the thread.
    Own,
    /// The object was made for a thread that this one has joined.
    Joined,
    /// Only objects that have not escaped refer to the object. It comes with the token.
    Private,
    /// The thread has the object's token, which moves only along happens-before edges.
    Token,
    /// The token is in the field that the path goes up, and stays there until the thread next releases.
    Loan,
    /// One parameter leads to another.
    Alias,
    /// The integer is in this instance's share of the partition, or the object is the element at such an index.
    Indexed(PartitionId),
    /// The only slot that holds the object is an element at one of these indices.
    Element(RangeId),
    /// The thread runs the initializer of the class that holds these static fields.
    Initializing,
}

impl Mode {
    pub fn is_lock(self) -> bool {
        self <= Mode::Permit
    }

    /// Whether it guards whatever is near its object, as a lock does.
    pub fn is_guard(self) -> bool {
        self <= Mode::SeenSet
    }

    pub fn is_fresh(self) -> bool {
        matches!(self, Mode::FreshPart | Mode::Fresh | Mode::Constructing)
    }

    /// Whether two threads cannot hold one lock in these modes at once.
    pub fn excludes(self, other: Self) -> bool {
        use Mode::{Exclusive, Monitor, Permit, Shared};
        matches!(
            (self, other),
            (Monitor, Monitor)
                | (Permit, Permit | Shared)
                | (Exclusive, Exclusive | Shared)
                | (Shared, Exclusive | Permit)
        )
    }
}

/// How the held object is known.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Via {
    /// Only as one of its possible objects.
    Objects,
    /// From the root, go to the first holder through each of the fields `up`, last first, then follow `down`.
    Path { root: Root, up: Fields, down: Fields },
    /// From `this` of the innermost running method of one of these objects, follow `down`.
    Owner { owners: SetId, down: Fields },
    /// The index of the access selects it from an array of locks, in the way that has this number.
    Stripe(u32),
    /// From the object in whose field the token of the current loan is, follow `down`.
    Lender { down: Fields },
    /// Following `down` from one parameter gives the other.
    Same { from: Var, down: Fields, to: Var },
}

impl Via {
    pub fn root(root: Root) -> Self {
        Via::Path { root, up: Fields::new(), down: Fields::new() }
    }

    /// The field that holds the object, if a path leads there.
    pub fn last_field(&self) -> Option<FieldId> {
        match self {
            Via::Path { root: Root::Static(field), down, .. } if down.is_empty() => Some(*field),
            Via::Path { down, .. } | Via::Owner { down, .. } => down.last().copied(),
            Via::Objects | Via::Stripe(_) | Via::Lender { .. } | Via::Same { .. } => None,
        }
    }

    /// Whether it means the same in every method.
    pub fn is_global(&self) -> bool {
        matches!(self, Via::Objects | Via::Path { root: Root::Static(_), .. })
    }
}

/// At a method's entry, paths start from its parameters. At an access, the accessed object is [`ACCESSED`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Permission {
    pub mode: Mode,
    pub via: Via,
    /// What the lock may be. Empty if the claim is not on a lock, or if callers hold different locks.
    pub objects: SetId,
}

pub const ACCESSED: Root = Root::Var(THIS);

/// A must-set of locks, and of the conditions that guard as locks do. Sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Lockset(Box<[Permission]>);

impl Lockset {
    pub fn has_lock(&self) -> bool {
        self.0.iter().any(|permission| permission.mode.is_lock())
    }

    /// What is held in both cases.
    pub fn or(&self, other: &Self, sets: &mut Sets) -> Self {
        let mut both = common(&self.0, &other.0, sets);
        // That every caller holds some lock proves nothing, but it tells a guarded access from a bare one.
        if self.has_lock() && other.has_lock() && !both.iter().any(|permission| permission.mode.is_lock()) {
            both.push(Permission { mode: Mode::Monitor, via: Via::Objects, objects: SetId::default() });
        }
        Self(sorted(both))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Permissions {
    pub lockset: Lockset,
    /// A must-set of facts about who else can reach an object. Sorted.
    ownership: Box<[Permission]>,
}

impl Permissions {
    pub fn iter(&self) -> impl Iterator<Item = &Permission> + Clone {
        self.lockset.0.iter().chain(&self.ownership)
    }

    pub fn has_lock(&self) -> bool {
        self.lockset.has_lock()
    }

    /// The ownership fact about the root itself.
    pub fn claim_on(&self, root: Root, wanted: impl Fn(Mode) -> bool) -> Option<Mode> {
        let is_on_root = |via: &Via| matches!(via, Via::Path { root: held, .. } if *held == root);
        self.ownership.iter().find(|it| wanted(it.mode) && is_on_root(&it.via)).map(|it| it.mode)
    }

    /// What is held in both cases.
    pub fn or(&self, other: &Self, sets: &mut Sets) -> Self {
        Self {
            lockset: self.lockset.or(&other.lockset, sets),
            ownership: sorted(common(&self.ownership, &other.ownership, sets)),
        }
    }
}

impl FromIterator<Permission> for Permissions {
    fn from_iter<I: IntoIterator<Item = Permission>>(permissions: I) -> Self {
        let (guards, ownership): (List, List) = permissions.into_iter().partition(|it| it.mode.is_guard());
        Self { lockset: Lockset(sorted(guards)), ownership: sorted(ownership) }
    }
}

type List = SmallVec<[Permission; 6]>;

fn sorted(mut permissions: List) -> Box<[Permission]> {
    permissions.sort_unstable();
    permissions.dedup();
    permissions.into_boxed_slice()
}

fn common(left: &[Permission], right: &[Permission], sets: &mut Sets) -> List {
    let mut common = List::new();
    for mine in left {
        let is_like = |theirs: &Permission| mine.mode == theirs.mode || mine.mode.is_fresh() && theirs.mode.is_fresh();
        for theirs in right.iter().filter(|theirs| is_like(theirs)) {
            let via = match (&mine.via, &theirs.via) {
                (Via::Objects, Via::Objects) => (mine.objects == theirs.objects).then_some(Via::Objects),
                (Via::Owner { owners, down }, Via::Owner { owners: others, down: other_down })
                    if down == other_down =>
                {
                    let owners = sets.intersection(*owners, *others);
                    (!owners.is_empty()).then(|| Via::Owner { owners, down: down.clone() })
                }
                (mine, theirs) => (mine == theirs).then(|| mine.clone()),
            };
            let (Some(via), mode) = (via, mine.mode.min(theirs.mode)) else { continue };
            let objects = sets.union(mine.objects, theirs.objects);
            match common.iter_mut().find(|it| it.mode == mode && it.via == via && via != Via::Objects) {
                Some(known) => known.objects = sets.union(known.objects, objects),
                None => common.push(Permission { mode, via, objects }),
            }
        }
    }
    common
}
