//! One partition of the joint state: where every thread stands, and what memory holds.
//!
//! Equal situations must have equal representations, or a loop would never meet a state that it has seen.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::views::{LocationId, Store, StoreOrder, View, VisitId};
use crate::dense::{IdSet, dense_id};
use crate::domains::{IntSet, Width};
use crate::ir::{BlockId, Var};
use crate::points_to::{NodeId, ObjectId, Site};
use crate::program::AccessMode;

dense_id!(InstanceId);

/// One object of a run. An abstract object that no allocation stands for has one instance for all its members.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Instance {
    pub object: ObjectId,
    /// The thread that allocates it, and how many of the same abstract object that thread has allocated before.
    pub birth: (usize, usize),
    /// Of an array.
    pub length: IntSet,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Datum {
    Int(IntSet),
    /// Any float or double.
    Float,
    /// `None` is null.
    Ref(Option<InstanceId>),
}

impl Datum {
    pub fn ints(&self) -> IntSet {
        if let Datum::Int(ints) = self { ints.clone() } else { IntSet::top(Width::Long) }
    }

    pub fn instance(&self) -> Option<InstanceId> {
        if let Datum::Ref(instance) = *self { instance } else { None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum LockKey {
    Monitor(InstanceId),
    Initializer(NodeId),
    FullFence,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Lock {
    /// The holding thread, once for each time that it has entered.
    pub holders: Vec<usize>,
    /// Of the latest release.
    pub view: View,
}

/// One call of a method.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Activation {
    pub site: Site,
    pub block: BlockId,
    /// Sorted by variable.
    pub values: Vec<(Var, Datum)>,
    /// Released when the call ends.
    pub lock: Option<LockKey>,
}

impl Activation {
    pub fn new(node: NodeId, args: impl IntoIterator<Item = Datum>, lock: Option<LockKey>) -> Rc<Self> {
        let values = (0..).map(Var).zip(args).collect();
        Rc::new(Self { site: Site { node, instr: 0 }, block: BlockId::ENTRY, values, lock })
    }
}

/// One thread of a run.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct ThreadState {
    /// Empty once it has ended or halted.
    pub stack: Vec<Rc<Activation>>,
    pub view: View,
    /// Its view at its latest release fence, which its opaque writes carry.
    pub fenced: View,
    /// The views that its opaque reads have met, for its next acquire fence to import.
    pub unacquired: View,
    /// Its `Thread`, unless it is the main thread.
    pub handle: Option<InstanceId>,
    /// What it has allocated, sorted.
    pub made: Vec<ObjectId>,
    /// It has come to a point that no run gets past, so it never ends.
    pub has_halted: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct GlobalState {
    pub thread_states: Vec<Rc<ThreadState>>,
    /// A location that is absent holds its default.
    pub memory: BTreeMap<LocationId, Rc<StoreOrder<Datum>>>,
    pub locks: BTreeMap<LockKey, Rc<Lock>>,
    /// The visits that have been made. One that a view lacks does not happen before it.
    pub visits: IdSet<VisitId>,
}

impl GlobalState {
    /// Changes the selected views, and goes on sharing the others with other global states.
    pub fn change_views(&mut self, is_selected: impl Fn(&View) -> bool, change: impl Fn(&mut View)) {
        for thread_state in &mut self.thread_states {
            if [&thread_state.view, &thread_state.fenced, &thread_state.unacquired].into_iter().any(&is_selected) {
                let ThreadState { view, fenced, unacquired, .. } = Rc::make_mut(thread_state);
                [view, fenced, unacquired].into_iter().filter(|view| is_selected(view)).for_each(&change);
            }
        }
        for lock in self.locks.values_mut().filter(|lock| is_selected(&lock.view)) {
            change(&mut Rc::make_mut(lock).view);
        }
        for order in self.memory.values_mut().filter(|order| order.stores.iter().any(|it| is_selected(&it.view))) {
            let views = Rc::make_mut(order).stores.iter_mut().map(|store| &mut store.view);
            views.filter(|view| is_selected(view)).for_each(&change);
        }
    }

    /// Puts a store into the location's `order`, which must be its present one.
    pub fn insert_store(
        &mut self,
        location: LocationId,
        order: &StoreOrder<Datum>,
        index: usize,
        store: Store<Datum>,
        mode: AccessMode,
    ) {
        let mut order = order.clone();
        order.insert(index, store);
        order.note_access(index, mode);
        self.memory.insert(location, Rc::new(order));
        self.change_views(
            |view| view.position(location) >= index,
            |view| view.set_position(location, view.position(location) + 1),
        );
    }

    /// Drops the stores that every running thread has left behind.
    pub fn forget_old_stores(&mut self) {
        let oldest_in_view = |location| {
            self.thread_states.iter().filter(|it| !it.stack.is_empty()).map(|it| it.view.position(location)).min()
        };
        let long = self.memory.iter().filter(|(_, order)| order.stores.len() > 1);
        let outdated: Vec<_> = long.filter_map(|(&location, _)| Some((location, oldest_in_view(location)?))).collect();
        for (location, count) in outdated.into_iter().filter(|&(_, count)| count > 0) {
            self.memory.entry(location).and_modify(|order| Rc::make_mut(order).forget_oldest(count));
            self.change_views(
                |view| view.position(location) > 0,
                |view| view.set_position(location, view.position(location).saturating_sub(count)),
            );
        }
    }
}

/// One thread on its way from a global state to the next.
#[derive(Clone)]
pub struct Move {
    pub global: GlobalState,
    pub thread: usize,
    /// It has yet to use its one action that other threads can tell the order of.
    pub has_turn: bool,
    pub jumps_back: u8,
}

impl Move {
    pub fn thread_state(&self) -> &ThreadState {
        &self.global.thread_states[self.thread]
    }

    pub fn thread_state_mut(&mut self) -> &mut ThreadState {
        Rc::make_mut(&mut self.global.thread_states[self.thread])
    }

    pub fn top(&self) -> &Activation {
        self.thread_state().stack.last().expect("a moving thread is in a method")
    }

    pub fn top_mut(&mut self) -> &mut Activation {
        Rc::make_mut(self.thread_state_mut().stack.last_mut().expect("a moving thread is in a method"))
    }

    pub fn site(&self) -> Site {
        self.top().site
    }

    pub fn get(&self, var: Var) -> &Datum {
        let values = &self.top().values;
        &values[values.binary_search_by_key(&var, |it| it.0).expect("a definition dominates its uses")].1
    }

    pub fn set(&mut self, var: Var, value: Datum) {
        let values = &mut self.top_mut().values;
        match values.binary_search_by_key(&var, |it| it.0) {
            Ok(index) => values[index].1 = value,
            Err(index) => values.insert(index, (var, value)),
        }
    }
}
