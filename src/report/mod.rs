//! Decides which findings are shown, and writes them as text, JSON, SARIF or HTML.
//!
//! Names and constants come from the user's classes, so each format escapes them where it writes them.

mod baseline;
mod fingerprint;
mod html;
mod json;
mod listings;
mod manual;
mod phrases;
mod sarif;
mod sources;
mod suppressions;
mod text;
mod triage;
mod wording;

#[cfg(test)]
mod sample;

pub use baseline::Baseline;
pub use manual::manual_page;
pub use sources::{Sources, repository_root};
pub use suppressions::Suppressions;
pub use text::{Detail, Shown, changes, message_line, printable};
pub use triage::{Filters, Triaged, identify};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// For a terminal
    #[default]
    Text,
    /// Everything, for programs
    Json,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// One page to explore offline
    Html,
}

/// The finished document. Text comes with colour codes, which the caller strips where they are not wanted.
pub fn render(triaged: &Triaged, format: Format, sources: &Sources, detail: Detail) -> String {
    match format {
        Format::Text => text::render(triaged, sources, detail),
        Format::Json => json::render(triaged),
        Format::Sarif => sarif::render(triaged, sources),
        Format::Html => html::render(triaged, sources),
    }
}
