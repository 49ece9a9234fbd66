//! The rules. Each reads the solution and returns findings; none changes what another sees.

mod deadlock;
mod guarded_by;
mod hazards;
mod race;
mod suppression;

use crate::explain::Solution;
use crate::results::{Finding, Proved, Rule};

pub use hazards::hazard_of;

pub fn run(solution: &Solution, rules: &[Rule]) -> (Vec<Finding>, Vec<Proved>) {
    let (mut findings, deadlocks) = rayon::join(
        || if rules.contains(&Rule::DataRace) { race::find(solution) } else { Vec::new() },
        || if rules.contains(&Rule::Deadlock) { deadlock::find(solution) } else { Vec::new() },
    );
    if rules.contains(&Rule::DataRace) {
        guarded_by::add_to(&mut findings, solution);
    }
    findings.extend(deadlocks);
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
    (findings, proved)
}
