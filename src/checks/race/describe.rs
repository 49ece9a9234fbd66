//! Words a race: what is wrong, and why.

use super::harm::Harm;
use super::pairs::{self, Race, Witness};
use super::rank::{Evidence, Verdict};
use super::{Subject, benign};
use crate::classfile::Type;
use crate::explain::names;
use crate::explain::places;
use crate::explain::writes;
use crate::explain::{Solution, simple_name};
use crate::fixpoint::Point;
use crate::fixpoint::QueryId;
use crate::points_to::THIS;
use crate::results::{Action, Finding, Read, Rule, Side};

/// `None` if no input code takes part.
pub fn finding(solution: &Solution, subject: Subject, race: &Race, verdict: Verdict) -> Option<Finding> {
    let (program, witness) = (solution.program, &race.witness);
    let points = places::user_points(solution, race.points.iter().copied());
    if !points.iter().any(|&point| solution.is_input(point)) {
        return None;
    }
    let mut sides = witness.sides.map(|it| side(solution, it));
    let has_two_thises = tell_apart(solution, witness, &mut sides);
    let (name, phrase, allocation, field) = match subject {
        Subject::Field(field) => {
            (program.field_name(field), format!("`{}`", names::short_field_name(solution, field)), None, Some(field))
        }
        Subject::Object(class, made_at) => {
            let name = program[class].display_name;
            let holder = names::own_field_holding(solution, witness.object)
                .map(|it| format!(" in `{}`", names::short_field_name(solution, it)));
            let phrase = format!("the `{}`{}", simple_name(&name), holder.unwrap_or_default());
            (name.to_string(), phrase, made_at.map(|point| solution.place(point)), None)
        }
    };
    let phrase = names::captured_variable(solution, witness.sides[0].event.at).unwrap_or(phrase);
    let benign = field.and_then(|field| benign::reason(solution, field, race));
    let verdict = if benign.is_some() { verdict.with_harm(Harm::IdempotentCache) } else { verdict };
    let is_wide = field.is_some_and(|field| matches!(program[field].ty, Type::Long | Type::Double));
    let mut notes = Vec::new();
    notes.extend(is_wide.then(|| "the field has 64 bits, so a racy read may also see halves of two values".to_owned()));
    notes.extend(has_two_thises.then(|| "both sides hold `this`, but those are different objects".to_owned()));
    notes.extend((witness.verdict.harm == Harm::LostUpdate).then(|| "an update may be lost".to_owned()));
    notes.extend(
        (witness.evidence == Evidence::MayShareLock)
            .then(|| "both sides hold a lock, but not surely the same one".to_owned()),
    );
    notes.extend(verdict.harm.note().filter(|_| benign.is_none()).map(str::to_owned));
    let queries = queries_of(solution, witness).filter(|_| field.is_some()).unwrap_or_default();
    Some(Finding {
        allocation,
        locations: places::places(solution, points),
        visible: writes::visible_writes(solution, queries, Read::LISTED_WRITES).0,
        notes,
        cause: cause(solution, witness),
        rank: verdict.harm as i32 * 100 + verdict.evidence as i32,
        ordinals: witness.sides.iter().map(|side| ordinal(solution, side.event.at)).collect(),
        basis: verdict.basis,
        benign,
        sides: sides.to_vec(),
        ..Finding::new(Rule::DataRace, verdict.confidence, name, message(witness, &sides, &phrase))
    })
}

fn side(solution: &Solution, pairs::Side { event, thread }: pairs::Side) -> Side {
    let (at, path) = places::witness(solution, places::chain_in(solution, thread, event.at));
    Side {
        at,
        action: if event.is_write { Action::Write } else { Action::Read },
        thread: solution.thread_number(thread),
        locks: names::held_names(solution, event.at, event.access.sync_context.permissions),
        waits_for: None,
        path,
    }
}

/// Where `this` is an object of one class on one side and of another on the other, gives each its class.
fn tell_apart(solution: &Solution, witness: &Witness, sides: &mut [Side; 2]) -> bool {
    let this = witness.sides.map(|side| {
        let node = solution.fixpoint.site(places::user_point(solution, side.event.at)).node;
        move || solution.aliases.graph.objects_of(node, THIS)
    });
    let are_apart = sides.iter().all(|it| it.locks.iter().any(|it| it == "this"))
        && sides[0].at.class != sides[1].at.class
        && !this[0]().intersects(this[1]());
    for side in sides.iter_mut().filter(|_| are_apart) {
        let name = format!("{}.this", side.at.simple_class().replace('$', "."));
        side.locks.iter_mut().filter(|it| *it == "this").for_each(|it| it.clone_from(&name));
    }
    are_apart
}

fn ordinal(solution: &Solution, at: Point) -> usize {
    let node = solution.node(at.context);
    let kind = |instr| node.heap_op(instr).map(|op| (op.slot, op.stored.is_some(), node.instr(instr).line));
    let earlier = node
        .heap_ops()
        .filter(|&(it, _)| kind(it) == kind(at.instr) && node.instr(it).offset < node.instr(at.instr).offset);
    earlier.count()
}

fn queries_of<'s>(solution: &'s Solution, witness: &Witness) -> Option<&'s [QueryId]> {
    let read = witness.sides.iter().map(|side| side.event).find(|event| !event.is_write)?;
    Some(&solution.observed.reads.get(&solution.code_point(read.at))?.queries)
}

fn message(witness: &Witness, [blamed, guarded]: &[Side; 2], phrase: &str) -> String {
    let [done, other] =
        witness.sides.map(|side| if side.event.is_write { ("written", "writes") } else { ("read", "reads") });
    let is_guarded = witness.evidence != Evidence::MayShareLock
        && blamed.at != guarded.at
        && guarded.locks.iter().any(|it| !blamed.locks.contains(it));
    match witness.evidence {
        evidence if evidence.blames_publication() => {
            format!("{phrase} may be seen before it is initialized")
        }
        _ if is_guarded && !blamed.locks.is_empty() && done != other => {
            format!("{phrase} is {} under one lock and {} under another", done.0, other.0)
        }
        _ if is_guarded && done == other => {
            format!("{phrase} is written without the lock that guards its other writes")
        }
        _ if is_guarded => format!("{phrase} is {} without the lock that guards its {}", done.0, other.1),
        _ if done == other => format!("{phrase} may be written by two threads at once"),
        _ => format!("{phrase} may be {} while another thread {} it", done.0, other.1),
    }
}

fn cause(solution: &Solution, witness: &Witness) -> Option<String> {
    let through = witness.published_through?;
    Some(format!("objects are published through a race on {}", names::slot_phrase(solution, through)))
}
