//! Definite assignment of elements: an array that a loop has filled over its whole length holds no default.
//!
//! ```java
//! for (int i = 0; i < crew.length; i++) crew[i] = new Thread(task);
//! for (Thread member : crew) member.join();    // never null
//! ```
//!
//! The load must happen after the loop's end. It does if that end dominates it, or if it goes through a final field
//! whose constructor or class initializer has run the loop (JLS 17.5, 12.4.2).

use rustc_hash::{FxHashMap, FxHashSet};

use super::stores::{ElementAccess, Stores, allocation_of, element_accesses, is_unique, user_nodes};
use crate::dataflow::{CountedLoop, IndexRange, Position, Symbolic, advances_in_each_iteration, may_lead_to};
use crate::dense::IdSet;
use crate::heap::Paths;
use crate::points_to::{CallKind, NodeId, ObjectId, Site, THIS};
use crate::program::FieldId;
use crate::value_numbers::{Milestone, Value, ValueNumbers};

/// How many methods may run while an array behind a final field is being filled.
const MOST_EARLY_NODES: usize = 256;

/// A loop that fills an array.
struct Filling {
    array: Value,
    node: NodeId,
    end: Position,
    milestone: Milestone,
    /// The final fields that get the array, each with the nodes that may read it before it is full.
    fields: Vec<(FieldId, IdSet<NodeId>)>,
}

pub fn filled_loads(values: ValueNumbers, paths: &Paths, stores: &Stores) -> FxHashSet<Site> {
    let filling = |(array, stores): (ObjectId, &[ElementAccess])| {
        Some((array, stores.iter().find_map(|store| Filling::of(values, array, store))?))
    };
    let fillings: FxHashMap<ObjectId, Filling> = stores.certain(values).filter_map(filling).collect();
    let is_filled = |load: &ElementAccess| {
        let arrays = values.graph.objects_of(load.site.node, load.array);
        !arrays.is_empty()
            && arrays.iter().all(|array| fillings.get(&array).is_some_and(|it| it.precedes(values, paths, load)))
    };
    let accesses = user_nodes(values).flat_map(|(node, data)| element_accesses(node, data));
    accesses.filter(|access| access.loaded.is_some()).filter(is_filled).map(|load| load.site).collect()
}

impl Filling {
    fn of(values: ValueNumbers, object: ObjectId, store: &ElementAccess) -> Option<Self> {
        let (Site { node, instr }, local) = (store.site, values.in_node(store.site.node));
        let (body, flow) = (local.body(), local.flow());
        let block = body.block_of(instr as usize);
        let is_user = values.program[values.graph.nodes[node].method].origin.is_user();
        let cycle =
            flow.innermost_loop(block).filter(|it| is_user && advances_in_each_iteration(body, flow, it, instr))?;
        let (made, array) = allocation_of(values, object)?;
        let counted = CountedLoop::of(&local, cycle)?;
        let end = counted.test.end(body, flow)?;
        // The last iteration of a `do` loop counts too, so its store must have completed by the end.
        let is_complete = counted.test.guards(flow, block) || Position::after(body, flow, instr)?.dominates(flow, end);
        let visited = IndexRange::visited(&local, cycle, &counted, &local.value(store.index), block)?;
        let is_whole = is_complete
            && (is_unique(&array) || made.node == node)
            && local.value(store.array) == array
            && visited.covers(&IndexRange::all(), &values.length(node, store.array)?);
        let milestone = is_whole.then(|| Milestone::at(values.graph, values.counts, node, end))?;
        let mut this = Self { array, node, end, milestone, fields: Vec::new() };
        let writes = values.graph.nodes[node].heap_ops().map(|(instr, _)| Site { node, instr });
        this.fields = writes.filter_map(|write| this.frozen_by(values, object, write)).collect();
        Some(this)
    }

    /// The final field that the instruction sets to the array, and the nodes that may run between that and the end.
    fn frozen_by(&self, values: ValueNumbers, object: ObjectId, write: Site) -> Option<(FieldId, IdSet<NodeId>)> {
        let (graph, node) = (values.graph, &values.graph.nodes[self.node]);
        let (op, body, flow) = (node.heap_op(write.instr)?, &node.code.body, &node.code.flow);
        let field = op.slot.field().filter(|&it| values.program[it].is_final())?;
        let is_construction = match op.base {
            Some(base) => {
                base == THIS && values.program[node.method].is_constructor() && !values.fields.leaks_this(write)
            }
            None => values.program[values.program[field].class].initializer == Some(node.method),
        };
        let may_store_it = |other: &Site| {
            let stored = graph.nodes[other.node].heap_op(other.instr).and_then(|op| op.stored);
            stored.is_some_and(|stored| graph.objects_of(other.node, stored).contains(object))
        };
        let is_frozen = is_construction
            && values.value(self.node, op.stored?) == self.array
            && self.end.precedes_return(body, flow)
            && values.fields.writes_of(field).filter(may_store_it).eq([write]);
        let is_early = |instr: u32| {
            may_lead_to(body, write.instr, instr) && !self.end.dominates(flow, Position::before(body, instr))
        };
        let calls =
            is_frozen.then_some(&node.calls)?.iter().filter(|it| it.kind != CallKind::Spawn && is_early(it.instr));
        let (mut pending, mut early): (Vec<_>, _) = (calls.map(|it| it.callee).collect(), IdSet::single(self.node));
        while let Some(next) = pending.pop() {
            if early.insert(next) {
                pending.extend((early.len() <= MOST_EARLY_NODES).then(|| graph.nodes[next].callees())?);
            }
        }
        Some((field, early))
    }

    fn precedes(&self, values: ValueNumbers, paths: &Paths, load: &ElementAccess) -> bool {
        let through = paths.describe(values.graph, load.site.node, load.array).steps().last();
        self.fields.iter().any(|(field, early)| through == Some(*field) && !early.contains(load.site.node))
            || values.value(load.site.node, load.array) == self.array
                && self.milestone.precedes(values.graph, values.counts, load.site)
    }
}
