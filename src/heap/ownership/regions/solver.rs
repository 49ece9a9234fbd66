//! The iteration over all methods. A new callee is analysed at once, to a fixed depth. All else waits for the next sweep.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::branches::DeadBranches;
use super::releases::Releases;
use super::scope::Scope;
use super::state::{Facet, Hold, Name, Regions};
use super::summaries::{Binding, Summary, accumulate, entry_of};
use super::transfer::Transfer;
use crate::dense::{Id, Table};
use crate::heap::ownership::Inputs;
use crate::heap::ownership::channels::Channels;
use crate::ir::Var;
use crate::points_to::{NodeId, ObjectId, Objects, Slot};

const MOST_NESTED_VISITS: usize = 24;

#[derive(Default)]
pub struct NodeFacts {
    pub summary: Summary,
    /// How the thread holds the object of each access, and the loan that goes into each call.
    pub holds: FxHashMap<u32, Hold>,
    users: FxHashSet<NodeId>,
}

/// What the methods have found out so far. Each entry only takes rights away.
#[derive(Default)]
pub struct Findings {
    pub nodes: FxHashMap<NodeId, NodeFacts>,
    /// The slots that may hold a reference from outside their holder's region.
    pub weak: FxHashSet<(ObjectId, Slot)>,
    /// The objects whose token is made up, as when a thread that lacks it puts them into a channel.
    pub forged: Objects,
    /// The nodes that have taken each slot not to be weak.
    readers: FxHashMap<(ObjectId, Slot), SmallVec<[NodeId; 2]>>,
    stale: FxHashSet<NodeId>,
}

impl Findings {
    pub fn weaken(&mut self, holder: ObjectId, slot: Slot) {
        if self.weak.insert((holder, slot)) {
            self.stale.extend(self.readers.remove(&(holder, slot)).into_iter().flatten());
        }
    }

    /// Whether the slot is not weak. The reader is analysed again if that changes.
    pub fn rely_on(&mut self, holder: ObjectId, slot: Slot, reader: NodeId) -> bool {
        if self.weak.contains(&(holder, slot)) {
            return false;
        }
        let readers = self.readers.entry((holder, slot)).or_default();
        readers.extend((readers.last() != Some(&reader)).then_some(reader));
        true
    }

    fn invalidate_users(&mut self, node: NodeId) {
        self.stale.extend(std::mem::take(&mut self.nodes.entry(node).or_default().users));
    }
}

pub struct Solver<'a> {
    pub inputs: &'a Inputs<'a>,
    pub channels: &'a Channels,
    pub scope: &'a Scope,
    pub releases: &'a Releases,
    pub dead_branches: DeadBranches<'a>,
    pub findings: RefCell<Findings>,
    /// Whether a node has a variable that may hold a followed object.
    is_involved: Table<NodeId, bool>,
    depth: Cell<usize>,
}

impl<'a> Solver<'a> {
    pub fn solve(inputs: &'a Inputs<'a>, channels: &'a Channels, scope: &'a Scope, releases: &'a Releases) -> Findings {
        let graph = inputs.graph;
        let is_involved = |node: NodeId| {
            let vars = 0..graph.nodes[node].code.body.kinds.len() as u32;
            vars.map(Var).any(|var| scope.is_followed(graph.set_of(node, var)))
        };
        let involved: Vec<bool> = (0..graph.nodes.len()).into_par_iter().map(NodeId::at).map(is_involved).collect();
        let is_involved = involved.into_iter().collect();
        let this = Self {
            inputs,
            channels,
            scope,
            releases,
            is_involved,
            dead_branches: DeadBranches::new(inputs),
            findings: RefCell::default(),
            depth: Cell::new(0),
        };
        // What a node that is not involved passes on is no followed object.
        let others = graph.nodes.iter().filter(|&(node, _)| !this.is_involved[node]);
        let called = others.flat_map(|(_, node)| node.calls.iter().map(|call| call.callee));
        let is_given_nothing =
            |&node: &NodeId| node == NodeId::default() || graph.nodes[node].code.body.param_count == 0;
        let roots: BTreeSet<NodeId> = called.chain(graph.nodes.ids().filter(is_given_nothing)).collect();
        for root in roots.into_iter().filter(|&root| this.is_involved[root]) {
            this.enter(root, &entry_of(&Regions::default(), &this.bindings(root, |_, _| None), None));
        }
        // In sweeps, callees first, so that a caller takes in the changes of all its callees at once.
        while !this.findings.borrow().stale.is_empty() {
            for &node in inputs.components.iter().flatten().filter(|&&node| this.is_involved[node]) {
                if this.findings.borrow().stale.contains(&node) {
                    this.visit(node);
                }
            }
        }
        this.findings.into_inner()
    }

    pub fn is_involved(&self, node: NodeId) -> bool {
        self.is_involved[node]
    }

    /// One for each token that the node's parameters may get.
    pub fn bindings(&self, node: NodeId, argument: impl Fn(Var, Facet) -> Option<Name>) -> SmallVec<[Binding; 4]> {
        let graph = self.inputs.graph;
        let params = graph.nodes[node].code.body.params();
        let tokens =
            params.flat_map(|param| self.scope.facets(graph.set_of(node, param)).iter().map(move |&it| (param, it)));
        tokens.map(|(param, facet)| Binding { param, facet, argument: argument(param, facet) }).collect()
    }

    /// Reads the callee's summary. If that does not cover the entry yet, the caller is analysed again once it changes.
    pub fn call<T>(&self, caller: NodeId, callee: NodeId, entry: &Regions, read: impl FnOnce(&Summary) -> T) -> T {
        self.enter(callee, entry);
        let findings = &mut *self.findings.borrow_mut();
        let facts = findings.nodes.entry(callee).or_default();
        facts.users.insert(caller);
        read(&facts.summary)
    }

    fn enter(&self, node: NodeId, entry: &Regions) {
        let mut findings = self.findings.borrow_mut();
        let facts = findings.nodes.entry(node).or_default();
        let is_new = facts.summary.entry.is_none();
        if accumulate(&mut facts.summary.entry, entry) {
            findings.stale.insert(node);
            findings.invalidate_users(node);
            drop(findings);
            if is_new && self.depth.get() < MOST_NESTED_VISITS {
                self.visit(node);
            }
        }
    }

    fn visit(&self, node: NodeId) {
        let entry = {
            let findings = &mut *self.findings.borrow_mut();
            findings.stale.remove(&node);
            let facts = findings.nodes.entry(node).or_default();
            facts.summary.entry.clone().unwrap_or_default()
        };
        self.depth.set(self.depth.get() + 1);
        let (found, holds) = Transfer::run(self, node, entry);
        self.depth.set(self.depth.get() - 1);
        let findings = &mut *self.findings.borrow_mut();
        let facts = findings.nodes.entry(node).or_default();
        facts.holds = holds;
        let returns_less = found.on_return.is_some_and(|it| accumulate(&mut facts.summary.on_return, &it));
        if found.on_throw.is_some_and(|it| accumulate(&mut facts.summary.on_throw, &it)) || returns_less {
            findings.invalidate_users(node);
        }
    }
}
