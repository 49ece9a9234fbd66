//! Which references may, and which must, denote the same object.
//!
//! [`solve`] builds the may-alias facts: objects, the call graph and the threads. Every other analysis here reads
//! them and ignores values and schedules, so its facts hold on every run.

mod argument_checks;
mod basis;
mod calls;
mod captures;
mod constraints;
mod context;
mod count_downs;
mod effects;
mod freshness;
mod graph;
mod groups;
mod holders;
mod initializers;
mod lists;
mod lock_views;
mod loops;
mod masks;
mod multiplicity;
mod numbering;
mod ownership;
mod paths;
mod pointers;
mod reflection;
mod sets;
mod solver;
mod threads;
mod turns;
mod unknowns;
mod uses;

pub use argument_checks::{ArgumentChecks, Checks};
pub use captures::{Capture, captures};
pub use context::{Sensitivity, THIS};
pub use effects::Changes;
pub use graph::*;
pub use groups::Group;
pub use lists::{are_queues, queue_slot};
pub use paths::{Fields, Path, Root};
pub use sets::Sets;
pub use solver::solve;
pub use threads::ThreadId;

use rustc_hash::{FxHashMap, FxHashSet};

use self::basis::Basis;
use crate::dense::{IdSet, Table};
use crate::ir::Var;
use crate::program::{FieldId, Program};

const LARGE_CYCLE: usize = 500;

/// Everything that is known of the program's objects before any thread is interpreted.
pub struct Aliases {
    pub graph: PointsTo,
    pub counts: multiplicity::Multiplicity,
    pub paths: paths::Paths,
    pub freshness: freshness::Freshness,
    pub holders: holders::Holders,
    pub takes: lists::Takes,
    pub ownership: ownership::Ownership,
    pub initializers: initializers::Initializers,
    pub changes: Table<NodeId, Changes>,
    pub argument_checks: Table<NodeId, ArgumentChecks>,
    /// The sets that hold only strings, classes and objects made outside the analysis.
    pub is_given: Table<SetId, bool>,
    /// Small static methods that only compute a number.
    pub calculators: IdSet<NodeId>,
    /// For each node in a large cycle of calls, one that stands for the cycle.
    pub large_cycles: Table<NodeId, Option<NodeId>>,
    pub threads: threads::Threads,
    /// For each field that holds a view of a lock, the fields that name the lock.
    pub lock_names: FxHashMap<FieldId, Fields>,
    pub groups: FxHashMap<NodeId, Vec<Group>>,
    /// Each object with a field in which all its instances differ.
    pub numbered: FxHashSet<(ObjectId, FieldId)>,
    pub count_downs: count_downs::CountDowns,
}

impl Aliases {
    pub fn new(program: &Program, graph: PointsTo) -> Self {
        let components = graph.components();
        let (counts, paths) = rayon::join(
            || multiplicity::Multiplicity::new(program, &graph),
            || paths::Paths::new(program, &graph, &components),
        );
        let ((freshness, changes), (ownership, (initializers, threads))) = rayon::join(
            || {
                let freshness = freshness::Freshness::new(program, &graph, &paths, &counts, &components);
                (freshness, effects::changes(program, &graph, &components))
            },
            || {
                let rest = (initializers::Initializers::new(program, &graph), threads::Threads::new(&graph, &counts));
                (ownership::Ownership::new(program, &graph, &paths, &counts), rest)
            },
        );
        let basis = Basis {
            program,
            graph: &graph,
            paths: &paths,
            counts: &counts,
            freshness: &freshness,
            ownership: &ownership,
            threads: &threads,
        };
        let ((holders, calculators), (groups, argument_checks)) = rayon::join(
            || (basis.holders(), effects::calculators(program, &graph, &components)),
            || (basis.groups(), argument_checks::argument_checks(&graph, &components)),
        );
        let count_downs = count_downs::CountDowns::new(&basis);
        let takes = lists::Takes::new(program, &graph, &paths, &components);
        let lock_names = lock_views::lock_names(program, &graph, &paths);
        let numbered = numbering::numbered(program, &graph, &paths, &counts, &changes);
        let is_given = unknowns::given_sets(program, &graph);
        let mut large_cycles = Table::filled(graph.nodes.len(), None);
        for members in components.iter().filter(|members| members.len() >= LARGE_CYCLE) {
            members.iter().for_each(|&node| large_cycles[node] = Some(members[0]));
        }
        Self {
            graph,
            large_cycles,
            argument_checks,
            calculators,
            is_given,
            counts,
            paths,
            freshness,
            holders,
            takes,
            ownership,
            initializers,
            changes,
            threads,
            lock_names,
            groups,
            numbered,
            count_downs,
        }
    }

    pub fn describe(&self, node: NodeId, var: Var) -> Path {
        self.paths.describe(&self.graph, node, var)
    }

    /// Whether all that lies between the holders and the last of these slots passes the test.
    pub fn leads_through(&self, holders: &Objects, slots: &[Slot], test: impl Fn(Slot, &Objects) -> bool) -> bool {
        let mut holders = std::borrow::Cow::Borrowed(holders);
        slots.split_last().into_iter().flat_map(|(_, inner)| inner).all(|&slot| {
            let mut next = Objects::default();
            for &set in holders.iter().filter_map(|holder| self.graph.heap.get(&(holder, slot))) {
                next.add_all(&self.graph.sets[set]);
            }
            holders = std::borrow::Cow::Owned(next);
            test(slot, &holders)
        })
    }

    pub fn is_unique(&self, thread: ThreadId) -> bool {
        self.threads.all[thread].is_unique
    }
}
