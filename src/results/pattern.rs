//! Patterns for the names of packages, classes, fields and methods.

use std::fmt;

use serde::Deserialize;

/// A dotted name in which `*` stands for any text.
///
/// It matches a qualified name if it covers whole segments of it, so `bank`, `Account`, `Account.balance` and
/// `balance` all match `bank.Account.balance`, and `count` does not. A `$` separates segments as a dot does.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(from = "String")]
pub struct Pattern(String);

impl Pattern {
    pub fn matches(&self, name: &str) -> bool {
        let mut later_segments = name.match_indices(['.', '$']).map(|(index, _)| &name[index + 1..]);
        self.matches_start(name) || later_segments.any(|rest| self.matches_start(rest))
    }

    /// Whether the pattern covers the first segments of `name`, as a package does for its classes.
    pub fn matches_start(&self, name: &str) -> bool {
        let name = name.as_bytes();
        // `covered[n]` says whether the pattern so far matches the first `n` bytes.
        let mut covered = vec![false; name.len() + 1];
        covered[0] = true;
        for wanted in self.0.bytes() {
            let Some(shortest) = covered.iter().position(|&reached| reached) else { return false };
            if wanted == b'*' {
                covered[shortest..].fill(true);
                continue;
            }
            for (index, &found) in name.iter().enumerate().rev() {
                covered[index + 1] = covered[index] && (found == wanted || is_separator(found) && is_separator(wanted));
            }
            covered[0] = false;
        }
        (0..=name.len()).any(|end| covered[end] && name.get(end).is_none_or(|&next| is_separator(next)))
    }
}

fn is_separator(byte: u8) -> bool {
    matches!(byte, b'.' | b'$')
}

/// Also accepts the spellings `a/B` and `a.B#field`.
impl From<String> for Pattern {
    fn from(text: String) -> Self {
        Pattern(text.trim().replace(['/', '#'], ".").trim_end_matches('.').to_owned())
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pattern(text: &str) -> Pattern {
        text.to_owned().into()
    }

    #[test]
    fn whole_segments_match() {
        for text in ["bank", "Bank.Account", "Bank$Account#balance", "balance", "bank/*", "*.bal*", "*"] {
            assert!(pattern(text).matches("bank.Bank$Account.balance"), "{text}");
        }
        for text in ["ban", "count", "bal", "Account.balance.x", "bank.Account", ""] {
            assert!(!pattern(text).matches("bank.Bank$Account.balance"), "{text}");
        }
    }

    #[test]
    fn a_package_matches_from_the_start_only() {
        assert!(pattern("org.h2").matches_start("org.h2.util.Cache"));
        assert!(!pattern("util").matches_start("org.h2.util.Cache"));
        assert!(!pattern("org.h").matches_start("org.h2.util.Cache"));
    }
}
