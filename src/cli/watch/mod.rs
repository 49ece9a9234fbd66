//! `--watch`: analyses again whenever the files have changed, and says what is new and what is fixed.

mod child;
mod round;
mod snapshot;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

pub use round::{FLAG as ROUND_FLAG, serve as serve_round};

use super::args::Args;
use super::command::{check_reach, painted};
use super::failure::{Failure, complain};
use super::files;
use crate::report::{Format, Shown};
use child::Child;
use round::Round;
use snapshot::Snapshot;

const POLL: Duration = Duration::from_millis(100);
/// A build is taken to be done when it has written nothing for this long.
const QUIET: Duration = Duration::from_millis(300);
/// Looking at many files takes time, and may take no more than one part in so many.
const IDLE_PARTS: u32 = 10;

/// Why the watching ends.
enum End {
    /// By Ctrl-C, or because nobody reads the output any more.
    Dismissed,
    Failed(Failure),
}

impl From<Failure> for End {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

struct Watcher {
    args: Args,
    /// The arguments as they were given, for each round.
    words: Vec<OsString>,
    interruptions: Receiver<()>,
    /// The findings of the last round that succeeded.
    shown: Option<Vec<Shown>>,
}

pub fn watch(args: Args, words: Vec<OsString>) -> Result<ExitCode, Failure> {
    match &args.output {
        Some(path) => files::check_writable(path, &args.inputs)?,
        None if matches!(args.format, Format::Sarif | Format::Html) => {
            return Err(Failure::new("with --watch, SARIF and HTML need -o FILE, which each run replaces"));
        }
        None => {}
    }
    let (interrupt, interruptions) = mpsc::channel();
    ctrlc::set_handler(move || _ = interrupt.send(())).map_err(Failure::new)?;
    let mut watcher = Watcher { args, words, interruptions, shown: None };
    loop {
        match watcher.follow_one_change() {
            Ok(()) => {}
            Err(End::Dismissed) => return Ok(ExitCode::SUCCESS),
            Err(End::Failed(failure)) => return Err(failure),
        }
    }
}

impl Watcher {
    /// Reports on the files as they are, and returns when they are no longer so.
    fn follow_one_change(&mut self) -> Result<(), End> {
        let snapshot = self.settled()?;
        let child = Child::start(&self.words, &self.shown)?;
        let outcome = loop {
            match child.outcome() {
                Some(outcome) => break outcome,
                None if self.stays(&snapshot)? => {}
                None => return Ok(()),
            }
        };
        drop(child);
        // A failure may come of a signal that the child has heard first, or of a build that has just begun.
        self.pause(if outcome.is_err() { POLL } else { Duration::ZERO })?;
        if !snapshot.is_current() {
            return Ok(());
        }
        match outcome.map_err(End::from).and_then(|round| self.publish(round)) {
            Err(End::Failed(failure)) => failure.print(),
            other => other?,
        }
        complain(anstyle::AnsiColor::Cyan, "watching", "waiting for a change; Ctrl-C ends");
        while self.stays(&snapshot)? {}
        Ok(())
    }

    fn settled(&self) -> Result<Snapshot, End> {
        let mut earlier = Snapshot::take(&self.args);
        loop {
            self.pause(QUIET)?;
            let later = Snapshot::take(&self.args);
            if later == earlier {
                return Ok(later);
            }
            earlier = later;
        }
    }

    /// Whether the files are still those of the snapshot. The answer takes a moment.
    fn stays(&self, snapshot: &Snapshot) -> Result<bool, End> {
        let start = Instant::now();
        let is_current = snapshot.is_current();
        self.pause(if is_current { POLL.max(start.elapsed() * IDLE_PARTS) } else { Duration::ZERO })?;
        Ok(is_current)
    }

    fn pause(&self, time: Duration) -> Result<(), End> {
        match self.interruptions.recv_timeout(time) {
            Err(RecvTimeoutError::Timeout) => Ok(()),
            _ => Err(End::Dismissed),
        }
    }

    fn publish(&mut self, round: Round) -> Result<(), End> {
        let (output, is_first) = (self.args.output.as_deref(), self.shown.is_none());
        match (output, round.document) {
            (Some(_), Some(document)) => files::write(output, painted(&self.args, document).as_bytes())?,
            (None, Some(document)) => print(&painted(&self.args, document))?,
            (_, None) => {}
        }
        self.shown = Some(round.shown);
        let changes = round.changes.map(|text| if is_first { text } else { format!("\n{text}") }).unwrap_or_default();
        if output.is_none() && self.args.format != Format::Text {
            _ = write!(anstream::stderr(), "{changes}");
        } else {
            print(&files::colored_for(None, changes))?;
        }
        Ok(check_reach(&self.args, round.percent_reached)?)
    }
}

fn print(text: &str) -> Result<(), End> {
    io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush()).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => End::Dismissed,
        _ => Failure::io("write", "standard output".as_ref(), error).into(),
    })
}
