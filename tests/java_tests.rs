//! Makes two tests of every program under `java-tests/`: the report must meet the program's `// expect` comments, and
//! it must contain every value that the program's field reads see on a JVM. See `java-tests/README.md`.

mod support;

use std::process::ExitCode;
use std::sync::Arc;

use libtest_mimic::{Arguments, Failed, Trial};

use support::case::Case;
use support::{Outcome, expectations, observed, self_test};

fn main() -> ExitCode {
    let cases = Case::find_all().expect("java-tests is readable");
    let mut trials = self_test::trials();
    for case in cases.into_iter().map(Arc::new) {
        trials.push(trial("expect", &case, meets_expectations).with_ignored_flag(!case.can_compile()));
        if case.describes_a_plain_run() {
            trials.push(trial("jvm", &case, covers_a_run).with_ignored_flag(!case.can_record()));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn trial(kind: &str, case: &Arc<Case>, find_faults: fn(&Case) -> Outcome<Vec<String>>) -> Trial {
    let case = Arc::clone(case);
    Trial::test(format!("{kind}::{}", case.name), move || match find_faults(&case)? {
        faults if faults.is_empty() => Ok(()),
        faults => Err(Failed::from(faults.join("\n"))),
    })
}

fn meets_expectations(case: &Case) -> Outcome<Vec<String>> {
    expectations::faults(&case.source, case.report()?)
}

fn covers_a_run(case: &Case) -> Outcome<Vec<String>> {
    Ok(observed::faults(&case.observed_reads()?, case.report()?))
}
