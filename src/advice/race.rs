//! The accesses of one race, and the instructions of the inputs at which a fix can reach them.

use std::cell::OnceCell;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Refusal;
use crate::checks::{Conflict, Conflicts};
use crate::domains::Permission;
use crate::explain::{Solution, locks, places};
use crate::fixpoint::{AccessEvent, Point, contexts::Context, is_race};
use crate::happens_before::Access;
use crate::ir::Element;
use crate::points_to::{Objects, SetId, Slot, THIS};
use crate::program::{FieldId, Origin};

/// How many contexts of models and dependencies are climbed for one access.
const MOST_CLIMBED: usize = 64;

pub struct Races<'s> {
    solution: &'s Solution<'s>,
    conflicts: &'s Conflicts,
    events: OnceCell<FxHashMap<Point, Vec<AccessEvent>>>,
}

impl<'s> Races<'s> {
    pub fn new(solution: &'s Solution<'s>, conflicts: &'s Conflicts) -> Self {
        Self { solution, conflicts, events: OnceCell::new() }
    }

    pub fn of(&self, conflict: &'s Conflict) -> Race<'s> {
        let by_point = self.events.get_or_init(|| {
            let mut all: FxHashMap<Point, Vec<_>> = FxHashMap::default();
            self.solution.observed.accesses.iter().for_each(|event| all.entry(event.at).or_default().push(*event));
            all
        });
        let points: IndexSet<&Point, FxBuildHasher> = conflict.points.iter().collect();
        let events = points.into_iter().flat_map(|&at| by_point.get(&at).cloned().unwrap_or_else(|| self.of_call(at)));
        Race { solution: self.solution, conflict, events: events.collect() }
    }

    /// A call of a library, or of a method that asks for a lock, counts as a write of its receiver.
    fn of_call(&self, at: Point) -> Vec<AccessEvent> {
        let solution = self.solution;
        let callees = solution.observed.calls[at.context].iter().filter(|it| it.at == at);
        let callees = callees.map(|it| &solution.fixpoint.contexts.all[it.callee]);
        let event = |callee: &Context| {
            let method = &solution.program[solution.aliases.graph.nodes[callee.node].method];
            let has_argument = !method.is_static() || !method.signature.params.is_empty();
            let objects =
                if has_argument { solution.aliases.graph.set_of(callee.node, THIS) } else { SetId::default() };
            let access = Access::plain(Slot::Element(Element::Ref), objects, callee.entry.sync_context);
            (!method.is_initializer()).then_some(AccessEvent { at, access, is_write: true })
        };
        callees.filter_map(event).collect()
    }

    /// The race through which the object of this one is published.
    pub fn cause_of(&self, race: &Race) -> Option<Race<'s>> {
        let slot = race.conflict.published_through?;
        let is_cause = |it: &&Conflict| it.sides.iter().any(|side| side.event.access.slot == slot);
        let causes = self.conflicts.values().filter(is_cause).filter(|&it| !std::ptr::eq(it, race.conflict));
        causes.min_by_key(|it| it.published_through.is_some()).map(|it| self.of(it))
    }
}

pub struct Race<'s> {
    pub solution: &'s Solution<'s>,
    pub conflict: &'s Conflict,
    pub events: Vec<AccessEvent>,
}

impl<'s> Race<'s> {
    /// The subject, if it is a field that the user can change.
    pub fn field(&self) -> Option<FieldId> {
        let program = self.solution.program;
        self.conflict.field.filter(|&it| program[program[it].class].origin == Origin::Input)
    }

    /// Whether every access names the field in the code, as no handle and no reflection does.
    pub fn is_by_name(&self) -> bool {
        self.events.iter().all(|it| {
            let node = self.solution.node(it.at.context);
            let is_written = self.solution.program[node.method].origin.is_user();
            is_written && node.heap_op(it.at.instr).is_some_and(|op| op.slot == it.access.slot)
        })
    }

    pub fn locks_of(&self, event: &AccessEvent) -> impl Iterator<Item = &'s Permission> + use<'s> {
        locks::held(self.solution, event.access.sync_context.permissions)
    }

    /// The objects on which the two race.
    pub fn contested(&self, a: &Access, b: &Access) -> Objects {
        let order = self.solution.order;
        if a.slot == b.slot && is_race(order, a, b) { order.contested(a, b) } else { Objects::default() }
    }

    /// The point itself, or the calls in the inputs that lead to it.
    pub fn sites_of(&self, point: Point) -> Result<Vec<Point>, Refusal> {
        let solution = self.solution;
        let (mut sites, mut climbed, mut pending) = (Vec::new(), FxHashSet::default(), vec![point]);
        while let Some(point) = pending.pop() {
            let (context, method) = (point.context, &solution.program[solution.node(point.context).method]);
            let is_written = method.origin == Origin::Input && !solution.program[method.class].is_synthetic;
            if is_written && places::is_visible(solution, point) {
                sites.push(point);
            } else if solution.fixpoint.contexts.all[context].is_thread_root || climbed.len() == MOST_CLIMBED {
                return Err(Refusal::Foreign);
            } else if climbed.insert(context) {
                pending.extend(&solution.callers[context]);
            }
        }
        Ok(sites)
    }

    /// The sites of the witness.
    pub fn witness_sites(&self) -> impl Iterator<Item = Point> {
        self.conflict.sides.iter().filter_map(|side| self.sites_of(side.event.at).ok()?.first().copied())
    }
}
