//! Cycles in the graph of waits (Coffman, Elphick and Shoshani 1971; for Java, Naik, Park, Sen and Gay 2009).
//!
//! ```java
//! synchronized (accounts) { synchronized (ledger) { } }    // one thread
//! synchronized (ledger) { synchronized (accounts) { } }    // another
//! ```
//!
//! A *wait* is a point at which a thread may block while it has something that others may need: a lock, or its own end
//! or signal. A cycle of waits is a finding if they can all be under way at once, on the same objects.

mod causes;
mod describe;
mod free_wakers;
mod gates;
mod lock_order;
mod rank;
mod search;

use super::waits::Waits;
use super::wakers::Wakers;
use crate::explain::Solution;
use crate::results::Finding;

pub fn find(solution: &Solution, waits: &Waits, wakers: &Wakers) -> Vec<Finding> {
    let (cycles, tangles) = search::find(solution, waits, wakers);
    let mut findings = describe::cycles(solution, waits, cycles);
    findings.extend(tangles.iter().filter_map(|tangle| describe::tangle(solution, waits, wakers, tangle)));
    findings
}
