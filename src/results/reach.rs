//! How much of the inputs' own code the analysis has reached, and what has stopped it.

use serde::Serialize;

use super::Place;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Reach {
    #[serde(flatten)]
    pub total: Share,
    /// Sorted by name.
    pub packages: Vec<PackageReach>,
    /// Those that matter come first, and of those the ones in the user's own code, and that hide most.
    pub stops: Vec<Stop>,
    /// Absent unless a stop matters, which makes the result incomplete.
    pub remedy: Option<String>,
}

/// Of the methods that have code.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Share {
    pub methods: usize,
    pub reached: usize,
}

impl Share {
    /// Rounded down, so that only all is 100.
    pub fn percent(self) -> usize {
        (100 * self.reached).checked_div(self.methods).unwrap_or(100)
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct PackageReach {
    /// Empty for the unnamed package.
    pub package: String,
    #[serde(flatten)]
    pub share: Share,
}

/// A place where the analysis could not follow, or an instruction that it takes never to end normally.
#[derive(Clone, Debug, Serialize)]
pub struct Stop {
    pub kind: StopKind,
    /// The method that is called, or the field or type that is used.
    pub subject: String,
    pub at: Place,
    /// Whether it is likely to hide code that runs.
    pub matters: bool,
    pub behind: Behind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum StopKind {
    UnresolvedReflection,
    /// Code outside the analysis is given one of the inputs' classes, or is its superclass.
    UnknownCode,
    /// No object gets there, or none that passes the cast.
    NoObject,
    NeverReturns,
}

/// The inputs' methods that are not reached, and that a stop may lead to.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Behind {
    pub methods: usize,
    /// The classes that have most of them.
    pub classes: Vec<String>,
}
