//! The locks that might guard all accesses of a race.

use std::cmp::Reverse;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::race::Race;
use super::scope::{Name, Scope};
use crate::domains::{ACCESSED, Mode, Permission, Via};
use crate::explain::{Solution, locks};
use crate::fixpoint::AccessEvent;
use crate::heap::Root;
use crate::points_to::{Objects, SetId, Source};
use crate::program::{ClassId, FieldId, Origin};

const MOST_IN_USE: usize = 2;

#[derive(Clone, Default)]
pub struct Guard {
    pub objects: Objects,
    /// `None` if that follows from the object's type.
    pub is_monitor: Option<bool>,
    pub class: Option<ClassId>,
    /// A static field that holds it.
    pub field: Option<FieldId>,
}

impl Guard {
    fn of(solution: &Solution, objects: Objects, is_monitor: Option<bool>) -> Self {
        let only = objects.only();
        let class = only.and_then(|it| match solution.aliases.graph.objects[it].source {
            Source::Class(class) => Some(class),
            _ => None,
        });
        let field = only.and_then(|it| crate::explain::names::field_holding(solution, it));
        Self { objects, is_monitor, class, field: field.filter(|&it| solution.program[it].is_static()) }
    }

    /// The modes in which the access holds it, such that every other holder has the same object.
    pub fn modes_at(&self, race: &Race, event: &AccessEvent) -> Vec<Mode> {
        let order = race.solution.order;
        let is_it = |it: &&Permission| {
            self.is_monitor.is_none_or(|is_monitor| is_monitor == (it.mode == Mode::Monitor))
                && order.sets[it.objects].intersects(&self.objects)
                && (order.sole(it.objects).is_some() || is_tied(it))
        };
        race.locks_of(event).filter(is_it).map(|it| it.mode).collect()
    }
}

/// Whether the lock follows from the accessed object, or is the same everywhere.
fn is_tied(permission: &Permission) -> bool {
    matches!(permission.via, Via::Path { root: ACCESSED | Root::Static(_), .. } | Via::Owner { .. })
}

/// The one that `GuardedBy` names.
pub fn declared(race: &Race) -> Option<Guard> {
    race.conflict.declared.clone().map(|objects| Guard::of(race.solution, objects, None))
}

/// Those that some accesses hold already: the accessed object's own first, then the commonest.
pub fn in_use(race: &Race) -> Vec<Guard> {
    let mut votes: IndexMap<(SetId, bool), (bool, usize), FxBuildHasher> = IndexMap::default();
    let held = race.events.iter().flat_map(|it| race.locks_of(it));
    for permission in held.filter(|it| it.mode != Mode::Permit && !it.objects.is_empty()) {
        let (is_own, count) = votes.entry((permission.objects, permission.mode == Mode::Monitor)).or_default();
        (*is_own, *count) = (*is_own || is_tied(permission), *count + 1);
    }
    votes.sort_by_cached_key(|_, &votes| Reverse(votes));
    let mut guards: Vec<Guard> = Vec::new();
    for &(objects, is_monitor) in votes.keys() {
        let objects = &race.solution.order.sets[objects];
        match guards.iter().position(|it| it.is_monitor == Some(is_monitor) && it.objects.intersects(objects)) {
            Some(same) => _ = guards[same].objects.add_all(objects),
            None if guards.len() < MOST_IN_USE => {
                guards.push(Guard::of(race.solution, objects.clone(), Some(is_monitor)))
            }
            None => {}
        }
    }
    guards
}

/// The monitors of the object that has the state, of the container itself, and of the class.
pub fn unused(race: &Race) -> Vec<Guard> {
    let (solution, program, graph) = (race.solution, race.solution.program, &race.solution.aliases.graph);
    let of_class = |class| {
        let objects = graph.class_object(class).into_iter().collect();
        Guard { objects, is_monitor: Some(true), class: Some(class), field: None }
    };
    if let Some(field) = race.conflict.field.filter(|&it| program[it].is_static()) {
        return vec![of_class(program[field].class)];
    }
    let is_own = |class: ClassId| program[class].origin == Origin::Input && !program[class].is_synthetic;
    let holders = race.witness_sites().filter_map(|site| {
        let scope = Scope::at(solution, site);
        let mut way = scope.way_back(race.conflict.object).into_iter();
        way.find(|it| scope.type_of(it).is_some_and(is_own)).map(|it| scope.objects(&Name::Path(it)))
    });
    let holders = holders.fold(Objects::default(), |all, more| all.union(&more));
    let accessed: Objects = race.conflict.object.into_iter().collect();
    let may_lock =
        |objects: &Objects| !objects.is_empty() && objects.iter().all(|it| locks::is_fit_to_lock(solution, it));
    let mut monitors = vec![holders];
    monitors.extend(race.conflict.field.is_none().then(|| accessed.clone()));
    let mut guards: Vec<Guard> =
        monitors.into_iter().filter(may_lock).map(|it| Guard::of(solution, it, Some(true))).collect();
    // One lock for a whole class would serialize objects that have nothing in common.
    let site = race.witness_sites().next().filter(|_| accessed.is_subset(&solution.aliases.counts.unique));
    guards.extend(site.and_then(|it| program.nesting(Scope::at(solution, it).class()).last()).map(of_class));
    guards
}
