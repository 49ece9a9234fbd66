//! What the analysis has established about a racing pair. Ranking orders findings and never drops one.
//!
//! A pair that survives refinement is seldom false. Of those that only summaries cover most are, so such a pair needs a
//! sign that its location is meant to be shared: a locking discipline, and a breach of it (Savage et al., Eraser).

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::clues::Clues;
use super::harm::Harm;
use super::pairs::{Group, Side, Witness};
use super::traits::Traits;
use super::unshared::{acts_as, is_user_thread};
use crate::explain::{Solution, places};
use crate::fixpoint::{AccessEvent, Point};
use crate::happens_before::arguments::lifetimes;
use crate::happens_before::arguments::locks;
use crate::points_to::{Objects, Slot};
use crate::results::{Basis, Confidence};
use crate::threads::ThreadId;

/// What speaks for a pair, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// No two threads get to the sides without a guess.
    Guessed,
    /// A side needs a library's user to share an instance that is not meant for it.
    UnsharedInstance,
    /// A user makes one side in the thread that the method asks for, and only such threads make the other.
    OwnersThread,
    /// Both hold a lock that may well be the same.
    MayShareLock,
    /// Neither holds a lock, and each thread may well have an object of its own.
    MayShareObject,
    /// One side initializes an object that reaches the other through a race.
    RacyPublication,
    /// The same, where the race is on a field that is initialized lazily.
    LazyPublication,
    /// One side holds a lock that the other does not.
    LockedElsewhere,
    /// One side fills an object in under its holder's lock, and the other reaches it with no lock.
    BuiltUnderLock,
    /// Both surely touch one object.
    SharedObject,
    /// No one lock guards the updates of an object that is meant to be shared.
    UnguardedUpdate,
    /// The field is updated under its object's own lock, and accessed without it.
    GuardedUpdate,
    /// The object's class says that it is thread-safe.
    DeclaredShared,
    /// The object's own lock guards the field elsewhere, and the object is known to be shared or checks twice.
    GuardedAndShared,
}

impl Evidence {
    /// Whether the fault lies with the location through which the object is published.
    pub fn blames_publication(self) -> bool {
        matches!(self, Evidence::RacyPublication | Evidence::LazyPublication | Evidence::BuiltUnderLock)
    }
}

/// The more convincing of two is the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Verdict {
    pub confidence: Confidence,
    pub basis: Basis,
    pub evidence: Evidence,
    pub harm: Harm,
}

impl Verdict {
    pub fn new(evidence: Evidence, harm: Harm, is_refined: bool) -> Self {
        use Confidence::{High, Low, Medium};
        use Evidence::*;
        let (basis, confidence) = match evidence {
            Guessed | UnsharedInstance | OwnersThread => (Basis::NotDisproved, Low),
            GuardedAndShared | DeclaredShared | GuardedUpdate | SharedObject | LockedElsewhere if is_refined => {
                (Basis::Refined, High)
            }
            _ if is_refined => (Basis::Refined, Medium),
            GuardedAndShared | DeclaredShared => (Basis::Discipline, High),
            GuardedUpdate | UnguardedUpdate => (Basis::Discipline, Medium),
            _ => (Basis::NotDisproved, Low),
        };
        let most = match (harm.is_slight(), basis) {
            (false, _) => High,
            (true, Basis::Refined) => Medium,
            (true, _) => Low,
        };
        Self { confidence: confidence.min(most), basis, evidence, harm }
    }

    /// Whether a pair with this verdict tells the story of a race whose strongest pair has the other.
    pub fn can_illustrate(self, strongest: Self) -> bool {
        let is_as_good = self.evidence == strongest.evidence && self.basis == strongest.basis;
        let is_plain = |it: Self| !it.evidence.blames_publication() && it.confidence > Confidence::Low;
        self.harm.is_slight() == strongest.harm.is_slight() && (is_as_good || is_plain(self) && is_plain(strongest))
    }

    /// The same, for a race that has turned out to do this harm.
    pub fn with_harm(self, harm: Harm) -> Self {
        Self::new(self.evidence, harm, self.basis == Basis::Refined)
    }
}

/// The groups of accesses to one slot, ready to be weighed in pairs.
pub struct Survey<'s> {
    solution: &'s Solution<'s>,
    clues: &'s Clues,
    groups: &'s [Group],
    /// Most groups race with nothing, so their traits are worked out on demand.
    traits: Vec<OnceCell<Traits>>,
    /// For each group, one of its points that is not a part of a call which also writes.
    readers: OnceCell<Vec<Option<Point>>>,
}

/// A pair of groups, the one to blame first, and the objects that its verdict is about.
pub struct Weighed {
    pub verdict: Verdict,
    pub groups: [usize; 2],
    pub threads: [ThreadId; 2],
    pub objects: Objects,
}

impl<'s> Survey<'s> {
    pub fn new(solution: &'s Solution<'s>, clues: &'s Clues, groups: &'s [Group]) -> Self {
        Self {
            solution,
            clues,
            groups,
            traits: groups.iter().map(|_| OnceCell::new()).collect(),
            readers: OnceCell::new(),
        }
    }

    fn traits(&self, group: usize) -> &Traits {
        self.traits[group].get_or_init(|| Traits::of(self.solution, self.clues, &self.groups[group]))
    }

    /// A model's `add` reads before it writes, but nobody would call it a read.
    fn reader(&self, group: usize) -> Option<Point> {
        let readers = self.readers.get_or_init(|| {
            let call =
                |&at: &Point| (!self.solution.is_user(at.context)).then(|| places::user_point(self.solution, at));
            let writes = self.groups.iter().filter(|it| it.is_write).flat_map(|it| &it.points);
            let writing: FxHashSet<Point> = writes.filter_map(call).collect();
            let only_reads = |at: &Point| call(at).is_none_or(|it| !writing.contains(&it));
            self.groups.iter().map(|it| it.points.iter().copied().filter(|_| !it.is_write).find(only_reads)).collect()
        });
        readers[group]
    }

    pub fn has_reader(&self, pair: &Weighed) -> bool {
        pair.groups.iter().any(|&it| self.reader(it).is_some())
    }

    pub fn example(&self, group: usize, thread: ThreadId) -> Side {
        let (Group { access, is_write, points }, reachability) = (&self.groups[group], &self.solution.reachability);
        let at = points.iter().rev().max_by_key(|at| {
            let ways = [&reachability.threads, &reachability.sure_threads].map(|it| it[at.context].contains(thread));
            let is_reader = self.reader(group) == Some(**at);
            (ways, self.solution.fixpoint.is_refined(at.context), Harm::of_access(self.solution, **at), is_reader)
        });
        Side {
            event: AccessEvent { at: *at.expect("a group has a point"), access: *access, is_write: *is_write },
            thread,
        }
    }

    /// `None` if the threads that get to the two cannot overlap.
    pub fn weigh(&self, mut groups: [usize; 2], mut objects: Objects) -> Option<Weighed> {
        groups.sort_by_key(|&index| {
            let traits = self.traits(index);
            (traits.has_own_lock, traits.has_lock, traits.is_fresh, self.groups[index].is_write)
        });
        let [blamed, other] = groups.map(|index| self.traits(index));
        let [first, second] = groups.map(|index| self.groups[index].access.sync_context);
        let order = self.solution.order;
        let waits_for =
            |side: &Traits, thread, later| self.clues.starts.order.is_unstarted(later, thread, &side.started);
        let sure =
            (lifetimes::overlapping_threads(order, (first, &blamed.sure_threads), (second, &other.sure_threads)))
                .find(|&[a, b]| !waits_for(blamed, a, b) && !waits_for(other, b, a));
        let any = || lifetimes::overlapping_threads(order, (first, &blamed.threads), (second, &other.threads)).next();
        let threads = sure.or_else(any)?;
        let is_sure = sure.is_some() && objects.intersects(&self.solution.reachability.sure_objects);
        let is_refined = blamed.is_refined && other.is_refined && objects.intersects(&self.clues.exact);
        if is_refined {
            objects.keep_only(&self.clues.exact);
        }
        let mut evidence =
            if is_sure { self.evidence(groups, threads, &objects, is_refined) } else { Evidence::Guessed };
        if matches!(evidence, Evidence::MayShareObject | Evidence::RacyPublication) {
            let mut lazy = [blamed, other].into_iter().map(|it| it.lazily_filled.intersection(&objects));
            if let Some(lazy) = lazy.find(|it| !it.is_empty()) {
                (evidence, objects) = (Evidence::LazyPublication, lazy);
            }
        }
        let harm = match blamed.harm.min(other.harm) {
            slight if slight.is_slight() => slight,
            _ if evidence.blames_publication() => Harm::HalfBuiltObject,
            _ if groups.iter().all(|&it| self.groups[it].is_write) && (blamed.is_update || other.is_update) => {
                Harm::LostUpdate
            }
            _ => Harm::StaleValue,
        };
        Some(Weighed { verdict: Verdict::new(evidence, harm, is_refined), groups, threads, objects })
    }

    fn evidence(&self, pair: [usize; 2], threads: [ThreadId; 2], objects: &Objects, is_refined: bool) -> Evidence {
        let (order, aliases) = (self.solution.order, self.solution.aliases);
        let [blamed, other] = pair.map(|index| self.traits(index));
        let [first, second] = pair.map(|index| self.groups[index].access.sync_context);
        let may_be_unique = objects.intersects(&aliases.counts.unique);
        let is_shared = blamed.touches_only_unique && other.touches_only_unique
            || is_refined && objects.is_subset(&aliases.counts.unique);
        let is_declared = self.is_declared_shared(objects);
        let loses_update = || {
            blamed.is_update
                && !blamed.has_lock
                && self.groups[pair[1]].is_write
                && objects.iter().any(|object| self.clues.is_meant_for(aliases, threads, object))
        };
        let needs_sharing =
            |side: &Traits, rival| side.is_passive || side.is_unshared && is_user_thread(self.solution, rival);
        if !may_be_unique && (needs_sharing(blamed, threads[1]) || needs_sharing(other, threads[0])) {
            Evidence::UnsharedInstance
        } else if acts_as(self.solution, first, objects, [&blamed.threads, &other.threads])
            || acts_as(self.solution, second, objects, [&other.threads, &blamed.threads])
        {
            Evidence::OwnersThread
        } else if blamed.is_fresh || other.is_fresh {
            Evidence::RacyPublication
        } else if locks::may_share_lock(order, first, second) {
            Evidence::MayShareLock
        } else if other.has_own_lock
            && (is_shared || is_declared || !blamed.has_lock && (may_be_unique || other.is_lazy))
        {
            Evidence::GuardedAndShared
        } else if is_declared {
            Evidence::DeclaredShared
        } else if !is_refined && loses_update() {
            Evidence::UnguardedUpdate
        } else if other.has_own_lock && other.is_update {
            Evidence::GuardedUpdate
        } else if is_shared {
            Evidence::SharedObject
        } else if other.has_holders_lock && !blamed.has_lock && !is_refined {
            Evidence::BuiltUnderLock
        } else if other.has_lock {
            Evidence::LockedElsewhere
        } else {
            Evidence::MayShareObject
        }
    }

    fn is_declared_shared(&self, objects: &Objects) -> bool {
        let (shared, graph) = (self.solution.program.shared_classes(), &self.solution.aliases.graph);
        let is_declared = |object| shared.get(&graph.objects[object].class).is_some_and(|it| it.is_declared());
        !shared.is_empty() && objects.iter().all(is_declared)
    }
}

/// A race on an object that is published by a race stands or falls with that one, its cause.
pub fn with_cause(witness: &Witness, causes: &FxHashMap<Slot, Verdict>) -> Verdict {
    let verdict = witness.verdict;
    let Some(cause) = witness.published_through.and_then(|slot| causes.get(&slot)) else { return verdict };
    let is_built_behind = match verdict.evidence {
        Evidence::BuiltUnderLock => cause.evidence >= Evidence::GuardedUpdate,
        evidence => evidence == Evidence::LazyPublication,
    };
    match (cause.basis, cause.confidence) {
        (Basis::Refined, _) if verdict.basis == Basis::Refined => verdict,
        (_, Confidence::Medium | Confidence::High) if is_built_behind && !verdict.harm.is_slight() => {
            Verdict { confidence: Confidence::Medium, basis: Basis::Discipline, ..verdict }
        }
        _ => Verdict { confidence: Confidence::Low, basis: Basis::NotDisproved, ..verdict },
    }
}
