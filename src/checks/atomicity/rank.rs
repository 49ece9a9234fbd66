//! What the analysis has established about an interleaving. Ranking orders findings and never drops one.

use super::pairs::{Fault, Pair};
use super::rivals::{Meeting, Violation};
use super::state::{self, Cell};
use crate::checks::race::clues::Clues;
use crate::checks::race::unshared::{acts_as, is_user_thread};
use crate::explain::Solution;
use crate::fixpoint::{ContextId, Point};
use crate::happens_before::arguments::lifetimes;
use crate::points_to::{ObjectId, Objects, Slot};
use crate::program::operations::Operation;
use crate::results::{Basis, Confidence};
use crate::threads::ThreadId;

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

pub struct Ranking<'s> {
    solution: &'s Solution<'s>,
    clues: Clues,
}

impl<'s> Ranking<'s> {
    pub fn new(solution: &'s Solution<'s>) -> Self {
        Self { solution, clues: Clues::new(solution) }
    }

    /// `None` if the threads that get to the two cannot overlap, or if nothing can go wrong.
    pub fn weigh<'v, 'e>(&self, meeting: Meeting<'v, 'e>, objects: &Objects) -> Option<Violation<'v, 'e>> {
        let (solution, Meeting { pair, act, rival, .. }) = (self.solution, meeting);
        let reachability = &solution.reachability;
        let overlapping = |threads: &'s crate::dense::Table<ContextId, _>| {
            let (mine, theirs) = (&threads[pair.context], &threads[rival.at.context]);
            lifetimes::overlapping_threads(
                solution.order,
                (act.access.sync_context, mine),
                (rival.access.sync_context, theirs),
            )
        };
        let starts = &self.clues.starts;
        let started =
            [Point { context: pair.context, instr: pair.act.instr }, rival.at].map(|at| starts.before(solution, at));
        let sure = overlapping(&reachability.sure_threads).find(|&[a, b]| {
            !starts.order.is_unstarted(b, a, &started[0]) && !starts.order.is_unstarted(a, b, &started[1])
        });
        let threads = sure.or_else(|| overlapping(&reachability.threads).next())?;
        let is_refined =
            [pair.context, act.at.context, rival.at.context].iter().all(|&it| solution.fixpoint.is_refined(it));
        let weigh = |object: ObjectId| {
            let is_sure = sure.is_some()
                && reachability.sure_objects.contains(object)
                && !reachability.sure_threads[act.at.context].is_empty();
            let evidence = if is_sure { self.evidence(meeting, threads, object) } else { Evidence::Guessed };
            let verdict = verdict(pair, evidence, is_refined && self.clues.exact.contains(object), self.excuse(pair));
            Violation { pair, act, rival, threads, object, verdict }
        };
        let exposed = objects.iter().filter(|&it| !self.is_harmless(pair, it)).map(weigh);
        exposed.max_by_key(|it| (it.verdict, std::cmp::Reverse(it.object)))
    }

    /// Adding to a set what it lacks is right by itself.
    fn is_harmless(&self, pair: &Pair, object: ObjectId) -> bool {
        (pair.read.operation, pair.effect) == (Operation::Find, Operation::Add)
            && !pair.guards_more
            && state::is_a(self.solution, object, "java/util/Set")
    }

    fn evidence(
        &self,
        Meeting { pair, act, rival, may_share_lock }: Meeting,
        threads: [ThreadId; 2],
        object: ObjectId,
    ) -> Evidence {
        let (solution, unshared) = (self.solution, &self.clues.unshared);
        let (aliases, reached) = (solution.aliases, &solution.reachability.threads);
        let is_unique = aliases.counts.unique.contains(object);
        let needs_sharing = |context, other| {
            unshared.passive.contains(context) || unshared.all.contains(context) && is_user_thread(solution, other)
        };
        let (mine, theirs, objects) = (&reached[pair.context], &reached[rival.at.context], Objects::single(object));
        let is_declared = solution
            .program
            .shared_classes()
            .get(&aliases.graph.objects[object].class)
            .is_some_and(|it| it.is_declared());
        let is_unlocked_by_summary = !solution.fixpoint.is_refined(pair.context)
            && aliases.indifferent_to_locks.contains(solution.fixpoint.contexts.all[pair.context].node);
        if !is_unique && (needs_sharing(pair.context, threads[1]) || needs_sharing(rival.at.context, threads[0]))
            || acts_as(solution, act.access.sync_context, &objects, [mine, theirs])
            || acts_as(solution, rival.access.sync_context, &objects, [theirs, mine])
        {
            Evidence::UnsharedInstance
        } else if may_share_lock || is_unlocked_by_summary {
            Evidence::MayShareLock
        } else if is_declared
            || is_unique
                && [act, rival]
                    .iter()
                    .all(|it| solution.order.sets[it.access.objects].is_subset(&aliases.counts.unique))
        {
            Evidence::SharedObject
        } else if self.clues.is_meant_for(aliases, threads, object) {
            Evidence::MeantToBeShared
        } else {
            Evidence::MayShareObject
        }
    }

    fn excuse(&self, pair: &Pair) -> Option<Excuse> {
        let stored = pair.act.stored.as_ref().filter(|_| pair.fault == Fault::Overwrite)?;
        let is_unset =
            pair.asks_for_presence || pair.tests.as_ref().is_some_and(|all| all.iter().all(|it| it.is_equal));
        let is_value = |set| self.solution.order.sets[set].iter().all(|it| !self.has_identity(it));
        if stored.is_constant(self.solution.program) {
            Some(Excuse::Constant)
        } else {
            (is_unset && pair.computed.is_some_and(is_value)).then_some(Excuse::Cache)
        }
    }

    /// Whether it matters which of two equal objects a thread gets: it is a lock, or it changes.
    fn has_identity(&self, object: ObjectId) -> bool {
        let (program, aliases) = (self.solution.program, self.solution.aliases);
        let class = &program[aliases.graph.objects[object].class];
        let is_concurrent =
            |it: ObjectId| {
                let class = &program[aliases.graph.objects[it].class];
                class.supertypes.iter().any(|&it| {
                    program[it].name.starts_with("java/util/concurrent/") || program[it].name == "hb/Variable"
                }) || state::protection(self.solution, it) != crate::program::operations::Protection::None
            };
        let holds_state = |&field: &_| {
            let parts = aliases.graph.heap.get(&(object, Slot::Field(field)));
            program[program[field].class].origin.is_user()
                && (!aliases.paths.is_stable(field)
                    || parts.is_some_and(|&set| aliases.graph.sets[set].iter().any(is_concurrent)))
        };
        let is_container = ["java/util/Collection", "java/util/Map", "java/lang/Thread"]
            .iter()
            .any(|it| state::is_a(self.solution, object, it));
        !class.is_unknown()
            && (class.name == "java/lang/Object"
                || is_container
                || is_concurrent(object)
                || class.layout.iter().any(holds_state))
    }
}

fn verdict(pair: &Pair, evidence: Evidence, is_refined: bool, excuse: Option<Excuse>) -> Verdict {
    use Confidence::{High, Low, Medium};
    let (basis, confidence) = match evidence {
        Evidence::Guessed | Evidence::UnsharedInstance | Evidence::MayShareLock => (Basis::NotDisproved, Low),
        Evidence::SharedObject if is_refined => (Basis::Refined, High),
        _ if is_refined => (Basis::Refined, Medium),
        Evidence::SharedObject | Evidence::MeantToBeShared => (Basis::Discipline, Medium),
        Evidence::MayShareObject => (Basis::NotDisproved, Low),
    };
    let is_only_use = pair.fault == Fault::Vanished && pair.act.cell() != Cell::Contents;
    let most = match excuse {
        // A flag that lets one thread do some work lets two.
        Some(Excuse::Constant) if pair.guards_more && is_refined => Medium,
        Some(_) => Low,
        None if pair.fault == Fault::Reset || is_only_use => Medium,
        None => High,
    };
    Verdict { confidence: confidence.min(most), basis, evidence, fault: pair.fault, excuse }
}
