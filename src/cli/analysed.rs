//! The results of an analysis, with the settings that say which of them are shown.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use super::args::{Args, patterns};
use super::failure::Failure;
use super::files::read_text;
use crate::analysis;
use crate::cache::Cache;
use crate::report::{self, Baseline, Filters, Sources, Suppressions, Triaged};
use crate::results::{Options, Progress, Report};

const CONFIG_FILE: &str = "hb-analyze.toml";

pub struct Analysed {
    /// Every finding, with its fingerprint.
    pub results: Report,
    filters: Filters,
    config: Option<PathBuf>,
    sources: Sources,
}

impl Analysed {
    /// Reads the settings first, so that a mistake in them does not cost an analysis.
    pub fn new(args: &Args, progress: &dyn Progress) -> Result<Self, Failure> {
        let options = args.options();
        let working_folder = std::env::current_dir().map_err(|error| Failure::io("find", ".".as_ref(), error))?;
        let sources = sources(args, &working_folder)?;
        let config =
            config_candidates(args, &working_folder).into_iter().find(|it| args.config.is_some() || it.exists());
        let filters = Filters {
            rules: options.rules.clone(),
            min_confidence: args.min_confidence(),
            bundled: args.shows_bundled(),
            include: patterns(&args.include),
            exclude: patterns(&args.exclude),
            suppressions: load(config.as_deref(), Suppressions::parse)?,
            baseline: load(args.baseline.as_deref(), Baseline::parse)?,
        };
        let cache = args.cache.as_deref().and_then(|folder| Cache::open(folder, args.cache_size));

        let mut results = analysis::analyze(&options, cache.as_ref(), progress).map_err(Failure::new)?;

        progress.phase("report");
        warn_of_idle_fields(&options, &results, progress);
        report::identify(&mut results.findings);
        Ok(Self { results, filters, config, sources })
    }

    /// Makes every finding a known one, and gives the text of that baseline.
    pub fn record_baseline(&mut self) -> String {
        self.filters.baseline = Baseline::of(&self.results.findings);
        self.filters.baseline.render()
    }

    pub fn triage(self, args: &Args, progress: &dyn Progress) -> (Triaged, Sources) {
        let triaged = self.filters.apply(&args.inputs, self.results);
        if let Some(config) = &self.config {
            warn_of_unused_suppressions(config, &triaged, progress);
        }
        (triaged, self.sources)
    }
}

fn sources(args: &Args, working_folder: &Path) -> Result<Sources, Failure> {
    let source_path = args.source_path();
    match source_path.iter().find(|folder| !folder.is_dir()) {
        Some(other) => Err(Failure::in_file(other, "--source-path takes folders, and this is none")),
        None => Ok(Sources::new(&source_path, &args.inputs, working_folder)),
    }
}

/// Where the suppressions may be. The first file that exists counts.
pub fn config_candidates(args: &Args, working_folder: &Path) -> Vec<PathBuf> {
    let defaults = || vec![CONFIG_FILE.into(), report::repository_root(working_folder).join(CONFIG_FILE)];
    args.config.clone().map_or_else(defaults, |named| vec![named])
}

fn load<T: Default, E: Display>(path: Option<&Path>, parse: fn(&str) -> Result<T, E>) -> Result<T, Failure> {
    let Some(path) = path else { return Ok(T::default()) };
    parse(&read_text(path)?).map_err(|cause| Failure::in_file(path, cause))
}

fn warn_of_idle_fields(options: &Options, results: &Report, progress: &dyn Progress) {
    for pattern in &options.fields {
        if !results.reads.iter().any(|read| pattern.matches(&read.field)) {
            progress.warn(&format!("--field {pattern} matches no field that reachable code reads"));
        }
    }
}

fn warn_of_unused_suppressions(config: &Path, triaged: &Triaged, progress: &dyn Progress) {
    for unused in &triaged.unused_suppressions {
        progress.warn(&format!("{}: line {}: unused suppression ({})", config.display(), unused.line, unused.reason));
    }
}
