//! One run of the analyzer: read the settings, analyse, filter, write.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

use super::args::{Args, patterns};
use super::failure::Failure;
use super::files::{self, read_text};
use super::progress::Console;
use super::supervisor::supervise;
use crate::analysis;
use crate::report::{self, Baseline, Filters, Format, Sources, Suppressions, Triaged};
use crate::results::{Options, Progress, Report, Share};

const CONFIG_FILE: &str = "hb-analyze.toml";

/// What is left to write when the work is done.
#[derive(Default)]
struct Outcome {
    document: String,
    baseline: Option<String>,
    has_findings: bool,
    reached: Share,
}

pub fn analyze(args: Args) -> Result<ExitCode, Failure> {
    for path in args.output.iter().chain(&args.write_baseline) {
        files::check_writable(path, &args.inputs)?;
    }
    let console = Arc::new(Console::new(args.timings));
    let args = Arc::new(args);
    let outcome = supervise(args.jobs, args.time_limit, {
        let (args, console) = (args.clone(), console.clone());
        move || work(&args, console.as_ref())
    });
    console.finish();
    let outcome = outcome?;
    if let (Some(path), Some(baseline)) = (&args.write_baseline, &outcome.baseline) {
        files::write(Some(path), baseline.as_bytes())?;
    }
    files::write(args.output.as_deref(), outcome.document.as_bytes())?;
    if let Some(least) = args.min_reach.filter(|&least| outcome.reached.percent() < least) {
        let percent = outcome.reached.percent();
        return Err(Failure::new(format!(
            "only {percent}% of the inputs' methods are reached, and --min-reach is {least}"
        )));
    }
    Ok(ExitCode::from(u8::from(outcome.has_findings)))
}

fn work(args: &Args, progress: &dyn Progress) -> Result<Outcome, Failure> {
    let options = args.options();
    if args.dump_ir || args.dump_call_graph {
        let dump = if args.dump_ir { analysis::dump_ir(&options) } else { analysis::dump_call_graph(&options) };
        let lines = dump.map_err(Failure::new)?.lines().map(|line| report::printable(line) + "\n").collect();
        return Ok(Outcome { document: lines, ..Outcome::default() });
    }
    let working_folder = std::env::current_dir().map_err(|error| Failure::io("find", ".".as_ref(), error))?;
    let sources = sources(args, &working_folder)?;
    let config = args.config.clone().or_else(|| default_config(&working_folder));
    let mut filters = Filters {
        rules: options.rules.clone(),
        min_confidence: args.min_confidence(),
        bundled: args.shows_bundled(),
        include: patterns(&args.include),
        exclude: patterns(&args.exclude),
        suppressions: load(config.as_deref(), Suppressions::parse)?,
        baseline: load(args.baseline.as_deref(), Baseline::parse)?,
    };

    let mut results = analysis::analyze(&options, progress).map_err(Failure::new)?;

    progress.phase("report");
    warn_of_idle_fields(&options, &results, progress);
    report::identify(&mut results.findings);
    let baseline = args.write_baseline.is_some().then(|| {
        filters.baseline = Baseline::of(&results.findings);
        filters.baseline.render()
    });
    let triaged = filters.apply(&args.inputs, results);
    if let Some(config) = &config {
        warn_of_unused_suppressions(config, &triaged, progress);
    }
    let mut document = report::render(&triaged, args.format, &sources, args.detail());
    if args.format == Format::Text && !files::wants_color(args.output.as_deref()) {
        document = anstream::adapter::strip_str(&document).to_string();
    }
    let (has_findings, reached) = (!triaged.report.findings.is_empty(), triaged.report.reach.total);
    // The process is about to end, and frees it faster.
    std::mem::forget(triaged);
    Ok(Outcome { document, baseline, has_findings, reached })
}

fn sources(args: &Args, working_folder: &Path) -> Result<Sources, Failure> {
    let source_path = args.source_path();
    match source_path.iter().find(|folder| !folder.is_dir()) {
        Some(other) => Err(Failure::in_file(other, "--source-path takes folders, and this is none")),
        None => Ok(Sources::new(&source_path, &args.inputs, working_folder)),
    }
}

fn default_config(working_folder: &Path) -> Option<PathBuf> {
    [CONFIG_FILE.into(), report::repository_root(working_folder).join(CONFIG_FILE)].into_iter().find(|it| it.exists())
}

fn load<T: Default, E: Display>(path: Option<&Path>, parse: fn(&str) -> Result<T, E>) -> Result<T, Failure> {
    let Some(path) = path else { return Ok(T::default()) };
    parse(&read_text(path)?).map_err(|cause| Failure::in_file(path, cause))
}

fn warn_of_idle_fields(options: &Options, results: &Report, progress: &dyn Progress) {
    for pattern in &options.fields {
        if !results.reads.iter().any(|read| pattern.matches(&read.field)) {
            progress.warn(&format!("--field {pattern} matches no field that reachable code reads"));
        }
    }
}

fn warn_of_unused_suppressions(config: &Path, triaged: &Triaged, progress: &dyn Progress) {
    for unused in &triaged.unused_suppressions {
        progress.warn(&format!("{}: line {}: unused suppression ({})", config.display(), unused.line, unused.reason));
    }
}
