//! Walks over the abstract heap.

use petgraph::algo::dominators::simple_fast;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::dense::{Id, IdSet, Table};
use crate::points_to::{CallKind, ObjectId, Objects, PointsTo, SetId, Slot, Source};

/// How many owners above a part are remembered.
const OWNER_DEPTH: usize = 6;

/// What each object's slots may hold.
pub type Contents = Table<ObjectId, Vec<SetId>>;

pub fn contents(graph: &PointsTo, is_wanted: impl Fn(Slot) -> bool) -> Contents {
    let mut contents: Contents = Table::filled(graph.objects.len(), Vec::new());
    graph
        .heap
        .iter()
        .filter(|((_, slot), _)| is_wanted(*slot))
        .for_each(|(&(holder, _), &set)| contents[holder].push(set));
    contents
}

/// Static fields, what code outside the analysis has, and whatever is handed to a new thread.
pub fn shared_roots(graph: &PointsTo) -> Objects {
    let is_global = |source| matches!(source, Source::Statics | Source::Class(_) | Source::String(_) | Source::Opaque);
    let mut roots: Objects = graph.objects.iter().filter(|(_, it)| is_global(it.source)).map(|(id, _)| id).collect();
    roots.add_all(&graph.sets[graph.main_thread].union(&graph.stand_ins));
    for (node, data) in graph.nodes.iter() {
        for spawn in data.calls.iter().filter(|call| call.kind == CallKind::Spawn) {
            for arg in data.instr(spawn.instr).op.operands().take(2) {
                roots.add_all(graph.objects_of(node, arg));
            }
        }
    }
    roots
}

pub fn reachable(graph: &PointsTo, contents: &Contents, start: Objects, narrow: impl Fn(&mut Objects)) -> Objects {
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
pub fn dominators(graph: &PointsTo, contents: &Contents, roots: &Objects) -> Table<ObjectId, SmallVec<[ObjectId; 2]>> {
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
