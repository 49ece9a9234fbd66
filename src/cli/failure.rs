//! Why a run ends with status 2, as one line for the user.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};
use serde::{Deserialize, Serialize};

use crate::report::message_line;

#[derive(Debug, Serialize, Deserialize)]
pub struct Failure(String);

impl Failure {
    pub fn new(cause: impl Display) -> Self {
        Failure(cause.to_string())
    }

    pub fn in_file(path: &Path, cause: impl Display) -> Self {
        Failure(format!("{}: {cause}", path.display()))
    }

    pub fn io(verb: &str, path: &Path, error: io::Error) -> Self {
        Failure(format!("cannot {verb} {}: {error}", path.display()))
    }

    /// Folds clap's message and its tips into one line, and leaves out the usage.
    pub fn usage(error: &clap::Error) -> Self {
        let rendered = error.render().to_string();
        let paragraphs = (rendered.trim_start_matches("error: ").split("\n\n"))
            .take_while(|paragraph| !paragraph.starts_with("Usage:") && !paragraph.starts_with("For more"))
            .map(|paragraph| paragraph.split_whitespace().collect::<Vec<_>>().join(" "));
        Failure(paragraphs.collect::<Vec<_>>().join("; ") + " (see --help)")
    }

    pub fn print(&self) {
        complain(AnsiColor::BrightRed, "error", &self.0);
    }
}

/// Prints a labelled message. Only a compiler's output has several lines; they are indented under the first.
pub fn complain(color: AnsiColor, label: &str, text: &str) {
    let style = Style::new().bold().fg_color(Some(color.into()));
    let text = text.trim_end().lines().map(message_line).collect::<Vec<_>>().join("\n  ");
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(anstream::stderr(), "{style}{label}{style:#}: {text}");
}
