//! Reads the user's text files, and writes documents so that a file is either complete or untouched.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anstream::{AutoStream, ColorChoice};
use tempfile::NamedTempFile;

use super::failure::Failure;
use crate::classpath::decode;

/// Refuses legacy code pages: a wrong guess would silently change a name in a pattern or a path.
pub fn read_text(path: &Path) -> Result<String, Failure> {
    let bytes = fs::read(path).map_err(|error| Failure::io("read", path, error))?;
    let may_be_utf16 = bytes.contains(&0);
    match std::str::from_utf8(&bytes) {
        Err(error) if !may_be_utf16 => {
            let line = decode(&bytes[..error.valid_up_to()]).split('\n').count();
            Err(Failure::in_file(path, format!("line {line}: the text is not UTF-8 or UTF-16; save it as UTF-8")))
        }
        _ => Ok(decode(&bytes)),
    }
}

/// The text, with its colour codes only if this destination takes them. `None` is standard output.
pub fn colored_for(destination: Option<&Path>, text: String) -> String {
    let wants_color = match destination {
        Some(_) => ColorChoice::global() == ColorChoice::Always,
        None => AutoStream::choice(&io::stdout()) != ColorChoice::Never,
    };
    if wants_color { text } else { anstream::adapter::strip_str(&text).to_string() }
}

/// Fails now if `path` cannot be written, so that a long analysis is not lost.
pub fn check_writable(path: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    let target = resolve(path);
    if path.is_dir() {
        Err(Failure::in_file(path, "this is a folder; name a file to write"))
    } else if inputs.iter().any(|input| resolve(input) == target) {
        Err(Failure::in_file(path, "this is an input, and would be overwritten"))
    } else if is_stream(path) {
        Ok(())
    } else {
        draft_beside(&target).map(drop).map_err(|error| Failure::io("write", path, error.kind().into()))
    }
}

pub fn write(destination: Option<&Path>, content: &[u8]) -> Result<(), Failure> {
    let written = match destination {
        None => io::stdout().write_all(content).and_then(|()| io::stdout().flush()),
        Some(path) if is_stream(path) => fs::write(path, content),
        Some(path) => replace(&resolve(path), content),
    };
    match written {
        // A reader such as `head` has seen all it wants.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        _ => written.map_err(|error| Failure::io("write", destination.unwrap_or("standard output".as_ref()), error)),
    }
}

fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let mut draft = draft_beside(path)?;
    draft.write_all(content)?;
    if let Ok(old) = fs::metadata(path) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.persist(path)?;
    Ok(())
}

fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    // Made by hand, the file gets the usual permissions and not the private ones of a temporary file.
    tempfile::Builder::new().make_in(path.parent().unwrap_or(".".as_ref()), |draft| fs::File::create_new(draft))
}

/// Follows a link, so that its target is replaced and not the link.
fn resolve(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| Path::new(".").join(path))
}

/// A device or a named pipe, which must not be replaced.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}
