//! Multiplicity analysis: upper bounds on how often a method runs and on how many objects an abstract object stands for.
//!
//! ```java
//! Object lock = new Object();                             // in `main`, so there is one
//! for (int i = 0; i < 4; i++) new Worker().start();       // four, and so `run` runs four times
//! ```
//!
//! A bound of one makes an object *unique*. Larger bounds tell whether a latch has heard from every worker.

use rustc_hash::FxHashMap;

use crate::dataflow::{CountedLoop, Symbolic, Term, arithmetic};
use crate::dense::{Components, Table};
use crate::ir::{Body, Definition, Flow, Op, Var};
use crate::points_to::{CallKind, NodeId, ObjectId, Objects, PointsTo, Site, Source, THIS};
use crate::program::Program;

/// No bound is known.
pub const MANY: u32 = u32::MAX;

/// How many definitions the bound of a loop is followed through.
const MOST_STEPS: u32 = 32;

pub struct Multiplicity {
    runs: Table<NodeId, u32>,
    instances: Table<ObjectId, u32>,
    pub unique: Objects,
    /// The calls that invoke each node.
    pub callers: Table<NodeId, Vec<Site>>,
    /// Those, and for a thread's root the allocations of its handles.
    pub causes: Table<NodeId, Vec<Site>>,
    spawns: FxHashMap<NodeId, Vec<Site>>,
    /// Where each object is allocated.
    pub allocations: Table<ObjectId, Vec<Site>>,
}

impl Multiplicity {
    pub fn new(program: &Program, graph: &PointsTo) -> Self {
        let mut this = Self {
            runs: Table::filled(graph.nodes.len(), MANY),
            instances: Table::filled(graph.objects.len(), MANY),
            unique: Objects::default(),
            callers: Table::filled(graph.nodes.len(), Vec::new()),
            causes: Table::default(),
            spawns: FxHashMap::default(),
            allocations: Table::filled(graph.objects.len(), Vec::new()),
        };
        for (node, data) in graph.nodes.iter() {
            for call in &data.calls {
                match call.kind {
                    CallKind::Invoke => this.callers[call.callee].push(Site { node, instr: call.instr }),
                    CallKind::Spawn => {
                        this.spawns.entry(call.callee).or_default().push(Site { node, instr: call.instr })
                    }
                    CallKind::Initialize => {}
                }
            }
            for &(instr, object) in &data.made {
                this.allocations[object].push(Site { node, instr });
            }
        }
        // A handle is spawned at most once, so a thread runs as often as its handle is allocated.
        let causes: Table<NodeId, Vec<Site>> = (this.callers.iter())
            .map(|(node, callers)| {
                let handles =
                    this.spawns.contains_key(&node).then(|| graph.objects_of(node, THIS).iter()).into_iter().flatten();
                callers.iter().chain(handles.flat_map(|handle| &this.allocations[handle])).copied().collect()
            })
            .collect();
        for component in Components::new(causes.len(), |node| causes[node].iter().map(|site| site.node)).iter() {
            if let &[node] = component {
                let is_root = causes[node].is_empty();
                this.runs[node] = if is_root { 1 } else { this.total(graph, &causes[node]) };
            }
        }
        for (id, object) in graph.objects.iter() {
            this.instances[id] = match object.source {
                Source::Allocated(_) if !program[object.class].may_share_instances() => {
                    this.total(graph, &this.allocations[id])
                }
                Source::String(_) | Source::Class(_) | Source::Statics => 1,
                _ => MANY,
            };
            this.unique.extend((this.instances[id] <= 1).then_some(id));
        }
        this.causes = causes;
        this
    }

    /// The instructions that start a thread at the node.
    pub fn spawns(&self, node: NodeId) -> &[Site] {
        self.spawns.get(&node).map_or(&[], Vec::as_slice)
    }

    /// The one call that runs the node.
    pub fn sole_caller(&self, node: NodeId) -> Option<Site> {
        match self.callers[node][..] {
            [caller] if self.spawns(node).is_empty() => Some(caller),
            _ => None,
        }
    }

    /// The site, then the calls that lead to it for as long as there is only one. It must be in no recursion.
    pub fn sole_callers(&self, site: Site) -> Vec<Site> {
        std::iter::successors(Some(site), |site| self.sole_caller(site.node)).collect()
    }

    /// The element of a set that denotes one object on every run.
    pub fn sole(&self, objects: &Objects) -> Option<ObjectId> {
        objects.only().filter(|&object| self.instances[object] <= 1)
    }

    pub fn runs(&self, node: NodeId) -> u32 {
        self.runs[node]
    }

    /// How often these instructions run, all told.
    pub fn total(&self, graph: &PointsTo, sites: &[Site]) -> u32 {
        let mut total = 0u32;
        for &site in sites {
            if total == MANY || self.runs[site.node] == MANY {
                return MANY;
            }
            total = total.saturating_add(self.runs[site.node].saturating_mul(self.repetitions(graph, site)));
        }
        total
    }

    /// How often the instruction runs in one call of its method.
    fn repetitions(&self, graph: &PointsTo, site: Site) -> u32 {
        let code = &graph.nodes[site.node].code;
        let block = code.body.block_of(site.instr as usize);
        let literals = Literals { graph, counts: self, node: site.node };
        let trips = code.flow.loops_around(block).map(|cycle| {
            let counted = CountedLoop::of(&literals, cycle)?;
            counted.counter.first.as_constant().and(counted.bound.as_constant())?;
            u32::try_from(counted.most_runs(&code.flow, block)?.max(1)).ok()
        });
        trips.fold(1, |product, trips| product.saturating_mul(trips.unwrap_or(MANY)))
    }
}

/// The numbers of a node that follow from literals: its own, its only caller's, and the lengths of its new arrays.
struct Literals<'a> {
    graph: &'a PointsTo,
    counts: &'a Multiplicity,
    node: NodeId,
}

impl Literals<'_> {
    fn evaluate(&self, var: Var, steps: &mut u32) -> Term<Var> {
        let found = steps.checked_sub(1).and_then(|left| {
            *steps = left;
            self.by_definition(var, steps)
        });
        found.unwrap_or_else(|| Term::atom(var))
    }

    fn by_definition(&self, var: Var, steps: &mut u32) -> Option<Term<Var>> {
        let body = self.body();
        match (body.definition(var), body.defining_op(var)) {
            (Definition::Param, _) => {
                let caller = self.counts.sole_caller(self.node)?;
                let passed = self.graph.nodes[caller.node].instr(caller.instr).op.operands().nth(var.index())?;
                Self { node: caller.node, ..*self }.evaluate(passed, steps).as_constant().map(Term::constant)
            }
            (_, Some(&Op::ArrayLength(array))) => match *body.defining_op(array)? {
                Op::NewArray { length, .. } => Some(self.evaluate(length, steps)),
                _ => None,
            },
            _ => arithmetic(body, self.flow(), var, |operand| Some(self.evaluate(operand, steps))),
        }
    }
}

impl Symbolic for Literals<'_> {
    type Atom = Var;

    fn body(&self) -> &Body {
        &self.graph.nodes[self.node].code.body
    }

    fn flow(&self) -> &Flow {
        &self.graph.nodes[self.node].code.flow
    }

    fn value(&self, var: Var) -> Term<Var> {
        self.evaluate(var, &mut { MOST_STEPS })
    }

    fn variable(&self, &var: &Var) -> Option<Var> {
        Some(var)
    }
}

#[cfg(test)]
mod tests {
    use super::MANY;
    use crate::fixtures::Summarized;

    #[test]
    fn literal_trip_counts_multiply_along_calls() {
        let summarized = Summarized::new(
            "static void down() {} static void strided() {} static void bottomTested() {}
            static void endless() {} static void unknown() {}
            static void repeat(int times) { for (int i = times; i > 0; i--) down(); }
            public static void main(String[] args) {
                for (int i = 0; i != 2; i++) repeat(3);
                for (int i = 1; i <= 9; i += 4) strided();
                int n = 0;
                do bottomTested(); while (++n < 5);
                for (int i = 0; i < args.length; i++) unknown();
                for (int i = 1; i < Integer.MAX_VALUE; i += 4) endless();
            }",
        );
        let runs = |name| summarized.aliases.counts.runs(summarized.node(name));
        assert_eq!(["down", "strided", "bottomTested", "unknown", "endless"].map(runs), [6, 3, 5, MANY, MANY]);
    }
}
