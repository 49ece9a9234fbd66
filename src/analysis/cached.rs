//! Keeps whole reports between runs.
//!
//! The options, the inputs and the user's models are always read in full, and make the first key. Which parts of the
//! dependencies count is known only afterwards. So the first key leads to the questions that earlier runs have asked of
//! the class path, and the report is kept under those questions with their answers.

use std::sync::Mutex;

use super::Error;
use super::classes::Classes;
use crate::cache::{Cache, Digest};
use crate::classpath::Question;
use crate::results::{Options, Progress, Report};

const QUESTIONS: &str = "questions";
const REPORT: &str = "report";
/// For how many states of the dependencies the questions are kept, where they differ.
const MOST_VARIANTS: usize = 4;

/// The report and the warnings of `analyze`, which runs only if the cache does not have them.
pub fn report(
    cache: &Cache,
    classes: &Classes,
    options: &Options,
    progress: &dyn Progress,
    analyze: impl FnOnce(&dyn Progress) -> Result<Report, Error>,
) -> Result<Report, Error> {
    progress.phase("cache");
    // The paths count by what is found there.
    let choices = Options { inputs: Vec::new(), classpath: Vec::new(), stubs: Vec::new(), ..options.clone() };
    let key = Digest::of((format!("{choices:?}"), classes.program.start_journal(), classes.stubs.start_journal()));
    let mut variants: Vec<Vec<Question>> = cache.get(QUESTIONS, key).unwrap_or_default();
    let kept = |asked: &Vec<_>| cache.get::<(Report, Vec<String>)>(REPORT, (key, classes.program.answers(asked)));
    if let Some((report, warnings)) = variants.iter().find_map(kept) {
        warnings.iter().for_each(|warning| progress.warn(warning));
        return Ok(report);
    }

    let listener = Listener { progress, warnings: Mutex::default() };
    let report = analyze(&listener)?;
    let (Some(trace), Some(_), Ok(warnings)) =
        (classes.program.trace(), classes.stubs.trace(), listener.warnings.into_inner())
    else {
        return Ok(report);
    };
    progress.phase("cache");
    let outcome = (report, warnings);
    cache.put(REPORT, (key, &trace), &outcome);
    let questions: Vec<Question> = trace.into_iter().map(|(question, _)| question).collect();
    variants.retain(|earlier| *earlier != questions);
    variants.insert(0, questions);
    variants.truncate(MOST_VARIANTS);
    cache.put(QUESTIONS, key, &variants);
    Ok(outcome.0)
}

/// Passes everything on, and remembers the warnings.
struct Listener<'a> {
    progress: &'a dyn Progress,
    warnings: Mutex<Vec<String>>,
}

impl Progress for Listener<'_> {
    fn phase(&self, name: &'static str) {
        self.progress.phase(name);
    }

    fn tick(&self, done: u64) {
        self.progress.tick(done);
    }

    fn warn(&self, text: &str) {
        self.progress.warn(text);
        if let Ok(mut warnings) = self.warnings.lock() {
            warnings.push(text.to_owned());
        }
    }
}
