//! Escape and ownership analysis: which objects a thread has to itself, and where.
//!
//! ```java
//! Job job = new Job();      // fresh: nothing refers to it
//! batch.add(job);           // private: only `batch` does, which is not published either
//! queue.put(batch);         // both go to the thread that takes the batch
//! ```
//!
//! | Part | It tells |
//! | --- | --- |
//! | [`freshness`] | How long nothing refers to a new object, and which fields are written by then. |
//! | [`regions`] | Who holds an object once it is stored: in a private region, a channel, or a task. |
//! | [`holders`], [`ancestry`] | Which slot is an object's only holder on all runs, so that a claim on the holder covers it. |
//! | [`owners`] | Which objects no second thread reaches, and which only one other object leads to. |

mod ancestry;
mod channels;
mod freshness;
mod holders;
mod owners;
mod regions;
mod takers;
#[cfg(test)]
mod tests;
mod uses;

pub use ancestry::Ancestry;
pub use freshness::Freshness;
pub use regions::{Hold, Lender, Loan};

use self::channels::Channels;
use self::holders::Holders;
use self::owners::Owners;
use self::regions::Tokens;
use self::takers::Takers;
use super::multiplicity::Multiplicity;
use super::paths::Paths;
use crate::dense::Components;
use crate::ir::Var;
use crate::points_to::{NodeId, Objects, PointsTo};
use crate::program::Program;

pub struct Ownership {
    /// The objects that a second thread may reach.
    pub escaping: Objects,
    /// The other objects that a `ThreadLocal` leads to.
    pub thread_local: Objects,
    pub freshness: Freshness,
    pub tokens: Tokens,
    pub holders: Holders,
    pub owners: Owners,
    takers: Takers,
}

/// What the later parts are built on.
struct Inputs<'a> {
    program: &'a Program,
    graph: &'a PointsTo,
    paths: &'a Paths,
    counts: &'a Multiplicity,
    components: &'a Components<NodeId>,
    /// The objects that threads are started on.
    handles: &'a Objects,
    freshness: &'a Freshness,
}

impl Inputs<'_> {
    /// The first variable that held the same object.
    fn origin(&self, node: NodeId, var: Var) -> Var {
        self.paths.origin(self.graph, node, var)
    }
}

impl Ownership {
    pub fn new(
        program: &Program,
        graph: &PointsTo,
        paths: &Paths,
        counts: &Multiplicity,
        components: &Components<NodeId>,
        handles: &Objects,
    ) -> Self {
        let (escaping, thread_local) = owners::shared_objects(program, graph);
        let follow = || {
            let freshness = Freshness::new(program, graph, paths, counts, components);
            let inputs = Inputs { program, graph, paths, counts, components, handles, freshness: &freshness };
            let channels = Channels::new(program, graph, paths);
            let rest = rayon::join(
                || Tokens::new(&inputs, &channels, &escaping),
                || (Holders::new(&inputs, &channels, &escaping), Takers::new(&inputs)),
            );
            (freshness, rest)
        };
        let ((freshness, (tokens, (holders, takers))), owners) =
            rayon::join(follow, || Owners::new(program, graph, paths, counts));
        Self { escaping, thread_local, freshness, tokens, holders, owners, takers }
    }

    pub fn ancestry<'a>(&'a self, graph: &'a PointsTo, paths: &'a Paths, node: NodeId) -> Ancestry<'a> {
        Ancestry { graph, paths, holders: &self.holders, takers: &self.takers, node }
    }
}
