//! The wording that the text, SARIF and HTML reports share.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::Triaged;
use crate::results::{
    Action, Behind, Finding, MemoryModel, PackageReach, Reach, Report, Rule, Scheduler, Share, Side, Stop, StopKind,
    Write, source_names,
};

const LISTED_LIBRARIES: usize = 5;

/// `1 thread`, `12,000 threads`.
pub fn count(number: usize, one: &str, many: &str) -> String {
    format!("{} {}", grouped(number), if number == 1 { one } else { many })
}

fn grouped(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// The first `limit` items, and how many more there are.
pub fn list(items: impl IntoIterator<Item = String>, limit: usize) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(limit).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        rest => format!("{shown} and {} more", grouped(rest)),
    }
}

/// The thread of one side, told apart from an earlier side in the same group of threads.
pub fn actor(report: &Report, finding: &Finding, index: usize) -> String {
    // The last step of an interleaving is again the first thread's.
    let index = if finding.rule == Rule::Atomicity { index % 2 } else { index };
    let thread = finding.sides[index].thread;
    let repeated = finding.sides[..index].iter().any(|earlier| earlier.thread == thread);
    let name = report.thread_name(thread);
    match name.split_once(' ') {
        _ if !repeated || !report.threads[thread as usize].many => name.into(),
        Some(("a" | "an", kind)) => format!("another {kind}"),
        _ => format!("another instance of {name}"),
    }
}

/// `read by main, holding no lock`.
pub fn side(report: &Report, finding: &Finding, index: usize) -> String {
    let side = &finding.sides[index];
    let actor = actor(report, finding, index);
    let holding = match side.locks.as_slice() {
        [] => "no lock".to_owned(),
        locks => list(locks.iter().map(|lock| format!("`{lock}`")), 3),
    };
    let label = match side.action {
        Action::Read => format!("read by {actor}, holding {holding}"),
        Action::Write => format!("written by {actor}, holding {holding}"),
        Action::Call => format!("called by {actor}, holding {holding}"),
        Action::Fail => format!("may fail in {actor}"),
        Action::Acquire | Action::Join | Action::Wait => format!("{actor} {}, holding {holding}", deed(side)),
    };
    if finding.rule == Rule::Atomicity { format!("{}. {label}", index + 1) } else { label }
}

/// What a side does, as a predicate.
pub fn deed(side: &Side) -> String {
    let waits_for = |otherwise| format!("waits for {}", side.waits_for.as_deref().unwrap_or(otherwise));
    match side.action {
        Action::Read => "reads".into(),
        Action::Write => "writes".into(),
        Action::Call => "calls".into(),
        Action::Fail => "may fail".into(),
        Action::Acquire => waits_for("a lock"),
        Action::Join => waits_for("a thread"),
        Action::Wait => waits_for("a signal"),
    }
}

/// `0 (default)`, `100 (Account.java:9, racy)`.
pub fn write(write: &Write) -> String {
    let origin = write.at.map_or("default".to_owned(), |at| at.to_string());
    format!("{} ({origin}{})", write.values, if write.racy { ", racy" } else { "" })
}

/// `written at Account.java:9 by main`.
pub fn origin(report: &Report, write: &Write) -> String {
    let by = write.thread.map(|thread| format!(" by {}", report.thread_name(thread))).unwrap_or_default();
    write.at.map_or("the default value".to_owned(), |at| format!("written at {at}{by}"))
}

/// A heading and its sentence.
pub type Remark = (&'static str, String);

/// What a finding says beyond its message and its sides, without the fix.
pub fn remarks(report: &Report, finding: &Finding) -> Vec<Remark> {
    let visible = (!finding.visible.is_empty()).then(|| list(finding.visible.iter().map(write), 4));
    let interference = (finding.interference.as_ref())
        .map(|write| format!("fails only because it may see {}, {}", write.values, origin(report, write)));
    let optional = [
        ("library", finding.library.map(|library| library.to_string())),
        ("visible", visible),
        ("allocated", finding.allocation.map(|at| format!("in {}", at.frame()))),
        ("interference", interference),
        ("consequence", finding.consequence.map(|it| format!("may lead to `{}` at {}", it.rule, it.at))),
        ("cause", finding.cause.clone()),
        ("benign", finding.benign.clone()),
        ("basis", Some(finding.basis.sentence().to_owned())),
    ];
    let notes = finding.notes.iter().map(|note| ("note", note.clone()));
    optional.into_iter().filter_map(|(heading, text)| Some((heading, text?))).chain(notes).collect()
}

/// The account that closes a report. Rows with nothing to say are left out.
pub fn summary(triaged: &Triaged) -> Vec<Remark> {
    let report = &triaged.report;
    let statistics = report.statistics;
    let analysed = format!(
        "{} of {}, in {}",
        count(statistics.methods, "method", "methods"),
        count(statistics.classes, "class", "classes"),
        count(report.threads.len(), "thread", "threads")
    );
    let proved = report
        .proved
        .iter()
        .filter(|it| it.sites > 0)
        .map(|it| format!("{} of {} {}", grouped(it.safe), grouped(it.sites), it.rule));
    let merged = tally(report.merges.iter().map(|merge| merge.budget))
        .map(|(budget, places)| format!("too many {budget} in {}", count(places, "place", "places")));
    let mut shared: Vec<_> = report.shared_classes.iter().map(|it| it.class).collect();
    shared.sort_by_key(|class| report.libraries.of_class(class).is_some());
    let mut rows = vec![
        ("analysed", analysed),
        ("reached", reached(report)),
        ("stops", stops(&report.reach)),
        ("taken as shared", list(shared.into_iter().map(|class| source_names::class(&class)), 3)),
        ("assumptions", assumptions(report)),
        ("states merged", list(merged, usize::MAX)),
    ];
    rows.extend(caveats(report).into_iter().map(|caveat| ("caveat", caveat.to_owned())));
    rows.extend(proved.map(|sites| ("proved safe", format!("{sites} sites"))));
    let libraries = libraries(triaged).into_iter().map(|(name, number)| format!("{} in {name}", grouped(number)));
    rows.extend([
        ("hidden", hidden(triaged)),
        ("by library", list(libraries, LISTED_LIBRARIES)),
        ("findings", shown(triaged)),
    ]);
    rows.extend(incomplete(&report.reach).map(|text| ("incomplete", text)));
    rows.retain(|(_, text)| !text.is_empty());
    rows
}

/// `12 of 40 methods (30%)`.
pub fn share(share: Share) -> String {
    format!("{} of {} ({}%)", grouped(share.reached), count(share.methods, "method", "methods"), share.percent())
}

fn reached(report: &Report) -> String {
    let (own, bundled): (Vec<_>, Vec<_>) =
        report.reach.packages.iter().partition(|it| report.libraries.of_package(&it.package).is_none());
    let sum = |packages: &[&PackageReach]| {
        let (methods, reached) =
            packages.iter().fold((0, 0), |sum, it| (sum.0 + it.share.methods, sum.1 + it.share.reached));
        share(Share { methods, reached })
    };
    let mut parts = vec![match bundled[..] {
        [] => format!("{} of the inputs", share(report.reach.total)),
        _ => format!("{} of the own code", sum(&own)),
    }];
    let mut lacking: Vec<_> = own.iter().filter(|it| it.share.reached < it.share.methods && own.len() > 1).collect();
    lacking.sort_by_key(|it| Reverse(it.share.methods - it.share.reached));
    let least = lacking.iter().map(|it| format!("{} ({}%)", package(&it.package), it.share.percent()));
    parts.extend((!lacking.is_empty()).then(|| format!("most are left in {}", list(least, 2))));
    parts.extend((!bundled.is_empty()).then(|| format!("{} of bundled libraries", sum(&bundled))));
    parts.join("; ")
}

/// How many findings of each bundled library are hidden, the most first.
pub fn libraries(triaged: &Triaged) -> Vec<(&str, usize)> {
    let mut counts: Vec<_> = triaged.hidden.bundled.iter().map(|(name, &number)| (name.as_str(), number)).collect();
    counts.sort_by_key(|&(_, number)| Reverse(number));
    counts
}

pub fn package(name: &str) -> &str {
    if name.is_empty() { "the unnamed package" } else { name }
}

fn stops(reach: &Reach) -> String {
    let Some((first, rest)) = reach.stops.split_first() else { return String::new() };
    let more = if rest.is_empty() { String::new() } else { format!(", and {} more", grouped(rest.len())) };
    format!("{} at {} ({}){more}", stop(first), first.at, behind(&first.behind))
}

/// What happens at a stop.
pub fn stop(stop: &Stop) -> String {
    let subject = source_names::code(&stop.subject);
    match stop.kind {
        StopKind::UnresolvedReflection => format!("`{subject}` is not resolved"),
        StopKind::UnknownCode => format!("`{subject}` is unknown code that is given a class"),
        StopKind::NoObject => format!("no object is found for `{subject}`"),
        StopKind::NeverReturns => format!("`{subject}` is taken never to return"),
    }
}

pub fn behind(behind: &Behind) -> String {
    match behind.classes.first() {
        None => "no method of the inputs lies behind it".into(),
        Some(class) => {
            format!("it may hide {}, as in {}", count(behind.methods, "method", "methods"), source_names::class(class))
        }
    }
}

fn incomplete(reach: &Reach) -> Option<String> {
    let (first, remedy) = reach.stops.first().zip(reach.remedy.as_ref())?;
    Some(format!("the result is incomplete, since {} may lead to code that was not analysed: {remedy}", first.at))
}

/// How the settings narrow or widen the meaning of the report.
pub fn caveats(report: &Report) -> Vec<&'static str> {
    let scheduler = (report.settings.scheduler == Scheduler::Realtime)
        .then_some("this report holds only on one core, under a scheduler with strict priorities");
    let model = match report.settings.memory_model {
        MemoryModel::Hb => None,
        MemoryModel::StartOnly => Some("only the start of a thread was taken to hide writes"),
        MemoryModel::AllParallel => Some("nothing was taken to hide the writes of another thread"),
    };
    scheduler.into_iter().chain(model).collect()
}

fn assumptions(report: &Report) -> String {
    let kinds: Vec<_> = tally(report.assumptions.iter().map(|assumption| assumption.kind))
        .map(|(kind, number)| count(number, kind.nouns().0, kind.nouns().1))
        .collect();
    match kinds.as_slice() {
        [] => "none".to_owned(),
        [only] => only.clone(),
        _ => format!("{} ({})", grouped(report.assumptions.len()), kinds.join(", ")),
    }
}

fn hidden(triaged: &Triaged) -> String {
    let below = format!("below {} confidence (--min-confidence low shows them)", triaged.min_confidence.name());
    let reasons = [
        (triaged.hidden.in_baseline, "in the baseline"),
        (triaged.hidden.suppressed, "suppressed"),
        (triaged.hidden.excluded, "in excluded packages"),
        (triaged.hidden.bundled.values().sum(), "in bundled libraries (--bundled shows them)"),
        (triaged.hidden.below_confidence, below.as_str()),
    ];
    let present = reasons.into_iter().filter(|&(number, _)| number > 0);
    list(present.map(|(number, reason)| format!("{} {reason}", grouped(number))), usize::MAX)
}

fn shown(triaged: &Triaged) -> String {
    let findings = &triaged.report.findings;
    if findings.is_empty() {
        return format!("none (checked {})", list(triaged.rules.iter().map(ToString::to_string), usize::MAX));
    }
    let rules = tally(findings.iter().map(|it| it.rule)).map(|(rule, number)| format!("{} {rule}", grouped(number)));
    let levels = tally(findings.iter().map(|finding| finding.confidence))
        .rev()
        .map(|(confidence, number)| format!("{} {}", grouped(number), confidence.name()));
    format!("{} (confidence: {})", list(rules, usize::MAX), list(levels, usize::MAX))
}

fn tally<K: Ord>(keys: impl Iterator<Item = K>) -> impl DoubleEndedIterator<Item = (K, usize)> {
    let mut counts = BTreeMap::new();
    keys.for_each(|key| *counts.entry(key).or_insert(0) += 1);
    counts.into_iter()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_threads_of_one_group_are_told_apart() {
        let mut report = crate::report::sample::triaged().report;
        report.threads[1].name = "a task".into();
        report.threads[1].many = true;
        report.findings[0].sides[0].thread = 1;
        assert_eq!([0, 1].map(|side| actor(&report, &report.findings[0], side)), ["a task", "another task"]);
    }

    #[test]
    fn counts_and_lists_read_as_prose() {
        assert_eq!(count(1, "class", "classes"), "1 class");
        assert_eq!(count(1_002_030, "class", "classes"), "1,002,030 classes");
        assert_eq!(list(["a", "b", "c"].map(String::from), 2), "a, b and 1 more");
    }
}
