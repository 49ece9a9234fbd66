//! Forward dataflow analysis of one method, by iteration to a fixpoint (Kildall 1973).
//!
//! ```java
//! if (ready) x = 1; else x = 2;    // both ways write x, so it is surely written here
//! ```
//!
//! The earliest block that is out of date goes first. Blocks are in reverse postorder, so code with no loop takes one pass.

use fixedbitset::FixedBitSet;

use crate::ir::{BlockId, Body, Cmp, Edge, Exit, Var};

/// A state must be able to change only finitely often under [`join`](Self::join).
pub trait ForwardAnalysis {
    type State: Clone;

    /// Makes `state` hold for the paths of `other` too, and returns whether that changed it.
    fn join(&self, state: &mut Self::State, other: &Self::State) -> bool;

    /// The effect of an instruction that completes.
    fn step(&self, state: &mut Self::State, instr: u32);

    /// The effect of an instruction that throws. A call may have done a part of its work by then.
    fn step_throwing(&self, _state: &mut Self::State, _instr: u32) {}

    /// A branch has found the comparison to hold.
    fn assume(&self, _state: &mut Self::State, _lhs: Var, _cmp: Cmp, _rhs: Var) {}

    /// The state goes along the edge, which assigns the parameters of its target.
    fn take_edge(&self, _state: &mut Self::State, _edge: &Edge) {}
}

/// The states at the two ends of each block.
pub struct BlockStates<S> {
    before: Vec<Option<S>>,
    after: Vec<Option<S>>,
}

impl<S: Clone> BlockStates<S> {
    pub fn solve(body: &Body, analysis: &impl ForwardAnalysis<State = S>, on_entry: S) -> Self {
        let count = body.blocks.len();
        let (mut before, mut after) = (vec![None; count], vec![None; count]);
        let mut pending = FixedBitSet::with_capacity(count);
        before[0] = Some(on_entry);
        pending.insert(0);
        while let Some(index) = pending.minimum() {
            pending.remove(index);
            let (block, Some(mut state)) = (&body.blocks[index], before[index].clone()) else { continue };
            let mut arrive = |edge: &Edge, mut state: S| {
                let target = edge.target;
                analysis.take_edge(&mut state, edge);
                let has_changed = match &mut before[target.index()] {
                    Some(known) => analysis.join(known, &state),
                    unreached => unreached.replace(state).is_none(),
                };
                pending.extend(has_changed.then_some(target.index()));
            };
            // In a block with handlers, only the last instruction or the `throw` after it can throw.
            let is_throw = matches!(block.exit, Exit::Throw(_));
            let mut thrown = None;
            for instr in block.instrs.clone() {
                if !block.handlers.is_empty() && !is_throw && instr + 1 == block.instrs.end {
                    analysis.step_throwing(thrown.insert(state.clone()), instr as u32);
                }
                analysis.step(&mut state, instr as u32);
            }
            block.handlers.iter().for_each(|handler| arrive(&handler.edge, thrown.as_ref().unwrap_or(&state).clone()));
            if let Exit::If { cmp, lhs, rhs, then, otherwise } = &block.exit {
                for (edge, cmp) in [(then, *cmp), (otherwise, cmp.negated())] {
                    let mut taken = state.clone();
                    analysis.assume(&mut taken, *lhs, cmp, *rhs);
                    arrive(edge, taken);
                }
            } else {
                block.exit.edges().for_each(|edge| arrive(edge, state.clone()));
            }
            after[index] = Some(state);
        }
        Self { before, after }
    }

    pub fn before(&self, block: BlockId) -> &S {
        self.before[block.index()].as_ref().expect("every block is reachable")
    }

    /// Once all its instructions have completed.
    pub fn after(&self, block: BlockId) -> &S {
        self.after[block.index()].as_ref().expect("every block is reachable")
    }

    /// The state at each `return`.
    pub fn on_return(&self, body: &Body) -> impl Iterator<Item = &S> {
        body.block_ids().filter(|&block| matches!(body[block].exit, Exit::Return(_))).map(|block| self.after(block))
    }
}
