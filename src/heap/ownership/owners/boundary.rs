//! The references that pass an owner's boundary.
//!
//! A lambda or an inner object that has captured the owner's `this` is a *captor*. While it stays inside the boundary,
//! what it does through that reference counts as done through `this`.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::dense::{Id, IdSet, Table};
use crate::heap::captures::captures;
use crate::heap::multiplicity::Multiplicity;
use crate::heap::paths::{Path, Paths, Root};
use crate::ir::Var;
use crate::points_to::{NodeId, ObjectId, Objects, PointsTo, SetId, Site, THIS};
use crate::program::{FieldId, Program};

#[derive(Clone, Default)]
pub struct Crossings {
    pub sure: IdSet<SetId>,
    /// Each crosses only if one of its captors does.
    pub through_captors: Vec<(SetId, IdSet<SetId>)>,
}

pub struct Boundaries<'a> {
    program: &'a Program,
    graph: &'a PointsTo,
    paths: &'a Paths,
    counts: &'a Multiplicity,
    /// Each with the field that holds its maker's `this`.
    pub captors: FxHashMap<ObjectId, FieldId>,
}

/// What a reference to an owner is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Way {
    This,
    Captured(SetId),
    Outside,
}

impl<'a> Boundaries<'a> {
    pub fn new(program: &'a Program, graph: &'a PointsTo, paths: &'a Paths, counts: &'a Multiplicity) -> Self {
        let mut this = Self { program, graph, paths, counts, captors: FxHashMap::default() };
        let captor = |object: ObjectId| {
            let has_capture = program[graph.objects[object].class].layout.iter().any(|&it| program[it].is_capture());
            let mut fields = counts.allocations[object].iter().filter(|_| has_capture).map(|&it| this.holding_this(it));
            let first = fields.next()??;
            fields.all(|field| field == Some(first)).then_some((object, first))
        };
        this.captors = (0..graph.objects.len()).into_par_iter().map(ObjectId::at).filter_map(captor).collect();
        this
    }

    fn holding_this(&self, made: Site) -> Option<FieldId> {
        let node = &self.graph.nodes[made.node];
        let mut captures = captures(self.program, &node.code).into_iter();
        let is_this = |var| self.way(made.node, var) == Way::This;
        captures.find(|it| Some(it.holder) == node.instr(made.instr).result && is_this(it.held)).map(|it| it.field)
    }

    fn way(&self, node: NodeId, var: Var) -> Way {
        let Path { root: Root::Var(root), fields } = self.paths.describe(self.graph, node, var) else {
            return Way::Outside;
        };
        let has_captured = |field, object| self.captors.get(&object) == Some(&field);
        match fields[..] {
            [] if root == THIS && !self.program[self.graph.nodes[node].method].is_static() => Way::This,
            [field] if self.graph.objects_of(node, root).iter().all(|it| has_captured(field, it)) => {
                Way::Captured(self.graph.set_of(node, root))
            }
            _ => Way::Outside,
        }
    }

    pub fn crossings(&self, owners: &Objects) -> Table<ObjectId, Crossings> {
        let graph = self.graph;
        let mut crossings = Table::filled(graph.objects.len(), Crossings::default());
        let mut add = |owner: ObjectId, way: Way, passed: &IdSet<SetId>| match way {
            Way::This => {}
            Way::Captured(captors) => crossings[owner].through_captors.push((captors, passed.clone())),
            Way::Outside => _ = crossings[owner].sure.add_all(passed),
        };
        let mut accesses = FxHashSet::default();
        for (node, data) in graph.nodes.iter() {
            for (_, op) in data.heap_ops() {
                accesses.extend(op.base.map(|base| (graph.set_of(node, base), op.slot, self.way(node, base))));
            }
            if self.program[data.method].is_static() {
                continue;
            }
            let way_of = |call: &Site| {
                let receiver = graph.nodes[call.node].instr(call.instr).op.operands().next();
                receiver.map_or(Way::Outside, |receiver| self.way(call.node, receiver))
            };
            let params = data.code.body.params().skip(1).map(|param| graph.set_of(node, param));
            let passed: IdSet<SetId> = params.chain([graph.returned(node)]).collect();
            let mut ways = FxHashSet::default();
            for way in self.counts.callers[node].iter().map(way_of).filter(|&way| way != Way::This && ways.insert(way))
            {
                graph.objects_of(node, THIS).intersection(owners).iter().for_each(|owner| add(owner, way, &passed));
                if way == Way::Outside {
                    break;
                }
            }
        }
        for (bases, slot, way) in accesses.into_iter().filter(|access| access.2 != Way::This) {
            for owner in graph.sets[bases].intersection(owners).iter() {
                add(owner, way, &graph.heap.get(&(owner, slot)).copied().into_iter().collect());
            }
        }
        crossings
    }
}
