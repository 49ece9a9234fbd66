//! Channels: the slots from which some code takes a value out, and which therefore keep the tokens of their values.
//!
//! ```java
//! Job job = queue.poll();                             // the model's load is marked `@Takes`
//! List<Job> old = pending; pending = new ArrayList<>();    // a field is swapped
//! ```

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Inputs;
use crate::classfile::Annotation;
use crate::dataflow::may_lead_to;
use crate::dense::reachable;
use crate::heap::paths::Paths;
use crate::ir::{Exit, Kind, Op, Var};
use crate::points_to::{HeapOp, NodeId, ObjectId, Objects, PointsTo, SetId, Site, Slot, THIS};
use crate::program::{AccessMode, FieldId, Link, MethodId, Program};

fn is_marked(annotations: &[Annotation], name: &str) -> bool {
    annotations.iter().any(|annotation| annotation.class == name)
}

/// Whether a value that the method loads is thereby removed from its container.
pub fn takes(program: &Program, method: MethodId) -> bool {
    is_marked(&program[method].annotations, "hb/Takes")
}

/// The values that a callback may take from the very container that has lent them to it.
pub fn taken_while_lent(&Inputs { program, graph, counts, .. }: &Inputs, followed: &Objects) -> Objects {
    let marked =
        |name| graph.nodes.ids().filter(move |&it| is_marked(&program[graph.nodes[it].method].annotations, name));
    let mut lenders: FxHashMap<SetId, Vec<NodeId>> = FxHashMap::default();
    marked("hb/Lends").for_each(|node| lenders.entry(graph.set_of(node, THIS)).or_default().push(node));
    let takers: Vec<NodeId> = marked("hb/Takes").filter(|_| !lenders.is_empty()).collect();
    let mut taken = Objects::default();
    for (containers, lenders) in lenders {
        for &taker in takers.iter().filter(|&&it| graph.objects_of(it, THIS).intersects(&graph.sets[containers])) {
            let values = &graph.sets[graph.returned(taker)];
            let above = || reachable([taker], |node| counts.callers[node].iter().map(|call| call.node));
            if values.intersects(followed)
                && !values.is_subset(&taken)
                && above().intersects(&lenders.iter().copied().collect())
            {
                taken.add_all(values);
            }
        }
    }
    taken
}

/// Whether the field holds the result of a future.
pub fn is_outcome(program: &Program, field: FieldId) -> bool {
    is_marked(&program[field].annotations, "hb/Outcome")
}

pub struct Channels {
    holders: FxHashMap<Slot, Objects>,
    /// The program's own fields among the slots.
    swapped: FxHashSet<FieldId>,
}

impl Channels {
    pub fn new(program: &Program, graph: &PointsTo, paths: &Paths) -> Self {
        let examples: FxHashMap<MethodId, NodeId> = graph.nodes.iter().map(|(id, node)| (node.method, id)).collect();
        let removals = |(method, node): (MethodId, NodeId)| {
            let data = &graph.nodes[node];
            let is_ref = |instr| data.instr(instr).result.is_some_and(|it| data.code.body.kind(it) == Kind::Ref);
            let is_taker = takes(program, method);
            let loads = data.heap_ops().filter(|&(instr, _)| is_ref(instr));
            let loads =
                loads.filter(|&(instr, op)| is_taker || is_swap(program, graph, paths, Site { node, instr }, op));
            Some((method, loads.map(|(_, op)| op).collect::<Vec<_>>())).filter(|(_, loads)| !loads.is_empty())
        };
        let removals: FxHashMap<MethodId, Vec<HeapOp>> = examples.into_par_iter().filter_map(removals).collect();
        let mut this = Self { holders: FxHashMap::default(), swapped: FxHashSet::default() };
        for (node, data) in graph.nodes.iter() {
            for &op in removals.get(&data.method).into_iter().flatten() {
                let holders = graph.bases(program, node, op).difference(&graph.saturated);
                this.holders.entry(op.slot).or_default().add_all(&holders);
                this.swapped.extend(op.slot.field().filter(|_| !takes(program, data.method)));
            }
        }
        this
    }

    pub fn iter(&self) -> impl Iterator<Item = (ObjectId, Slot)> {
        self.holders.iter().flat_map(|(&slot, holders)| holders.iter().map(move |holder| (holder, slot)))
    }

    pub fn contains(&self, holder: ObjectId, slot: Slot) -> bool {
        self.holders.get(&slot).is_some_and(|holders| holders.contains(holder))
    }

    pub fn include_any(&self, holders: &Objects, slot: Slot) -> bool {
        self.holders.get(&slot).is_some_and(|known| known.intersects(holders))
    }

    pub fn include_all(&self, holders: &Objects, slot: Slot) -> bool {
        self.holders.get(&slot).is_some_and(|known| holders.is_subset(known))
    }

    /// Those that need no lock.
    pub fn thread_safe(&self, program: &Program) -> Vec<(Slot, Objects)> {
        let is_volatile = |slot: Slot| slot.field().is_some_and(|field| program[field].is_volatile());
        self.holders
            .iter()
            .filter(|(slot, _)| is_volatile(**slot))
            .map(|(&slot, holders)| (slot, holders.clone()))
            .collect()
    }

    pub fn swapped(&self, slot: Slot) -> Option<FieldId> {
        slot.field().filter(|field| self.swapped.contains(field))
    }
}

fn is_same_holder(graph: &PointsTo, paths: &Paths, node: NodeId, a: Option<Var>, b: Option<Var>) -> bool {
    let path = |var| paths.describe(graph, node, var);
    a == b || a.map(path) == b.map(path)
}

/// Whether the method overwrites the plain field that it loads here, and has a use for the old value.
fn is_swap(program: &Program, graph: &PointsTo, paths: &Paths, load: Site, op: HeapOp) -> bool {
    let node = &graph.nodes[load.node];
    let (body, Some(old)) = (&node.code.body, node.instr(load.instr).result) else { return false };
    let is_plain = |field: FieldId| program[program[field].class].origin.is_user() && !program[field].is_volatile();
    if !op.slot.field().is_some_and(|field| !paths.is_stable(field) && is_plain(field)) {
        return false;
    }
    let is_used_after = |store: u32| {
        let block = &body[body.block_of(store as usize)];
        let later = body.instrs[store as usize + 1..block.instrs.end].iter().flat_map(|it| it.op.operands());
        let passed = block.exit.edges().flat_map(|edge| edge.args.iter().copied());
        later.chain(block.exit.operands()).chain(passed).any(|var| var == old)
            || block.exit.edges().any(|edge| node.code.flow.live_in(edge.target).contains(&old))
    };
    let mut overwrites = node.heap_ops().filter(|(_, it)| {
        it.slot == op.slot && it.stored.is_some() && is_same_holder(graph, paths, load.node, it.base, op.base)
    });
    overwrites.any(|(store, _)| may_lead_to(body, load.instr, store) && is_used_after(store))
        || is_overwritten_at_once(graph, paths, load, op) && node.heap_ops().any(|(_, it)| it.stored == Some(old))
}

/// Whether only plain accesses to the holder's other fields come between the load and a store to its field. None of
/// them can throw or let another thread in, so the value is as good as taken.
pub fn is_overwritten_at_once(graph: &PointsTo, paths: &Paths, load: Site, op: HeapOp) -> bool {
    let node = &graph.nodes[load.node];
    let body = &node.code.body;
    let is_holder = |var| is_same_holder(graph, paths, load.node, var, op.base);
    let (mut block, mut from) = (body.block_of(load.instr as usize), load.instr as usize + 1);
    loop {
        for instr in (from..body[block].instrs.end).map(|it| it as u32) {
            let is_plain = matches!(node.code.links[instr as usize], Link::Field(_, AccessMode::Plain));
            match node.heap_op(instr) {
                Some(next) if next.slot == op.slot => return is_plain && next.stored.is_some() && is_holder(next.base),
                Some(next) if is_plain && next.base.is_some() && is_holder(next.base) => {}
                Some(next) if is_plain && next.stored.is_none() && is_holder(node.instr(instr).result) => {}
                Some(next)
                    if is_plain && next.base.or(op.base).is_none() && has_same_initializers(graph, load, instr) => {}
                None if matches!(node.instr(instr).op, Op::Const(_)) => {}
                _ => return false,
            }
        }
        match &body[block].exit {
            Exit::Goto(edge) if edge.target > block && edge.args.is_empty() => block = edge.target,
            _ => return false,
        }
        from = body[block].instrs.start;
    }
}

/// Whether the instruction runs no class initializer that the site has not run before it.
fn has_same_initializers(graph: &PointsTo, site: Site, instr: u32) -> bool {
    let node = &graph.nodes[site.node];
    node.calls_at(instr).iter().all(|call| node.calls_at(site.instr).iter().any(|it| it.callee == call.callee))
}
