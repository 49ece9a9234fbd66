//! A position in the analysed program.

use std::fmt;

use serde::Serialize;
use ustr::Ustr;

use super::source_names;

/// One bytecode instruction. Places sort by file, then line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Place {
    /// The source file below its source root, such as `bank/Account.java`. Absent without debug information.
    pub file: Option<Ustr>,
    pub line: Option<u32>,
    /// The binary name with dots, such as `bank.Bank$Teller`.
    pub class: Ustr,
    pub method: Ustr,
    pub descriptor: Ustr,
    pub offset: u32,
    /// For a call that stands for an access in an accessor or in a library, the method that makes it: `a.B.getCount`.
    #[serde(skip)]
    pub within: Option<Ustr>,
}

impl Place {
    /// The class without its package.
    pub fn simple_class(&self) -> &'static str {
        let class = self.class.as_str();
        class.rsplit_once('.').map_or(class, |(_, simple)| simple)
    }

    /// The method that makes the access which stands here.
    pub fn accessing(&self) -> Place {
        let inner = self.within.and_then(|name| name.as_str().rsplit_once('.'));
        inner.map_or(*self, |(class, method)| Place { class: class.into(), method: method.into(), ..Place::default() })
    }

    /// The place as a step of a call path: `Account.get:12`, or `Account.get@4` without line numbers.
    pub fn frame(&self) -> String {
        let method = source_names::method(self.simple_class(), &self.method);
        self.line.map_or_else(|| format!("{method}@{}", self.offset), |line| format!("{method}:{line}"))
    }

    /// The place with its folders: `bank/Account.java:12`, or `bank.Account.get@4` without debug information.
    pub fn position(&self) -> String {
        match (self.file, self.line) {
            (Some(file), Some(line)) => format!("{file}:{line}"),
            _ => format!("{}@{}", source_names::method(&self.class, &self.method), self.offset),
        }
    }
}

/// The short form for use in sentences: `Account.java:12`.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.file, self.line) {
            (Some(file), Some(line)) => {
                write!(f, "{}:{line}", file.rsplit_once('/').map_or(file.as_str(), |(_, name)| name))
            }
            _ => f.write_str(&self.frame()),
        }
    }
}
