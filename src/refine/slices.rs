//! Refinement on demand: a *slice* is the part of the call graph that is interpreted precisely, for each thread that
//! runs it (after Sridharan and Bodík 2006).
//!
//! ```java
//! void stop() { log.close(); isRunning = false; }    // the slice of `isRunning` has `stop`, but not `close`
//! ```
//!
//! The slice of a location is every node on a way from a thread's root to one of its accesses, and that of a lock, a
//! start, a join or a count-down is every node on a way there. Calls that leave a slice use summaries. A slice that is
//! over its budget is not taken, and its accesses keep the answer that the summaries give.

use std::collections::BTreeMap;

use rayon::prelude::*;

use crate::dense::{IdSet, Table, reachable};
use crate::ir::Op;
use crate::models::THIS;
use crate::points_to::{NodeId, ObjectId};
use crate::program::{FieldId, Intrinsic, Link, Program};
use crate::summaries::Aliases;

/// How many pairs of a merged node and a thread one slice may have. Clones have been paid for already.
const BUDGET: usize = 64;
/// The same, for a field that the user has asked about. Time and memory grow faster than the pairs do.
const BUDGET_ON_REQUEST: usize = 20_000;

pub struct Slices {
    /// The union of all slices, which has the callers of each of its nodes.
    pub nodes: IdSet<NodeId>,
    /// The fields that the user has asked about, and whose slices are over even that budget.
    pub refused: Vec<FieldId>,
}

pub fn slices(program: &Program, aliases: &Aliases, is_requested: impl Fn(FieldId) -> bool) -> Slices {
    let slicer = Slicer::new(aliases);
    let (requested, others): (Vec<_>, Vec<_>) =
        accessors(program, aliases).into_iter().partition(|it| is_requested(it.0));
    let of_fields = others.into_iter().filter(|(_, it)| it.is_candidate(aliases)).map(|(_, it)| it.nodes);
    let synchronizing = aliases.graph.nodes.ids().filter(|&node| orders_threads(program, aliases, node));
    let criteria: Vec<_> = of_fields.chain(synchronizing.map(IdSet::single)).chain(lockers(program, aliases)).collect();
    let slices = criteria.into_par_iter().filter_map(|nodes| slicer.slice(&nodes, BUDGET));
    let nodes = slices.reduce(IdSet::default, |all, more| all.union(&more)).union(&slicer.clones);
    let mut all = Slices { nodes, refused: Vec::new() };
    for (field, accessors) in requested {
        match slicer.slice(&accessors.nodes, BUDGET_ON_REQUEST) {
            Some(slice) => _ = all.nodes.add_all(&slice),
            None => all.refused.push(field),
        }
    }
    all
}

struct Slicer<'a> {
    aliases: &'a Aliases,
    /// Those that invoke each node, or trigger it if it is an initializer.
    callers: Table<NodeId, Vec<NodeId>>,
    /// Those that only clones lead to, which is all but a few below initializers.
    clones: IdSet<NodeId>,
}

impl<'a> Slicer<'a> {
    fn new(aliases: &'a Aliases) -> Self {
        let nodes = &aliases.graph.nodes;
        let callees = |node: NodeId| nodes[node].callees();
        let mut callers = Table::filled(nodes.len(), Vec::new());
        nodes.ids().for_each(|node| callees(node).for_each(|callee| callers[callee].push(node)));
        let merged = reachable(nodes.ids().filter(|&node| !nodes[node].context.is_clone), callees);
        Self { aliases, callers, clones: nodes.ids().filter(|&node| !merged.contains(node)).collect() }
    }

    /// The nodes, other than clones, from which these are reached.
    fn slice(&self, criterion: &IdSet<NodeId>, mut budget: usize) -> Option<IdSet<NodeId>> {
        let threads = &self.aliases.threads;
        let mut slice = criterion.difference(&self.clones);
        let mut pending: Vec<NodeId> = slice.iter().collect();
        while let Some(node) = pending.pop() {
            budget = budget.checked_sub(threads.all[threads.reaching[node]].members.len())?;
            pending.extend(self.callers[node].iter().filter(|&&it| !self.clones.contains(it) && slice.insert(it)));
        }
        Some(slice)
    }
}

#[derive(Default)]
struct Accessors {
    nodes: IdSet<NodeId>,
    /// An object that a second thread may reach is written.
    is_written: bool,
}

impl Accessors {
    fn is_candidate(&self, aliases: &Aliases) -> bool {
        let threads: IdSet<_> = self.nodes.iter().map(|node| aliases.threads.reaching[node]).collect();
        self.is_written && threads.only().is_none_or(|thread| !aliases.is_unique(thread))
    }
}

/// Of each of the program's own fields.
fn accessors(program: &Program, aliases: &Aliases) -> BTreeMap<FieldId, Accessors> {
    let mut all: BTreeMap<FieldId, Accessors> = BTreeMap::new();
    for (node, data) in aliases.graph.nodes.iter() {
        for (_, op) in data.heap_ops() {
            let Some(field) = op.slot.field().filter(|&it| program[program[it].class].origin.is_user()) else {
                continue;
            };
            let escapes = |base| aliases.graph.objects_of(node, base).intersects(&aliases.ownership.escaping);
            let accessors = all.entry(field).or_default();
            accessors.nodes.insert(node);
            accessors.is_written |= op.stored.is_some() && op.base.is_none_or(escapes);
        }
    }
    all
}

/// For each shared object of which the program takes the monitor or the lock, the nodes that do.
fn lockers(program: &Program, aliases: &Aliases) -> impl Iterator<Item = IdSet<NodeId>> {
    let mut all: BTreeMap<ObjectId, IdSet<NodeId>> = BTreeMap::new();
    for (node, data) in aliases.graph.nodes.iter() {
        let (method, graph) = (&program[data.method], &aliases.graph);
        let taken = data.instrs().filter_map(|(_, instr, link)| match (&instr.op, link) {
            (&Op::MonitorEnter(object), _) if method.origin.is_user() => Some(object),
            (Op::Invoke { args, .. }, Link::Method(it)) if program[it].intrinsic == Some(Intrinsic::Lock) => {
                Some(args[0])
            }
            _ => None,
        });
        let is_synchronized = method.is_synchronized() && method.origin.is_user();
        let receiver = (is_synchronized && !method.is_static()).then_some(THIS);
        let objects = taken.chain(receiver).filter_map(|it| graph.objects_of(node, it).only());
        for object in objects.chain(graph.class_object(method.class).filter(|_| is_synchronized && method.is_static()))
        {
            all.entry(object).or_default().insert(node);
        }
    }
    all.into_iter().filter(|(object, _)| aliases.ownership.escaping.contains(*object)).map(|(_, nodes)| nodes)
}

fn orders_threads(program: &Program, aliases: &Aliases, node: NodeId) -> bool {
    use Intrinsic::{Await, AwaitCount, CountDown, Join, JoinGroup, JoinResults, Spawn};
    let orders = |it| matches!(it, Spawn | Join | Await | JoinGroup | JoinResults | CountDown | AwaitCount);
    let mut links = aliases.graph.nodes[node].code.links.iter();
    links.any(|link| matches!(*link, Link::Method(callee) if program[callee].intrinsic.is_some_and(orders)))
}
