//! The constant pool, with every look-up checked.

use classfile_parser::constant_info::ConstantInfo;
use ustr::Ustr;

use super::reader::Reader;
use crate::classfile::{
    CallSite, Constant, Error, FieldRef, InvokeKind, Loadable, MethodHandle, MethodRef, Result, Signature, Type,
};

/// A class's constants and bootstrap methods. It is opaque outside this module.
#[derive(Debug, Clone, Default)]
pub struct Pool {
    /// The entry of index `i` is at `i - 1`.
    entries: Vec<Entry>,
    bootstraps: Vec<Bootstrap>,
}

#[derive(Debug, Clone, Copy)]
enum Entry {
    Utf8 { text: Ustr, is_exact: bool },
    Number(Constant),
    Class(u16),
    String(u16),
    Field { class: u16, name_and_type: u16 },
    Method { class: u16, name_and_type: u16 },
    NameAndType { name: u16, descriptor: u16 },
    MethodHandle { kind: u8, member: u16 },
    MethodType(u16),
    Dynamic { bootstrap: u16, name_and_type: u16 },
    Unusable,
}

#[derive(Debug, Clone)]
struct Bootstrap {
    handle: u16,
    args: Vec<u16>,
}

impl From<&ConstantInfo> for Entry {
    fn from(info: &ConstantInfo) -> Self {
        match info {
            ConstantInfo::Utf8(c) => {
                let (text, is_exact) = decode_modified_utf8(&c.bytes);
                Self::Utf8 { text, is_exact }
            }
            ConstantInfo::Integer(c) => Self::Number(Constant::Int(c.value)),
            ConstantInfo::Float(c) => Self::Number(Constant::Float(c.value)),
            ConstantInfo::Long(c) => Self::Number(Constant::Long(c.value)),
            ConstantInfo::Double(c) => Self::Number(Constant::Double(c.value)),
            ConstantInfo::Class(c) => Self::Class(c.name_index),
            ConstantInfo::String(c) => Self::String(c.string_index),
            ConstantInfo::FieldRef(c) => Self::Field { class: c.class_index, name_and_type: c.name_and_type_index },
            ConstantInfo::MethodRef(c) => Self::Method { class: c.class_index, name_and_type: c.name_and_type_index },
            ConstantInfo::InterfaceMethodRef(c) => {
                Self::Method { class: c.class_index, name_and_type: c.name_and_type_index }
            }
            ConstantInfo::NameAndType(c) => Self::NameAndType { name: c.name_index, descriptor: c.descriptor_index },
            ConstantInfo::MethodHandle(c) => Self::MethodHandle { kind: c.reference_kind, member: c.reference_index },
            ConstantInfo::MethodType(c) => Self::MethodType(c.descriptor_index),
            ConstantInfo::InvokeDynamic(c) => {
                Self::Dynamic { bootstrap: c.bootstrap_method_attr_index, name_and_type: c.name_and_type_index }
            }
            ConstantInfo::Unusable => Self::Unusable,
        }
    }
}

/// The text, and whether it is exact. It is not where a lone surrogate or a malformed byte became U+FFFD.
pub(super) fn decode_modified_utf8(bytes: &[u8]) -> (Ustr, bool) {
    match cesu8::from_java_cesu8(bytes) {
        Ok(text) => (Ustr::from(&text), true),
        Err(_) => (Ustr::from(&String::from_utf8_lossy(bytes)), false),
    }
}

impl Pool {
    pub(super) fn new(constants: &[ConstantInfo]) -> Self {
        Self { entries: constants.iter().map(Entry::from).collect(), bootstraps: Vec::new() }
    }

    pub(super) fn read_bootstraps(&mut self, attribute: &mut Reader) -> Result<()> {
        self.bootstraps = attribute.table(|row| Ok(Bootstrap { handle: row.u16()?, args: row.table(Reader::u16)? }))?;
        Ok(())
    }

    pub(super) fn utf8(&self, index: u16) -> Result<Ustr> {
        match self.entry(index) {
            Entry::Utf8 { text, .. } => Ok(text),
            _ => Err(mismatch(index, "text")),
        }
    }

    /// An internal name or an array descriptor.
    pub(super) fn class(&self, index: u16) -> Result<Ustr> {
        let Entry::Class(name) = self.entry(index) else { return Err(mismatch(index, "a class")) };
        let name = self.utf8(name)?;
        let is_valid = if name.starts_with('[') {
            Type::parse(&name).is_some()
        } else {
            !name.is_empty() && !name.contains([';', '['])
        };
        if is_valid { Ok(name) } else { Err(Error::new(format!("{:?} is not a class name", name.as_str()))) }
    }

    /// Index 0 stands for no class.
    pub(super) fn optional_class(&self, index: u16) -> Result<Option<Ustr>> {
        (index != 0).then(|| self.class(index)).transpose()
    }

    pub(super) fn field(&self, index: u16) -> Result<(FieldRef, Type)> {
        let Entry::Field { class, name_and_type } = self.entry(index) else { return Err(mismatch(index, "a field")) };
        let (name, descriptor) = self.name_and_type(name_and_type)?;
        Ok((FieldRef { class: self.class(class)?, name, descriptor }, checked_type(descriptor)?))
    }

    pub(super) fn method(&self, index: u16) -> Result<MethodRef> {
        let Entry::Method { class, name_and_type } = self.entry(index) else { return Err(mismatch(index, "a method")) };
        let (name, descriptor) = self.name_and_type(name_and_type)?;
        Ok(MethodRef { class: self.class(class)?, name, descriptor })
    }

    /// A number or a string, as a `ConstantValue` attribute or an annotation holds it.
    pub(super) fn literal(&self, index: u16) -> Result<Constant> {
        match self.entry(index) {
            Entry::Number(number) => Ok(number),
            Entry::String(text) => self.utf8(text).map(Constant::String),
            _ => Err(mismatch(index, "a number or a string")),
        }
    }

    pub(super) fn loadable(&self, index: u16) -> Result<Loadable> {
        Ok(match self.entry(index) {
            Entry::String(text) if matches!(self.entry(text), Entry::Utf8 { is_exact: false, .. }) => {
                Loadable::IllFormedString
            }
            Entry::Number(_) | Entry::String(_) => Loadable::Constant(self.literal(index)?),
            Entry::Class(_) => Loadable::Constant(Constant::Class(self.class(index)?)),
            Entry::MethodType(descriptor) => Loadable::MethodType(self.utf8(descriptor)?),
            Entry::MethodHandle { .. } => Loadable::MethodHandle(self.method_handle(index)?),
            Entry::Dynamic { bootstrap, name_and_type } => Loadable::Dynamic {
                bootstrap: self.bootstrap(bootstrap)?.0,
                result: checked_type(self.name_and_type(name_and_type)?.1)?,
            },
            _ => return Err(mismatch(index, "a loadable constant")),
        })
    }

    pub(super) fn call_site(&self, index: u16) -> Result<CallSite> {
        let Entry::Dynamic { bootstrap, name_and_type } = self.entry(index) else {
            return Err(mismatch(index, "a call site"));
        };
        let (bootstrap, args) = self.bootstrap(bootstrap)?;
        let bootstrap_args = args.iter().map(|&arg| self.loadable(arg)).collect::<Result<_>>()?;
        let (name, descriptor) = self.name_and_type(name_and_type)?;
        Ok(CallSite { bootstrap, bootstrap_args, name, descriptor, signature: checked_signature(descriptor)? })
    }

    fn bootstrap(&self, index: u16) -> Result<(MethodRef, &[u16])> {
        let bootstrap = self.bootstraps.get(usize::from(index));
        let bootstrap = bootstrap.ok_or_else(|| Error::new(format!("there is no bootstrap method #{index}")))?;
        match self.method_handle(bootstrap.handle)? {
            MethodHandle::Invoke(_, method) | MethodHandle::Construct(method) => Ok((method, &bootstrap.args)),
            _ => Err(mismatch(bootstrap.handle, "a bootstrap method")),
        }
    }

    /// The kinds are those of JVMS table 5.4.3.5-A.
    fn method_handle(&self, index: u16) -> Result<MethodHandle> {
        Ok(match self.entry(index) {
            Entry::MethodHandle { kind: 1, member } => MethodHandle::GetField(self.field(member)?.0),
            Entry::MethodHandle { kind: 2..=4, .. } => MethodHandle::OtherFieldAccess,
            Entry::MethodHandle { kind: 5, member } => MethodHandle::Invoke(InvokeKind::Virtual, self.method(member)?),
            Entry::MethodHandle { kind: 6, member } => MethodHandle::Invoke(InvokeKind::Static, self.method(member)?),
            Entry::MethodHandle { kind: 7, member } => MethodHandle::Invoke(InvokeKind::Special, self.method(member)?),
            Entry::MethodHandle { kind: 8, member } => MethodHandle::Construct(self.method(member)?),
            Entry::MethodHandle { kind: 9, member } => {
                MethodHandle::Invoke(InvokeKind::Interface, self.method(member)?)
            }
            _ => return Err(mismatch(index, "a method handle")),
        })
    }

    fn name_and_type(&self, index: u16) -> Result<(Ustr, Ustr)> {
        match self.entry(index) {
            Entry::NameAndType { name, descriptor } => Ok((self.utf8(name)?, self.utf8(descriptor)?)),
            _ => Err(mismatch(index, "a name and a type")),
        }
    }

    fn entry(&self, index: u16) -> Entry {
        self.entries.get(usize::from(index).wrapping_sub(1)).copied().unwrap_or(Entry::Unusable)
    }
}

fn mismatch(index: u16, expected: &str) -> Error {
    Error::new(format!("constant #{index} is not {expected}"))
}

pub(super) fn checked_type(descriptor: Ustr) -> Result<Type> {
    Type::parse(&descriptor).ok_or_else(|| Error::new(format!("{:?} is not a field descriptor", descriptor.as_str())))
}

pub fn checked_signature(descriptor: Ustr) -> Result<Signature> {
    Signature::parse(&descriptor)
        .ok_or_else(|| Error::new(format!("{:?} is not a method descriptor", descriptor.as_str())))
}
