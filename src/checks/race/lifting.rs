//! A race inside a library, on an object that the user's code shares, stands at the user's calls.
//!
//! ```java
//! new Thread(() -> tags.put("colour", "red")).start();
//! tags.put("colour", "blue");
//! ```
//!
//! The races on all that such an object consists of are one finding, about the object. It ranks low unless it is a misuse.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::clues::Clues;
use super::facades::{Facade, Facades};
use super::own_calls::OwnCalls;
use super::pairs::{self, Race};
use super::{Subject, misuse};
use crate::dense::IdSet;
use crate::explain::{Solution, places};
use crate::fixpoint::{AccessEvent, ContextId, Point};
use crate::points_to::{CodePoint, ObjectId, Slot};
use crate::results::{Basis, Confidence, Finding, Place};

/// More than the ranks of races differ by: of equal confidence, those on the user's own accesses come first.
const RANK_BEHIND: i32 = 10_000;

/// What is left of where a race really is, once its points are the user's calls.
pub struct Lifted {
    /// One of the library's accesses.
    inside: CodePoint,
    calls: BTreeSet<CodePoint>,
}

/// Adds the races on libraries' objects, and moves those on arrays and JDK objects that the user hands to a library.
pub fn add_to(
    races: &mut BTreeMap<Subject, Race>,
    solution: &Solution,
    clues: &Clues,
    slots: &[&(Slot, Vec<&AccessEvent>)],
) {
    let facades = Facades::new(solution);
    if facades.is_empty() {
        return;
    }
    let is_unowned =
        |race: &Race| !race.points.iter().any(|&it| solution.runs_own_code(places::user_point(solution, it).context));
    let unowned = races.iter().filter(|(_, race)| is_unowned(race)).map(|(&subject, _)| subject).collect();
    let search = Search { solution, clues, facades, unowned, own_calls: OwnCalls::new(solution) };
    let below_own = search.own_calls.below(|_| true);
    races.par_iter_mut().filter(|(subject, _)| !search.unowned.contains(subject)).for_each(|(subject, race)| {
        if matches!(subject, Subject::Object(..)) && search.facades.is_handed(race.witness.object) {
            lift(solution, &search.own_calls, race, &below_own);
        }
    });
    let per_slot: Vec<_> = slots.par_iter().map(|(slot, all)| search.races(*slot, all, &below_own, None)).collect();
    let mut candidates: BTreeMap<Subject, Vec<_>> = BTreeMap::new();
    for (&slot, found) in slots.iter().zip(per_slot) {
        found.into_iter().for_each(|(subject, race)| candidates.entry(subject).or_default().push((slot, race)));
    }
    let confirm = |(subject, candidates)| {
        let mut race = search.confirm(subject, candidates)?;
        lift(solution, &search.own_calls, &mut race, &below_own);
        race.lifted.is_some().then_some((subject, race))
    };
    races.extend(candidates.into_par_iter().filter_map(confirm).collect::<Vec<_>>());
}

struct Search<'s> {
    solution: &'s Solution<'s>,
    clues: &'s Clues,
    facades: Facades,
    /// What races with no access of the user's code.
    unowned: FxHashSet<Subject>,
    own_calls: OwnCalls<'s>,
}

impl Search<'_> {
    fn facade(&self, slot: Slot, object: ObjectId) -> Option<Facade> {
        match Some(pairs::subject_of(self.solution, slot, object)).filter(|it| self.unowned.contains(it))? {
            subject @ Subject::Object(..) if self.facades.is_handed(object) => {
                Some(Facade { object, subject, is_sure: true })
            }
            _ => self.facades.of(object),
        }
    }

    /// The races among the accesses in these contexts, on one subject or on all.
    fn races(
        &self,
        slot: Slot,
        accesses: &[&AccessEvent],
        contexts: &IdSet<ContextId>,
        only: Option<Subject>,
    ) -> BTreeMap<Subject, Race> {
        let is_wanted = |event: &&AccessEvent| {
            contexts.contains(event.at.context) && self.facades.concern(&self.solution.order.sets[event.access.objects])
        };
        let accesses: Vec<&AccessEvent> = accesses.iter().copied().filter(is_wanted).collect();
        let subject_of =
            |object| Some(self.facade(slot, object)?.subject).filter(|&it| only.is_none_or(|only| it == only));
        pairs::races_about(self.solution, self.clues, &accesses, subject_of)
    }

    /// Makes one race of those on the slots of a subject. A library's method may be analysed once for several objects, so
    /// what would be shown is looked for again, below only the calls that are given this one.
    fn confirm(&self, subject: Subject, candidates: Vec<(&(Slot, Vec<&AccessEvent>), Race)>) -> Option<Race> {
        let (solution, own_calls) = (self.solution, &self.own_calls);
        let mut below = BTreeMap::new();
        let confirmed = candidates.into_iter().filter_map(|((slot, accesses), candidate)| {
            let whole = self.facade(*slot, candidate.witness.object)?.object;
            let again = (candidate.witness.verdict.confidence > Confidence::Low).then(|| {
                let contexts =
                    below.entry(whole).or_insert_with(|| own_calls.below(|call| own_calls.is_given(call, whole)));
                self.races(*slot, accesses, contexts, Some(subject)).remove(&subject)
            });
            let is_confirmed = matches!(again, Some(Some(_)));
            let mut race = again.flatten().unwrap_or(candidate);
            let facade = self.facade(*slot, race.witness.object)?;
            (race.witness.object, race.witness.published_through) = (facade.object, None);
            let is_misuse = || match race.witness.sides.each_ref().map(|side| own_calls.way_in(side, facade.object)) {
                [Some(first), Some(second)] => {
                    let is_alone = |way: &Vec<Point>| way.last().is_some_and(|&it| self.is_given_alone(it, facade));
                    (race.witness.verdict.basis == Basis::Refined || is_alone(&first) && is_alone(&second))
                        && misuse::is_misuse(solution, &race.witness, [&first, &second])
                }
                _ => false,
            };
            let is_shared_by_user = self.facades.is_shared_by_user(solution, facade.object);
            if !(is_confirmed && facade.is_sure && is_shared_by_user && is_misuse()) {
                (race.witness.verdict.confidence, race.witness.verdict.basis) = (Confidence::Low, Basis::NotDisproved);
            }
            Some(race)
        });
        confirmed.reduce(|mut all, more| {
            all.absorb(more);
            all
        })
    }

    /// Whether the call cannot be about another object in this one's place. A summary of a library's method that returns
    /// `this` mixes all its receivers, and each would be blamed for the others' races.
    fn is_given_alone(&self, call: Point, facade: Facade) -> bool {
        let (solution, node) = (self.solution, self.solution.fixpoint.site(call).node);
        let is_other =
            |object| self.facades.of(object).is_some_and(|it| it.object == object && it.subject != facade.subject);
        let arguments = solution.node(call.context).instr(call.instr).op.operands();
        let mut given = arguments.map(|it| solution.aliases.graph.objects_of(node, it));
        !given.any(|it| it.contains(facade.object) && it.iter().any(is_other))
    }
}

/// Puts the user's calls in place of the accesses that a library makes. One that has no such call stays where it is.
fn lift(solution: &Solution, own_calls: &OwnCalls, race: &mut Race, below_own: &IdSet<ContextId>) {
    let user_point = |point: Point| solution.code_point(places::user_point(solution, point));
    let is_inside = |&point: &Point| solution.is_library(user_point(point).method);
    let sides = race.witness.sides.map(|side| side.event.at);
    let Some(inside) = sides.into_iter().chain(race.points.iter().copied()).find(is_inside).map(user_point) else {
        return;
    };
    let (inner, mut points): (Vec<Point>, Vec<Point>) =
        race.points.iter().partition(|it| below_own.contains(it.context) && is_inside(it));
    let object = race.witness.object;
    let calls = own_calls.leading_to(inner.iter().map(|point| point.context), object);
    if calls.is_empty() {
        return;
    }
    for side in race.witness.sides.iter_mut().filter(|side| is_inside(&side.event.at)) {
        side.event.at = own_calls.way_in(side, object).and_then(|way| way.last().copied()).unwrap_or(side.event.at);
        points.push(side.event.at);
    }
    race.lifted = Some(Lifted { inside, calls: calls.iter().map(|&it| solution.code_point(it)).collect() });
    race.points = [points, calls].concat();
}

/// Says where in the library the race is.
pub fn annotate(solution: &Solution, Lifted { inside, calls }: &Lifted, finding: &mut Finding) {
    let calls: BTreeSet<Place> = calls.iter().map(|&it| solution.place(it)).collect();
    let sides = finding.sides.iter_mut().map(|side| &mut side.at);
    for place in finding.locations.iter_mut().chain(sides).filter(|it| calls.contains(it)) {
        place.within = Some(solution.program.method_name(inside.method).into());
    }
    finding.rank -= RANK_BEHIND;
    finding.notes.push(format!("the accesses are inside the library, as in `{}`", solution.place(*inside).frame()));
}
