//! The `[[suppress]]` entries of `hb-analyze.toml`.

use serde::Deserialize;
use toml::Spanned;

use crate::results::{Finding, Pattern, Place, Rule};

#[derive(Debug, Default)]
pub struct Suppressions(pub(super) Vec<Suppression>);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(default)]
    suppress: Vec<Spanned<Suppression>>,
}

/// Hides the findings that meet all its conditions.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Suppression {
    /// A rule, or a group of them.
    rule: Option<String>,
    subject: Option<Pattern>,
    /// Must cover every location, so that it cannot hide a race with code elsewhere.
    within: Option<Pattern>,
    fingerprint: Option<String>,
    pub reason: String,
    #[serde(skip)]
    pub line: usize,
}

#[derive(Debug, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct SuppressionError {
    line: usize,
    cause: String,
}

impl Suppressions {
    pub fn parse(text: &str) -> Result<Self, SuppressionError> {
        let line_at = |offset: usize| 1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        let file: File = toml::from_str(text).map_err(|error| SuppressionError {
            line: error.span().map_or(1, |span| line_at(span.start)),
            cause: error.message().to_owned(),
        })?;
        let checked = file.suppress.into_iter().map(|entry| {
            let line = line_at(entry.span().start);
            let entry = Suppression { line, ..entry.into_inner() };
            match entry.flaw() {
                Some(cause) => Err(SuppressionError { line, cause: cause.to_owned() }),
                None => Ok(entry),
            }
        });
        checked.collect::<Result<_, _>>().map(Suppressions)
    }
}

impl Suppression {
    fn flaw(&self) -> Option<&'static str> {
        if self.reason.trim().is_empty() {
            Some("a suppression needs a `reason` that is not empty")
        } else if !Rule::EVERY.into_iter().any(|rule| self.covers(rule)) {
            Some("`rule` must be a name that `--check` takes")
        } else if self.subject.is_none() && self.within.is_none() && self.fingerprint.is_none() {
            Some("a suppression needs a `subject`, `within` or `fingerprint`")
        } else {
            None
        }
    }

    pub fn covers(&self, rule: Rule) -> bool {
        self.rule.as_ref().is_none_or(|name| rule.goes_by(name))
    }

    pub fn matches(&self, finding: &Finding) -> bool {
        let covers = |pattern: &Pattern| {
            let is_in = |place: Place| pattern.matches(&format!("{}.{}", place.class, place.method));
            finding.locations.iter().all(|place| is_in(*place) || is_in(place.accessing()))
        };
        self.covers(finding.rule)
            && self.subject.as_ref().is_none_or(|pattern| pattern.matches(&finding.subject))
            && self.fingerprint.as_ref().is_none_or(|fingerprint| *fingerprint == finding.fingerprint)
            && self.within.as_ref().is_none_or(covers)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::sample::{finding, place};

    #[test]
    fn every_condition_must_hold() {
        let race = finding(Rule::DataRace, "a.B.hits", &[place("a.B", "get", 1), place("a.C", "set", 2)]);
        let hides = |conditions: &str| {
            Suppressions::parse(&format!("[[suppress]]\nreason = 'r'\n{conditions}")).unwrap().0[0].matches(&race)
        };
        assert!(hides("subject = 'B.hits'\nrule = 'data-race'"));
        assert!(hides("subject = 'B.hits'\nrule = 'concurrency'"));
        assert!(hides("within = 'a'"));
        assert!(!hides("subject = 'B.hits'\nrule = 'deadlock'"));
        assert!(!hides("within = 'a.B'"));
        assert!(!hides("fingerprint = '00'"));
    }

    #[test]
    fn mistakes_are_named_with_their_line() {
        let error = |text| Suppressions::parse(text).unwrap_err().to_string();
        assert_eq!(error("\n[[suppress]]\nsubject = 'x'"), "line 2: missing field `reason`");
        assert!(error("[[suppress]]\nreason = ' '\nsubject = 'x'").contains("not empty"));
        assert!(error("[[suppress]]\nreason = 'r'\nrule = 'race'").contains("`--check` takes"));
        assert!(error("[[suppress]]\nreason = 'r'").contains("needs a `subject`"));
        assert!(error("[[suppress]]\nreason = 'r'\nfield = 'x'").starts_with("line 3: unknown field `field`"));
    }
}
