//! Checks a fix on the slice of its race: the racing accesses, the calls below the new critical sections, and the waits
//! of whoever holds those locks. Its cost does not depend on the rest of the program.
//!
//! A new lock changes no value and no call, so the locksets and the graph of waits are all that must be worked out again.
//! Where that leaves a doubt, the fix is refused.

use std::cell::OnceCell;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Refusal;
use super::race::Race;
use super::scope::{Name, Scope};
use crate::checks::{NewSection, WaitGraph};
use crate::domains::{ACCESSED, Mode, Via};
use crate::explain::Solution;
use crate::fixpoint::{AccessEvent, Point};
use crate::happens_before::Access;
use crate::heap::{Fields, Path, Root};
use crate::ir::edit::{Lines, LockKind};
use crate::points_to::{ObjectId, Objects, Source, THIS};
use crate::program::ClassId;

/// How many kinds of access are compared in pairs.
pub const MOST_ACCESSES: usize = 200;

pub enum Effect {
    /// Every access becomes a volatile one, and those do not race.
    Volatile,
    Locks(Vec<Held>),
    /// It changes objects, threads or what is published, which only a whole analysis follows.
    Unknown,
}

impl Effect {
    pub fn makes_calls(&self) -> bool {
        matches!(self, Effect::Locks(all) if all.iter().any(|it| it.makes_calls))
    }
}

/// A new critical section.
pub struct Held {
    pub name: Name,
    pub kind: LockKind,
    pub lines: Lines,
    pub sites: Vec<Point>,
    pub makes_calls: bool,
}

/// Two accesses of one object whose locks have an equal alias hold the same lock.
#[derive(Clone, PartialEq, Eq)]
enum Alias {
    Unique(ObjectId),
    Class(ClassId),
    Path(Via),
    OfOwner(ObjectId, Fields),
}

type Lockset = Vec<(Mode, Alias)>;

pub struct Slices<'s> {
    solution: &'s Solution<'s>,
    waits: OnceCell<WaitGraph<'s>>,
}

impl<'s> Slices<'s> {
    pub fn new(solution: &'s Solution<'s>) -> Self {
        Self { solution, waits: OnceCell::new() }
    }

    pub fn check(&self, race: &Race, effect: &Effect) -> Result<(), Refusal> {
        match effect {
            Effect::Volatile => Ok(()),
            Effect::Unknown => Err(Refusal::Unchecked),
            Effect::Locks(all) => {
                self.exclude_each_other(race, all).then_some(()).ok_or(Refusal::Unchecked)?;
                if self.may_deadlock(all) { Err(Refusal::Deadlock) } else { Ok(()) }
            }
        }
    }

    fn exclude_each_other(&self, race: &Race, all: &[Held]) -> bool {
        let sections: FxHashMap<Point, &Held> =
            all.iter().flat_map(|it| it.sites.iter().map(move |&at| (at, it))).collect();
        let mut alike: IndexMap<(Access, bool), Vec<&AccessEvent>, FxBuildHasher> = IndexMap::default();
        race.events.iter().for_each(|it| alike.entry((it.access, it.is_write)).or_default().push(it));
        let mut locksets: FxHashMap<(usize, ObjectId), Lockset> = FxHashMap::default();
        let mut lockset = |index: usize, object| {
            let each = alike[index].iter().map(|event| self.lockset(race, event, object, &sections));
            let common = || each.reduce(|a, b| a.into_iter().filter(|it| b.contains(it)).collect()).unwrap_or_default();
            locksets.entry((index, object)).or_insert_with(common).clone()
        };
        let accesses = || alike.keys().enumerate();
        let pairs = accesses().flat_map(|a| accesses().skip(a.0).map(move |b| (a, b)));
        alike.len() <= MOST_ACCESSES
            && pairs.filter(|((_, a), (_, b))| a.1 || b.1).all(|((first, (a, _)), (second, (b, _)))| {
                let is_subject =
                    |it: &ObjectId| race.conflict.field.is_some() || self.is_like(*it, race.conflict.object);
                race.contested(a, b).iter().filter(is_subject).all(|object| {
                    let (mine, theirs) = (lockset(first, object), lockset(second, object));
                    mine.iter().any(|(mode, alias)| theirs.iter().any(|it| it.1 == *alias && it.0.excludes(*mode)))
                })
            })
    }

    /// Whether the two are one finding.
    fn is_like(&self, object: ObjectId, other: Option<ObjectId>) -> bool {
        let objects = &self.solution.aliases.graph.objects;
        other.is_some_and(|other| objects[object].anchor == objects[other].anchor)
    }

    /// What the access would hold, if it is to this object.
    fn lockset(
        &self,
        race: &Race,
        event: &AccessEvent,
        object: ObjectId,
        sections: &FxHashMap<Point, &Held>,
    ) -> Lockset {
        let (order, owners) = (self.solution.order, self.solution.aliases.ownership.owners.of(object));
        let mut lockset = Lockset::new();
        for permission in race.locks_of(event) {
            let mut aliases = self.of_unique(&order.sets[permission.objects], object);
            match &permission.via {
                via @ Via::Path { .. } => aliases.push(Alias::Path(via.clone())),
                Via::Owner { owners: set, down } => {
                    let holders = owners.iter().filter(|&&it| order.sets[*set].contains(it));
                    aliases.extend(holders.map(|&it| Alias::OfOwner(it, down.clone())));
                }
                _ => {}
            }
            lockset.extend(aliases.into_iter().map(|it| (permission.mode, it)));
        }
        let sites = race.sites_of(event.at).unwrap_or_default();
        let each =
            sites.iter().map(|site| sections.get(site).map(|it| self.added(it, *site, object)).unwrap_or_default());
        lockset.extend(each.reduce(|a, b| a.into_iter().filter(|it| b.contains(it)).collect()).unwrap_or_default());
        lockset
    }

    fn of_unique(&self, lock: &Objects, accessed: ObjectId) -> Vec<Alias> {
        let aliases = self.solution.aliases;
        match aliases.counts.sole(lock).map(|it| (it, aliases.graph.objects[it].source)) {
            Some((_, Source::Class(class))) => vec![Alias::Class(class)],
            Some((lock, _)) if lock == accessed => vec![Alias::Unique(lock), Alias::Path(Via::root(ACCESSED))],
            Some((lock, _)) => vec![Alias::Unique(lock)],
            None => Vec::new(),
        }
    }

    fn added(&self, held: &Held, site: Point, object: ObjectId) -> Lockset {
        let (scope, mode) = (Scope::at(self.solution, site), mode_of(held.kind));
        let path = match &held.name {
            Name::Path(path) => path,
            &Name::Class(class) => return vec![(mode, Alias::Class(class))],
        };
        let mut aliases = self.of_unique(&scope.objects(&held.name), object);
        let down_from = |root, down: &[_]| Alias::Path(Via::Path { root, up: Fields::new(), down: down.into() });
        let accessed = scope.operand(Some(object)).map(|it| scope.path_of(it));
        let accessed =
            accessed.filter(|it| it.root == path.root && scope.objects(&Name::Path(it.clone())).contains(object));
        aliases
            .extend(accessed.and_then(|it| path.fields.strip_prefix(&it.fields[..])).map(|it| down_from(ACCESSED, it)));
        match path.root {
            Root::Static(_) => aliases.push(down_from(path.root, &path.fields)),
            Root::Var(THIS) if !self.solution.program[self.solution.node(site.context).method].is_static() => {
                let this = scope.objects(&Name::Path(Path::of(THIS)));
                let owners = self.solution.aliases.ownership.owners.of(object).iter().filter(|&&it| this.contains(it));
                aliases.extend(owners.map(|&it| Alias::OfOwner(it, path.fields.clone())));
            }
            Root::Var(_) => {}
        }
        aliases.into_iter().map(|it| (mode, it)).collect()
    }

    fn may_deadlock(&self, all: &[Held]) -> bool {
        let (solution, mut lock) = (self.solution, Objects::default());
        let mut sections = Vec::new();
        for held in all {
            held.sites.iter().for_each(|&it| _ = lock.add_all(&Scope::at(solution, it).objects(&held.name)));
            sections.push(NewSection { method: solution.node(held.sites[0].context).method, lines: held.lines });
        }
        self.waits.get_or_init(|| WaitGraph::new(solution)).may_deadlock(&lock, &sections)
    }
}

fn mode_of(kind: LockKind) -> Mode {
    match kind {
        LockKind::Monitor => Mode::Monitor,
        LockKind::Lock | LockKind::WriteLock => Mode::Exclusive,
        LockKind::ReadLock => Mode::Shared,
    }
}
