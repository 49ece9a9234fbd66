//! Casts in merged code of objects whose types are *open*: proxies, those of a class with a missing supertype, and
//! unknown objects of one of the program's types.
//!
//! ```java
//! Service service = (Service) Proxy.newProxyInstance(loader, target.getClass().getInterfaces(), handler);
//! ```
//!
//! Such an object might implement any interface. Once it has strayed into a large set it would pass all its casts, be
//! called as everything, and join all flows into one. So it passes a cast only if something shows that it has the type.

use std::collections::{BTreeMap, BTreeSet};

use super::graph::{ObjectId, Objects, Slot, Source};
use super::pointers::Pointer;
use super::solver::Solver;
use crate::program::{ClassId, Origin};

/// A cast of at most this many objects is taken to be meant for each of them.
const MOST_OPERANDS: usize = 32;
/// A longer list of a proxy's interfaces has come out of merged flows, and counts as unknown.
const MOST_INTERFACES: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cast {
    pub operand: Pointer,
    pub class: ClassId,
    pub result: Pointer,
}

#[derive(Default)]
pub(super) struct OpenCasts(BTreeMap<ObjectId, OpenObject>);

#[derive(Default)]
struct OpenObject {
    /// The types that it has been shown to have.
    types: BTreeSet<ClassId>,
    /// The casts that it has reached and not passed.
    waiting: BTreeSet<Cast>,
}

impl OpenCasts {
    pub fn defer(&mut self, object: ObjectId, cast: Cast) {
        self.0.entry(object).or_default().waiting.insert(cast);
    }
}

impl Solver<'_> {
    /// Once nothing else is left to do, lets each object pass the casts to the types that it has been shown to have.
    /// Returns whether one did.
    pub(super) fn settle_open_casts(&mut self) -> bool {
        let mut open = std::mem::take(&mut self.open_casts);
        let mut has_passed = false;
        for (&object, OpenObject { types, waiting }) in &mut open.0 {
            let (listed, is_complete) = self.listed_interfaces(object);
            types.extend(listed);
            let own = self.objects[object].class;
            let is_meant = |cast: &&Cast| {
                self.pointers.objects(cast.operand).iter().nth(MOST_OPERANDS).is_none()
                    || self.program[cast.class].origin == Origin::Missing
                    || self.program.declares_method_of(own, cast.class)
            };
            types.extend(waiting.iter().filter(|cast| !is_complete && is_meant(cast)).map(|cast| cast.class));
            let may_have = |known: ClassId, class| {
                self.program.is_subtype(known, class) || is_complete && self.program.may_be_subtype(known, class)
            };
            let passed: BTreeSet<Cast>;
            (passed, *waiting) =
                waiting.iter().partition(|cast| types.iter().any(|&known| may_have(known, cast.class)));
            for cast in passed {
                self.pointers.insert(cast.result, object);
                has_passed = true;
            }
        }
        self.open_casts = open;
        has_passed
    }

    /// The proxies that a cast has held back though they may have its type.
    pub(super) fn strayed_proxies(&mut self) -> Objects {
        let held_back = self.open_casts.0.iter().filter(|(_, it)| !it.waiting.is_empty()).map(|(&object, _)| object);
        let mut strayed: Vec<ObjectId> = held_back.collect();
        strayed.retain(|&it| {
            self.program.proxy_interfaces(self.objects[it].class).is_some() && !self.listed_interfaces(it).1
        });
        strayed.into_iter().collect()
    }

    /// The interfaces that a proxy is made with, and whether those are all.
    fn listed_interfaces(&mut self, object: ObjectId) -> (Vec<ClassId>, bool) {
        let Some(field) = self.program.proxy_interfaces(self.objects[object].class) else { return (Vec::new(), false) };
        let slot = self.slot(object, Slot::Field(field));
        let all = self.pointers.objects(slot);
        let constant =
            |it: ObjectId| if let Source::Class(class) = self.objects[it].source { Some(class) } else { None };
        let listed: Vec<ClassId> = all.iter().filter_map(constant).filter(|_| all.len() <= MOST_INTERFACES).collect();
        let is_complete = listed.len() == all.len();
        (listed, is_complete)
    }
}
