//! `deadlock`: each way in which a thread may wait for ever.
//!
//! Threads wait for each other in a [cycle](cycles), or one waits for what never comes: a [signal](unanswered), a
//! [notification](notifications) or a [lock](kept_locks).

mod cycles;
mod kept_locks;
mod notifications;
mod unanswered;
mod wait_graph;
mod waits;
mod wakers;
mod wording;

use std::collections::BTreeSet;

pub use wait_graph::{NewSection, WaitGraph};

use crate::explain::Solution;
use crate::results::{Finding, Place};

pub fn find(solution: &Solution) -> Vec<Finding> {
    let (waits, wakers) = (waits::Waits::new(solution), wakers::Wakers::new(solution));
    let mut findings = cycles::find(solution, &waits, &wakers);
    // A wait on a cycle gets no signal either, and is told as a part of that.
    let told: BTreeSet<Place> = findings.iter().flat_map(|it| &it.sides).map(|it| it.at).collect();
    let lone = unanswered::find(solution, &wakers).into_iter().chain(notifications::find(solution, &waits, &wakers));
    findings.extend(lone.filter(|it| !it.primary().is_some_and(|at| told.contains(&at))).collect::<Vec<_>>());
    findings.extend(kept_locks::find(solution));
    wording::one_for_each_subject(findings)
}
