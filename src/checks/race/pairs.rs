//! Finds the racing accesses of one slot. Accesses that are alike are compared once, and only with those that may
//! touch the same objects.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Subject;
use super::clues::Clues;
use super::lifting::Lifted;
use super::rank::{Evidence, Survey, Verdict, Weighed};
pub use crate::checks::conflict::Side;
use crate::explain::Solution;
use crate::fixpoint::{AccessEvent, Point, is_race};
use crate::happens_before::Access;
use crate::happens_before::arguments::publication;
use crate::happens_before::realtime::preemption;
use crate::points_to::{ObjectId, Objects, SetId, Slot};
use crate::results::Basis;

/// Accesses that differ only in where they stand.
pub struct Group {
    pub access: Access,
    pub is_write: bool,
    pub points: Vec<Point>,
}

#[derive(Clone, Copy)]
pub struct Witness {
    /// That of the most convincing pair.
    pub verdict: Verdict,
    /// That of the pair which is shown.
    pub evidence: Evidence,
    /// The side to blame comes first.
    pub sides: [Side; 2],
    pub object: ObjectId,
    /// The racy location that is at fault, if the evidence is that the object was published through one.
    pub published_through: Option<Slot>,
}

pub struct Race {
    pub points: Vec<Point>,
    pub witness: Witness,
    /// Set if it is inside a library. Its points and sides are then the user's calls.
    pub lifted: Option<Lifted>,
}

/// The objects that have a witness of one kind, and the pairs of groups that are those witnesses.
type Witnessed = (Objects, Vec<Weighed>);

impl Race {
    pub fn absorb(&mut self, other: Race) {
        self.points.extend(other.points);
        if other.witness.verdict > self.witness.verdict {
            self.witness = other.witness;
        }
    }
}

pub fn races_on(solution: &Solution, clues: &Clues, slot: Slot, accesses: &[&AccessEvent]) -> BTreeMap<Subject, Race> {
    races_about(solution, clues, accesses, |object| Some(subject_of(solution, slot, object)))
}

/// The same, by a subject for each object that is to have one.
pub fn races_about(
    solution: &Solution,
    clues: &Clues,
    accesses: &[&AccessEvent],
    subject_of: impl Fn(ObjectId) -> Option<Subject>,
) -> BTreeMap<Subject, Race> {
    let order = solution.order;
    let mut grouped: IndexMap<(Access, bool), Vec<Point>, FxBuildHasher> = IndexMap::default();
    accesses.iter().for_each(|event| grouped.entry((event.access, event.is_write)).or_default().push(event.at));
    let groups = grouped.into_iter().map(|((access, is_write), points)| Group { access, is_write, points });
    let escaping = &solution.aliases.ownership.escaping;
    let groups: Vec<Group> = groups.filter(|group| order.sets[group.access.objects].intersects(escaping)).collect();
    let survey = Survey::new(solution, clues, &groups);

    let mut contested = vec![Objects::default(); groups.len()];
    let mut witnessed: BTreeMap<(Verdict, bool), Witnessed> = BTreeMap::new();
    for_each_overlapping_pair(solution, &groups, |first, second| {
        let (a, b) = (&groups[first], &groups[second]);
        if !(a.is_write || b.is_write) || !is_race(order, &a.access, &b.access) {
            return;
        }
        let mut objects = order.contested(&a.access, &b.access);
        if objects.is_empty()
            || preemption::is_settled_by_scheduler(order, (&a.access, a.is_write), (&b.access, b.is_write))
        {
            return;
        }
        // A verdict may be about only some of the objects.
        while !objects.is_empty()
            && let Some(weighed) = survey.weigh([first, second], objects.clone())
        {
            contested[first].add_all(&weighed.objects);
            contested[second].add_all(&weighed.objects);
            objects.subtract(&weighed.objects);
            let (covered, witnesses) = witnessed.entry((weighed.verdict, survey.has_reader(&weighed))).or_default();
            witnesses.extend(covered.add_all(&weighed.objects).then_some(weighed));
        }
    });

    let mut races: BTreeMap<Subject, Race> = BTreeMap::new();
    for (&(verdict, _), (_, witnesses)) in witnessed.iter().rev() {
        for Weighed { groups, threads, objects, .. } in witnesses {
            for object in objects.iter() {
                let Some(subject) = subject_of(object) else { continue };
                races.entry(subject).or_insert_with(|| {
                    let published_through = match verdict.evidence {
                        Evidence::LazyPublication => Some(Slot::Field(clues.lazy.fields[&object])),
                        evidence => {
                            publication::racy_publication(order, object).filter(|_| evidence.blames_publication())
                        }
                    };
                    let sides = [0, 1].map(|side| survey.example(groups[side], threads[side]));
                    let witness = Witness { verdict, evidence: verdict.evidence, sides, object, published_through };
                    Race { points: Vec::new(), witness, lifted: None }
                });
            }
        }
    }
    show_plainest(&mut races, &witnessed, &survey, &subject_of);
    for (group, objects) in groups.iter().zip(&contested) {
        let mut subjects: Vec<Subject> = objects.iter().filter_map(&subject_of).collect();
        subjects.sort_unstable();
        subjects.dedup();
        for subject in subjects {
            races.entry(subject).and_modify(|race| race.points.extend(&group.points));
        }
    }
    races
}

/// The pair to show is one that has survived refinement, and a writer against a reader, if there is such a one.
fn show_plainest(
    races: &mut BTreeMap<Subject, Race>,
    witnessed: &BTreeMap<(Verdict, bool), Witnessed>,
    survey: &Survey,
    subject_of: impl Fn(ObjectId) -> Option<Subject>,
) {
    let mut kinds: Vec<_> = witnessed.iter().rev().collect();
    kinds.sort_by_key(|&(&(it, has_reader), _)| Reverse((it.basis == Basis::Refined, it.confidence, has_reader)));
    let mut shown = BTreeSet::new();
    for (&(verdict, _), (_, witnesses)) in kinds {
        for (weighed, object) in witnesses.iter().flat_map(|it| it.objects.iter().map(move |object| (it, object))) {
            let Some((subject, race)) = subject_of(object).and_then(|it| Some((it, races.get_mut(&it)?))) else {
                continue;
            };
            if verdict.can_illustrate(race.witness.verdict) && shown.insert(subject) {
                let sides = [0, 1].map(|side| survey.example(weighed.groups[side], weighed.threads[side]));
                race.witness = Witness { evidence: verdict.evidence, sides, object, ..race.witness };
            }
        }
    }
}

pub fn subject_of(solution: &Solution, slot: Slot, object: ObjectId) -> Subject {
    let (program, object) = (solution.program, solution.aliases.graph.objects[object]);
    match slot.field() {
        Some(field) if program[program[field].class].origin.is_user() => Subject::Field(field),
        _ => {
            // A user's subclass of `HashMap` races as a `HashMap`.
            let mut lineage = std::iter::successors(Some(object.class), |&class| program[class].superclass);
            Subject::Object(
                lineage
                    .find(|&class| program[class].is_array() || !program[class].origin.is_user())
                    .unwrap_or(object.class),
                object.anchor,
            )
        }
    }
}

/// Visits each unordered pair of groups whose objects overlap, a group with itself included.
fn for_each_overlapping_pair(solution: &Solution, groups: &[Group], mut visit: impl FnMut(usize, usize)) {
    let sets = &solution.order.sets;
    let mut by_set: BTreeMap<SetId, Vec<usize>> = BTreeMap::new();
    (0..groups.len()).for_each(|index| by_set.entry(groups[index].access.objects).or_default().push(index));
    // Different sets of one object are disjoint, and models make thousands of those.
    let (singles, multiples): (Vec<_>, Vec<_>) = by_set.iter().partition(|&(&set, _)| sets[set].only().is_some());
    for members in by_set.values() {
        for (position, &first) in members.iter().enumerate() {
            members[position..].iter().for_each(|&second| visit(first, second));
        }
    }
    for (position, &(&set, members)) in multiples.iter().enumerate() {
        for (_, others) in
            multiples[position + 1..].iter().chain(&singles).filter(|&&(&other, _)| sets.overlap(set, other))
        {
            members.iter().for_each(|&first| others.iter().for_each(|&second| visit(first, second)));
        }
    }
}
