//! Compiles `.java` inputs.

use std::ffi::OsString;
use std::io::{self, Cursor, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::archive::Archive;
use super::folder::Folder;
use super::store::{Store, read_file};
use super::{Error, Result, decode};

/// The classes of the sources at `paths`, of which there is at least one.
pub fn compile(paths: &[PathBuf], class_path: &[PathBuf]) -> Result<Store> {
    let name = paths[0].display();
    let failed = |error: io::Error| Error::new(&name, format_args!("cannot be compiled: {error}"));
    let scratch = tempfile::Builder::new().prefix("hb-analyze-").tempdir().map_err(failed)?;
    let mut sources: Vec<Source> = Vec::new();
    for path in paths {
        if !sources.iter().any(|source| source.path == path) {
            sources.push(Source::copy(path, &scratch.path().join(sources.len().to_string()))?);
        }
    }
    let classes = scratch.path().join("classes");
    let output = run_javac(&sources, class_path, &classes).map_err(failed)?;
    if !output.status.success() {
        return Err(first_diagnostic(&sources, &output));
    }
    let packed = pack(&Folder::open(&classes)?).map_err(failed)?;
    Archive::from_bytes(name.to_string(), packed).map(Store::Archive)
}

/// Moves the classes into memory, so that no temporary file outlives a run that is cut short.
fn pack(classes: &Folder) -> io::Result<Vec<u8>> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (entry, path) in classes.entries.iter().zip(&classes.paths) {
        writer.start_file(&entry.name, SimpleFileOptions::default())?;
        writer.write_all(&fs::read(path)?)?;
    }
    Ok(writer.finish()?.into_inner())
}

struct Source<'a> {
    path: &'a Path,
    /// In UTF-8 without a byte-order mark, and with the extension in lower case, as `javac` wants it.
    copy: PathBuf,
    /// Where the other sources of its program are, if its folders match its package.
    root: Option<PathBuf>,
}

impl<'a> Source<'a> {
    fn copy(path: &'a Path, folder: &Path) -> Result<Self> {
        let text = decode(&read_file(path)?);
        let copy = folder.join(path.file_name().unwrap_or_default()).with_extension("java");
        let written = fs::create_dir(folder).and_then(|()| fs::write(&copy, &text));
        written.map_err(|error| Error::new(copy.display(), format_args!("cannot be written: {error}")))?;
        Ok(Self { path, copy, root: source_root(path, &text) })
    }
}

fn source_root(path: &Path, text: &str) -> Option<PathBuf> {
    let package = text.lines().find_map(|line| line.trim_start().strip_prefix("package ")?.split_once(';'));
    let mut root = std::path::absolute(path).ok()?.parent()?.to_owned();
    for part in package.into_iter().flat_map(|(name, _)| name.trim().rsplit('.')) {
        if !(root.ends_with(part) && root.pop()) {
            return None;
        }
    }
    Some(root)
}

fn run_javac(sources: &[Source], class_path: &[PathBuf], classes: &Path) -> io::Result<Output> {
    fs::create_dir(classes)?;
    // Without a class path of its own, javac would search the working directory or CLASSPATH.
    let class_path = join(class_path.iter().map(PathBuf::as_path).chain([classes]));
    let source_path = join(sources.iter().filter_map(|source| source.root.as_deref()).chain([classes]));
    let run = |program: &Path| {
        Command::new(program)
            .args([
                "-g",
                "-proc:none",
                "-nowarn",
                "-encoding",
                "UTF-8",
                "-J-Duser.language=en",
                "-J-XX:TieredStopAtLevel=1",
            ])
            .args([
                "-d".as_ref(),
                classes.as_os_str(),
                "-cp".as_ref(),
                &class_path,
                "-sourcepath".as_ref(),
                &source_path,
            ])
            .args(sources.iter().map(|source| &source.copy))
            .stdin(Stdio::null())
            .output()
    };
    let in_java_home = env::var_os("JAVA_HOME").map(|home| Path::new(&home).join("bin/javac"));
    let mut attempts = ["javac".into()].into_iter().chain(in_java_home).map(|program: PathBuf| run(&program));
    let found = attempts.find(|attempt| !matches!(attempt, Err(error) if error.kind() == ErrorKind::NotFound));
    found.unwrap_or_else(|| Err(io::Error::other("there is no javac on PATH or in JAVA_HOME")))
}

/// Leaves out a path that holds the separator, since there is no way to spell it.
fn join<'a>(paths: impl Iterator<Item = &'a Path>) -> OsString {
    env::join_paths(paths.filter(|path| env::join_paths([path]).is_ok())).unwrap_or_default()
}

/// The first error that `javac` printed, at its place in the original file.
fn first_diagnostic(sources: &[Source], output: &Output) -> Error {
    let mut text = String::from_utf8_lossy(&output.stderr).into_owned();
    for source in sources {
        text = text.replace(&source.copy.display().to_string(), &source.path.display().to_string());
    }
    let mut errors = text.lines().filter_map(|line| line.split_once(": error: "));
    let Some((place, message)) = errors.next() else {
        let message = text.lines().find(|line| !line.starts_with("Picked up ")).unwrap_or("no message");
        return Error::new(sources[0].path.display(), format_args!("javac failed ({}): {message}", output.status));
    };
    match errors.count() {
        0 => Error::new(place, format_args!("does not compile: {message}")),
        more => Error::new(place, format_args!("does not compile: {message} (and {more} more)")),
    }
}
