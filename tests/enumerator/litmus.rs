//! The enumerator on programs whose outcomes the literature settles.

use std::collections::BTreeSet;

use crate::program::Mode::{self, Opaque, Plain, ReleaseAcquire, Volatile};
use crate::program::{Access, AccessId, Action, Member, Operand, Program, Statement, Storage, Target, Test};
use crate::search::{behaviour, for_each_execution};

const X: usize = 0;
const Y: usize = 1;
const MONITOR: usize = 2;
/// The name of every write, as no test refers to one.
const UNUSED: AccessId = 99;

fn access(id: AccessId, location: usize, mode: Mode, action: Action) -> Statement {
    Statement::Access(Access { id, target: Target::Static(location), mode, action })
}

fn read(id: AccessId, location: usize, mode: Mode) -> Statement {
    access(id, location, mode, Action::Read)
}

fn write(location: usize, mode: Mode, value: impl Into<Operand>) -> Statement {
    access(UNUSED, location, mode, Action::Write(value.into()))
}

fn plus(register: AccessId, constant: i64) -> Operand {
    Operand { register: Some(register), constant }
}

fn if_one(register: AccessId, then: Statement) -> Statement {
    Statement::If { test: Test::equals(register, 1), then: vec![then], otherwise: vec![] }
}

/// Main starts all the workers, joins them, and then runs `last`.
fn program(workers: Vec<Vec<Statement>>, last: Vec<Statement>) -> Program {
    let ids = 1..=workers.len();
    let main = ids.clone().map(Statement::Start).chain(ids.map(Statement::Join)).chain(last).collect();
    Program {
        locations: vec![Storage::Atomic, Storage::Atomic, Storage::Monitor],
        references: BTreeSet::new(),
        objects: 2,
        threads: [vec![main], workers].concat(),
    }
}

/// The values of registers 0 to N - 1 in the executions that set them all.
fn outcomes<const N: usize>(workers: Vec<Vec<Statement>>) -> BTreeSet<[i64; N]> {
    let mut outcomes = BTreeSet::new();
    for_each_execution(&program(workers, vec![]), &mut |execution, _| {
        let value = |id| execution.result(execution.graph.events.iter().position(|event| event.id == Some(id))?);
        outcomes.extend(<[i64; N]>::try_from((0..N).filter_map(value).collect::<Vec<_>>()));
    });
    outcomes
}

fn final_values(workers: Vec<Vec<Statement>>, mode: Mode) -> Vec<i64> {
    behaviour(&program(workers, vec![read(9, X, mode)])).values[&9].iter().copied().collect()
}

#[test]
fn only_volatile_forbids_store_buffering() {
    for mode in [Plain, Opaque, ReleaseAcquire, Volatile] {
        let seen = outcomes(vec![vec![write(X, mode, 1), read(0, Y, mode)], vec![write(Y, mode, 1), read(1, X, mode)]]);
        assert_eq!((seen.contains(&[0, 0]), seen.len()), if mode == Volatile { (false, 3) } else { (true, 4) });
    }
}

#[test]
fn release_and_acquire_pass_a_message() {
    for mode in [Plain, Opaque, ReleaseAcquire, Volatile] {
        let workers =
            vec![vec![write(X, Plain, 7), write(Y, mode, 1)], vec![read(0, Y, mode), if_one(0, read(1, X, Plain))]];
        let found = behaviour(&program(workers, vec![]));
        assert_eq!(found.values[&1].contains(&0), mode < ReleaseAcquire);
        assert_eq!(found.races.contains_key(&X), mode < ReleaseAcquire);
        assert_eq!(found.races.contains_key(&Y), mode == Plain);
    }
}

#[test]
fn only_plain_reads_go_back_in_time() {
    for mode in [Plain, Opaque, ReleaseAcquire, Volatile] {
        let seen =
            outcomes::<2>(vec![vec![write(X, mode, 1), write(X, mode, 2)], vec![read(0, X, mode), read(1, X, mode)]]);
        assert_eq!(seen.len(), if mode == Plain { 9 } else { 6 });
    }
}

#[test]
fn loads_buffer_unless_they_acquire() {
    for mode in [Plain, Opaque, ReleaseAcquire, Volatile] {
        let seen = outcomes(vec![
            vec![read(0, X, mode), write(Y, mode, 1)],
            vec![read(1, Y, mode), write(X, mode, plus(1, 0))],
        ]);
        assert_eq!(seen.contains(&[1, 1]), mode < ReleaseAcquire);
    }
}

#[test]
fn nothing_comes_out_of_thin_air() {
    let copy = |id, from, to| vec![read(id, from, Plain), write(to, Plain, plus(id, 0))];
    assert_eq!(outcomes(vec![copy(0, X, Y), copy(1, Y, X)]), [[0, 0]].into());

    let guarded = |id, from, to| vec![read(id, from, Plain), if_one(id, write(to, Plain, 1))];
    let workers = vec![guarded(0, X, Y), guarded(1, Y, X)];
    assert_eq!(outcomes(workers.clone()), [[0, 0]].into());
    assert!(behaviour(&program(workers, vec![])).races.is_empty());
}

#[test]
fn only_volatile_readers_agree_on_independent_writes() {
    for mode in [ReleaseAcquire, Volatile] {
        let readers = [vec![read(0, X, mode), read(1, Y, mode)], vec![read(2, Y, mode), read(3, X, mode)]];
        let seen = outcomes([[vec![write(X, mode, 1)], vec![write(Y, mode, 1)]], readers].concat());
        assert_eq!((seen.contains(&[1, 0, 1, 0]), seen.len()), if mode == Volatile { (false, 15) } else { (true, 16) });
    }
}

#[test]
fn increments_are_lost_unless_atomic_or_locked() {
    let increment = |id, mode| vec![read(id, X, mode), write(X, mode, plus(id, 1))];
    assert_eq!(final_values(vec![increment(0, Volatile), increment(1, Volatile)], Volatile), [1, 2]);

    let atomic = |id| vec![access(id, X, Volatile, Action::GetAndAdd(1))];
    assert_eq!(final_values(vec![atomic(0), atomic(1), atomic(2)], Volatile), [3]);

    let locked = |id| vec![Statement::Synchronized { monitor: Target::Static(MONITOR), body: increment(id, Plain) }];
    assert_eq!(final_values(vec![locked(0), locked(1)], Plain), [2]);
    assert!(behaviour(&program(vec![locked(0), locked(1)], vec![])).races.is_empty());
}

#[test]
fn exactly_one_compare_and_set_wins() {
    let claim = |id| vec![access(id, X, Volatile, Action::CompareAndSet { expected: 0, new: 1 })];
    assert_eq!(outcomes(vec![claim(0), claim(1)]), [[0, 1], [1, 0]].into());
}

#[test]
fn a_thread_that_spins_forever_is_never_joined() {
    let spinner = vec![access(0, Y, Volatile, Action::Spin), write(X, Plain, 5)];
    let alone = behaviour(&program(vec![spinner.clone()], vec![read(9, X, Plain)]));
    assert_eq!(alone.values, [(0, [0].into())].into());
    assert_eq!(final_values(vec![spinner, vec![write(Y, Volatile, 1)]], Plain), [5]);
}

/// The registers of the objects that the tests below make.
const OUTER: AccessId = 20;
const INNER: AccessId = 21;

fn member(id: AccessId, base: AccessId, member: Member, action: Action) -> Statement {
    let mode = if member == Member::Volatile { Volatile } else { Plain };
    Statement::Access(Access { id, target: Target::Member(base, member), mode, action })
}

fn new(register: AccessId, constructor: Vec<Statement>) -> Statement {
    Statement::New { register, object: register - OUTER, constructor }
}

/// What a thread may read at the end of a chain of fields that starts from `X`, and whether that read races.
fn seen_through(maker: Vec<Statement>, mode: Mode, chain: &[Member]) -> (Vec<i64>, bool) {
    let follow = |rest: Vec<Statement>, (base, &field): (usize, &Member)| {
        let then = [vec![member(base + 1, base, field, Action::Read)], rest].concat();
        vec![Statement::IfNotNull { register: base, then }]
    };
    let reader = [vec![read(0, X, mode)], chain.iter().enumerate().rev().fold(vec![], follow)].concat();
    let found = behaviour(&program(vec![maker, reader], vec![]));
    let races = found.races.values().any(|accesses| accesses.contains(&chain.len()));
    (found.values[&chain.len()].iter().copied().collect(), races)
}

#[test]
fn only_a_final_field_survives_a_racy_publication() {
    for field in [Member::Plain, Member::Volatile, Member::Final] {
        let maker = |mode| {
            let set = member(UNUSED, OUTER, field, Action::Write(7.into()));
            vec![new(OUTER, vec![set]), write(X, mode, Operand::of(OUTER))]
        };
        let racy = if field.is_final() { vec![7] } else { vec![0, 7] };
        assert_eq!(seen_through(maker(Plain), Plain, &[field]), (racy, field == Member::Plain));
        assert_eq!(seen_through(maker(Volatile), Volatile, &[field]), (vec![7], false));
    }
}

#[test]
fn a_final_field_is_not_frozen_for_a_reference_that_left_its_constructor() {
    let constructor =
        vec![member(UNUSED, OUTER, Member::Final, Action::Write(7.into())), write(X, Plain, Operand::of(OUTER))];
    assert_eq!(seen_through(vec![new(OUTER, constructor)], Plain, &[Member::Final]), (vec![0, 7], true));
}

#[test]
fn a_final_field_freezes_what_it_leads_to_as_that_was_in_the_constructor() {
    let set = |value: i64| member(UNUSED, INNER, Member::Plain, Action::Write(value.into()));
    for link in [Member::Link, Member::FinalLink] {
        let maker = |later: Vec<Statement>| {
            let outer = new(OUTER, vec![member(UNUSED, OUTER, link, Action::Write(Operand::of(INNER)))]);
            [vec![new(INNER, vec![set(1)]), outer], later, vec![write(X, Plain, Operand::of(OUTER))]].concat()
        };
        let seen = |later| seen_through(maker(later), Plain, &[link, Member::Plain]);
        assert_eq!(seen(vec![]), if link.is_final() { (vec![1], false) } else { (vec![0, 1], true) });
        assert_eq!(seen(vec![set(2)]), (if link.is_final() { vec![1, 2] } else { vec![0, 1, 2] }, true));
    }
}
