//! Words a race: what is wrong, why, and the smallest fix.

use super::harm::Harm;
use super::pairs::{self, Race, Witness};
use super::rank::{Evidence, Verdict};
use super::{Subject, benign};
use crate::classfile::Type;
use crate::explain::names;
use crate::explain::places;
use crate::explain::writes;
use crate::explain::{Solution, simple_name};
use crate::fixpoint::QueryId;
use crate::program::FieldId;
use crate::results::{Action, Finding, Read, Rule, Side};

/// What to use in place of a class that is not thread-safe.
const REPLACEMENTS: [(&str, &str); 12] = [
    ("HashMap", "a `ConcurrentHashMap`"),
    ("LinkedHashMap", "`Collections.synchronizedMap`"),
    ("TreeMap", "a `ConcurrentSkipListMap`"),
    ("HashSet", "`ConcurrentHashMap.newKeySet()`"),
    ("TreeSet", "a `ConcurrentSkipListSet`"),
    ("ArrayList", "a `CopyOnWriteArrayList`"),
    ("LinkedList", "a `ConcurrentLinkedDeque`"),
    ("ArrayDeque", "a `ConcurrentLinkedDeque`"),
    ("PriorityQueue", "a `PriorityBlockingQueue`"),
    ("StringBuilder", "a `StringBuffer`"),
    ("SimpleDateFormat", "a `DateTimeFormatter`"),
    ("int[]", "an `AtomicIntegerArray`"),
];

/// `None` if no input code takes part.
pub fn finding(solution: &Solution, subject: Subject, race: &Race, verdict: Verdict) -> Option<Finding> {
    let (program, witness) = (solution.program, &race.witness);
    let points = places::user_points(solution, race.points.iter().copied());
    if !points.iter().any(|&point| solution.is_input(point)) {
        return None;
    }
    let sides = witness.sides.map(|it| side(solution, it));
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
    notes.extend(
        (witness.verdict.evidence == Evidence::MayShareLock)
            .then(|| "both sides hold a lock, but not surely the same one".to_owned()),
    );
    notes.extend(verdict.harm.note().filter(|_| benign.is_none()).map(str::to_owned));
    let queries = queries_of(solution, witness).filter(|_| field.is_some()).unwrap_or_default();
    Some(Finding {
        allocation,
        locations: places::places(solution, points),
        visible: writes::visible_writes(solution, queries, Read::LISTED_WRITES).0,
        notes,
        help: Some(help(solution, race, &sides, field, simple_name(&name))),
        cause: cause(solution, witness),
        rank: verdict.harm as i32 * 100 + verdict.evidence as i32,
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

fn queries_of<'s>(solution: &'s Solution, witness: &Witness) -> Option<&'s [QueryId]> {
    let read = witness.sides.iter().map(|side| side.event).find(|event| !event.is_write)?;
    Some(&solution.observed.reads.get(&solution.code_point(read.at))?.queries)
}

fn message(witness: &Witness, [blamed, guarded]: &[Side; 2], phrase: &str) -> String {
    let [done, other] =
        witness.sides.map(|side| if side.event.is_write { ("written", "writes") } else { ("read", "reads") });
    let is_guarded =
        witness.verdict.evidence != Evidence::MayShareLock && guarded.locks.iter().any(|it| !blamed.locks.contains(it));
    match witness.verdict.evidence {
        evidence if evidence.blames_publication() => {
            format!("{phrase} may be seen before it is initialized")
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

fn help(solution: &Solution, race: &Race, [blamed, other]: &[Side; 2], field: Option<FieldId>, class: &str) -> String {
    let witness = &race.witness;
    if let Some(slot) = witness.published_through {
        return match slot.field().filter(|&it| solution.program[solution.program[it].class].origin.is_user()) {
            Some(holder) => format!("make `{}` volatile", names::short_field_name(solution, holder)),
            None => "hand the object over through a concurrent container, or under a lock".into(),
        };
    }
    let mut chains = witness.sides.iter().map(|side| places::chain_in(solution, side.thread, side.event.at));
    if let Some(getter) = chains.find_map(|chain| places::getter_read_by(solution, chain)) {
        return format!("return a copy from `{}`, whose callers read its result", solution.program[getter.method].name);
    }
    // Of several locks, the nearest to the access is likeliest to be its guard.
    let distance =
        |lock: &&String| (*lock != "this", !lock.ends_with(".class"), !lock.starts_with(other.at.simple_class()));
    if let Some(lock) = other.locks.iter().filter(|&lock| !blamed.locks.contains(lock)).min_by_key(distance) {
        let is_method_of_same = blamed.at.class == other.at.class && !blamed.at.method.contains(['<', '$']);
        return match lock.as_str() {
            "this" if is_method_of_same => format!("make `{}` synchronized", blamed.at.method),
            _ => format!("hold `{lock}` at {} too", blamed.at),
        };
    }
    if witness.verdict.evidence == Evidence::MayShareLock {
        return "guard it with one lock in a final field".into();
    }
    let Some(field) = field else {
        let replacement = REPLACEMENTS.iter().find(|(unsafe_class, _)| *unsafe_class == class).map(|(_, safe)| safe);
        return replacement.map_or("give each thread its own, or guard it with one lock".into(), |it| {
            format!("use {it}, or guard every use with one lock")
        });
    };
    let data = &solution.program[field];
    match data.ty {
        _ if data.is_final() => "set the field before the constructor lets `this` escape".into(),
        _ if !is_updated(solution, race) => format!("make `{}` volatile", data.name),
        Type::Int => "use an `AtomicInteger`, or guard every access with one lock".into(),
        Type::Long => "use an `AtomicLong`, or guard every access with one lock".into(),
        _ => "guard every access with one lock".into(),
    }
}

/// Whether two threads may write the field, in a method that also reads it. `volatile` would then lose updates.
fn is_updated(solution: &Solution, race: &Race) -> bool {
    let ops = race
        .points
        .iter()
        .filter_map(|&at| Some((at.context, solution.node(at.context).heap_op(at.instr)?.stored.is_some())));
    let (writers, readers): (Vec<_>, Vec<_>) = ops.partition(|&(_, is_write)| is_write);
    let threads: crate::dense::IdSet<_> = writers.iter().map(|&(context, _)| solution.thread_of(context)).collect();
    let readers: crate::dense::IdSet<_> = readers.into_iter().map(|(context, _)| context).collect();
    threads.only().is_none_or(|thread| !solution.aliases.is_unique(thread))
        && writers.iter().any(|it| readers.contains(it.0))
}
