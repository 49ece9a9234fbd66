//! The part of the JSON report that the tests judge, read as any outside tool would read it.

use serde::Deserialize;

#[derive(Deserialize)]
pub struct Report {
    pub reads: Vec<Read>,
    pub findings: Vec<Finding>,
}

#[derive(Deserialize)]
pub struct Read {
    pub field: String,
    pub at: Place,
    pub values: ReadValues,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct ReadValues {
    pub kind: String,
    pub ranges: Vec<(i64, i64)>,
    pub classes: Vec<String>,
    pub null: bool,
    pub unknown: bool,
}

#[derive(Deserialize)]
pub struct Place {
    pub class: String,
    pub method: String,
    pub line: Option<usize>,
}

#[derive(Deserialize)]
pub struct Finding {
    pub rule: String,
    pub subject: Option<String>,
    pub locations: Vec<Place>,
}

/// `a.Outer$Inner` gives `Inner`, and `a.B.field` gives `field`.
pub fn simple_name(name: &str) -> &str {
    name.rsplit(['.', '$']).next().unwrap_or(name)
}
