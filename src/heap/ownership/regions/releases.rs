//! Where a loan ends: interference-free regions (Effinger-Dean et al., OOPSLA 2012).
//!
//! ```java
//! synchronized (this) { pending.add(job); }    // no other thread overwrites `pending` before the monitor is released
//! ```
//!
//! If a field has no race, another thread's write follows a read only by way of a release in the reader. So all that the
//! reader does to the value before its next release happens before what the value's next taker does.

use rayon::prelude::*;

use crate::dense::{Components, Id, IdSet};
use crate::heap::ownership::channels::Channels;
use crate::ir::Op;
use crate::points_to::{CallKind, Node, NodeId, PointsTo};
use crate::program::{AccessMode, ClassId, Intrinsic, Link, Program};

/// The nodes that may release, or overwrite a swapped field.
pub struct Releases(IdSet<NodeId>);

impl Releases {
    pub fn new(program: &Program, graph: &PointsTo, channels: &Channels, components: &Components<NodeId>) -> Self {
        let does_itself = |node: &Node| {
            let overwrites =
                |instr| node.heap_op(instr).is_some_and(|it| it.stored.and(channels.swapped(it.slot)).is_some());
            program[node.method].is_synchronized()
                || node.instrs().any(|(instr, ..)| is_release(program, node, instr) || overwrites(instr))
        };
        let direct: Vec<bool> =
            (0..graph.nodes.len()).into_par_iter().map(|it| does_itself(&graph.nodes[NodeId::at(it)])).collect();
        let mut is_releasing = direct;
        for members in components.iter() {
            let releases = |&id: &NodeId| {
                let node = &graph.nodes[id];
                let calls = node.calls.iter().filter(|call| is_releasing[call.callee.index()]);
                is_releasing[id.index()]
                    || calls.into_iter().any(|call| {
                        call.kind == CallKind::Invoke
                            || is_foreign(program, graph, call.callee, program[node.method].class)
                    })
            };
            let any = members.iter().any(releases);
            members.iter().for_each(|member| is_releasing[member.index()] = any);
        }
        Self(graph.nodes.ids().filter(|node| is_releasing[node.index()]).collect())
    }

    pub fn contains(&self, node: NodeId) -> bool {
        self.0.contains(node)
    }

    /// Whether the instruction may run an initializer that releases. That of `started` does not run again.
    pub fn may_initialize(
        &self,
        program: &Program,
        graph: &PointsTo,
        node: &Node,
        instr: u32,
        started: ClassId,
    ) -> bool {
        let initializers = node.calls_at(instr).iter().filter(|call| call.kind == CallKind::Initialize);
        initializers.filter(|call| self.contains(call.callee)).any(|call| {
            [started, program[node.method].class].iter().all(|&class| is_foreign(program, graph, call.callee, class))
        })
    }
}

/// Whether it is the initializer of another of the program's classes. Those of models share nothing with the program.
fn is_foreign(program: &Program, graph: &PointsTo, initializer: NodeId, class: ClassId) -> bool {
    let method = &program[graph.nodes[initializer].method];
    method.origin.is_user() && method.class != class
}

/// Whether the instruction itself may order what came before it with another thread.
pub fn is_release(program: &Program, node: &Node, instr: u32) -> bool {
    use Intrinsic::*;
    match (&node.instr(instr).op, node.code.links[instr as usize]) {
        (Op::MonitorExit(_), _) => true,
        (Op::PutField { .. } | Op::PutStatic { .. }, Link::Field(field, mode)) => {
            mode != AccessMode::Plain || program[field].is_quiet
        }
        (Op::ArrayStore { .. }, Link::Element(_)) => true,
        (Op::Invoke { .. }, Link::Method(callee)) => program[callee].intrinsic.is_some_and(|it| {
            let yields_any =
                matches!(it, AnyBoolean | AnyInt | AnyIntBetween | AnyLong | AnyFloat | AnyDouble | AnyString);
            !yields_any
                && !matches!(
                    it,
                    Unreachable | Assume | Filled | Current | Pause | HoldsLock | HoldsMonitor | Reflect(_)
                )
        }),
        _ => false,
    }
}
