//! The contexts in which methods are interpreted.
//!
//! A refined node has contexts for each thread. Any other has contexts that all threads share, so its summary is
//! worked out once. While one thread alone has called such a context, it stands for that thread; after a second, for
//! the set of all that the call graph leads there.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::budget::Budget;
use super::dispatches::DispatchId;
use super::engine::Engine;
use super::summaries::Summary;
use crate::dense::{Table, dense_id};
use crate::domains::{EventKind, History, HistoryId, Mode, PermissionsId, ReachingWrites, Value, Widening};
use crate::happens_before::SyncContext;
use crate::heap::Root;
use crate::ir::Kind;
use crate::points_to::{NodeId, THIS};
use crate::results::Scheduler;
use crate::threads::ThreadId;

dense_id!(
    /// A node, run by one thread or a thread set, with similar locks and history. The default id is the program's entry.
    ContextId
);

type Arguments = SmallVec<[Value; 3]>;

/// What all callers of a context have in common.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    pub sync_context: SyncContext,
    pub reaching_writes: ReachingWrites,
    pub args: Arguments,
}

/// A refined node keeps this many contexts apart that differ only in how much they have seen.
const COMPARABLE_CONTEXTS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Exact(HistoryId, PermissionsId),
    /// Only what decides most races keeps callers apart.
    Rough {
        /// It is the main thread, which has started no other yet.
        is_single_threaded: bool,
        has_lock: bool,
        is_fresh: bool,
    },
}

pub struct Context {
    pub node: NodeId,
    pub entry: Entry,
    pub summary: Summary,
    /// Those that it is a callee of.
    pub dispatches: Vec<DispatchId>,
    /// Its end is its thread's.
    pub is_thread_root: bool,
    is_rough: bool,
    /// How often a number among the arguments has grown.
    entry_changes: u32,
}

impl Context {
    pub fn thread(&self) -> ThreadId {
        self.entry.sync_context.thread
    }

    /// Whether it stands for callers with different locks or histories.
    pub fn is_rough(&self) -> bool {
        self.is_rough
    }
}

/// A node, and the thread unless all share its contexts.
type Place = (NodeId, Option<ThreadId>);

/// The contexts of one place.
type Variants = SmallVec<[(Key, ContextId); 2]>;

#[derive(Default)]
pub struct Contexts {
    pub all: Table<ContextId, Context>,
    by_arguments: FxHashMap<(Place, Arguments), ContextId>,
    by_node: FxHashMap<Place, Variants>,
    /// The keys that share the context of another.
    comparable: FxHashMap<(Place, Key), ContextId>,
    /// Each set of permissions without its locks.
    claims: FxHashMap<PermissionsId, PermissionsId>,
    must_parts: FxHashMap<HistoryId, HistoryId>,
    /// What a thread set keeps of each history.
    shared_histories: FxHashMap<HistoryId, HistoryId>,
}

impl Contexts {
    /// Those of the node that all threads share.
    pub fn shared(&self, node: NodeId) -> impl Iterator<Item = ContextId> {
        self.variants((node, None)).iter().map(|&(_, id)| id)
    }

    /// Of a node that is interpreted for each thread.
    pub fn of_thread(&self, node: NodeId, thread: ThreadId) -> Vec<ContextId> {
        self.variants((node, Some(thread))).iter().map(|&(_, id)| id).collect()
    }

    fn variants(&self, place: Place) -> &[(Key, ContextId)] {
        self.by_node.get(&place).map_or(&[], |it| it)
    }

    fn find(&self, place: Place, key: Key) -> Option<ContextId> {
        self.variants(place).iter().find(|it| it.0 == key).map(|it| it.1)
    }
}

/// Finds or makes the context for a call, and schedules it if the call brings anything new.
pub fn enter(engine: &mut Engine, node: NodeId, mut entry: Entry) -> ContextId {
    let budget = engine.budget_of(node, entry.sync_context.thread);
    if !budget.is_refined {
        entry.reaching_writes = ReachingWrites::default();
        if engine.aliases.indifferent_to_locks.contains(node) {
            entry.sync_context.permissions = without_locks(engine, entry.sync_context.permissions);
        }
    }
    let is_clone = engine.aliases.graph.nodes[node].context.is_clone && budget.is_refined;
    if !is_clone {
        entry.args.iter_mut().for_each(Value::forget_objects);
    }
    // A scheduler's arguments are about single threads.
    let is_apart = budget.is_refined
        || engine.aliases.threads.roots.contains(node)
        || engine.settings.scheduler == Scheduler::Realtime;
    let place = (node, is_apart.then_some(entry.sync_context.thread));
    if engine.aliases.pure_functions.contains(node) {
        return enter_pure_function(engine, place, entry);
    }
    // A clone has one caller, whose may-sets grow as the fixpoint goes on, and the greatest covers the others.
    let SyncContext { history, permissions, .. } = entry.sync_context;
    let exact = Key::Exact(if is_clone { must_part(engine, history) } else { history }, permissions);
    let known = engine.contexts.find(place, exact).or_else(|| comparable_context(engine, place, exact, budget));
    let is_affordable = engine.contexts.variants(place).len() < budget.contexts;
    let key = if known.is_some() || is_affordable { exact } else { rough_key(engine, place, &mut entry) };
    match known.or_else(|| engine.contexts.find(place, key)) {
        Some(id) => reenter(engine, id, &entry),
        None => {
            let next = engine.contexts.all.next_id();
            engine.contexts.by_node.entry(place).or_default().push((key, next));
            open(engine, node, entry, matches!(key, Key::Rough { .. }))
        }
    }
}

/// A context that differs only in having seen more events, or fewer. Whatever can happen in the one that has seen
/// more can happen in the other, so keeping both only tells a caller more of the result. A root has no caller.
fn comparable_context(engine: &mut Engine, place: Place, key: Key, budget: &Budget) -> Option<ContextId> {
    let Key::Exact(history, permissions) = key else { return None };
    let variants = engine.contexts.variants(place);
    let is_root = engine.aliases.threads.roots.contains(place.0);
    if !budget.is_refined || !is_root && variants.len() < COMPARABLE_CONTEXTS {
        return None;
    }
    if let Some(&known) = engine.contexts.comparable.get(&(place, key)) {
        return Some(known);
    }
    // A key that has gone to a rough context must stay there, or the last pass would change something.
    if variants.len() >= budget.contexts {
        return None;
    }
    let new = &engine.order.histories[history];
    let &(_, id) = variants.iter().find(|&&(other, id)| {
        let old = &engine.order.histories[engine.contexts.all[id].entry.sync_context.history];
        matches!(other, Key::Exact(_, held) if held == permissions)
            && old.schedule == new.schedule
            && (old.seen.is_subset(&new.seen) || new.seen.is_subset(&old.seen))
    })?;
    engine.contexts.comparable.insert((place, key), id);
    Some(id)
}

/// The key of a call that is past the budget. The entry may become that of a thread set.
fn rough_key(engine: &Engine, (node, apart): Place, entry: &mut Entry) -> Key {
    let SyncContext { thread, history, permissions } = entry.sync_context;
    let permissions = &engine.order.permissions[permissions];
    let is_fresh = permissions.claim_on(Root::Var(THIS), Mode::is_fresh).is_some();
    // Every thread that enters a large cycle gets to all of it, so a first run for one of them would be wasted.
    let is_shared_at_once = apart.is_none() && engine.aliases.large_cycles[node].is_some();
    if is_shared_at_once {
        entry.sync_context.thread = engine.aliases.threads.reaching[node];
    }
    let is_single_threaded =
        !is_shared_at_once && thread == ThreadId::default() && engine.order.histories[history].started.is_empty();
    Key::Rough { is_single_threaded, has_lock: permissions.has_lock(), is_fresh }
}

/// It costs little, and so has a context for each list of arguments.
fn enter_pure_function(engine: &mut Engine, place: Place, entry: Entry) -> ContextId {
    let (key, next) = ((place, entry.args.clone()), engine.contexts.all.next_id());
    match *engine.contexts.by_arguments.entry(key).or_insert(next) {
        id if id == next => open(engine, place.0, entry, false),
        id => reenter(engine, id, &entry),
    }
}

fn reenter(engine: &mut Engine, id: ContextId, entry: &Entry) -> ContextId {
    if widen_entry(engine, id, entry) {
        engine.schedule(id);
    }
    id
}

fn open(engine: &mut Engine, node: NodeId, mut entry: Entry, is_rough: bool) -> ContextId {
    if engine.aliases.threads.is_set(entry.sync_context.thread) {
        entry.sync_context = shared_sync_context(engine, node, entry.sync_context);
    }
    let context = Context {
        node,
        entry,
        summary: Summary::default(),
        dispatches: Vec::new(),
        is_thread_root: false,
        is_rough,
        entry_changes: 0,
    };
    let id = engine.contexts.all.push(context);
    engine.schedule(id);
    id
}

fn widen_entry(engine: &mut Engine, id: ContextId, new: &Entry) -> bool {
    let (node, old) = (engine.contexts.all[id].node, engine.contexts.all[id].entry.sync_context);
    let budget = engine.budget_of(node, old.thread);
    let sync_context = if old.thread == new.sync_context.thread && !engine.aliases.threads.is_set(old.thread) {
        engine.join_sync_contexts(old, new.sync_context)
    } else {
        let [old, new] = [old, new.sync_context].map(|it| shared_sync_context(engine, node, it));
        engine.join_sync_contexts(old, new)
    };
    let context = &mut engine.contexts.all[id];
    context.entry.sync_context = sync_context;
    let mut changed = context.entry.reaching_writes.add_all(&new.reaching_writes) | (sync_context != old);
    let is_late = context.entry_changes >= budget.exact_rounds;
    let mut has_number_grown = false;
    let differing = context.entry.args.iter_mut().zip(&new.args).enumerate().filter(|(_, (old, new))| old != new);
    for (param, (value, other)) in differing {
        let Some(&kind) = engine.aliases.graph.nodes[context.node].code.body.kinds.get(param) else { break };
        let widening = is_late.then_some(Widening { thresholds: &[-1, 0, 1], kind });
        if value.absorb(other, widening, &mut engine.order.sets, budget.objects) {
            changed = true;
            has_number_grown |= kind != Kind::Ref;
        }
    }
    context.entry_changes += u32::from(has_number_grown);
    changed
}

fn without_locks(engine: &mut Engine, id: PermissionsId) -> PermissionsId {
    let permissions = &mut engine.order.permissions;
    *engine.contexts.claims.entry(id).or_insert_with(|| {
        permissions.intern(permissions[id].iter().filter(|it| !it.mode.is_guard()).cloned().collect())
    })
}

fn must_part(engine: &mut Engine, id: HistoryId) -> HistoryId {
    let histories = &mut engine.order.histories;
    *engine.contexts.must_parts.entry(id).or_insert_with(|| {
        let History { seen, schedule, .. } = histories[id].clone();
        histories.intern(History { seen, schedule, ..History::default() })
    })
}

/// The sync context as that of any thread that may run the node. The creation order stands in for the starts that it
/// has seen, and what the thread itself has done says nothing of the others.
fn shared_sync_context(engine: &mut Engine, node: NodeId, sync_context: SyncContext) -> SyncContext {
    let order = &mut engine.order;
    let history = *engine.contexts.shared_histories.entry(sync_context.history).or_insert_with(|| {
        let (old, kind) = (&order.histories[sync_context.history], |&event: &_| order.events[event].kind);
        let seen = old.seen.iter().filter(|it| !matches!(kind(it), EventKind::Start(_))).collect();
        let done = old.done.iter().filter(|it| kind(it) == EventKind::Strayed).collect();
        order.histories.intern(History { seen, done, ..History::default() })
    });
    SyncContext { thread: engine.aliases.threads.reaching[node], history, permissions: sync_context.permissions }
}
