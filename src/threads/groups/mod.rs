//! Groups of threads that a method starts and then joins, one at a time or through an array or a list.
//!
//! This finds the shape: every handle comes from one instruction, is started only through that value or its
//! container, and a loop visits the whole container. Whether each handle is really stored and really joined depends on
//! which exceptions can be thrown, so the interpreter checks that, as *obligations*.

mod registries;
mod stages;
mod usage;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use self::usage::{Length, Usage, keeps_all, sweep};
use super::abstract_threads::ThreadId;
use super::basis::Basis;
use crate::dataflow::{LoopTest, extra_loops, int_constant, may_reach};
use crate::dense::IdSet;
use crate::heap::LISTS;
use crate::ir::{Definition, Exit, Loop, Op, Var};
use crate::points_to::{NodeId, ObjectId, Site};

/// How many calls may lie between a method and the allocation or the spawn of its handle.
const MOST_CALLS: usize = 64;

/// The handles that each instruction makes.
type Sources = BTreeMap<Site, Vec<ObjectId>>;

/// One source of handles.
pub struct Member {
    /// The instruction that makes a handle.
    pub made_at: u32,
    pub handle: Var,
    /// The instruction that puts it in the container. Without one, it is joined under its own name.
    pub stored_at: Option<u32>,
}

/// A loop over the whole container.
pub struct Sweep {
    pub test: LoopTest,
    /// The elements that it loads, of which it must join one in each turn.
    pub elements: Vec<Var>,
}

#[derive(Default)]
pub struct Group {
    pub threads: IdSet<ThreadId>,
    /// The instruction at which the group starts afresh, with none of its threads running. A registry has
    /// none: one method makes its members, and any may sweep it.
    pub begins_at: Option<u32>,
    pub members: Vec<Member>,
    pub sweeps: Vec<Sweep>,
    /// The results of `allOf` on the whole container. Joining one joins every member.
    pub totals: Vec<Var>,
    /// The calls of `forEach` that join every member.
    pub joined_at: Vec<u32>,
}

impl Group {
    /// Whether its one member is joined under its own name.
    pub fn is_single(&self) -> bool {
        self.members.first().is_some_and(|member| member.stored_at.is_none())
    }
}

impl Basis<'_> {
    pub fn groups(&self) -> FxHashMap<NodeId, Vec<Group>> {
        let mut sources = Sources::new();
        for handle in self.threads.handles.iter() {
            self.source_of(handle).into_iter().for_each(|site| sources.entry(site).or_default().push(handle));
        }
        let mut groups: FxHashMap<NodeId, Vec<Group>> = FxHashMap::default();
        for sites in sources.iter().collect::<Vec<_>>().chunk_by(|a, b| a.0.node == b.0.node) {
            let node = sites[0].0.node;
            let data = &self.graph.nodes[node];
            let containers =
                data.made.iter().filter_map(|&(instr, _)| self.contained_group(Site { node, instr }, &sources));
            let singles = sites.iter().filter_map(|&(&site, handles)| {
                let handle = data.instr(site.instr).result?;
                let is_many = self.counts.total(self.graph, &[site]) > 1;
                let threads = self.started_through(node, handles, &[handle], None).filter(|_| is_many)?;
                let members = vec![Member { made_at: site.instr, handle, stored_at: None }];
                Some(Group { threads, begins_at: Some(site.instr), members, ..Group::default() })
            });
            groups.insert(node, containers.chain(singles).collect());
        }
        for (node, group) in self.registries(&sources) {
            groups.entry(node).or_default().push(group);
        }
        groups
    }

    /// The instruction of user code whose result each instance of the handle is.
    fn source_of(&self, handle: ObjectId) -> Option<Site> {
        let [mut site] = self.counts.allocations[handle][..] else { return None };
        for _ in 0..MOST_CALLS {
            let node = &self.graph.nodes[site.node];
            let (body, made) = (&node.code.body, node.instr(site.instr).result?);
            let block = body.block_of(site.instr as usize);
            let returns = body.block_ids().filter(|&it| it >= block).filter_map(|it| match body[it].exit {
                Exit::Return(value) => Some((it, value)),
                _ => None,
            });
            let returns: Vec<_> = returns.collect();
            let is_result = |value: Option<Var>| value.is_some_and(|it| self.origin(site.node, it) == made);
            let is_model = !self.program[node.method].origin.is_user();
            let is_returned = returns.iter().any(|&(_, value)| is_result(value))
                && returns.iter().all(|&(exit, value)| is_result(value) || !may_reach(body, block, exit));
            match self.counts.callers[site.node][..] {
                [caller] if is_returned && !node.code.flow.is_in_cycle(block) => site = caller,
                _ => return (!is_model).then_some(site),
            }
        }
        None
    }

    /// The threads of the handles, if each is started only by an instruction of the node that takes one of `names`.
    /// None of those may lie in `forbidden`.
    fn started_through(
        &self,
        node: NodeId,
        handles: &[ObjectId],
        names: &[Var],
        forbidden: Option<&Loop>,
    ) -> Option<IdSet<ThreadId>> {
        let threads: IdSet<ThreadId> = handles.iter().filter_map(|&handle| self.threads.of_handle(handle)).collect();
        let data = &self.graph.nodes[node];
        let mut pending: Vec<Site> = threads.iter().flat_map(|it| self.threads.all[it].spawns.clone()).collect();
        let mut climbed = IdSet::default();
        while let Some(site) = pending.pop() {
            if site.node == node {
                let instr = data.instr(site.instr);
                let is_named =
                    instr.op.operands().chain(instr.result).any(|var| names.contains(&self.origin(node, var)));
                if !is_named || forbidden.is_some_and(|it| it.contains(data.code.body.block_of(site.instr as usize))) {
                    return None;
                }
            } else if climbed.insert(site.node) {
                if self.counts.callers[site.node].is_empty() || climbed.len() > MOST_CALLS {
                    return None;
                }
                pending.extend(&self.counts.callers[site.node]);
            }
        }
        self.have_one_handle_each(&threads).then_some(threads)
    }

    fn have_one_handle_each(&self, threads: &IdSet<ThreadId>) -> bool {
        threads.iter().all(|thread| self.threads.all[thread].handles.only().is_some())
    }

    /// `None` unless the instruction makes an array or a list.
    fn length_of(&self, made: Site) -> Option<Length> {
        let node = &self.graph.nodes[made.node];
        match node.instr(made.instr).op {
            Op::NewArray { length, .. } => Some(Length::OfArray(Some(length), int_constant(&node.code.body, length))),
            Op::New(class) if LISTS.contains(&class.as_str()) => Some(Length::OfList),
            _ => None,
        }
    }

    /// What the method stores, and the handles that those may be; `None` if it stores anything else.
    fn members(&self, node: NodeId, usage: &Usage, sources: &Sources) -> Option<(Vec<Member>, Vec<ObjectId>)> {
        let (mut members, mut handles) = (Vec::new(), Vec::new());
        for &(stored_at, handle, _) in &usage.stores {
            let Definition::Instr(made_at) = self.graph.nodes[node].code.body.definition(handle) else { return None };
            handles.extend(sources.get(&Site { node, instr: made_at })?);
            members.push(Member { made_at, handle, stored_at: Some(stored_at) });
        }
        Some((members, handles))
    }

    fn contained_group(&self, made: Site, sources: &Sources) -> Option<Group> {
        let (node, data) = (made.node, &self.graph.nodes[made.node]);
        let (code, container) = (&*data.code, data.instr(made.instr).result?);
        let length = self.length_of(made)?;
        let usage = self.usage(node, |var| var == container, |_| false)?;
        let home = code.body.block_of(made.instr as usize);
        let (members, handles) = self.members(node, &usage, sources)?;
        let names: Vec<Var> =
            usage.loads.iter().map(|it| it.0).chain(members.iter().map(|it| it.handle)).chain([container]).collect();
        let threads = self.started_through(node, &handles, &names, None)?;
        let is_quiet = |cycle: &&Loop| {
            let stores = usage.stores.iter().map(|store| code.body.block_of(store.0 as usize));
            !stores.chain([home]).any(|block| cycle.contains(block))
                && self.started_through(node, &handles, &names, Some(cycle)).is_some()
        };
        let sweeps: Vec<Sweep> =
            code.flow.loops().iter().filter(is_quiet).filter_map(|it| sweep(code, it, &usage, length)).collect();
        // No member may come after the container has been handed over, except in a new container.
        let is_last = |at: u32| {
            let is_renewed = extra_loops(code, code.body.block_of(at as usize), home).is_empty();
            is_renewed && members.iter().all(|it| it.stored_at < Some(at)) && self.end_when_complete(&handles)
        };
        let is_whole = |at: u32| {
            is_last(at)
                && usage
                    .copies
                    .iter()
                    .all(|&copy| matches!(code.body.definition(copy), Definition::Instr(at) if is_last(at)))
        };
        let totals: Vec<Var> = usage.totals.iter().filter(|it| is_whole(it.0)).map(|it| it.1).collect();
        let joined_at: Vec<u32> =
            usage.actions.iter().filter(|it| self.only_joins(node, it.1) && is_last(it.0)).map(|it| it.0).collect();
        let is_joined = !(sweeps.is_empty() && totals.is_empty() && joined_at.is_empty());
        (is_joined && !members.is_empty() && keeps_all(code, home, &usage)).then_some(Group {
            threads,
            begins_at: Some(made.instr),
            members,
            sweeps,
            totals,
            joined_at,
        })
    }
}
