//! Thread creation order: the threads that cannot have started yet at a point (Ferrara 2008, section 3).
//!
//! ```java
//! config.port = 80; server.start();    // and later the server starts its workers
//! ```
//!
//! What a unique thread does before it starts a child happens before every thread that only that child leads to. This
//! needs nothing of the other side but its thread, so it also orders code that many threads share.

use rustc_hash::FxHashMap;

use super::abstract_threads::{ThreadId, Threads};
use crate::dense::{IdSet, Table, reachable};

/// The threads that each one may start.
pub type Children = Table<ThreadId, IdSet<ThreadId>>;

#[derive(Default)]
pub struct CreationOrder {
    /// For a unique thread and another that cannot start without it, the children of the first that may lead there.
    gates: FxHashMap<(ThreadId, ThreadId), IdSet<ThreadId>>,
}

impl CreationOrder {
    pub fn new(threads: &Threads) -> Self {
        let mut children: Children = threads.each().map(|_| IdSet::default()).collect();
        for (id, thread) in threads.each() {
            let starters: IdSet<ThreadId> = thread.spawns.iter().map(|it| threads.reaching[it.node]).collect();
            starters.iter().flat_map(|it| threads.all[it].members.iter()).for_each(|it| _ = children[it].insert(id));
        }
        Self::of(&children, |thread| threads.all[thread].is_unique)
    }

    pub fn of(children: &Children, is_unique: impl Fn(ThreadId) -> bool) -> Self {
        let mut gates: FxHashMap<_, IdSet<ThreadId>> = FxHashMap::default();
        for parent in children.ids().filter(|&it| is_unique(it) && !children[it].is_empty()) {
            let independent = descendants(children, ThreadId::default(), parent);
            for child in children[parent].difference(&independent).iter() {
                for later in descendants(children, child, parent).difference(&independent).iter() {
                    gates.entry((parent, later)).or_default().insert(child);
                }
            }
        }
        Self { gates }
    }

    /// Whether no instance of `other` exists while `thread` has started at most these children.
    pub fn is_unstarted(&self, other: ThreadId, thread: ThreadId, started: &IdSet<ThreadId>) -> bool {
        self.gates.get(&(thread, other)).is_some_and(|gates| !gates.intersects(started))
    }
}

/// The ancestor, and the threads that it may lead to while `idle` starts none.
fn descendants(children: &Children, ancestor: ThreadId, idle: ThreadId) -> IdSet<ThreadId> {
    reachable([ancestor], |thread| children[thread].iter().filter(move |_| thread != idle))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dense::Id;

    fn set(ids: &[usize]) -> IdSet<ThreadId> {
        ids.iter().map(|&id| ThreadId::at(id)).collect()
    }

    /// Main starts 1 and 2, 1 starts 3, and both 1 and 2 start 4. All but 2 are unique.
    fn is_unstarted(other: usize, thread: usize, started: &[usize]) -> bool {
        let children = [&[1, 2][..], &[3, 4], &[4], &[], &[]].map(set).into_iter().collect();
        let order = CreationOrder::of(&children, |it| it.index() != 2);
        order.is_unstarted(ThreadId::at(other), ThreadId::at(thread), &set(started))
    }

    #[test]
    fn a_grandchild_waits_for_the_child_that_starts_it() {
        assert!(is_unstarted(3, 0, &[2]));
        assert!(!is_unstarted(3, 0, &[1]));
    }

    #[test]
    fn a_thread_with_two_starters_waits_for_neither_alone() {
        assert!(is_unstarted(4, 0, &[]));
        assert!(!is_unstarted(4, 0, &[2]));
        assert!(!is_unstarted(4, 1, &[]));
    }

    #[test]
    fn a_thread_that_is_many_or_has_been_started_orders_nothing() {
        assert!(!is_unstarted(4, 2, &[]));
        assert!(!is_unstarted(0, 1, &[]));
        assert!(!is_unstarted(1, 1, &[]));
    }
}
