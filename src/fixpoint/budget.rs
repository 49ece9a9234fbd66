//! How much precision the interpreter buys. Past a budget states merge, which is sound.
//!
//! Budgets count work, never time, so a report does not depend on the machine.

use crate::points_to::{PointsTo, Sensitivity};

const MOST_NODES_TO_SPLIT: usize = 25_000;

#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// States at one point that differ in their locks or history.
    pub partitions: usize,
    /// Contexts of one node in one thread that are told apart by their exact locks and history.
    pub contexts: usize,
    /// Versions of one write that differ in their locks, history or target.
    pub write_versions: usize,
    /// Objects that a reference is followed through; past this the points-to set stands in.
    pub objects: usize,
    /// Writes of flags that others can be ordered after.
    pub signals: usize,
    /// Locks that a call may take or release for its caller, and still have each followed.
    pub handed_locks: usize,
    /// Whether contexts past the budget still tell callers with a lock from those without, and `main` before it
    /// starts a thread from `main` after.
    pub splits_roughly: bool,
    /// Marks for cells.
    pub marks: usize,
    /// How often a value grows before it is widened.
    pub exact_rounds: u32,
    /// Constants of a method that widening stops at.
    pub thresholds: usize,
    /// Whether what seldom matters is given up: the values in most primitive arrays and in the inner state of models,
    /// spin locks, and partitions that differ only in their history.
    pub is_thrifty: bool,
}

impl Budget {
    /// A program that the points-to analysis could afford more for is small, so the interpreter can too.
    pub fn of(graph: &PointsTo) -> Self {
        let is_modest = graph.nodes.len() <= MOST_NODES_TO_SPLIT;
        let thrifty = Self {
            partitions: 3,
            contexts: 0,
            write_versions: 3,
            objects: 0,
            signals: 0,
            handed_locks: 1,
            splits_roughly: is_modest,
            marks: 0,
            exact_rounds: if is_modest { 2 } else { 1 },
            thresholds: 0,
            is_thrifty: true,
        };
        match graph.sensitivity {
            Sensitivity::CallChains => Self {
                partitions: 16,
                contexts: 24,
                write_versions: 24,
                objects: 8,
                signals: 128,
                handed_locks: 4,
                splits_roughly: true,
                marks: 4096,
                exact_rounds: 5,
                thresholds: 24,
                is_thrifty: false,
            },
            Sensitivity::Receivers => Self { partitions: 4, write_versions: 4, thresholds: 8, ..thrifty },
            Sensitivity::Containers | Sensitivity::Classes => thrifty,
        }
    }
}
