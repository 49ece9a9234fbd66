//! What a method has found out by a test, and may rely on afterwards as it does on a lock.
//!
//! ```java
//! if (Thread.currentThread() != owner) throw new IllegalStateException();    // from here on, this is `owner`
//! ```

use super::{Mode, Semilattice};
use crate::heap::Path;

/// The oldest conditions are forgotten past this many.
const MOST_CONDITIONS: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    /// `CurrentThread`, `SeenUnset` or `SeenSet`.
    pub mode: Mode,
    /// The field that was tested.
    pub path: Path,
    /// It lasts while the method holds at least this many monitors.
    pub monitors: usize,
}

/// A must-set. The default knows nothing new, and keeps what the caller knew.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Conditions {
    found: Vec<Condition>,
    /// The fields that the caller has seen unset may have been set since.
    has_left_section: bool,
}

impl Conditions {
    pub fn iter(&self) -> impl Iterator<Item = &Condition> {
        self.found.iter()
    }

    pub fn is_empty(&self) -> bool {
        self.found.is_empty() && !self.has_left_section
    }

    pub fn add(&mut self, new: Condition) {
        if !self.found.contains(&new) {
            self.found.drain(..usize::from(self.found.len() == MOST_CONDITIONS));
            self.found.push(new);
        }
    }

    pub fn retain(&mut self, keep: impl Fn(&Condition) -> bool) {
        self.found.retain(keep);
    }

    /// Another thread may now set the fields that were seen unset.
    pub fn leave_section(&mut self) {
        self.has_left_section = true;
        self.retain(|it| it.mode != Mode::SeenUnset);
    }

    /// Whether a permission of this mode that the method was entered with still holds.
    pub fn keeps(&self, mode: Mode) -> bool {
        mode != Mode::SeenUnset || !self.has_left_section
    }

    /// Keeps what outlasts the method. Each caller works out for itself whether it has left its section.
    pub fn leave_method(&mut self, is_visible: impl Fn(&Path) -> bool) {
        self.has_left_section = false;
        self.retain(|it| it.mode != Mode::SeenUnset && is_visible(&it.path));
    }
}

impl Semilattice for Conditions {
    fn or(&self, other: &Self) -> Self {
        let found = self.iter().filter(|it| other.found.contains(it)).cloned().collect();
        Self { found, has_left_section: self.has_left_section || other.has_left_section }
    }
}
