//! The objects whose tokens are followed: those that may change hands or be built inside another, and what holds them.
//!
//! Following every object would cost as much as interpreting the program. Leaving one out loses only proofs.

use rayon::prelude::*;

use super::state::Facet;
use crate::dense::{Id, IdSet, Table};
use crate::heap::ownership::Inputs;
use crate::heap::ownership::channels::{Channels, is_outcome};
use crate::ir::{Op, Var};
use crate::points_to::{NodeId, ObjectId, Objects, SetId, Site, Source, THIS};

/// How far below an object its parts are followed, and how far above it its holders.
const DEPTH: usize = 4;
/// A slot that may hold more objects leads to no parts and no holders.
const MOST_CONTENTS: usize = 32;

/// An object that more variables may hold is not followed, unless it is a thread's handle.
const MOST_VARIABLES: usize = 1000;

/// Which followed objects a set has.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Contents {
    Nothing,
    Plain,
    Futures,
    Both,
}

pub struct Scope {
    pub followed: Objects,
    /// The constants that pass through channels, such as the mark of a stream's end.
    pub sentinels: Objects,
    contents: Table<SetId, Contents>,
}

impl Scope {
    pub fn new(inputs: &Inputs, channels: &Channels, escaping: &Objects) -> Self {
        let Inputs { program, graph, .. } = *inputs;
        let constants = constants(inputs);
        let eligible = uncrowded(inputs, allocated(inputs).difference(&constants));
        let links: Vec<(ObjectId, &Objects)> = (graph.heap.iter())
            .filter(|&(&(holder, slot), _)| eligible.contains(holder) && !channels.contains(holder, slot))
            .map(|(&(holder, _), &set)| (holder, &graph.sets[set]))
            .filter(|(_, contents)| contents.len() <= MOST_CONTENTS)
            .collect();
        let mut followed = inputs.handles.clone();
        for &set in channels.iter().filter_map(|channel| graph.heap.get(&channel)) {
            followed.add_all(&graph.sets[set]);
        }
        let sentinels = followed.intersection(&constants).difference(inputs.handles).difference(&graph.saturated);
        followed.keep_only(&eligible);
        for _ in 0..DEPTH {
            let parts = links.iter().filter(|(holder, _)| followed.contains(*holder)).flat_map(|(_, it)| it.iter());
            followed.add_all(&parts.filter(|&part| eligible.contains(part)).collect());
        }
        followed.add_all(&changed_after_store(inputs).intersection(escaping).intersection(&eligible));
        for _ in 0..DEPTH {
            let holders = links.iter().filter(|(_, contents)| contents.iter().any(|it| followed.contains(it)));
            followed.add_all(&holders.map(|&(holder, _)| holder).collect());
        }
        let has_outcome =
            |object| program[graph.objects[object].class].layout.iter().any(|&it| is_outcome(program, it));
        let futures: Objects = followed.iter().filter(|&object| has_outcome(object)).collect();
        let plain = followed.difference(&futures);
        let contents = |set: &Objects| match (set.intersects(&plain), set.intersects(&futures)) {
            (false, false) => Contents::Nothing,
            (true, false) => Contents::Plain,
            (false, true) => Contents::Futures,
            (true, true) => Contents::Both,
        };
        Self { contents: graph.sets.table().values().map(contents).collect(), followed, sentinels }
    }

    /// The tokens that a reference to one of these objects may carry. One that has none cannot go wrong.
    pub fn facets(&self, set: SetId) -> &'static [Facet] {
        match self.contents[set] {
            Contents::Nothing => &[],
            Contents::Plain => &[Facet::Object],
            Contents::Futures | Contents::Both => &[Facet::Object, Facet::Outcome],
        }
    }

    pub fn is_followed(&self, set: SetId) -> bool {
        self.contents[set] != Contents::Nothing
    }

    /// The token that goes with such a reference into the heap.
    pub fn stored_facet(&self, set: SetId) -> Option<Facet> {
        match self.contents[set] {
            Contents::Plain => Some(Facet::Object),
            Contents::Futures => Some(Facet::Outcome),
            Contents::Nothing | Contents::Both => None,
        }
    }
}

/// The objects that come from a `new`, and that no reference reaches in a way that the instructions do not show.
fn allocated(&Inputs { program, graph, .. }: &Inputs) -> Objects {
    let is_allocated = |object: ObjectId| {
        let class = graph.objects[object].class;
        matches!(graph.objects[object].source, Source::Allocated(_))
            && !program[class].may_share_instances()
            && !program.is_throwable(class)
    };
    let allocated: Objects = graph.objects.ids().filter(|&object| is_allocated(object)).collect();
    allocated.difference(&graph.saturated).difference(&graph.stand_ins)
}

/// Those of the objects that pass through little code.
fn uncrowded(&Inputs { graph, handles, .. }: &Inputs, objects: Objects) -> Objects {
    let mut by_set: Table<SetId, usize> = Table::filled(graph.sets.table().len(), 0);
    for (id, node) in graph.nodes.iter() {
        (0..node.code.body.kinds.len() as u32).for_each(|var| by_set[graph.set_of(id, Var(var))] += 1);
    }
    let mut by_object: Table<ObjectId, usize> = Table::filled(graph.objects.len(), 0);
    for (set, &count) in by_set.iter().filter(|&(_, &count)| count > 0) {
        graph.sets[set].intersection(&objects).iter().for_each(|object| by_object[object] += count);
    }
    objects.iter().filter(|&object| by_object[object] <= MOST_VARIABLES || handles.contains(object)).collect()
}

/// They are not followed, so that they spoil no queue and no field through which they pass.
fn constants(&Inputs { program, graph, paths, .. }: &Inputs) -> Objects {
    let mut constants = Objects::default();
    for (&(_, slot), &set) in &graph.heap {
        if slot.field().is_some_and(|field| program[field].is_static() && paths.is_stable(field)) {
            constants.add_all(&graph.sets[set]);
        }
    }
    constants
}

/// The objects that their constructor stores somewhere, or that their maker stores and then uses.
fn changed_after_store(&Inputs { program, graph, freshness, .. }: &Inputs) -> Objects {
    let in_node = |node: NodeId| {
        let data = &graph.nodes[node];
        let is_stored = program[data.method].is_constructor() && freshness.lets_escape(node, THIS);
        let targets = data.instrs().filter_map(move |(instr, each, _)| match each.op {
            Op::PutField { .. } | Op::ArrayStore { .. } | Op::Invoke { .. } => {
                let target = each.op.operands().next()?;
                let is_made = freshness.is_made_in(node, &data.code.body, target);
                (is_made && !freshness.is_fresh(Site { node, instr }, target)).then_some(target)
            }
            _ => None,
        });
        targets.chain(is_stored.then_some(THIS)).map(move |var| graph.set_of(node, var))
    };
    let own = (0..graph.nodes.len()).into_par_iter().map(NodeId::at);
    let sets: Vec<SetId> =
        own.filter(|&it| program[graph.nodes[it].method].origin.is_user()).flat_map_iter(in_node).collect();
    let sets: IdSet<SetId> = sets.into_iter().collect();
    sets.iter().map(|set| &graph.sets[set]).filter(|it| it.len() <= MOST_CONTENTS).flat_map(Objects::iter).collect()
}
