//! `atomicity`: a value that is read from shared state decides or feeds a later step on that state, and another thread's
//! write can come between (Flanagan and Qadeer 2003).
//!
//! ```java
//! if (!sessions.containsKey(user)) sessions.put(user, new Session());
//! ```
//!
//! [`steps`] lists what each method does to shared state, [`pairs`] finds the steps that belong together, and [`rivals`]
//! the writes that can part them.

mod across;
mod dependence;
mod describe;
mod pairs;
mod rank;
mod rivals;
mod state;
mod steps;
mod terms;

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::suppression;
use crate::explain::Solution;
use crate::results::{Finding, Rule};
use rank::Violation;
use rivals::Rival;

pub fn find(solution: &Solution) -> Vec<Finding> {
    let (pairs, writes): (Vec<_>, Vec<_>) =
        steps::for_each_method(solution, |method| (pairs::of(method), Rival::all_of(method))).into_iter().unzip();
    let pairs: Vec<_> = pairs.into_iter().flatten().collect();
    if pairs.is_empty() {
        return Vec::new();
    }
    let rivals = rivals::Rivals::new(solution, writes.into_iter().flatten());
    let ranking = rank::Ranking::new(solution);
    let violations: Vec<_> = pairs.par_iter().filter_map(|pair| rivals.strongest(pair, &ranking)).collect();
    let mut by_subject: BTreeMap<state::Subject, Vec<Violation>> = BTreeMap::new();
    violations
        .into_iter()
        .for_each(|it| by_subject.entry(state::subject(solution, it.pair.act.cell(), it.object)).or_default().push(it));

    // A suppressed method excuses only its own steps.
    let is_excused =
        |it: &Violation| suppression::covers(solution.program, solution.node(it.pair.context).method, Rule::Atomicity);
    let describe = |(&subject, all): (_, &Vec<Violation>)| {
        let witness = all.iter().rev().max_by_key(|it| (!is_excused(it), it.verdict))?;
        Some(describe::finding(solution, subject, witness, all))
    };
    by_subject.par_iter().filter_map(describe).collect()
}
