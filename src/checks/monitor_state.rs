//! `illegal-monitor-state`: a `wait`, `notify`, `await`, `signal` or `unlock` by a thread that may not hold the lock.
//!
//! ```java
//! synchronized (guard) { signal.wait(); }    // always throws
//! ```
//!
//! The locks that are surely held acquit a call, and those that may be held decide how sure the finding is.

use std::collections::BTreeMap;

use crate::domains::Mode;
use crate::explain::{Solution, names, places};
use crate::fixpoint::{LockUse, Point, Records, SyncId};
use crate::points_to::CodePoint;
use crate::program::operations::{Operation, Operations};
use crate::program::{Link, MethodId};
use crate::results::{Action, Basis, Confidence, Finding, Rule, Side};

pub fn find(solution: &Solution) -> Vec<Finding> {
    let mut by_call: BTreeMap<CodePoint, Vec<&LockUse>> = BTreeMap::new();
    solution.observed.lock_uses.iter().for_each(|it| by_call.entry(solution.code_point(it.at)).or_default().push(it));
    by_call.retain(|&call, uses| solution.is_input(call) && uses.iter().any(|it| !it.is_surely_held));
    let mut operations = Operations::default();
    by_call.retain(|_, uses| !is_careful(solution, &mut operations, uses[0].at));
    let mut findings: Vec<Finding> = by_call.values().filter_map(|uses| judge(solution, uses)).collect();
    // The compiler copies a `finally` block to each way out of its `try`.
    let line = |it: &Finding| it.primary().and_then(|at| Some((at.class, at.method, at.line?, it.confidence)));
    findings.sort_by_key(|it| (line(it), it.subject.clone()));
    findings.dedup_by(|a, b| line(a).is_some() && (line(a), &a.subject) == (line(b), &b.subject));
    findings
}

/// Whether the method has asked if it holds a lock, or catches the exception.
fn is_careful(solution: &Solution, operations: &mut Operations, at: Point) -> bool {
    let (program, node) = (solution.program, solution.node(at.context));
    let (body, block) = (&node.code.body, node.code.body.block_of(at.instr as usize));
    let called = |link: &Link| if let &Link::Method(method) = link { Some(method) } else { None };
    let mut asks = |method: MethodId| {
        operations
            .of(program, method, [program[method].class].into_iter())
            .is_some_and(|it| it.1 == Operation::AskHolder)
    };
    let mut earlier = (0..at.instr).filter(|&it| node.code.flow.dominates(body.block_of(it as usize), block));
    let has_asked = earlier.any(|instr| {
        let Some(method) = called(&node.code.links[instr as usize]) else { return false };
        let getter = program.linked_code(method).filter(|_| program[method].origin.is_user());
        node.instr(instr).result.is_some()
            && (asks(method) || getter.is_some_and(|code| code.links.iter().filter_map(called).any(&mut asks)))
    });
    has_asked
        || body[block]
            .handlers
            .iter()
            .any(|it| it.catch.is_some_and(|it| it == "java/lang/IllegalMonitorStateException"))
}

fn judge(solution: &Solution, uses: &[&LockUse]) -> Option<Finding> {
    let unproved = || uses.iter().copied().filter(|it| !it.is_surely_held);
    let is_unheld = |it: &LockUse| !it.is_surely_held && !may_be_held(solution, it);
    let is_reached = |it: &&LockUse| !solution.reachability.sure_threads[it.at.context].is_empty();
    // Monitors nest, so a caller without one is a fact. Whether a `Lock` is held may go with a flag or a count.
    let is_never_held = uses.iter().all(|it| !it.is_surely_held) && uses.iter().all(|it| is_unheld(it));
    let is_certain = |it: &&LockUse| {
        is_never_held || it.lock.mode == Mode::Monitor && solution.is_established(it.at.context) && is_unheld(it)
    };
    match unproved().filter(is_reached).find(is_certain) {
        Some(certain) => Some(describe(solution, certain, Confidence::High)),
        None => unproved().next().map(|it| describe(solution, it, Confidence::Low)),
    }
}

/// Whether the method or a caller may hold the lock. So may a library's user, who can lock what it is given.
fn may_be_held(solution: &Solution, found: &LockUse) -> bool {
    let (wanted, program) = (&found.lock, solution.program);
    let holds = |sync: SyncId| {
        let mut held = solution.fixpoint.syncs.all[sync].held.iter();
        held.any(|it| it.mode == wanted.mode && solution.order.sets.overlap(it.objects, wanted.objects))
    };
    if holds(found.sync) {
        return true;
    }
    let is_private_monitor =
        wanted.mode == Mode::Monitor && wanted.path.as_ref().is_some_and(|it| it.as_var().is_none());
    let is_user = |context| Some(program[solution.node(context).method].class) == program.library_users();
    let mut above = Records::from_iter([found.at.context]);
    let mut next = 0;
    while let Some(&callee) = above.get_index(next) {
        next += 1;
        for &at in &solution.callers[callee] {
            let calls = &solution.observed.calls[at.context];
            let from = calls.partition_point(|it| (it.at, it.callee) < (at, callee));
            // A spawn is no call, and hands on no lock.
            for call in calls[from..].iter().take_while(|it| (it.at, it.callee) == (at, callee)) {
                if holds(call.sync) || !is_private_monitor && is_user(at.context) {
                    return true;
                }
                above.insert(at.context);
            }
        }
    }
    false
}

fn describe(solution: &Solution, found: &LockUse, confidence: Confidence) -> Finding {
    let (node, instr) = (solution.node(found.at.context), found.at.instr);
    let call = match node.code.links[instr as usize] {
        Link::Method(method) => solution.program[method].name.as_str(),
        _ => "",
    };
    let receiver = node.instr(instr).op.operands().next().filter(|_| found.lock.mode == Mode::Monitor);
    let variable = receiver.and_then(|it| names::variable_name(solution, solution.fixpoint.site(found.at).node, it));
    let name = variable.unwrap_or_else(|| names::lock_name(solution, &found.lock));
    let message = match confidence {
        Confidence::High => format!("`{call}` is called without holding `{name}`"),
        _ => format!("`{call}` may be called without holding `{name}`"),
    };
    let help = match (found.lock.mode, call) {
        (Mode::Monitor, _) => format!("call it inside `synchronized ({name})`"),
        (_, "unlock") => "unlock once, in the `finally` of a `try` that starts when the lock has been taken".into(),
        _ => format!("lock `{name}`, which the condition belongs to, around the call"),
    };
    let thread = solution.example_thread(found.at.context);
    let (at, path) = places::witness(solution, places::chain_in(solution, thread, found.at));
    let inherited = solution.fixpoint.contexts.all[found.at.context].entry.sync_context.permissions;
    let mut locks = names::held_names(solution, found.at, inherited);
    let held = solution.fixpoint.syncs.all[found.sync].held.iter().filter(|it| it.is_certain);
    locks.extend(held.map(|it| names::lock_name(solution, it)));
    locks.dedup();
    let basis = match confidence {
        Confidence::High if solution.is_established(found.at.context) => Basis::Refined,
        Confidence::High => Basis::Discipline,
        _ => Basis::NotDisproved,
    };
    let subject = format!("{}: {call}", solution.program.method_name(node.method));
    let thread = solution.thread_number(thread);
    Finding {
        locations: vec![at],
        sides: vec![Side { at, action: Action::Call, thread, locks, waits_for: None, path }],
        help: Some(help),
        basis,
        ..Finding::new(Rule::IllegalMonitorState, confidence, subject, message)
    }
}
