//! Thread registries: unique containers that one method fills with handles and another may sweep, as in `start()` and `stop()`.
//!
//! Nothing in the program removes an element. So a whole sweep joins every thread that its own thread has started,
//! unless one has *strayed*: it was made, and not stored by the time its maker returned or called the sweeper.

use super::usage::{Length, Usage, keeps_all, sweep};
use super::{Group, Sources};
use crate::dense::IdSet;
use crate::ir::{BlockId, Loop, Op, Var};
use crate::points_to::{NodeId, ObjectId, Objects, Site};
use crate::threads::basis::Basis;

impl Basis<'_> {
    /// The groups of the makers and of the sweepers.
    pub(super) fn registries(&self, sources: &Sources) -> Vec<(NodeId, Group)> {
        let holds_handles =
            self.graph.heap.iter().filter(|(_, set)| self.graph.sets[**set].intersects(&self.threads.handles));
        let containers: Objects = holds_handles.map(|((holder, _), _)| *holder).collect();
        let containers = containers.intersection(&self.counts.unique);
        containers.iter().filter_map(|container| self.registry(container, sources)).flatten().collect()
    }

    fn registry(&self, container: ObjectId, sources: &Sources) -> Option<Vec<(NodeId, Group)>> {
        let [made] = self.counts.allocations[container][..] else { return None };
        let length = match self.length_of(made)? {
            Length::OfArray(_, literal) => Length::OfArray(None, literal),
            Length::OfList => Length::OfList,
        };
        let usages = self.usages(container)?;
        let [(maker, filling)] = &usages.iter().filter(|it| !it.1.stores.is_empty()).collect::<Vec<_>>()[..] else {
            return None;
        };
        let code = &self.graph.nodes[*maker].code;
        let (members, handles) = self.members(*maker, filling, sources)?;
        let is_kept = matches!(length, Length::OfList)
            || self.counts.runs(*maker) == 1 && keeps_all(code, BlockId::ENTRY, filling);
        let threads: IdSet<_> = handles.iter().filter_map(|&handle| self.threads.of_handle(handle)).collect();
        let names: Vec<_> = members.iter().map(|member| member.handle).collect();
        // Another thread could start a stray, and would not know it for one.
        let is_started_here = self.started_through(*maker, &handles, &names, None).is_some();
        let is_single = self.have_one_handle_each(&threads);
        if !(is_kept && is_single && (is_started_here || self.are_shared_only_by(&handles, container))) {
            return None;
        }
        let starts = self.calls_towards(threads.iter().flat_map(|it| self.threads.all[it].spawns.iter().copied()));
        let mut groups = vec![(*maker, Group { threads: threads.clone(), members, ..Group::default() })];
        for (node, usage) in &usages {
            let code = &self.graph.nodes[*node].code;
            let is_quiet = |cycle: &&Loop| {
                let here = starts.iter().filter(|start| start.node == *node).map(|start| start.instr);
                let stores = usage.stores.iter().map(|store| store.0);
                !here.chain(stores).any(|instr| cycle.contains(code.body.block_of(instr as usize)))
            };
            let sweeps: Vec<_> =
                code.flow.loops().iter().filter(is_quiet).filter_map(|it| sweep(code, it, usage, length)).collect();
            groups.extend(
                (!sweeps.is_empty()).then(|| (*node, Group { threads: threads.clone(), sweeps, ..Group::default() })),
            );
        }
        Some(groups)
    }

    /// How each method of the program uses the container; `None` if one may do anything else with it.
    fn usages(&self, container: ObjectId) -> Option<Vec<(NodeId, Usage)>> {
        let is_user = |node: NodeId| self.program[self.graph.nodes[node].method].origin.is_user();
        let mut usages = Vec::new();
        for (node, data) in self.graph.nodes.iter().filter(|&(node, _)| is_user(node)) {
            let may_be_it = |var| self.graph.objects_of(node, var).contains(container);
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
            let is_sure = names.iter().all(|&name| self.graph.objects_of(node, name).only().is_some());
            let usage = self.usage(node, may_be_it, is_lent).filter(|_| is_sure)?;
            let mut returned = data.code.body.blocks.iter().flat_map(|block| block.exit.operands());
            if returned.any(|var| usage.iterators.contains(&self.origin(node, var))) {
                return None;
            }
            usages.push((node, usage));
        }
        Some(usages)
    }

    /// Whether another thread can get the handles only from the container.
    fn are_shared_only_by(&self, handles: &[ObjectId], container: ObjectId) -> bool {
        let mut others = self
            .graph
            .heap
            .iter()
            .filter(|((holder, _), _)| *holder != container && self.ownership.escaping.contains(*holder));
        others.all(|(_, &set)| !handles.iter().any(|&handle| self.graph.sets[set].contains(handle)))
    }

    /// These sites, and every call that may lead to one.
    fn calls_towards(&self, sites: impl Iterator<Item = Site>) -> Vec<Site> {
        let (mut found, mut climbed): (Vec<Site>, IdSet<NodeId>) = (sites.collect(), IdSet::default());
        let mut next = 0;
        while let Some(&Site { node, .. }) = found.get(next) {
            if climbed.insert(node) {
                found.extend(&self.counts.callers[node]);
            }
            next += 1;
        }
        found
    }
}
