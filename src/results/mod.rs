//! What an analysis is asked and what it answers, as plain data that depends on no other layer.
//!
//! The types serialize to the JSON of `docs/formats.md`. They hold no timings, so equal inputs give equal reports.

mod coverage;
mod finding;
mod libraries;
mod options;
mod pattern;
mod place;
mod reach;
mod read;
mod rule;
pub mod source_names;
mod thread;
mod values;

pub use coverage::{Assumption, AssumptionKind, Merge, Proved, SharedClass, Statistics};
pub use finding::{Action, Basis, Check, Confidence, Consequence, Finding, Identity, Side};
pub use libraries::Libraries;
pub use options::{Domain, MemoryModel, Options, Progress, ReadsMode, Scheduler, Settings, Silence};
pub use pattern::Pattern;
pub use place::Place;
pub use reach::{Behind, PackageReach, Reach, Share, Stop, StopKind};
pub use read::{HiddenWrite, Read, Write};
pub use rule::Rule;
pub use thread::{Thread, ThreadId};
pub use values::Values;

use serde::Serialize;

/// Everything that one analysis found. The lists are in a deterministic order.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Report {
    pub settings: Settings,
    /// Indexed by [`ThreadId`].
    pub threads: Vec<Thread>,
    /// The reads that [`Options::reads`] and [`Options::fields`] select.
    pub reads: Vec<Read>,
    /// Findings of every confidence; the `report` layer sorts and filters them.
    pub findings: Vec<Finding>,
    pub assumptions: Vec<Assumption>,
    pub reach: Reach,
    #[serde(skip_serializing_if = "Libraries::is_empty")]
    pub libraries: Libraries,
    pub merges: Vec<Merge>,
    pub shared_classes: Vec<SharedClass>,
    pub proved: Vec<Proved>,
    pub statistics: Statistics,
}

impl Report {
    pub fn thread_name(&self, thread: ThreadId) -> &str {
        &self.threads[thread as usize].name
    }
}
