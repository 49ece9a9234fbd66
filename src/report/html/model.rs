//! The data that the page shows, already put into words. `page/data.js` declares the same types.
//!
//! Places, files and writes are stored once and named by index, which keeps a big report small.

use indexmap::IndexSet;
use serde::Serialize;
use serde_json::{Value, json};

use crate::report::phrases::{self, Remark};
use crate::report::{Sources, Triaged, listings};
use crate::results::{Finding, Place, Read, Report, Thread, Write, source_names};

#[derive(Serialize)]
pub struct Page {
    title: String,
    summary: Vec<Remark>,
    caveats: Vec<&'static str>,
    findings: Vec<Value>,
    reads: Vec<PageRead>,
    threads: Vec<Value>,
    tables: Vec<Value>,
    writes: Vec<PageWrite>,
    places: Vec<PagePlace>,
    files: Vec<Value>,
}

#[derive(Serialize)]
struct PageRead {
    field: String,
    at: usize,
    values: String,
    writes: Vec<usize>,
    omitted: usize,
    hidden: Vec<(usize, String)>,
}

#[derive(PartialEq, Eq, Hash, Serialize)]
struct PageWrite {
    at: Option<usize>,
    thread: Option<u32>,
    values: String,
    racy: bool,
}

#[derive(Serialize)]
struct PagePlace {
    file: usize,
    line: Option<u32>,
    frame: String,
}

impl Page {
    pub fn of(triaged: &Triaged, sources: &Sources) -> Self {
        let report = &triaged.report;
        let mut builder = Builder { report, places: IndexSet::new(), writes: IndexSet::new() };
        let findings = report.findings.iter().map(|finding| builder.finding(finding)).collect();
        let reads = report.reads.iter().flat_map(|read| read.places().iter().map(move |&at| (read, at)));
        let reads = reads.map(|(read, at)| builder.read(read, at)).collect();
        let threads = report.threads.iter().map(|thread| builder.thread(thread)).collect();
        let tables = builder.tables(triaged);

        let (mut names, mut files) = (IndexSet::new(), Vec::new());
        let mut place = |place: Place| {
            let name = place.file.unwrap_or(place.class);
            let (file, is_new) = names.insert_full(name);
            if is_new {
                let source = sources.of(&place);
                files.push(json!({"name": name, "lines": source.as_ref().map_or(&[][..], |source| &source.lines)}));
            }
            PagePlace { file, line: place.line, frame: place.frame() }
        };
        Page {
            title: phrases::list(triaged.inputs.iter().cloned(), 2),
            summary: phrases::summary(triaged),
            caveats: phrases::caveats(report),
            findings,
            reads,
            threads,
            tables,
            writes: builder.writes.into_iter().collect(),
            places: builder.places.into_iter().map(&mut place).collect(),
            files,
        }
    }
}

struct Builder<'a> {
    report: &'a Report,
    places: IndexSet<Place>,
    writes: IndexSet<PageWrite>,
}

impl Builder<'_> {
    fn place(&mut self, place: Place) -> usize {
        self.places.insert_full(place).0
    }

    fn places(&mut self, places: &[Place]) -> Vec<usize> {
        places.iter().map(|&place| self.place(place)).collect()
    }

    fn write(&mut self, write: &Write) -> usize {
        let at = write.at.map(|at| self.place(at));
        self.writes
            .insert_full(PageWrite { at, thread: write.thread, values: write.values.to_string(), racy: write.racy })
            .0
    }

    fn read(&mut self, read: &Read, at: Place) -> PageRead {
        PageRead {
            field: source_names::expression(&read.field),
            at: self.place(at),
            values: read.values.to_string(),
            writes: read.writes.iter().map(|write| self.write(write)).collect(),
            omitted: read.omitted_writes,
            hidden: read.hidden.iter().map(|hidden| (self.write(&hidden.write), hidden.reason.clone())).collect(),
        }
    }

    fn finding(&mut self, finding: &Finding) -> Value {
        let sides: Value = (finding.sides.iter().enumerate())
            .map(|(index, side)| {
                json!({
                    "at": self.place(side.at),
                    "action": side.action,
                    "thread": side.thread,
                    "actor": phrases::actor(self.report, finding, index),
                    "deed": phrases::deed(side),
                    "label": phrases::side(self.report, finding, index),
                    "locks": side.locks,
                    "path": self.places(&side.path),
                })
            })
            .collect();
        json!({
            "fingerprint": finding.fingerprint,
            "rule": finding.rule,
            "confidence": finding.confidence,
            "package": phrases::package(self.package(finding)),
            "subject": source_names::code(&finding.subject),
            "message": finding.message,
            "cause": finding.cause,
            "help": finding.advice(),
            "remarks": phrases::remarks(self.report, finding),
            "sides": sides,
            "visible": finding.visible.iter().map(|write| self.write(write)).collect::<Value>(),
            "locations": self.places(&finding.locations),
        })
    }

    /// Of a finding of the user's, that of a place in the own code.
    fn package(&self, finding: &Finding) -> &'static str {
        let mut places = finding.primary().into_iter().chain(finding.locations.iter().copied());
        let place =
            places.find(|it| self.report.libraries.of_class(&it.class) == finding.library).or(finding.primary());
        place.and_then(|it| it.class.as_str().rsplit_once('.')).map_or("", |(package, _)| package)
    }

    fn thread(&mut self, thread: &Thread) -> Value {
        json!({
            "name": thread.name,
            "parent": thread.parent,
            "many": thread.many,
            "start": thread.started_at.map(|at| self.place(at)),
            "joins": self.places(&thread.joined_at),
        })
    }

    fn tables(&mut self, triaged: &Triaged) -> Vec<Value> {
        let table = |listing: listings::Listing| {
            let rows: Value = (listing.rows.iter())
                .map(|row| json!({"name": row.name, "text": row.text, "places": self.places(&row.places)}))
                .collect();
            json!({"heading": listing.heading, "rows": rows})
        };
        listings::of(triaged).into_iter().map(table).collect()
    }
}
