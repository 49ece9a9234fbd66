//! Region-based ownership: which objects a thread holds alone, while they change hands.
//!
//! ```java
//! Buffer buffer = pool.take();                  // the token comes out of the queue
//! executor.submit(() -> fill(buffer)).get();    // the task borrows it, and gives it back
//! done.put(buffer);                             // it goes on to the next taker
//! ```
//!
//! Each object has one *token*, made when it is allocated: a linear permission (Boyland, SAS 2003). Objects that refer to
//! each other form a *region*, whose tokens move together (Milano, Turcotti and Myers, PLDI 2022). Each move is a
//! happens-before edge, so two accesses that hold the token do not race. Other references do no harm: an access
//! through one lacks the token, and is still reported.
//!
//! A region to which nothing outside refers is *private*, as in escape analysis by connection graphs (Choi et al.,
//! OOPSLA 1999). That covers `this` in its own lambda, and an element of a list that is not yet published.
//!
//! The solution is a greatest fixpoint: each slot is trusted to keep tokens until a store without one is found.

mod accesses;
mod branches;
mod calls;
mod releases;
mod scope;
mod solver;
mod state;
mod summaries;
mod transfer;

pub use state::{Hold, Lender, Loan};

use rustc_hash::{FxHashMap, FxHashSet};

use self::releases::Releases;
use self::scope::Scope;
use self::solver::Solver;
use super::Inputs;
use super::channels::{Channels, taken_while_lent};
use crate::dense::reachable;
use crate::points_to::{NodeId, ObjectId, Objects, PointsTo, SetId, Site, Slot};
use crate::program::Program;

/// What a race on one slot would spoil.
#[derive(Default)]
struct Watch {
    holders: Objects,
    contents: Vec<(ObjectId, SetId)>,
}

pub struct Tokens {
    /// A hold says nothing of other objects.
    pub followed: Objects,
    /// Those of them whose token is never copied, provided that no watched slot has a race.
    pub linear: Objects,
    holds: FxHashMap<NodeId, FxHashMap<u32, Hold>>,
    /// What each object has in its own region.
    parts: FxHashMap<ObjectId, Vec<SetId>>,
    watched: FxHashMap<Slot, Watch>,
}

impl Tokens {
    pub(super) fn new(inputs: &Inputs, channels: &Channels, escaping: &Objects) -> Self {
        let Inputs { program, graph, components, .. } = *inputs;
        let (scope, releases) = rayon::join(
            || Scope::new(inputs, channels, escaping),
            || Releases::new(program, graph, channels, components),
        );
        let mut findings = Solver::solve(inputs, channels, &scope, &releases);
        findings.forged.add_all(&taken_while_lent(inputs, &scope.followed));
        let holds = findings.nodes.into_iter().map(|(node, facts)| (node, facts.holds));
        let mut this = Self {
            holds: holds.filter(|(_, holds)| !holds.is_empty()).collect(),
            parts: parts(graph, &scope, channels, &findings.weak),
            linear: Objects::default(),
            watched: FxHashMap::default(),
            followed: scope.followed,
        };
        this.linear = this.followed.difference(&this.with_parts(graph, &findings.forged));
        this.watched = watched(program, graph, channels, &this.linear);
        this
    }

    /// How the thread holds the object of an access. For a call, it is the loan that goes into it.
    pub fn hold(&self, site: Site) -> Option<&Hold> {
        self.holds.get(&site.node)?.get(&site.instr)
    }

    /// Whether tokens pass through these objects in a way that only the absence of a race on the slot makes safe.
    pub fn is_watched(&self, slot: Slot, holders: &Objects) -> bool {
        self.watched.get(&slot).is_some_and(|watch| watch.holders.intersects(holders))
    }

    /// The objects whose token a race on the slot may copy, less those that are known to be spoiled.
    pub fn spoiled_by_race(&self, graph: &PointsTo, slot: Slot, holders: &Objects, known: &Objects) -> Objects {
        let contents = self.watched.get(&slot).into_iter().flat_map(|watch| &watch.contents);
        let mut spoiled = Objects::default();
        contents.filter(|it| holders.contains(it.0)).for_each(|it| _ = spoiled.add_all(&graph.sets[it.1]));
        self.with_parts(graph, &spoiled.difference(known)).difference(known)
    }

    fn with_parts(&self, graph: &PointsTo, objects: &Objects) -> Objects {
        let parts = |object| self.parts.get(&object).into_iter().flatten().flat_map(|&set| graph.sets[set].iter());
        reachable(objects.intersection(&self.followed).iter(), parts)
    }
}

fn parts(
    graph: &PointsTo,
    scope: &Scope,
    channels: &Channels,
    weak: &FxHashSet<(ObjectId, Slot)>,
) -> FxHashMap<ObjectId, Vec<SetId>> {
    let mut parts: FxHashMap<ObjectId, Vec<SetId>> = FxHashMap::default();
    for (&(holder, slot), &set) in graph.heap.iter().filter(|(_, set)| scope.is_followed(**set)) {
        if scope.followed.contains(holder) && !weak.contains(&(holder, slot)) && !channels.contains(holder, slot) {
            parts.entry(holder).or_default().push(set);
        }
    }
    parts
}

/// Each channel that is not thread-safe. A race on any other field of such a container may corrupt it too.
fn watched(program: &Program, graph: &PointsTo, channels: &Channels, linear: &Objects) -> FxHashMap<Slot, Watch> {
    let mut watched: FxHashMap<Slot, Watch> = FxHashMap::default();
    for (holder, slot) in channels.iter() {
        let Some(field) = slot.field().filter(|&field| !program[field].is_volatile()) else { continue };
        let Some(&set) = graph.heap.get(&(holder, slot)).filter(|&&set| graph.sets[set].intersects(linear)) else {
            continue;
        };
        let fields = match channels.swapped(slot) {
            Some(_) => &[field][..],
            None => &program[program[field].class].fields,
        };
        for &field in fields {
            let watch = watched.entry(Slot::Field(field)).or_default();
            watch.holders.insert(holder);
            watch.contents.push((holder, set));
        }
    }
    watched
}
