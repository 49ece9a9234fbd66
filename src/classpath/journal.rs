//! What an analysis has asked of a class path, and the answers that it got: a verifying trace (Mokhov, Mitchell and
//! Peyton Jones, "Build Systems à la Carte", 2018). A class path that gives the same answers gives the same result.

use std::collections::BTreeMap;
use std::sync::Mutex;

use ustr::Ustr;

use crate::cache::{Decoder, Digest, Encoded, Encoder};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Question {
    /// Whether there is such a class. That there is none is an answer too.
    Presence(Ustr),
    Content(Ustr),
    DependencyNames,
    Mentions,
}

/// Sorted by question.
pub type Trace = Vec<(Question, Digest)>;

/// The answer to each question, or `None` where there were two because a file changed meanwhile.
#[derive(Default)]
pub struct Journal(Mutex<BTreeMap<Question, Option<Digest>>>);

impl Journal {
    pub fn record(&self, question: Question, answer: Digest) {
        if let Ok(mut answers) = self.0.lock() {
            answers.entry(question).or_insert(Some(answer)).take_if(|earlier| *earlier != answer);
        }
    }

    pub fn has(&self, question: Question) -> bool {
        self.0.lock().is_ok_and(|answers| answers.contains_key(&question))
    }

    /// `None` if the answers are those of no one state of the files.
    pub fn trace(&self) -> Option<Trace> {
        self.0.lock().ok()?.iter().map(|(&question, &answer)| Some((question, answer?))).collect()
    }
}

impl Encoded for Question {
    fn encode(&self, to: &mut Encoder) {
        match self {
            Self::Presence(class) => to.tag(0).put(class),
            Self::Content(class) => to.tag(1).put(class),
            Self::DependencyNames => to.tag(2),
            Self::Mentions => to.tag(3),
        };
    }

    fn decode(from: &mut Decoder) -> Option<Self> {
        Some(match from.tag()? {
            0 => Self::Presence(from.take()?),
            1 => Self::Content(from.take()?),
            2 => Self::DependencyNames,
            3 => Self::Mentions,
            _ => return None,
        })
    }
}

/// By its text, since the hash of a `Ustr` is too short for a digest.
impl std::hash::Hash for Question {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        std::mem::discriminant(self).hash(state);
        if let Self::Presence(class) | Self::Content(class) = self {
            class.as_str().hash(state);
        }
    }
}
