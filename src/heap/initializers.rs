//! Definite assignment of static fields (JLS 16): what a class initializer surely leaves in its own fields, and which
//! reads may come before it has.
//!
//! ```java
//! static final int EARLY = limit();    // limit() still reads LIMIT as 0
//! static int LIMIT = 8;                // any other code reads 8
//! ```
//!
//! Other threads wait for an initializer (JLS 12.4.2), so only code that it calls can see a field half set.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::dataflow::{BlockStates, ForwardAnalysis};
use crate::dense::{Components, IdSet, Table};
use crate::ir::{BlockId, Exit, Op};
use crate::points_to::{CallKind, CodePoint, Node, NodeId, PointsTo, Site};
use crate::program::{ClassId, FieldId, Link, Program};

#[derive(Default)]
pub struct Initializers {
    /// The fields that their class's initializer surely writes.
    written: IdSet<FieldId>,
    /// The writes that a later write of the same initializer surely replaces.
    overwritten: FxHashSet<CodePoint>,
    early_reads: FxHashSet<Site>,
}

impl Initializers {
    pub fn new(program: &Program, graph: &PointsTo) -> Self {
        let mut reads: FxHashMap<ClassId, Vec<(Site, FieldId)>> = FxHashMap::default();
        let mut nodes = FxHashMap::default();
        for (node, data) in graph.nodes.iter() {
            for (instr, each, link) in data.instrs() {
                if let (Op::GetStatic { .. }, Link::Field(field, _)) = (&each.op, link) {
                    reads.entry(program[field].class).or_default().push((Site { node, instr }, field));
                }
            }
            if program[data.method].is_initializer() {
                nodes.insert(data.method, node);
            }
        }
        let mut this = Self::default();
        let unsettled: Vec<_> = nodes.values().map(|&it| (it, this.summarize(program, &graph.nodes[it]))).collect();
        reads.retain(|&class, _| program[class].initializer.is_some());
        let callees = callees_towards(graph, reads.values().flatten().map(|(read, _)| read.node).collect());
        let early_reads = |reach: &mut Reach, (node, unsettled_until): &(NodeId, FxHashMap<FieldId, u32>)| {
            let (node, class) = (*node, program[graph.nodes[*node].method].class);
            let (reads, &last) = reads.get(&class).zip(unsettled_until.values().max())?;
            // Superclasses are initialized while this class counts as being initialized already.
            for earlier in program.initializers(class).iter().filter_map(|method| nodes.get(method)) {
                reach.mark(node, *earlier, 0);
            }
            for call in graph.nodes[node].calls.iter().filter(|call| call.instr <= last && call.kind != CallKind::Spawn)
            {
                reach.mark(node, call.callee, call.instr);
            }
            let is_early = |&&(read, field): &&(Site, FieldId)| {
                let position = if read.node == node { Some(read.instr) } else { reach.position(node, read.node) };
                position.zip(unsettled_until.get(&field)).is_some_and(|(at, &until)| at <= until)
            };
            Some(reads.iter().filter(is_early).map(|&(read, _)| read).collect::<Vec<_>>())
        };
        let new_reach = || Reach { callees: &callees, marks: Table::filled(graph.nodes.len(), None) };
        this.early_reads = unsettled.par_iter().map_init(new_reach, early_reads).flatten().flatten().collect();
        this
    }

    pub fn surely_writes(&self, field: FieldId) -> bool {
        self.written.contains(field)
    }

    pub fn is_overwritten(&self, write: CodePoint) -> bool {
        self.overwritten.contains(&write)
    }

    /// Whether the read may run before the initializer has given its field the last value.
    pub fn is_early(&self, read: Site) -> bool {
        self.early_reads.contains(&read)
    }

    /// Returns, for each field that is written, the last instruction before which it may not have its last value.
    fn summarize(&mut self, program: &Program, node: &Node) -> FxHashMap<FieldId, u32> {
        let (body, flow) = (&node.code.body, &node.code.flow);
        let own_write = |instr: u32| {
            let field = node.heap_op(instr).filter(|op| op.base.is_none() && op.stored.is_some())?.slot.field()?;
            (program[field].class == program[node.method].class).then_some(field)
        };
        let writes: Vec<(u32, FieldId)> = node.instrs().filter_map(|(at, ..)| Some((at, own_write(at)?))).collect();
        let all: IdSet<FieldId> = writes.iter().map(|&(_, field)| field).collect();
        let is_repeated = |&&(instr, _): &&(u32, FieldId)| flow.is_in_cycle(body.block_of(instr as usize));
        let repeated: IdSet<FieldId> = writes.iter().filter(is_repeated).map(|&(_, field)| field).collect();
        let mut unsettled_until: FxHashMap<FieldId, u32> = FxHashMap::default();
        let mut settle = |field, at: u32| *unsettled_until.entry(field).or_default() = at;
        let written = BlockStates::solve(body, &Assignment(&writes), IdSet::default());
        for block in body.block_ids() {
            for instr in body[block].instrs.clone().map(|instr| instr as u32) {
                own_write(instr).into_iter().for_each(|field| settle(field, instr));
            }
            let mut unsettled = all.difference(written.after(block));
            if flow.is_in_cycle(block) {
                unsettled.add_all(&repeated);
            }
            unsettled.iter().for_each(|field| settle(field, body[block].instrs.end as u32));
        }
        self.written.add_all(&written.on_return(body).fold(all, |common, fields| common.intersection(fields)));
        let returns: Vec<BlockId> = body.block_ids().filter(|&it| matches!(body[it].exit, Exit::Return(_))).collect();
        let is_unavoidable =
            |block: BlockId| !flow.is_in_cycle(block) && returns.iter().all(|&it| flow.dominates(block, it));
        let mut replaced = IdSet::default();
        for &(instr, field) in writes.iter().rev() {
            if replaced.contains(field) {
                self.overwritten.insert(CodePoint { method: node.method, instr });
            } else if is_unavoidable(body.block_of(instr as usize)) {
                replaced.insert(field);
            }
        }
        unsettled_until
    }
}

/// Finds the fields that are surely written, given each write with its field, sorted.
struct Assignment<'a>(&'a [(u32, FieldId)]);

impl ForwardAnalysis for Assignment<'_> {
    type State = IdSet<FieldId>;

    fn join(&self, written: &mut Self::State, other: &Self::State) -> bool {
        written.keep_only(other)
    }

    fn step(&self, written: &mut Self::State, instr: u32) {
        written.extend(self.0.binary_search_by_key(&instr, |write| write.0).map(|position| self.0[position].1));
    }
}

/// The calls that may lead to one of the targets. Many initializers reach most of a program, and most of that is models.
fn callees_towards(graph: &PointsTo, mut targets: IdSet<NodeId>) -> Table<NodeId, Vec<NodeId>> {
    for members in Components::new(graph.nodes.len(), |node| graph.nodes[node].callees()).iter() {
        if members.iter().flat_map(|&node| graph.nodes[node].callees()).any(|callee| targets.contains(callee)) {
            targets.extend(members.iter().copied());
        }
    }
    let leading = |node: &Node| node.callees().filter(|&callee| targets.contains(callee)).collect::<IdSet<_>>();
    graph.nodes.values().map(|node| leading(node).iter().collect()).collect()
}

/// For each node, the first instruction of one initializer that may call it.
struct Reach<'a> {
    callees: &'a Table<NodeId, Vec<NodeId>>,
    marks: Table<NodeId, Option<(NodeId, u32)>>,
}

impl Reach<'_> {
    fn position(&self, initializer: NodeId, node: NodeId) -> Option<u32> {
        self.marks[node].filter(|&(marked_for, _)| marked_for == initializer).map(|(_, position)| position)
    }

    fn mark(&mut self, initializer: NodeId, callee: NodeId, position: u32) {
        let mut pending = vec![callee];
        while let Some(node) = pending.pop() {
            if node != initializer && self.position(initializer, node).is_none() {
                self.marks[node] = Some((initializer, position));
                pending.extend(&self.callees[node]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::fixtures::Summarized;
    use crate::ir::Op;

    #[test]
    fn only_what_the_initializer_calls_before_a_write_reads_early() {
        let summarized = Summarized::new(
            "static int first = before(), limit = 8, last = after(), sometimes;
            static { if (first > 0) sometimes = 1; }
            static int before() { return limit; }
            static int after() { return limit; }
            public static void main(String[] args) { int seen = sometimes; }",
        );
        let (initializers, graph) = (&summarized.aliases.initializers, &summarized.aliases.graph);
        let facts = |method| {
            let read = summarized.sites(method, |op| matches!(op, Op::GetStatic { .. }))[0];
            let field = graph.nodes[read.node].heap_op(read.instr).unwrap().slot.field().unwrap();
            (initializers.is_early(read), initializers.surely_writes(field))
        };
        assert_eq!(["before", "after", "main"].map(facts), [(true, true), (false, true), (false, false)]);
    }
}
