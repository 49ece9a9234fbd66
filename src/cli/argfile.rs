//! Accepts the habits of the `java` launcher: `@argfile` and `-cp`.

use std::ffi::OsString;
use std::path::Path;

use super::failure::Failure;
use super::files::read_text;

/// Replaces each `@file` by the words in it, and `-cp` by `--classpath`.
pub fn expand(words: Vec<OsString>) -> Result<Vec<OsString>, Failure> {
    let mut expanded = Vec::new();
    for word in words {
        match word.to_str().and_then(|word| word.strip_prefix('@')) {
            Some(file) if !Path::new(&word).exists() => {
                let file = Path::new(file);
                let words = split(&read_text(file)?).map_err(|cause| Failure::in_file(file, cause))?;
                expanded.extend(words.into_iter().map(OsString::from));
            }
            _ => expanded.push(word),
        }
    }
    for word in expanded.iter_mut().take_while(|word| *word != "--") {
        if word == "-cp" || word == "-classpath" {
            *word = "--classpath".into();
        }
    }
    Ok(expanded)
}

/// Splits at white space outside quotes. A backslash escapes only a quote or a backslash, and only inside quotes, so
/// Windows paths can be written as they are.
fn split(text: &str) -> Result<Vec<String>, String> {
    let mut words = Vec::new();
    for (line, number) in text.lines().zip(1..) {
        let mut characters = line.chars().peekable();
        let mut word: Option<String> = None;
        let mut quote = None;
        while let Some(character) = characters.next() {
            match (quote, character) {
                (None, '#') if word.is_none() => break,
                (None, _) if character.is_whitespace() => words.extend(word.take()),
                (None, '"' | '\'') => {
                    quote = Some(character);
                    word.get_or_insert_default();
                }
                (Some(open), _) if character == open => quote = None,
                (Some(open), '\\') => {
                    let escaped = characters.next_if(|&next| next == open || next == '\\');
                    word.get_or_insert_default().push(escaped.unwrap_or('\\'));
                }
                _ => word.get_or_insert_default().push(character),
            }
        }
        if quote.is_some() {
            return Err(format!("line {number}: a quote is not closed"));
        }
        words.extend(word);
    }
    Ok(words)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_and_comments_are_understood() {
        let text = "--main a.B # the entry\n\"my app.jar\" lib\\x.jar '' \"C:\\\\a\\b\" --field=B#'x y'";
        assert_eq!(
            split(text).unwrap(),
            ["--main", "a.B", "my app.jar", "lib\\x.jar", "", "C:\\a\\b", "--field=B#x y"]
        );
        assert_eq!(split("a\n\"b").unwrap_err(), "line 2: a quote is not closed");
    }

    #[test]
    fn cp_is_an_option_only_before_the_double_dash() {
        let words = ["-cp", "lib", "--", "-cp"].map(OsString::from).to_vec();
        assert_eq!(expand(words).unwrap(), ["--classpath", "lib", "--", "-cp"]);
    }
}
