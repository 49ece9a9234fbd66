//! The instructions that load and store the elements of each array.

use rustc_hash::FxHashMap;

use crate::ir::{Op, Var};
use crate::points_to::{Node, NodeId, ObjectId, SetId, Site, Source};
use crate::value_numbers::{Name, Value, ValueNumbers};

#[derive(Clone, Copy)]
pub struct ElementAccess {
    pub site: Site,
    pub array: Var,
    pub index: Var,
    /// A store has none.
    pub loaded: Option<Var>,
}

pub fn element_accesses(node: NodeId, data: &Node) -> impl Iterator<Item = ElementAccess> {
    data.instrs().filter_map(move |(instr, each, _)| match each.op {
        Op::ArrayLoad { array, index, .. } | Op::ArrayStore { array, index, .. } => {
            Some(ElementAccess { site: Site { node, instr }, array, index, loaded: each.result })
        }
        _ => None,
    })
}

/// The nodes of the program's own code.
pub fn user_nodes<'a>(values: ValueNumbers<'a>) -> impl Iterator<Item = (NodeId, &'a Node)> {
    values.graph.nodes.iter().filter(move |(_, node)| values.program[node.method].origin.is_user())
}

/// The one instruction that makes the array, and what a variable is if it holds the latest result of that.
pub fn allocation_of(values: ValueNumbers, array: ObjectId) -> Option<(Site, Value)> {
    let [site] = values.counts.allocations[array][..] else { return None };
    let (graph, made) = (values.graph, values.graph.nodes[site.node].instr(site.instr));
    let is_plain = matches!((&made.op, graph.objects[array].source), (Op::NewArray { .. }, Source::Allocated(_)));
    (is_plain && !graph.replaced.contains(array)).then_some((site, values.value(site.node, made.result?)))
}

pub fn is_unique(array: &Value) -> bool {
    matches!(array.as_atom(), Some(Name::Object(_)))
}

/// By the arrays that they may go to.
pub struct Stores(FxHashMap<SetId, Vec<ElementAccess>>);

impl Stores {
    pub fn new(values: ValueNumbers) -> Self {
        let mut stores: FxHashMap<SetId, Vec<ElementAccess>> = FxHashMap::default();
        for (node, data) in values.graph.nodes.iter() {
            for store in element_accesses(node, data).filter(|access| access.loaded.is_none()) {
                stores.entry(values.graph.set_of(node, store.array)).or_default().push(store);
            }
        }
        Self(stores)
    }

    pub fn to(&self, values: ValueNumbers, array: ObjectId) -> impl Iterator<Item = &ElementAccess> {
        self.0.iter().filter(move |(set, _)| values.graph.sets[**set].contains(array)).flat_map(|(_, stores)| stores)
    }

    /// The stores that can go to only one abstract array, with that array.
    pub fn certain(&self, values: ValueNumbers) -> impl Iterator<Item = (ObjectId, &[ElementAccess])> {
        self.0.iter().filter_map(move |(&set, stores)| Some((values.graph.sets[set].only()?, &stores[..])))
    }
}
