//! `deadlock`: threads that may wait for each other in a cycle.
//!
//! A *wait* is a point at which a thread may block while it has something that others may need: a lock, or its own
//! end, count-down or notification. Cycles of waits that can all be under way at once are findings.

mod cycles;
mod describe;
mod rank;
mod trace;
mod waits;

use crate::explain::Solution;
use crate::results::Finding;

pub fn find(solution: &Solution) -> Vec<Finding> {
    let waits = waits::Waits::new(solution);
    let (cycles, tangles) = cycles::find(solution, &waits);
    let mut findings = describe::cycles(solution, &waits, cycles);
    findings.extend(tangles.iter().filter_map(|tangle| describe::tangle(solution, &waits, tangle)));
    findings
}
