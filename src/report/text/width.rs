//! Keeps lines to a length that a person can read, whatever names, constants and lists they hold.

use std::ops::Range;

use super::printable;

/// In characters. Longer text goes on in the next line.
const LINE: usize = 200;
/// A longer name or constant loses its middle.
const WORD: usize = 160;
/// The same for text that must stay on one line.
const TITLE: usize = 300;
/// The same for an error or a warning, which may hold several paths.
const MESSAGE: usize = 900;
const ELLIPSIS: &str = "...";

/// Printable text for one line.
pub fn clipped(text: &str) -> String {
    without_middle(&printable(text), TITLE)
}

/// A printable line for standard error.
pub fn message_line(text: &str) -> String {
    without_middle(&printable(text), MESSAGE)
}

/// Printable text, broken at spaces.
pub fn lines(text: &str) -> Vec<String> {
    let (mut lines, mut line, mut length) = (Vec::new(), Vec::new(), 0);
    for word in printable(text).split(' ').map(|word| without_middle(word, WORD)) {
        let width = word.chars().count() + 1;
        if length + width > LINE {
            lines.push(std::mem::take(&mut line).join(" "));
            length = 0;
        }
        line.push(word);
        length += width;
    }
    lines.push(line.join(" "));
    lines
}

fn without_middle(text: &str, most: usize) -> String {
    let length = text.chars().count();
    if length <= most {
        return text.to_owned();
    }
    let kept = (most - ELLIPSIS.len()) / 2;
    text.chars().take(kept).chain(ELLIPSIS.chars()).chain(text.chars().skip(length - kept)).collect()
}

/// The part of a source line around a position in it.
pub fn excerpt(line: &str, around: usize) -> String {
    let starts: Vec<usize> = line.char_indices().map(|(start, _)| start).chain([line.len()]).collect();
    if starts.len() <= TITLE {
        return line.to_owned();
    }
    let first = starts.partition_point(|&start| start < around).saturating_sub(LINE / 4);
    let Range { start, end } = starts[first]..starts[(first + LINE / 2).min(starts.len() - 1)];
    let mark = |is_cut: bool| if is_cut { ELLIPSIS } else { "" };
    format!("{}{}{}", mark(start > 0), &line[start..end], mark(end < line.len()))
}
