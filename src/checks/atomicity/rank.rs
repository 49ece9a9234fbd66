//! What the analysis has established about an interleaving. Ranking orders findings and never drops one.

use super::pairs::{Fault, Pair};
use super::state::{self, Cell};
use crate::checks::race::clues::Clues;
use crate::checks::race::unshared::{acts_as, is_user_thread};
use crate::dense::{IdSet, Table, reachable};
use crate::explain::Solution;
use crate::fixpoint::{CallEdge, ContextId, Point, StepEvent};
use crate::happens_before::arguments::lifetimes;
use crate::points_to::{ObjectId, Objects, Slot};
use crate::program::operations::{Operation, Protection};
use crate::results::{Basis, Confidence};
use crate::threads::ThreadId;

/// How many of the objects on which a pair meets a rival are weighed.
const MOST_OBJECTS: usize = 32;
/// Steps that more helpers hide than this were seldom written as a pair.
const MOST_HELPERS: usize = 2;

/// A write that can come between the steps of a pair.
#[derive(Clone, Copy)]
pub struct Meeting<'s> {
    pub act: &'s StepEvent,
    pub rival: &'s StepEvent,
    /// A lock that is held across the steps may be one that the rival needs.
    pub may_share_lock: bool,
}

pub struct Violation<'v, 's> {
    pub pair: &'v Pair<'s>,
    pub act: &'s StepEvent,
    pub rival: &'s StepEvent,
    pub threads: [ThreadId; 2],
    pub object: ObjectId,
    pub verdict: Verdict,
}

/// What speaks for an interleaving, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// No two threads get there without a guess.
    Guessed,
    /// It needs a library's user to share an instance that is not meant for it.
    UnsharedInstance,
    /// The steps are inside a lock that may well be the rival's.
    MayShareLock,
    /// Each thread may well have an object of its own.
    MayShareObject,
    /// Neither thread has made the object, and it was not made for one of them.
    MeantToBeShared,
    /// There is only one such object, or its class says that it is thread-safe.
    SharedObject,
}

/// Why it may not matter that two threads both act.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Excuse {
    Constant,
    Cache,
}

/// The more convincing of two is the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Verdict {
    pub confidence: Confidence,
    pub basis: Basis,
    pub evidence: Evidence,
    pub fault: Fault,
    pub excuse: Option<Excuse>,
}

pub struct Ranking<'r> {
    solution: &'r Solution<'r>,
    clues: Clues,
    /// The contexts to which a thread gets with no guess, and with no lock in any caller.
    unlocked: IdSet<ContextId>,
}

impl<'r> Ranking<'r> {
    pub fn new(solution: &'r Solution<'r>) -> Self {
        let is_unlocked = |call: &&CallEdge| solution.fixpoint.syncs.all[call.sync].held.is_empty();
        let callees =
            |it: ContextId| solution.reachability.sure_calls[it].iter().filter(is_unlocked).map(|it| it.callee);
        Self { solution, clues: Clues::new(solution), unlocked: reachable(solution.roots(), callees) }
    }

    pub fn scales<'v, 's>(&'r self, pair: &'v Pair<'s>) -> Scales<'r, 'v, 's> {
        let started = self.clues.starts.before(self.solution, Point { context: pair.context, instr: pair.act.instr });
        Scales { solution: self.solution, ranking: self, pair, started, excuse: excuse(self.solution, pair) }
    }
}

/// Weighs the rivals of one pair.
pub struct Scales<'r, 'v, 's> {
    solution: &'r Solution<'r>,
    ranking: &'r Ranking<'r>,
    pair: &'v Pair<'s>,
    /// The threads that its own may have started by then.
    started: IdSet<ThreadId>,
    excuse: Option<Excuse>,
}

impl<'r, 'v, 's> Scales<'r, 'v, 's> {
    /// `None` if the threads that get to the two cannot overlap, or if nothing can go wrong.
    pub fn weigh(&self, meeting: Meeting<'s>, objects: &Objects) -> Option<Violation<'v, 's>> {
        let (&Self { solution, pair, .. }, Meeting { act, rival, .. }) = (self, meeting);
        let (reachability, clues) = (&solution.reachability, &self.ranking.clues);
        let overlapping = |threads: &'r Table<ContextId, _>| {
            let mine = (act.access.sync_context, &threads[pair.context]);
            lifetimes::overlapping_threads(
                solution.order,
                mine,
                (rival.access.sync_context, &threads[rival.at.context]),
            )
        };
        let any = overlapping(&reachability.threads).next()?;
        let (creation, by_rival) = (&clues.starts.order, clues.starts.before(solution, rival.at));
        let sure = overlapping(&reachability.sure_threads)
            .filter(|_| !reachability.sure_threads[act.at.context].is_empty())
            .find(|&[a, b]| !creation.is_unstarted(b, a, &self.started) && !creation.is_unstarted(a, b, &by_rival));
        let threads = sure.unwrap_or(any);
        let is_refined =
            [pair.context, act.at.context, rival.at.context].iter().all(|&it| solution.fixpoint.is_refined(it));
        let weigh = |object: ObjectId| {
            let is_sure = sure.is_some() && reachability.sure_objects.contains(object);
            let evidence = if is_sure { self.evidence(meeting, threads, object) } else { Evidence::Guessed };
            let verdict = self.verdict(evidence, is_refined && clues.exact.contains(object));
            Violation { pair, act, rival, threads, object, verdict }
        };
        let exact = objects.intersection(&clues.exact);
        let exposed = exact.iter().chain(objects.iter()).filter(|&it| !self.is_harmless(it));
        exposed.take(MOST_OBJECTS).map(weigh).min_by_key(|it| std::cmp::Reverse(it.verdict))
    }

    /// Adding to a set what it lacks is right by itself.
    fn is_harmless(&self, object: ObjectId) -> bool {
        (self.pair.read.operation, self.pair.effect) == (Operation::Find, Operation::Add)
            && !self.pair.guards_more
            && state::is_a(self.solution, object, "java/util/Set")
    }

    fn evidence(&self, meeting: Meeting, threads: [ThreadId; 2], object: ObjectId) -> Evidence {
        let (&Self { solution, pair, .. }, Meeting { act, rival, .. }) = (self, meeting);
        let (aliases, reached, clues) = (solution.aliases, &solution.reachability.threads, &self.ranking.clues);
        let is_unique = aliases.counts.unique.contains(object);
        let needs_sharing = |context, other| {
            clues.unshared.passive.contains(context)
                || clues.unshared.all.contains(context) && is_user_thread(solution, other)
        };
        let (mine, theirs, objects) = (&reached[pair.context], &reached[rival.at.context], Objects::single(object));
        let intent = solution.program.shared_classes().get(&aliases.graph.objects[object].class);
        let is_only_unique = |it: &StepEvent| solution.order.sets[it.access.objects].is_subset(&aliases.counts.unique);
        if !is_unique && (needs_sharing(pair.context, threads[1]) || needs_sharing(rival.at.context, threads[0]))
            || acts_as(solution, act.access.sync_context, &objects, [mine, theirs])
            || acts_as(solution, rival.access.sync_context, &objects, [theirs, mine])
        {
            Evidence::UnsharedInstance
        } else if meeting.may_share_lock || self.may_have_lost_lock() {
            Evidence::MayShareLock
        } else if intent.is_some_and(|it| it.is_declared()) || is_only_unique(act) && is_only_unique(rival) {
            Evidence::SharedObject
        } else if pair.act.base.is_part_of_receiver() && clues.is_meant_for(aliases, threads, object) {
            Evidence::MeantToBeShared
        } else {
            Evidence::MayShareObject
        }
    }

    /// A summary forgets a lock that not all its callers hold, or that a callee may release.
    fn may_have_lost_lock(&self) -> bool {
        let (fixpoint, context) = (self.solution.fixpoint, self.pair.context);
        !fixpoint.is_refined(context)
            && (!self.ranking.unlocked.contains(context)
                || self.solution.aliases.indifferent_to_locks.contains(fixpoint.contexts.all[context].node))
    }

    fn verdict(&self, evidence: Evidence, is_refined: bool) -> Verdict {
        use Confidence::{High, Low, Medium};
        let Self { pair, excuse, .. } = *self;
        let is_library = self.solution.program.library_users().is_some();
        // Many a field is volatile only so that other threads may look at it. Only an update shows more of an intent.
        let is_volatile =
            pair.act.cell() != Cell::Contents && pair.act.events[0].access.mode != crate::program::AccessMode::Plain;
        let is_telling =
            (!is_volatile || pair.fault == Fault::LostUpdate) && pair.read.depth.max(pair.act.depth) <= MOST_HELPERS;
        let (basis, confidence) = match evidence {
            Evidence::SharedObject if is_refined => (Basis::Refined, High),
            Evidence::MeantToBeShared if is_refined => (Basis::Refined, Medium),
            Evidence::MayShareObject if is_refined && !is_library => (Basis::Refined, Medium),
            Evidence::SharedObject | Evidence::MeantToBeShared if is_telling => (Basis::Discipline, Medium),
            _ => (Basis::NotDisproved, Low),
        };
        let most = match excuse {
            // A flag that should let one thread do some work lets two, and these are the program's own threads.
            Some(Excuse::Constant) if pair.guards_more && is_refined && !is_library => Medium,
            Some(_) => Low,
            None if pair.fault == Fault::Reset || pair.fault == Fault::Vanished && is_volatile => Medium,
            None => High,
        };
        Verdict { confidence: confidence.min(most), basis, evidence, fault: pair.fault, excuse }
    }
}

fn excuse(solution: &Solution, pair: &Pair) -> Option<Excuse> {
    let stored = pair.act.stored.as_ref().filter(|_| pair.fault == Fault::Overwrite)?;
    let is_unset = pair.asks_for_presence || pair.tests.as_ref().is_some_and(|all| all.iter().all(|it| it.is_equal));
    // A number that is stored after any other test is an update, such as a new maximum.
    let is_cached = |set: crate::points_to::SetId| {
        (is_unset || !set.is_empty() && pair.act.cell() != Cell::Contents)
            && solution.order.sets[set].iter().all(|it| !has_identity(solution, it))
    };
    if stored.is_constant(solution.program) {
        Some(Excuse::Constant)
    } else {
        pair.computed.is_some_and(is_cached).then_some(Excuse::Cache)
    }
}

/// Whether it matters which of two equal objects a thread gets: it is a lock, or it changes.
fn has_identity(solution: &Solution, object: ObjectId) -> bool {
    let (program, aliases) = (solution.program, solution.aliases);
    let class = &program[aliases.graph.objects[object].class];
    let is_concurrent = |it: ObjectId| {
        let class = &program[aliases.graph.objects[it].class];
        class
            .supertypes
            .iter()
            .any(|&it| program[it].name.starts_with("java/util/concurrent/") || program[it].name == "hb/Variable")
            || state::protection(solution, it) != Protection::None
    };
    let holds_state = |&field: &_| {
        let parts = aliases.graph.heap.get(&(object, Slot::Field(field)));
        program[program[field].class].origin.is_user()
            && (!aliases.paths.is_stable(field)
                || parts.is_some_and(|&set| aliases.graph.sets[set].iter().any(is_concurrent)))
    };
    let is_container = ["java/util/Collection", "java/util/Map", "java/lang/Thread"]
        .iter()
        .any(|it| state::is_a(solution, object, it));
    !class.is_unknown()
        && (class.name == "java/lang/Object"
            || is_container
            || is_concurrent(object)
            || class.layout.iter().any(holds_state))
}
