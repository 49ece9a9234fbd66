//! How convincing a racing pair is. Ranking orders findings and never drops one.
//!
//! Where every chain of calls is told apart, a pair is seldom false. Where contexts are merged most are, so a finding
//! needs a sign that its object is meant to be shared.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Subject;
use super::grounds::{Ground, Grounds};
use super::pairs::{Group, Race};
use super::traits::Traits;
use crate::classfile::Constant;
use crate::dense::IdSet;
use crate::explain::Solution;
use crate::fixpoint::{ContextId, Point, Touch};
use crate::ir::Op;
use crate::points_to::{Objects, Sensitivity, Slot};
use crate::program::ClassId;
use crate::results::Confidence;

/// A class that updates more fields than this with no lock is evidently meant for one thread at a time.
const MOST_BARE_UPDATES: usize = 8;

/// What speaks for a pair, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// A side is reached only through a guess, or in a large program only through a class initializer.
    Guessed,
    /// A side needs a library's user to share an instance that is not meant for it.
    UnsharedInstance,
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
    /// Two instances of a thread update the field with no lock, in a class that has volatile fields.
    BareUpdate,
    /// The field is updated under its object's own lock, and accessed with none.
    GuardedUpdate,
    /// Both surely touch one object.
    SharedObject,
    /// The object's own lock guards the field elsewhere, and the object is known to be shared or checks twice.
    GuardedAndShared,
}

impl Evidence {
    /// Whether the fault lies with the location through which the object is published.
    pub fn blames_publication(self) -> bool {
        matches!(self, Evidence::RacyPublication | Evidence::LazyPublication | Evidence::BuiltUnderLock)
    }
}

/// The groups of accesses to one slot, ready to be weighed in pairs.
pub struct Survey<'s> {
    solution: &'s Solution<'s>,
    grounds: &'s Grounds,
    groups: &'s [Group],
    /// Most groups race with nothing, so their traits are worked out on demand.
    traits: Vec<std::cell::OnceCell<Traits>>,
    is_in_concurrent_class: bool,
}

impl<'s> Survey<'s> {
    pub fn new(solution: &'s Solution<'s>, grounds: &'s Grounds, slot: Slot, groups: &'s [Group]) -> Self {
        let program = solution.program;
        let mut siblings = slot.field().into_iter().flat_map(|field| &program[program[field].class].fields);
        let is_in_concurrent_class = siblings.any(|&it| program[it].is_volatile() && !program[it].is_static());
        Self {
            solution,
            grounds,
            groups,
            traits: groups.iter().map(|_| Default::default()).collect(),
            is_in_concurrent_class,
        }
    }

    fn traits(&self, group: usize) -> &Traits {
        self.traits[group].get_or_init(|| Traits::of(self.solution, self.grounds, &self.groups[group]))
    }

    pub fn example(&self, group: usize) -> Touch {
        let Group { access, is_write, .. } = self.groups[group];
        Touch { at: self.traits(group).example, access, is_write }
    }

    /// Also returns the pair with the side to blame first, and the objects that the evidence is about.
    pub fn weigh(&self, mut pair: [usize; 2], objects: Objects) -> (Evidence, [usize; 2], Objects) {
        pair.sort_by_key(|&index| {
            let traits = self.traits(index);
            (traits.has_own_lock, traits.has_lock, traits.is_fresh, self.groups[index].is_write)
        });
        let evidence = self.evidence(pair, &objects);
        if matches!(evidence, Evidence::MayShareObject | Evidence::RacyPublication) {
            let lazy = pair.map(|index| &self.traits(index).lazily_filled).map(|it| it.intersection(&objects));
            if let Some(lazy) = lazy.into_iter().find(|it| !it.is_empty()) {
                return (Evidence::LazyPublication, pair, lazy);
            }
        }
        (evidence, pair, objects)
    }

    fn evidence(&self, pair: [usize; 2], objects: &Objects) -> Evidence {
        let (order, aliases) = (self.solution.order, self.solution.aliases);
        let [blamed, other] = pair.map(|index| self.traits(index));
        let [first, second] = pair.map(|index| self.groups[index].access.standing);
        let is_precise = aliases.graph.sensitivity == Sensitivity::CallChains;
        let least_ground = if is_precise { Ground::Initializer } else { Ground::Called };
        let may_be_unique = objects.intersects(&aliases.counts.unique);
        let is_shared = blamed.touches_only_unique && other.touches_only_unique
            || is_precise && may_be_unique
            || self.is_declared_shared(objects);
        if blamed.ground.min(other.ground) < least_ground || !objects.intersects(&self.grounds.objects) {
            Evidence::Guessed
        } else if !may_be_unique && (blamed.is_unshared || other.is_unshared) {
            Evidence::UnsharedInstance
        } else if blamed.is_fresh || other.is_fresh {
            Evidence::RacyPublication
        } else if order.may_share_lock(&order.holds[first.holds], &order.holds[second.holds]) {
            Evidence::MayShareLock
        } else if other.has_own_lock && (is_shared || !blamed.has_lock && (may_be_unique || other.is_lazy)) {
            Evidence::GuardedAndShared
        } else if is_shared {
            Evidence::SharedObject
        } else if other.has_own_lock && other.is_update && !blamed.has_lock {
            Evidence::GuardedUpdate
        } else if other.has_holders_lock && !blamed.has_lock && !is_precise {
            Evidence::BuiltUnderLock
        } else if other.has_lock {
            Evidence::LockedElsewhere
        } else if self.is_in_concurrent_class && blamed.is_update && other.is_update && first.thread == second.thread {
            Evidence::BareUpdate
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

pub fn confidences(solution: &Solution, races: &BTreeMap<Subject, Race>) -> FxHashMap<Subject, Confidence> {
    let class_of = |subject: &Subject| match *subject {
        Subject::Field(field) => solution.program[field].class,
        Subject::Object(class, _) => class,
    };
    let mut bare_updates: FxHashMap<ClassId, usize> = FxHashMap::default();
    for (subject, _) in races.iter().filter(|(_, race)| race.witness.evidence == Evidence::BareUpdate) {
        *bare_updates.entry(class_of(subject)).or_default() += 1;
    }
    let guarded_publication = |race: &Race| {
        let field = race.witness.published_through?.field()?;
        races.get(&Subject::Field(field)).filter(|it| it.witness.evidence >= Evidence::GuardedUpdate)
    };
    let confidence = |subject: &Subject, race: &Race| match (race.witness.evidence, solution.aliases.graph.sensitivity)
    {
        (Evidence::Guessed | Evidence::UnsharedInstance, _) => Confidence::Low,
        (Evidence::GuardedAndShared | Evidence::SharedObject, _) => Confidence::High,
        (Evidence::LockedElsewhere | Evidence::GuardedUpdate, Sensitivity::CallChains) => Confidence::High,
        (Evidence::BuiltUnderLock, _) if guarded_publication(race).is_some_and(|it| may_skip_writer(solution, it)) => {
            Confidence::High
        }
        (Evidence::BuiltUnderLock, _) if guarded_publication(race).is_some() => Confidence::Medium,
        (_, Sensitivity::CallChains) | (Evidence::GuardedUpdate, _) => Confidence::Medium,
        (Evidence::MayShareLock, _) => Confidence::Low,
        (_, Sensitivity::Receivers) => Confidence::Medium,
        (Evidence::BareUpdate, _) if bare_updates[&class_of(subject)] <= MOST_BARE_UPDATES => Confidence::Medium,
        _ => Confidence::Low,
    };
    // What a lazy initialization leaves half done is worth showing if that itself is.
    let of_cause = |race: &Race| {
        let cause = Subject::Field(race.witness.published_through?.field()?);
        let is_lazy = race.witness.evidence == Evidence::LazyPublication;
        Some(confidence(&cause, races.get(&cause).filter(|_| is_lazy)?).min(Confidence::Medium))
    };
    races
        .iter()
        .map(|(subject, race)| (*subject, confidence(subject, race).max(of_cause(race).unwrap_or(Confidence::Low))))
        .collect()
}

/// Whether a reader of the field writes it, or calls its writer, on only some of its ways, as double-checked locking
/// does. One that always calls a synchronized writer first has most likely seen the object whole.
fn may_skip_writer(solution: &Solution, race: &Race) -> bool {
    let stored = |at: &Point| solution.node(at.context).heap_op(at.instr).and_then(|op| op.stored);
    let stores_object = |at: &&Point| {
        stored(at)
            .is_some_and(|it| solution.node(at.context).code.body.defining_op(it) != Some(&Op::Const(Constant::Null)))
    };
    let writers: IdSet<ContextId> = race.points.iter().filter(stores_object).map(|at| at.context).collect();
    race.points.iter().filter(|at| stored(at).is_none()).any(|read| {
        let code = &solution.node(read.context).code;
        let precedes = |instr: u32| {
            code.flow.dominates(code.body.block_of(instr as usize), code.body.block_of(read.instr as usize))
        };
        let mut calls = solution.observed.calls[read.context].iter().filter(|call| writers.contains(call.callee));
        let is_locked = solution.program[solution.node(read.context).method].is_synchronized();
        !is_locked && (writers.contains(read.context) || calls.any(|call| !precedes(call.at.instr)))
    })
}
