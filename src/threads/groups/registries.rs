//! Thread registries: unique containers that one method fills with handles and another may sweep.
//!
//! ```java
//! void start() { for (int i = 0; i < size; i++) (workers[i] = new Worker()).start(); }
//! void stop() throws InterruptedException { for (Worker worker : workers) worker.join(); }
//! ```
//!
//! Nothing in the program removes an element. So a whole sweep joins every thread that its own thread has started,
//! unless one has *strayed*: it was made, and not stored by the time its maker returned or called the sweeper.

use super::coverage::{Coverage, Indices, length_of};
use super::group::Group;
use super::handles::Handles;
use super::usage::{Container, Usage};
use crate::dataflow::{Atom, may_lead_to};
use crate::dense::IdSet;
use crate::ir::{BlockId, Loop, Op, Var};
use crate::points_to::{NodeId, ObjectId, Objects, Site};
use crate::threads::abstract_threads::ThreadId;
use crate::threads::basis::Basis;
use crate::value_numbers::Name;

/// The groups of the makers and of the sweepers.
pub fn groups(basis: &Basis, handles: &Handles) -> Vec<(NodeId, Group)> {
    let holding = basis.graph.heap.iter().filter(|(_, set)| basis.graph.sets[**set].intersects(&basis.threads.handles));
    let containers = holding.map(|((holder, _), _)| *holder).collect::<Objects>().intersection(&basis.counts.unique);
    containers.iter().filter_map(|container| registry(basis, handles, container)).flatten().collect()
}

fn registry(basis: &Basis, handles: &Handles, container: ObjectId) -> Option<Vec<(NodeId, Group)>> {
    let [made] = basis.counts.allocations[container][..] else { return None };
    let kind = Container::made_at(basis, made)?;
    let length = length_of(basis, kind, made.node, basis.graph.nodes[made.node].instr(made.instr).result?)?;
    let usages = usages(basis, container)?;
    let [&(maker, ref filling)] = usages.iter().filter(|it| !it.1.stores.is_empty()).collect::<Vec<_>>()[..] else {
        return None;
    };
    let members = handles.members(maker, filling)?;
    let stored = match kind {
        Container::List => vec![Indices::all(); members.len()],
        Container::Array if basis.counts.runs(maker) == 1 => {
            let stored = Coverage::new(basis, maker, filling, &length).stored(BlockId::ENTRY)?;
            stored.into_iter().map(|range| range.keeping(|it| basis.values.is_constant(it), &Name::limits)).collect()
        }
        Container::Array => return None,
    };
    let threads = handles.threads_of(maker, &members);
    let names: Vec<_> = members.iter().map(|member| member.handle).collect();
    // Another thread could start a stray, and would not know it for one.
    let is_started_by_maker = handles.starts_through(maker, &threads, &names).is_some();
    if !is_started_by_maker && !are_shared_only_by(basis, &threads, container) {
        return None;
    }
    let starts = calls_towards(basis, threads.iter().flat_map(|it| basis.threads.all[it].spawns.iter().copied()));
    let mut groups = vec![(maker, Group { threads: threads.clone(), members: members.clone(), ..Group::default() })];
    for &(node, ref usage) in &usages {
        let (code, coverage) = (&basis.graph.nodes[node].code, Coverage::new(basis, node, usage, &length));
        let started_here = starts.iter().filter(|start| start.node == node).map(|start| start.instr);
        let changes: Vec<u32> = started_here.chain(usage.stores.iter().map(|store| store.instr)).collect();
        let is_quiet = |cycle: &&Loop| !changes.iter().any(|&it| cycle.contains(code.body.block_of(it as usize)));
        let is_last = |at: u32| !changes.iter().any(|&change| may_lead_to(&code.body, at, change));
        for mut visit in code.flow.loops().iter().filter(is_quiet).filter_map(|it| coverage.visit(it, is_last)) {
            let missed = members.iter().zip(&stored).filter(|(_, indices)| !visit.covers(indices, &length));
            let threads = threads.difference(&handles.threads_of(maker, missed.map(|(member, _)| member)));
            // A thread that has read a handle by a race, and started it, may read null the next time.
            visit.sweep.skips.retain(|_| is_started_by_maker || !basis.ownership.escaping.contains(container));
            if !threads.is_empty() {
                groups.push((node, Group { threads, sweeps: vec![visit.sweep], ..Group::default() }));
            }
        }
    }
    Some(groups)
}

/// How each method of the program uses the container; `None` if one may do anything else with it.
fn usages(basis: &Basis, container: ObjectId) -> Option<Vec<(NodeId, Usage)>> {
    let graph = basis.graph;
    let is_user = |node: NodeId| basis.program[graph.nodes[node].method].origin.is_user();
    let mut usages = Vec::new();
    for (node, data) in graph.nodes.iter().filter(|&(node, _)| is_user(node)) {
        let may_be_it = |var| graph.objects_of(node, var).contains(container);
        let names: Vec<Var> = (0..data.code.body.kinds.len() as u32).map(Var).filter(|&it| may_be_it(it)).collect();
        if names.is_empty() {
            continue;
        }
        // Wherever it goes from there, it is known by its object.
        let is_lent = |instr: u32| match data.instr(instr).op {
            Op::Invoke { .. } => data.callees_at(instr).all(is_user),
            Op::PutField { .. } | Op::PutStatic { .. } | Op::MonitorEnter(_) | Op::MonitorExit(_) => true,
            _ => false,
        };
        let is_sure = names.iter().all(|&name| graph.objects_of(node, name).only().is_some());
        let usage = Usage::of(basis, node, may_be_it, is_lent).filter(|_| is_sure)?;
        let mut returned = data.code.body.blocks.iter().flat_map(|block| block.exit.operands());
        if returned.any(|var| usage.iterators.contains(&basis.origin(node, var))) {
            return None;
        }
        usages.push((node, usage));
    }
    Some(usages)
}

/// Whether another thread can get the handles only from the container.
fn are_shared_only_by(basis: &Basis, threads: &IdSet<ThreadId>, container: ObjectId) -> bool {
    let handles: Objects = threads.iter().flat_map(|thread| basis.threads.all[thread].handles.iter()).collect();
    let is_other = |holder: ObjectId| holder != container && basis.ownership.escaping.contains(holder);
    !basis.graph.heap.iter().any(|(&(holder, _), &set)| is_other(holder) && basis.graph.sets[set].intersects(&handles))
}

/// These sites, and every call that may lead to one.
fn calls_towards(basis: &Basis, sites: impl Iterator<Item = Site>) -> Vec<Site> {
    let (mut found, mut climbed): (Vec<Site>, IdSet<NodeId>) = (sites.collect(), IdSet::default());
    let mut next = 0;
    while let Some(&Site { node, .. }) = found.get(next) {
        if climbed.insert(node) {
            found.extend(&basis.counts.callers[node]);
        }
        next += 1;
    }
    found
}
