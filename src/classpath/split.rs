//! The spelling of a class path on the command line.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::folder::files_in;
use super::has_extension;

/// Splits a class path as `java -cp` does, and expands `dir/*` to the JARs in `dir`, sorted.
///
/// Empty elements are dropped: they come from unset variables, and `java` would search the working directory.
pub fn split_class_path(class_path: &OsStr) -> Vec<PathBuf> {
    env::split_paths(class_path).filter(|element| !element.as_os_str().is_empty()).flat_map(expand).collect()
}

fn expand(element: PathBuf) -> Vec<PathBuf> {
    if element.file_name() != Some(OsStr::new("*")) {
        return vec![element];
    }
    match files_in(element.parent().unwrap_or(Path::new(""))) {
        Ok(files) => files.into_iter().filter(|file| has_extension(file, "jar")).collect(),
        // Opening it will say what is wrong.
        Err(_) => vec![element],
    }
}
