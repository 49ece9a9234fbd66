//! Digests of content. They are cryptographic, so that no input can be made to pass for another.

use std::fs::File;
use std::hash::{Hash, Hasher};
use std::io;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Digest(blake3::Hash);

impl Digest {
    pub const LENGTH: usize = blake3::OUT_LEN;

    /// The digest of all that the value feeds to a hasher. A `Ustr` feeds only a short hash, so pass its `as_str()`.
    pub fn of(value: impl Hash) -> Self {
        let mut sink = Sink(blake3::Hasher::new());
        value.hash(&mut sink);
        Self(sink.0.finalize())
    }

    pub fn of_file(path: &Path) -> io::Result<Self> {
        Ok(Self(blake3::Hasher::new().update_reader(File::open(path)?)?.finalize()))
    }

    pub fn bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    pub fn hex(&self) -> String {
        self.0.to_string()
    }
}

/// The digest of the running program, which holds the models too.
pub fn executable() -> io::Result<Digest> {
    // On Linux this is the file that was started, even if an upgrade has replaced it since.
    Digest::of_file("/proc/self/exe".as_ref()).or_else(|_| Digest::of_file(&std::env::current_exe()?))
}

struct Sink(blake3::Hasher);

impl Hasher for Sink {
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(&self) -> u64 {
        self.0.finalize().as_bytes().first_chunk().copied().map_or(0, u64::from_le_bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::Digest;

    #[test]
    fn the_bounds_between_parts_count() {
        assert_eq!(Digest::of(("ab", "c")), Digest::of(("ab".to_owned(), "c")));
        assert_ne!(Digest::of(("ab", "c")), Digest::of(("a", "bc")));
        assert_ne!(Digest::of((vec![1u8], vec![2u8])), Digest::of((vec![1u8, 2], Vec::<u8>::new())));
    }
}
