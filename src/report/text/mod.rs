//! The report for a terminal: visible values and findings, then the summary.

mod changes;
mod findings;
mod reads;
mod span;
mod summary;
mod width;

use std::borrow::Cow;

use anstyle::Style;

use super::{Sources, Triaged};

pub use changes::{Shown, changes};
pub use width::message_line;

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
/// More lines of values than this would push the first finding off the screen.
const VALUES_BEFORE_FINDINGS: usize = 16;

/// How much to print. The default keeps the report of a big program to a few screens.
#[derive(Clone, Copy, Debug, Default)]
pub struct Detail {
    /// List every read, not only those of the first fields.
    pub every_read: bool,
    /// Give each read's visible and hidden writes a line each.
    pub every_write: bool,
    /// Show every finding and call path in full, and list what the summary only counts.
    pub verbose: bool,
}

pub fn render(triaged: &Triaged, sources: &Sources, detail: Detail) -> String {
    let (values, findings) =
        (reads::blocks(&triaged.report, detail), findings::blocks(&triaged.report, sources, detail));
    let has_many_values = values.iter().map(|block| block.lines().count() + 1).sum::<usize>() > VALUES_BEFORE_FINDINGS;
    let mut blocks = if has_many_values { [findings, values] } else { [values, findings] }.concat();
    blocks.extend(summary::blocks(triaged, detail));
    blocks.join("\n\n") + "\n"
}

/// Whether a character neither controls a terminal nor reorders the text around it.
pub(super) fn is_printable(character: char) -> bool {
    !character.is_control() && !matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text with every other character spelled as an escape.
pub fn printable(text: &str) -> Cow<'_, str> {
    if text.chars().all(is_printable) {
        return text.into();
    }
    let spell = |it: char| if is_printable(it) { it.to_string() } else { it.escape_default().to_string() };
    text.chars().map(spell).collect()
}

fn styled(style: Style, text: &str) -> String {
    format!("{style}{}{style:#}", width::clipped(text))
}

/// Indented lines of two columns. An outlier in the first column does not widen the others.
fn table(indent: usize, rows: &[(String, String)]) -> Vec<String> {
    const WIDEST: usize = 48;
    let widths = rows.iter().map(|(left, _)| printable(left).chars().count());
    let width = widths.filter(|&width| width <= WIDEST).max().unwrap_or(0);
    let line = |(left, right): &(String, String)| {
        let right = width::lines(right).join(&format!("\n{:1$}", "", indent + width + 2));
        format!("{:indent$}{:width$}  {right}", "", width::clipped(left)).trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}

/// A bold heading over its lines.
fn section(heading: &str, lines: Vec<String>) -> String {
    [styled(BOLD, heading)].into_iter().chain(lines).collect::<Vec<_>>().join("\n")
}

#[cfg(test)]
mod tests;
