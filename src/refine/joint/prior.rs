//! What the fixpoint over single threads has already established, and the joint search builds on.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::scope::Scope;
use crate::dense::IdSet;
use crate::domains::{IntSet, Lattice, Value, Width};
use crate::fixpoint::{Solved, spelled_out};
use crate::happens_before::Access;
use crate::points_to::{NodeId, ObjectId, Objects, PointsTo, Sets, Site, Slot};
use crate::program::AccessMode;
use crate::threads::ThreadId;

/// The integers or the references that a read may give. Floating-point values are not followed.
#[derive(Clone, Default)]
pub struct Possible {
    pub ints: IntSet,
    pub may_be_null: bool,
    pub objects: Objects,
}

impl Possible {
    fn add(&mut self, value: &Value, sets: &Sets) {
        match value {
            Value::Int(ints) => _ = self.ints.join_with(ints),
            Value::Ref(reference) => {
                self.may_be_null |= reference.may_be_null;
                self.objects.add_all(&sets[reference.objects.unwrap_or_default()]);
            }
            Value::Absent | Value::Float(_) => {}
        }
    }

    /// `None` is null.
    pub fn allows(&self, object: Option<ObjectId>) -> bool {
        object.map_or(self.may_be_null, |object| self.objects.contains(object))
    }
}

/// How one slot is used, on whichever object.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    /// Some thread writes it, and another touches it.
    pub is_contended: bool,
    pub has_plain_access: bool,
}

pub struct Prior {
    /// Has an entry for each reachable access of the refined nodes in the scope, and an empty one for a write.
    values: FxHashMap<Site, Possible>,
    pub usage: FxHashMap<Slot, Usage>,
    /// The nodes that `values` has all the accesses of.
    nodes: IdSet<NodeId>,
}

impl Prior {
    pub fn new(solved: &Solved, scope: &Scope) -> Self {
        let nodes = solved.fixpoint.refined.iter().filter(|&node| scope.contains(node)).collect();
        Self { values: values(solved, &nodes), usage: usage(solved), nodes }
    }

    /// `None` if the access is not reachable.
    pub fn possible(&self, graph: &PointsTo, site: Site) -> Option<Cow<'_, Possible>> {
        if self.nodes.contains(site.node) {
            return self.values.get(&site).map(Cow::Borrowed);
        }
        let result = graph.nodes[site.node].instr(site.instr).result;
        let objects = result.map(|it| graph.objects_of(site.node, it).clone()).unwrap_or_default();
        Some(Cow::Owned(Possible { ints: IntSet::top(Width::Long), may_be_null: true, objects }))
    }
}

fn values(solved: &Solved, nodes: &IdSet<NodeId>) -> FxHashMap<Site, Possible> {
    let (memory, sets, graph) = (&solved.fixpoint.memory, &solved.order.sets, &solved.order.aliases.graph);
    let mut answers: FxHashMap<Access, Vec<&Value>> = FxHashMap::default();
    for (id, query) in memory.queries.iter() {
        answers.entry(memory.reads[id].access).or_default().extend(query.sources.iter().map(|source| &source.value));
    }
    let mut values: FxHashMap<Site, Possible> = FxHashMap::default();
    for event in &solved.observed.accesses {
        let site = solved.fixpoint.site(event.at);
        if !nodes.contains(site.node) {
            continue;
        }
        let possible = values.entry(site).or_default();
        let Some(result) = graph.nodes[site.node].instr(site.instr).result else { continue };
        // A listed value also reflects what the reading method has just written or tested.
        match solved.observed.reads.get(&graph.code_point(site)) {
            Some(listed) => possible.add(&listed.value, sets),
            None => answers.get(&event.access).into_iter().flatten().for_each(|value| {
                possible.add(&spelled_out(value, graph.set_of(site.node, result)), sets);
            }),
        }
    }
    values
}

fn usage(solved: &Solved) -> FxHashMap<Slot, Usage> {
    let mut users: FxHashMap<Slot, (IdSet<ThreadId>, bool, bool)> = FxHashMap::default();
    for event in &solved.observed.accesses {
        let (threads, is_written, has_plain_access) = users.entry(event.access.slot).or_default();
        threads.insert(event.access.sync_context.thread);
        *is_written |= event.is_write;
        *has_plain_access |= event.access.mode == AccessMode::Plain;
    }
    let summarize = |(slot, (threads, is_written, has_plain_access)): (Slot, (IdSet<ThreadId>, bool, bool))| {
        let is_shared = threads.only().is_none_or(|thread| !solved.order.aliases.is_unique(thread));
        (slot, Usage { is_contended: is_written && is_shared, has_plain_access })
    };
    users.into_iter().map(summarize).collect()
}
