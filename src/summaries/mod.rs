//! What is known of each method and object before any thread is interpreted.

mod argument_checks;
mod lock_use;

pub use argument_checks::{ArgumentChecks, Checks};
pub use lock_use::may_release;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::arrays::Arrays;
use crate::dense::{IdSet, Table};
use crate::heap::{self, Fields, ModSet, Path};
use crate::ir::Var;
use crate::points_to::{self, NodeId, ObjectId, PointsTo, SetId};
use crate::program::{FieldId, Program};
use crate::threads::{self, Basis, Group, ThreadId};
use crate::value_numbers::{SettledFields, ValueNumbers};

const LARGE_CYCLE: usize = 500;

/// Everything that is known of the program's objects before any thread is interpreted.
pub struct Aliases {
    pub graph: PointsTo,
    pub counts: heap::Multiplicity,
    pub paths: heap::Paths,
    pub ownership: heap::Ownership,
    pub initializers: heap::Initializers,
    pub mod_sets: Table<NodeId, ModSet>,
    pub argument_checks: Table<NodeId, ArgumentChecks>,
    /// The sets that hold only strings, classes and objects made outside the analysis.
    pub is_given: Table<SetId, bool>,
    /// Small static methods that only compute a number.
    pub pure_functions: IdSet<NodeId>,
    pub indifferent_to_locks: IdSet<NodeId>,
    /// For each node in a large cycle of calls, one that stands for the cycle.
    pub large_cycles: Table<NodeId, Option<NodeId>>,
    pub threads: threads::Threads,
    pub creation: threads::CreationOrder,
    /// For each field that holds a view of a lock, the fields that name the lock.
    pub lock_names: FxHashMap<FieldId, Fields>,
    pub groups: FxHashMap<NodeId, Vec<Group>>,
    pub returned_threads: BTreeMap<ObjectId, IdSet<ThreadId>>,
    pub arrays: Arrays,
    pub count_downs: threads::CountDowns,
    pub parties: BTreeMap<ObjectId, threads::Parties>,
}

impl Aliases {
    pub fn new(program: &Program, graph: PointsTo) -> Self {
        let components = graph.components();
        let (counts, paths) =
            rayon::join(|| heap::Multiplicity::new(program, &graph), || heap::Paths::new(program, &graph, &components));
        let threads = threads::Threads::new(&graph, &counts);
        let (ownership, (mod_sets, initializers)) = rayon::join(
            || heap::Ownership::new(program, &graph, &paths, &counts, &components, &threads.handles),
            || (heap::mod_sets(program, &graph, &components), heap::Initializers::new(program, &graph)),
        );
        let settled = SettledFields::new(program, &graph, &counts, &ownership.freshness, &initializers);
        let values = ValueNumbers::new(&settled, &paths);
        let basis = Basis {
            program,
            graph: &graph,
            paths: &paths,
            counts: &counts,
            ownership: &ownership,
            threads: &threads,
            values,
        };
        let (pure_functions, (groups, argument_checks)) = rayon::join(
            || heap::pure_functions(program, &graph, &components),
            || (threads::groups(&basis), argument_checks::argument_checks(&graph, &components)),
        );
        let count_downs = threads::CountDowns::new(&basis);
        let returned_threads = threads::returned_threads(&basis);
        let parties = threads::Parties::of_barriers(&basis);
        let lock_names = heap::lock_names(program, &graph, &paths);
        let arrays = Arrays::new(values, &paths, &ownership);
        let is_given = points_to::given_sets(program, &graph);
        let mut large_cycles = Table::filled(graph.nodes.len(), None);
        for members in components.iter().filter(|members| members.len() >= LARGE_CYCLE) {
            members.iter().for_each(|&node| large_cycles[node] = Some(members[0]));
        }
        Self {
            indifferent_to_locks: lock_use::indifferent_to_locks(program, &graph, (&paths, &ownership), &components),
            creation: threads::CreationOrder::new(&threads),
            graph,
            large_cycles,
            argument_checks,
            pure_functions,
            is_given,
            counts,
            paths,
            ownership,
            initializers,
            mod_sets,
            threads,
            lock_names,
            groups,
            returned_threads,
            arrays,
            count_downs,
            parties,
        }
    }

    pub fn describe(&self, node: NodeId, var: Var) -> Path {
        self.paths.describe(&self.graph, node, var)
    }

    /// As [`describe`](Self::describe), with one name for all loads of an element that is set once.
    pub fn describe_lock(&self, node: NodeId, var: Var) -> Path {
        self.arrays.set_once.canonical(node, self.describe(node, var))
    }

    /// The name of a lock. A read lock, a write lock and a condition go by the name of the lock that they are views of.
    pub fn lock_path(&self, program: &Program, node: NodeId, var: Var) -> Path {
        let mut path = self.describe_lock(node, var);
        path.fields.retain(|field| !program[*field].is_same_lock);
        if let Some(name) = path.fields.last().and_then(|field| self.lock_names.get(field)) {
            path.fields.pop();
            path.fields.extend_from_slice(name);
        }
        path
    }

    pub fn ancestry(&self, node: NodeId) -> heap::Ancestry<'_> {
        self.ownership.ancestry(&self.graph, &self.paths, node)
    }

    /// At most how many instances the thread has in a run.
    pub fn instances(&self, thread: ThreadId) -> u32 {
        let made = |handle| self.counts.total(&self.graph, &self.counts.allocations[handle]);
        self.threads.all[thread].handles.only().map_or(1, made)
    }

    pub fn is_unique(&self, thread: ThreadId) -> bool {
        self.threads.all[thread].is_unique
    }
}
