//! What a race lacks, for when no fix has passed its check.

use super::Refusal;
use crate::checks::Conflict;
use crate::explain::{Solution, names};
use crate::results::{Action, Finding};

pub fn sentence(solution: &Solution, finding: &Finding, conflict: &Conflict, refusal: Option<Refusal>) -> String {
    let lack = unsafe_publication(solution, conflict).unwrap_or_else(|| lack(finding, conflict) + &obstacle(refusal));
    format!("no checked fix: {lack}")
}

fn obstacle(refusal: Option<Refusal>) -> String {
    match refusal {
        Some(Refusal::Unnameable(at)) => format!(", and the code at {at} cannot name a lock that would do"),
        Some(Refusal::Spins(at)) => format!(", and the loop at {at} might never end under a lock"),
        Some(Refusal::Foreign) => ", and not every access is in your code".into(),
        Some(Refusal::Scattered) => ", and the unguarded accesses are in many methods".into(),
        Some(Refusal::Deadlock) => ", and to take a lock there could deadlock".into(),
        Some(Refusal::NotAtomic) => ", and the steps that use it must also be atomic together".into(),
        Some(Refusal::Stays | Refusal::SideEffect | Refusal::Unchecked) | None => String::new(),
    }
}

fn unsafe_publication(solution: &Solution, conflict: &Conflict) -> Option<String> {
    if let Some(slot) = conflict.published_through {
        let way = names::slot_phrase(solution, slot);
        return Some(format!("the object needs safe publication, which {way} does not give it"));
    }
    let is_final = conflict.field.is_some_and(|it| solution.program[it].is_final());
    is_final.then(|| "the constructor must set the field before it lets `this` escape".into())
}

fn lack(finding: &Finding, conflict: &Conflict) -> String {
    let Some(blamed) = finding.sides.first() else { return "nothing orders the accesses".into() };
    let access = match blamed.action {
        Action::Write => "write",
        Action::Call => "call",
        _ => "read",
    };
    let others = finding.sides.get(1).map_or(&[][..], |it| &it.locks);
    match (blamed.locks.is_empty(), others.is_empty()) {
        _ if conflict.declared.is_some() => format!("the {access} at {} lacks the lock that is declared", blamed.at),
        (true, false) => {
            format!("the {access} at {} lacks the lock that the other side holds", blamed.at)
        }
        (true, true) => "no lock, volatile field or hand-off orders the two accesses".into(),
        _ => "the two accesses need one lock that is the same object for both".into(),
    }
}
