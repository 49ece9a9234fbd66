//! How far a report reaches: what it assumed, where it lost precision and what it proved.

use serde::Serialize;
use ustr::Ustr;

use super::{Place, Rule};

/// A reason why the result may be incomplete.
#[derive(Clone, Debug, Serialize)]
pub struct Assumption {
    pub kind: AssumptionKind,
    /// The class or method concerned.
    pub subject: String,
    pub places: Vec<Place>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum AssumptionKind {
    MissingClass,
    DamagedClass,
    /// The class is there, but another version of it than the caller was compiled against.
    MissingMember,
    NativeMethod,
    UnresolvedReflection,
    UnknownBootstrap,
    UnmodelledMethod,
}

impl AssumptionKind {
    /// What to call one such assumption, and several.
    pub fn nouns(self) -> (&'static str, &'static str) {
        match self {
            AssumptionKind::MissingClass => ("missing class", "missing classes"),
            AssumptionKind::DamagedClass => ("damaged class", "damaged classes"),
            AssumptionKind::MissingMember => ("missing member", "missing members"),
            AssumptionKind::NativeMethod => ("native method", "native methods"),
            AssumptionKind::UnresolvedReflection => ("unresolved reflective call", "unresolved reflective calls"),
            AssumptionKind::UnknownBootstrap => ("unknown bootstrap method", "unknown bootstrap methods"),
            AssumptionKind::UnmodelledMethod => ("method with no model", "methods with no model"),
        }
    }
}

/// A method in which a budget ran out and states were merged. That is sound, but may cost precision.
#[derive(Clone, Debug, Serialize)]
pub struct Merge {
    /// What ran out, such as `contexts` or `partitions`.
    pub budget: &'static str,
    pub at: Place,
}

/// A class whose instances are taken to be used by many threads.
#[derive(Clone, Debug, Serialize)]
pub struct SharedClass {
    pub class: Ustr,
    /// A clause such as `it has a volatile field`.
    pub reason: String,
}

/// How many of the reachable sites of a rule cannot fail.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Proved {
    pub rule: Rule,
    pub safe: usize,
    pub sites: usize,
}

/// The size of the analysed program.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Statistics {
    pub classes: usize,
    /// Reachable methods.
    pub methods: usize,
    /// Pairs of a reachable method and a context.
    pub contexts: usize,
    /// Abstract objects.
    pub objects: usize,
}
