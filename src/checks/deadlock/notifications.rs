//! Lost wake-ups: waits on a monitor or a condition that may outlast every notification (Lea, "Concurrent Programming
//! in Java", section 3.2).
//!
//! ```java
//! synchronized (bell) { bell.wait(); }    // the notification may have come already
//! ```

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::waits::{Wait, Waits, dominates};
use super::wakers::Wakers;
use super::wording;
use crate::dense::IdSet;
use crate::domains::Stage;
use crate::explain::{Solution, names, places};
use crate::fixpoint::{AccessEvent, Blocking, ContextId, METHOD_ENTRY, Obstacle, Point, Signal, SignalKind};
use crate::ir::{BlockId, Cmp, Definition, Exit, Op};
use crate::points_to::{CodePoint, ObjectId};
use crate::program::Code;
use crate::results::Finding;
use crate::summaries::may_release;
use crate::threads::ThreadId;

/// How many calls above a write its notification is looked for.
const MOST_CALLERS: usize = 3;
/// How many calls, models included, lie between a method and the signal or the start that it asks for.
const MOST_CALLS: usize = 8;

pub fn find(solution: &Solution, waits: &Waits, wakers: &Wakers) -> Vec<Finding> {
    let is_in_section = |wait: &&Wait| {
        matches!((wait.blocking.obstacle, wait.holder), (Obstacle::Notification(mode), Some((_, lock)))
            if lock.mode == mode && lock.is_certain && solution.order.sets.overlap(lock.objects, wait.blocking.target.objects))
    };
    // The holder that is nearest to the wait comes first, and those further out have the same lock again.
    let mut sections: IndexMap<Point, Vec<Section>, FxBuildHasher> = IndexMap::default();
    for wait in waits.traced.values().filter(is_in_section).filter(|it| wakers.of(it.blocking).next().is_some()) {
        let call = wait.chain.iter().copied().find(|&it| places::is_visible(solution, it));
        sections.entry(call.unwrap_or(wait.blocking.at)).or_default().push(Section { solution, wait });
    }
    let waiters: Vec<&Blocking> = sections.values().map(|it| it[0].wait.blocking).collect();
    let finding = |(&call, sections): (&Point, &Vec<Section>)| {
        let (section, blocking) = (&sections[0], sections[0].wait.blocking);
        let name = names::objects_name(solution, blocking.target.objects);
        let stuck = |is_plain, message, help| wording::stuck(solution, &[blocking], is_plain, message, help);
        let is_whole = solution.program.library_users().is_none() && !wakers.may_be_interrupted(blocking);
        if !places::is_visible(solution, call) {
            None
        } else if sections.iter().all(|it| it.tests().next().is_none() && !it.starts_notifier(wakers)) {
            let message = format!("the notification of `{name}` may come before a wait that checks no condition");
            stuck(
                !section.sends_request(),
                message,
                "wait in a loop that tests a field, and set that field before the notification",
            )
        } else if is_whole && loops_for_ever(solution, call) {
            stuck(
                true,
                format!("nothing makes the condition of a wait on `{name}` true"),
                "change what the loop tests before the notification",
            )
        } else if let Some(write) = section.silent_write(wakers) {
            let at = solution.place(solution.code_point(write));
            let message = format!("a wait on `{name}` is not notified when its condition comes true");
            let mut finding = stuck(is_whole && solution.is_established(write.context), message, "")?;
            finding.help = Some(format!("call `notifyAll` on it after the write at {at}"));
            Some(finding)
        } else if wakes_too_few(solution, wakers, blocking, &waiters) {
            stuck(is_whole, format!("`notify` may leave a thread that waits on `{name}` asleep"), "use `notifyAll`")
        } else {
            None
        }
    };
    sections.iter().filter_map(finding).collect()
}

/// A critical section, from its acquisition to a wait that gives its lock up.
struct Section<'s> {
    solution: &'s Solution<'s>,
    wait: &'s Wait<'s>,
}

impl Section<'_> {
    /// Each of the program's methods on the way, with its call and the instruction from which it holds the lock.
    fn frames(&self) -> impl Iterator<Item = (Point, u32)> {
        let (holder, taken_at) =
            self.wait.holder.map_or((self.wait.blocking.at, METHOD_ENTRY), |(at, lock)| (at, lock.at));
        let visible = self.wait.chain.iter().filter(|&&it| places::is_visible(self.solution, it));
        visible.map(move |&it| (it, if it == holder { taken_at } else { METHOD_ENTRY }))
    }

    /// The branches in the section that decide whether the thread waits, each with the block that leads on to the wait.
    fn tests(&self) -> impl Iterator<Item = (Point, BlockId, BlockId)> {
        self.frames().flat_map(|(call, taken_at)| {
            let code = &self.solution.node(call.context).code;
            let (body, home) = (&code.body, code.body.block_of(call.instr as usize));
            let start = if taken_at == METHOD_ENTRY { BlockId::ENTRY } else { body.block_of(taken_at as usize) };
            let inside = body
                .block_ids()
                .filter(move |&it| it != home && code.flow.dominates(start, it) && code.flow.dominates(it, home));
            let branches = inside.filter(move |&it| may_skip(code, it, home));
            branches.map(move |it| {
                (
                    call,
                    it,
                    body[it].exit.edges().map(|it| it.target).find(|&it| code.flow.dominates(it, home)).unwrap_or(home),
                )
            })
        })
    }

    /// Whether the section itself starts a thread that notifies, which then cannot come too soon.
    fn starts_notifier(&self, wakers: &Wakers) -> bool {
        let notifies = |root| wakers.in_thread(self.wait.blocking, self.solution.thread_of(root)).next().is_some();
        let frames: Vec<(Point, u32)> = self.frames().collect();
        // An earlier wait has let the notifier in.
        let waits = self
            .solution
            .observed
            .waiting
            .blockings
            .iter()
            .filter(|it| matches!(it.obstacle, Obstacle::Reacquisition(_)));
        !waits.into_iter().any(|it| self.has_passed(&frames, it.at))
            && self.solution.observed.spawns.iter().any(|&(at, root)| notifies(root) && self.has_passed(&frames, at))
    }

    /// Whether the section signals or writes something before the wait, which the notifier may be waiting for.
    fn sends_request(&self) -> bool {
        let (observed, frames) = (self.solution.observed, self.frames().collect::<Vec<_>>());
        let writes =
            observed.accesses.iter().filter(|it| it.is_write && self.solution.is_user(it.at.context)).map(|it| it.at);
        observed.waiting.signals.iter().map(|it| it.at).chain(writes).any(|it| self.has_passed(&frames, it))
    }

    /// Whether the point lies in the section, before the wait.
    fn has_passed(&self, frames: &[(Point, u32)], point: Point) -> bool {
        let is_inside = |point: Point| {
            let is_here = |&&(call, _): &&(Point, u32)| call.context == point.context && point.instr < call.instr;
            frames
                .iter()
                .filter(is_here)
                .any(|&(_, taken_at)| dominates(&self.solution.node(point.context).code, taken_at, point.instr))
        };
        places::chain(self.solution, point).take(MOST_CALLS).any(is_inside)
    }

    /// Another thread's write that makes a tested field end the loop, with no notification near it.
    fn silent_write(&self, wakers: &Wakers) -> Option<Point> {
        let (solution, blocking) = (self.solution, self.wait.blocking);
        let notifying: FxHashSet<Point> =
            wakers.of(blocking).flat_map(|it| with_callers(solution, it.at, MOST_CALLS)).collect();
        let has_notification = |at: Point| {
            let node = solution.node(at.context);
            let releases = |it: u32| {
                matches!(node.instr(it).op, Op::MonitorExit(_))
                    || may_release(solution.program, &solution.aliases.graph, node, it)
            };
            // One that comes first is heard only once the section ends.
            let is_in_time =
                |it: &Point| it.instr > at.instr || it.instr < at.instr && !(it.instr..at.instr).any(releases);
            notifying.iter().filter(|it| it.context == at.context).any(is_in_time)
        };
        self.tests().find_map(|(call, block, onward)| {
            let node = solution.node(call.context);
            let &Exit::If { cmp: cmp @ (Cmp::Eq | Cmp::Ne), lhs, rhs, ref then, .. } = &node.code.body[block].exit
            else {
                return None;
            };
            let (Definition::Instr(read), Op::Const(tested)) =
                (node.code.body.definition(lhs), node.code.body.defining_op(rhs)?)
            else {
                return None;
            };
            let (slot, waits_if_equal) = (node.heap_op(read)?.slot, (cmp == Cmp::Eq) == (then.target == onward));
            let ends_wait = |write: &&AccessEvent| {
                let writer = solution.node(write.at.context);
                let stored = writer.heap_op(write.at.instr).and_then(|it| writer.code.body.defining_op(it.stored?));
                matches!(stored, Some(Op::Const(value)) if (value == tested) != waits_if_equal)
                    && write.access.approach.stage != Stage::Building
                    && solution.order.ordering(write.access.sync_context, blocking.sync_context).is_none()
            };
            let writes =
                solution.observed.accesses.iter().filter(|it| it.is_write && it.access.slot == slot).filter(ends_wait);
            // The waiting method itself may set the field, as a hand-made lock does.
            let is_silent = |at: &Point| {
                at.context != call.context
                    && !with_callers(solution, *at, MOST_CALLERS).into_iter().any(has_notification)
            };
            writes.map(|it| it.at).find(is_silent)
        })
    }
}

/// Whether the call is all that a loop does, and no run takes one of the loop's ways out.
fn loops_for_ever(solution: &Solution, call: Point) -> bool {
    let node = solution.node(call.context);
    let (body, home) = (&node.code.body, node.code.body.block_of(call.instr as usize));
    let Some(cycle) = node.code.flow.loops_around(home).last() else { return false };
    let mut exits =
        cycle.blocks.iter().filter(|&&it| body[it].exit.edges().any(|edge| !cycle.contains(edge.target))).peekable();
    let works = |instr: usize| {
        instr > call.instr as usize
            && matches!(body.instrs[instr].op, Op::Invoke { .. } | Op::PutField { .. } | Op::PutStatic { .. })
    };
    exits.peek().is_some()
        && exits.all(|&it| {
            matches!(body[it].exit, Exit::If { .. })
                && !solution.observed.waiting.loop_exits.contains(&(node.method, it))
        })
        && !cycle.blocks.iter().flat_map(|&it| body[it].instrs.clone()).any(works)
}

/// A `notify` may go to a thread that waits for something else, or there may be fewer of them than waiters.
fn wakes_too_few(solution: &Solution, wakers: &Wakers, wait: &Blocking, all: &[&Blocking]) -> bool {
    let Some(queue) = wait_set(solution, wait.at) else { return false };
    let rivals = || all.iter().filter(|it| wait_set(solution, it.at) == Some(queue));
    let threads: IdSet<ThreadId> =
        rivals().flat_map(|it| solution.reachability.sure_threads[it.at.context].iter()).collect();
    let instances = threads.iter().fold(0u32, |sum, it| sum.saturating_add(solution.aliases.instances(it)));
    let has_choice = |it: &Signal| instances > 1 + u32::from(threads.contains(it.sync_context.thread));
    let places: FxHashSet<CodePoint> =
        rivals().map(|it| solution.code_point(places::user_point(solution, it.at))).collect();
    let signals = || wakers.of(wait).filter(|it| wait_set(solution, it.at).is_none_or(|it| it == queue));
    let singles = || signals().filter(|it| it.kind == SignalKind::NotifyOne);
    solution.program.library_users().is_none()
        && singles().any(has_choice)
        && (places.len() > 1 || signals().count() == singles().count() && wakers.supply(singles()) < instances)
}

/// Whether the block ends in a branch that decides whether the other runs, and is not that of an earlier loop.
fn may_skip(code: &Code, branch: BlockId, home: BlockId) -> bool {
    let body = &code.body;
    let onward = |block: BlockId| body[block].exit.edges().map(|it| it.target);
    let (mut seen, mut pending) = (FxHashSet::from_iter([branch, home]), Vec::from_iter(onward(branch)));
    let is_branch = pending.len() > 1;
    while let Some(block) = pending.pop() {
        if seen.insert(block) {
            pending.extend(onward(block));
        }
    }
    let is_in_loop = |block| code.flow.loops_around(branch).last().is_some_and(|it| it.contains(block));
    let leaves = |&it: &BlockId| {
        it != home && (onward(it).next().is_none() || !code.flow.dominates(branch, it) && !is_in_loop(it))
    };
    is_branch && (is_in_loop(home) || seen.iter().any(leaves))
}

/// The point, and the calls in its own thread that lead to it through at most this many methods.
fn with_callers(solution: &Solution, point: Point, depth: usize) -> FxHashSet<Point> {
    let mut found = FxHashSet::from_iter([point]);
    for _ in 0..depth {
        let called: IdSet<ContextId> = found.iter().map(|it| it.context).collect();
        let called = called.iter().filter(|&it| !solution.fixpoint.contexts.all[it].is_thread_root);
        found.extend(called.flat_map(|it| &solution.callers[it]));
    }
    found
}

/// The one monitor or condition on which the program makes this call.
fn wait_set(solution: &Solution, point: Point) -> Option<ObjectId> {
    let call = places::user_point(solution, point);
    let receiver = solution.node(call.context).code.body.instrs.get(call.instr as usize)?.op.operands().next()?;
    solution.aliases.counts.sole(solution.aliases.graph.objects_of(solution.fixpoint.site(call).node, receiver))
}
