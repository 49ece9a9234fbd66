//! Objects that stay in one thread, and parts that only one owner can reach.
//!
//! An owner has a part if every path in the heap to the part goes through the owner, and nothing that leads to the
//! part crosses the owner's boundary: it is loaded and stored through `this` alone, and no call on the owner from
//! outside takes or returns it. The innermost running method of such an owner then runs on the very instance that
//! the part belongs to, so a lock on its `this` guards the part.

use petgraph::algo::dominators::simple_fast;
use petgraph::graph::{DiGraph, NodeIndex};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::captures::captures;
use super::context::THIS;
use super::graph::{CallKind, NodeId, ObjectId, Objects, PointsTo, SetId, Site, Source};
use super::multiplicity::Multiplicity;
use super::paths::{Path, Paths, Root};
use crate::dense::{Id, IdSet, Table};
use crate::ir::Var;
use crate::program::Program;

/// How many owners above a part are remembered.
const OWNER_DEPTH: usize = 6;

pub struct Ownership {
    /// The objects that a second thread may reach.
    pub escaping: Objects,
    /// The other objects that a `ThreadLocal` leads to.
    pub thread_local: Objects,
    with_parts: Objects,
    contents: Contents,
    /// Nearest first. The holder of a class's static fields is an owner too.
    owners: Table<ObjectId, SmallVec<[ObjectId; 2]>>,
}

/// What each object's slots may hold.
type Contents = Table<ObjectId, Vec<SetId>>;

impl Ownership {
    pub fn new(program: &Program, graph: &PointsTo, paths: &Paths, counts: &Multiplicity) -> Self {
        let mut contents: Contents = Table::filled(graph.objects.len(), Vec::new());
        let mut shared_contents = contents.clone();
        for (&(object, slot), &set) in &graph.heap {
            contents[object].push(set);
            if !slot.field().is_some_and(|field| program[field].is_per_thread) {
                shared_contents[object].push(set);
            }
        }
        let mut roots = shared_roots(graph);
        let escaping = reachable(graph, &shared_contents, roots.clone(), |_| {});
        let thread_local = reachable(graph, &contents, roots.clone(), |_| {}).difference(&escaping);
        roots.add_all(&graph.sets[graph.thrown]);
        let rooted = reachable(graph, &contents, roots.clone(), |_| {});
        let transient: Objects = graph.objects.ids().filter(|&object| !rooted.contains(object)).collect();

        let mut owners = dominators(graph, &contents, &roots);
        let mut parts: FxHashMap<ObjectId, Objects> = FxHashMap::default();
        for (part, above) in owners.iter() {
            above.iter().for_each(|&owner| parts.entry(owner).or_default().extend([part]));
        }
        parts.retain(|&owner, _| graph.objects[owner].source != Source::Statics);
        let crossings = crossings(program, graph, paths, counts, &parts.keys().copied().collect());
        let exposed = parts.into_par_iter().map(|(owner, parts)| {
            let mut passable = parts.union(&transient);
            passable.remove(owner);
            let Crossings { sure, through_lambdas } = &crossings[owner];
            let mut sets = sure.clone();
            loop {
                let mut crossing = Objects::default();
                sets.iter().for_each(|set| _ = crossing.add_all(&graph.sets[set].intersection(&passable)));
                let exposed = reachable(graph, &contents, crossing, |found| _ = found.keep_only(&passable));
                let is_outside = |lambdas: &Objects| !lambdas.is_subset(&transient) || lambdas.intersects(&exposed);
                let outside = through_lambdas.iter().filter(|(lambdas, _)| is_outside(lambdas));
                if !outside.fold(false, |grew, (_, passed)| sets.add_all(passed) | grew) {
                    break (owner, exposed.intersection(&parts));
                }
            }
        });
        for (owner, parts) in exposed.collect::<Vec<_>>() {
            parts.iter().for_each(|part| owners[part].retain(|other| *other != owner));
        }
        Self { escaping, thread_local, with_parts: owners.values().flatten().copied().collect(), owners, contents }
    }

    /// These objects, and all that they lead to without passing one of `barred`.
    pub fn behind(&self, graph: &PointsTo, start: Objects, barred: &Objects) -> Objects {
        reachable(graph, &self.contents, start, |found| found.subtract(barred))
    }

    pub fn has_parts(&self, objects: &Objects) -> bool {
        objects.intersects(&self.with_parts)
    }

    pub fn owners(&self, part: ObjectId) -> &[ObjectId] {
        &self.owners[part]
    }
}

/// Static fields, and whatever is handed to a new thread.
fn shared_roots(graph: &PointsTo) -> Objects {
    let is_global = |source| matches!(source, Source::Statics | Source::Class(_) | Source::String(_) | Source::Opaque);
    let mut roots: Objects = graph.objects.iter().filter(|(_, it)| is_global(it.source)).map(|(id, _)| id).collect();
    roots.add_all(&graph.sets[graph.main_thread]);
    for (node, data) in graph.nodes.iter() {
        for spawn in data.calls.iter().filter(|call| call.kind == CallKind::Spawn) {
            for arg in data.instr(spawn.instr).op.operands().take(2) {
                roots.add_all(graph.objects_of(node, arg));
            }
        }
    }
    roots
}

fn reachable(graph: &PointsTo, contents: &Contents, start: Objects, narrow: impl Fn(&mut Objects)) -> Objects {
    let mut pending: Vec<ObjectId> = start.iter().collect();
    let (mut reached, mut opened) = (start, IdSet::default());
    while let Some(object) = pending.pop() {
        for &set in contents[object].iter().filter(|&&set| opened.insert(set)) {
            let mut new = graph.sets[set].difference(&reached);
            narrow(&mut new);
            pending.extend(new.iter());
            reached.add_all(&new);
        }
    }
    reached
}

/// For each object, the objects through which every path from the roots to it goes.
fn dominators(graph: &PointsTo, contents: &Contents, roots: &Objects) -> Table<ObjectId, SmallVec<[ObjectId; 2]>> {
    // Many slots hold the same set, so each set is a vertex between its holders and its members.
    let mut heap: DiGraph<(), ()> = DiGraph::new();
    let vertices: Table<ObjectId, NodeIndex> = graph.objects.ids().map(|_| heap.add_node(())).collect();
    let mut set_vertices: FxHashMap<SetId, NodeIndex> = FxHashMap::default();
    let add_set = |heap: &mut DiGraph<(), ()>, members: &Objects| {
        let vertex = heap.add_node(());
        heap.extend_with_edges(members.iter().map(|member| (vertex, vertices[member])));
        vertex
    };
    let root = add_set(&mut heap, roots);
    for (holder, sets) in contents.iter() {
        for &set in sets {
            let vertex = *set_vertices.entry(set).or_insert_with(|| add_set(&mut heap, &graph.sets[set]));
            heap.add_edge(vertices[holder], vertex, ());
        }
    }
    let tree = simple_fast(&heap, root);
    let above = |&vertex| {
        let objects = tree.strict_dominators(vertex).into_iter().flatten().filter(|it| it.index() < vertices.len());
        objects.map(|it| ObjectId::at(it.index())).take(OWNER_DEPTH).collect()
    };
    vertices.values().map(above).collect()
}

/// The references that pass an owner's boundary.
#[derive(Clone, Default)]
struct Crossings {
    sure: IdSet<SetId>,
    /// What the owner's own lambdas pass to it. That crosses only if they do.
    through_lambdas: Vec<(Objects, IdSet<SetId>)>,
}

fn crossings(
    program: &Program,
    graph: &PointsTo,
    paths: &Paths,
    counts: &Multiplicity,
    owners: &Objects,
) -> Table<ObjectId, Crossings> {
    let is_this = |node: NodeId, var: Var| {
        !program[graph.nodes[node].method].is_static() && paths.origin(graph, node, var) == THIS
    };
    let is_from_outside = |site: &Site| {
        let receiver = graph.nodes[site.node].instr(site.instr).op.operands().next();
        !receiver.is_some_and(|receiver| is_this(site.node, receiver))
    };
    // The lambdas on whose behalf the call is made, if its receiver is the `this` that each has captured.
    let own_lambdas = |site: &Site| {
        let receiver = graph.nodes[site.node].instr(site.instr).op.operands().next()?;
        let Path { root: Root::Var(THIS), fields } = paths.describe(graph, site.node, receiver) else { return None };
        let has_captured_this = |made: &Site| {
            let (code, lambda) = (&graph.nodes[made.node].code, graph.nodes[made.node].instr(made.instr).result);
            captures(program, code)
                .iter()
                .any(|it| Some(it.holder) == lambda && fields[..] == [it.field] && is_this(made.node, it.held))
        };
        let (method, lambdas) = (&program[graph.nodes[site.node].method], graph.objects_of(site.node, THIS));
        let is_lambda = program[method.class].is_synthetic && !method.is_static();
        (is_lambda && lambdas.iter().flat_map(|it| &counts.allocations[it]).all(has_captured_this)).then_some(lambdas)
    };
    let mut crossings = Table::filled(graph.objects.len(), Crossings::default());
    let mut foreign_accesses = rustc_hash::FxHashSet::default();
    for (node, data) in graph.nodes.iter() {
        for op in data.instrs().filter_map(|(instr, ..)| data.heap_op(instr)) {
            let foreign_base = op.base.filter(|&base| !is_this(node, base));
            foreign_accesses.extend(foreign_base.map(|base| (graph.set_of(node, base), op.slot)));
        }
        if !program[data.method].is_static() && counts.callers[node].iter().any(is_from_outside) {
            let params = data.code.body.params().skip(1).map(|param| graph.set_of(node, param));
            let passed: IdSet<SetId> = params.chain([graph.returned(node)]).collect();
            let lambdas = counts.callers[node]
                .iter()
                .filter(|it| is_from_outside(it))
                .try_fold(Objects::default(), |all, site| Some(all.union(own_lambdas(site)?)));
            for owner in graph.objects_of(node, THIS).intersection(owners).iter() {
                match &lambdas {
                    Some(lambdas) => crossings[owner].through_lambdas.push((lambdas.clone(), passed.clone())),
                    None => _ = crossings[owner].sure.add_all(&passed),
                }
            }
        }
    }
    for (bases, slot) in foreign_accesses {
        for owner in graph.sets[bases].intersection(owners).iter() {
            crossings[owner].sure.extend(graph.heap.get(&(owner, slot)).copied());
        }
    }
    crossings
}
