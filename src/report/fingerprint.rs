//! Identities for findings that survive moved lines, renumbered lambdas and recompilation.
//!
//! Baselines in users' repositories hold these values: a change here needs a new baseline version.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::results::{Finding, Place, Rule};

/// Gives each finding its fingerprint. Findings that only their lines tell apart get `-2`, `-3`, … in source order.
pub fn assign(findings: &mut [Finding]) {
    findings.sort_by_key(|finding| (finding.allocation, finding.primary()));
    let mut seen = FxHashMap::<u64, usize>::default();
    for finding in findings {
        let hash = fnv1a(&identity(finding));
        finding.fingerprint = match *seen.entry(hash).and_modify(|count| *count += 1).or_insert(1) {
            1 => format!("{hash:016x}"),
            ordinal => format!("{hash:016x}-{ordinal}"),
        };
    }
}

/// The fingerprint without its ordinal.
pub fn stem(fingerprint: &str) -> &str {
    fingerprint.split_once('-').map_or(fingerprint, |(stem, _)| stem)
}

/// The methods that take part in a finding, under their stable names.
pub fn methods(finding: &Finding) -> BTreeSet<String> {
    // Whether a compiler emits accessors depends on its target version.
    finding.locations.iter().filter(|place| !place.method.starts_with("access$")).map(stable_method).collect()
}

/// The same for the methods that make the accesses, where those stand at a call.
pub fn accessing_methods(finding: &Finding) -> BTreeSet<String> {
    let places = finding.locations.iter().map(Place::accessing);
    places.filter(|place| !place.method.starts_with("access$")).map(|place| stable_method(&place)).collect()
}

fn identity(finding: &Finding) -> String {
    // The witness of a fault of several threads may change with unrelated code, so it cannot be the anchor.
    let anchor = match finding.rule {
        Rule::DataRace | Rule::Deadlock | Rule::Atomicity => finding.allocation,
        // The subject names the method that fails, which may be an accessor.
        _ => finding.primary().map(|at| match at.within {
            Some(accessor) if finding.subject.split(':').next() == Some(&accessor) => at.accessing(),
            _ => at,
        }),
    };
    let anchor = anchor.as_ref().map(stable_method).unwrap_or_default();
    format!("{}\n{}\n{anchor}", finding.rule, without_numbering(&finding.subject))
}

fn stable_method(place: &Place) -> String {
    // A serializable lambda has a hash after the name of its enclosing method.
    let kept_parts = if place.method.starts_with("lambda$") { 2 } else { usize::MAX };
    let method = place.method.split('$').take(kept_parts).collect::<Vec<_>>().join("$");
    without_numbering(&format!("{}.{method}", place.class))
}

/// Drops the numbers that compilers and positions put in names: `Outer$1`, `run$lambda-0`, `Bank.java:31`.
fn without_numbering(name: &str) -> String {
    let mut stable = String::with_capacity(name.len());
    for character in name.chars() {
        if !(character.is_ascii_digit() && stable.ends_with(['$', '-', ':', '@'])) {
            stable.push(character);
        }
    }
    stable
}

/// Spelled out because the hashers of the standard library may change between releases.
fn fnv1a(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::sample::{finding, place};

    fn fingerprint(rule: Rule, subject: &str, at: Place) -> String {
        let mut findings = [finding(rule, subject, &[at])];
        assign(&mut findings);
        findings[0].fingerprint.clone()
    }

    #[test]
    fn the_hash_is_the_published_fnv() {
        assert_eq!(fnv1a("foobar"), 0x8594_4171_f739_67e8);
    }

    #[test]
    fn lines_and_compiler_numbering_do_not_matter() {
        assert_eq!(
            fingerprint(Rule::DivisionByZero, "a.B$1.n", place("a.B$1", "lambda$run$0", 10)),
            fingerprint(Rule::DivisionByZero, "a.B$12.n", place("a.B$12", "lambda$run$7c1f$3", 99)),
        );
    }

    #[test]
    fn rule_subject_and_method_matter() {
        let run = place("a.B", "run", 1);
        let fingerprints = BTreeSet::from([
            fingerprint(Rule::Overflow, "a.B.x1", run),
            fingerprint(Rule::Overflow, "a.B.x2", run),
            fingerprint(Rule::Assertion, "a.B.x1", run),
            fingerprint(Rule::Overflow, "a.B.x1", place("a.B", "stop", 1)),
        ]);
        assert_eq!(fingerprints.len(), 4);
    }

    #[test]
    fn twins_are_numbered_in_source_order() {
        let mut findings = [9, 3].map(|line| finding(Rule::Overflow, "+", &[place("a.B", "run", line)]));
        assign(&mut findings);
        assert_eq!(findings[1].locations[0].line, Some(9));
        assert_eq!(findings[1].fingerprint, format!("{}-2", findings[0].fingerprint));
    }
}
