//! What the analysis knows of the JDK's queues beyond their models, which keep no count of their elements.

use rustc_hash::FxHashSet;

use super::paths::Paths;
use crate::classfile::Constant;
use crate::dense::{Components, IdSet};
use crate::ir::{Definition, Exit, Op, Var};
use crate::points_to::{NodeId, PointsTo, Site, Slot};
use crate::program::{Link, Program};

/// They remove from a queue the element that they return.
const TAKERS: [&str; 10] =
    ["take", "takeFirst", "takeLast", "poll", "pollFirst", "pollLast", "remove", "removeFirst", "removeLast", "pop"];

/// For each object of the variable, whether it is one of the JDK's own thread-safe queues.
pub fn are_queues(program: &Program, graph: &PointsTo, node: NodeId, var: Var) -> impl Iterator<Item = bool> {
    let queue = program.find_class("hb/collection/ConcurrentQueue");
    graph.objects_of(node, var).iter().map(move |object| {
        let class = graph.objects[object].class;
        queue.is_some_and(|it| program.is_subtype(class, it))
            && !program[class].origin.is_user()
            && !program[class].is_unknown()
    })
}

/// Where thread-safe queues keep their elements.
pub fn queue_slot(program: &Program) -> Option<Slot> {
    program[program.find_class("hb/collection/ConcurrentBag")?].fields.first().copied().map(Slot::Field)
}

/// The calls whose result has just been removed from a thread-safe queue, by the queue's method or a wrapper of it.
#[derive(Default)]
pub struct Takes {
    pub calls: FxHashSet<Site>,
    /// Those that have any.
    pub nodes: IdSet<NodeId>,
}

impl Takes {
    pub fn new(program: &Program, graph: &PointsTo, paths: &Paths, components: &Components<NodeId>) -> Self {
        let (mut this, mut wrappers) = (Self::default(), IdSet::default());
        for &node in components.iter().flatten().filter(|&&it| program[graph.nodes[it].method].origin.is_user()) {
            let data = &graph.nodes[node];
            for (instr, each, link) in data.instrs().filter(|it| it.1.result.is_some()) {
                let (Op::Invoke { args, .. }, Link::Method(named)) = (&each.op, link) else { continue };
                let is_taker = !program[named].is_static() && TAKERS.contains(&program[named].name.as_str());
                let is_direct = is_taker && are_queues(program, graph, node, args[0]).all(|is_queue| is_queue);
                if data.callees_at(instr).next().is_some()
                    && (is_direct || data.callees_at(instr).all(|it| wrappers.contains(it)))
                {
                    this.calls.insert(Site { node, instr });
                    this.nodes.insert(node);
                }
            }
            let is_taken = |result| match data.code.body.definition(paths.origin(graph, node, result)) {
                Definition::Instr(instr) => {
                    this.calls.contains(&Site { node, instr }) || data.instr(instr).op == Op::Const(Constant::Null)
                }
                _ => false,
            };
            let mut exits = data.code.body.blocks.iter().map(|block| &block.exit);
            if this.nodes.contains(node)
                && exits.all(|exit| !matches!(*exit, Exit::Return(Some(result)) if !is_taken(result)))
            {
                wrappers.insert(node);
            }
        }
        this
    }
}
