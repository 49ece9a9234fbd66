//! The part of a program that one joint search covers: a call that runs once, and all that only it leads to.
//!
//! The rest of the program is not run. What it may write is read as the fixpoint has it, and the order that it might
//! add is left out, which only adds runs.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::dense::{IdSet, reachable};
use crate::fixpoint::{AccessEvent, Solved};
use crate::points_to::{NodeId, ObjectId, Objects, Site, Slot};
use crate::program::MethodId;

#[derive(Default)]
pub struct Scope {
    /// Absent if the scope is the whole program.
    pub call: Option<Site>,
    pub root: NodeId,
    /// The nodes that run without the call too.
    outside: IdSet<NodeId>,
    outside_methods: FxHashSet<MethodId>,
    /// The objects that those may allocate.
    foreign: Objects,
    /// For each slot, the objects on which those access it, and on which they write it.
    accessed: FxHashMap<Slot, (Objects, Objects)>,
}

impl Scope {
    pub fn of_call(solved: &Solved, call: Site, root: NodeId) -> Self {
        let graph = &solved.order.aliases.graph;
        let other_calls =
            |node: NodeId| graph.nodes[node].calls.iter().filter(move |it| Site { node, instr: it.instr } != call);
        let outside = reachable([NodeId::default()], |node| other_calls(node).map(|it| it.callee));
        let mut this = Self { call: Some(call), root, outside, ..Self::default() };
        for data in this.outside.iter().map(|node| &graph.nodes[node]) {
            this.outside_methods.insert(data.method);
            let is_allocated =
                |&it: &ObjectId| matches!(graph.objects[it].source, crate::points_to::Source::Allocated(_));
            this.foreign.extend(data.made_objects().filter(is_allocated));
        }
        for event in &solved.observed.accesses {
            if !this.contains(solved.fixpoint.site(event.at).node) {
                let (accessed, written) = this.accessed.entry(event.access.slot).or_default();
                accessed.add_all(&solved.order.sets[event.access.objects]);
                if event.is_write {
                    written.add_all(&solved.order.sets[event.access.objects]);
                }
            }
        }
        this
    }

    pub fn contains(&self, node: NodeId) -> bool {
        !self.outside.contains(node)
    }

    /// Whether it has all the method's nodes.
    pub fn covers(&self, method: MethodId) -> bool {
        !self.outside_methods.contains(&method)
    }

    pub fn is_foreign(&self, object: ObjectId) -> bool {
        self.foreign.contains(object)
    }

    /// Whether the search may miss a write of this location.
    pub fn is_written_outside(&self, object: ObjectId, slot: Slot) -> bool {
        self.is_foreign(object) || self.accessed.get(&slot).is_some_and(|(_, written)| written.contains(object))
    }

    /// Whether the search meets every access that this one may race with.
    pub fn has_rivals_of(&self, solved: &Solved, event: &AccessEvent) -> bool {
        let objects = &solved.order.sets[event.access.objects];
        !objects.intersects(&self.foreign)
            && self.accessed.get(&event.access.slot).is_none_or(|(accessed, _)| !accessed.intersects(objects))
    }
}
