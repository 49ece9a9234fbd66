//! The report's list of threads.

use std::collections::BTreeMap;

use super::Solution;
use super::places;
use crate::dense::Table;
use crate::fixpoint::{ContextId, Fixpoint, Observations, Obstacle, Point};
use crate::results::{self, Place, Thread};
use crate::summaries::Aliases;
use crate::threads::ThreadId;

/// Numbers the threads that are reached, in the order in which they are met.
pub(super) fn numbers(
    aliases: &Aliases,
    fixpoint: &Fixpoint,
    observed: &Observations,
) -> Table<ThreadId, results::ThreadId> {
    let mut numbers = Table::filled(aliases.threads.all.len(), 0);
    let mut count = 0;
    for &(_, root) in &observed.spawns {
        let thread = fixpoint.contexts.all[root].thread();
        if numbers[thread] == 0 {
            count += 1;
            numbers[thread] = count;
        }
    }
    numbers
}

pub fn threads(solution: &Solution) -> Vec<Thread> {
    let mut spawns: BTreeMap<results::ThreadId, (ThreadId, Vec<Point>)> = BTreeMap::new();
    for &(at, root) in &solution.observed.spawns {
        let thread = solution.thread_of(root);
        spawns.entry(solution.thread_number(thread)).or_insert((thread, Vec::new())).1.push(at);
    }
    let started = spawns.into_iter().map(|(id, (thread, points))| {
        let started_at = places::start_place(solution, points[0]);
        Thread {
            id,
            name: name_thread(solution, thread, started_at),
            parent: Some(solution.thread_number(first_thread_at(solution, points[0].context))),
            started_at: role_of(solution, thread).is_none().then_some(started_at),
            joined_at: joins_of(solution, thread),
            many: !solution.aliases.is_unique(thread),
        }
    });
    std::iter::once(Thread { name: "main".into(), ..Thread::default() }).chain(started).collect()
}

fn first_thread_at(solution: &Solution, context: ContextId) -> ThreadId {
    solution.reachability.threads[context].iter().min_by_key(|&it| solution.thread_numbers[it]).unwrap_or_default()
}

/// A phrase that fits after "by".
pub fn thread_name(solution: &Solution, thread: ThreadId) -> String {
    let spawn = solution.observed.spawns.iter().find(|&&(_, root)| solution.thread_of(root) == thread);
    spawn.map_or("main".into(), |&(at, _)| name_thread(solution, thread, places::start_place(solution, at)))
}

/// What the thread is for, if a framework or a library's user starts it.
fn role_of<'s>(solution: &'s Solution, thread: ThreadId) -> Option<&'s str> {
    let mut handles = solution.aliases.threads.all[thread].handles.iter();
    handles.find_map(|handle| solution.program.thread_role(solution.aliases.graph.objects[handle].class))
}

fn name_thread(solution: &Solution, thread: ThreadId, started_at: Place) -> String {
    if let Some(role) = role_of(solution, thread) {
        return role.into();
    }
    let data = &solution.aliases.threads.all[thread];
    let kind = if data.handles.is_subset(&data.objects) { "thread started" } else { "task submitted" };
    format!("{} {kind} at {started_at}", if data.is_unique { "the" } else { "a" })
}

fn joins_of(solution: &Solution, thread: ThreadId) -> Vec<Place> {
    let handles = &solution.aliases.threads.all[thread].handles;
    let joins = solution.observed.waiting.blockings.iter().filter(|blocking| {
        blocking.obstacle == Obstacle::End && solution.order.sets[blocking.target.objects].intersects(handles)
    });
    places::places(solution, places::user_points(solution, joins.map(|blocking| blocking.at)))
}
