//! The options, with their help text.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Parser, ValueEnum, ValueHint};

use super::failure::Failure;
use crate::report::{Detail, Format};
use crate::results::{Confidence, Domain, MemoryModel, Options, Pattern, ReadsMode, Rule, Scheduler, Settings};

const AFTER_HELP: &str = "\
Exit status: 0 no finding shown, 1 findings shown, 2 the analysis could not be done.
An argument @FILE stands for the arguments in that file.

Examples:
  hb-analyze app.jar --main com.example.Main
  hb-analyze target/classes --library -cp 'target/dependency/*'
  hb-analyze target/classes --watch --cache target/hb-cache
  hb-analyze app.jar --field Account.balance
  hb-analyze app.jar --format html -o report.html";

#[derive(Debug, Parser)]
#[command(version, about, after_help = AFTER_HELP, arg_required_else_help = true, args_override_self = true)]
#[command(max_term_width = 120)]
pub struct Args {
    /// JARs, WARs, folders of classes, .class files or .java files
    #[arg(value_name = "INPUT", required_unless_present_any = ["explain", "completions", "man"])]
    pub inputs: Vec<PathBuf>,

    /// The entry point [default: from the manifest, else the only class with a main method]
    #[arg(long, value_name = "CLASS", help_heading = "Program")]
    main: Option<String>,
    /// Many threads call the public API; with --main, beside that
    #[arg(long, help_heading = "Program")]
    library: bool,
    /// More methods that many threads call, such as 'Handler.on*'
    #[arg(long, value_name = "PATTERN", value_delimiter = ',', help_heading = "Program")]
    entry: Vec<String>,
    /// Dependencies, spelled as for java, wildcards included (-cp too)
    #[arg(long, alias = "class-path", value_name = "PATH", value_hint = ValueHint::AnyPath, help_heading = "Program")]
    classpath: Vec<OsString>,
    /// Your own models of library classes, spelled like a class path
    #[arg(long, value_name = "PATH", value_hint = ValueHint::AnyPath, help_heading = "Program")]
    stubs: Vec<OsString>,

    /// The rules to check; concurrency is the first four, and all leaves out overflow
    #[arg(long, value_name = "RULE,...", value_delimiter = ',', default_value = "data-race,deadlock")]
    #[arg(value_parser = PossibleValuesParser::new(Rule::EVERY.map(Rule::name).into_iter().chain(Rule::GROUPS)))]
    #[arg(help_heading = "Analysis")]
    check: Vec<String>,
    /// What hides a write from a read
    #[arg(long, value_name = "MODEL", value_enum, default_value_t, help_heading = "Analysis")]
    memory_model: MemoryModel,
    /// How numbers are tracked
    #[arg(long, value_enum, default_value_t, help_heading = "Analysis")]
    domain: Domain,
    /// What is assumed about scheduling
    #[arg(long, value_enum, default_value_t, help_heading = "Analysis")]
    scheduler: Scheduler,
    /// Threads to use; the report does not depend on it [default: every core]
    #[arg(short, long, value_name = "N", value_parser = parse_jobs, help_heading = "Analysis")]
    pub jobs: Option<NonZeroUsize>,
    /// Give up with status 2 after this long, such as 90, 90s, 5m or 1h
    #[arg(long, value_name = "TIME", value_parser = parse_duration, help_heading = "Analysis")]
    pub time_limit: Option<Duration>,
    /// Keep results in this folder, and use them again while what they depend on is unchanged
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, help_heading = "Analysis")]
    pub cache: Option<PathBuf>,
    /// The most that the cache holds, such as 500M or 2G; what was used longest ago goes first
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = parse_size, requires = "cache")]
    #[arg(help_heading = "Analysis")]
    pub cache_size: u64,
    /// Analyse again whenever the files change, and print what is new and what is fixed
    #[arg(long, conflicts_with_all = ["write_baseline", "instead"], help_heading = "Analysis")]
    pub watch: bool,

    /// The form of the report
    #[arg(long, value_enum, default_value_t, help_heading = "Output")]
    pub format: Format,
    /// Write there, not to standard output
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Which reads list their visible values [default: shared, abridged in text]
    #[arg(long, value_name = "WHICH", value_enum, help_heading = "Output")]
    reads: Option<ReadsMode>,
    /// List only these fields' reads, with every visible write and why each other write is hidden
    #[arg(long, value_name = "PATTERN", value_delimiter = ',', help_heading = "Output")]
    field: Vec<String>,
    /// Folders with sources, spelled like a class path; Maven and Gradle folders are found without it
    #[arg(long, value_name = "PATH", value_hint = ValueHint::DirPath, help_heading = "Output")]
    source_path: Vec<OsString>,
    /// In text, show every finding in full and list threads and assumptions
    #[arg(short, long, help_heading = "Output")]
    verbose: bool,
    /// When to use colour
    #[arg(long, value_name = "WHEN", value_enum, default_value_t, help_heading = "Output")]
    pub color: Color,

    /// Hide findings below this confidence [default: low for JSON, else medium]
    #[arg(long, value_name = "LEVEL", value_enum, help_heading = "Filters")]
    min_confidence: Option<Confidence>,
    /// Show the findings of the libraries in a fat JAR too, as JSON always does
    #[arg(long, help_heading = "Filters")]
    bundled: bool,
    /// Report only on these packages or classes
    #[arg(long, value_name = "PACKAGE", value_delimiter = ',', help_heading = "Filters")]
    pub include: Vec<String>,
    /// Do not report on these packages or classes
    #[arg(long, value_name = "PACKAGE", value_delimiter = ',', help_heading = "Filters")]
    pub exclude: Vec<String>,
    /// Show only findings that this baseline does not have
    #[arg(long, value_name = "FILE", help_heading = "Filters")]
    pub baseline: Option<PathBuf>,
    /// Record today's findings as known, and so show none
    #[arg(long, value_name = "FILE", conflicts_with = "baseline", help_heading = "Filters")]
    pub write_baseline: Option<PathBuf>,
    /// Write the report, then fail with status 2, if less than this share of the inputs' methods is reached
    #[arg(long, value_name = "PERCENT", value_parser = parse_percent, help_heading = "Filters")]
    pub min_reach: Option<usize>,
    /// Read suppressions from there [default: hb-analyze.toml, here or at the root of the repository]
    #[arg(long, value_name = "FILE", help_heading = "Filters")]
    pub config: Option<PathBuf>,

    /// Print a rule's manual page
    #[arg(long, value_name = "RULE", group = "instead", help_heading = "Instead of a report")]
    #[arg(value_parser = PossibleValuesParser::new(Rule::EVERY.map(Rule::name)).try_map(parse_rule))]
    pub explain: Option<Rule>,
    /// Print the intermediate representation of the inputs
    #[arg(long, group = "instead", help_heading = "Instead of a report")]
    pub dump_ir: bool,
    /// Print the call graph in DOT
    #[arg(long, group = "instead", help_heading = "Instead of a report")]
    pub dump_call_graph: bool,
    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", group = "instead", help_heading = "Instead of a report")]
    pub completions: Option<clap_complete::Shell>,
    /// Print the man page
    #[arg(long, group = "instead", help_heading = "Instead of a report")]
    pub man: bool,

    /// Print the time of each phase to standard error
    #[arg(long, hide = true)]
    pub timings: bool,
    /// Check after solving that one more round changes nothing
    #[arg(long, hide = true)]
    verify_fixpoint: bool,
    /// Put every fix to the whole program, and fail if that refutes one which its slice accepts
    #[arg(long, hide = true)]
    verify_advice: bool,
    /// Check advice only on slices, as in a large program
    #[arg(long, hide = true, conflicts_with = "verify_advice")]
    slice_advice: bool,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
pub enum Color {
    #[default]
    Auto,
    Always,
    Never,
}

impl Color {
    pub fn apply(self) {
        match self {
            Color::Auto => {}
            Color::Always => anstream::ColorChoice::Always.write_global(),
            Color::Never => anstream::ColorChoice::Never.write_global(),
        }
    }
}

impl Args {
    /// Exits after printing help or the version.
    pub fn from_words(words: Vec<OsString>) -> Result<Self, Failure> {
        Args::try_parse_from(words).map_err(|error| match error.kind() {
            ErrorKind::DisplayHelp
            | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
            | ErrorKind::DisplayVersion => error.exit(),
            _ => Failure::usage(&error),
        })
    }

    pub fn options(&self) -> Options {
        let is_checked = |rule: &Rule| self.check.iter().any(|it| rule.goes_by(it));
        // SARIF shows no reads, but what is kept must serve every format.
        let lists_reads = self.format != Format::Sarif || self.cache.is_some();
        Options {
            inputs: self.inputs.clone(),
            classpath: split_paths(&self.classpath),
            stubs: split_paths(&self.stubs),
            main: self.main.clone(),
            library: self.library,
            entries: patterns(&self.entry),
            reads: if lists_reads { self.reads.unwrap_or_default() } else { ReadsMode::None },
            fields: patterns(&self.field),
            rules: Rule::EVERY.into_iter().filter(is_checked).collect(),
            settings: Settings { memory_model: self.memory_model, domain: self.domain, scheduler: self.scheduler },
            verify_fixpoint: self.verify_fixpoint,
            verify_advice: self.verify_advice,
            slice_advice: self.slice_advice,
        }
    }

    pub fn source_path(&self) -> Vec<PathBuf> {
        split_paths(&self.source_path)
    }

    pub fn min_confidence(&self) -> Confidence {
        self.min_confidence.unwrap_or(if self.format == Format::Json { Confidence::Low } else { Confidence::Medium })
    }

    /// Whoever names packages wants their findings, whosever they are.
    pub fn shows_bundled(&self) -> bool {
        self.bundled || self.format == Format::Json || !self.include.is_empty()
    }

    pub fn detail(&self) -> Detail {
        let every_write = !self.field.is_empty();
        Detail { every_read: every_write || self.reads.is_some(), every_write, verbose: self.verbose }
    }
}

pub fn patterns(texts: &[String]) -> Vec<Pattern> {
    texts.iter().cloned().map(Pattern::from).collect()
}

fn split_paths(lists: &[OsString]) -> Vec<PathBuf> {
    lists.iter().flat_map(std::env::split_paths).filter(|path| !path.as_os_str().is_empty()).collect()
}

fn parse_rule(name: String) -> Result<Rule, &'static str> {
    Rule::from_name(&name).ok_or("no such rule")
}

fn parse_jobs(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "expected a number of threads, at least 1")
}

fn parse_percent(text: &str) -> Result<usize, &'static str> {
    let number = text.strip_suffix('%').unwrap_or(text).parse().ok();
    number.filter(|&percent| percent <= 100).ok_or("expected a whole number from 0 to 100")
}

fn parse_size(text: &str) -> Result<u64, &'static str> {
    let text = text.to_ascii_uppercase();
    let text = text.strip_suffix("IB").or(text.strip_suffix('B')).unwrap_or(&text);
    let units = [("K", 1u64 << 10), ("M", 1 << 20), ("G", 1 << 30), ("T", 1 << 40), ("", 1)];
    (units.into_iter())
        .find_map(|(unit, bytes)| Some(text.strip_suffix(unit)?.parse::<f64>().ok()? * bytes as f64))
        .filter(|bytes| bytes.is_finite() && *bytes >= 1.0)
        .map(|bytes| bytes as u64)
        .ok_or("expected a size above zero, such as 500M or 2G")
}

fn parse_duration(text: &str) -> Result<Duration, &'static str> {
    let units = [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("h", 3600.0), ("", 1.0)];
    (units.into_iter())
        .find_map(|(unit, seconds)| Some(text.strip_suffix(unit)?.parse::<f64>().ok()? * seconds))
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .filter(|duration| !duration.is_zero())
        .ok_or("expected a time above zero, such as 90, 90s, 5m or 1h")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(words: &str) -> Args {
        Args::parse_from(format!("hb-analyze app.jar {words}").split_whitespace())
    }

    #[test]
    fn all_leaves_out_overflow_unless_it_is_named() {
        assert_eq!(parse("").options().rules, [Rule::DataRace, Rule::Deadlock]);
        assert_eq!(parse("--check all").options().rules, Rule::EVERY[..9]);
        assert_eq!(parse("--check concurrency").options().rules, Rule::EVERY[..4]);
        assert_eq!(parse("--check overflow,all").options().rules, Rule::EVERY);
    }

    #[test]
    fn only_json_shows_low_confidence_by_default() {
        assert_eq!(parse("--format json").min_confidence(), Confidence::Low);
        assert_eq!(parse("--format json --format sarif").min_confidence(), Confidence::Medium);
    }

    #[test]
    fn sizes_take_units() {
        assert_eq!(["1572864", "1536k", "1.5M", "1.5MB", "1.5MiB"].map(parse_size), [Ok(3 << 19); 5]);
        assert!(["0", "-1G", "big", "inf", "G", ""].map(parse_size).iter().all(Result::is_err));
    }

    #[test]
    fn durations_take_units() {
        assert_eq!(["90", "90s", "1.5m"].map(parse_duration), [Ok(Duration::from_secs(90)); 3]);
        assert!(["0", "-1", "soon", "inf", ""].map(parse_duration).iter().all(Result::is_err));
    }
}
