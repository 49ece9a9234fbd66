//! The creation order that the program's own calls give, with no guess.
//!
//! A callback of code with no model may start nearly any thread, at any time. A race between a setting and a thread that
//! the program itself starts only later then rests on that guess.

use crate::dense::{Components, IdSet, Table};
use crate::explain::Solution;
use crate::fixpoint::{ContextId, Point};
use crate::ir::Body;
use crate::threads::{Children, CreationOrder, ThreadId};

type Threads = IdSet<ThreadId>;

pub struct Starts {
    pub order: CreationOrder,
    /// The threads that each context's own thread may have started before it enters.
    on_entry: Table<ContextId, Threads>,
    /// For each context, the instructions that may start threads, in their order.
    starters: Table<ContextId, Vec<(u32, Threads)>>,
}

impl Starts {
    pub fn new(solution: &Solution) -> Self {
        let (threads, calls) = (&solution.aliases.threads, &solution.reachability.sure_calls);
        let mut children: Children = threads.each().map(|_| Threads::default()).collect();
        let mut starters = Table::filled(calls.len(), Vec::new());
        let mut within = Table::filled(calls.len(), Threads::default());
        for &(at, root) in &solution.observed.spawns {
            let child = solution.thread_of(root);
            solution.reachability.sure_threads[at.context].iter().for_each(|it| _ = children[it].insert(child));
            starters[at.context].push((at.instr, Threads::single(child)));
            within[at.context].insert(child);
        }
        let callees = |context: ContextId| calls[context].iter().map(|call| call.callee);
        let components = Components::new(calls.len(), callees);
        for members in components.iter() {
            let below = members.iter().flat_map(|&it| callees(it).chain([it]));
            let started = below.fold(Threads::default(), |all, it| all.union(&within[it]));
            members.iter().for_each(|&member| within[member] = started.clone());
        }
        let mut on_entry = Table::filled(calls.len(), Threads::default());
        for context in calls.ids().filter(|&it| !within[it].is_empty()) {
            let starting = calls[context].iter().filter(|call| !within[call.callee].is_empty());
            starters[context].extend(starting.map(|call| (call.at.instr, within[call.callee].clone())));
            starters[context].sort_unstable();
            let before = Before::new(&solution.node(context).code.body, &starters[context]);
            calls[context].iter().for_each(|call| _ = on_entry[call.callee].add_all(&before.at(call.at.instr)));
        }
        components.spread(&mut on_entry, callees);
        Self { order: CreationOrder::of(&children, |it| threads.all[it].is_unique), on_entry, starters }
    }

    /// The threads that whoever comes to the point may have started.
    pub fn before(&self, solution: &Solution, at: Point) -> Threads {
        let local = Before::new(&solution.node(at.context).code.body, &self.starters[at.context]);
        self.on_entry[at.context].union(&local.at(at.instr))
    }
}

/// What one run of a method may have started before each of its instructions.
struct Before<'a> {
    body: &'a Body,
    starters: &'a [(u32, Threads)],
    /// Empty if nothing is started.
    blocks: Vec<Threads>,
}

impl<'a> Before<'a> {
    fn new(body: &'a Body, starters: &'a [(u32, Threads)]) -> Self {
        let blocks = vec![Threads::default(); if starters.is_empty() { 0 } else { body.blocks.len() }];
        let (mut has_grown, mut this) = (!blocks.is_empty(), Self { body, starters, blocks });
        while std::mem::take(&mut has_grown) {
            for block in body.block_ids() {
                let after = this.blocks[block.index()].union(&this.within(body[block].instrs.clone()));
                body[block]
                    .successors()
                    .for_each(|next| has_grown |= this.blocks[next.index()].add_all(&after) && next <= block);
            }
        }
        this
    }

    fn at(&self, instr: u32) -> Threads {
        let block = self.body.block_of(instr as usize);
        let earlier = self.within(self.body[block].instrs.start..instr as usize);
        self.blocks.get(block.index()).map_or_else(Threads::default, |it| it.union(&earlier))
    }

    fn within(&self, instrs: std::ops::Range<usize>) -> Threads {
        let position = |instr| self.starters.partition_point(|(at, _)| (*at as usize) < instr);
        self.starters[position(instrs.start)..position(instrs.end)]
            .iter()
            .fold(Threads::default(), |all, it| all.union(&it.1))
    }
}
