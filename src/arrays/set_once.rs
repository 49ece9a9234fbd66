//! Must-alias facts for arrays whose elements are set once: equal indices give one object, so it can serve as a lock.
//!
//! ```java
//! synchronized (bins[i]) { bins[i].items++; }       // the lock is the object that is changed
//! synchronized (locks[i % 8]) { counts[i]++; }      // lock striping: whoever touches counts[i] holds this lock
//! ```
//!
//! A load may still give null, but null is no lock and has no fields.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::stores::{ElementAccess, Stores, allocation_of, element_accesses, is_unique, user_nodes};
use crate::dataflow::{IndexRange, Position, Symbolic};
use crate::heap::{Path, Root};
use crate::ir::{BlockId, Kind, Var};
use crate::points_to::{NodeId, ObjectId, Site};
use crate::value_numbers::{Name, Value, ValueNumbers};

/// Each is compared with those before it, so a method with more has no facts.
const MOST_ACCESSES: usize = 64;

#[derive(Default)]
pub struct SetOnce {
    /// For an element, the first variable that has loaded it.
    first_loads: FxHashMap<(NodeId, Var), Var>,
    /// For an access, the elements that its index alone selects, each with a number for the way in which it does.
    stripes: FxHashMap<Site, Vec<(Var, u32)>>,
}

impl SetOnce {
    pub fn new(values: ValueNumbers, stores: &Stores) -> Self {
        let (mut this, mut known, mut selections) = (Self::default(), FxHashMap::default(), IndexSet::new());
        for (node, data) in user_nodes(values) {
            let (body, flow) = (&data.code.body, &data.code.flow);
            let accesses: Vec<ElementAccess> = element_accesses(node, data).collect();
            if !(2..=MOST_ACCESSES).contains(&accesses.len()) {
                continue;
            }
            for (position, first) in accesses[..accesses.len() - 1].iter().enumerate() {
                let Some(element) = first.loaded.filter(|&it| body.kind(it) == Kind::Ref) else { continue };
                let mut arrays = values.graph.objects_of(node, first.array).iter();
                let are_set_once = arrays.all(|it| *known.entry(it).or_insert_with(|| is_set_once(values, stores, it)));
                let is_first = are_set_once && !this.first_loads.contains_key(&(node, element));
                let Some(loaded) = Position::after(body, flow, first.site.instr).filter(|_| is_first) else { continue };
                let (array, index) = (values.value(node, first.array), values.value(node, first.index));
                let follows = |later: &&ElementAccess| loaded.dominates(flow, Position::before(body, later.site.instr));
                for later in accesses[position + 1..].iter().filter(follows) {
                    let later_index = values.value(node, later.index);
                    if later_index == index && values.value(node, later.array) == array {
                        this.first_loads.extend(later.loaded.map(|again| ((node, again), element)));
                    } else if let Some(selection) = selection(values, &array, &index, &later_index) {
                        let stripe = selections.insert_full((array.clone(), selection)).0 as u32;
                        this.stripes.entry(later.site).or_default().push((element, stripe));
                    }
                }
            }
        }
        this
    }

    /// The same path, from the first variable that has loaded its root.
    pub fn canonical(&self, node: NodeId, mut path: Path) -> Path {
        if let Root::Var(root) = &mut path.root
            && let Some(&first) = self.first_loads.get(&(node, *root))
        {
            *root = first;
        }
        path
    }

    /// Two accesses to one index that have the same number here have the same object in its variable.
    pub fn stripes(&self, access: Site) -> &[(Var, u32)] {
        self.stripes.get(&access).map_or(&[], Vec::as_slice)
    }
}

/// The index of an element of one array as a function of another index, if it depends on nothing else.
fn selection(values: ValueNumbers, array: &Value, index: &Value, other: &Value) -> Option<Value> {
    let argument = Name::Iteration(i64::MAX);
    let function = match other.as_factor() {
        _ if index == other => Value::atom(argument.clone()),
        factor => index.replace(&|it| (Some(it) == factor).then(|| Value::atom(argument.clone())))?,
    };
    let is_pure = function.atoms().into_iter().all(|name| *name == argument || values.is_constant(name));
    (is_pure && values.is_constant_value(array)).then_some(function)
}

/// Whether one call of one method does all the stores to each such array, and none of them replaces another.
fn is_set_once(values: ValueNumbers, stores: &Stores, object: ObjectId) -> bool {
    let Some((made, array)) = allocation_of(values, object) else { return false };
    let Some(node) = stores.to(values, object).next().map(|store| store.site.node) else { return false };
    let local = values.in_node(node);
    let home = match node == made.node {
        true => local.body().block_of(made.instr as usize),
        false if is_unique(&array) && values.counts.runs(node) == 1 => BlockId::ENTRY,
        false => return false,
    };
    let mut ranges: Vec<IndexRange<Name>> = Vec::new();
    values.program[values.graph.nodes[node].method].origin.is_user()
        && stores.to(values, object).all(|store| {
            let is_here = store.site.node == node && ranges.len() < MOST_ACCESSES && local.value(store.array) == array;
            let range =
                is_here.then(|| IndexRange::touched_once(&local, store.site.instr, store.index, home)).flatten();
            let range = range.filter(|range| ranges.iter().all(|other| other.is_disjoint_from(range)));
            range.map(|range| ranges.push(range)).is_some()
        })
}
