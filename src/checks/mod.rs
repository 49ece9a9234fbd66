//! The rules. Each reads the solution and returns findings; none changes what another sees.

mod atomicity;
mod conflict;
mod deadlock;
mod guarded_by;
mod hazards;
mod monitor_state;
mod race;
mod suppression;

pub use conflict::{Conflict, Conflicts};
pub use deadlock::{NewSection, WaitGraph};

use crate::explain::Solution;
use crate::fixpoint::Wanted;
use crate::results::{Finding, Proved, Rule};
use hazards::hazard_of;

/// What the last pass must record for these rules.
pub fn wanted(rules: &[Rule]) -> Wanted {
    let hazards = rules.iter().filter_map(|&rule| hazard_of(rule)).collect();
    Wanted { steps: rules.contains(&Rule::Atomicity), lock_uses: rules.contains(&Rule::IllegalMonitorState), ..hazards }
}

pub struct Results {
    pub findings: Vec<Finding>,
    pub conflicts: Conflicts,
    pub proved: Vec<Proved>,
}

pub fn run(solution: &Solution, rules: &[Rule]) -> Results {
    let (mut races, deadlocks) = rayon::join(
        || if rules.contains(&Rule::DataRace) { race::find(solution) } else { Vec::new() },
        || if rules.contains(&Rule::Deadlock) { deadlock::find(solution) } else { Vec::new() },
    );
    if rules.contains(&Rule::DataRace) {
        guarded_by::add_to(&mut races, solution);
    }
    let (mut findings, conflicts): (Vec<_>, Vec<_>) = races.into_iter().unzip();
    let conflicts = findings.iter().map(Finding::identity).zip(conflicts).collect();
    findings.extend(deadlocks);
    if rules.contains(&Rule::Atomicity) {
        findings.extend(atomicity::find(solution));
    }
    if rules.contains(&Rule::IllegalMonitorState) {
        findings.extend(monitor_state::find(solution));
    }
    let mut proved = Vec::new();
    for &rule in rules {
        if let Some(hazard) = hazard_of(rule) {
            let (alarms, count) = hazards::find(solution, rule, hazard);
            findings.extend(alarms);
            proved.push(count);
        }
    }
    hazards::link_consequences(&mut findings);
    findings.iter_mut().for_each(|finding| finding.suppression = suppression::of(solution.program, finding));
    Results { findings, conflicts, proved }
}
