//! Compiles `.java` inputs.

mod compilation;

use std::ffi::{OsStr, OsString};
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
use crate::cache::Cache;
use compilation::Compilation;

const KIND: &str = "compiled classes";

/// The classes of the sources at `paths`, of which there is at least one.
pub fn compile(paths: &[PathBuf], class_path: &[PathBuf], cache: Option<&Cache>) -> Result<Store> {
    let mut sources: Vec<Source> = Vec::new();
    for path in paths {
        if !sources.iter().any(|source| source.path == path) {
            sources.push(Source::read(path)?);
        }
    }
    let packed = match cache {
        Some(cache) => compile_once(&sources, class_path, cache)?,
        None => compile_anew(&sources, class_path)?,
    };
    Archive::from_bytes(paths[0].display().to_string(), packed.into()).map(Store::Archive)
}

fn compile_once(sources: &[Source], class_path: &[PathBuf], cache: &Cache) -> Result<Box<[u8]>> {
    let Some((key, compilation)) = compilation(sources, class_path).and_then(|it| Some((it.key()?, it))) else {
        return compile_anew(sources, class_path);
    };
    if let Some(kept) = cache.get(KIND, key) {
        return Ok(kept);
    }
    let packed = compile_anew(sources, class_path)?;
    // A file may have changed while javac ran.
    if compilation.key() == Some(key) {
        cache.put(KIND, key, &packed);
    }
    Ok(packed)
}

/// `None` if `javac` does not tell its version. It is asked because the file on `PATH` is often a script that picks a JDK.
fn compilation<'a>(sources: &'a [Source], class_path: &'a [PathBuf]) -> Option<Compilation<'a>> {
    // The JVM answers this before it loads the compiler.
    let version = javac(&["-J-version".as_ref()]).ok().filter(|output| output.status.success())?;
    Some(Compilation {
        compiler: [version.stdout, version.stderr].concat(),
        sources: sources.iter().map(|source| (source.path, source.text.as_str())).collect(),
        roots: sources.iter().filter_map(|source| source.root.as_deref()).collect(),
        class_path,
    })
}

/// The classes, as an archive.
fn compile_anew(sources: &[Source], class_path: &[PathBuf]) -> Result<Box<[u8]>> {
    let failed = |error: io::Error| Error::new(sources[0].path.display(), format_args!("cannot be compiled: {error}"));
    let scratch = tempfile::Builder::new().prefix("hb-analyze-").tempdir().map_err(failed)?;
    let copies = sources.iter().enumerate().map(|(index, it)| it.copy_to(&scratch.path().join(index.to_string())));
    let copies: Vec<PathBuf> = copies.collect::<Result<_>>()?;
    let classes = scratch.path().join("classes");
    let output = run_javac(sources, &copies, class_path, &classes).map_err(failed)?;
    if !output.status.success() {
        return Err(first_diagnostic(sources, &copies, &output));
    }
    pack(&Folder::open(&classes)?).map(Vec::into_boxed_slice).map_err(failed)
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
    text: String,
    /// Where the other sources of its program are, if its folders match its package.
    root: Option<PathBuf>,
}

impl<'a> Source<'a> {
    fn read(path: &'a Path) -> Result<Self> {
        let text = decode(&read_file(path)?);
        Ok(Self { path, root: source_root(path, &text), text })
    }

    /// The copy is in UTF-8 without a byte-order mark, and has its extension in lower case, as `javac` wants it.
    fn copy_to(&self, folder: &Path) -> Result<PathBuf> {
        let copy = folder.join(self.path.file_name().unwrap_or_default()).with_extension("java");
        let written = fs::create_dir(folder).and_then(|()| fs::write(&copy, &self.text));
        written.map_err(|error| Error::new(copy.display(), format_args!("cannot be written: {error}")))?;
        Ok(copy)
    }
}

pub fn source_root(path: &Path, text: &str) -> Option<PathBuf> {
    let package = text.lines().find_map(|line| line.trim_start().strip_prefix("package ")?.split_once(';'));
    let mut root = std::path::absolute(path).ok()?.parent()?.to_owned();
    for part in package.into_iter().flat_map(|(name, _)| name.trim().rsplit('.')) {
        if !(root.ends_with(part) && root.pop()) {
            return None;
        }
    }
    Some(root)
}

fn run_javac(sources: &[Source], copies: &[PathBuf], class_path: &[PathBuf], classes: &Path) -> io::Result<Output> {
    fs::create_dir(classes)?;
    // Without a class path of its own, javac would search the working directory or CLASSPATH.
    let class_path = join(class_path.iter().map(PathBuf::as_path).chain([classes]));
    let source_path = join(sources.iter().filter_map(|source| source.root.as_deref()).chain([classes]));
    let options =
        ["-g", "-proc:none", "-nowarn", "-encoding", "UTF-8", "-J-Duser.language=en", "-J-XX:TieredStopAtLevel=1"];
    let mut args = options.map(OsStr::new).to_vec();
    args.extend([
        "-d".as_ref(),
        classes.as_os_str(),
        "-cp".as_ref(),
        &class_path,
        "-sourcepath".as_ref(),
        &source_path,
    ]);
    args.extend(copies.iter().map(|copy| copy.as_os_str()));
    javac(&args)
}

fn javac(args: &[&OsStr]) -> io::Result<Output> {
    let run = |program: &Path| Command::new(program).args(args).stdin(Stdio::null()).output();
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
fn first_diagnostic(sources: &[Source], copies: &[PathBuf], output: &Output) -> Error {
    let mut text = String::from_utf8_lossy(&output.stderr).into_owned();
    for (source, copy) in sources.iter().zip(copies) {
        text = text.replace(&copy.display().to_string(), &source.path.display().to_string());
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
