//! The lists behind the counts of the summary.

use super::{Triaged, phrases};
use crate::results::Place;

pub struct Listing {
    pub heading: &'static str,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub name: String,
    pub text: String,
    pub places: Vec<Place>,
}

/// The listings that are not empty.
pub fn of(triaged: &Triaged) -> Vec<Listing> {
    let report = &triaged.report;
    let row =
        |name: &str, text: &str, places: &[Place]| Row { name: name.into(), text: text.into(), places: places.into() };
    let shared = report.shared_classes.iter().map(|it| row(&it.class, &it.reason, &[]));
    let assumptions = report.assumptions.iter().map(|it| row(it.kind.nouns().0, &it.subject, &it.places));
    let merges = report.merges.iter().map(|it| row(it.budget, &format!("{}.{}", it.at.class, it.at.method), &[it.at]));
    let suppressed = triaged.suppressed.iter().map(|it| row(&format!("{} {}", it.rule, it.subject), &it.reason, &[]));
    let packages = report.reach.packages.iter().filter(|_| report.reach.total.percent() < 100);
    let packages = packages.map(|it| row(phrases::package(&it.package), &phrases::share(it.share), &[]));
    let stops = report.reach.stops.iter().map(|it| row(&phrases::stop(it), &phrases::behind(&it.behind), &[it.at]));
    let mut listings = vec![
        Listing { heading: "reached, by package", rows: packages.collect() },
        Listing { heading: "stops", rows: stops.collect() },
        Listing { heading: "classes taken as shared", rows: shared.collect() },
        Listing { heading: "assumptions", rows: assumptions.collect() },
        Listing { heading: "merged because a budget ran out", rows: merges.collect() },
        Listing { heading: "suppressed", rows: suppressed.collect() },
    ];
    listings.retain(|listing| !listing.rows.is_empty());
    listings
}
