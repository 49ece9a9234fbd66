//! Long fields that only count do not wrap: at one step a nanosecond, that would take over seventy years.
//!
//! A counter's range stops at the *horizon*. Any other value that comes near it is rounded away from zero when it is
//! stored, so that it is not taken for a counter's.

use crate::classfile::Constant;
use crate::domains::{IntSet, Lattice, Value};
use crate::fixpoint::Sources;
use crate::interpreter::frame::Frame;
use crate::ir::{BinaryOp, Definition, Kind, Op, Var};
use crate::points_to::Slot;

const HORIZON: i64 = 1 << 62;
const WITHIN_HORIZON: IntSet = IntSet::range(-HORIZON, HORIZON);

/// Where a counter is widened to.
pub const COUNTER_THRESHOLDS: &[i64] = &[-HORIZON, -1, 0, 1, HORIZON];

/// Takes note of a read that may see more than a counter holds. No later test of the value changes that.
pub fn note_large_read(frame: &mut Frame, sources: &Sources) {
    let Some(result) = frame.node.instr(frame.instr).result.filter(|&it| frame.body.kind(it) == Kind::Long) else {
        return;
    };
    if !sources.iter().all(|source| source.value.ints().leq(&WITHIN_HORIZON)) {
        frame.large_reads.insert(result);
    }
}

/// Whether the variable is what was read from a counter in this slot, give or take one.
pub fn is_count(frame: &Frame, var: Var, slot: Slot) -> bool {
    let is_one = |var| matches!(frame.body.defining_op(var), Some(Op::Const(Constant::Long(-1 | 1))));
    let read = match frame.body.defining_op(var) {
        Some(&Op::Binary { op: BinaryOp::Add | BinaryOp::Sub, lhs, rhs }) if is_one(rhs) => lhs,
        _ => var,
    };
    let Definition::Instr(instr) = frame.body.definition(read) else { return false };
    slot.field().is_some()
        && frame.body.kind(var) == Kind::Long
        && frame.node.heap_op(instr).is_some_and(|op| op.slot == slot)
        && !frame.large_reads.contains(&read)
}

pub fn as_count(value: &Value) -> Value {
    Value::Int(value.ints().meet(&WITHIN_HORIZON))
}

/// What to publish of a long that is not a count.
pub fn clear_of_horizon(value: &Value) -> Value {
    let mut longs = value.ints();
    let Some((least, greatest)) = longs.bounds() else { return value.clone() };
    let near = HORIZON / 2..=HORIZON;
    if near.contains(&greatest) {
        longs.join_with(&IntSet::range(greatest, i64::MAX));
    }
    if near.contains(&least.saturating_neg()) {
        longs.join_with(&IntSet::range(i64::MIN, least));
    }
    Value::Int(longs)
}
