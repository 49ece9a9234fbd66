//! The state of the watched files, as far as the file system tells it without reading them.
//!
//! They are polled. Notifications do not cross the mounts of containers and network drives, and are lost when a build
//! removes a folder and makes it anew.

use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::classpath::Footprint;
use crate::cli::analysed::config_candidates;
use crate::cli::args::Args;

#[derive(PartialEq)]
pub struct Snapshot {
    footprint: Footprint,
    /// The suppressions and the baseline.
    settings: Vec<PathBuf>,
    /// It may lie in a watched folder, and must not set off the next run.
    output: Option<PathBuf>,
    stamps: Vec<(PathBuf, Stamp)>,
}

#[derive(PartialEq)]
struct Stamp {
    size: u64,
    modified: Option<SystemTime>,
    /// Reproducible builds give every file the same time of modification, but cannot set this.
    changed: (i64, i64),
}

impl Snapshot {
    pub fn take(args: &Args) -> Self {
        let options = args.options();
        let configs = config_candidates(args, &std::env::current_dir().unwrap_or_default());
        let mut snapshot = Self {
            footprint: Footprint::of(&[options.inputs, options.classpath, options.stubs].concat()),
            settings: configs.into_iter().chain(args.baseline.clone()).collect(),
            output: args.output.clone(),
            stamps: Vec::new(),
        };
        snapshot.stamps = snapshot.stamps_now();
        snapshot
    }

    pub fn is_current(&self) -> bool {
        self.stamps == self.stamps_now()
    }

    fn stamps_now(&self) -> Vec<(PathBuf, Stamp)> {
        let files = self.footprint.files().into_iter().chain(self.settings.iter().cloned());
        let stamped = |path: PathBuf| fs::metadata(&path).ok().map(|metadata| (path, stamp(&metadata)));
        files.filter(|path| !self.is_output(path)).filter_map(stamped).collect()
    }

    fn is_output(&self, path: &Path) -> bool {
        (self.output.as_deref())
            .is_some_and(|it| it.file_name() == path.file_name() && it.canonicalize().ok() == path.canonicalize().ok())
    }
}

fn stamp(metadata: &Metadata) -> Stamp {
    #[cfg(unix)]
    let changed = {
        use std::os::unix::fs::MetadataExt;
        (metadata.ctime(), metadata.ctime_nsec())
    };
    #[cfg(not(unix))]
    let changed = (0, 0);
    Stamp { size: metadata.len(), modified: metadata.modified().ok(), changed }
}
