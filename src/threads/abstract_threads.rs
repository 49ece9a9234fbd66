//! The abstract threads: one for each handle that is spawned, unless that costs too much.

use rustc_hash::FxHashMap;

use crate::dense::{IdSet, Table, dense_id};
use crate::heap::Multiplicity;
use crate::points_to::{CallKind, NodeId, ObjectId, Objects, PointsTo, Site, THIS};

dense_id!(
    /// The default id is the main thread.
    ThreadId
);

/// Each thread interprets all the code that it reaches. Past this many nodes in all,
/// the threads that reach most become one.
const NODES_BUDGET: usize = 20_000;

#[derive(Default)]
pub struct Thread {
    /// More than one if threads were merged; none for the main thread.
    pub handles: Objects,
    /// Whether at most one such thread exists in a run.
    pub is_unique: bool,
    /// The `Thread` objects that it may run as.
    pub objects: Objects,
    /// The groups that it is spawned into.
    pub groups: Objects,
    pub spawns: Vec<Site>,
}

pub struct Threads {
    pub all: Table<ThreadId, Thread>,
    /// The handles of all threads.
    pub handles: Objects,
    by_handle: FxHashMap<ObjectId, ThreadId>,
}

impl Threads {
    pub fn new(graph: &PointsTo, counts: &Multiplicity) -> Self {
        let mut spawns: std::collections::BTreeMap<ObjectId, Vec<(Site, NodeId)>> = Default::default();
        for (node, data) in graph.nodes.iter() {
            for call in data.calls.iter().filter(|call| call.kind == CallKind::Spawn) {
                let passed = data.instr(call.instr).op.operands().take(1).map(|it| graph.objects_of(node, it));
                for handle in
                    passed.flat_map(|it| it.iter()).filter(|&it| graph.objects_of(call.callee, THIS).contains(it))
                {
                    spawns.entry(handle).or_default().push((Site { node, instr: call.instr }, call.callee));
                }
            }
        }
        let sizes = spawns.iter().map(|(&handle, spawns)| (reach(graph, spawns.iter().map(|it| it.1)), handle));
        let merged = costliest(sizes.collect(), NODES_BUDGET);
        let main = Thread { is_unique: true, objects: graph.sets[graph.main_thread].clone(), ..Thread::default() };
        let mut threads =
            Self { all: [main].into_iter().collect(), handles: Objects::default(), by_handle: Default::default() };
        let mut merged_id = None;
        for (handle, spawns) in spawns {
            let mut new_thread = || threads.all.push(Thread::default());
            let id = if merged.contains(handle) { *merged_id.get_or_insert_with(new_thread) } else { new_thread() };
            threads.by_handle.insert(handle, id);
            threads.handles.insert(handle);
            let thread = &mut threads.all[id];
            thread.handles.insert(handle);
            thread.is_unique = counts.sole(&thread.handles).is_some();
            for (site, _) in spawns {
                let args: Vec<_> = graph.nodes[site.node].instr(site.instr).op.operands().collect();
                let own = Objects::single(handle);
                thread.objects.add_all(if args[1] == args[0] { &own } else { graph.objects_of(site.node, args[1]) });
                thread.groups.add_all(graph.objects_of(site.node, args[2]));
                thread.spawns.push(site);
            }
        }
        threads
    }

    pub fn of_handle(&self, handle: ObjectId) -> Option<ThreadId> {
        self.by_handle.get(&handle).copied()
    }
}

fn reach(graph: &PointsTo, roots: impl Iterator<Item = NodeId>) -> usize {
    let mut pending: Vec<NodeId> = roots.collect();
    let mut reached = fixedbitset::FixedBitSet::with_capacity(graph.nodes.len());
    while let Some(node) = pending.pop() {
        let calls = graph.nodes[node].calls.iter().filter(|call| call.kind != CallKind::Spawn);
        pending.extend(calls.map(|call| call.callee).filter(|&callee| !reached.put(crate::dense::Id::index(callee))));
    }
    reached.count_ones(..)
}

/// The handles that do not fit in the budget when the cheapest are taken first.
fn costliest(mut sizes: Vec<(usize, ObjectId)>, budget: usize) -> IdSet<ObjectId> {
    sizes.sort_unstable();
    let largest = sizes.last().map_or(0, |&(size, _)| size);
    let mut spent = largest;
    let over = sizes.into_iter().filter(|&(size, _)| {
        spent += size;
        spent > budget
    });
    over.map(|(_, handle)| handle).collect()
}
