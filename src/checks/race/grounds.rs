//! Which contexts the program reaches by its own calls, and which only through a guess of the analysis.
//!
//! A guess is a class that reflection may load, a method that it may invoke, or a callback of code with no model.
//! Whatever rests on one is reported, but ranked low.

use super::lazy::LazyObjects;
use crate::dense::{IdSet, Table};
use crate::explain::Solution;
use crate::fixpoint::ContextId;
use crate::points_to::{NodeId, Objects, Source, THIS};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ground {
    Guessed,
    /// Only class initializers lead here. Which thread runs one is seldom known, so every thread seems to.
    Initializer,
    Called,
}

pub struct Grounds {
    pub contexts: Table<ContextId, Ground>,
    /// The objects that exist without any guess.
    pub objects: Objects,
    /// What the users of a library reach only through instances that they do not share.
    pub unshared: IdSet<ContextId>,
    pub lazy: LazyObjects,
}

impl Grounds {
    pub fn new(solution: &Solution) -> Self {
        let (program, graph) = (solution.program, &solution.aliases.graph);
        let contexts = &solution.fixpoint.contexts.all;
        let is_given = |source| !matches!(source, Source::Allocated(_));
        let objects = graph.objects.iter().filter(|(_, it)| is_given(it.source)).map(|(id, _)| id).collect();
        let mut this = Self {
            contexts: Table::filled(contexts.len(), Ground::Guessed),
            objects,
            unshared: super::unshared::contexts(solution),
            lazy: LazyObjects::new(solution),
        };
        let mut pending = vec![(ContextId::default(), Ground::Called)];
        // The calls that wait for one of their receivers to be made.
        let mut waiting: Vec<(ContextId, Ground, [&Objects; 2])> = Vec::new();
        while !pending.is_empty() {
            while let Some((context, ground)) = pending.pop() {
                let node = solution.node(context);
                if this.contexts[context] >= ground || solution.is_guess(context) {
                    continue;
                }
                this.contexts[context] = ground;
                this.objects.extend(node.made_objects());
                if node.spawns_threads() {
                    let spawns = solution.observed.spawns.iter().filter(|(at, _)| at.context == context);
                    pending.extend(spawns.map(|&(_, root)| (root, Ground::Called)));
                }
                for call in solution.observed.calls[context].iter() {
                    let callee: NodeId = contexts[call.callee].node;
                    let method = &program[graph.nodes[callee].method];
                    match node.instr(call.at.instr).op.operands().next().filter(|_| !method.is_static()) {
                        Some(receiver) => {
                            let receivers =
                                [graph.objects_of(contexts[context].node, receiver), graph.objects_of(callee, THIS)];
                            waiting.push((call.callee, ground, receivers));
                        }
                        None if method.is_initializer() => pending.push((call.callee, Ground::Initializer)),
                        None => pending.push((call.callee, ground)),
                    }
                }
            }
            waiting.retain(|&(callee, ground, [passed, accepted])| {
                let is_settled = this.contexts[callee] >= ground;
                let is_ready = !is_settled && accepted.intersection(&this.objects).intersects(passed);
                pending.extend(is_ready.then_some((callee, ground)));
                !is_settled && !is_ready
            });
        }
        this
    }
}
