//! Findings in the style of a compiler's diagnostics.

use std::collections::BTreeSet;

use annotate_snippets::{AnnotationKind, Element, Level, Origin, Padding, Renderer, Snippet};

use super::{Detail, printable, section, span, table, width};
use crate::report::phrases::{self, Remark, count};
use crate::report::sources::{Source, Sources};
use crate::results::{Confidence, Finding, Report, Rule, Side, source_names};

/// Later findings get one line each, unless the report is verbose.
const SHOWN_IN_FULL: usize = 25;
/// How many steps a shortened call path keeps at each end.
const PATH_ENDS: usize = 2;
const OTHER_PLACES: usize = 4;
const SAME_CAUSE: usize = 8;

pub fn blocks(report: &Report, sources: &Sources, detail: Detail) -> Vec<String> {
    let printer = Printer { report, sources, verbose: detail.verbose };
    let mut groups = report
        .findings
        .chunk_by(|a, b| !detail.verbose && a.cause.is_some() && (&a.cause, a.library) == (&b.cause, b.library));
    let in_full = if detail.verbose { usize::MAX } else { SHOWN_IN_FULL };
    let mut blocks: Vec<_> = groups.by_ref().take(in_full).map(|group| printer.group(&group[0], &group[1..])).collect();
    let rest: Vec<_> = groups.flatten().map(one_line).collect();
    if !rest.is_empty() {
        let heading = format!("{} (--verbose shows them in full)", count(rest.len(), "more finding", "more findings"));
        blocks.push(section(&heading, table(2, &rest)));
    }
    blocks
}

pub fn one_line(finding: &Finding) -> (String, String) {
    let position = finding.primary().map(|place| format!("{}: ", place.position())).unwrap_or_default();
    (format!("{}[{}]", severity(finding.confidence).1, finding.rule), format!("{position}{}", finding.message))
}

fn severity(confidence: Confidence) -> (Level<'static>, &'static str) {
    match confidence {
        Confidence::High => (Level::ERROR, "error"),
        Confidence::Medium => (Level::WARNING, "warning"),
        Confidence::Low => (Level::NOTE, "note"),
    }
}

struct Printer<'a> {
    report: &'a Report,
    sources: &'a Sources,
    verbose: bool,
}

impl Printer<'_> {
    /// A finding in full, and under it those with the same cause.
    fn group(&self, finding: &Finding, same_cause: &[Finding]) -> String {
        let mut remarks = phrases::remarks(self.report, finding);
        remarks.extend(self.paths(finding));
        remarks.extend(self.other_places(finding));
        remarks.extend(same_cause.iter().take(SAME_CAUSE).map(|other| {
            let at = other.primary().map(|place| format!(" at {place}")).unwrap_or_default();
            ("same cause", format!("`{}`{at}", source_names::code(&other.subject)))
        }));
        let unlisted = same_cause.len().saturating_sub(SAME_CAUSE);
        remarks.extend((unlisted > 0).then(|| ("same cause", format!("{unlisted} more (--verbose shows them)"))));
        remarks.extend(finding.advice().map(|help| ("help", help)));
        remarks.extend(self.verbose.then(|| ("fingerprint", finding.fingerprint.clone())));

        let title =
            severity(finding.confidence).0.primary_title(width::clipped(&finding.message)).id(finding.rule.name());
        let footer = remarks
            .iter()
            .map(|(heading, text)| Level::NOTE.with_name(*heading).message(width::lines(text).join("\n")));
        let sides = self.sides(finding);
        // With no line numbers to make room for, the renderer would start the body at the margin.
        let has_source = sides.iter().any(|element| matches!(element, Element::Cause(_)));
        let text = Renderer::styled().render(&[title.elements(sides).elements(footer)]);
        if has_source { text } else { text.replace('\n', "\n  ") }
    }

    /// Neighbouring sides in one file share a snippet. A side whose source is not at hand gets its position alone.
    fn sides(&self, finding: &Finding) -> Vec<Element<'static>> {
        let source_of =
            |side: &Side| self.sources.of(&side.at).filter(|it| side.at.line.and_then(|n| it.line(n)).is_some());
        let sides: Vec<_> = finding.sides.iter().enumerate().collect();
        let mut elements = Vec::new();
        for run in sides.chunk_by(|(_, a), (_, b)| a.at.file == b.at.file && source_of(a).and(source_of(b)).is_some()) {
            let (index, side) = run[0];
            match source_of(side) {
                Some(source) => elements.push(self.snippet(finding, run, &source)),
                None => {
                    let label = width::clipped(&phrases::side(self.report, finding, index));
                    elements.push(Origin::path(width::clipped(&side.at.position())).into());
                    elements.push(Level::NOTE.no_name().message(label).into());
                }
            }
        }
        if finding.sides.last().is_some_and(|side| source_of(side).is_none()) {
            elements.push(Padding.into());
        }
        elements
    }

    fn snippet(&self, finding: &Finding, sides: &[(usize, &Side)], source: &Source) -> Element<'static> {
        let numbers = || sides.iter().filter_map(|(_, side)| side.at.line);
        let first = numbers().min().unwrap_or(1);
        // The subject of a deadlock names classes of locks, which the line need not mention.
        let name = finding.subject.rsplit('.').next().filter(|_| finding.rule != Rule::Deadlock).unwrap_or_default();
        let mut text = String::new();
        let mut annotations = Vec::new();
        for number in first..=numbers().max().unwrap_or(first) {
            let line = printable(&source.line(number).unwrap_or_default().replace('\t', "    ")).into_owned();
            let here = || sides.iter().filter(|(_, side)| side.at.line == Some(number));
            let ordinal = |index: usize| finding.ordinals.get(index).copied().unwrap_or(0);
            let caret = here().next().map(|&(index, side)| span::of(&line, name, side.action, ordinal(index)).start);
            let line = width::excerpt(&line, caret.unwrap_or(0));
            for &(index, side) in here() {
                let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
                let span = span::of(&line, name, side.action, ordinal(index));
                let label = width::clipped(&phrases::side(self.report, finding, index));
                annotations.push(kind.span(text.len() + span.start..text.len() + span.end).label(label));
            }
            text.push_str(&line);
            text.push('\n');
        }
        let path = width::clipped(&source.shown_path);
        Snippet::source(text).path(path).line_start(first as usize).annotations(annotations).into()
    }

    fn paths(&self, finding: &Finding) -> Vec<Remark> {
        let path = |side: &Side| {
            let mut frames: Vec<_> = side.path.iter().chain([&side.at]).map(|place| place.frame()).collect();
            if !self.verbose && frames.len() > 2 * PATH_ENDS + 1 {
                let middle = PATH_ENDS..frames.len() - PATH_ENDS;
                let calls = format!("({} calls)", middle.len());
                frames.splice(middle, [calls]);
            }
            ("path", frames.join(" -> "))
        };
        // The last step of an interleaving stands in the method of the first.
        let threads = if finding.rule == Rule::Atomicity { 2 } else { usize::MAX };
        let mut paths: Vec<_> =
            finding.sides.iter().take(threads).filter(|side| !side.path.is_empty()).map(path).collect();
        paths.dedup();
        paths
    }

    fn other_places(&self, finding: &Finding) -> Option<Remark> {
        let shown: BTreeSet<_> = finding.sides.iter().map(|side| side.at.to_string()).collect();
        let sorted: BTreeSet<_> = finding.locations.iter().collect();
        let mut others: Vec<_> = sorted.iter().map(ToString::to_string).filter(|it| !shown.contains(it)).collect();
        others.dedup();
        let limit = if self.verbose { usize::MAX } else { OTHER_PLACES };
        (!others.is_empty()).then(|| ("also at", phrases::list(others, limit)))
    }
}
