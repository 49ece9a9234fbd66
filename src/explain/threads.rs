//! The report's list of threads.

use std::collections::BTreeMap;

use super::Solution;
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

impl Solution<'_> {
    /// A thread set goes by its member that is met last.
    pub fn thread_number(&self, thread: ThreadId) -> results::ThreadId {
        self.aliases.threads.all[thread].members.iter().map(|it| self.thread_numbers[it]).max().unwrap_or_default()
    }

    pub fn threads(&self) -> Vec<Thread> {
        let mut spawns: BTreeMap<results::ThreadId, (ThreadId, Vec<Point>)> = BTreeMap::new();
        for &(at, root) in &self.observed.spawns {
            let thread = self.thread_of(root);
            spawns.entry(self.thread_number(thread)).or_insert((thread, Vec::new())).1.push(at);
        }
        let started = spawns.into_iter().map(|(id, (thread, points))| {
            let started_at = self.place(self.code_point(self.user_point(points[0])));
            Thread {
                id,
                name: self.name_thread(thread, started_at),
                parent: Some(self.thread_number(self.first_thread_at(points[0].context))),
                started_at: self.role_of(thread).is_none().then_some(started_at),
                joined_at: self.joins_of(thread),
                many: !self.aliases.is_unique(thread),
            }
        });
        std::iter::once(Thread { name: "main".into(), ..Thread::default() }).chain(started).collect()
    }

    fn first_thread_at(&self, context: ContextId) -> ThreadId {
        self.reachability.threads[context].iter().min_by_key(|&it| self.thread_numbers[it]).unwrap_or_default()
    }

    /// A phrase that fits after "by".
    pub fn thread_name(&self, thread: ThreadId) -> String {
        let spawn = self.observed.spawns.iter().find(|&&(_, root)| self.thread_of(root) == thread);
        spawn.map_or("main".into(), |&(at, _)| {
            self.name_thread(thread, self.place(self.code_point(self.user_point(at))))
        })
    }

    /// What the thread is for, if a framework or a library's user starts it.
    fn role_of(&self, thread: ThreadId) -> Option<&str> {
        let mut handles = self.aliases.threads.all[thread].handles.iter();
        handles.find_map(|handle| self.program.thread_role(self.aliases.graph.objects[handle].class))
    }

    fn name_thread(&self, thread: ThreadId, started_at: Place) -> String {
        if let Some(role) = self.role_of(thread) {
            return role.into();
        }
        let data = &self.aliases.threads.all[thread];
        let kind = if data.handles.is_subset(&data.objects) { "thread started" } else { "task submitted" };
        format!("{} {kind} at {started_at}", if data.is_unique { "the" } else { "a" })
    }

    fn joins_of(&self, thread: ThreadId) -> Vec<Place> {
        let handles = &self.aliases.threads.all[thread].handles;
        let joins = self.observed.blockings.iter().filter(|blocking| {
            blocking.obstacle == Obstacle::End && self.order.sets[blocking.target.objects].intersects(handles)
        });
        self.places(self.user_points(joins.map(|blocking| blocking.at)))
    }
}
