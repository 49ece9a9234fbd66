//! Makes tests of every program under `java-tests/`: the report must meet the program's `// expect` comments,
//! alone and inside a large program, and it must contain every value that the program's field reads see on a JVM. See
//! `java-tests/README.md`.

mod support;

use std::process::ExitCode;
use std::sync::Arc;

use libtest_mimic::{Arguments, Failed, Trial};

use support::case::Case;
use support::together::Together;
use support::{Outcome, advice, expectations, observed, self_test};

fn main() -> ExitCode {
    let cases: Vec<_> = Case::find_all().expect("java-tests is readable").into_iter().map(Arc::new).collect();
    let mut trials = self_test::trials();
    for case in &cases {
        trials.push(trial("expect", case, meets_expectations).with_ignored_flag(!case.can_compile()));
        if case.needs().next().is_some() {
            trials.push(trial("no_jars", case, meets_expectations_without_jars).with_ignored_flag(!case.can_compile()));
        }
        if case.describes_a_plain_run() {
            trials.push(trial("jvm", case, covers_a_run).with_ignored_flag(!case.can_record()));
        }
    }
    trials.push(advice::trial(cases.clone()));
    let groups: Vec<_> = Together::group(&cases).into_iter().map(Arc::new).collect();
    // The groups take turns, so that each thread of the harness finds one of its own to analyse.
    for position in 0..cases.len() {
        for (group, case) in groups.iter().filter_map(|group| Some((Arc::clone(group), group.cases.get(position)?))) {
            trials.push(trial("together", case, move |case| group.faults(case)).with_ignored_flag(!case.can_compile()));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn trial(kind: &str, case: &Arc<Case>, find_faults: impl Fn(&Case) -> Outcome<Vec<String>> + Send + 'static) -> Trial {
    let case = Arc::clone(case);
    Trial::test(format!("{kind}::{}", case.name), move || match find_faults(&case)? {
        faults if faults.is_empty() => Ok(()),
        faults => Err(Failed::from(faults.join("\n"))),
    })
}

fn meets_expectations(case: &Case) -> Outcome<Vec<String>> {
    expectations::faults(&case.source, case.report()?)
}

fn meets_expectations_without_jars(case: &Case) -> Outcome<Vec<String>> {
    expectations::faults(&case.source, &case.report_without_jars()?)
}

fn covers_a_run(case: &Case) -> Outcome<Vec<String>> {
    Ok(observed::faults(&case.observed_reads()?, case.report()?))
}
