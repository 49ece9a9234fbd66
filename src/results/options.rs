//! What to analyse and how, and the channel through which a running analysis speaks.

use std::path::PathBuf;

use clap::ValueEnum;
use serde::Serialize;

use super::{Pattern, Rule};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub inputs: Vec<PathBuf>,
    /// The entries of `--classpath`, split at the separator. Wildcards such as `lib/*` are not yet expanded.
    pub classpath: Vec<PathBuf>,
    /// The user's own models, which take precedence over the embedded ones.
    pub stubs: Vec<PathBuf>,
    /// As the user spelled it, perhaps with slashes or `.class`.
    pub main: Option<String>,
    pub library: bool,
    /// More concurrent entry points, to be matched against `a.Class.method`.
    pub entries: Vec<Pattern>,
    pub reads: ReadsMode,
    /// If not empty, the only fields whose reads are listed, with every visible and hidden write.
    pub fields: Vec<Pattern>,
    /// Sorted, with no duplicates.
    pub rules: Vec<Rule>,
    pub settings: Settings,
    /// Check after solving that one more round changes nothing.
    pub verify_fixpoint: bool,
    /// Put every fix to the whole program, and fail if that refutes one which its slice accepts.
    pub verify_advice: bool,
    pub slice_advice: bool,
}

/// The choices under which a report holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Settings {
    pub memory_model: MemoryModel,
    pub domain: Domain,
    pub scheduler: Scheduler,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum ReadsMode {
    /// Fields that more than one thread touches
    #[default]
    Shared,
    /// Every reachable read
    All,
    /// No read
    None,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum MemoryModel {
    /// Java's happens-before order
    #[default]
    Hb,
    /// Only the start of a thread hides writes
    StartOnly,
    /// Nothing hides the writes of another thread
    AllParallel,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Domain {
    /// Do not track numbers
    Top,
    /// Small exact sets and intervals
    #[default]
    Intervals,
    /// Intervals, and relations between pairs of variables
    Octagons,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Scheduler {
    /// Any interleaving; priorities mean nothing
    #[default]
    Any,
    /// One core and strict priorities
    Realtime,
}

/// Receives news from a running analysis, from any thread.
pub trait Progress: Sync {
    /// A phase such as `points-to` begins, and the one before it ends.
    fn phase(&self, name: &'static str);
    /// The current phase has done this many units of work so far. Cheap enough to call for each one.
    fn tick(&self, done: u64);
    fn warn(&self, text: &str);
}

/// For an analysis that nobody watches.
pub struct Silence;

impl Progress for Silence {
    fn phase(&self, _: &'static str) {}
    fn tick(&self, _: u64) {}
    fn warn(&self, _: &str) {}
}
