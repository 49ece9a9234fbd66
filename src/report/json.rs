//! The JSON report, described by `schemas/report.schema.json`, and the layout of all JSON that we write.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use super::Triaged;
use super::text::is_printable;

pub fn render(triaged: &Triaged) -> String {
    #[derive(Serialize)]
    struct Document<'a> {
        schema: u32,
        version: &'static str,
        #[serde(flatten)]
        content: &'a Triaged,
    }
    to_lines(&Document { schema: 1, version: env!("CARGO_PKG_VERSION"), content: triaged }, 2)
}

/// Indents the outer `levels` and keeps each deeper value on one line, which suits `grep` and `diff` at little cost
/// in size.
pub fn to_lines(value: &impl Serialize, levels: usize) -> String {
    let mut bytes = Vec::new();
    let layout = Layout { levels, depth: 0, has_items: false };
    value.serialize(&mut Serializer::with_formatter(&mut bytes, layout)).expect("plain data serializes");
    bytes.push(b'\n');
    String::from_utf8(bytes).expect("JSON is UTF-8")
}

struct Layout {
    levels: usize,
    depth: usize,
    has_items: bool,
}

impl Layout {
    fn open<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &[u8]) -> io::Result<()> {
        self.depth += 1;
        self.has_items = false;
        out.write_all(bracket)
    }

    fn item<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.has_items = true;
        if !first {
            out.write_all(b",")?;
        }
        if self.depth <= self.levels { self.new_line(out) } else { Ok(()) }
    }

    fn close<W: ?Sized + Write>(&mut self, out: &mut W, bracket: &[u8]) -> io::Result<()> {
        self.depth -= 1;
        if self.depth < self.levels && self.has_items {
            self.new_line(out)?;
        }
        self.has_items = true;
        out.write_all(bracket)
    }

    fn new_line<W: ?Sized + Write>(&self, out: &mut W) -> io::Result<()> {
        write!(out, "\n{:width$}", "", width = 2 * self.depth)
    }
}

impl Formatter for Layout {
    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"[")
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.item(out, first)
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"]")
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"{")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.item(out, first)
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.close(out, b"}")
    }

    /// JSON itself escapes only the control characters below the space.
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, fragment: &str) -> io::Result<()> {
        if fragment.chars().all(is_printable) {
            return out.write_all(fragment.as_bytes());
        }
        fragment.chars().try_for_each(|character| match is_printable(character) {
            true => write!(out, "{character}"),
            false => write!(out, "\\u{:04x}", u32::from(character)),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::to_lines;
    use serde_json::json;

    #[test]
    fn deep_values_stay_on_one_line() {
        let text = to_lines(&json!({"a": [{"b": [1, 2]}, []], "c": []}), 2);
        assert_eq!(text, "{\n  \"a\":[\n    {\"b\":[1,2]},\n    []\n  ],\n  \"c\":[]\n}\n");
    }

    #[test]
    fn control_characters_are_escaped() {
        assert_eq!(to_lines(&"é\u{1b}\u{9b}\u{202e}", 0), "\"é\\u001b\\u009b\\u202e\"\n");
    }
}
