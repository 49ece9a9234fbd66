//! The libraries that a fat JAR bundles.

use std::collections::BTreeMap;

use serde::Serialize;
use ustr::Ustr;

/// The library of each package of the inputs that is not the user's own.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Libraries(pub BTreeMap<String, Ustr>);

impl Libraries {
    pub fn of_package(&self, package: &str) -> Option<Ustr> {
        self.0.get(package).copied()
    }

    /// `class` is a binary name with dots.
    pub fn of_class(&self, class: &str) -> Option<Ustr> {
        self.of_package(class.rsplit_once('.')?.0)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
