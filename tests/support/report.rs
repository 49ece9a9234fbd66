//! The part of the JSON report that the tests judge, read as any outside tool would read it.

use serde::Deserialize;

#[derive(Deserialize)]
pub struct Report {
    pub reads: Vec<Read>,
    pub findings: Vec<Finding>,
    #[serde(default)]
    pub merges: Vec<Merge>,
}

impl Report {
    /// The reads and the findings that stand in one top-level class.
    pub fn part_of(&self, class: &str) -> Report {
        let reads = self.reads.iter().filter(|read| read.at.is_in(class)).cloned().collect();
        let mut findings = self.findings.clone();
        findings.iter_mut().for_each(|finding| finding.locations.retain(|at| at.is_in(class)));
        findings.retain(|finding| !finding.locations.is_empty());
        Report { reads, findings, merges: Vec::new() }
    }
}

#[derive(Deserialize)]
pub struct Merge {
    pub budget: String,
    pub at: Place,
}

#[derive(Clone, Deserialize)]
pub struct Read {
    pub field: String,
    pub at: Place,
    pub values: ReadValues,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct ReadValues {
    pub kind: String,
    pub ranges: Vec<(i64, i64)>,
    pub classes: Vec<String>,
    pub null: bool,
    pub unknown: bool,
}

#[derive(Clone, Deserialize)]
pub struct Place {
    pub class: String,
    pub method: String,
    pub line: Option<usize>,
}

impl Place {
    pub fn is_in(&self, top_level_class: &str) -> bool {
        self.class.split('$').next() == Some(top_level_class)
    }
}

#[derive(Clone, Deserialize)]
pub struct Finding {
    pub rule: String,
    pub confidence: String,
    pub subject: Option<String>,
    pub locations: Vec<Place>,
    pub help: Option<String>,
    pub checked_on: Option<String>,
}

/// `a.Outer$Inner` gives `Inner`, and `a.B.field` gives `field`.
pub fn simple_name(name: &str) -> &str {
    name.rsplit(['.', '$']).next().unwrap_or(name)
}
