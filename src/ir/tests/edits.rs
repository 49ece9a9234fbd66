//! An edited body is well formed, and a new critical section releases its lock on every way out.

use super::{compile, lower_verified};
use crate::ir::edit::{Change, Expression, Lines, LockKind, Section, Start};
use crate::ir::{BlockId, Body, Exit, Op, verify};

const SOURCE: &str = "class Shapes {
    int x;
    int branches(int a) {
        if (a > 0)
            x++;
        else if (a < -1)
            return x / a;
        return a;
    }
    void loops(int[] all) {
        for (int a : all) {
            if (a == 0) continue;
            if (a == 1) break;
            x += a;
        }
        x--;
    }
    int handlers(Runnable task) {
        try {
            task.run();
            if (x == 0) throw new IllegalStateException();
        } catch (IllegalStateException e) {
            return x;
        } finally {
            x = 0;
        }
        return 1;
    }
}";

/// Each method with each range of its lines in a critical section.
fn enclosed(kind: LockKind) -> Vec<(Lines, Body)> {
    let class = &compile("Shapes.java", SOURCE)[0];
    let mut all = Vec::new();
    for index in 0..class.methods.len() {
        let body = lower_verified(class, index).unwrap().body;
        let lines: std::collections::BTreeSet<_> = body.instrs.iter().map(|it| it.line).collect();
        for lines in lines.iter().flat_map(|&first| lines.range(first..).map(move |&last| Lines(first, last))) {
            let lock = Expression { start: Start::Class("Shapes".into()), fields: Vec::new() };
            all.push((lines, Change::Hold(Section { lock, kind, lines }).apply(&body)));
        }
    }
    all
}

fn change_of(op: &Op) -> i32 {
    match op {
        Op::MonitorEnter(_) => 1,
        Op::MonitorExit(_) => -1,
        Op::Invoke { method, .. } => i32::from(method.name == "lock") - i32::from(method.name == "unlock"),
        _ => 0,
    }
}

#[test]
fn a_new_section_holds_its_lock_on_its_lines_and_nowhere_else() {
    for (lines, body) in [LockKind::Monitor, LockKind::WriteLock].into_iter().flat_map(enclosed) {
        verify(&body).unwrap_or_else(|fault| panic!("{lines:?}: {fault}\n{body}"));
        let mut depths = vec![None; body.blocks.len()];
        let mut pending = vec![(BlockId::ENTRY, 0)];
        while let Some((block, mut depth)) = pending.pop() {
            if let Some(known) = depths[block.index()].replace(depth) {
                assert_eq!(known, depth, "{lines:?}: {block}\n{body}");
                continue;
            }
            for instr in body.instrs_of(block) {
                depth += change_of(&instr.op);
                if matches!(instr.op, Op::PutField { .. }) {
                    assert_eq!(depth, i32::from(lines.contains(instr.line)), "{lines:?}: {block}\n{body}");
                }
            }
            if matches!(body[block].exit, Exit::Return(_) | Exit::Throw(_)) && body[block].handlers.is_empty() {
                assert_eq!(depth, 0, "{lines:?}: {block}\n{body}");
            }
            pending.extend(body[block].edges().map(|edge| (edge.target, depth)));
        }
    }
}
