//! The embedded index of the JDK's API. `jdk-stubs/index/generate` describes its format.

use std::io::{Cursor, Read};

use rustc_hash::FxHashMap;
use ustr::Ustr;
use zip::ZipArchive;

use super::names;
use crate::classfile::{ClassFile, Field, Flags, Method};

const ARCHIVE: &[u8] = include_bytes!("../../jdk-stubs/built/api.zip");

/// Inflates a package when one of its classes is first asked for, and parses only that class.
pub struct ApiIndex {
    archive: ZipArchive<Cursor<&'static [u8]>>,
    packages: FxHashMap<String, String>,
}

impl ApiIndex {
    pub fn new() -> Self {
        let archive = ZipArchive::new(Cursor::new(ARCHIVE)).expect("the embedded index is an archive");
        Self { archive, packages: FxHashMap::default() }
    }

    /// The class with its public and protected members, which have no code.
    pub fn class(&mut self, name: &str) -> Option<ClassFile> {
        let mut lines = self.package(names::package_of(name))?.lines();
        lines.find(|line| line.strip_prefix(name).is_some_and(|rest| rest.starts_with(' '))).and_then(parse_class)
    }

    fn package(&mut self, name: &str) -> Option<&str> {
        if !self.packages.contains_key(name) {
            let mut text = String::new();
            self.archive.by_name(name).ok()?.read_to_string(&mut text).ok()?;
            self.packages.insert(name.to_owned(), text);
        }
        self.packages.get(name).map(String::as_str)
    }
}

fn parse_class(line: &str) -> Option<ClassFile> {
    let mut parts = line.split('\t');
    let mut header = parts.next()?.split(' ');
    let mut class = ClassFile {
        name: header.next()?.into(),
        flags: parse_flags(header.next()?)?,
        super_name: header.next().map(Ustr::from),
        interfaces: header.map(Ustr::from).collect(),
        ..ClassFile::default()
    };
    for member in parts {
        let mut words = member.split(' ');
        let (name, descriptor) = (Ustr::from(words.next()?), Ustr::from(words.next()?));
        let flags = parse_flags(words.next()?)?;
        if descriptor.starts_with('(') {
            // Whether the JDK's own code takes a monitor is no part of its API.
            let flags = Flags(flags.0 & !Flags::SYNCHRONIZED.0);
            let exceptions = words.map(Ustr::from).collect();
            class.methods.push(Method { name, descriptor, flags, exceptions, ..Method::default() });
        } else {
            class.fields.push(Field { name, descriptor, flags, ..Field::default() });
        }
    }
    Some(class)
}

fn parse_flags(hexadecimal: &str) -> Option<Flags> {
    u16::from_str_radix(hexadecimal, 16).ok().map(Flags)
}
