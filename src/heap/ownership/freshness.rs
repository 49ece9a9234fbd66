//! Fresh objects: those that no field, array or other thread refers to yet.
//!
//! Each allocation, parameter and call result is followed until it *escapes*. Storing it anywhere counts, even in
//! another fresh object. A parameter is taken to be fresh on entry; whether it is, the caller knows.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use rayon::prelude::*;

use super::uses::{ALL_SLOTS, SlotMask, Use, UseKind, Uses, slot_bit};
use crate::classfile::Constant;
use crate::dataflow::int_constant;
use crate::dense::{Components, Id, Table};
use crate::heap::multiplicity::Multiplicity;
use crate::heap::paths::Paths;
use crate::ir::{BlockId, Body, Definition, Exit, Kind, Op, Var};
use crate::points_to::{NodeId, ObjectId, PointsTo, Site, Slot, Source};
use crate::program::Program;

/// What a method does to an object that is fresh on entry.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Treatment {
    escapes: bool,
    /// The slots whose default value somebody may see.
    observed: SlotMask,
    /// The slots that it has surely written when it returns.
    written: SlotMask,
}

const UNTOUCHED: Treatment = Treatment { escapes: false, observed: 0, written: ALL_SLOTS };

#[derive(Default)]
struct NodeFacts {
    params: Vec<Treatment>,
    returns_fresh: bool,
    /// The instructions before which each variable is still fresh, sorted.
    spans: Vec<(Var, RangeInclusive<u32>)>,
    /// For each allocation, the slots whose default value somebody may see, and whether it escapes.
    allocations: Vec<(u32, SlotMask, bool)>,
}

pub struct Freshness {
    nodes: Table<NodeId, NodeFacts>,
    observed: Table<ObjectId, SlotMask>,
}

impl Freshness {
    pub fn new(
        program: &Program,
        graph: &PointsTo,
        paths: &Paths,
        counts: &Multiplicity,
        order: &Components<NodeId>,
    ) -> Self {
        let optimistic =
            |params| NodeFacts { params: vec![UNTOUCHED; params], returns_fresh: true, ..Default::default() };
        let mut this = Self {
            nodes: graph.nodes.values().map(|node| optimistic(node.code.body.param_count)).collect(),
            observed: Table::filled(graph.objects.len(), 0),
        };
        let uses: Vec<Uses> = (0..graph.nodes.len())
            .into_par_iter()
            .map(|node| Uses::of(program, graph, paths, NodeId::at(node)))
            .collect();
        let mut is_stale: Table<NodeId, bool> = Table::filled(graph.nodes.len(), true);
        for component in order.iter() {
            while component.iter().any(|&node| is_stale[node]) {
                for &node in component.iter().rev() {
                    if std::mem::take(&mut is_stale[node])
                        && this.update(program, graph, paths, node, &uses[node.index()])
                    {
                        counts.callers[node].iter().for_each(|caller| is_stale[caller.node] = true);
                    }
                }
            }
        }
        for (node, facts) in this.nodes.iter() {
            for &(instr, observed, escapes) in &facts.allocations {
                let Some(object) = graph.nodes[node].made_at(instr) else { continue };
                // One that stands in for an unknown object is read though the program has dropped it.
                let is_revived = !escapes && graph.stand_ins.contains(object);
                this.observed[object] |= if is_revived { ALL_SLOTS } else { observed };
            }
        }
        this
    }

    /// Whether `origin` has not escaped before the instruction, given that parameters were fresh on entry.
    pub fn is_fresh(&self, site: Site, origin: Var) -> bool {
        let spans = &self.nodes[site.node].spans;
        let after = spans.partition_point(|(var, span)| (*var, *span.start()) <= (origin, site.instr));
        spans[..after].last().is_some_and(|(var, span)| *var == origin && span.contains(&site.instr))
    }

    /// Whether the variable's object is allocated in the node or comes fresh from a callee.
    pub fn is_made_in(&self, node: NodeId, body: &Body, var: Var) -> bool {
        matches!(body.definition(var), Definition::Instr(instr) if self.nodes[node].allocations.iter().any(|it| it.0 == instr))
    }

    pub fn lets_escape(&self, node: NodeId, param: Var) -> bool {
        self.nodes[node].params[param.index()].escapes
    }

    /// Whether the slot is surely written while the object is fresh, and before it is read.
    pub fn is_initialized(&self, program: &Program, graph: &PointsTo, object: ObjectId, slot: Slot) -> bool {
        let bits = match slot {
            Slot::Field(field) => slot_bit(program, field),
            Slot::Element(_) => ALL_SLOTS,
            Slot::Length => return true,
        };
        let is_allocated = matches!(graph.objects[object].source, Source::Allocated(_) | Source::Merged);
        is_allocated && bits != 0 && self.observed[object] & bits == 0
    }

    /// Returns whether callers must be looked at again.
    fn update(&mut self, program: &Program, graph: &PointsTo, paths: &Paths, node: NodeId, uses: &Uses) -> bool {
        let body = &graph.nodes[node].code.body;
        let mut facts = NodeFacts { params: vec![UNTOUCHED; body.param_count], ..Default::default() };
        let mut returned_fresh = Vec::new();
        for origin in (0..body.kinds.len() as u32).map(Var).filter(|&var| body.kind(var) == Kind::Ref) {
            let definition = body.definition(origin);
            if !self.starts_fresh(program, graph, node, origin, uses) {
                continue;
            }
            let trace = Trace { freshness: self, graph, paths, node, origin, uses };
            let (treatment, escapes_on_return) = trace.run(&mut facts.spans);
            match definition {
                Definition::Instr(instr) => {
                    facts.allocations.push((
                        instr,
                        treatment.observed & slots_of(graph, Site { node, instr }),
                        treatment.escapes,
                    ));
                    returned_fresh.extend((!escapes_on_return).then_some(origin));
                }
                _ => facts.params[origin.index()] = treatment,
            }
        }
        facts.returns_fresh = body.blocks.iter().all(|block| match block.exit {
            Exit::Return(Some(value)) if body.defining_op(value) != Some(&Op::Const(Constant::Null)) => {
                returned_fresh.contains(&uses.origin(value))
            }
            _ => true,
        });
        let old = std::mem::replace(&mut self.nodes[node], facts);
        old.params != self.nodes[node].params || old.returns_fresh != self.nodes[node].returns_fresh
    }

    fn starts_fresh(&self, program: &Program, graph: &PointsTo, node: NodeId, var: Var, uses: &Uses) -> bool {
        let data = &graph.nodes[node];
        match (data.code.body.definition(var), data.code.body.defining_op(var)) {
            (Definition::Param, _) => true,
            (Definition::Instr(instr), Some(Op::New(_) | Op::NewArray { .. })) => {
                data.made_at(instr).is_some_and(|object| !program[graph.objects[object].class].is_unknown())
            }
            (Definition::Instr(instr), Some(Op::Invoke { .. })) if uses.origin(var) == var => {
                let mut callees = data.callees_at(instr).peekable();
                callees.peek().is_some() && callees.all(|callee| self.nodes[callee].returns_fresh)
            }
            _ => false,
        }
    }
}

/// The slots that an allocation has. An array of a small literal length has one for each index.
fn slots_of(graph: &PointsTo, site: Site) -> SlotMask {
    let node = &graph.nodes[site.node];
    let length = match node.instr(site.instr).op {
        Op::NewArray { length, .. } => int_constant(&node.code.body, length),
        _ => None,
    };
    length.and_then(|length| SlotMask::checked_shl(1, length.try_into().ok()?)).map_or(ALL_SLOTS, |bit| bit - 1)
}

/// The slots that are surely written; `None` once the object has escaped.
type Progress = Option<SlotMask>;

/// Follows one object through one method.
struct Trace<'a> {
    freshness: &'a Freshness,
    graph: &'a PointsTo,
    paths: &'a Paths,
    node: NodeId,
    origin: Var,
    uses: &'a Uses,
}

impl Trace<'_> {
    /// Also tells whether the object may have escaped where it is returned.
    fn run(&self, spans: &mut Vec<(Var, RangeInclusive<u32>)>) -> (Treatment, bool) {
        let code = &self.graph.nodes[self.node].code;
        let (first_block, first_instr, is_param) = match code.body.definition(self.origin) {
            Definition::Instr(instr) => (code.body.block_of(instr as usize), instr + 1, false),
            _ => (BlockId::ENTRY, 0, true),
        };
        let (mut treatment, mut escapes_on_return) = (UNTOUCHED, false);
        let mut entries: BTreeMap<BlockId, (Progress, u32)> = BTreeMap::from([(first_block, (Some(0), 0))]);
        let mut pending = std::collections::BTreeSet::from([first_block]);
        while let Some(block) = pending.pop_first() {
            let (mut progress, mut fresh_until) = (entries[&block].0, code.body[block].instrs.end as u32);
            let mut on_exception = progress;
            for each in self.uses.in_block(self.origin, block) {
                escapes_on_return |= progress.is_none() && each.kind == UseKind::Return;
                let Some(written) = progress else { continue };
                progress = self.step(each, written, &mut treatment);
                if progress.is_none() {
                    fresh_until = fresh_until.min(each.instr + u32::from(each.kind != UseKind::EscapeBefore));
                }
                let is_last = each.instr + 1 >= code.body[block].instrs.end as u32;
                on_exception = if is_last { progress.and(on_exception) } else { progress };
            }
            entries.entry(block).and_modify(|entry| entry.1 = fresh_until);
            if let (Exit::Return(_), Some(written)) = (&code.body[block].exit, progress) {
                treatment.written &= written;
            }
            let normal = code.body[block].exit.edges().map(|edge| (edge.target, progress));
            let exceptional = code.body[block].handlers.iter().map(|handler| (handler.edge.target, on_exception));
            for (target, arriving) in normal.chain(exceptional) {
                if !is_param && !self.uses.is_live_in(code, self.origin, target) {
                    continue;
                }
                let old = entries.get(&target).map(|entry| entry.0);
                let joined = old.map_or(arriving, |old| join(old, arriving, &mut treatment));
                if old != Some(joined) {
                    entries.insert(target, (joined, 0));
                    pending.insert(target);
                }
            }
        }
        for (block, (_, end)) in entries.into_iter().filter(|(_, (progress, _))| progress.is_some()) {
            let start = (code.body[block].instrs.start as u32).max(first_instr);
            match spans.last_mut() {
                _ if start >= end => {}
                Some((var, span)) if *var == self.origin && span.end() + 1 == start => *span = *span.start()..=end - 1,
                _ => spans.push((self.origin, start..=end - 1)),
            }
        }
        (treatment, escapes_on_return)
    }

    fn step(&self, each: &Use, written: SlotMask, treatment: &mut Treatment) -> Progress {
        let effect = match each.kind {
            UseKind::Write(slots) => Treatment { escapes: false, observed: 0, written: slots },
            UseKind::Read(slots) => Treatment { escapes: false, observed: slots, written: 0 },
            UseKind::Argument(param) => {
                let callees = self.graph.nodes[self.node].callees_at(each.instr);
                let effects = callees.filter_map(|callee| self.freshness.nodes[callee].params.get(param.index()));
                effects.fold(UNTOUCHED, |a, b| Treatment {
                    escapes: a.escapes || b.escapes,
                    observed: a.observed | b.observed,
                    written: a.written & b.written,
                })
            }
            // The caller knows the result as another name of its argument.
            UseKind::Return if self.paths.returns(self.node).and_then(|it| it.as_var()) == Some(self.origin) => {
                return Some(written);
            }
            UseKind::Return | UseKind::Escape | UseKind::EscapeBefore => {
                Treatment { escapes: true, observed: ALL_SLOTS, written: 0 }
            }
        };
        treatment.observed |= effect.observed & !written;
        treatment.escapes |= effect.escapes;
        (!effect.escapes).then_some(written | effect.written)
    }
}

/// Where a path on which the object has escaped meets one on which it has not, it escapes on the second too.
fn join(left: Progress, right: Progress, treatment: &mut Treatment) -> Progress {
    if let (Some(written), None) | (None, Some(written)) = (left, right) {
        treatment.observed |= !written;
    }
    Some(left? & right?)
}
