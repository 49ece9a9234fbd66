//! The account of what the analysis has reached, so that a clean report on little code is not taken for an all-clear.

mod dead_ends;
mod hand_overs;
mod unreached;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use self::unreached::Unreached;
use super::coverage::Assumed;
use crate::dense::IdSet;
use crate::explain::Solution;
use crate::program::MethodId;
use crate::results::{Libraries, Options, PackageReach, Reach, Share, Stop, StopKind};

const LAUNCHER_PERCENT: usize = 90;

pub fn account(solution: &Solution, assumed: &Assumed, libraries: &Libraries, options: &Options) -> Reach {
    let program = solution.program;
    let reached: IdSet<MethodId> = solution.observed.reached.keys().map(|&it| solution.node(it).method).collect();
    let (mut total, mut packages) = (Share::default(), BTreeMap::<&str, Share>::new());
    for method in program.own_methods() {
        let class = program[program[method].class].display_name.as_str();
        for share in [&mut total, packages.entry(class.rsplit_once('.').map_or("", |it| it.0)).or_default()] {
            share.methods += 1;
            share.reached += usize::from(reached.contains(method));
        }
    }
    let unreached = Unreached::new(program, &reached);
    let mut stops = hand_overs::find(solution, assumed, &unreached);
    stops.extend(dead_ends::find(solution, &unreached));
    let is_own = |stop: &Stop| libraries.of_class(&stop.at.class).is_none();
    stops.sort_by_key(|stop| (Reverse((stop.matters, is_own(stop), stop.behind.methods)), stop.kind, stop.at));
    Reach {
        total,
        packages: packages.into_iter().map(|(name, share)| PackageReach { package: name.into(), share }).collect(),
        remedy: stops.first().filter(|stop| stop.matters).map(|stop| remedy(stop, total, options)),
        stops,
    }
}

/// What would cover the code behind the stop that hides most.
fn remedy(stop: &Stop, total: Share, options: &Options) -> String {
    // Where little of the inputs is left, what reflection loads is not among them.
    let is_little =
        total.percent() >= LAUNCHER_PERCENT || stop.behind.classes.iter().all(|it| *it == stop.at.class.as_str());
    let is_launch = stop.kind == StopKind::UnresolvedReflection && is_little;
    match (stop.behind.classes.first().filter(|_| !is_launch), options.library) {
        (None, _) => "give the JARs that it loads as inputs, and name their entry with --main".into(),
        (Some(_), false) => {
            "add --library to cover the rest of the public code, or name its entries with --entry".into()
        }
        (Some(class), true) => format!("name what else is called with --entry, such as --entry '{class}'"),
    }
}
