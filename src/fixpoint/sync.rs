//! What a method has done to its thread's synchronization since it was entered. States are partitioned by this.
//!
//! It is relative to the entry, so a caller keeps what it knows even if the callee's context merges many callers.

use rustc_hash::FxHashMap;

use crate::dense::{Interner, dense_id};
use crate::domains::Semilattice;
use crate::domains::{Conditions, History, HistoryId, Mode};
use crate::happens_before::Order;
use crate::heap::Path;
use crate::ir::Var;
use crate::points_to::SetId;

dense_id!(
    /// The default id has done nothing.
    SyncId
);

/// One bit for each obligation, and one for each group that is spoiled.
pub type Obligations = u64;

/// Stands for the instruction at which a synchronized method takes its monitor.
pub const METHOD_ENTRY: u32 = u32::MAX;

/// A lock that is taken in a loop is counted this far, which keeps the states finite.
const MOST_REENTRIES: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lock {
    pub mode: Mode,
    pub objects: SetId,
    pub path: Option<Path>,
    /// The instruction of this method that takes or releases it, perhaps through a call.
    pub at: u32,
    /// Whether it is so on every path. Races rest on the certain locks, deadlocks on all.
    pub is_certain: bool,
}

impl Lock {
    pub fn is_surely(&self, other: &Self, order: &Order) -> bool {
        let is_same_object = self.objects == other.objects && order.sole(self.objects).is_some();
        self.mode == other.mode && (is_same_object || self.path.is_some() && self.path == other.path)
    }

    fn may_be(&self, other: &Self, order: &Order) -> bool {
        self.mode == other.mode && order.sets.overlap(self.objects, other.objects)
    }

    fn is_alike(&self, other: &Self) -> bool {
        (self.mode, self.objects, &self.path) == (other.mode, other.objects, &other.path)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sync {
    pub history: HistoryId,
    /// In the order in which they were taken.
    pub held: Vec<Lock>,
    /// The callers' locks that have been released.
    pub released: Vec<Lock>,
    /// The parameter whose thread has surely been joined.
    pub joined: Option<Var>,
    pub obligations: Obligations,
    pub conditions: Conditions,
}

impl Sync {
    /// Whether the two differ only in their history and their uncertain locks.
    pub fn holds_the_same(&self, other: &Self) -> bool {
        let certain = |locks| <[Lock]>::iter(locks).filter(|lock| lock.is_certain);
        (self.joined, self.obligations) == (other.joined, other.obligations)
            && certain(&self.held).eq(certain(&other.held))
            && certain(&self.released).eq(certain(&other.released))
    }

    /// Whether the two differ only in their conditions and their rounds.
    pub fn is_alike(&self, other: &Self, order: &Order) -> bool {
        let (mine, theirs) = (&order.histories[self.history], &order.histories[other.history]);
        (self.history == other.history || mine.differs_only_in_rounds(theirs))
            && self.holds_the_same(other)
            && (&self.held, &self.released) == (&other.held, &other.released)
    }

    /// Whether its effect on a caller is the same wherever the call stands.
    pub fn is_placeless(&self) -> bool {
        self.joined.is_none()
            && self.conditions.is_empty()
            && self.held.iter().chain(&self.released).all(|lock| !lock.is_certain)
    }

    /// How many the method itself holds.
    pub fn monitors(&self) -> usize {
        self.held.iter().filter(|lock| lock.mode == Mode::Monitor).count()
    }

    pub fn acquire(&mut self, lock: Lock) {
        let most = if lock.is_certain { MOST_REENTRIES } else { 1 };
        if self.held.iter().filter(|held| **held == lock).count() < most || lock.mode == Mode::Monitor {
            self.held.push(lock);
        }
    }

    /// Through a cycle of calls, the locks that some path leaves unbalanced would pile up in every combination. So
    /// those that are uncertain become one for each mode, and so do all if there are more than `most_certain`.
    pub fn condense(&mut self, most_certain: usize, order: &mut Order) {
        for locks in [&mut self.held, &mut self.released].into_iter().filter(|locks| !locks.is_empty()) {
            let are_few = locks.iter().filter(|lock| lock.is_certain).count() <= most_certain;
            let is_kept = |lock: &Lock| lock.is_certain && are_few || lock.mode == Mode::Monitor;
            let (kept, mut vague): (Vec<Lock>, Vec<Lock>) = locks.drain(..).partition(is_kept);
            vague.sort_unstable();
            *locks = kept;
            for alike in vague.chunk_by(|a, b| a.mode == b.mode) {
                let objects = alike.iter().fold(SetId::default(), |all, it| order.sets.union(all, it.objects));
                locks.push(Lock { mode: alike[0].mode, objects, path: None, at: 0, is_certain: false });
            }
        }
    }

    pub fn release(&mut self, lock: Lock, order: &Order) {
        self.conditions.retain(|it| it.mode != Mode::SeenUnset);
        let exact = self.held.iter().rposition(|held| held.is_surely(&lock, order));
        let matched = exact.or_else(|| self.held.iter().position(|held| held.may_be(&lock, order)));
        let is_settled = exact.is_some_and(|index| self.held[index].is_certain);
        match (exact, lock.is_certain) {
            (Some(index), false) => self.held[index].is_certain = false,
            (Some(_), true) => {}
            (None, _) => self.held.iter_mut().filter(|it| it.may_be(&lock, order)).for_each(|it| it.is_certain = false),
        }
        if let Some(index) = matched.filter(|_| lock.is_certain) {
            self.held.remove(index);
        }
        if !is_settled {
            let lock = Lock { is_certain: lock.is_certain && matched.is_none(), at: 0, ..lock };
            if self.released.iter().filter(|it| **it == lock).count() < MOST_REENTRIES {
                self.released.push(lock);
            }
        }
    }
}

/// The locks of either list; those that are not in both become uncertain.
fn either(left: &[Lock], right: &[Lock]) -> Vec<Lock> {
    let mut unmatched: Vec<&Lock> = right.iter().collect();
    let mut merged: Vec<Lock> = left.to_vec();
    for lock in &mut merged {
        let twin = unmatched.iter().position(|other| other.is_alike(lock)).map(|index| unmatched.remove(index));
        lock.is_certain &= twin.is_some_and(|twin| twin.is_certain);
    }
    for lock in unmatched {
        if !merged.iter().any(|other| other.is_alike(lock) && !other.is_certain) {
            merged.push(Lock { is_certain: false, ..lock.clone() });
        }
    }
    merged
}

pub struct Syncs {
    pub all: Interner<SyncId, Sync>,
    joins: FxHashMap<(SyncId, SyncId), SyncId>,
    /// Each key after a call whose effect is placeless.
    pub continuations: FxHashMap<(SyncId, SyncId), SyncId>,
    sequences: FxHashMap<(HistoryId, HistoryId), HistoryId>,
    alternatives: FxHashMap<(HistoryId, HistoryId), HistoryId>,
}

impl Syncs {
    pub fn new() -> Self {
        let (joins, continuations, sequences, alternatives) = Default::default();
        Self { all: Interner::starting_with(Sync::default()), joins, continuations, sequences, alternatives }
    }

    pub fn changed(&mut self, sync: SyncId, change: impl FnOnce(&mut Sync)) -> SyncId {
        let mut sync = self.all[sync].clone();
        change(&mut sync);
        self.all.intern(sync)
    }

    pub fn or(&mut self, a: SyncId, b: SyncId, order: &mut Order) -> SyncId {
        if a == b {
            return a;
        }
        if let Some(&known) = self.joins.get(&(a, b)) {
            return known;
        }
        let history = self.either_history(self.all[a].history, self.all[b].history, order);
        let (left, right) = (&self.all[a], &self.all[b]);
        let mut joined = Sync {
            history,
            held: either(&left.held, &right.held),
            released: either(&left.released, &right.released),
            joined: left.joined.filter(|_| left.joined == right.joined),
            obligations: left.obligations | right.obligations,
            conditions: left.conditions.or(&right.conditions),
        };
        joined.condense(usize::MAX, order);
        let joined = self.all.intern(joined);
        self.joins.insert((a, b), joined);
        joined
    }

    pub fn then(&mut self, first: HistoryId, next: HistoryId, order: &mut Order) -> HistoryId {
        if first == HistoryId::default() || next == HistoryId::default() {
            return first.max(next);
        }
        *self.sequences.entry((first, next)).or_insert_with(|| combine(order, first, next, History::then))
    }

    pub fn either_history(&mut self, a: HistoryId, b: HistoryId, order: &mut Order) -> HistoryId {
        if a == b {
            return a;
        }
        *self.alternatives.entry((a, b)).or_insert_with(|| combine(order, a, b, History::or))
    }
}

fn combine(order: &mut Order, a: HistoryId, b: HistoryId, how: fn(&History, &History) -> History) -> HistoryId {
    let combined = how(&order.histories[a], &order.histories[b]);
    order.histories.intern(combined)
}
