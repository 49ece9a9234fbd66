//! Keeps work between runs: a folder of bytes by key, and the means to make keys and bytes.
//!
//! What an entry depends on is known to the layer that does the work, which therefore makes its key.

mod encoding;
mod key;
mod report;
mod store;

pub use encoding::{Decoder, Encoded, Encoder};
pub use key::Digest;

use std::hash::Hash;
use std::path::Path;

use encoding::{decode, encode};
use key::executable;
use store::Store;

/// Values by what they depend on. An entry is found only by the build of the tool that has written it.
pub struct Cache {
    store: Store,
    build: Digest,
}

impl Cache {
    /// `None` if the build cannot be identified. `limit` is in bytes.
    pub fn open(folder: &Path, limit: u64) -> Option<Self> {
        Some(Self { build: executable().ok()?, store: Store::open(folder, limit) })
    }

    /// `kind` names the type of the value.
    pub fn get<T: Encoded>(&self, kind: &str, key: impl Hash) -> Option<T> {
        decode(&self.store.get(Digest::of((self.build, kind, key)))?)
    }

    pub fn put(&self, kind: &str, key: impl Hash, value: &impl Encoded) {
        self.store.put(Digest::of((self.build, kind, key)), &encode(value));
    }
}
