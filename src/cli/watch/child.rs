//! The process that does one round. An analysis never frees its names and tables, so each has a process of its own.

use std::ffi::OsString;
use std::io::{self, BufReader, Write};
use std::process::{self, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::{env, thread};

use tempfile::TempDir;

use super::round::{FLAG, Round};
use crate::cli::failure::Failure;
use crate::report::Shown;

/// Dropping it ends the process, and those that it has started.
pub struct Child {
    process: process::Child,
    answer: Receiver<Result<Round, Failure>>,
    /// Takes the temporary files, which a round that is cut short leaves behind.
    _scratch: Option<TempDir>,
}

impl Child {
    pub fn start(words: &[OsString], earlier: &Option<Vec<Shown>>) -> Result<Self, Failure> {
        let failed = |error: io::Error| Failure::new(format!("cannot start the analysis: {error}"));
        let scratch = tempfile::Builder::new().prefix("hb-analyze-").tempdir().ok();
        let mut command = Command::new(env::current_exe().map_err(failed)?);
        command.arg(FLAG).args(words.iter().skip(1)).stdin(Stdio::piped()).stdout(Stdio::piped());
        command.envs(scratch.iter().map(|folder| ("TMPDIR", folder.path())));
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut process = command.spawn().map_err(failed)?;

        let (answers, answer) = mpsc::channel();
        if let Some(output) = process.stdout.take() {
            let died = |_| Err(Failure::new("the analysis ended without a report; it may have run out of memory"));
            let listen =
                move || drop(answers.send(serde_json::from_reader(BufReader::new(output)).unwrap_or_else(died)));
            thread::Builder::new().spawn(listen).map_err(failed)?;
        }
        if let Some(input) = &mut process.stdin {
            // If the process has died, its answer says so.
            _ = writeln!(input, "{}", serde_json::to_string(earlier).map_err(Failure::new)?);
        }
        Ok(Self { process, answer, _scratch: scratch })
    }

    /// `None` while it works.
    pub fn outcome(&self) -> Option<Result<Round, Failure>> {
        self.answer.try_recv().ok()
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        // It then clears its line of progress, answers and ends.
        drop(self.process.stdin.take());
        _ = self.answer.recv();
        // What is left of its group is a `javac`, which would go on writing to the scratch folder.
        #[cfg(unix)]
        {
            use nix::sys::signal::{Signal, killpg};
            _ = killpg(nix::unistd::Pid::from_raw(self.process.id().cast_signed()), Signal::SIGKILL);
        }
        _ = self.process.wait();
    }
}
