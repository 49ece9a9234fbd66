//! Words a deadlock: each thread, what it holds and what it waits for.

use std::collections::{BTreeMap, BTreeSet};

use super::causes;
use super::causes::Witnessed;
use super::rank::{threads_of, verdict};
use super::search::{Cycle, Tangle};
use crate::checks::deadlock::waits::{Resource, Wait, Waits};
use crate::checks::deadlock::wakers::Wakers;
use crate::checks::deadlock::wording;
use crate::domains::Mode;
use crate::explain::{Solution, locks, names, places};
use crate::fixpoint::{Blocking, METHOD_ENTRY, Obstacle, Point};
use crate::points_to::CodePoint;
use crate::results::{Basis, Confidence, Finding, Rule, Side};
use crate::threads::ThreadId;

/// How many locks a tangle's message names.
const NAMED_LOCKS: usize = 4;
/// In a rank, each object that a lock may be counts as this many calls.
const OBJECT_WEIGHT: usize = 10;

/// Cycles over the same locks are one finding, shown by the most convincing of them.
pub fn cycles(solution: &Solution, waits: &Waits, cycles: Vec<Cycle>) -> Vec<Finding> {
    let mut by_subject: BTreeMap<String, Vec<Cycle>> = BTreeMap::new();
    let mut names = BTreeMap::new();
    for cycle in cycles {
        let targets = cycle.steps.iter().map(|step| waits.traced[step[0]].blocking);
        let name_of = |it: &Blocking| {
            names.entry((it.obstacle, it.target.objects)).or_insert_with(|| wording::target_name(solution, it)).clone()
        };
        let subject: Vec<String> = targets.map(name_of).collect::<BTreeSet<_>>().into_iter().collect();
        by_subject.entry(subject.join(", ")).or_default().push(cycle);
    }
    causes::merge(
        by_subject.into_iter().filter_map(|(subject, cycles)| finding(solution, waits, subject, &cycles)).collect(),
    )
}

fn finding(solution: &Solution, waits: &Waits, subject: String, cycles: &[Cycle]) -> Option<Witnessed> {
    let all = cycles.iter().flat_map(|it| &it.steps).flatten().map(|&id| &waits.traced[id]);
    let innermost = |wait: &Wait| {
        wait.chain.iter().copied().find(|&it| places::is_visible(solution, it)).or(wait.chain.last().copied())
    };
    let points: BTreeSet<CodePoint> = places::user_points(solution, all.clone().filter_map(innermost));
    // Both threads may block inside a dependency, on a lock that input code holds or a method of its own needs.
    let on_the_way = all.flat_map(|wait| &wait.chain).map(|&point| solution.code_point(point));
    if !points.iter().copied().chain(on_the_way.clone()).any(|point| solution.is_input(point)) {
        return None;
    }
    let witnesses = cycles.iter().map(|cycle| {
        let shortest = cycle
            .steps
            .iter()
            .filter_map(|step| step.iter().map(|&id| &waits.traced[id]).min_by_key(|it| (it.way, it.chain.len())));
        let witness: Vec<&Wait> = shortest.collect();
        let verdict = if cycle.may_be_broken {
            (Confidence::Low, Basis::NotDisproved)
        } else {
            verdict(solution, waits, &witness)
        };
        (witness, verdict)
    });
    let depth = |witness: &[&Wait]| witness.iter().map(|wait| wait.chain.len()).sum::<usize>();
    let (witness, (confidence, basis)) =
        witnesses.min_by_key(|(it, verdict)| (std::cmp::Reverse(*verdict), depth(it)))?;
    let is_on_locks = witness.iter().all(|wait| matches!(wait.blocking.obstacle, Obstacle::Lock(_)));
    let locks = subject.split(", ").map(|name| format!("`{name}`")).collect::<Vec<_>>();
    let holds_no_lock = |wait: &&Wait| wait.holder.is_none() || holds_turn(solution, wait);
    let (message, help) = match (witness.len(), is_on_locks, &locks[..]) {
        (2.., false, _) if witness.iter().any(|it| holds_turn(solution, it)) && witness.iter().all(holds_no_lock) => (
            "a task waits for another task of its own executor, which has only one thread".into(),
            "give the other task to another executor, or chain the two in place of waiting",
        ),
        (1, true, _) if witness[0].blocking.is_held => (
            format!("a thread asks for {} while it holds it, and that lock is not re-entrant", locks[0]),
            "release it first, or use a `ReentrantLock` or a `ReentrantReadWriteLock`",
        ),
        (_, true, _) if witness.iter().all(|it| it.blocking.obstacle == Obstacle::Lock(Mode::Initializing)) => (
            format!("the class initializers {} may wait for each other", locks.join(" and ")),
            "move what they need of each other into a third class, or use one of them before other threads start",
        ),
        (1, true, _) => (
            format!("a reader of {} asks for its write lock, and waits for itself", locks[0]),
            "release the read lock first, or take the write lock from the start",
        ),
        (1, false, _) => ("a thread waits for its own end".into(), "join it from another thread"),
        (_, true, [lock]) => (
            format!("two {lock} objects may be locked in opposite orders"),
            "lock them in the order of a unique key, or release one before taking the other",
        ),
        (_, true, [first, second]) => (
            format!("{first} and {second} may be locked in opposite orders"),
            "take the locks in one order everywhere, or release one before taking the other",
        ),
        (_, true, _) => {
            (format!("{} may be locked in a cycle", locks.join(", ")), "take the locks in one order everywhere")
        }
        _ if witness.iter().all(|wait| wait.holder.is_none() && !wait.blocking.obstacle.is_signal()) => {
            ("threads may wait for each other's end".into(), "let one of them end without waiting")
        }
        _ if witness.iter().all(|wait| wait.holder.is_none()) => {
            ("threads may wait for each other's signals".into(), "let one of them signal before it waits")
        }
        _ => (
            "a thread waits for another while it holds a lock that the other needs".into(),
            "release the lock before waiting",
        ),
    };
    let threads = threads_of(solution, &witness).0;
    let objects: usize = witness.iter().map(|it| solution.order.sets[it.blocking.target.objects].len()).sum();
    let sections =
        witness.iter().filter_map(|it| it.holder).map(|(at, lock)| (solution.node(at.context).method, lock.mode));
    let finding = Finding {
        basis,
        locations: places::places(solution, points),
        holders: places::places(solution, on_the_way),
        sides: witness.iter().zip(threads).map(|(wait, thread)| side(solution, wait, thread)).collect(),
        help: Some(help.into()),
        rank: -((OBJECT_WEIGHT * objects + depth(&witness)) as i32),
        ..Finding::new(Rule::Deadlock, confidence, subject, message)
    };
    Some(Witnessed { finding, sections: sections.collect() })
}

pub fn tangle(solution: &Solution, waits: &Waits, wakers: &Wakers, tangle: &Tangle) -> Option<Finding> {
    let inside = waits.all.iter().filter(|(blocking, held)| {
        held.intersects(tangle) && tangle.iter().any(|resource| waits.needs(solution, wakers, blocking, resource))
    });
    let blockings: Vec<&Blocking> = inside.map(|&(blocking, _)| blocking).collect();
    let points = places::user_points(solution, blockings.iter().map(|blocking| blocking.at));
    let locks = tangle.iter().filter_map(|resource| match waits.resources[resource] {
        Resource::Lock(_, objects) => Some(names::objects_name(solution, objects)),
        Resource::Progress(_) => None,
    });
    let locks: Vec<String> = locks.collect::<BTreeSet<_>>().into_iter().collect();
    let named = locks.get(..NAMED_LOCKS).unwrap_or(&locks).join(", ");
    let message = format!("{} locks are taken in no single order, on more paths than could be traced", locks.len());
    (!locks.is_empty() && points.iter().any(|&point| solution.is_input(point))).then(|| Finding {
        locations: places::places(solution, points),
        notes: vec![format!("the locks are {}", locks.join(", "))],
        help: Some("avoid calling other objects while holding a lock".into()),
        rank: i32::MIN,
        ..Finding::new(Rule::Deadlock, Confidence::Low, format!("{named} and others"), message)
    })
}

fn holds_turn(solution: &Solution, wait: &Wait) -> bool {
    wait.holder.is_some_and(|(_, lock)| lock.is_certain && locks::is_turn(solution, lock.mode, lock.objects))
}

fn side(solution: &Solution, wait: &Wait, thread: ThreadId) -> Side {
    let blocking = wait.blocking;
    let above = wait.chain.last().into_iter().flat_map(|&last| places::chain_in(solution, thread, last).skip(1));
    let chain = wait.chain.iter().copied().chain(above);
    let (mut at, path) = places::witness(solution, chain.clone());
    // A method reference is no call that the reader could find.
    let is_referred =
        |it: Point| solution.program[solution.program[solution.node(it.context).method].class].is_synthetic;
    if blocking.at.instr == METHOD_ENTRY
        && solution.is_user(blocking.at.context)
        && chain.clone().nth(1).is_some_and(is_referred)
    {
        at = solution.place(solution.code_point(blocking.at));
    }
    let (mut target, mut held) = (
        names::objects_name(solution, blocking.target.objects),
        wait.holder.filter(|_| !holds_turn(solution, wait)).map(|(_, lock)| names::lock_name(solution, lock)),
    );
    // Two objects of one class are told apart by the fields that hold them, or else in words.
    let mut another = "";
    if let Some((_, lock)) = wait.holder.filter(|_| held.as_ref() == Some(&target)) {
        let field = |objects| {
            names::field_holding(solution, solution.order.sole(objects)?)
                .map(|it| names::short_field_name(solution, it))
        };
        match field(lock.objects).zip(field(blocking.target.objects)).filter(|(mine, theirs)| mine != theirs) {
            Some((mine, theirs)) => (held, target) = (Some(mine), theirs),
            None => another = "another ",
        }
    }
    let (action, waits_for) = wording::awaited(solution, blocking, &target, another);
    Side {
        at,
        action,
        thread: solution.thread_number(thread),
        locks: held.into_iter().collect(),
        waits_for: Some(waits_for),
        path,
    }
}
