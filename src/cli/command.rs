//! One run of the analyzer: analyse, render, write.

use std::process::ExitCode;
use std::sync::Arc;

use super::analysed::Analysed;
use super::args::Args;
use super::failure::Failure;
use super::files;
use super::progress::Console;
use super::supervisor::{Lifeline, supervise};
use crate::analysis;
use crate::report::{self, Format};
use crate::results::{Progress, Share};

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
    let outcome = supervise(args.jobs, args.time_limit, Lifeline::None, {
        let (args, console) = (args.clone(), console.clone());
        move || work(&args, console.as_ref())
    });
    console.finish();
    let outcome = outcome?;
    if let (Some(path), Some(baseline)) = (&args.write_baseline, &outcome.baseline) {
        files::write(Some(path), baseline.as_bytes())?;
    }
    files::write(args.output.as_deref(), outcome.document.as_bytes())?;
    check_reach(&args, outcome.reached.percent())?;
    Ok(ExitCode::from(u8::from(outcome.has_findings)))
}

pub fn check_reach(args: &Args, percent: usize) -> Result<(), Failure> {
    match args.min_reach.filter(|&least| percent < least) {
        Some(least) => {
            Err(Failure::new(format!("only {percent}% of the inputs' methods are reached, and --min-reach is {least}")))
        }
        None => Ok(()),
    }
}

/// A rendered report as its destination takes it.
pub fn painted(args: &Args, document: String) -> String {
    if args.format == Format::Text { files::colored_for(args.output.as_deref(), document) } else { document }
}

fn work(args: &Args, progress: &dyn Progress) -> Result<Outcome, Failure> {
    if args.dump_ir || args.dump_call_graph {
        let options = args.options();
        let dump = if args.dump_ir { analysis::dump_ir(&options) } else { analysis::dump_call_graph(&options) };
        let lines = dump.map_err(Failure::new)?.lines().map(|line| report::printable(line) + "\n").collect();
        return Ok(Outcome { document: lines, ..Outcome::default() });
    }
    let mut analysed = Analysed::new(args, progress)?;
    let baseline = args.write_baseline.is_some().then(|| analysed.record_baseline());
    let (triaged, sources) = analysed.triage(args, progress);
    let document = painted(args, report::render(&triaged, args.format, &sources, args.detail()));
    let (has_findings, reached) = (!triaged.report.findings.is_empty(), triaged.report.reach.total);
    // The process is about to end, and frees it faster.
    std::mem::forget(triaged);
    Ok(Outcome { document, baseline, has_findings, reached })
}
