//! Uniqueness of heap references: which slot is the only one that holds an object.
//!
//! ```java
//! worker.scratch = new int[8];    // first-hand: no two workers have the same array
//! worker.config = config;         // second-hand: others may hold it too
//! ```
//!
//! An object's *first holder* is the slot in which it is stored while it is fresh. A task is often put in a list first,
//! and then given to one thread; its holder is then the thread.

use rustc_hash::FxHashMap;

use super::Inputs;
use super::channels::Channels;
use crate::dataflow::{Local, Symbolic, extra_loops, is_distinct_in_each_iteration};
use crate::dense::{IdSet, Table};
use crate::heap::roles::{Role, is_list};
use crate::ir::{Definition, Op, Var};
use crate::points_to::{NodeId, ObjectId, Objects, Site, Slot};

/// How many callers up a value is followed.
const MOST_CALLERS: usize = 16;

pub struct Holders {
    /// For each slot, the objects that it may share with another holder.
    secondhand: FxHashMap<Slot, Objects>,
    /// The objects that may reach another thread other than through the slot in which they were first stored.
    pub reused: Objects,
    /// Each instruction through which alone these tasks get to a thread.
    pub given: Vec<(Site, Objects)>,
    pub handles: Objects,
    /// The thread-safe containers from which some thread takes elements.
    channels: Vec<(Slot, Objects)>,
}

#[derive(Clone, Copy)]
struct HeapStore {
    site: Site,
    slot: Slot,
    value: Var,
    is_first: bool,
}

impl Holders {
    pub(super) fn new(inputs: &Inputs, channels: &Channels, escaping: &Objects) -> Self {
        let stores = stores(inputs);
        let mut secondhand: FxHashMap<Slot, Objects> = FxHashMap::default();
        for store in stores.iter().filter(|store| !store.is_first) {
            secondhand.entry(store.slot).or_default().add_all(stored(inputs, store));
        }
        let mut reused = inputs.handles.union(&inputs.graph.sets[inputs.graph.thrown]);
        let is_shared = |store: &&HeapStore| bases(inputs, store).intersects(escaping);
        stores
            .iter()
            .filter(|store| !store.is_first)
            .filter(is_shared)
            .for_each(|it| _ = reused.add_all(stored(inputs, it)));
        let mut given = Vec::new();
        for (source, slot, tasks) in tasks_given_once(inputs, &stores) {
            for store in stores.iter().filter(|store| stored(inputs, store).intersects(&tasks)) {
                secondhand.entry(store.slot).or_default().add_all(&tasks);
            }
            secondhand.entry(slot).or_default().subtract(&tasks);
            given.push((source, tasks));
        }
        Self {
            secondhand,
            reused,
            given,
            handles: inputs.handles.clone(),
            channels: channels.thread_safe(inputs.program),
        }
    }

    pub fn is_secondhand(&self, slot: Slot, held: &Objects) -> bool {
        self.secondhand.get(&slot).is_some_and(|shared| held.intersects(shared))
    }

    /// A handle belongs to its own thread wherever it was stored first, and an element belongs to its taker.
    pub fn may_be_anothers(&self, slot: Slot, holders: &Objects, held: &Objects) -> bool {
        held.intersects(&self.handles) || self.channels.iter().any(|it| it.0 == slot && it.1.intersects(holders))
    }

    /// Whether each of these elements of containers is put once, while it is fresh.
    pub fn are_put_once(&self, held: &Objects) -> bool {
        self.channels.iter().all(|&(slot, _)| self.is_only_holder(slot, held))
    }

    /// Whether another thread can get the objects only through the one slot that holds each.
    pub fn is_only_holder(&self, slot: Slot, held: &Objects) -> bool {
        !held.intersects(&self.reused) && !self.is_secondhand(slot, held)
    }
}

fn stored<'a>(inputs: &Inputs<'a>, store: &HeapStore) -> &'a Objects {
    inputs.graph.objects_of(store.site.node, store.value)
}

fn bases(inputs: &Inputs, store: &HeapStore) -> Objects {
    let op = inputs.graph.nodes[store.site.node].heap_op(store.site.instr);
    op.map(|op| inputs.graph.bases(inputs.program, store.site.node, op)).unwrap_or_default()
}

fn stores(inputs: &Inputs) -> Vec<HeapStore> {
    let stale_params = stale_params(inputs);
    let mut stores = Vec::new();
    for (node, data) in inputs.graph.nodes.iter() {
        for (instr, op) in data.heap_ops() {
            if let Some(value) = op.stored.filter(|&value| !inputs.graph.set_of(node, value).is_empty()) {
                let (site, origin) = (Site { node, instr }, inputs.origin(node, value));
                let is_first = inputs.freshness.is_fresh(site, origin) && !stale_params[node].contains(&origin);
                stores.push(HeapStore { site, slot: op.slot, value, is_first });
            }
        }
    }
    stores
}

/// The parameters to which some caller may pass an object that is not fresh.
fn stale_params(inputs: &Inputs) -> Table<NodeId, Vec<Var>> {
    let graph = inputs.graph;
    let uncalled = |(node, callers): (NodeId, &Vec<Site>)| {
        graph.nodes[node].code.body.params().filter(|_| callers.is_empty()).collect()
    };
    let mut stale: Table<NodeId, Vec<Var>> = inputs.counts.callers.iter().map(uncalled).collect();
    let mut pending: IdSet<NodeId> = graph.nodes.ids().collect();
    while !pending.is_empty() {
        for node in std::mem::take(&mut pending).iter() {
            for calls in graph.nodes[node].calls.chunk_by(|a, b| a.instr == b.instr) {
                let site = Site { node, instr: calls[0].instr };
                for (param, arg) in (0..).map(Var).zip(graph.nodes[node].instr(site.instr).op.operands()) {
                    if graph.set_of(node, arg).is_empty() {
                        continue;
                    }
                    let origin = inputs.origin(node, arg);
                    if inputs.freshness.is_fresh(site, origin) && !stale[node].contains(&origin) {
                        continue;
                    }
                    for callee in graph.nodes[node].callees_at(site.instr) {
                        if !stale[callee].contains(&param) {
                            stale[callee].push(param);
                            pending.insert(callee);
                        }
                    }
                }
            }
        }
    }
    stale
}

/// Each field of a handle or of its task, with the objects that are stored nowhere else but once in a container.
fn tasks_given_once(inputs: &Inputs, stores: &[HeapStore]) -> Vec<(Site, Slot, Objects)> {
    let mut near_handles = inputs.handles.clone();
    for (_, &set) in inputs.graph.heap.iter().filter(|((holder, _), _)| inputs.handles.contains(*holder)) {
        near_handles.add_all(&inputs.graph.sets[set]);
    }
    let is_container = |slot: Slot| slot.field().is_none_or(|field| inputs.program[field].is_summary);
    let is_to_thread = |store: &&HeapStore| bases(inputs, store).is_subset(&near_handles);
    let is_alone = |given: &HeapStore, task: ObjectId| {
        let mut others = stores.iter().filter(|it| it.site != given.site && stored(inputs, it).contains(task));
        others.all(|other| other.is_first && is_container(other.slot))
    };
    let given = stores.iter().filter(|store| !store.is_first && !is_container(store.slot)).filter(is_to_thread);
    given
        .filter_map(|store| Some((source_of_each(inputs, store.site, store.value, MOST_CALLERS)?, store)))
        .map(|(source, store)| {
            (source, store.slot, stored(inputs, store).iter().filter(|&task| is_alone(store, task)).collect())
        })
        .collect()
}

/// Where the variable's objects come from, if none comes to the instruction twice, given that none is in two places of a
/// container.
fn source_of_each(inputs: &Inputs, site: Site, var: Var, callers_left: usize) -> Option<Site> {
    let (node, origin) = (&inputs.graph.nodes[site.node], inputs.origin(site.node, var));
    let (code, block_of) = (&node.code, |instr: u32| node.code.body.block_of(instr as usize));
    let source = match (code.body.definition(origin), &inputs.counts.callers[site.node][..]) {
        (Definition::Instr(source), _) => source,
        (Definition::Param, &[caller]) if callers_left > 0 && !code.flow.is_in_cycle(block_of(site.instr)) => {
            let passed = inputs.graph.nodes[caller.node].instr(caller.instr).op.operands().nth(origin.index());
            return source_of_each(inputs, caller, passed?, callers_left - 1);
        }
        _ => return None,
    };
    let is_swept_once = || match node.instr(source).op {
        Op::ArrayLoad { index, .. } => {
            let local = Local(&code.body, &code.flow);
            code.flow.loops_around(block_of(source)).count() == 1
                && is_distinct_in_each_iteration(&local, &local.value(index), block_of(source))
        }
        _ => {
            let call_behind = |role: Role, var| role.call_behind(inputs.program, inputs.graph, site.node, var);
            let made = call_behind(Role::Next, origin).and_then(|(_, it)| call_behind(Role::Iterator, it));
            made.is_some_and(|(instr, list)| {
                !code.flow.is_in_cycle(block_of(instr)) && is_list(inputs.program, inputs.graph, site.node, list)
            })
        }
    };
    let is_new = inputs.freshness.is_fresh(Site { instr: source + 1, ..site }, origin);
    let is_once = extra_loops(&code.flow, block_of(site.instr), block_of(source)).is_empty()
        && (is_new || inputs.counts.runs(site.node) == 1 && is_swept_once());
    is_once.then_some(Site { instr: source, ..site })
}
