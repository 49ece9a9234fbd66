//! The stops at which every path ends: an instruction that is reached, and in no context ends normally.
//!
//! ```java
//! @Inject Service service;    // set by a framework that the analysis does not know
//! void start() { service.open(); startWorkers(); }
//! ```

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::unreached::Unreached;
use crate::dense::{IdSet, reachable};
use crate::explain::Solution;
use crate::ir::{Body, Op};
use crate::points_to::CodePoint;
use crate::program::{ClassId, MethodId};
use crate::results::{Stop, StopKind};

/// Each dead end, with the methods that it calls.
type Ends = BTreeMap<CodePoint, IdSet<MethodId>>;

pub fn find(solution: &Solution, unreached: &Unreached) -> Vec<Stop> {
    let (program, progress) = (solution.program, &solution.observed.progress);
    let mut ends: Ends = progress.dead_ends().map(|point| (point, IdSet::default())).collect();
    for call in solution.observed.calls.values().flatten() {
        let callee = solution.node(call.callee).method;
        if let Some(callees) = ends.get_mut(&solution.code_point(call.at)).filter(|_| !program[callee].is_initializer())
        {
            callees.insert(callee);
        }
    }
    let starved = starved_methods(&ends);
    let describe = |(&point, callees): (&CodePoint, &IdSet<MethodId>)| {
        if program.starts_container(point.method) {
            let setup = callees.iter().find(|&it| program[it].origin.is_user())?;
            let (subject, at) = (program.method_name(setup), solution.place(CodePoint { method: setup, instr: 0 }));
            let behind = unreached.behind(&unreached.below(ClassId::OBJECT));
            return Some(Stop { kind: StopKind::NeverReturns, subject, at, matters: behind.methods > 0, behind });
        }
        let is_written = solution.is_input(point) && !program[program[point.method].class].is_synthetic;
        let body = &program.linked_code(point.method).filter(|_| is_written)?.body;
        let lost = following(body, point.instr as usize, |instr| progress.has_passed(point.method, instr));
        let behind = unreached.behind(&unreached.called_by(lost.into_iter().map(|instr| &body.instrs[instr].op)));
        let kind = if callees.is_empty() { StopKind::NoObject } else { StopKind::NeverReturns };
        let matters = callees.is_empty() || callees.intersects(&starved);
        let subject = subject(&body.instrs[point.instr as usize].op);
        (behind.methods > 0).then(|| Stop { kind, subject, at: solution.place(point), matters, behind })
    };
    ends.par_iter().filter_map(describe).collect()
}

/// The methods that end for want of an object, in themselves or in a callee. Others throw, loop or exit by design.
fn starved_methods(ends: &Ends) -> IdSet<MethodId> {
    let mut callers: BTreeMap<MethodId, Vec<MethodId>> = BTreeMap::new();
    for (point, callees) in ends {
        callees.iter().for_each(|callee| callers.entry(callee).or_default().push(point.method));
    }
    let first = ends.iter().filter(|(_, callees)| callees.is_empty()).map(|(point, _)| point.method);
    reachable(first, |method| callers.get(&method).into_iter().flatten().copied())
}

/// The instruction, and those that it leads to and that have not run.
fn following(body: &Body, first: usize, has_passed: impl Fn(usize) -> bool) -> Vec<usize> {
    let home = body.block_of(first);
    let (mut lost, mut seen) = ((first..body[home].instrs.end).collect::<Vec<_>>(), vec![false; body.blocks.len()]);
    let mut pending = vec![home];
    while let Some(block) = pending.pop() {
        for next in body[block].exit.edges().map(|edge| edge.target) {
            if !std::mem::replace(&mut seen[next.index()], true) && !body[next].instrs.clone().any(&has_passed) {
                lost.extend(body[next].instrs.clone());
                pending.push(next);
            }
        }
    }
    lost
}

fn subject(op: &Op) -> String {
    let name = match op {
        Op::Invoke { method, .. } => format!("{}.{}", method.class, method.name),
        Op::GetField { field, .. } | Op::PutField { field, .. } | Op::GetStatic { field } => {
            format!("{}.{}", field.class, field.name)
        }
        Op::CheckCast { class, .. } => class.to_string(),
        Op::MonitorEnter(_) => "a monitor".into(),
        Op::Binary { .. } => "a division".into(),
        _ => "an array".into(),
    };
    name.replace('/', ".")
}
