//! One analysis for a watcher. It reads a line with the earlier findings from standard input, answers in JSON on standard
//! output, and gives up when the input is closed.

use std::collections::BTreeSet;
use std::io;
use std::process::ExitCode;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::cli::analysed::Analysed;
use crate::cli::args::Args;
use crate::cli::failure::Failure;
use crate::cli::files;
use crate::cli::progress::Console;
use crate::cli::supervisor::{Lifeline, supervise};
use crate::report::{self, Format, Shown};
use crate::results::Progress;

/// As the first argument, it makes the process do a round.
pub const FLAG: &str = "--round-of-watch";

#[derive(Serialize, Deserialize)]
pub struct Round {
    /// The whole report, where it is wanted.
    pub document: Option<String>,
    /// With colour codes. Absent where the whole report is printed in its place.
    pub changes: Option<String>,
    pub shown: Vec<Shown>,
    pub percent_reached: usize,
}

pub fn serve(args: Args) -> Result<ExitCode, Failure> {
    let mut line = String::new();
    io::stdin().read_line(&mut line).map_err(Failure::new)?;
    let earlier = serde_json::from_str(&line).map_err(Failure::new)?;
    let console = Arc::new(Console::new(args.timings));
    let outcome = supervise(args.jobs, args.time_limit, Lifeline::StandardInput, {
        let console = console.clone();
        move || work(&args, earlier, console.as_ref())
    });
    console.finish();
    files::write(None, &serde_json::to_vec(&outcome).map_err(Failure::new)?)?;
    Ok(ExitCode::SUCCESS)
}

fn work(args: &Args, earlier: Option<Vec<Shown>>, progress: &dyn Progress) -> Result<Round, Failure> {
    let analysed = Analysed::new(args, progress)?;
    let found: BTreeSet<String> = analysed.results.findings.iter().map(|it| it.fingerprint.clone()).collect();
    let (triaged, sources) = analysed.triage(args, progress);
    let is_printed_as_text = args.format == Format::Text && args.output.is_none();
    let document = (earlier.is_none() || !is_printed_as_text)
        .then(|| report::render(&triaged, args.format, &sources, args.detail()));
    let shown = triaged.report.findings.iter().map(Shown::of).collect();
    let percent_reached = triaged.report.reach.total.percent();
    let changes = (earlier.is_some() || !is_printed_as_text)
        .then(|| report::changes(&earlier.unwrap_or_default(), triaged, &found, &sources, args.detail()));
    Ok(Round { document, changes, shown, percent_reached })
}
