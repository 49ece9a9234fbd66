//! The abstract threads (Ferrara 2008): one for each *handle*, the abstract object that is started or submitted.
//!
//! ```java
//! new Thread(server).start();               // a unique thread
//! for (Job job : jobs) pool.submit(job);    // one abstract thread with many instances
//! ```
//!
//! Code that several of them share belongs to their *thread set*.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::dense::{Components, IdSet, Table, dense_id, reachable};
use crate::heap::Multiplicity;
use crate::points_to::{CallKind, NodeId, ObjectId, Objects, PointsTo, Site, THIS};

dense_id!(
    /// A thread, or a *thread set*: any one of several threads. The default id is the main thread.
    ThreadId
);

/// Of a thread set, each field holds what it does for any member.
#[derive(Default)]
pub struct Thread {
    /// Itself, unless it is a thread set.
    pub members: IdSet<ThreadId>,
    /// One, or none for the main thread.
    pub handles: Objects,
    /// Whether at most one such thread exists in a run.
    pub is_unique: bool,
    /// The `Thread` objects that it may run as.
    pub objects: Objects,
    /// The groups that it is spawned into.
    pub groups: Objects,
    /// None for a thread set.
    pub spawns: Vec<Site>,
}

pub struct Threads {
    /// The thread sets come last.
    pub all: Table<ThreadId, Thread>,
    /// The handles of all threads.
    pub handles: Objects,
    /// The nodes at which threads begin.
    pub roots: IdSet<NodeId>,
    /// The threads from whose roots the call graph leads to each node.
    pub reaching: Table<NodeId, ThreadId>,
    by_handle: FxHashMap<ObjectId, ThreadId>,
}

impl Threads {
    pub fn new(graph: &PointsTo, counts: &Multiplicity) -> Self {
        let main = Thread {
            members: IdSet::single(ThreadId::default()),
            is_unique: true,
            objects: graph.sets[graph.main_thread].clone(),
            ..Thread::default()
        };
        let (handles, roots, reaching, by_handle) = Default::default();
        let mut this = Self { all: [main].into_iter().collect(), handles, roots, reaching, by_handle };
        let mut reaching = Table::filled(graph.nodes.len(), IdSet::default());
        reaching[NodeId::default()].insert(ThreadId::default());
        for (handle, spawns) in spawns(graph) {
            let (id, handles) = (this.all.next_id(), Objects::single(handle));
            let is_unique = counts.sole(&handles).is_some();
            let mut thread = Thread { members: IdSet::single(id), handles, is_unique, ..Thread::default() };
            for (site, root) in spawns {
                let args: Vec<_> = graph.nodes[site.node].instr(site.instr).op.operands().collect();
                let objects = if args[1] == args[0] { &thread.handles } else { graph.objects_of(site.node, args[1]) };
                thread.objects.add_all(objects);
                thread.groups.add_all(graph.objects_of(site.node, args[2]));
                thread.spawns.push(site);
                this.roots.insert(root);
                reaching[root].insert(id);
            }
            this.all.push(thread);
            this.by_handle.insert(handle, id);
            this.handles.insert(handle);
        }
        let callees = |node: NodeId| graph.nodes[node].callees();
        Components::new(graph.nodes.len(), callees).spread(&mut reaching, callees);
        let mut sets = FxHashMap::default();
        this.reaching = (reaching.values())
            .map(|members| match members.only() {
                _ if members.is_empty() => ThreadId::default(),
                Some(thread) => thread,
                None => *sets.entry(members).or_insert_with(|| this.add_set(members)),
            })
            .collect();
        this
    }

    fn add_set(&mut self, members: &IdSet<ThreadId>) -> ThreadId {
        let mut set = Thread { members: members.clone(), ..Thread::default() };
        for member in members.iter().map(|member| &self.all[member]) {
            set.handles.add_all(&member.handles);
            set.objects.add_all(&member.objects);
            set.groups.add_all(&member.groups);
        }
        self.all.push(set)
    }

    /// Without the thread sets.
    pub fn each(&self) -> impl Iterator<Item = (ThreadId, &Thread)> {
        self.all.iter().take_while(|&(id, _)| !self.is_set(id))
    }

    /// The threads that a call of the node may start.
    pub fn started_below(&self, graph: &PointsTo, node: NodeId) -> IdSet<ThreadId> {
        let below = reachable([node], |node| graph.nodes[node].callees());
        self.each()
            .filter(|(_, it)| it.spawns.iter().any(|spawn| below.contains(spawn.node)))
            .map(|(id, _)| id)
            .collect()
    }

    pub fn is_set(&self, id: ThreadId) -> bool {
        self.all[id].members.only().is_none()
    }

    /// Whether the two have a member in common.
    pub fn may_be_same(&self, a: ThreadId, b: ThreadId) -> bool {
        a == b || self.all[a].members.intersects(&self.all[b].members)
    }

    pub fn of_handle(&self, handle: ObjectId) -> Option<ThreadId> {
        self.by_handle.get(&handle).copied()
    }
}

/// For each handle, where it is spawned and the root that runs then.
fn spawns(graph: &PointsTo) -> BTreeMap<ObjectId, Vec<(Site, NodeId)>> {
    let mut spawns: BTreeMap<ObjectId, Vec<(Site, NodeId)>> = BTreeMap::new();
    for (node, data) in graph.nodes.iter() {
        for call in data.calls.iter().filter(|call| call.kind == CallKind::Spawn) {
            let Some(passed) = data.instr(call.instr).op.operands().next() else { continue };
            for handle in graph.objects_of(node, passed).intersection(graph.objects_of(call.callee, THIS)).iter() {
                spawns.entry(handle).or_default().push((Site { node, instr: call.instr }, call.callee));
            }
        }
    }
    spawns
}
