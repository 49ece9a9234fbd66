//! The kinds of fault that the analyzer looks for.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rule {
    DataRace,
    Deadlock,
    Assertion,
    DivisionByZero,
    ArrayBounds,
    NullDereference,
    ClassCast,
    Overflow,
}

impl Rule {
    pub const EVERY: [Rule; 8] = [
        Rule::DataRace,
        Rule::Deadlock,
        Rule::Assertion,
        Rule::DivisionByZero,
        Rule::ArrayBounds,
        Rule::NullDereference,
        Rule::ClassCast,
        Rule::Overflow,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Rule::DataRace => "data-race",
            Rule::Deadlock => "deadlock",
            Rule::Assertion => "assertion",
            Rule::DivisionByZero => "division-by-zero",
            Rule::ArrayBounds => "array-bounds",
            Rule::NullDereference => "null-dereference",
            Rule::ClassCast => "class-cast",
            Rule::Overflow => "overflow",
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
