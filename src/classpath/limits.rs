//! Bounds on what is unpacked, far above real use, so that a hostile archive cannot exhaust memory or time.

use std::fmt::Display;

use super::{Error, Result};

const MIB: u64 = 1 << 20;

/// One class file, source file, manifest or service file.
pub const FILE_SIZE: Limit = Limit::bytes(32 * MIB, "the size of one file");
pub const POM_SIZE: Limit = Limit::bytes(MIB, "the size of a pom.properties");
/// They are all parsed, where dependencies are read only on demand.
pub const INPUT_CLASSES_SIZE: Limit = Limit::bytes(512 * MIB, "the unpacked size of the input classes");
/// They are all held in memory.
pub const NESTED_ARCHIVES_SIZE: Limit = Limit::bytes(512 * MIB, "the unpacked size of the nested archives");
pub const METADATA_SIZE: Limit = Limit::bytes(128 * MIB, "the unpacked size of the manifests and service files");
pub const RESOURCES_SIZE: Limit = Limit::bytes(256 * MIB, "the unpacked size of the configuration files");
pub const ENTRY_COUNT: Limit = Limit::count(1_000_000, "the number of files in one archive or folder");
pub const NESTED_ENTRY_COUNT: Limit = Limit::count(1_000_000, "the number of files in the nested archives");
pub const NESTING_DEPTH: Limit = Limit::count(4, "the nesting of archives");

#[derive(Clone, Copy)]
pub struct Limit {
    max: u64,
    is_size: bool,
    subject: &'static str,
}

impl Limit {
    const fn bytes(max: u64, subject: &'static str) -> Self {
        Self { max, is_size: true, subject }
    }

    const fn count(max: u64, subject: &'static str) -> Self {
        Self { max, is_size: false, subject }
    }

    pub fn check(self, amount: u64, file: impl Display) -> Result<()> {
        if amount <= self.max {
            return Ok(());
        }
        let max = if self.is_size { format!("{} MiB", self.max / MIB) } else { self.max.to_string() };
        Err(Error::new(file, format_args!("exceeds the limit of {max} on {}", self.subject)))
    }

    /// Adds `amount` to `total`, and checks that.
    pub fn spend(self, total: &mut u64, amount: u64, file: impl Display) -> Result<()> {
        *total = total.saturating_add(amount);
        self.check(*total, file)
    }
}
