//! A ZIP archive that many threads can read at once.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zip::ZipArchive;
use zip::read::ZipArchiveMetadata;
use zip::result::ZipError;

use super::store::Entry;
use super::{Error, Result, limits};

/// The end records lie within this many bytes of the end: a comment of 64 KiB, and some room for themselves.
const TAIL_LENGTH: u64 = 66_000;
const ZIP64_END_SIGNATURE: &[u8] = b"PK\x06\x06";
const ZIP64_LOCATOR_SIGNATURE: &[u8] = b"PK\x06\x07";
const ZIP64_END_LENGTH: usize = 56;
const ZIP64_ENTRY_COUNT_OFFSET: usize = 32;

pub struct Archive {
    /// For messages.
    pub name: String,
    pub entries: Vec<Entry>,
    directory: Arc<ZipArchiveMetadata>,
    content: Content,
}

/// A file is opened anew for each read, so that a long class path does not run out of descriptors.
enum Content {
    File(PathBuf),
    Memory(Vec<u8>),
}

trait Source: Read + Seek {}

impl<T: Read + Seek> Source for T {}

impl Content {
    fn open(&self) -> io::Result<Box<dyn Source + '_>> {
        Ok(match self {
            Self::File(path) => Box::new(BufReader::new(File::open(path)?)),
            Self::Memory(bytes) => Box::new(Cursor::new(bytes)),
        })
    }
}

impl Archive {
    pub fn open(path: &Path) -> Result<Self> {
        Self::new(path.display().to_string(), Content::File(path.to_owned()))
    }

    pub fn from_bytes(name: String, bytes: Vec<u8>) -> Result<Self> {
        Self::new(name, Content::Memory(bytes))
    }

    fn new(name: String, content: Content) -> Result<Self> {
        let unreadable = |error| Error::io(&name, &error);
        let mut source = content.open().map_err(unreadable)?;
        limits::ENTRY_COUNT.check(zip64_entry_count(&mut source).map_err(unreadable)?, &name)?;
        let directory = match ZipArchive::new(&mut source) {
            Ok(zip) => zip.metadata(),
            Err(error) => return Err(Error::new(&name, diagnose(&mut source, &error).map_err(unreadable)?)),
        };
        drop(source);
        let entries = (0..directory.len()).map(|index| {
            let entry = directory.entry(index).map_err(|error| Error::new(&name, error))?;
            Ok(Entry::new(&String::from_utf8_lossy(entry.name_raw()), entry.size()))
        });
        Ok(Self { entries: entries.collect::<Result<_>>()?, name, directory, content })
    }

    /// Where one name occurs twice only the last entry is listed, which is the one that the JVM reads.
    pub fn has_duplicate_names(&self) -> bool {
        self.directory.has_duplicate_names()
    }

    /// Unpacks no more than the size that the entry declares.
    pub fn read(&self, index: usize) -> Result<Vec<u8>, ZipError> {
        let size = self.entries[index].size;
        let mut source = self.content.open()?;
        let unpacked = self.directory.entry(index)?.with_reader(&mut source, Default::default())?;
        let mut bytes = Vec::with_capacity(size as usize + 1);
        if unpacked.take(size + 1).read_to_end(&mut bytes)? as u64 != size {
            return Err(ZipError::InvalidArchive("the entry does not have the size that it declares".into()));
        }
        Ok(bytes)
    }
}

/// The number of entries that a zip64 end record declares, or 0. The `zip` crate reserves memory for all of them.
fn zip64_entry_count(source: &mut dyn Source) -> io::Result<u64> {
    let length = source.seek(SeekFrom::End(0))?;
    source.seek(SeekFrom::Start(length.saturating_sub(TAIL_LENGTH)))?;
    let mut tail = Vec::new();
    source.read_to_end(&mut tail)?;
    let records = tail.windows(ZIP64_END_LENGTH + ZIP64_LOCATOR_SIGNATURE.len()).filter(|window| {
        window[0] == b'P' && window.starts_with(ZIP64_END_SIGNATURE) && window.ends_with(ZIP64_LOCATOR_SIGNATURE)
    });
    let counts = records.filter_map(|record| record[ZIP64_ENTRY_COUNT_OFFSET..].first_chunk().copied());
    Ok(counts.map(u64::from_le_bytes).max().unwrap_or(0))
}

/// Says what a file is that does not open as an archive.
fn diagnose(source: &mut dyn Source, error: &ZipError) -> io::Result<String> {
    let mut head = Vec::new();
    source.rewind()?;
    source.take(64).read_to_end(&mut head)?;
    let what = match head.as_slice() {
        [] => return Ok("the file is empty".to_owned()),
        [b'P', b'K', ..] | [b'#', b'!', ..] => return Ok(format!("the archive is truncated or damaged ({error})")),
        [0x1F, 0x8B, ..] => "a gzip file",
        [0xCA, 0xFE, 0xBA, 0xBE, ..] => "a class file",
        [b'd', b'e', b'x', b'\n', ..] => "an Android dex file",
        _ if head.trim_ascii_start().starts_with(b"<") => "an HTML or XML page",
        _ if head.starts_with(b"version https://git-lfs") => "a Git LFS pointer",
        _ => return Ok("not a JAR: it is no ZIP archive".to_owned()),
    };
    Ok(format!("not a JAR: it looks like {what}"))
}
