//! Tries every interleaving of a program, and lists the states from which no thread can go on.

use std::collections::{BTreeSet, HashSet};

use super::program::Op;

/// Where each thread that never ends stands: its number, and the index of its operation.
pub type Hang = Vec<(usize, usize)>;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Status {
    #[default]
    Unstarted,
    Running,
    Waiting(usize),
    /// It needs this lock back.
    Notified(usize),
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Thread {
    status: Status,
    next: usize,
    /// How often it has entered each lock. A wait keeps the count.
    entries: [u8; 2],
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    threads: Vec<Thread>,
    flags: [[bool; 2]; 2],
}

pub fn hangs(code: &[Vec<Op>]) -> BTreeSet<Hang> {
    let mut first = State { threads: vec![Thread::default(); code.len()], flags: Default::default() };
    first.threads[0].status = Status::Running;
    let (mut found, mut seen, mut pending) = (BTreeSet::new(), HashSet::new(), vec![first]);
    while let Some(state) = pending.pop() {
        let alive = || (0..code.len()).filter(|&it| state.is_alive(code, it));
        let next: Vec<State> = alive().flat_map(|it| state.step(code, it)).collect();
        if next.is_empty() && alive().next().is_some() {
            found.insert(alive().map(|it| (it, state.threads[it].next)).collect());
        }
        pending.extend(next.into_iter().filter(|it| seen.insert(it.clone())));
    }
    found
}

impl State {
    fn is_alive(&self, code: &[Vec<Op>], thread: usize) -> bool {
        self.threads[thread].status != Status::Unstarted && self.threads[thread].next < code[thread].len()
    }

    fn is_free_for(&self, thread: usize, lock: usize) -> bool {
        let holds =
            |it: &Thread| it.entries[lock] > 0 && ![Status::Waiting(lock), Status::Notified(lock)].contains(&it.status);
        self.threads.iter().enumerate().all(|(other, it)| other == thread || !holds(it))
    }

    fn step(&self, code: &[Vec<Op>], me: usize) -> Vec<State> {
        let (mut after, op) = (self.clone(), code[me][self.threads[me].next]);
        let waiters = |lock| (0..code.len()).filter(move |&it| self.threads[it].status == Status::Waiting(lock));
        after.threads[me].next += 1;
        match (self.threads[me].status, op) {
            (Status::Waiting(_), _) => return Vec::new(),
            (Status::Notified(lock), _) | (_, Op::Enter(lock)) if !self.is_free_for(me, lock) => return Vec::new(),
            (_, Op::Join(other)) if self.is_alive(code, other) => return Vec::new(),
            (Status::Notified(_), _) => {
                after.threads[me].status = Status::Running;
                after.threads[me].next -= usize::from(matches!(op, Op::Await(..)));
            }
            (_, Op::Await(lock, flag)) if self.flags[lock][flag] => {}
            (_, Op::Await(lock, _) | Op::Wait(lock)) => {
                after.threads[me].status = Status::Waiting(lock);
                after.threads[me].next -= 1;
            }
            (_, Op::Enter(lock)) => after.threads[me].entries[lock] += 1,
            (_, Op::Exit(lock)) => after.threads[me].entries[lock] -= 1,
            (_, Op::Start(other)) => after.threads[other].status = Status::Running,
            (_, Op::Set(lock, flag)) => after.flags[lock][flag] = true,
            (_, Op::NotifyOne(lock)) if waiters(lock).next().is_some() => {
                let wake = |waiter: usize| {
                    let mut state = after.clone();
                    state.threads[waiter].status = Status::Notified(lock);
                    state
                };
                return waiters(lock).map(wake).collect();
            }
            (_, Op::NotifyAll(lock)) => waiters(lock).for_each(|it| after.threads[it].status = Status::Notified(lock)),
            (_, Op::Join(_) | Op::NotifyOne(_)) => {}
        }
        vec![after]
    }
}

#[test]
fn opposite_orders_hang_and_one_order_does_not() {
    let nested = |a, b| [Op::Enter(a), Op::Enter(b), Op::Exit(b), Op::Exit(a)];
    let main = [&[Op::Start(1)], &nested(0, 1)[..]].concat();
    assert_eq!(hangs(&[main.clone(), nested(1, 0).into()]), BTreeSet::from([vec![(0, 2), (1, 1)]]));
    assert_eq!(hangs(&[main, nested(0, 1).into()]), BTreeSet::new());
}

#[test]
fn only_a_wait_with_no_test_loses_its_notification() {
    let waiter = |wait| vec![Op::Start(1), Op::Enter(0), wait, Op::Exit(0)];
    let waker = vec![Op::Enter(0), Op::Set(0, 0), Op::NotifyOne(0), Op::Exit(0)];
    assert_eq!(hangs(&[waiter(Op::Wait(0)), waker.clone()]), BTreeSet::from([vec![(0, 2)]]));
    assert_eq!(hangs(&[waiter(Op::Await(0, 0)), waker]), BTreeSet::new());
}
