//! The groups that one method both starts and joins.

use std::collections::BTreeMap;

use super::coverage::{Coverage, Visit, length_of};
use super::group::{Group, Member};
use super::handles::Handles;
use super::stages::{end_when_complete, only_joins};
use super::usage::{Container, Usage};
use crate::dataflow::extra_loops;
use crate::ir::{Loop, Var};
use crate::points_to::{NodeId, Site};
use crate::threads::basis::Basis;

pub fn groups(basis: &Basis, handles: &Handles, node: NodeId) -> Vec<Group> {
    let data = &basis.graph.nodes[node];
    let contained = data.made.iter().filter_map(|&(instr, _)| in_container(basis, handles, Site { node, instr }));
    let singles = handles.made_in(node).filter_map(|(instr, threads)| {
        let handle =
            data.instr(instr).result.filter(|_| basis.counts.total(basis.graph, &[Site { node, instr }]) > 1)?;
        handles.starts_through(node, threads, &[handle])?;
        let members = vec![Member { made_at: instr, handle, stored_at: None }];
        Some(Group { threads: threads.clone(), begins_at: Some(instr), members, ..Group::default() })
    });
    contained.flatten().chain(singles).collect()
}

/// The members of the container that the instruction makes, grouped by the loops that come to them.
fn in_container(basis: &Basis, handles: &Handles, made: Site) -> Option<Vec<Group>> {
    let (node, data) = (made.node, &basis.graph.nodes[made.node]);
    let (body, flow, container) = (&data.code.body, &data.code.flow, data.instr(made.instr).result?);
    let (kind, home) = (Container::made_at(basis, made)?, body.block_of(made.instr as usize));
    let usage = Usage::of(basis, node, |var| var == container, |_| false)?;
    let members = handles.members(node, &usage).filter(|it| !it.is_empty())?;
    let loaded = usage.loads.iter().map(|load| load.element);
    let names: Vec<Var> = loaded.chain(members.iter().map(|it| it.handle)).chain([container]).collect();
    let threads = handles.threads_of(node, &members);
    let starts = handles.starts_through(node, &threads, &names)?;

    let length = length_of(basis, kind, node, container)?;
    let coverage = Coverage::new(basis, node, &usage, &length);
    let stored = coverage.stored(home)?;
    // No member comes after such an instruction, except in a new container.
    let is_last = |at: u32| {
        extra_loops(flow, body.block_of(at as usize), home).is_empty() && usage.stores.iter().all(|it| it.instr < at)
    };
    let is_quiet = |cycle: &&Loop| {
        let changes = usage.stores.iter().map(|store| store.instr).chain(starts.iter().copied());
        !changes.chain([made.instr]).any(|instr| cycle.contains(body.block_of(instr as usize)))
    };
    let visits: Vec<Visit> =
        flow.loops().iter().filter(is_quiet).filter_map(|it| coverage.visit(it, is_last)).collect();

    let joins_all = |at: u32| is_last(at) && end_when_complete(basis, &threads);
    let are_copies_whole = usage.copies.iter().all(|copy| is_last(copy.0));
    let totals: Vec<Var> =
        usage.totals.iter().filter(|it| are_copies_whole && joins_all(it.0)).map(|it| it.1).collect();
    let actions = usage.actions.iter().filter(|it| only_joins(basis, node, it.1) && joins_all(it.0));
    let joined_at: Vec<u32> =
        actions.map(|it| it.0).chain(usage.joins.iter().copied().filter(|&at| joins_all(at))).collect();

    let mut by_visits: BTreeMap<Vec<usize>, Vec<Member>> = BTreeMap::new();
    for (member, indices) in members.into_iter().zip(&stored) {
        let covering = (0..visits.len()).filter(|&it| visits[it].covers(indices, &length));
        by_visits.entry(covering.collect()).or_default().push(member);
    }
    by_visits.retain(|covering, _| !(covering.is_empty() && totals.is_empty() && joined_at.is_empty()));
    let groups = by_visits.into_iter().map(|(covering, members)| Group {
        threads: handles.threads_of(node, &members),
        begins_at: Some(made.instr),
        members,
        sweeps: covering.into_iter().map(|it| visits[it].sweep.clone()).collect(),
        totals: totals.clone(),
        joined_at: joined_at.clone(),
    });
    Some(groups.collect())
}
