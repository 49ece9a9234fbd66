//! Progress, warnings and timings on standard error.

use std::io::Write;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use anstyle::AnsiColor;
use indicatif::{ProgressBar, ProgressState, ProgressStyle};

use super::failure::complain;
use crate::results::Progress;

pub struct Console {
    /// Draws nothing unless standard error is a terminal.
    spinner: ProgressBar,
    timings: bool,
    current_phase: Mutex<Option<(&'static str, Instant)>>,
}

impl Console {
    pub fn new(timings: bool) -> Self {
        let work = |state: &ProgressState, out: &mut dyn std::fmt::Write| {
            if state.pos() > 0 {
                let _ = write!(out, ", {} steps", indicatif::HumanCount(state.pos()));
            }
        };
        let style = ProgressStyle::with_template("{spinner} {msg}{work} ({elapsed})").expect("the template is valid");
        let spinner = ProgressBar::new_spinner().with_style(style.with_key("work", work));
        if !spinner.is_hidden() {
            spinner.enable_steady_tick(Duration::from_millis(100));
        }
        Console { spinner, timings, current_phase: Mutex::new(None) }
    }

    /// Ends the last phase and clears the line.
    pub fn finish(&self) {
        self.switch_phase(None);
        self.spinner.finish_and_clear();
    }

    fn switch_phase(&self, next: Option<&'static str>) {
        let Ok(mut current) = self.current_phase.lock() else { return };
        let ended = std::mem::replace(&mut *current, next.map(|name| (name, Instant::now())));
        if let Some((name, start)) = ended.filter(|_| self.timings) {
            let seconds = start.elapsed().as_secs_f64();
            let _ = self.spinner.suspend(|| writeln!(std::io::stderr(), "timing: {name}: {seconds:.6} s"));
        }
    }
}

impl Progress for Console {
    fn phase(&self, name: &'static str) {
        self.switch_phase(Some(name));
        self.spinner.set_position(0);
        self.spinner.set_message(name);
    }

    fn tick(&self, done: u64) {
        self.spinner.set_position(done);
    }

    fn warn(&self, text: &str) {
        self.spinner.suspend(|| complain(AnsiColor::Yellow, "warning", text));
    }
}
