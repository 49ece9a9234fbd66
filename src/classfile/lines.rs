//! Undoes the line numbers that `kotlinc` makes up for inlined code.
//!
//! They lie past the end of the file. The `KotlinDebug` stratum of the source map (JSR 45) leads back to the call.

use std::ops::Range;

#[derive(Debug, Clone, Default)]
pub struct InlinedLines {
    /// Made-up lines with the line of their call, sorted.
    calls: Vec<(Range<u32>, u32)>,
}

impl InlinedLines {
    /// Reads a `SourceDebugExtension` attribute. That of another compiler yields nothing.
    pub(super) fn parse(source_map: &str) -> Self {
        let stratum = source_map.lines().skip_while(|&row| row != "*S KotlinDebug");
        let rows = stratum.skip_while(|&row| row != "*L").skip(1).take_while(|row| !row.starts_with('*'));
        let mut calls: Vec<_> = rows.filter_map(parse_row).collect();
        calls.sort_by_key(|(lines, _)| lines.start);
        Self { calls }
    }

    pub(super) fn source_line(&self, line: u32) -> u32 {
        let earlier = &self.calls[..self.calls.partition_point(|(lines, _)| lines.start <= line)];
        earlier.last().filter(|(lines, _)| lines.contains(&line)).map_or(line, |&(_, call)| call)
    }
}

/// `call#file,count:first,count`. Old compilers give the first count, and new ones the second.
fn parse_row(row: &str) -> Option<(Range<u32>, u32)> {
    let (source, compiled) = row.split_once(':')?;
    let count_in = |part: &str| part.split_once(',').map_or(Some(1), |(_, count)| count.parse::<u32>().ok());
    let line_in = |part: &str| part.split(['#', ',']).next()?.parse::<u32>().ok();
    let (first, count) = (line_in(compiled)?, count_in(source)?.checked_mul(count_in(compiled)?)?);
    Some((first..first.checked_add(count)?, line_in(source)?))
}

#[cfg(test)]
mod tests {
    use super::InlinedLines;

    #[test]
    fn inlined_lines_stand_at_their_call() {
        let lines = InlinedLines::parse(
            "SMAP\nA.kt\nKotlin\n*S Kotlin\n*L\n1#1,18:1\n900#2,2:19\n*E\n\
             *S KotlinDebug\n*F\n+ 1 A.kt\nAKt\n*L\n14#1,2:19\n7#1:22,2\n*E\n",
        );
        assert_eq!([18, 19, 20, 21, 22, 23, 24].map(|line| lines.source_line(line)), [18, 14, 14, 21, 7, 7, 24]);
    }
}
