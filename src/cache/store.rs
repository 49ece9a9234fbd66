//! Bytes by key, in a folder that several runs may share. Nothing here fails: what cannot be read is absent, and what
//! cannot be written is not kept.
//!
//! An entry is one file: a checksum of its key and content, then the content. It is written under another name and
//! renamed, so no lock is needed. Its time of modification is that of its last use.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::key::Digest;

const ENTRY: &str = ".hb-cache";
const DRAFT: &str = ".hb-draft";
/// A draft of this age was left by a run that was killed.
const ABANDONED: Duration = Duration::from_secs(3600);

pub struct Store {
    folder: PathBuf,
    /// In bytes, for all entries together.
    limit: u64,
}

struct OwnFile {
    path: PathBuf,
    size: u64,
    used: SystemTime,
    is_draft: bool,
}

impl Store {
    pub fn open(folder: &Path, limit: u64) -> Self {
        let store = Self { folder: folder.to_owned(), limit };
        // The limit may be lower than it was.
        store.evict();
        store
    }

    pub fn get(&self, key: Digest) -> Option<Vec<u8>> {
        let path = self.path(key);
        // Opening a named pipe would block.
        fs::metadata(&path).ok().filter(|it| it.is_file() && it.len() <= self.limit)?;
        let mut bytes = fs::read(&path).ok()?;
        let (checksum, content) = bytes.split_at_checked(Digest::LENGTH)?;
        if checksum != Digest::of((key, content)).bytes() {
            return None;
        }
        _ = File::options().write(true).open(&path).and_then(|file| file.set_modified(SystemTime::now()));
        bytes.drain(..Digest::LENGTH);
        Some(bytes)
    }

    pub fn put(&self, key: Digest, content: &[u8]) {
        if (Digest::LENGTH + content.len()) as u64 <= self.limit && self.write(key, content).is_ok() {
            self.evict();
        }
    }

    fn path(&self, key: Digest) -> PathBuf {
        self.folder.join(key.hex() + ENTRY)
    }

    fn write(&self, key: Digest, content: &[u8]) -> io::Result<()> {
        fs::create_dir_all(&self.folder)?;
        // Made by hand, the file gets the usual permissions and not the private ones of a temporary file.
        let mut draft = (tempfile::Builder::new().prefix(&(key.hex() + ".")).suffix(DRAFT))
            .make_in(&self.folder, |path| File::create_new(path))?;
        draft.write_all(Digest::of((key, content)).bytes())?;
        draft.write_all(content)?;
        // The file system's own clock is too coarse to order the entries of one run.
        _ = draft.as_file().set_modified(SystemTime::now());
        draft.persist(self.path(key))?;
        Ok(())
    }

    /// Removes abandoned drafts, and the least recently used entries beyond the limit.
    fn evict(&self) {
        let listed = fs::read_dir(&self.folder).into_iter().flatten().flatten();
        let mut files: Vec<OwnFile> = listed.filter_map(|it| own_file(&it)).collect();
        files.sort_by_key(|file| std::cmp::Reverse(file.used));
        let mut total = 0u64;
        for file in files {
            let is_dispensable = if file.is_draft {
                file.used.elapsed().is_ok_and(|age| age > ABANDONED)
            } else {
                total = total.saturating_add(file.size);
                total > self.limit
            };
            if is_dispensable {
                _ = fs::remove_file(file.path);
            }
        }
    }
}

/// `None` for all but a regular file with a name that a store gives.
fn own_file(found: &fs::DirEntry) -> Option<OwnFile> {
    let name = found.file_name();
    let (key, rest) = name.to_str()?.split_at_checked(2 * Digest::LENGTH)?;
    let is_draft = rest.ends_with(DRAFT);
    if !(key.bytes().all(|it| it.is_ascii_hexdigit()) && (is_draft || rest == ENTRY)) {
        return None;
    }
    let metadata = found.metadata().ok().filter(fs::Metadata::is_file)?;
    Some(OwnFile { path: found.path(), size: metadata.len(), used: metadata.modified().ok()?, is_draft })
}

#[cfg(test)]
mod tests {
    use super::*;

    const CONTENT: [u8; 100 - Digest::LENGTH] = [7; 100 - Digest::LENGTH];

    fn kept(store: &Store) -> Vec<u8> {
        (0..9).filter(|&key: &u8| store.path(Digest::of(key)).exists()).collect()
    }

    #[test]
    fn no_prefix_and_no_changed_byte_of_an_entry_is_believed() {
        let folder = tempfile::tempdir().unwrap();
        let (store, key) = (Store::open(folder.path(), 1000), Digest::of(0));
        store.put(key, b"content");
        assert_eq!(store.get(key).unwrap(), b"content");
        let sound = fs::read(store.path(key)).unwrap();
        for at in 0..sound.len() {
            let mut changed = sound.clone();
            changed[at] ^= 1;
            for damaged in [&sound[..at], &changed] {
                fs::write(store.path(key), damaged).unwrap();
                assert_eq!(store.get(key), None);
            }
        }
        fs::write(store.path(Digest::of(1)), sound).unwrap();
        assert_eq!(store.get(Digest::of(1)), None);
    }

    #[test]
    fn the_least_recently_used_go_first() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::open(folder.path(), 300);
        (0..3u8).for_each(|key| store.put(Digest::of(key), &CONTENT));
        assert!(store.get(Digest::of(0u8)).is_some());
        store.put(Digest::of(3u8), &CONTENT);
        assert_eq!(kept(&store), [0, 2, 3]);
        store.put(Digest::of(4u8), &[0; 300]);
        assert_eq!(kept(&store), [0, 2, 3], "what can never fit takes no other's place");
        assert_eq!(kept(&Store::open(folder.path(), 100)), [3]);
    }

    #[test]
    fn of_other_files_only_an_abandoned_draft_is_removed() {
        let folder = tempfile::tempdir().unwrap();
        let (key, long_ago) = (Digest::of(0).hex(), SystemTime::now() - 2 * ABANDONED);
        let files = [
            (format!("{key}.old{DRAFT}"), long_ago),
            (format!("{key}.new{DRAFT}"), SystemTime::now()),
            (format!("{key}{ENTRY}.bak"), long_ago),
            (format!("notes{ENTRY}"), long_ago),
            (key, long_ago),
        ];
        for (name, time) in &files {
            fs::write(folder.path().join(name), CONTENT).unwrap();
            File::options().write(true).open(folder.path().join(name)).unwrap().set_modified(*time).unwrap();
        }
        Store::open(folder.path(), 1);
        assert_eq!(files.map(|(name, _)| folder.path().join(name).exists()), [false, true, true, true, true]);
    }
}
