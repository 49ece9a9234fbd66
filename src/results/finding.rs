//! A possible fault, with its explanation.
//!
//! Sentences are lower case with no full stop, and put code in `backticks`.

use clap::ValueEnum;
use serde::Serialize;
use ustr::Ustr;

use super::{Place, Rule, ThreadId, Write};

#[derive(Clone, Debug, Serialize)]
pub struct Finding {
    pub rule: Rule,
    /// A field, an array type, a JDK class, the locks of a cycle, or what fails. It enters the fingerprint, so it
    /// must hold no line number or offset.
    pub subject: String,
    pub confidence: Confidence,
    /// What the confidence rests on.
    pub basis: Basis,
    pub message: String,
    /// Where the array or JDK object was made.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub allocation: Option<Place>,
    /// Every place that takes part.
    pub locations: Vec<Place>,
    /// One witness, the side to blame first: two accesses, the failing instruction, or the threads of a cycle, each
    /// waiting for the next.
    pub sides: Vec<Side>,
    /// The writes that the reading side may see.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub visible: Vec<Write>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// The smallest fix. For a data race with no checked one, what is missing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub help: Option<String>,
    /// Set if that fix was applied, and the race went with no deadlock coming.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub checked_on: Option<Check>,
    /// A sentence such as "`Config` is published without synchronization". Findings with equal causes are shown
    /// together under it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cause: Option<String>,
    /// Why the race does no harm.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub benign: Option<String>,
    /// The run-time error that this race can lead to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub consequence: Option<Consequence>,
    /// The write of another thread without which this run-time error could not happen.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub interference: Option<Write>,
    /// The bundled library that it is about, if none of the user's own code takes part.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub library: Option<Ustr>,
    /// Whether every side stands in a bundled library. The own code may still take part elsewhere.
    #[serde(skip)]
    pub has_bundled_witness: bool,
    /// For a deadlock, the calls between the taking of a lock and a wait under it.
    #[serde(skip)]
    pub holders: Vec<Place>,
    /// Orders findings of equal confidence: the greater comes first.
    #[serde(skip)]
    pub rank: i32,
    /// For each side of a race on a field, how many like accesses come before it on its line.
    #[serde(skip)]
    pub ordinals: Vec<usize>,
    /// Set if an annotation suppresses the finding: its justification, or else its name.
    #[serde(skip)]
    pub suppression: Option<String>,
    /// Filled in by the `report` layer.
    pub fingerprint: String,
}

impl Finding {
    /// A finding with no places or explanations yet, for use with `..`.
    pub fn new(rule: Rule, confidence: Confidence, subject: impl Into<String>, message: impl Into<String>) -> Self {
        Finding {
            rule,
            subject: subject.into(),
            confidence,
            basis: Basis::NotDisproved,
            message: message.into(),
            allocation: None,
            locations: Vec::new(),
            sides: Vec::new(),
            visible: Vec::new(),
            notes: Vec::new(),
            help: None,
            checked_on: None,
            cause: None,
            benign: None,
            consequence: None,
            interference: None,
            library: None,
            has_bundled_witness: false,
            holders: Vec::new(),
            rank: 0,
            ordinals: Vec::new(),
            suppression: None,
            fingerprint: String::new(),
        }
    }

    pub fn identity(&self) -> Identity {
        Identity { rule: self.rule, subject: self.subject.clone(), allocation: self.allocation }
    }

    /// The help, and that it was checked.
    pub fn advice(&self) -> Option<String> {
        let assurance = if self.checked_on.is_some() { " (checked: the race goes, and no deadlock comes)" } else { "" };
        self.help.as_ref().map(|help| format!("{help}{assurance}"))
    }

    /// The place to look at first.
    pub fn primary(&self) -> Option<Place> {
        self.sides.first().map(|side| side.at).or(self.locations.first().copied())
    }
}

/// What tells a finding of a concurrency rule from the others, in a program and in an edited one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Identity {
    pub rule: Rule,
    subject: String,
    allocation: Option<Place>,
}

/// What was analysed again with a fix applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Check {
    Slice,
    Program,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Confidence {
    Low,
    Medium,
    High,
}

impl Confidence {
    pub fn name(self) -> &'static str {
        match self {
            Confidence::Low => "low",
            Confidence::Medium => "medium",
            Confidence::High => "high",
        }
    }
}

/// What the analysis has established about a finding, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Basis {
    NotDisproved,
    Discipline,
    Refined,
}

impl Basis {
    pub fn sentence(self) -> &'static str {
        match self {
            Basis::NotDisproved => "it is only not disproved",
            Basis::Discipline => "it breaks a locking discipline",
            Basis::Refined => "it survived refinement",
        }
    }
}

/// What one thread does in a finding.
#[derive(Clone, Debug, Serialize)]
pub struct Side {
    pub at: Place,
    pub action: Action,
    pub thread: ThreadId,
    /// The locks held, without backticks: `this`, `Bank.lock`.
    pub locks: Vec<String>,
    /// The lock or thread that a blocked side waits for, as a phrase with its own backticks.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub waits_for: Option<String>,
    /// The calls that lead from the thread's entry to the method of `at`, outermost first, without `at` itself.
    pub path: Vec<Place>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Action {
    Read,
    Write,
    /// Of a method that needs a lock.
    Call,
    Acquire,
    Join,
    Wait,
    Fail,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Consequence {
    pub rule: Rule,
    pub at: Place,
}
