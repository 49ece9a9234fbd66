//! Upper bounds on how often a method runs and how many objects an abstract object stands for.
//!
//! A bound of one makes an object *unique*. Larger bounds tell whether a latch has heard from every worker.

use crate::dataflow::{CountedLoop, int_constant};
use crate::dense::{Components, Table};
use crate::ir::{Definition, Op, Var};
use crate::points_to::{CallKind, NodeId, ObjectId, Objects, PointsTo, Site, Source, THIS};
use crate::program::Program;

/// No bound is known.
pub const MANY: u32 = u32::MAX;

/// How many callers up a constant is followed.
const CONSTANT_DEPTH: usize = 3;

pub struct Multiplicity {
    runs: Table<NodeId, u32>,
    instances: Table<ObjectId, u32>,
    pub unique: Objects,
    /// The calls that invoke each node.
    pub callers: Table<NodeId, Vec<Site>>,
    /// Those, and for a thread's root the allocations of its handles.
    pub causes: Table<NodeId, Vec<Site>>,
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
            allocations: Table::filled(graph.objects.len(), Vec::new()),
        };
        let mut is_thread_root = Table::filled(graph.nodes.len(), false);
        for (node, data) in graph.nodes.iter() {
            for call in &data.calls {
                match call.kind {
                    CallKind::Invoke => this.callers[call.callee].push(Site { node, instr: call.instr }),
                    CallKind::Spawn => is_thread_root[call.callee] = true,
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
                let handles = is_thread_root[node].then(|| graph.objects_of(node, THIS).iter()).into_iter().flatten();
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

    /// The site, then the calls that lead to it for as long as there is only one. It must be in no recursion.
    pub fn sole_callers(&self, site: Site) -> Vec<Site> {
        let sole_caller = |site: &Site| match self.callers[site.node][..] {
            [caller] => Some(caller),
            _ => None,
        };
        std::iter::successors(Some(site), sole_caller).collect()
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
        let trips = code.flow.loops_around(block).map(|cycle| {
            let counted = CountedLoop::of(&code.body, cycle).filter(|it| code.flow.dominates(it.test.body, block))?;
            let bound = self.constant(graph, site.node, counted.bound, 0).filter(|&bound| bound < i32::MAX)?;
            let trips = i64::from(bound) - i64::from(int_constant(&code.body, counted.start)?);
            u32::try_from((trips + i64::from(counted.is_inclusive)).max(1)).ok()
        });
        trips.fold(1, |product, trips| product.saturating_mul(trips.unwrap_or(MANY)))
    }

    /// The value of a variable that is a literal, the length of an array made here, or a sole caller's literal.
    fn constant(&self, graph: &PointsTo, node: NodeId, var: Var, depth: usize) -> Option<i32> {
        let body = &graph.nodes[node].code.body;
        match (body.definition(var), body.defining_op(var)) {
            (Definition::Param, _) if depth < CONSTANT_DEPTH => {
                let [caller] = self.callers[node][..] else { return None };
                let argument = graph.nodes[caller.node].instr(caller.instr).op.operands().nth(var.index())?;
                self.constant(graph, caller.node, argument, depth + 1)
            }
            (_, Some(&Op::ArrayLength(array))) => match body.defining_op(array)? {
                &Op::NewArray { length, .. } => self.constant(graph, node, length, depth),
                _ => None,
            },
            _ => int_constant(body, var),
        }
    }
}
