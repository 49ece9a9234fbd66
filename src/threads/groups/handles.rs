//! Where the program's own code gets each handle from, and through which variables it starts them.

use std::collections::BTreeMap;

use super::group::Member;
use super::usage::Usage;
use crate::dataflow::may_reach;
use crate::dense::IdSet;
use crate::ir::{Definition, Exit, Var};
use crate::points_to::{NodeId, ObjectId, Site};
use crate::threads::abstract_threads::ThreadId;
use crate::threads::basis::Basis;

/// How many calls may lie between a method and the allocation or the spawn of its handle.
const MOST_CALLS: usize = 64;

pub struct Handles<'a> {
    basis: &'a Basis<'a>,
    /// The threads whose handles each instruction yields.
    sources: BTreeMap<Site, IdSet<ThreadId>>,
}

impl<'a> Handles<'a> {
    pub fn new(basis: &'a Basis<'a>) -> Self {
        let mut sources: BTreeMap<Site, IdSet<ThreadId>> = BTreeMap::new();
        for handle in basis.threads.handles.iter() {
            if let Some(site) = source_of(basis, handle) {
                sources.entry(site).or_default().extend(basis.threads.of_handle(handle));
            }
        }
        Self { basis, sources }
    }

    /// The nodes that make handles.
    pub fn makers(&self) -> impl Iterator<Item = NodeId> {
        self.sources.keys().map(|site| site.node).collect::<IdSet<_>>().iter().collect::<Vec<_>>().into_iter()
    }

    pub fn made_in(&self, node: NodeId) -> impl Iterator<Item = (u32, &IdSet<ThreadId>)> {
        let sites = self.sources.range(Site { node, instr: 0 }..=Site { node, instr: u32::MAX });
        sites.map(|(site, threads)| (site.instr, threads))
    }

    /// What each store puts in the container; `None` if one stores anything but a handle that the node makes.
    pub fn members(&self, node: NodeId, usage: &Usage) -> Option<Vec<Member>> {
        let body = &self.basis.graph.nodes[node].code.body;
        let members = usage.stores.iter().map(|store| match body.definition(store.value) {
            Definition::Instr(made_at) if self.sources.contains_key(&Site { node, instr: made_at }) => {
                Some(Member { made_at, handle: store.value, stored_at: Some(store.instr) })
            }
            _ => None,
        });
        members.collect()
    }

    pub fn threads_of<'m>(&self, node: NodeId, members: impl IntoIterator<Item = &'m Member>) -> IdSet<ThreadId> {
        members.into_iter().flat_map(|member| self.sources[&Site { node, instr: member.made_at }].iter()).collect()
    }

    /// The instructions of the node that may start the threads, if only it does so, and each takes one of `names`.
    pub fn starts_through(&self, node: NodeId, threads: &IdSet<ThreadId>, names: &[Var]) -> Option<Vec<u32>> {
        let Basis { graph, counts, .. } = self.basis;
        let mut pending: Vec<Site> = threads.iter().flat_map(|it| self.basis.threads.all[it].spawns.clone()).collect();
        let (mut climbed, mut starts) = (IdSet::default(), Vec::new());
        while let Some(site) = pending.pop() {
            if site.node == node {
                let instr = graph.nodes[node].instr(site.instr);
                let mut used = instr.op.operands().chain(instr.result);
                starts.push(used.any(|var| names.contains(&self.basis.origin(node, var))).then_some(site.instr)?);
            } else if climbed.insert(site.node) {
                if counts.callers[site.node].is_empty() || climbed.len() > MOST_CALLS {
                    return None;
                }
                pending.extend(&counts.callers[site.node]);
            }
        }
        Some(starts)
    }
}

/// The instruction of user code whose result each instance of the handle is.
fn source_of(basis: &Basis, handle: ObjectId) -> Option<Site> {
    let [mut site] = basis.counts.allocations[handle][..] else { return None };
    for _ in 0..MOST_CALLS {
        let node = &basis.graph.nodes[site.node];
        node.instr(site.instr).result?;
        match basis.counts.callers[site.node][..] {
            [caller] if is_returned(basis, site) => site = caller,
            _ => return basis.program[node.method].origin.is_user().then_some(site),
        }
    }
    None
}

/// Whether the instruction runs at most once in a call of its method, which then returns its result or throws.
pub fn is_returned(basis: &Basis, site: Site) -> bool {
    let node = &basis.graph.nodes[site.node];
    let (body, made) = (&node.code.body, node.instr(site.instr).result);
    let block = body.block_of(site.instr as usize);
    let returns = body.block_ids().filter(|&it| it >= block).filter_map(|it| match body[it].exit {
        Exit::Return(value) => Some((it, value)),
        _ => None,
    });
    let returns: Vec<_> = returns.collect();
    let is_result = |value: Option<Var>| value.is_some_and(|it| Some(basis.origin(site.node, it)) == made);
    returns.iter().any(|&(_, value)| is_result(value))
        && returns.iter().all(|&(exit, value)| is_result(value) || !may_reach(body, block, exit))
        && !node.code.flow.is_in_cycle(block)
}
