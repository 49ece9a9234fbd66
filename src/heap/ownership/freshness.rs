//! Escape analysis of single objects (Whaley and Rinard, OOPSLA 1999): how long nothing refers to a new object.
//!
//! ```java
//! Point p = new Point(); p.x = 1;    // fresh, so no other thread sees the write happen, or the default before it
//! shared = p;                        // it escapes
//! ```
//!
//! Each allocation, parameter and call result is followed until it is stored anywhere. The [regions](super::regions) go on
//! from there. A parameter is taken to be fresh on entry; whether it is, the caller knows.

use std::cell::RefCell;
use std::ops::RangeInclusive;

use rayon::prelude::*;
use smallvec::SmallVec;

use super::uses::{ALL_SLOTS, SlotMask, Use, UseKind, Uses, slot_bit};
use crate::classfile::Constant;
use crate::dataflow::{BlockStates, ForwardAnalysis, int_constant};
use crate::dense::{Components, Id, Table};
use crate::heap::multiplicity::Multiplicity;
use crate::heap::paths::{Path, Paths};
use crate::ir::{Body, Definition, Edge, Exit, Kind, Op, Var};
use crate::points_to::{Node, NodeId, ObjectId, PointsTo, Site, Slot, Source};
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
const ESCAPED: Treatment = Treatment { escapes: true, observed: ALL_SLOTS, written: 0 };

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
        let vars = (0..body.kinds.len() as u32).map(Var).filter(|&var| body.kind(var) == Kind::Ref);
        let origins = vars.filter(|&var| self.starts_fresh(program, graph, node, var, uses));
        let treatments = RefCell::new(origins.map(|origin| (origin, UNTOUCHED)).collect());
        let trace = Trace { freshness: self, node: &graph.nodes[node], uses, treatments, escapes: RefCell::default() };
        let mut facts = trace.run(paths.returns(node).and_then(Path::as_var));
        facts.allocations.iter_mut().for_each(|it| it.1 &= slots_of(graph, Site { node, instr: it.0 }));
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

/// The objects that are still fresh, each with the slots that are surely written.
type Fresh = SmallVec<[(Var, SlotMask); 4]>;

/// Follows the objects of one method.
struct Trace<'a> {
    freshness: &'a Freshness,
    node: &'a Node,
    uses: &'a Uses,
    /// One for each variable that starts fresh, sorted.
    treatments: RefCell<Vec<(Var, Treatment)>>,
    /// Each instruction through which an object escapes, and the first before which it is no longer fresh.
    escapes: RefCell<Vec<(Var, u32, u32)>>,
}

impl Trace<'_> {
    /// `passed_through` is the parameter that the method returns. The caller knows the result as another name of that.
    fn run(self, passed_through: Option<Var>) -> NodeFacts {
        let body = &self.node.code.body;
        let params = body.params().filter(|&param| body.kind(param) == Kind::Ref);
        let states = BlockStates::solve(body, &self, params.map(|param| (param, 0)).collect());
        let mut returns_fresh = true;
        for block in body.block_ids() {
            let (mut state, exit) = (states.after(block).clone(), &body[block].exit);
            if let Exit::Return(Some(value)) | Exit::Throw(value) = *exit {
                let (origin, is_throw) = (self.uses.origin(value), matches!(exit, Exit::Throw(_)));
                let is_new = origin.index() >= body.param_count && state.iter().any(|it| it.0 == origin);
                returns_fresh &= is_throw || is_new || body.defining_op(value) == Some(&Op::Const(Constant::Null));
                if is_throw || passed_through != Some(origin) {
                    self.apply(&mut state, origin, ESCAPED);
                }
            }
            if matches!(exit, Exit::Return(_)) {
                state.iter().for_each(|&(origin, written)| self.treat(origin, |it| it.written &= written));
            }
        }
        let mut facts = NodeFacts {
            params: vec![UNTOUCHED; body.param_count],
            returns_fresh,
            spans: self.spans(&states),
            ..Default::default()
        };
        for (origin, treatment) in self.treatments.into_inner() {
            match body.definition(origin) {
                Definition::Instr(instr) => facts.allocations.push((instr, treatment.observed, treatment.escapes)),
                _ => facts.params[origin.index()] = treatment,
            }
        }
        facts
    }

    fn spans(&self, states: &BlockStates<Fresh>) -> Vec<(Var, RangeInclusive<u32>)> {
        let (body, mut escapes) = (&self.node.code.body, self.escapes.take());
        escapes.sort_unstable();
        let mut starts: Vec<(Var, u32, u32)> = Vec::new();
        for block in body.block_ids() {
            let instrs = &body[block].instrs;
            starts.extend(states.before(block).iter().map(|it| (it.0, instrs.start as u32, instrs.end as u32)));
        }
        for &(origin, _) in self.treatments.borrow().iter() {
            if let Definition::Instr(instr) = body.definition(origin) {
                starts.push((origin, instr + 1, body[body.block_of(instr as usize)].instrs.end as u32));
            }
        }
        starts.sort_unstable();
        let mut spans: Vec<(Var, RangeInclusive<u32>)> = Vec::new();
        for (origin, start, end) in starts {
            let next = escapes.get(escapes.partition_point(|it| (it.0, it.1) < (origin, start)));
            let end = next.filter(|it| it.0 == origin).map_or(end, |it| it.2.min(end));
            match spans.last_mut() {
                _ if start >= end => {}
                Some((var, span)) if *var == origin && span.end() + 1 == start => *span = *span.start()..=end - 1,
                _ => spans.push((origin, start..=end - 1)),
            }
        }
        spans
    }

    fn treat(&self, origin: Var, change: impl FnOnce(&mut Treatment)) {
        let mut treatments = self.treatments.borrow_mut();
        if let Ok(index) = treatments.binary_search_by_key(&origin, |it| it.0) {
            change(&mut treatments[index].1);
        }
    }

    fn apply(&self, state: &mut Fresh, origin: Var, effect: Treatment) {
        let Some(index) = state.iter().position(|it| it.0 == origin) else { return };
        self.treat(origin, |it| {
            it.observed |= effect.observed & !state[index].1;
            it.escapes |= effect.escapes;
        });
        if effect.escapes { _ = state.remove(index) } else { state[index].1 |= effect.written }
    }

    fn effect(&self, each: &Use) -> Treatment {
        match each.kind {
            UseKind::Write(slots) => Treatment { escapes: false, observed: 0, written: slots },
            UseKind::Read(slots) => Treatment { escapes: false, observed: slots, written: 0 },
            UseKind::Argument(param) => {
                let callees = self.node.callees_at(each.instr);
                let effects = callees.filter_map(|callee| self.freshness.nodes[callee].params.get(param.index()));
                effects.fold(UNTOUCHED, |a, b| Treatment {
                    escapes: a.escapes || b.escapes,
                    observed: a.observed | b.observed,
                    written: a.written & b.written,
                })
            }
            UseKind::Escape | UseKind::EscapeBefore => ESCAPED,
        }
    }

    /// An instruction that throws has surely written nothing.
    fn make_uses(&self, state: &mut Fresh, instr: u32, completes: bool) {
        for each in self.uses.at(instr) {
            if state.iter().any(|it| it.0 == each.origin) {
                let effect = self.effect(each);
                let until = instr + u32::from(each.kind != UseKind::EscapeBefore);
                self.escapes.borrow_mut().extend(effect.escapes.then_some((each.origin, instr, until)));
                self.apply(
                    state,
                    each.origin,
                    Treatment { written: if completes { effect.written } else { 0 }, ..effect },
                );
            }
        }
    }
}

impl ForwardAnalysis for Trace<'_> {
    type State = Fresh;

    /// Where a path on which an object has escaped meets one on which it has not, it escapes on the second too.
    fn join(&self, state: &mut Fresh, other: &Fresh) -> bool {
        let written_in = |state: &Fresh, origin| state.iter().find(|it| it.0 == origin).map(|it| it.1);
        for &(origin, written) in state.iter().chain(other) {
            if written_in(state, origin).and(written_in(other, origin)).is_none() {
                self.treat(origin, |it| it.observed |= !written);
            }
        }
        let common = state.iter().filter_map(|&(origin, written)| Some((origin, written & written_in(other, origin)?)));
        let common: Fresh = common.collect();
        std::mem::replace(state, common) != *state
    }

    fn step(&self, state: &mut Fresh, instr: u32) {
        self.make_uses(state, instr, true);
        if let Some(result) = self.node.instr(instr).result {
            self.treat(result, |_| state.push((result, 0)));
        }
    }

    fn step_throwing(&self, state: &mut Fresh, instr: u32) {
        self.make_uses(state, instr, false);
    }

    /// An object is not followed under the name of a block's parameter.
    fn take_edge(&self, state: &mut Fresh, edge: &Edge) {
        edge.args.iter().for_each(|&arg| self.apply(state, self.uses.origin(arg), ESCAPED));
        let code = &self.node.code;
        state.retain(|it| it.0.index() < code.body.param_count || self.uses.is_live_in(code, it.0, edge.target));
    }
}
