//! The command line: arguments, progress, output and exit status.

mod analysed;
mod argfile;
mod args;
mod command;
mod failure;
mod files;
mod progress;
mod supervisor;
mod watch;

use std::process::ExitCode;

use clap::CommandFactory;

use crate::report::manual_page;
use args::Args;
use failure::Failure;

/// Runs `hb-analyze` with the arguments of this process.
///
/// The status is 0 if no finding is shown, 1 if some are, and 2 if the analysis could not be done.
pub fn run() -> ExitCode {
    dispatch().unwrap_or_else(|failure| {
        failure.print();
        ExitCode::from(2)
    })
}

fn dispatch() -> Result<ExitCode, Failure> {
    let mut words: Vec<_> = std::env::args_os().collect();
    let is_round = words.get(1).is_some_and(|word| word == watch::ROUND_FLAG);
    if is_round {
        words.remove(1);
    } else {
        words = argfile::expand(words)?;
    }
    let args = Args::from_words(words.clone())?;
    args.color.apply();
    let mut page = Vec::new();
    if let Some(rule) = args.explain {
        page.extend(manual_page(rule).bytes());
    } else if let Some(shell) = args.completions {
        clap_complete::generate(shell, &mut Args::command(), env!("CARGO_PKG_NAME"), &mut page);
    } else if args.man {
        clap_mangen::Man::new(Args::command()).render(&mut page).map_err(Failure::new)?;
    } else if is_round {
        return watch::serve_round(args);
    } else if args.watch {
        return watch::watch(args, words);
    } else {
        return command::analyze(args);
    }
    files::write(args.output.as_deref(), &page)?;
    Ok(ExitCode::SUCCESS)
}
