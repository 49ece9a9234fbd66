//! One annotated program: its options, its report and its reads on a JVM.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Arc, OnceLock};

use super::folder::Folder;
use super::jdk::Jdk;
use super::languages::Language;
use super::observed::ObservedRead;
use super::report::Report;
use super::{Outcome, at_path, libraries};

pub const OLDEST_JAVA: u32 = 17;
/// Only turns a hang into a failure.
const TIME_LIMIT: &str = "600s";

pub struct Case {
    /// Such as `core::JoinOrder`.
    pub name: String,
    pub source: String,
    path: PathBuf,
    pub class: String,
    /// None if no installed JDK is new enough.
    folder: Option<Arc<Folder>>,
    report: OnceLock<Outcome<Report>>,
}

impl Case {
    pub fn find_all() -> Outcome<Vec<Case>> {
        let mut cases = Vec::new();
        find_below(&Path::new(env!("CARGO_MANIFEST_DIR")).join("java-tests"), "", &mut cases)?;
        Ok(cases)
    }

    /// The programs that lie directly in a folder.
    pub fn find_in(folder: &Path, prefix: &str) -> Outcome<Vec<Case>> {
        let mut by_version: BTreeMap<(Language, u32), Vec<Case>> = BTreeMap::new();
        for path in sorted_entries(folder)? {
            let Some(language) = Language::of(&path) else { continue };
            let case = Case::read(path, prefix)?;
            by_version.entry((language, case.required_java()?)).or_default().push(case);
        }
        for (&(language, version), cases) in &mut by_version {
            let sources = cases.iter().map(|case| case.path.clone()).collect();
            let runnable = cases.iter().filter(|case| case.describes_a_plain_run()).map(|case| case.class.clone());
            let needs: BTreeSet<&str> = cases.iter().flat_map(Case::needs).collect();
            let jars = libraries::jars(needs.into_iter())?;
            let name = format!("{}{language:?}{version}", prefix.replace("::", "-"));
            let folder =
                Jdk::at_least(version).map(|jdk| Arc::new(Folder::new(&name, jdk, sources, jars, runnable.collect())));
            cases.iter_mut().for_each(|case| case.folder.clone_from(&folder));
        }
        Ok(by_version.into_values().flatten().collect())
    }

    fn read(path: PathBuf, prefix: &str) -> Outcome<Case> {
        let class = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let source = fs::read_to_string(&path).map_err(at_path(&path))?;
        Ok(Case { name: format!("{prefix}{class}"), source, path, class, folder: None, report: OnceLock::new() })
    }

    fn marked<'a>(&'a self, marker: &'a str) -> impl Iterator<Item = &'a str> {
        self.source.lines().filter_map(move |line| line.strip_prefix(marker))
    }

    pub fn args(&self) -> impl Iterator<Item = &str> {
        self.marked("// args: ").flat_map(str::split_whitespace)
    }

    pub fn needs(&self) -> impl Iterator<Item = &str> {
        self.marked("// needs: ").flat_map(str::split_whitespace)
    }

    /// Of Java. Any other program's entry is found by the analyzer.
    fn has_main(&self) -> bool {
        self.source.contains("void main(")
    }

    fn required_java(&self) -> Outcome<u32> {
        let Some(version) = self.marked("// requires: java ").next() else { return Ok(OLDEST_JAVA) };
        version.trim().parse().map_err(|_| format!("{}: `{version}` is no Java version", self.path.display()))
    }

    pub fn can_compile(&self) -> bool {
        self.folder.is_some()
    }

    pub fn can_record(&self) -> bool {
        self.folder.as_ref().is_some_and(|folder| folder.can_record())
    }

    /// Whether the report claims to cover every read of `main` on an ordinary JVM.
    pub fn describes_a_plain_run(&self) -> bool {
        const NARROWING: [&str; 6] = ["--library", "realtime", "--field", "--include", "--exclude", "--stubs"];
        // Netty's programs would open sockets.
        let can_run = self.has_main()
            && !self.source.contains("javax.realtime")
            && self.needs().all(|it| it != "netty" && !libraries::is_only_declared(it));
        can_run && !self.args().any(|arg| NARROWING.contains(&arg))
    }

    /// A scheduler's arguments are about all threads, and the other options choose the entry or the reads.
    pub fn can_run_beside_others(&self) -> bool {
        self.describes_a_plain_run()
            && self.required_java() == Ok(OLDEST_JAVA)
            && self.source.contains("static void main(String[]")
            && !self.args().any(|arg| arg == "--entry")
            && self.needs().next().is_none()
    }

    pub fn classes(&self) -> Outcome<PathBuf> {
        Ok(self.folder()?.classes()?.join(&self.class))
    }

    fn folder(&self) -> Outcome<&Folder> {
        self.folder.as_deref().ok_or_else(|| "no installed JDK is new enough".to_owned())
    }

    pub fn observed_reads(&self) -> Outcome<Vec<ObservedRead>> {
        ObservedRead::parse_all(self.folder()?.recording()?, &self.class)
    }

    pub fn report(&self) -> Outcome<&Report> {
        let analyse = || self.analyse(&libraries::jars(self.needs())?, "--verify-advice");
        self.report.get_or_init(analyse).as_ref().map_err(String::clone)
    }

    /// With none of the libraries that the program needs on the class path.
    pub fn report_without_jars(&self) -> Outcome<Report> {
        self.analyse(&[], "--slice-advice")
    }

    fn analyse(&self, jars: &[PathBuf], advice: &str) -> Outcome<Report> {
        let entry = (self.has_main() && !self.args().any(|arg| arg == "--library")).then_some(["--main", &self.class]);
        let class_path = libraries::class_path(jars)?;
        let class_path = (!jars.is_empty()).then_some(["--classpath", &class_path]);
        let args = entry.into_iter().chain(class_path).flatten().chain(self.args());
        analyse(&[self.classes()?], args.chain([advice]))
    }
}

pub fn analyse<'a>(inputs: &[PathBuf], args: impl Iterator<Item = &'a str>) -> Outcome<Report> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hb-analyze"));
    command.args(inputs).args(["--format", "json", "--reads", "all", "--verify-fixpoint", "--time-limit", TIME_LIMIT]);
    let output = command.args(args).output().map_err(|error| format!("hb-analyze: {error}"))?;
    let failure = |why: String| format!("{why}, {}\n{}", output.status, String::from_utf8_lossy(&output.stderr));
    let report: Report = serde_json::from_slice(&output.stdout).map_err(|_| failure("no report".to_owned()))?;
    if output.status.code() != Some(i32::from(!report.findings.is_empty())) {
        return Err(failure(format!("{} findings", report.findings.len())));
    }
    Ok(report)
}

fn find_below(folder: &Path, prefix: &str, cases: &mut Vec<Case>) -> Outcome<()> {
    cases.extend(Case::find_in(folder, prefix)?);
    for child in sorted_entries(folder)?.iter().filter(|path| path.is_dir()) {
        find_below(child, &format!("{prefix}{}::", child.file_name().unwrap_or_default().display()), cases)?;
    }
    Ok(())
}

fn sorted_entries(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = entries.map_err(at_path(folder))?;
    paths.sort();
    Ok(paths)
}
