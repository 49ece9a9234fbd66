//! The start of a class file, up to the class's name.
//!
//! `classfile-parser` knows three constant tags too few and does not say why it fails, so the pool is walked here first.

use std::borrow::Cow;

use ustr::Ustr;

use super::pool::decode_modified_utf8;
use super::reader::Reader;
use crate::classfile::{Error, Result, Version};

/// The first four bytes of every class file.
pub const MAGIC: [u8; 4] = [0xCA, 0xFE, 0xBA, 0xBE];
const OLDEST_VERSION: u16 = 45;

const UTF8: u8 = 1;
const LONG: u8 = 5;
const DOUBLE: u8 = 6;
const CLASS: u8 = 7;
const DYNAMIC: u8 = 17;
const INVOKE_DYNAMIC: u8 = 18;
const MODULE: u8 = 19;
const PACKAGE: u8 = 20;

pub struct Header<'a> {
    bytes: &'a [u8],
    /// Where each constant's tag stands, by pool index.
    constants: Vec<Option<usize>>,
    version: Version,
    this_class: u16,
}

/// What a class file says of itself.
pub struct Identity {
    pub name: Ustr,
    pub version: Version,
}

/// This is much cheaper than parsing the file.
pub fn identify(bytes: &[u8]) -> Result<Identity> {
    let header = Header::read(bytes)?;
    Ok(Identity { name: header.class_name(header.this_class)?, version: header.version })
}

/// The classes in the constant pool: the class itself, its supertypes, and those whose members it uses.
pub fn referenced_classes(bytes: &[u8]) -> Result<Vec<Ustr>> {
    let header = Header::read(bytes)?;
    let is_class = |&index: &u16| header.constants[usize::from(index)].is_some_and(|at| bytes[at] == CLASS);
    (0..header.constants.len() as u16).filter(is_class).map(|index| header.class_name(index)).collect()
}

impl<'a> Header<'a> {
    pub fn read(bytes: &'a [u8]) -> Result<Self> {
        if bytes.is_empty() {
            return Err(Error::new("the class file is empty"));
        }
        let mut reader = Reader::new(bytes);
        if reader.bytes(MAGIC.len())? != MAGIC {
            return Err(Error::new("not a class file: it does not start with 0xCAFEBABE"));
        }
        let (_minor, major) = (reader.u16()?, reader.u16()?);
        if major < OLDEST_VERSION {
            return Err(Error::new(format!("not a class file: there is no class-file version {major}")));
        }
        let count = usize::from(reader.u16()?);
        let mut constants = Vec::with_capacity(count);
        constants.push(None);
        while constants.len() < count {
            constants.push(Some(bytes.len() - reader.remaining()));
            let tag = reader.u8()?;
            let size = if tag == UTF8 { reader.u16()?.into() } else { constant_size(tag)? };
            reader.bytes(size)?;
            if matches!(tag, LONG | DOUBLE) {
                constants.push(None);
            }
        }
        if constants.len() != count {
            return Err(Error::new(format!("the constant pool cannot have a size of {count}")));
        }
        let (_flags, this_class) = (reader.u16()?, reader.u16()?);
        Ok(Self { bytes, constants, version: Version(major), this_class })
    }

    /// The whole file, with each tag that `classfile-parser` lacks replaced by one of the same layout.
    ///
    /// Nothing is lost: a dynamic constant differs from a call site by its descriptor, and no code names a module.
    pub fn with_known_tags(&self) -> Cow<'a, [u8]> {
        let mut patched = Cow::Borrowed(self.bytes);
        for &position in self.constants.iter().flatten() {
            match self.bytes[position] {
                DYNAMIC => patched.to_mut()[position] = INVOKE_DYNAMIC,
                MODULE | PACKAGE => patched.to_mut()[position] = CLASS,
                _ => {}
            }
        }
        patched
    }

    fn class_name(&self, index: u16) -> Result<Ustr> {
        let mut name = self.constant(self.constant(index, CLASS)?.u16()?, UTF8)?;
        let length = name.u16()?;
        Ok(decode_modified_utf8(name.bytes(length.into())?).0)
    }

    fn constant(&self, index: u16, tag: u8) -> Result<Reader<'a>> {
        match self.constants.get(usize::from(index)) {
            Some(&Some(position)) if self.bytes[position] == tag => Ok(Reader::new(&self.bytes[position + 1..])),
            _ => Err(Error::new(format!("constant #{index} is not the name of a class"))),
        }
    }
}

/// The bytes that follow a tag (JVMS table 4.4-B).
fn constant_size(tag: u8) -> Result<usize> {
    match tag {
        CLASS | 8 | 16 | MODULE | PACKAGE => Ok(2),
        15 => Ok(3),
        3 | 4 | 9..=12 | DYNAMIC | INVOKE_DYNAMIC => Ok(4),
        LONG | DOUBLE => Ok(8),
        _ => Err(Error::new(format!("the constant pool has the unknown tag {tag}"))),
    }
}
