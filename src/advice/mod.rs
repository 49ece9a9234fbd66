//! Fixes for data races, each checked before it is offered: generate and validate, as in AFix (Jin et al. 2011).
//!
//! ```java
//! synchronized void reset() { balance = 100; }
//! int get() { return balance; }    // help: make `get` synchronized
//! ```
//!
//! A fix is a list of [edits](crate::ir::edit). While the budget lasts, the edited program is [analysed again](trials).
//! Past it, only the race's [slice] is.

mod containers;
mod fields;
mod guards;
mod locking;
mod missing;
mod race;
mod scope;
mod sections;
mod slice;
mod trials;

use std::cmp::Reverse;

pub use trials::{Outcome, RULES, Trials};

use crate::checks::Conflicts;
use crate::explain::Solution;
use crate::ir::edit::Edit;
use crate::results::{Check, Confidence, Finding, Place};
use race::{Race, Races};
use slice::{Effect, Slices};

pub struct Fix {
    sentence: String,
    edits: Vec<Edit>,
    effect: Effect,
}

/// Why a fix is not offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Unnameable(Place),
    /// The lock would be held through a loop that may wait for another thread.
    Spins(Place),
    /// An access is not in a method of the inputs.
    Foreign,
    Scattered,
    Deadlock,
    NotAtomic,
    Stays,
    /// Another finding comes, or code no longer runs.
    SideEffect,
    Unchecked,
}

type Proposal = Result<Fix, Refusal>;

/// A fix that its slice accepts, and the whole program refutes.
#[derive(Debug, thiserror::Error)]
#[error("the advice for {subject}, \"{sentence}\", fails in the whole program: {refusal:?}")]
pub struct Refuted {
    subject: String,
    sentence: String,
    refusal: Refusal,
}

/// Gives each race its `help`, the most convincing first.
pub fn advise(
    findings: &mut [Finding],
    conflicts: &Conflicts,
    solution: &Solution,
    mut trials: Trials,
) -> Result<(), Refuted> {
    let (races, slices) = (Races::new(solution, conflicts), Slices::new(solution));
    let mut ranked: Vec<&mut Finding> = findings.iter_mut().collect();
    ranked.sort_by_key(|it| Reverse((it.confidence, it.rank)));
    for finding in ranked {
        let Some(conflict) = conflicts.get(&finding.identity()) else { continue };
        let mut refusal = None;
        // Most low findings of a large program are false, and there are thousands.
        if finding.confidence > Confidence::Low || trials.is_affordable() {
            let race = races.of(conflict);
            for proposal in proposals(&race, &races) {
                let checked = match proposal {
                    Ok(fix) => check(finding, &race, fix, &slices, &mut trials)?,
                    Err(refusal) => Err(refusal),
                };
                match checked {
                    Ok((sentence, check)) => (finding.help, finding.checked_on) = (Some(sentence), Some(check)),
                    Err(new) => refusal = refusal.or(Some(new)),
                }
                if finding.checked_on.is_some() {
                    break;
                }
            }
        }
        if finding.checked_on.is_none() {
            finding.help = Some(missing::sentence(solution, finding, conflict, refusal));
        }
    }
    Ok(())
}

/// The smallest change that follows the code's own habits comes first.
fn proposals(race: &Race, races: &Races) -> Vec<Proposal> {
    if let Some(guard) = guards::declared(race) {
        return vec![locking::fix(race, &guard)];
    }
    // An object is seen half built because of the race through which it is published.
    if let Some(cause) = races.cause_of(race) {
        let borrowed = |fix| Fix { effect: Effect::Unknown, ..fix };
        let of_cause = fields::volatile(&cause).map(Ok).into_iter().chain(direct_proposals(&cause));
        return of_cause.map(|it| it.map(borrowed)).collect();
    }
    direct_proposals(race)
}

fn direct_proposals(race: &Race) -> Vec<Proposal> {
    let locked = |guards: Vec<guards::Guard>| guards.iter().map(|it| locking::fix(race, it)).collect::<Vec<_>>();
    // To call other code under a lock invites a deadlock, so a fix that needs no lock comes before that.
    let (closed, open): (Vec<_>, Vec<_>) = (locked(guards::in_use(race)).into_iter())
        .partition(|it| race.field().is_none() || it.as_ref().is_ok_and(|fix| !fix.effect.makes_calls()));
    let of_design = containers::sequential(race).into_iter().chain(containers::copies(race));
    let lock_free = [fields::volatile(race), fields::atomic(race), containers::concurrent(race)];
    (of_design.map(Ok).chain(closed).chain(lock_free.into_iter().flatten().map(Ok)).chain(open))
        .chain(locked(guards::unused(race)))
        .collect()
}

fn check(
    finding: &Finding,
    race: &Race,
    fix: Fix,
    slices: &Slices,
    trials: &mut Trials,
) -> Result<Result<(String, Check), Refusal>, Refuted> {
    let Some(verdict) = trials.check(finding, &fix.edits) else {
        return Ok(slices.check(race, &fix.effect).map(|()| (fix.sentence, Check::Slice)));
    };
    match verdict {
        Err(refusal @ (Refusal::Stays | Refusal::Deadlock))
            if trials.is_verifying() && slices.check(race, &fix.effect).is_ok() =>
        {
            Err(Refuted { subject: finding.subject.clone(), sentence: fix.sentence, refusal })
        }
        _ => Ok(verdict.map(|()| (fix.sentence, Check::Program))),
    }
}
