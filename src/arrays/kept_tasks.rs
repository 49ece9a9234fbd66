//! The tasks that a method keeps for itself while it gives each of the others in their array to a thread.
//!
//! ```java
//! for (int i = 1; i < tasks.length; i++) new Thread(tasks[i]).start();
//! tasks[0].run();    // no thread has been given this one
//! ```

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::extents::Extent;
use super::stores::element_accesses;
use crate::heap::Ownership;
use crate::ir::{Definition, Element};
use crate::points_to::{CallKind, ObjectId, Objects, Site, Slot};
use crate::value_numbers::{Name, ValueNumbers};

pub fn kept_loads(values: ValueNumbers, ownership: &Ownership) -> FxHashSet<Site> {
    // Each of these is the only way to a thread for its tasks, none of which is in two slots.
    let started = started_from_arrays(values, ownership);
    let given = ownership.holders.given.iter().chain(&started);
    let mut kept = FxHashSet::default();
    for (source, tasks) in given.filter(|(source, _)| values.counts.runs(source.node) == 1) {
        let loads = || element_accesses(source.node, &values.graph.nodes[source.node]);
        let Some(giving) = loads().find(|load| load.site == *source).map(|load| Extent::of(values, load)) else {
            continue;
        };
        let of_tasks = loads()
            .filter(|load| load.loaded.is_some_and(|it| values.graph.objects_of(source.node, it).is_subset(tasks)));
        kept.extend(of_tasks.filter(|&load| Extent::of(values, load).is_disjoint_from(&giving)).map(|load| load.site));
    }
    kept
}

/// The tasks that are their own threads, each with the one instruction whose results are started.
fn started_from_arrays(values: ValueNumbers, ownership: &Ownership) -> Vec<(Site, Objects)> {
    let (graph, mut sources) = (values.graph, BTreeMap::<ObjectId, Option<Site>>::new());
    for (node, data) in graph.nodes.iter() {
        for call in data.calls.iter().filter(|call| call.kind == CallKind::Spawn) {
            let Some(started) = data.instr(call.instr).op.operands().next() else { continue };
            let source = match values.value(node, started).as_atom() {
                Some(&Name::Var(node, var)) => match graph.nodes[node].code.body.definition(var) {
                    Definition::Instr(instr) => Some(Site { node, instr }),
                    _ => None,
                },
                _ => None,
            };
            for handle in graph.objects_of(node, started).iter() {
                sources.entry(handle).or_insert(source).take_if(|known| Some(*known) != source);
            }
        }
    }
    let with_source = sources.into_iter().filter_map(|(handle, source)| Some((source?, Objects::single(handle))));
    with_source.filter(|(_, handle)| !ownership.holders.is_secondhand(Slot::Element(Element::Ref), handle)).collect()
}
