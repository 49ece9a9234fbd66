//! Writes class files by hand, for tests of code that no current compiler emits.

/// A class with at most one method, which is static and called `m`.
pub struct Assembly {
    pub name: &'static str,
    pub version: u16,
    pub descriptor: &'static str,
    pub max_locals: u16,
    pub code: Vec<u8>,
    /// Start, end and target of handlers that catch everything.
    pub handlers: Vec<[u16; 3]>,
    /// Encoded constants, numbered from [`Self::FIRST_FREE_CONSTANT`].
    pub constants: Vec<Vec<u8>>,
}

impl Assembly {
    pub const FIRST_FREE_CONSTANT: u8 = 8;

    pub fn class(name: &'static str) -> Self {
        Self { name, ..Self::method("()V", &[RETURN]) }
    }

    pub fn method(descriptor: &'static str, code: &[u8]) -> Self {
        let (handlers, constants) = (Vec::new(), Vec::new());
        Self { name: "T", version: 49, descriptor, max_locals: 8, code: code.to_vec(), handlers, constants }
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut out = super::MAGIC.to_vec();
        put(&mut out, &[0, self.version, u16::from(Self::FIRST_FREE_CONSTANT) + self.constants.len() as u16]);
        for text in [self.name, "java/lang/Object", "m", self.descriptor, "Code"] {
            out.extend(utf8(text.as_bytes()));
        }
        out.extend([7, 0, 1, 7, 0, 2]);
        out.extend(self.constants.concat());
        let (flags, this_class, super_class, interfaces, fields, methods) = (0x21, 6, 7, 0, 0, 1);
        put(&mut out, &[flags, this_class, super_class, interfaces, fields, methods]);
        let (flags, name, descriptor, attributes, attribute_name) = (0x09, 3, 4, 1, 5);
        put(&mut out, &[flags, name, descriptor, attributes, attribute_name]);
        let code = self.code_attribute();
        out.extend((code.len() as u32).to_be_bytes());
        out.extend(code);
        put(&mut out, &[0]);
        out
    }

    fn code_attribute(&self) -> Vec<u8> {
        let mut out = Vec::new();
        put(&mut out, &[16, self.max_locals]);
        out.extend((self.code.len() as u32).to_be_bytes());
        out.extend(&self.code);
        put(&mut out, &[self.handlers.len() as u16]);
        for &[start, end, target] in &self.handlers {
            put(&mut out, &[start, end, target, 0]);
        }
        put(&mut out, &[0]);
        out
    }
}

pub fn utf8(bytes: &[u8]) -> Vec<u8> {
    [&[1][..], &(bytes.len() as u16).to_be_bytes(), bytes].concat()
}

fn put(out: &mut Vec<u8>, numbers: &[u16]) {
    out.extend(numbers.iter().flat_map(|number| number.to_be_bytes()));
}

pub const NOP: u8 = 0x00;
pub const ICONST_0: u8 = 0x03;
pub const ICONST_1: u8 = 0x04;
pub const LCONST_0: u8 = 0x09;
pub const FCONST_0: u8 = 0x0B;
pub const LDC: u8 = 0x12;
pub const ILOAD: u8 = 0x15;
pub const ISTORE: u8 = 0x36;
pub const FSTORE: u8 = 0x38;
pub const ASTORE: u8 = 0x3A;
pub const POP: u8 = 0x57;
pub const SWAP: u8 = 0x5F;
pub const ISUB: u8 = 0x64;
pub const IDIV: u8 = 0x6C;
pub const IINC: u8 = 0x84;
pub const IFEQ: u8 = 0x99;
pub const IFGT: u8 = 0x9D;
pub const GOTO: u8 = 0xA7;
pub const JSR: u8 = 0xA8;
pub const RET: u8 = 0xA9;
pub const TABLESWITCH: u8 = 0xAA;
pub const IRETURN: u8 = 0xAC;
pub const ARETURN: u8 = 0xB0;
pub const RETURN: u8 = 0xB1;
pub const WIDE: u8 = 0xC4;
pub const GOTO_W: u8 = 0xC8;
pub const JSR_W: u8 = 0xC9;
