//! Analyses the programs of one folder as parts of one large program. A result must not depend on unrelated code.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use super::case::{self, Case};
use super::jdk::{self, Jdk};
use super::report::Report;
use super::{Outcome, at_path, crowd, expectations};

/// The programs that share a folder and their options. One `main` runs exactly one of them, or the crowd.
pub struct Together {
    pub cases: Vec<Arc<Case>>,
    report: OnceLock<Outcome<Report>>,
}

impl Together {
    pub fn group(cases: &[Arc<Case>]) -> Vec<Together> {
        let mut groups: BTreeMap<_, Vec<Arc<Case>>> = BTreeMap::new();
        for case in cases.iter().filter(|case| case.can_run_beside_others()) {
            let folder = case.name.rsplit_once("::").map(|(folder, _)| folder);
            groups.entry((folder, case.args().collect::<Vec<_>>())).or_default().push(Arc::clone(case));
        }
        groups.into_values().map(|cases| Together { cases, report: OnceLock::new() }).collect()
    }

    /// Every way in which the program's part of the report misses its comments, or ranks otherwise than its own report.
    pub fn faults(&self, case: &Case) -> Outcome<Vec<String>> {
        let whole = self.report.get_or_init(|| self.analyse()).as_ref().map_err(String::clone)?;
        let part = whole.part_of(&case.class);
        let mut faults = expectations::faults(&case.source, &part)?;
        let (alone, together) = (ranking(case.report()?), ranking(&part));
        faults.extend(
            alone.difference(&together).map(|finding| format!("alone it is {finding}, but not in {together:?}")),
        );
        Ok(faults)
    }

    fn analyse(&self) -> Outcome<Report> {
        let scratch = tempfile::tempdir().map_err(|error| error.to_string())?;
        let mut inputs: Vec<PathBuf> = self.cases.iter().map(|case| case.classes()).collect::<Outcome<_>>()?;
        let mut javac = Jdk::at_least(case::OLDEST_JAVA).ok_or("no JDK is installed")?.javac();
        javac.arg("-cp").arg(std::env::join_paths(&inputs).map_err(|error| error.to_string())?);
        inputs.push(scratch.path().join("classes"));
        javac.arg("-d").arg(scratch.path().join("classes"));
        for (file, source) in [("Crowd.java", crowd::source()), ("Together.java", self.dispatcher())] {
            let path = scratch.path().join(file);
            fs::write(&path, source).map_err(at_path(&path))?;
            javac.arg(path);
        }
        jdk::run(&mut javac)?;
        let report =
            case::analyse(&inputs, ["--main", "Together", "--slice-advice"].into_iter().chain(self.cases[0].args()))?;
        let is_summarized = report.merges.iter().any(|it| it.budget == "call chains" && it.at.is_in("Crowd"));
        if is_summarized { Ok(report) } else { Err("the crowd is small enough to be refined as a whole".into()) }
    }

    fn dispatcher(&self) -> String {
        let mains = self.cases.iter().map(|case| case.class.as_str()).chain(["Crowd"]);
        let arms: String =
            mains.enumerate().map(|(index, main)| format!("case {index} -> {main}.main(args);\n")).collect();
        format!(
            "class Together {{ public static void main(String[] args) throws Throwable {{ switch (args.length) {{ {arms} }} }} }}"
        )
    }
}

fn ranking(report: &Report) -> BTreeSet<String> {
    let described =
        report.findings.iter().map(|it| (&it.confidence, &it.rule, it.subject.as_deref().unwrap_or_default()));
    described.map(|(confidence, rule, subject)| format!("{confidence} {rule} {subject}")).collect()
}
