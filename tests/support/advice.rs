//! Judges the advice for the data races of all programs.
//!
//! Their reports come from `--verify-advice`, which applies each fix and analyses the whole program again, with no budget.
//! It gives no report at all if that refutes a fix which the check of the slice, as large programs get it, accepts.

use std::sync::Arc;

use libtest_mimic::{Failed, Trial};

use super::case::Case;

/// Of 100 races. An edit that breaks the program would refuse every fix, and pass otherwise.
const LEAST_FIXED: usize = 90;

pub fn trial(cases: Vec<Arc<Case>>) -> Trial {
    Trial::test("advice::every_fix_holds_in_the_whole_program", move || judge(&cases))
}

fn judge(cases: &[Arc<Case>]) -> Result<(), Failed> {
    let (mut races, mut fixed) = (0, 0);
    for case in cases.iter().filter(|case| case.can_compile()) {
        for race in case.report()?.findings.iter().filter(|it| it.rule == "data-race") {
            let help = race.help.as_deref().unwrap_or_default();
            match (race.checked_on.as_deref(), help.starts_with("no checked fix: ")) {
                (Some("program"), false) => fixed += 1,
                (None, true) => {}
                _ => return Err(format!("{}: \"{help}\" is not checked in the whole program", case.name).into()),
            }
            races += 1;
        }
    }
    let share = format!("{fixed} of {races} data races have a checked fix");
    println!("{share}");
    if fixed * 100 > races * LEAST_FIXED { Ok(()) } else { Err(share.into()) }
}
