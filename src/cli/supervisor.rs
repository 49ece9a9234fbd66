//! Runs the analysis on its own thread, and stops waiting for it on Ctrl-C or when time is up.
//!
//! The work writes no output itself, so abandoning it leaves nothing half done.

use std::io;
use std::num::NonZeroUsize;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use super::failure::Failure;

/// Stacks are only reserved, but all of them together must fit under a limit on address space.
const MAIN_STACK_BYTES: usize = 128 << 20;
const WORKER_STACK_BYTES: usize = 16 << 20;

/// What the work lives by, besides the user's patience.
#[derive(PartialEq)]
pub enum Lifeline {
    None,
    /// It ends when standard input is closed.
    StandardInput,
}

pub fn supervise<T: Send + 'static>(
    jobs: Option<NonZeroUsize>,
    time_limit: Option<Duration>,
    lifeline: Lifeline,
    work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
) -> Result<T, Failure> {
    let cannot_start = |error: &dyn std::error::Error| Failure::new(format!("cannot start threads: {error}"));
    (rayon::ThreadPoolBuilder::new().num_threads(jobs.map_or(0, NonZeroUsize::get)).stack_size(WORKER_STACK_BYTES))
        .build_global()
        .map_err(|error| cannot_start(&error))?;

    // A send fails only once an earlier message has ended the wait.
    let (outcomes, outcome) = mpsc::channel();
    let interruptions = outcomes.clone();
    let interrupt = move || drop(interruptions.send(Err(Failure::new("interrupted; no report was written"))));
    ctrlc::set_handler(interrupt.clone()).map_err(|error| cannot_start(&error))?;
    if lifeline == Lifeline::StandardInput {
        let listen = move || {
            _ = io::copy(&mut io::stdin(), &mut io::sink());
            interrupt();
        };
        thread::Builder::new().spawn(listen).map_err(|error| cannot_start(&error))?;
    }
    let guarded = move || {
        let crashed = |_| Err(Failure::new("internal error, which is a bug in hb-analyze; no report was written"));
        drop(outcomes.send(panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(crashed)));
    };
    (thread::Builder::new().name("analysis".into()).stack_size(MAIN_STACK_BYTES).spawn(guarded))
        .map_err(|error| cannot_start(&error))?;

    let limit = time_limit.unwrap_or(Duration::MAX);
    let too_late = |_| Err(Failure::new(format!("the time limit of {limit:?} ran out; no report was written")));
    outcome.recv_timeout(limit).unwrap_or_else(too_late)
}
