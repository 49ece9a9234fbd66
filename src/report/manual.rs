//! The manual pages of the rules, embedded from `docs/rules`.

use crate::results::Rule;

/// The page in Markdown: a heading, a summary of one paragraph, then details and examples.
pub fn manual_page(rule: Rule) -> &'static str {
    match rule {
        Rule::DataRace => include_str!("../../docs/rules/data-race.md"),
        Rule::Deadlock => include_str!("../../docs/rules/deadlock.md"),
        Rule::Atomicity => include_str!("../../docs/rules/atomicity.md"),
        Rule::IllegalMonitorState => include_str!("../../docs/rules/illegal-monitor-state.md"),
        Rule::Assertion => include_str!("../../docs/rules/assertion.md"),
        Rule::DivisionByZero => include_str!("../../docs/rules/division-by-zero.md"),
        Rule::ArrayBounds => include_str!("../../docs/rules/array-bounds.md"),
        Rule::NullDereference => include_str!("../../docs/rules/null-dereference.md"),
        Rule::ClassCast => include_str!("../../docs/rules/class-cast.md"),
        Rule::Overflow => include_str!("../../docs/rules/overflow.md"),
    }
}

pub fn summary(rule: Rule) -> String {
    manual_page(rule).lines().skip(2).take_while(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}
