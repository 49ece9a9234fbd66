//! How much precision the interpreter buys for one node. Past a budget states merge, which is sound.
//!
//! Budgets count work, never time, so a report does not depend on the machine.

#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// Whether the node is in a slice. It is then interpreted for each thread, with strong updates, signals and
    /// spin locks.
    /// Else all threads share its summary, and it gives up the values in most primitive arrays and in models.
    pub is_refined: bool,
    /// States at one point that differ in their locks or history.
    pub partitions: usize,
    /// Whether states that differ only in their history stay apart.
    pub splits_by_history: bool,
    /// Contexts of one node in one thread that are told apart by their exact locks and history.
    pub contexts: usize,
    /// Versions of one write that differ in their locks, history or target.
    pub write_versions: usize,
    /// Objects that a reference is followed through; past this the points-to set stands in.
    pub objects: usize,
    /// Locks that a call may take or release for its caller, and still have each followed.
    pub handed_locks: usize,
    /// How often a value grows before it is widened.
    pub exact_rounds: u32,
}

impl Budget {
    pub const SUMMARY: Self = Self {
        is_refined: false,
        partitions: 3,
        splits_by_history: false,
        contexts: 0,
        write_versions: 3,
        objects: 0,
        handed_locks: 1,
        exact_rounds: 2,
    };

    /// For a node in a slice that stands for one chain of calls.
    pub const CLONE: Self = Self {
        is_refined: true,
        partitions: 16,
        splits_by_history: true,
        contexts: 24,
        write_versions: 24,
        objects: 8,
        handed_locks: 4,
        exact_rounds: 5,
    };

    /// For any other node in a slice. Its casts merge unknown objects, so only the points-to sets name those rightly.
    pub const MERGED: Self = Self { objects: 0, contexts: 8, ..Self::CLONE };

    /// For a node in a slice that has used up its [steps](Self::steps).
    pub const EXHAUSTED: Self = Self { is_refined: true, handed_locks: 4, ..Self::SUMMARY };

    /// How many instructions of a refined node may be interpreted for one thread, over all its contexts and runs.
    pub fn steps(instructions: usize) -> u64 {
        1_000 + 20 * instructions as u64
    }
}
