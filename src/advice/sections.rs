//! Which lines of a method a new critical section must take in, to be a statement that cannot wait for ever.

use std::collections::BTreeSet;

use crate::ir::edit::Lines;
use crate::ir::{BlockId, Body, Definition, Exit, Loop, Op, Var};
use crate::program::Code;

/// An instruction of a block, or past the last one its exit.
type Position = (BlockId, usize);

/// The fewest lines around these that have one way in and one way on, and cut no loop or monitor in two.
pub fn around(code: &Code, mut lines: Lines) -> Lines {
    loop {
        let wider =
            [with_monitors, with_loops, with_branches].into_iter().fold(lines, |lines, widen| widen(code, lines));
        if wider == lines {
            return lines;
        }
        lines = wider;
    }
}

pub fn whole(body: &Body) -> Lines {
    let first = line_at(body, (BlockId::ENTRY, 0));
    body.block_ids().flat_map(|it| lines_of(body, it)).fold(Lines(first, first), Lines::with)
}

/// Whether the lines have a loop that only another thread may end. That thread might need the lock to do so.
pub fn may_spin(code: &Code, lines: Lines) -> bool {
    let body = &code.body;
    let is_inside = |it: &&Loop| it.blocks.iter().flat_map(|&it| lines_of(body, it)).all(|it| lines.contains(it));
    let is_counted = |it: &Loop| exits(body, it).any(|block| body[block].exit.operands().all(|it| is_local(body, it)));
    !code.flow.loops().iter().filter(is_inside).all(is_counted)
}

/// Whether no other thread has a say in the value, but for the end of an iteration.
fn is_local(body: &Body, var: Var) -> bool {
    let Definition::Instr(instr) = body.definition(var) else { return true };
    match &body.instrs[instr as usize].op {
        Op::Invoke { method, .. } => matches!(method.name.as_str(), "hasNext" | "hasMoreElements"),
        Op::GetField { .. } | Op::GetStatic { .. } | Op::ArrayLoad { .. } => false,
        Op::ArrayLength(_) => true,
        op => op.operands().all(|it| is_local(body, it)),
    }
}

fn exits<'b>(body: &'b Body, of: &'b Loop) -> impl Iterator<Item = BlockId> {
    of.blocks.iter().copied().filter(|&it| body[it].exit.edges().any(|edge| !of.contains(edge.target)))
}

fn lines_of(body: &Body, block: BlockId) -> impl Iterator<Item = Option<u32>> {
    body.instrs_of(block).iter().map(|it| it.line).chain([body[block].exit_line])
}

fn line_at(body: &Body, (block, index): Position) -> Option<u32> {
    body.instrs_of(block).get(index).map_or(body[block].exit_line, |it| it.line)
}

fn with_monitors(Code { body, .. }: &Code, lines: Lines) -> Lines {
    let monitors = || {
        body.instrs.iter().filter_map(|it| match it.op {
            Op::MonitorEnter(object) | Op::MonitorExit(object) => Some((object, it.line)),
            _ => None,
        })
    };
    let cut: BTreeSet<Var> = monitors().filter(|&(_, line)| lines.contains(line)).map(|(object, _)| object).collect();
    monitors().filter(|(object, _)| cut.contains(object)).map(|(_, line)| line).fold(lines, Lines::with)
}

fn with_loops(Code { body, flow, .. }: &Code, lines: Lines) -> Lines {
    let cut = flow.loops().iter().filter(|it| exits(body, it).any(|block| lines.contains(body[block].exit_line)));
    cut.flat_map(|it| &it.blocks).flat_map(|&it| lines_of(body, it)).fold(lines, Lines::with)
}

/// Takes in one more line at each end that has several ways.
fn with_branches(Code { body, .. }: &Code, lines: Lines) -> Lines {
    let within = |block: BlockId| (0..body[block].instrs.len()).map(move |index| ((block, index), (block, index + 1)));
    let onward =
        |block: BlockId| body[block].exit.edges().map(move |it| ((block, body[block].instrs.len()), (it.target, 0)));
    let (mut entries, mut before, mut targets) = (BTreeSet::new(), None, BTreeSet::new());
    for (from, to) in body.block_ids().flat_map(|it| within(it).chain(onward(it))) {
        match [from, to].map(|it| lines.contains(line_at(body, it))) {
            [true, false] => _ = targets.insert(past_jumps(body, to)),
            [false, true] => {
                entries.insert(to);
                before = before.max(line_at(body, from).filter(|&it| Some(it) < lines.0));
            }
            _ => {}
        }
    }
    let after = targets.iter().filter_map(|&it| line_at(body, it)).filter(|&it| Some(it) > lines.1).min();
    let ends = [before.filter(|_| entries.len() > 1), after.filter(|_| targets.len() > 1)];
    ends.into_iter().flatten().map(Some).fold(lines, Lines::with)
}

fn past_jumps(body: &Body, position @ (block, index): Position) -> Position {
    match &body[block].exit {
        Exit::Goto(edge) if index == body[block].instrs.len() => (edge.target, 0),
        _ => position,
    }
}
