//! A folder or an archive, seen as a list of files.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use super::archive::Archive;
use super::folder::Folder;
use super::limits::{self, Limit};
use super::{Error, Result, has_extension};
use crate::classfile;

pub enum Store {
    Folder(Folder),
    Archive(Archive),
}

pub struct Entry {
    /// Relative to the store, with forward slashes.
    pub name: String,
    pub size: u64,
}

impl Entry {
    /// Undoes the ways in which archivers spell paths.
    pub fn new(path: &str, size: u64) -> Self {
        let name = path.replace('\\', "/");
        Self { name: name.trim_start_matches("./").trim_start_matches('/').to_owned(), size }
    }
}

impl Store {
    /// Opens a folder, an archive or a class file. What is in a file counts for more than its extension.
    pub fn open(path: &Path) -> Result<Self> {
        let unreadable = |error| Error::io(path.display(), &error);
        let metadata = fs::metadata(path).map_err(unreadable)?;
        if metadata.is_dir() {
            return Folder::open(path).map(Self::Folder);
        }
        if !metadata.is_file() {
            return Err(Error::new(path.display(), "neither a regular file nor a folder"));
        }
        let mut head = Vec::new();
        File::open(path).and_then(|file| file.take(4).read_to_end(&mut head)).map_err(unreadable)?;
        if head == classfile::MAGIC || (has_extension(path, "class") && !head.starts_with(b"PK")) {
            let identity = classfile::identify(&read_file(path)?).map_err(|cause| Error::new(path.display(), cause))?;
            return Folder::of_class_file(path, &identity.name).map(Self::Folder);
        }
        Archive::open(path).map(Self::Archive)
    }

    /// For messages.
    pub fn name(&self) -> &str {
        match self {
            Self::Folder(folder) => &folder.name,
            Self::Archive(archive) => &archive.name,
        }
    }

    pub fn entries(&self) -> &[Entry] {
        match self {
            Self::Folder(folder) => &folder.entries,
            Self::Archive(archive) => &archive.entries,
        }
    }

    /// Where an entry is, for messages.
    pub fn describe(&self, entry: usize) -> String {
        match self {
            Self::Folder(folder) => folder.paths[entry].display().to_string(),
            Self::Archive(archive) => format!("{}!/{}", archive.name, archive.entries[entry].name),
        }
    }

    /// Whether two entries are one file on disk, as when both a class and its nested class are named.
    pub fn is_same_file(&self, entry: usize, other: &Self, other_entry: usize) -> bool {
        let (Self::Folder(this), Self::Folder(other)) = (self, other) else { return false };
        this.paths[entry].canonicalize().ok() == other.paths[other_entry].canonicalize().ok()
    }

    pub fn read(&self, entry: usize, limit: Limit) -> Result<Vec<u8>> {
        let file = self.describe(entry);
        limit.check(self.entries()[entry].size, &file)?;
        match self {
            Self::Folder(folder) => fs::read(&folder.paths[entry]).map_err(|error| Error::io(file, &error)),
            Self::Archive(archive) => {
                archive.read(entry).map_err(|error| Error::new(file, format_args!("cannot be unpacked: {error}")))
            }
        }
    }
}

/// Reads a file that is not in a store.
pub fn read_file(path: &Path) -> Result<Vec<u8>> {
    let unreadable = |error| Error::io(path.display(), &error);
    limits::FILE_SIZE.check(fs::metadata(path).map_err(unreadable)?.len(), path.display())?;
    fs::read(path).map_err(unreadable)
}
