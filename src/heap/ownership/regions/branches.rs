//! The branches of models that cannot be taken. A model covers every way in which the JDK may run a task, and most of
//! those ways need a subclass, a foreign executor or a held lock.

use std::cell::OnceCell;

use crate::classfile::{Cmp, Constant};
use crate::dataflow::int_constant;
use crate::dense::{IdSet, reachable};
use crate::heap::ownership::Inputs;
use crate::ir::{Body, Definition, Exit, Flow, Kind, Op, Var};
use crate::points_to::NodeId;
use crate::program::{Intrinsic, Link};

pub struct DeadBranches<'a> {
    inputs: &'a Inputs<'a>,
    may_hold_lock: OnceCell<IdSet<NodeId>>,
}

impl<'a> DeadBranches<'a> {
    pub fn new(inputs: &'a Inputs<'a>) -> Self {
        Self { inputs, may_hold_lock: OnceCell::new() }
    }

    /// Whether the comparison is never true.
    pub fn contains(&self, id: NodeId, lhs: Var, cmp: Cmp, rhs: Var) -> bool {
        let Inputs { program, graph, .. } = *self.inputs;
        let node = &graph.nodes[id];
        let body = &node.code.body;
        let Definition::Instr(instr) = body.definition(lhs) else { return false };
        if program[node.method].origin.is_user() {
            return false;
        }
        if body.kind(lhs) == Kind::Ref {
            return cmp == Cmp::Ne && is_null(body, rhs) && graph.set_of(id, lhs).is_empty();
        }
        int_constant(body, rhs) == Some(0)
            && match (&node.instr(instr).op, node.code.links[instr as usize], cmp) {
                (&Op::InstanceOf { value, .. }, Link::Class(class), Cmp::Eq) => {
                    graph.objects_of(id, value).iter().all(|it| program.is_subtype(graph.objects[it].class, class))
                        && follows_null_check(body, &node.code.flow, instr, value)
                }
                (_, Link::Method(callee), Cmp::Ne) if program[callee].intrinsic == Some(Intrinsic::MayHoldLock) => {
                    !self.may_hold_lock.get_or_init(|| may_hold_lock(self.inputs)).contains(id)
                }
                _ => false,
            }
    }
}

fn is_null(body: &Body, var: Var) -> bool {
    body.defining_op(var) == Some(&Op::Const(Constant::Null))
}

/// Whether the only way to the instruction's block has found the variable not to be null.
fn follows_null_check(body: &Body, flow: &Flow, instr: u32, var: Var) -> bool {
    let block = body.block_of(instr as usize);
    let &[before] = flow.predecessors(block) else { return false };
    match &body[before].exit {
        Exit::If { cmp, lhs, rhs, then, otherwise } if *lhs == var && is_null(body, *rhs) => {
            (if *cmp == Cmp::Eq { then } else { otherwise }).target != block
        }
        _ => false,
    }
}

/// The nodes that take a monitor or lead to the taking of a lock, and all that those call.
fn may_hold_lock(&Inputs { program, graph, counts, .. }: &Inputs) -> IdSet<NodeId> {
    let is_lock = |link: &Link| matches!(*link, Link::Method(it) if matches!(program[it].intrinsic, Some(Intrinsic::Lock | Intrinsic::LockNoWait)));
    let lockers = graph.nodes.ids().filter(|&node| graph.nodes[node].code.links.iter().any(is_lock));
    let lockers: IdSet<NodeId> = reachable(lockers, |node| counts.callers[node].iter().map(|call| call.node));
    let takes_monitor = |node: NodeId| {
        let node = &graph.nodes[node];
        program[node.method].is_synchronized()
            || node.code.body.instrs.iter().any(|it| matches!(it.op, Op::MonitorEnter(_)))
    };
    reachable(graph.nodes.ids().filter(|&it| lockers.contains(it) || takes_monitor(it)), |it| graph.nodes[it].callees())
}
