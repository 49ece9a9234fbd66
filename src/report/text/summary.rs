//! The closing summary and, in a verbose report, the lists behind its counts.

use super::{Detail, section, table};
use crate::report::listings::{self, Listing, Row};
use crate::report::{Triaged, phrases};
use crate::results::{Report, Thread};

pub fn blocks(triaged: &Triaged, detail: Detail) -> Vec<String> {
    let listings = listings::of(triaged);
    let mut blocks = Vec::new();
    if detail.verbose {
        blocks.push(threads(&triaged.report));
        blocks.extend(listings.iter().map(listing));
    }
    let heading =
        if detail.verbose || listings.is_empty() { "summary" } else { "summary (--verbose lists what it counts)" };
    let rows: Vec<_> = phrases::summary(triaged).into_iter().map(|(name, text)| (name.to_owned(), text)).collect();
    blocks.push(section(heading, table(2, &rows)));
    blocks
}

fn threads(report: &Report) -> String {
    let row = |thread: &Thread| {
        let parent = thread.parent.map(|parent| format!(", from {}", report.thread_name(parent))).unwrap_or_default();
        (thread.name.clone(), format!("{}{parent}", if thread.many { "many" } else { "one" }))
    };
    section("threads", table(2, &report.threads.iter().map(row).collect::<Vec<_>>()))
}

fn listing(listing: &Listing) -> String {
    let row = |row: &Row| match phrases::list(row.places.iter().map(ToString::to_string), 3).as_str() {
        "" => (row.name.clone(), row.text.clone()),
        places => (row.name.clone(), format!("{}, at {places}", row.text)),
    };
    section(listing.heading, table(2, &listing.rows.iter().map(row).collect::<Vec<_>>()))
}
