//! Spin loops: an attempt that is repeated until it succeeds waits just as a blocking call does.
//!
//! ```java
//! while (!store.tryLock()) Thread.onSpinWait();
//! ```

use crate::ir::{BlockId, Exit, Op};
use crate::points_to::{Node, PointsTo};
use crate::program::Program;
use crate::summaries::may_release;

/// Whether a test of the call's result has one branch that only leads back to the call, and releases no lock.
pub fn is_retried_for_ever(program: &Program, graph: &PointsTo, node: &Node, call: u32) -> bool {
    let (body, home) = (&node.code.body, node.code.body.block_of(call as usize));
    let Some((cycle, result)) = node.code.flow.loops_around(home).last().zip(node.instr(call).result) else {
        return false;
    };
    let is_result =
        |var| var == result || matches!(body.defining_op(var), Some(&Op::Compare { lhs, .. }) if lhs == result);
    let tests = cycle
        .blocks
        .iter()
        .map(|&it| &body[it].exit)
        .filter(|it| matches!(**it, Exit::If { lhs, .. } if is_result(lhs)));
    let only_retries = |start: BlockId| {
        let (mut seen, mut pending) = (vec![home], vec![start]);
        while let Some(block) = pending.pop() {
            if !cycle.contains(block) {
                return false;
            }
            if !seen.contains(&block) {
                seen.push(block);
                pending.extend(body[block].exit.edges().map(|edge| edge.target));
            }
        }
        let mut others = seen.iter().flat_map(|&it| body[it].instrs.clone()).filter(|&it| it != call as usize);
        !others
            .any(|it| matches!(body.instrs[it].op, Op::MonitorExit(_)) || may_release(program, graph, node, it as u32))
    };
    // The other branch leaves the loop, and so is the one that a success takes.
    tests
        .into_iter()
        .any(|exit| exit.edges().any(|it| !cycle.contains(it.target)) && exit.edges().any(|it| only_retries(it.target)))
}
