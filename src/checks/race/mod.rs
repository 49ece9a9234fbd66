//! `data-race`: two accesses to one location, one of them a write, that nothing orders or excludes.

mod benign;
pub(super) mod clues;
mod describe;
mod facades;
mod harm;
mod lazy;
mod lifting;
mod misuse;
mod own_calls;
mod pairs;
mod rank;
mod starts;
mod traits;
pub(super) mod unshared;

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::{Conflict, suppression};
use crate::explain::Solution;
use crate::explain::places;
use crate::fixpoint::AccessEvent;
use crate::points_to::{CodePoint, Slot};
use crate::program::{ClassId, FieldId};
use crate::results::{Finding, Rule};

/// What a finding is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Subject {
    Field(FieldId),
    /// An array, or an object of the JDK or of a library that is not thread-safe, with where it is made.
    Object(ClassId, Option<CodePoint>),
}

pub fn find(solution: &Solution) -> Vec<(Finding, Conflict)> {
    let mut by_slot: indexmap::IndexMap<Slot, Vec<&AccessEvent>, rustc_hash::FxBuildHasher> = Default::default();
    let accesses = solution
        .observed
        .accesses
        .iter()
        .filter(|event| !solution.observed.race_free.contains(&solution.fixpoint.site(event.at)));
    let accesses = accesses.filter(|event| !unshared::is_setting(solution, event));
    accesses.for_each(|event| by_slot.entry(event.access.slot).or_default().push(event));
    let slots: Vec<(Slot, Vec<&AccessEvent>)> = by_slot.into_iter().collect();
    let clues = clues::Clues::new(solution);
    let per_slot: Vec<_> =
        slots.par_iter().map(|(slot, accesses)| races_on(solution, &clues, *slot, accesses)).collect();
    let strongest = per_slot.iter().map(|races| races.values().map(|race| race.witness.verdict).max());
    let causes = slots.iter().zip(strongest).filter_map(|(&(slot, _), verdict)| Some((slot, verdict?))).collect();
    let racy_slots: Vec<_> = slots.iter().zip(&per_slot).filter(|(_, it)| !it.is_empty()).map(|it| it.0).collect();
    // An object of the JDK may have several slots.
    let mut races: BTreeMap<Subject, pairs::Race> = Default::default();
    for (subject, race) in per_slot.into_iter().flatten() {
        match races.get_mut(&subject) {
            Some(known) => known.absorb(race),
            None => _ = races.insert(subject, race),
        }
    }
    lifting::add_to(&mut races, solution, &clues, &racy_slots);
    let describe = |(subject, race): (_, pairs::Race)| {
        let mut finding = describe::finding(solution, subject, &race, rank::with_cause(&race.witness, &causes))?;
        race.lifted.iter().for_each(|lifted| lifting::annotate(solution, lifted, &mut finding));
        let field = if let Subject::Field(field) = subject { Some(field) } else { None };
        let pairs::Witness { sides, object, published_through, .. } = race.witness;
        let (points, sides, object) = (race.points, sides.to_vec(), Some(object));
        Some((finding, Conflict { field, points, sides, object, published_through, declared: None }))
    };
    races.into_par_iter().filter_map(describe).collect()
}

/// A suppressed method excuses only its own accesses, so a race among the others takes the place of one with it.
fn races_on(
    solution: &Solution,
    clues: &clues::Clues,
    slot: Slot,
    accesses: &[&AccessEvent],
) -> BTreeMap<Subject, pairs::Race> {
    let mut races = pairs::races_on(solution, clues, slot, accesses);
    let is_excused = |event: &AccessEvent| {
        let method = solution.node(places::user_point(solution, event.at).context).method;
        suppression::covers(solution.program, method, Rule::DataRace)
    };
    if races.values().flat_map(|race| &race.witness.sides).any(|side| is_excused(&side.event)) {
        let others: Vec<&AccessEvent> = accesses.iter().copied().filter(|event| !is_excused(event)).collect();
        races.extend(pairs::races_on(solution, clues, slot, &others));
    }
    races
}
