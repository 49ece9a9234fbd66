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
use crate::happens_before::{EventKind, History, HistoryId, Mode, PermissionsId, ReachingWrites, SyncContext};
use crate::heap::Root;
use crate::interpreter::{Value, Widening};
use crate::ir::Kind;
use crate::points_to::{NodeId, THIS};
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
    /// What is left of each holding without its locks.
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

impl Engine<'_> {
    /// Finds or makes the context for a call, and schedules it if the call brings anything new.
    pub fn enter(&mut self, node: NodeId, mut entry: Entry) -> ContextId {
        let budget = self.budget_of(node, entry.sync_context.thread);
        if !budget.is_refined {
            entry.reaching_writes = ReachingWrites::default();
            if self.aliases.indifferent_to_locks.contains(node) {
                entry.sync_context.permissions = self.without_locks(entry.sync_context.permissions);
            }
        }
        let is_clone = self.aliases.graph.nodes[node].context.is_clone && budget.is_refined;
        if !is_clone {
            entry.args.iter_mut().for_each(Value::forget_objects);
        }
        // A scheduler's arguments are about single threads.
        let is_apart = budget.is_refined || self.aliases.threads.roots.contains(node) || self.realtime.is_some();
        let place = (node, is_apart.then_some(entry.sync_context.thread));
        if self.aliases.pure_functions.contains(node) {
            return self.enter_pure_function(place, entry);
        }
        // A clone has one caller, whose may-sets grow as the fixpoint goes on, and the greatest covers the others.
        let SyncContext { history, permissions, .. } = entry.sync_context;
        let exact = Key::Exact(if is_clone { self.must_part(history) } else { history }, permissions);
        let known = self.contexts.find(place, exact).or_else(|| self.comparable_context(place, exact, budget));
        let is_affordable = self.contexts.variants(place).len() < budget.contexts;
        let key = if known.is_some() || is_affordable { exact } else { self.rough_key(place, &mut entry) };
        match known.or_else(|| self.contexts.find(place, key)) {
            Some(id) => self.reenter(id, &entry),
            None => {
                let next = self.contexts.all.next_id();
                self.contexts.by_node.entry(place).or_default().push((key, next));
                self.open(node, entry, matches!(key, Key::Rough { .. }))
            }
        }
    }

    /// A context that differs only in having seen more events, or fewer. Whatever can happen in the one that has seen
    /// more can happen in the other, so keeping both only tells a caller more of the result. A root has no caller.
    fn comparable_context(&mut self, place: Place, key: Key, budget: &Budget) -> Option<ContextId> {
        let Key::Exact(history, permissions) = key else { return None };
        let variants = self.contexts.variants(place);
        let is_root = self.aliases.threads.roots.contains(place.0);
        if !budget.is_refined || !is_root && variants.len() < COMPARABLE_CONTEXTS {
            return None;
        }
        if let Some(&known) = self.contexts.comparable.get(&(place, key)) {
            return Some(known);
        }
        // A key that has gone to a rough context must stay there, or the last pass would change something.
        if variants.len() >= budget.contexts {
            return None;
        }
        let new = &self.order.histories[history];
        let &(_, id) = variants.iter().find(|&&(other, id)| {
            let old = &self.order.histories[self.contexts.all[id].entry.sync_context.history];
            matches!(other, Key::Exact(_, held) if held == permissions)
                && old.schedule == new.schedule
                && (old.seen.is_subset(&new.seen) || new.seen.is_subset(&old.seen))
        })?;
        self.contexts.comparable.insert((place, key), id);
        Some(id)
    }

    /// The key of a call that is past the budget. The entry may become that of a thread set.
    fn rough_key(&self, (node, apart): Place, entry: &mut Entry) -> Key {
        let SyncContext { thread, history, permissions } = entry.sync_context;
        let permissions = &self.order.permissions[permissions];
        let is_fresh = permissions.claim_on(Root::Var(THIS), Mode::is_fresh).is_some();
        // Every thread that enters a large cycle gets to all of it, so a first run for one of them would be wasted.
        let is_shared_at_once = apart.is_none() && self.aliases.large_cycles[node].is_some();
        if is_shared_at_once {
            entry.sync_context.thread = self.aliases.threads.reaching[node];
        }
        let is_single_threaded =
            !is_shared_at_once && thread == ThreadId::default() && self.order.histories[history].started.is_empty();
        Key::Rough { is_single_threaded, has_lock: permissions.has_lock(), is_fresh }
    }

    /// It costs little, and so has a context for each list of arguments.
    fn enter_pure_function(&mut self, place: Place, entry: Entry) -> ContextId {
        let (key, next) = ((place, entry.args.clone()), self.contexts.all.next_id());
        match *self.contexts.by_arguments.entry(key).or_insert(next) {
            id if id == next => self.open(place.0, entry, false),
            id => self.reenter(id, &entry),
        }
    }

    fn reenter(&mut self, id: ContextId, entry: &Entry) -> ContextId {
        if self.widen_entry(id, entry) {
            self.schedule(id);
        }
        id
    }

    fn open(&mut self, node: NodeId, mut entry: Entry, is_rough: bool) -> ContextId {
        if self.aliases.threads.is_set(entry.sync_context.thread) {
            entry.sync_context = self.shared_sync_context(node, entry.sync_context);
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
        let id = self.contexts.all.push(context);
        self.schedule(id);
        id
    }

    fn widen_entry(&mut self, id: ContextId, new: &Entry) -> bool {
        let (node, old) = (self.contexts.all[id].node, self.contexts.all[id].entry.sync_context);
        let budget = self.budget_of(node, old.thread);
        let sync_context = if old.thread == new.sync_context.thread && !self.aliases.threads.is_set(old.thread) {
            self.join_sync_contexts(old, new.sync_context)
        } else {
            let [old, new] = [old, new.sync_context].map(|it| self.shared_sync_context(node, it));
            self.join_sync_contexts(old, new)
        };
        let context = &mut self.contexts.all[id];
        context.entry.sync_context = sync_context;
        let mut changed = context.entry.reaching_writes.add_all(&new.reaching_writes) | (sync_context != old);
        let is_late = context.entry_changes >= budget.exact_rounds;
        let mut has_number_grown = false;
        let differing = context.entry.args.iter_mut().zip(&new.args).enumerate().filter(|(_, (old, new))| old != new);
        for (param, (value, other)) in differing {
            let Some(&kind) = self.aliases.graph.nodes[context.node].code.body.kinds.get(param) else { break };
            let widening = is_late.then_some(Widening { thresholds: &[-1, 0, 1], kind });
            if value.absorb(other, widening, &mut self.order.sets, budget.objects) {
                changed = true;
                has_number_grown |= kind != Kind::Ref;
            }
        }
        context.entry_changes += u32::from(has_number_grown);
        changed
    }

    fn without_locks(&mut self, id: PermissionsId) -> PermissionsId {
        let permissions = &mut self.order.permissions;
        *self.contexts.claims.entry(id).or_insert_with(|| {
            permissions.intern(permissions[id].iter().filter(|it| !it.mode.is_lock()).cloned().collect())
        })
    }

    fn must_part(&mut self, id: HistoryId) -> HistoryId {
        let histories = &mut self.order.histories;
        *self.contexts.must_parts.entry(id).or_insert_with(|| {
            let History { seen, schedule, .. } = histories[id].clone();
            histories.intern(History { seen, schedule, ..History::default() })
        })
    }

    /// The sync context as that of any thread that may run the node. The creation order stands in for the starts that it
    /// has seen, and what the thread itself has done says nothing of the others.
    fn shared_sync_context(&mut self, node: NodeId, sync_context: SyncContext) -> SyncContext {
        let order = &mut self.order;
        let history = *self.contexts.shared_histories.entry(sync_context.history).or_insert_with(|| {
            let (old, kind) = (&order.histories[sync_context.history], |&event: &_| order.events[event].kind);
            let seen = old.seen.iter().filter(|it| !matches!(kind(it), EventKind::Start(_))).collect();
            let done = old.done.iter().filter(|it| kind(it) == EventKind::Strayed).collect();
            order.histories.intern(History { seen, done, ..History::default() })
        });
        SyncContext { thread: self.aliases.threads.reaching[node], history, permissions: sync_context.permissions }
    }

    /// What is true of a thread at both points.
    pub fn join_sync_contexts(&mut self, a: SyncContext, b: SyncContext) -> SyncContext {
        let history = self.syncs.either_history(a.history, b.history, &mut self.order);
        if a.permissions == b.permissions {
            return SyncContext { history, ..a };
        }
        let order = &mut self.order;
        let permissions = *self.common_permissions.entry((a.permissions, b.permissions)).or_insert_with(|| {
            let common = order.permissions[a.permissions].or(&order.permissions[b.permissions], &mut order.sets);
            order.permissions.intern(common)
        });
        SyncContext { thread: a.thread, history, permissions }
    }
}
