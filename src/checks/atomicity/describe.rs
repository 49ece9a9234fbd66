//! Words an interleaving: its three steps, what goes wrong, and the atomic method to use.

use super::pairs::{Fault, Pair};
use super::rank::{Evidence, Excuse, Violation};
use super::state::{self, Subject};
use crate::classfile::Type;
use crate::explain::{Solution, names, places, simple_name};
use crate::fixpoint::{Point, StepEvent};
use crate::program::operations::{Operation, Protection};
use crate::results::{Action, Finding, Rule, Side};
use crate::threads::ThreadId;

pub fn finding(solution: &Solution, subject: Subject, witness: &Violation, all: &[Violation]) -> Finding {
    let (program, &Violation { pair, act, rival, threads, object, verdict }) = (solution.program, witness);
    let (name, phrase, allocation) = match subject {
        Subject::Field(field) => {
            (program.field_name(field), format!("`{}`", names::short_field_name(solution, field)), None)
        }
        Subject::Object(class, made_at) => {
            let name = program[class].display_name;
            let holder = names::field_holding(solution, object)
                .map(|it| format!(" in `{}`", names::short_field_name(solution, it)));
            let is_wrapper =
                state::is_view(solution, object) && state::protection(solution, object) == Protection::Monitor;
            let kind = if is_wrapper { "synchronized " } else { "" };
            let phrase = format!("the {kind}`{}`{}", simple_name(&name), holder.unwrap_or_default());
            (name.to_string(), phrase, made_at.map(|it| solution.place(it)))
        }
    };
    let points = |pair: &Pair| [pair.read.instr, pair.act.instr].map(|instr| Point { context: pair.context, instr });
    let [first, last] = points(pair);
    let sides = [(first, pair.read.events[0], threads[0]), (rival.at, rival, threads[1]), (last, act, threads[0])];
    let excuse = verdict.excuse.map(|it| match it {
        Excuse::Constant => "it stores a constant, which does no harm unless only one thread may go on",
        Excuse::Cache => "if the value is only a cache, at worst it is computed twice",
    });
    let doubt = (verdict.evidence == Evidence::MayShareLock)
        .then_some("a lock may keep the other thread out, but that is not proved");
    Finding {
        allocation,
        locations: places::places(
            solution,
            all.iter().flat_map(|it| points(it.pair)).map(|it| solution.code_point(it)),
        ),
        sides: sides.map(|(at, event, thread)| side(solution, at, event, thread)).into(),
        notes: excuse.into_iter().chain(doubt).map(str::to_owned).collect(),
        help: Some(help(solution, subject, witness)),
        rank: verdict.fault as i32 * 10 + verdict.evidence as i32,
        basis: verdict.basis,
        ..Finding::new(Rule::Atomicity, verdict.confidence, name, message(pair.fault, &phrase))
    }
}

fn side(solution: &Solution, at: Point, event: &StepEvent, thread: ThreadId) -> Side {
    let (place, path) = places::witness(solution, places::chain_in(solution, thread, at));
    Side {
        at: place,
        action: if event.operation.only_reads() { Action::Read } else { Action::Write },
        thread: solution.thread_number(thread),
        locks: names::held_names(solution, event.at, event.access.sync_context.permissions),
        waits_for: None,
        path,
    }
}

fn message(fault: Fault, phrase: &str) -> String {
    match fault {
        Fault::LostUpdate => format!("an update of {phrase} may be lost between its read and its write"),
        Fault::Overwrite => format!("{phrase} may change between the check and the write"),
        Fault::Overshoot => format!("two threads may pass the check of {phrase} before either changes it"),
        Fault::Vanished => format!("what the check has found in {phrase} may be gone when it is used"),
        Fault::WrongRemoval => format!("{phrase} may change between the check and the removal"),
        Fault::Reset => format!("what is added to {phrase} between the read and the reset is lost"),
    }
}

fn help(solution: &Solution, subject: Subject, &Violation { pair, act, object, .. }: &Violation) -> String {
    let is_a = |name| state::is_a(solution, object, name);
    let is_plain = act.access.mode == crate::program::AccessMode::Plain;
    let method = match subject {
        _ if !act.is_call && is_plain || act.is_call && state::protection(solution, object) == Protection::None => None,
        Subject::Field(_) if pair.fault == Fault::Vanished => return "read it once, into a local variable".into(),
        Subject::Field(field) => {
            let class = match solution.program[field].ty {
                Type::Boolean => "AtomicBoolean",
                Type::Long => "AtomicLong",
                Type::Ref(_) | Type::Float | Type::Double => "AtomicReference",
                _ => "AtomicInteger",
            };
            return format!(
                "make it an `{class}` and use {}",
                of_variable(pair, !["AtomicBoolean", "AtomicReference"].contains(&class))
            );
        }
        _ if is_a("hb/Tally") => Some(if pair.fault == Fault::Reset {
            "`sumThenReset`"
        } else {
            "an `AtomicLong` and `compareAndSet` in a loop"
        }),
        _ if is_a("hb/Variable") || !act.is_call => Some(of_variable(pair, is_a("java/lang/Number"))),
        _ if is_a("java/util/Map") => of_map(pair),
        _ => of_collection(pair, is_a),
    };
    match method {
        Some(method) => format!("use {method}"),
        None if act.is_call && state::protection(solution, object) == Protection::Monitor => {
            "put both steps in one `synchronized` block on the collection".into()
        }
        None => "take both steps in one critical section, whose lock every writer holds".into(),
    }
}

fn of_variable(pair: &Pair, is_number: bool) -> &'static str {
    match (pair.fault, pair.effect) {
        (Fault::Reset, _) => "`getAndSet`",
        (Fault::Vanished, _) => "one `get`, kept in a local variable",
        (Fault::LostUpdate, Operation::Add | Operation::Subtract) if is_number && !pair.is_conditional => "`addAndGet`",
        (Fault::Overwrite, _) if pair.tests.is_some() => "`compareAndSet`",
        (Fault::LostUpdate, _) if !pair.is_conditional => "`updateAndGet` or `compareAndSet`",
        _ => "`compareAndSet` in a loop",
    }
}

fn of_map(pair: &Pair) -> Option<&'static str> {
    Some(match pair.fault {
        Fault::LostUpdate if pair.read.operation != Operation::Measure => "`merge` or `compute`",
        Fault::Overwrite
            if pair.asks_for_presence
                && pair.tests.as_ref().is_none_or(|it| it[0].is_equal && it[0].constant.is_default()) =>
        {
            "`putIfAbsent` or `computeIfAbsent`"
        }
        Fault::Overwrite => "`replace` or `compute`",
        Fault::WrongRemoval if pair.read.operation == Operation::Get => "`remove(key, value)`, and test its result",
        Fault::WrongRemoval | Fault::Vanished if pair.effect == Operation::Poll => {
            "`remove` alone, and test its result for null"
        }
        Fault::Vanished if pair.effect == Operation::Get => "one `get`, and test its result for null",
        _ => return None,
    })
}

fn of_collection(pair: &Pair, is_a: impl Fn(&'static str) -> bool) -> Option<&'static str> {
    let is_lookup = pair.read.operation == Operation::Find;
    Some(match pair.fault {
        Fault::Overshoot if is_lookup && is_a("java/util/Set") => "`add` alone, and test its result",
        Fault::Overshoot if is_lookup && is_a("java/util/concurrent/CopyOnWriteArrayList") => "`addIfAbsent`",
        Fault::Overshoot if !is_lookup && is_a("java/util/Queue") => {
            "a queue with a capacity, and test the result of `offer`"
        }
        Fault::WrongRemoval | Fault::Vanished if is_lookup && !pair.act.operation.only_reads() => {
            "`remove(element)` alone, and test its result"
        }
        Fault::Vanished if is_a("java/util/Queue") && pair.act.operation.only_reads() => {
            "one `peek`, and test its result for null"
        }
        Fault::WrongRemoval | Fault::Vanished if is_a("java/util/Queue") => {
            "`poll` alone, and test its result for null"
        }
        Fault::Vanished if is_a("java/util/concurrent/CopyOnWriteArrayList") && pair.act.operation.only_reads() => {
            "an iterator, which has a snapshot"
        }
        _ => return None,
    })
}
