//! The lists behind the counts of the summary.

use super::{Triaged, phrases};
use crate::results::{Place, source_names};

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
    let shared = report
        .shared_classes
        .iter()
        .map(|it| row(&source_names::class(&it.class), &source_names::prose(&it.reason), &[]));
    let assumptions = report.assumptions.iter().map(|it| row(it.kind.nouns().0, &it.subject, &it.places));
    let merges =
        report.merges.iter().map(|it| row(it.budget, &source_names::method(&it.at.class, &it.at.method), &[it.at]));
    let suppressed = triaged
        .suppressed
        .iter()
        .map(|it| row(&format!("{} {}", it.rule, source_names::code(&it.subject)), &it.reason, &[]));
    let libraries = phrases::libraries(triaged).into_iter();
    let libraries = libraries.map(|(name, number)| row(name, &phrases::count(number, "finding", "findings"), &[]));
    let mut packages: Vec<_> = report.reach.packages.iter().filter(|_| report.reach.total.percent() < 100).collect();
    packages.sort_by_key(|it| report.libraries.of_package(&it.package));
    let packages = packages.into_iter().map(|it| row(phrases::package(&it.package), &phrases::share(it.share), &[]));
    let stops = report.reach.stops.iter().map(|it| row(&phrases::stop(it), &phrases::behind(&it.behind), &[it.at]));
    let mut listings = vec![
        Listing { heading: "hidden, by bundled library", rows: libraries.collect() },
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
