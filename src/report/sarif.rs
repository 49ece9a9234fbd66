//! SARIF 2.1.0, in the shape that GitHub code scanning reads.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::{Sources, Triaged, json, manual, phrases};
use crate::results::{Confidence, Finding, Place, Report, Rule, source_names};

/// GitHub shows no more related locations than this.
const RELATED_LOCATIONS: usize = 100;

const ESCAPED_IN_PATHS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

pub fn render(triaged: &Triaged, sources: &Sources) -> String {
    let report = &triaged.report;
    let writer = Writer { report, sources };
    let log = json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {
                "name": env!("CARGO_PKG_NAME"),
                "semanticVersion": env!("CARGO_PKG_VERSION"),
                "rules": triaged.rules.iter().copied().map(rule).collect::<Value>(),
            }},
            "invocations": [{"executionSuccessful": true, "toolExecutionNotifications": notifications(triaged)}],
            "results": report.findings.iter().map(|finding| writer.result(finding)).collect::<Value>(),
        }],
    });
    json::to_lines(&log, 4)
}

fn rule(rule: Rule) -> Value {
    json!({
        "id": rule,
        "shortDescription": {"text": rule.name().replace('-', " ")},
        "fullDescription": {"text": manual::summary(rule)},
        "help": {"text": manual::manual_page(rule), "markdown": manual::manual_page(rule)},
        "properties": {"tags": ["correctness", "concurrency"]},
    })
}

fn notifications(triaged: &Triaged) -> Value {
    let note = |(heading, text)| json!({"level": "note", "message": message(&format!("{heading}: {text}"))});
    phrases::summary(triaged).into_iter().map(note).collect()
}

/// Plain text. Unescaped, SARIF takes `[a](b)` for a link and `{0}` for a placeholder.
fn message(text: &str) -> Value {
    let unlinked = text.replace('\\', "\\\\").replace("](", "\\](");
    json!({"text": unlinked.replace('{', "{{").replace('}', "}}")})
}

struct Writer<'a> {
    report: &'a Report,
    sources: &'a Sources,
}

impl Writer<'_> {
    fn result(&self, finding: &Finding) -> Value {
        let mut lines = vec![finding.message.clone()];
        let help = finding.advice().map(|help| ("help", help));
        let remarks = phrases::remarks(self.report, finding).into_iter().chain(help);
        lines.extend(remarks.map(|(heading, text)| format!("{heading}: {text}")));
        let mut result = json!({
            "ruleId": finding.rule,
            "level": match finding.confidence {
                Confidence::High => "error",
                Confidence::Medium => "warning",
                Confidence::Low => "note",
            },
            "message": message(&lines.join("\n")),
            "locations": finding.primary().map(|place| self.location(&place, None)).as_slice(),
            "relatedLocations": self.related_locations(finding),
            "partialFingerprints": {"hbAnalyze/v1": finding.fingerprint},
            "properties": {"subject": finding.subject, "confidence": finding.confidence, "basis": finding.basis},
        });
        if let Some(library) = finding.library {
            result["properties"]["library"] = library.as_str().into();
        }
        if !finding.sides.is_empty() {
            let flows: Value = match finding.rule {
                Rule::Atomicity => [&[0, 2][..], &[1]].map(|sides| self.thread_flow(finding, sides)).into(),
                _ => (0..finding.sides.len()).map(|side| self.thread_flow(finding, &[side])).collect(),
            };
            result["codeFlows"] = json!([{"threadFlows": flows}]);
        }
        result
    }

    fn related_locations(&self, finding: &Finding) -> Value {
        let sides = (finding.sides.iter().enumerate().skip(1))
            .map(|(index, side)| (side.at, phrases::side(self.report, finding, index)));
        let allocation = finding.allocation.map(|place| (place, "allocated here".to_owned()));
        let interference = finding.interference.as_ref().and_then(|write| write.at);
        let others = (finding.locations.iter())
            .filter(|place| finding.sides.iter().all(|side| side.at != **place))
            .map(|place| (*place, "also takes part".to_owned()));
        (sides.chain(allocation).chain(interference.map(|place| (place, "the interfering write".to_owned()))))
            .chain(others)
            .zip(1..=RELATED_LOCATIONS)
            .map(|((place, label), id)| {
                let mut location = self.location(&place, Some(&label));
                location["id"] = id.into();
                location
            })
            .collect()
    }

    /// The calls that lead to the first of one thread's sides, and then those sides.
    fn thread_flow(&self, finding: &Finding, sides: &[usize]) -> Value {
        let path = &finding.sides[sides[0]].path;
        let step =
            |at, label: String, depth| json!({"location": self.location(at, Some(&label)), "nestingLevel": depth});
        let calls = path.iter().enumerate().map(|(depth, call)| step(call, format!("call in {}", call.frame()), depth));
        let ends = sides.iter().map(|&index| {
            let mut end = step(&finding.sides[index].at, phrases::side(self.report, finding, index), path.len());
            if finding.rule == Rule::Atomicity {
                end["executionOrder"] = (index + 1).into();
            }
            end
        });
        let steps: Value = calls.chain(ends).collect();
        json!({"message": message(&phrases::actor(self.report, finding, sides[0])), "locations": steps})
    }

    fn location(&self, place: &Place, label: Option<&str>) -> Value {
        let uri = utf8_percent_encode(&self.path(place), ESCAPED_IN_PATHS).to_string();
        let mut location = json!({
            "physicalLocation": {
                "artifactLocation": {"uri": uri, "uriBaseId": "%SRCROOT%"},
                // GitHub requires a line, so a place without one stands at the top of its file.
                "region": {"startLine": place.line.unwrap_or(1).max(1)},
            },
            "logicalLocations": [{
                "fullyQualifiedName": source_names::method(&place.class, &place.method),
                "decoratedName": format!("{}.{}", place.class, place.method),
                "kind": "member",
            }],
        });
        if let Some(label) = label {
            location["message"] = message(label);
        }
        location
    }

    fn path(&self, place: &Place) -> String {
        let file = place.file.unwrap_or_else(|| {
            let outermost = place.class.split('$').next().unwrap_or_default();
            format!("{}.java", outermost.replace('.', "/")).into()
        });
        let source = self.sources.of(&Place { file: Some(file), ..*place });
        source.and_then(|source| source.repository_path.clone()).unwrap_or_else(|| file.to_string())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::sample;

    #[test]
    fn each_side_is_a_thread_flow_that_ends_at_its_access() {
        let log: Value = serde_json::from_str(&render(&sample::triaged(), &Sources::default())).unwrap();
        let flows = &log["runs"][0]["results"][0]["codeFlows"][0]["threadFlows"];
        let last_step = &flows[0]["locations"][1]["location"];
        assert_eq!(last_step["physicalLocation"]["region"]["startLine"], 3);
        assert_eq!(last_step["message"]["text"], "read by main, holding no lock");
        assert_eq!(flows[1]["message"]["text"], "the thread started at Bank.java:31");
    }

    #[test]
    fn a_class_without_debug_information_gets_a_valid_uri() {
        let writer = Writer { report: &Report::default(), sources: &Sources::default() };
        let location = writer.location(&Place { class: "a b.Größe$1".into(), ..Place::default() }, None);
        assert_eq!(location["physicalLocation"]["artifactLocation"]["uri"], "a%20b/Gr%C3%B6%C3%9Fe.java");
    }

    #[test]
    fn constants_make_no_links() {
        assert_eq!(message("int[] [x](y) {0}")["text"], "int[] [x\\](y) {{0}}");
    }
}
