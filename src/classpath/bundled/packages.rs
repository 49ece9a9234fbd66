//! What the name of a package says about who wrote it.

use std::collections::{BTreeMap, BTreeSet};

/// A package by its segments.
pub type Package = Vec<&'static str>;

/// What a name starts with if it is a domain in reverse, besides the two letters of a country.
const TOP_LEVEL_DOMAINS: [&str; 9] = ["com", "org", "net", "edu", "gov", "dev", "info", "biz", "xyz"];
/// Second segments that unrelated authors share, so that it takes the third to tell them apart.
const SHARED_DOMAINS: [&str; 19] = [
    "ac",
    "apache",
    "bitbucket",
    "co",
    "codehaus",
    "com",
    "eclipse",
    "edu",
    "gitee",
    "github",
    "gitlab",
    "google",
    "googlecode",
    "gov",
    "net",
    "org",
    "sf",
    "sourceforge",
    "sun",
];
/// What kotlinc and other compilers put into a JAR with no word of it in the metadata.
const RUNTIMES: [&str; 7] = ["clojure", "groovy", "jakarta", "javax", "kotlin", "kotlinx", "scala"];
/// What builds call the package that they move libraries into.
const SHADES: [&str; 3] = ["relocated", "repackaged", "shaded"];
/// The same, but a program may well mean something else by these.
const LIKELY_SHADES: [&str; 9] =
    ["deps", "external", "lib", "libs", "shade", "shadow", "thirdparty", "vendor", "vendored"];

pub fn is_domain(package: &[&str]) -> bool {
    matches!(package, [first, _, ..] if TOP_LEVEL_DOMAINS.contains(first) || first.len() == 2)
}

pub fn is_runtime(package: &[&str]) -> bool {
    package.first().is_some_and(|first| RUNTIMES.contains(first))
}

/// The start of the name that one author has: `com.acme`, `org.apache.kafka`, `okhttp3`.
pub fn root<'a>(package: &'a [&'static str]) -> &'a [&'static str] {
    let length = match package {
        [_, second, _, ..] if is_domain(package) && SHARED_DOMAINS.contains(second) => 3,
        ["javax" | "jakarta" | "kotlinx", _, ..] => 2,
        _ if is_domain(package) => 2,
        _ => package.len().min(1),
    };
    &package[..length]
}

/// The packages that libraries were moved into: `wiremock` for `wiremock.org.eclipse.jetty`.
///
/// One `com` or `org` within a name may be a word of the program, so it takes both, a telling name, or a group that
/// the metadata has.
pub fn shades<'a>(
    packages: impl Iterator<Item = &'a Package>,
    is_in_group: impl Fn(&[&str]) -> bool,
) -> BTreeSet<&'a [&'static str]> {
    let mut found = BTreeSet::new();
    let mut domains: BTreeMap<&[&str], BTreeSet<&str>> = BTreeMap::new();
    for package in packages {
        for (prefix, rest) in (root(package).len().max(1)..package.len()).map(|length| package.split_at(length)) {
            let is_commercial = matches!(rest, ["com" | "org", _, ..]);
            if is_commercial {
                domains.entry(prefix).or_default().insert(rest[0]);
            }
            if is_named_shade(prefix)
                || is_commercial && is_likely_shade(prefix)
                || is_domain(rest) && is_in_group(rest)
            {
                found.insert(prefix);
            }
        }
    }
    found.extend(domains.into_iter().filter(|(_, domains)| domains.len() > 1).map(|(prefix, _)| prefix));
    found
}

fn is_named_shade(prefix: &[&str]) -> bool {
    prefix.last().is_some_and(|last| SHADES.contains(last))
}

/// Whether the name of a shade says that it holds nothing but libraries.
pub fn is_likely_shade(prefix: &[&str]) -> bool {
    is_named_shade(prefix) || prefix.last().is_some_and(|last| LIKELY_SHADES.contains(last))
}
