//! The inclusion constraints between pointers, solved by delta propagation with cycle collapse (wave propagation,
//! Pereira and Berlin 2009).
//!
//! ```java
//! a = b; b = a;    // each holds all that the other does, so they become one pointer
//! ```

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::take;

use super::graph::{ObjectId, Objects};
use crate::dense::{Components, Id, Table, dense_id};

dense_id!(
    /// A variable or a slot that holds references.
    Pointer
);

struct State<W> {
    /// What has been passed on already.
    known: Objects,
    pending: Objects,
    successors: Vec<Pointer>,
    watchers: Vec<W>,
    /// The pointer itself, unless it was merged into another on a cycle.
    representative: Pointer,
    /// Its place in the last topological order; sources come first.
    rank: u32,
    is_saturated: bool,
}

/// `W` is a constraint that must hear of each object that reaches a pointer.
pub struct Pointers<W> {
    states: Table<Pointer, State<W>>,
    /// Pointers are visited in waves of rising rank, so that deltas gather before they travel.
    wave: BinaryHeap<Reverse<(u32, Pointer)>>,
    next_wave: Vec<Pointer>,
    current_rank: u32,
    edge_count: usize,
    edges_at_last_collapse: usize,
    /// A pointer that has this many objects takes no more, which makes the solution an estimate.
    limit: Option<usize>,
    /// The pointer that all saturated ones are on a cycle with.
    saturated: Option<Pointer>,
}

/// What a saturated pointer costs until it is collapsed, in edges.
const SATURATION_COST: usize = 100;

/// Below this, cycles cost less than looking for them.
const EDGES_WORTH_COLLAPSING: usize = 5_000;

impl<W: Copy> Pointers<W> {
    pub fn new(limit: Option<usize>) -> Self {
        Self {
            states: Table::default(),
            wave: BinaryHeap::new(),
            next_wave: Vec::new(),
            current_rank: 0,
            edge_count: 0,
            edges_at_last_collapse: EDGES_WORTH_COLLAPSING,
            limit,
            saturated: None,
        }
    }

    pub fn add(&mut self) -> Pointer {
        let id = self.states.next_id();
        self.states.push(State {
            known: Objects::default(),
            pending: Objects::default(),
            successors: Vec::new(),
            watchers: Vec::new(),
            representative: id,
            rank: id.index() as u32,
            is_saturated: false,
        })
    }

    pub fn ids(&self) -> impl Iterator<Item = Pointer> + use<W> {
        self.states.ids()
    }

    pub fn representative(&self, mut pointer: Pointer) -> Pointer {
        while self.states[pointer].representative != pointer {
            pointer = self.states[pointer].representative;
        }
        pointer
    }

    /// The objects that have reached the pointer's watchers.
    pub fn objects(&self, pointer: Pointer) -> &Objects {
        &self.states[self.representative(pointer)].known
    }

    pub fn take_objects(&mut self, pointer: Pointer) -> Objects {
        take(&mut self.states[pointer].known)
    }

    pub fn insert(&mut self, pointer: Pointer, object: ObjectId) {
        self.insert_all(pointer, &Objects::single(object));
    }

    pub fn insert_all(&mut self, pointer: Pointer, objects: &Objects) {
        let pointer = self.representative(pointer);
        let state = &mut self.states[pointer];
        if self.limit.is_some_and(|limit| state.known.len() >= limit) {
            return;
        }
        let new = objects.difference(&state.known);
        if new.is_empty() {
            return;
        }
        if !state.pending.is_empty() {
            state.pending.add_all(&new);
            return;
        }
        state.pending = new;
        if state.rank > self.current_rank {
            self.wave.push(Reverse((state.rank, pointer)));
        } else {
            self.next_wave.push(pointer);
        }
    }

    /// Everything in `from` is in `to`.
    pub fn connect(&mut self, from: Pointer, to: Pointer) {
        let (from, to) = (self.representative(from), self.representative(to));
        if from == to || self.states[from].successors.last() == Some(&to) {
            return;
        }
        self.states[from].successors.push(to);
        self.edge_count += 1;
        let known = take(&mut self.states[from].known);
        self.insert_all(to, &known);
        self.states[from].known = known;
    }

    /// Returns the objects that the watcher has missed. It may hear of an object twice.
    #[must_use]
    pub fn watch(&mut self, pointer: Pointer, watcher: W) -> Objects {
        let pointer = self.representative(pointer);
        self.states[pointer].watchers.push(watcher);
        self.states[pointer].known.clone()
    }

    /// A pointer, and the objects that have come to it. They must be [passed on](Self::pass_on).
    pub fn take_pending(&mut self) -> Option<(Pointer, Objects)> {
        let pointer = self.next_pending()?;
        Some((pointer, take(&mut self.states[pointer].pending)))
    }

    /// Returns the watchers that must hear of the objects.
    pub fn pass_on(&mut self, pointer: Pointer, new: &Objects) -> Vec<W> {
        let state = &mut self.states[pointer];
        state.known.add_all(new);
        let successors = take(&mut state.successors);
        for &successor in &successors {
            self.insert_all(successor, new);
        }
        self.states[pointer].successors = successors;
        self.states[pointer].watchers.clone()
    }

    pub fn is_saturated(&self, pointer: Pointer) -> bool {
        self.states[pointer].is_saturated
    }

    /// Puts the pointer on a cycle with all other saturated ones, and returns its objects, which it forgets.
    pub fn saturate(&mut self, pointer: Pointer) -> Objects {
        let known = take(&mut self.states[pointer].known);
        self.states[pointer].is_saturated = true;
        let common = *self.saturated.get_or_insert(pointer);
        self.connect(pointer, common);
        self.connect(common, pointer);
        self.edge_count += SATURATION_COST;
        known
    }

    fn next_pending(&mut self) -> Option<Pointer> {
        loop {
            while let Some(Reverse((rank, pointer))) = self.wave.pop() {
                if !self.states[pointer].pending.is_empty() {
                    self.current_rank = rank;
                    return Some(pointer);
                }
            }
            if self.next_wave.is_empty() {
                return None;
            }
            if self.edge_count > self.edges_at_last_collapse + self.edges_at_last_collapse / 3 {
                self.collapse_cycles();
            }
            self.wave.extend(self.next_wave.drain(..).map(|pointer| Reverse((self.states[pointer].rank, pointer))));
        }
    }

    fn collapse_cycles(&mut self) {
        let components = Components::new(self.states.len(), |pointer| {
            self.states[pointer].successors.iter().map(|&successor| self.representative(successor))
        });
        for (rank, component) in (0..).zip(components.iter().rev()) {
            self.states[component[0]].rank = rank;
            if component.len() > 1 {
                self.merge(component);
            }
        }
        for pointer in self.states.ids() {
            let mut successors = take(&mut self.states[pointer].successors);
            successors.iter_mut().for_each(|successor| *successor = self.representative(*successor));
            successors.retain(|&successor| successor != pointer);
            successors.sort_unstable();
            successors.dedup();
            self.states[pointer].successors = successors;
            self.states[pointer].representative = self.representative(pointer);
        }
        self.edges_at_last_collapse = self.edge_count;
    }

    /// What only some members knew becomes pending again, so that every watcher and successor hears of it.
    fn merge(&mut self, cycle: &[Pointer]) {
        let representative = cycle[0];
        let mut common = self.states[representative].known.clone();
        let (mut all, mut successors, mut watchers) = (Objects::default(), Vec::new(), Vec::new());
        let is_saturated = cycle.iter().any(|&member| self.states[member].is_saturated);
        for &member in cycle {
            let state = &mut self.states[member];
            common.keep_only(&state.known);
            all.add_all(&take(&mut state.known));
            all.add_all(&take(&mut state.pending));
            successors.extend(take(&mut state.successors));
            watchers.extend(take(&mut state.watchers));
            state.representative = representative;
        }
        let state = &mut self.states[representative];
        (state.pending, state.is_saturated) = (all.difference(&common), is_saturated);
        (state.known, state.successors, state.watchers) = (common, successors, watchers);
        self.next_wave.push(representative);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Returns each watcher with an object that it has heard of.
    fn solve(pointers: &mut Pointers<char>) -> Vec<(char, usize)> {
        let mut heard = Vec::new();
        while let Some((pointer, new)) = pointers.take_pending() {
            for watcher in pointers.pass_on(pointer, &new) {
                heard.extend(new.iter().map(|object| (watcher, object.index())));
            }
        }
        heard.sort_unstable();
        heard.dedup();
        heard
    }

    #[test]
    fn objects_flow_along_an_edge_that_is_added_later_but_not_against_it() {
        let mut pointers = Pointers::new(None);
        let [from, to] = [(); 2].map(|()| pointers.add());
        pointers.insert(from, ObjectId::at(0));
        pointers.insert(to, ObjectId::at(1));
        solve(&mut pointers);
        pointers.connect(from, to);
        solve(&mut pointers);
        assert_eq!([from, to].map(|it| pointers.objects(it).len()), [1, 2]);
    }

    #[test]
    fn a_collapsed_cycle_tells_each_watcher_of_every_object() {
        let mut pointers = Pointers::new(None);
        let ring: Vec<Pointer> = (0..2 * EDGES_WORTH_COLLAPSING).map(|_| pointers.add()).collect();
        ring.iter().zip(ring.iter().cycle().skip(1)).for_each(|(&from, &to)| pointers.connect(from, to));
        for (object, (watcher, pointer)) in [('a', ring[0]), ('b', ring[100])].into_iter().enumerate() {
            assert!(pointers.watch(pointer, watcher).is_empty());
            pointers.insert(pointer, ObjectId::at(object));
        }
        assert_eq!(solve(&mut pointers), [('a', 0), ('a', 1), ('b', 0), ('b', 1)]);
        assert_eq!(pointers.representative(ring[0]), pointers.representative(ring[100]));
    }
}
