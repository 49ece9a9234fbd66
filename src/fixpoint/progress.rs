//! Which instructions of the program's own code end normally, in any context.

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::points_to::CodePoint;
use crate::program::MethodId;

#[derive(Default)]
pub struct Progress {
    passed: FxHashMap<MethodId, FixedBitSet>,
    /// Those that have ended every path that came to them at once.
    blocked: FxHashSet<CodePoint>,
}

impl Progress {
    /// A run of a block has passed these instructions, and ended at the next if it `is_blocked`.
    pub fn record(&mut self, method: MethodId, passed: std::ops::Range<usize>, is_blocked: bool) {
        self.blocked.extend(is_blocked.then_some(CodePoint { method, instr: passed.end as u32 }));
        let bits = self.passed.entry(method).or_default();
        bits.grow(passed.end);
        bits.insert_range(passed);
    }

    pub fn has_passed(&self, method: MethodId, instr: usize) -> bool {
        self.passed.get(&method).is_some_and(|bits| bits.contains(instr))
    }

    /// The instructions that are reached and never end normally, in no order.
    pub fn dead_ends(&self) -> impl Iterator<Item = CodePoint> {
        self.blocked.iter().copied().filter(|point| !self.has_passed(point.method, point.instr as usize))
    }
}
