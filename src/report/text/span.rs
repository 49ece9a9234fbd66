//! Guesses which part of a source line an access is: class files record lines, but no columns.

use std::ops::Range;

use crate::results::Action;

/// The mention of `name` that fits the action and has `ordinal` such before it, or else the code of the whole line.
pub fn of(line: &str, name: &str, action: Action, ordinal: usize) -> Range<usize> {
    let code = line.find(" //").map_or(line, |comment| &line[..comment]).trim_end();
    let is_word_part = |character: char| character.is_alphanumeric() || matches!(character, '_' | '$');
    let mentions: Vec<_> = (code.match_indices(name).map(|(start, _)| start..start + name.len()))
        .filter(|it| !code[..it.start].ends_with(is_word_part) && !code[it.end..].starts_with(is_word_part))
        .filter(|it| !it.is_empty() && !code[it.end..].starts_with('('))
        .collect();
    let is_assigned = |mention: &Range<usize>| {
        let rest = code[mention.end..].trim_start();
        rest.starts_with('=') && !rest.starts_with("==")
    };
    let fitting = mentions.iter().filter(|mention| is_assigned(mention) == (action == Action::Write));
    let with_receiver = |mention: &Range<usize>| match code[..mention.start].strip_suffix('.') {
        Some(before) if before.ends_with(is_word_part) => before.trim_end_matches(is_word_part).len()..mention.end,
        _ => mention.clone(),
    };
    let mention = fitting.take(ordinal + 1).last().or(mentions.first());
    mention.map_or(code.len() - code.trim_start().len()..code.len(), with_receiver)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_and_writes_find_their_own_mention() {
        let line = "int n(int an) { if (n == 0) n = an; }";
        assert_eq!(of(line, "n", Action::Read, 0), 20..21);
        assert_eq!(of(line, "n", Action::Write, 0), 28..29);
    }

    #[test]
    fn a_later_mention_is_marked_with_its_receiver() {
        assert_eq!(of("return level > o.level;", "level", Action::Read, 1), 15..22);
    }

    #[test]
    fn without_a_mention_the_code_is_marked() {
        assert_eq!(of("  map.put(k, v); // HashMap", "HashMap", Action::Write, 0), 2..16);
        assert_eq!(of("   ", "", Action::Read, 0), 0..0);
    }
}
