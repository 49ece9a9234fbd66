//! Which slots a call may change, so that its caller knows what it can go on remembering.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::dense::{Components, IdSet, Table};
use crate::ir::{Instr, Kind, Op};
use crate::points_to::{NodeId, PointsTo, Slot};
use crate::program::{Intrinsic, Link, Program};

const PURE_FUNCTION_SIZE: usize = 32;

/// A set of slots that may hold more than was put in.
#[derive(Clone, Copy, Default)]
pub struct ModSet([u64; 4]);

impl ModSet {
    const EVERYTHING: Self = Self([u64::MAX; 4]);

    fn of(slot: Slot) -> Self {
        let bit = FxBuildHasher.hash_one(slot) as usize % 256;
        Self(std::array::from_fn(|word| if word == bit / 64 { 1 << (bit % 64) } else { 0 }))
    }

    pub fn add(&mut self, other: Self) {
        self.0 = std::array::from_fn(|word| self.0[word] | other.0[word]);
    }

    /// Whether the code may also wait, or start or join a thread.
    pub fn is_everything(self) -> bool {
        self.0 == Self::EVERYTHING.0
    }

    pub fn may_include(self, slot: Slot) -> bool {
        slot != Slot::Length && Self::of(slot).0.iter().zip(self.0).any(|(bit, word)| bit & word != 0)
    }
}

pub fn mod_sets(program: &Program, graph: &PointsTo, components: &Components<NodeId>) -> Table<NodeId, ModSet> {
    let mut mod_sets = Table::filled(graph.nodes.len(), ModSet::default());
    for component in components.iter() {
        let mut all = ModSet::default();
        for node in component.iter().map(|&node| &graph.nodes[node]) {
            node.calls.iter().for_each(|call| all.add(mod_sets[call.callee]));
            for (instr, _, link) in node.instrs() {
                let is_new = |base| matches!(node.code.body.defining_op(base), Some(Op::New(_) | Op::NewArray { .. }));
                match (node.heap_op(instr), link) {
                    (Some(op), _) if op.stored.is_some() && !op.base.is_some_and(is_new) => {
                        all.add(ModSet::of(op.slot))
                    }
                    (_, Link::Method(callee)) if program[callee].intrinsic.is_some_and(lets_others_in) => {
                        all = ModSet::EVERYTHING;
                    }
                    _ => {}
                }
            }
        }
        component.iter().for_each(|&node| mod_sets[node] = all);
    }
    mod_sets
}

/// Whether other threads may write, without a race, what the calling thread has read before.
fn lets_others_in(intrinsic: Intrinsic) -> bool {
    matches!(
        intrinsic,
        Intrinsic::WaitMonitor | Intrinsic::WaitLock | Intrinsic::YieldLock | Intrinsic::Spawn | Intrinsic::Join
    )
}

/// The small static methods that compute an integer from numbers, and touch nothing.
pub fn pure_functions(program: &Program, graph: &PointsTo, components: &Components<NodeId>) -> IdSet<NodeId> {
    let mut found = IdSet::default();
    for &node in components.iter().flatten() {
        let (data, method) = (&graph.nodes[node], &program[graph.nodes[node].method]);
        let computes = |instr: &Instr| {
            matches!(
                instr.op,
                Op::Const(_)
                    | Op::Neg(_)
                    | Op::Convert { .. }
                    | Op::Binary { .. }
                    | Op::Compare { .. }
                    | Op::Invoke { .. }
            )
        };
        let body = &data.code.body;
        if method.signature.result.is_some_and(|ty| matches!(Kind::from(ty), Kind::Int | Kind::Long))
            && body.instrs.len() <= PURE_FUNCTION_SIZE
            && body.params().all(|param| matches!(body.kind(param), Kind::Int | Kind::Long))
            && body.instrs.iter().all(computes)
            && data.calls.iter().all(|call| found.contains(call.callee))
        {
            found.insert(node);
        }
    }
    found
}
