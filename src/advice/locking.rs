//! The fix that takes one lock at every access that lacks it.

use std::collections::BTreeMap;

use super::guards::Guard;
use super::race::Race;
use super::scope::{Name, Scope};
use super::slice::{Effect, Held};
use super::{Fix, Proposal, Refusal, sections};
use crate::classfile::{Flags, MethodRef};
use crate::domains::Mode;
use crate::explain::Solution;
use crate::fixpoint::{AccessEvent, Point};
use crate::heap::{Fields, Path, Root};
use crate::ir::Op;
use crate::ir::edit::{Change, Edit, Lines, LockKind, Section};
use crate::points_to::THIS;
use crate::program::{MethodId, Program};
use crate::results::Place;

/// More is no advice, but a new design.
const MOST_METHODS: usize = 8;

/// What one method lacks.
#[derive(Default)]
struct Lack {
    sites: Vec<Point>,
    writes: bool,
    has_read_lock: bool,
}

/// How one method comes to hold the lock.
struct Step {
    edit: Edit,
    /// Steps with the same words around their subjects share a sentence.
    words: (String, String),
    subject: String,
    place: Place,
    held: Held,
}

pub fn fix(race: &Race, guard: &Guard) -> Proposal {
    let lacks = lacks(race, guard)?;
    let mut steps =
        lacks.iter().map(|(&method, lack)| step(race, guard, method, lack)).collect::<Result<Vec<_>, _>>()?;
    steps.sort_by_key(|it| (it.place.class, it.place.line));
    let mut clauses: BTreeMap<&(String, String), Vec<&str>> = BTreeMap::new();
    steps.iter().for_each(|step| clauses.entry(&step.words).or_default().push(&step.subject));
    let clauses = clauses.into_iter().map(|((before, after), mut subjects)| {
        subjects.dedup();
        format!("{before} {}{after}", in_words(&subjects))
    });
    let sentence = clauses.collect::<Vec<_>>().join(", and ");
    let (edits, held): (Vec<_>, _) = steps.into_iter().map(|it| (it.edit, it.held)).unzip();
    if edits.is_empty() { Err(Refusal::Stays) } else { Ok(Fix { sentence, edits, effect: Effect::Locks(held) }) }
}

fn in_words(items: &[&str]) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => items.concat(),
    }
}

fn lacks(race: &Race, guard: &Guard) -> Result<BTreeMap<MethodId, Lack>, Refusal> {
    let solution = race.solution;
    let mut lacks: BTreeMap<MethodId, Lack> = BTreeMap::new();
    for event @ &AccessEvent { at, is_write, .. } in &race.events {
        let modes = guard.modes_at(race, event);
        if modes.iter().any(|&mode| mode != Mode::Shared || !is_write) {
            continue;
        }
        for site in race.sites_of(at)? {
            let lack = lacks.entry(solution.node(site.context).method).or_default();
            lack.sites.push(site);
            (lack.writes, lack.has_read_lock) = (lack.writes || is_write, lack.has_read_lock || !modes.is_empty());
        }
        if lacks.len() > MOST_METHODS {
            return Err(Refusal::Scattered);
        }
    }
    Ok(lacks)
}

fn step(race: &Race, guard: &Guard, method: MethodId, lack: &Lack) -> Result<Step, Refusal> {
    let (solution, program, site) = (race.solution, race.solution.program, lack.sites[0]);
    let (scope, node) = (Scope::at(solution, site), solution.node(site.context));
    let place = solution.place(solution.code_point(site));
    let first = node.instr(site.instr).line;
    let lines = lack.sites.iter().map(|it| node.instr(it.instr).line).fold(Lines(first, first), Lines::with);
    let lines = sections::around(&node.code, lines);
    let (name, kind) = choose(race, guard, &scope, lines, lack.writes).ok_or(Refusal::Unnameable(place))?;
    let (text, lock, reference) = (scope.text(&name), scope.expression(&name), method_ref(program, method));
    let calls = || node.instrs().filter(|(_, it, _)| matches!(it.op, Op::Invoke { .. })).map(|(_, it, _)| it.line);
    let makes_calls = calls().any(|it| lines.contains(it));
    let held = |lines| Held { name: name.clone(), kind, lines, sites: lack.sites.clone(), makes_calls };
    let whole = sections::whole(&node.code.body);
    if lack.has_read_lock {
        let calls = lock_calls(solution, site, &name);
        let words = (format!("take the write lock of `{text}` in"), ", in place of the read lock".into());
        let edit = Edit::Body(reference, Change::WriteLock { lock, calls });
        return Ok(Step {
            place,
            edit,
            words,
            subject: method_name(place),
            held: Held { makes_calls: false, ..held(whole) },
        });
    }
    if sections::may_spin(&node.code, lines) {
        return Err(Refusal::Spins(place));
    }
    let is_all = calls().all(|it| lines.contains(it)) && !sections::may_spin(&node.code, whole);
    if is_all && kind == LockKind::Monitor && own_monitor(program, method) == Some(name.clone()) {
        let words = ("make".into(), " synchronized".into());
        return Ok(Step {
            place,
            edit: Edit::Synchronized(reference),
            words,
            subject: method_name(place),
            held: held(whole),
        });
    }
    let half = match kind {
        LockKind::Monitor | LockKind::Lock => "",
        LockKind::ReadLock => ".readLock()",
        LockKind::WriteLock => ".writeLock()",
    };
    let subject = match lines {
        Lines(Some(first), Some(last)) if first < last => format!("{}-{last}", Place { line: Some(first), ..place }),
        _ => place.to_string(),
    };
    let edit = Edit::Body(reference, Change::Hold(Section { lock, kind, lines }));
    Ok(Step { place, edit, words: (format!("hold `{text}{half}` at"), String::new()), subject, held: held(lines) })
}

/// What the code there can call the guard, and how that is taken.
fn choose(race: &Race, guard: &Guard, scope: &Scope, lines: Lines, writes: bool) -> Option<(Name, LockKind)> {
    if let Some(class) = guard.class {
        return scope.can_name_class(class).then_some((Name::Class(class), LockKind::Monitor));
    }
    let program = race.solution.program;
    let far = guard.field.map(|it| Path { root: Root::Static(it), fields: Fields::new() });
    let mut paths =
        scope.names(race.conflict.object, lines.0).into_iter().chain(far.filter(|it| scope.can_name(it, None)));
    paths.find_map(|path| {
        let class = scope.type_of(&path)?;
        let is_a = |name| program.find_class(name).is_some_and(|it| program.is_subtype(class, it));
        let kind = match guard.is_monitor {
            Some(true) => LockKind::Monitor,
            _ if is_a("java/util/concurrent/locks/Lock") => LockKind::Lock,
            _ if !is_a("java/util/concurrent/locks/ReadWriteLock") => {
                guard.is_monitor.is_none().then_some(LockKind::Monitor)?
            }
            _ if writes => LockKind::WriteLock,
            _ => LockKind::ReadLock,
        };
        let name = Name::Path(path);
        scope.objects(&name).intersects(&guard.objects).then_some((name, kind))
    })
}

/// The monitor that the method would hold, if it is one that can sensibly be `synchronized`.
pub fn own_monitor(program: &Program, id: MethodId) -> Option<Name> {
    let method = &program[id];
    // A thread's whole life is no critical section.
    let is_root =
        method.name == "main" || matches!(method.name.as_str(), "run" | "call") && method.signature.params.is_empty();
    let is_plain = !method.name.contains(['<', '$']) && !method.flags.contains(Flags::SYNTHETIC);
    let monitor = if method.is_static() { Name::Class(method.class) } else { Name::Path(Path::of(THIS)) };
    (is_plain && !is_root && !program[method.class].is_interface()).then_some(monitor)
}

/// The offsets at which the method takes or releases a half of this lock.
fn lock_calls(solution: &Solution, site: Point, name: &Name) -> Vec<u32> {
    let node = solution.fixpoint.site(site).node;
    let is_on_it = |op: &Op| match op {
        Op::Invoke { method, args, .. }
            if matches!(method.name.as_str(), "lock" | "lockInterruptibly" | "tryLock" | "unlock") =>
        {
            args.first().is_some_and(|&it| Name::Path(solution.aliases.lock_path(solution.program, node, it)) == *name)
        }
        _ => false,
    };
    solution.node(site.context).instrs().filter(|(_, it, _)| is_on_it(&it.op)).map(|(_, it, _)| it.offset).collect()
}

pub fn method_ref(program: &Program, id: MethodId) -> MethodRef {
    MethodRef { class: program[program[id].class].name, name: program[id].name, descriptor: program[id].descriptor }
}

pub fn method_name(place: Place) -> String {
    format!("`{}`", place.method)
}
