//! Latches whose count, though it is not known, is the number of turns of the loop that leads to their count-downs.

use super::basis::Basis;
use crate::dataflow::{CountedLoop, LoopTest, int_constant, may_lead_to};
use crate::dense::IdSet;
use crate::heap::{call_on, is_list};
use crate::ir::{Cmp, Definition, Loop, Op, Var};
use crate::points_to::{NodeId, ObjectId, Objects, Site};
use crate::program::Link;

/// An instruction in a loop, each run of which leads to at most one run of another.
pub struct Turn {
    pub site: Site,
    /// The handles of the threads in between.
    pub handles: Objects,
}

impl Basis<'_> {
    /// The turn that leads to a count-down, if its loop takes no more turns than the latch needs.
    pub fn turn_of(&self, count_down: Site, latch: ObjectId) -> Option<Turn> {
        let (mut site, mut handles) = (count_down, Objects::default());
        let cycle = loop {
            let code = &self.graph.nodes[site.node].code;
            let block = code.body.block_of(site.instr as usize);
            match code.flow.loops_around(block).collect::<Vec<_>>()[..] {
                [] => {}
                [cycle] if code.flow.dominates(LoopTest::of(&code.body, cycle)?.body, block) => break cycle,
                _ => return None,
            }
            let [cause] = self.counts.causes[site.node][..] else { return None };
            handles.extend(self.graph.nodes[cause.node].made_at(cause.instr));
            site = cause;
        };
        let count = self.count_of(latch, site.node)?;
        (self.counts.runs(site.node) == 1 && self.takes_turns(site.node, cycle, count)?)
            .then_some(Turn { site, handles })
    }

    /// What the node passes to the constructor of the latch.
    fn count_of(&self, latch: ObjectId, node: NodeId) -> Option<Var> {
        let data = &self.graph.nodes[node];
        let [made] = self.counts.allocations[latch][..] else { return None };
        let is_here = made.node == node && self.counts.unique.contains(latch);
        let made = data.code.body.instrs.get(made.instr as usize).filter(|_| is_here)?.result?;
        data.instrs().find_map(|(_, instr, link)| match (&instr.op, link) {
            (Op::Invoke { args, .. }, Link::Method(callee)) if self.program[callee].is_constructor() => {
                let is_latch = self.program[self.program[callee].class].name == "java/util/concurrent/CountDownLatch";
                (is_latch && args[0] == made).then(|| args[1])
            }
            _ => None,
        })
    }

    fn takes_turns(&self, node: NodeId, cycle: &Loop, count: Var) -> Option<bool> {
        let (data, body) = (&self.graph.nodes[node], &self.graph.nodes[node].code.body);
        if let Some(CountedLoop { start, bound, is_inclusive, .. }) = CountedLoop::of(body, cycle) {
            return Some(
                int_constant(body, start)? >= i32::from(is_inclusive) && self.is_same_number(node, bound, count),
            );
        }
        let (has_next, Cmp::Ne, zero) = LoopTest::of(body, cycle)?.condition else { return None };
        let (_, iterator) = call_on(self.program, data, has_next, "hasNext")?;
        let (iterated_at, iterated) = call_on(self.program, data, iterator, "iterator")?;
        let (measured_at, measured) = call_on(self.program, data, count, "size")?;
        let is_next = |var: &Var| call_on(self.program, data, *var, "next").is_some_and(|it| it.1 == iterator);
        let is_in_each_turn = |var: Var| match body.definition(var) {
            Definition::Instr(instr) => {
                let turning = data.code.flow.predecessors(cycle.head).iter().filter(|&&it| cycle.contains(it));
                turning.into_iter().all(|&it| data.code.flow.dominates(body.block_of(instr as usize), it))
                    && cycle.contains(body.block_of(instr as usize))
            }
            _ => false,
        };
        Some(
            int_constant(body, zero) == Some(0)
                && !cycle.contains(body.block_of(iterated_at as usize))
                && body.instrs.iter().filter_map(|it| it.result).filter(is_next).any(is_in_each_turn)
                && self.is_same_list(node, [(measured_at, measured), (iterated_at, iterated)]),
        )
    }

    fn is_same_number(&self, node: NodeId, a: Var, b: Var) -> bool {
        let data = &self.graph.nodes[node];
        let size = |var| call_on(self.program, data, var, "size");
        let length = |var| match *data.code.body.defining_op(var)? {
            Op::ArrayLength(array) => Some(array),
            _ => None,
        };
        let is_length_of = |number: Var, array: Var| match data.code.body.defining_op(array) {
            Some(&Op::NewArray { length, .. }) => self.is_same(node, number, length),
            _ => length(number).is_some_and(|other| self.is_same(node, array, other)),
        };
        self.is_same(node, a, b)
            || length(a).is_some_and(|array| is_length_of(b, array))
            || length(b).is_some_and(|array| is_length_of(a, array))
            || length(a).zip(length(b)).is_some_and(|(a, b)| self.is_same(node, a, b))
            || size(a).zip(size(b)).is_some_and(|(a, b)| self.is_same_list(node, [a, b]))
    }

    /// Whether the two are one value, which no loop changes.
    fn is_same(&self, node: NodeId, a: Var, b: Var) -> bool {
        let (data, path) = (&self.graph.nodes[node], self.paths.describe(self.graph, node, a));
        let method = &self.program[data.method];
        let is_settled = path.as_var().is_some() || !method.is_constructor() && !method.is_initializer();
        is_settled && path == self.paths.describe(self.graph, node, b)
    }

    /// Whether two calls go to one list, which nothing changes from the first on.
    fn is_same_list(&self, node: NodeId, [(first, a), (second, b)]: [(u32, Var); 2]) -> bool {
        self.is_same(node, a, b)
            && is_list(self.program, self.graph, node, a)
            && self.is_written_only_before(self.graph.objects_of(node, a), Site { node, instr: first.min(second) })
    }

    fn is_written_only_before(&self, objects: &Objects, site: Site) -> bool {
        let chain = self.counts.sole_callers(site);
        let mut pending = Vec::new();
        for (node, data) in self.graph.nodes.iter() {
            let writes = data
                .heap_ops()
                .filter(|(_, op)| op.stored.is_some() && self.graph.bases(self.program, node, *op).intersects(objects));
            pending.extend(writes.map(|(instr, _)| Site { node, instr }));
        }
        let mut climbed = IdSet::default();
        while let Some(write) = pending.pop() {
            match chain.iter().find(|link| link.node == write.node) {
                Some(link) if may_lead_to(&self.graph.nodes[link.node].code.body, link.instr, write.instr) => {
                    return false;
                }
                Some(_) => {}
                None if self.counts.callers[write.node].is_empty() => return false,
                None if climbed.insert(write.node) => pending.extend(&self.counts.callers[write.node]),
                None => {}
            }
        }
        true
    }
}
