//! The kinds of fault that the analyzer looks for.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rule {
    DataRace,
    Deadlock,
    Atomicity,
    IllegalMonitorState,
    Assertion,
    DivisionByZero,
    ArrayBounds,
    NullDereference,
    ClassCast,
    Overflow,
}

impl Rule {
    pub const EVERY: [Rule; 10] = [
        Rule::DataRace,
        Rule::Deadlock,
        Rule::Atomicity,
        Rule::IllegalMonitorState,
        Rule::Assertion,
        Rule::DivisionByZero,
        Rule::ArrayBounds,
        Rule::NullDereference,
        Rule::ClassCast,
        Rule::Overflow,
    ];

    /// The names that stand for several rules.
    pub const GROUPS: [&str; 2] = ["concurrency", "all"];

    pub fn name(self) -> &'static str {
        match self {
            Rule::DataRace => "data-race",
            Rule::Deadlock => "deadlock",
            Rule::Atomicity => "atomicity",
            Rule::IllegalMonitorState => "illegal-monitor-state",
            Rule::Assertion => "assertion",
            Rule::DivisionByZero => "division-by-zero",
            Rule::ArrayBounds => "array-bounds",
            Rule::NullDereference => "null-dereference",
            Rule::ClassCast => "class-cast",
            Rule::Overflow => "overflow",
        }
    }

    /// Whether this is the rule's own name, or that of a group which has it.
    pub fn goes_by(self, name: &str) -> bool {
        match name {
            "concurrency" => {
                matches!(self, Rule::DataRace | Rule::Deadlock | Rule::Atomicity | Rule::IllegalMonitorState)
            }
            // Java defines the wrapping.
            "all" => self != Rule::Overflow,
            _ => name == self.name(),
        }
    }

    pub fn from_name(name: &str) -> Option<Rule> {
        Rule::EVERY.into_iter().find(|rule| rule.name() == name)
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
