//! Holds a report against the field reads that `Recorder.java` saw on a JVM.

use super::Outcome;
use super::report::{Read, Report, simple_name};
use super::values::Values;

pub struct ObservedRead {
    class: String,
    method: String,
    line: usize,
    field: String,
    /// A number, `null`, one of the program's classes, `float`, or `object` for any other object.
    value: String,
}

impl ObservedRead {
    /// The reads of one program, which must have been run.
    pub fn parse_all(recording: &str, program: &str) -> Outcome<Vec<ObservedRead>> {
        let mut lines = recording.lines().skip_while(|line| line.strip_prefix("# ") != Some(program));
        lines.next().ok_or_else(|| format!("the recorder did not run {program}"))?;
        let reads = lines.take_while(|line| !line.starts_with("# "));
        reads.map(|line| ObservedRead::parse(line).ok_or_else(|| format!("the recorder says: {line}"))).collect()
    }

    fn parse(text: &str) -> Option<ObservedRead> {
        let [class, method, line, field, value] =
            text.split('\t').map(str::to_owned).collect::<Vec<_>>().try_into().ok()?;
        Some(ObservedRead { class, method, line: line.parse().ok()?, field, value })
    }

    /// A report names a field after the class that declares it, and bytecode need not.
    fn is_at(&self, read: &Read) -> bool {
        (&read.at.class, &read.at.method, read.at.line) == (&self.class, &self.method, Some(self.line))
            && read.field.rsplit('.').next() == Some(&self.field)
    }

    fn is_among(&self, reported: &Values) -> bool {
        match self.value.as_str() {
            "float" => true,
            "object" => reported.has_objects(),
            value => reported.covers(&Values::parse(simple_name(value))),
        }
    }
}

pub fn faults(observed: &[ObservedRead], report: &Report) -> Vec<String> {
    let fault = |seen: &ObservedRead| {
        let claim = match Values::of(report.reads.iter().filter(|read| seen.is_at(read))) {
            Some(reported) if seen.is_among(&reported) => return None,
            Some(reported) => reported.to_string(),
            None => "no such read".to_owned(),
        };
        Some(format!("UNSOUND: line {}: {} was {}, but the report has {claim}", seen.line, seen.field, seen.value))
    };
    observed.iter().filter_map(fault).collect()
}
