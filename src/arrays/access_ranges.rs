//! The index range of each access to a shared array. Accesses with disjoint ranges neither race nor see each other's values.
//!
//! ```java
//! new Thread(() -> sums[0] = sum(data, 0, middle)).start();
//! new Thread(() -> sums[1] = sum(data, middle, data.length)).start();
//! ```
//!
//! A range follows from the code alone, so an instruction has only one, however often the interpreter comes to it.

use indexmap::IndexSet;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::instance_indices::InstanceIndices;
use super::series::AllSeries;
use super::stores::{ElementAccess, element_accesses, user_nodes};
use crate::dataflow::{Atom, Bound, CountedLoop, IndexRange, Limits, Symbolic};
use crate::dense::{Id, dense_id};
use crate::points_to::{NodeId, Objects, Site};
use crate::value_numbers::{Name, ValueNumbers};

dense_id!(
    /// The default id has every index.
    RangeId
);

/// Accesses with different ranges are compared pair by pair, so a method that sets up a large table gets none.
const MOST_RANGES: usize = 16;
/// How many callers up the loop of a counter is looked for.
const MOST_CALLERS: usize = 8;

pub struct AccessRanges {
    ranges: IndexSet<IndexRange<Name>>,
    of_access: FxHashMap<Site, RangeId>,
}

impl AccessRanges {
    pub fn new(values: ValueNumbers, series: &AllSeries, indices: &InstanceIndices, shared: &Objects) -> Self {
        // A race on the holder may show the default of any other field.
        let mut frozen = series.fields.clone();
        frozen.retain(|&(object, field), _| values.fields.is_frozen(object, field));
        let values = values.with_own_fields(&frozen);
        let of_node = |&node: &NodeId| {
            let accesses = element_accesses(node, &values.graph.nodes[node]);
            let accesses = accesses.filter(|it| values.graph.objects_of(node, it.array).intersects(shared));
            let found: Vec<_> = accesses.map(|it| (it.site, range_of(values, series, indices, it))).collect();
            let count = found.iter().map(|it| &it.1).collect::<IndexSet<_>>().len();
            if count <= MOST_RANGES { found } else { Vec::new() }
        };
        let nodes: Vec<NodeId> = user_nodes(values).map(|(node, _)| node).collect();
        let mut this = Self { ranges: IndexSet::from([IndexRange::all()]), of_access: FxHashMap::default() };
        for (site, range) in nodes.par_iter().flat_map_iter(of_node).collect::<Vec<_>>() {
            let position = this.ranges.insert_full(range).0;
            this.of_access.extend((position > 0).then_some((site, RangeId::at(position))));
        }
        this
    }

    pub fn of(&self, access: Site) -> RangeId {
        self.of_access.get(&access).copied().unwrap_or_default()
    }

    pub fn are_disjoint(&self, a: RangeId, b: RangeId) -> bool {
        a != b && a.min(b) != RangeId::default() && self.ranges[a.index()].is_disjoint_from(&self.ranges[b.index()])
    }
}

fn range_of(
    values: ValueNumbers,
    series: &AllSeries,
    indices: &InstanceIndices,
    access: ElementAccess,
) -> IndexRange<Name> {
    let local = values.in_node(access.site.node);
    let (index, block) = (local.value(access.index), local.body().block_of(access.site.instr as usize));
    let mut range = match local.flow().loops_around(block).filter(|cycle| !local.is_invariant(&index, cycle)).last() {
        Some(cycle) => IndexRange::touched(&local, cycle, &index, block),
        None => IndexRange::single(&index),
    };
    if let Some(floor) = indices.floor(access.site) {
        range.low = Bound::new(floor, 0);
    }
    let limits = |name: &Name| match *name {
        Name::OwnField(_, object, field) => series.fields[&(object, field)].limits(),
        Name::Var(node, _) => limits_of_counter(values, access.site, node, name).unwrap_or(Limits::INT),
        _ => name.limits(),
    };
    range.keeping(|name| values.is_constant(name), &limits)
}

/// The limits of a variable of the node that counts the iterations of a loop on the way to the site.
fn limits_of_counter(values: ValueNumbers, site: Site, node: NodeId, name: &Name) -> Option<Limits> {
    let mut chain = std::iter::successors(Some(site), |it| values.counts.sole_caller(it.node)).take(MOST_CALLERS);
    let (local, call) = (values.in_node(node), chain.find(|link| link.node == node)?);
    let (var, block) = (local.variable(name)?, local.body().block_of(call.instr as usize));
    let cycle = local.flow().loops_around(block).find(|cycle| local.body()[cycle.head].params.contains(&var))?;
    let counted = CountedLoop::of(&local, cycle).filter(|it| it.test.guards(local.flow(), block))?;
    [counted.test.condition.0, counted.test.condition.2].contains(&var).then(|| counted.limits())?
}
