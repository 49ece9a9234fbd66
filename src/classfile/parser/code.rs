//! A method's `Code` attribute: instructions, exception table and debug information.

use std::ops::Range;

use classfile_parser::attribute_info::{CodeAttribute, code_attribute_parser};
use ustr::Ustr;

use super::decode::decode;
use super::reader::Reader;
use crate::classfile::{ClassFile, Error, Opcode, Pool, Result};

/// JVMS 4.7.3.
const MAX_CODE_LENGTH: usize = 65_535;

#[derive(Debug)]
pub struct Code {
    /// Never empty.
    pub instructions: Vec<Instruction>,
    /// In the order in which they are tried.
    pub exception_table: Vec<ExceptionEntry>,
    /// The length in bytes.
    pub length: u32,
    pub max_locals: u16,
    /// Sorted by slot.
    locals: Vec<LocalVariable>,
}

#[derive(Debug)]
pub struct Instruction {
    pub opcode: Opcode,
    pub offset: u32,
    pub line: Option<u32>,
}

#[derive(Debug)]
pub struct ExceptionEntry {
    pub covered: Range<u32>,
    pub handler: u32,
    /// `None` catches everything.
    pub catch: Option<Ustr>,
}

#[derive(Debug)]
struct LocalVariable {
    slot: u16,
    scope: Range<u32>,
    name: Ustr,
}

impl Code {
    /// The source name of what `slot` holds at `offset`.
    pub fn local_name(&self, slot: u16, offset: u32) -> Option<Ustr> {
        let from_slot = &self.locals[self.locals.partition_point(|local| local.slot < slot)..];
        let mut in_slot = from_slot.iter().take_while(|local| local.slot == slot);
        in_slot.find(|local| local.scope.contains(&offset)).map(|local| local.name)
    }

    /// Decodes the code of `class.methods[method_index]`.
    pub fn decode(class: &ClassFile, method_index: usize) -> Result<Self> {
        let attribute = class.methods[method_index].code.as_deref().ok_or_else(|| Error::new("it has no code"))?;
        let (_, raw) = code_attribute_parser(attribute).map_err(|_| Error::truncated())?;
        if !(1..=MAX_CODE_LENGTH).contains(&raw.code.len()) {
            return Err(Error::new(format!("code cannot be {} bytes long", raw.code.len())));
        }
        let (mut lines, locals) = debug_tables(&class.pool, &raw)?;
        for start in &mut lines {
            start.line = class.inlined_lines.source_line(start.line);
        }
        let exception_table = raw.exception_table.iter().map(|entry| {
            Ok(ExceptionEntry {
                covered: entry.start_pc.into()..entry.end_pc.into(),
                handler: entry.handler_pc.into(),
                catch: class.pool.optional_class(entry.catch_type)?,
            })
        });
        Ok(Self {
            instructions: instructions(&class.pool, &raw.code, &lines)?,
            exception_table: exception_table.collect::<Result<_>>()?,
            length: raw.code_length,
            max_locals: raw.max_locals,
            locals,
        })
    }
}

struct LineStart {
    offset: u32,
    line: u32,
}

fn debug_tables(pool: &Pool, raw: &CodeAttribute) -> Result<(Vec<LineStart>, Vec<LocalVariable>)> {
    let (mut lines, mut locals) = (Vec::new(), Vec::new());
    for attribute in &raw.attributes {
        let mut reader = Reader::new(&attribute.info);
        match pool.utf8(attribute.attribute_name_index)?.as_str() {
            "LineNumberTable" => {
                lines.extend(reader.table(|row| Ok(LineStart { offset: row.u16()?.into(), line: row.u16()?.into() }))?);
            }
            "LocalVariableTable" => locals.extend(reader.table(|row| local_variable(pool, row))?),
            _ => {}
        }
    }
    lines.sort_by_key(|start| start.offset);
    locals.sort_by_key(|local| local.slot);
    Ok((lines, locals))
}

fn local_variable(pool: &Pool, row: &mut Reader) -> Result<LocalVariable> {
    let (start, length) = (u32::from(row.u16()?), u32::from(row.u16()?));
    let (name, _descriptor, slot) = (pool.utf8(row.u16()?)?, row.u16()?, row.u16()?);
    Ok(LocalVariable { slot, scope: start..start + length, name })
}

fn instructions(pool: &Pool, code: &[u8], lines: &[LineStart]) -> Result<Vec<Instruction>> {
    let mut decoded = Vec::with_capacity(code.len() / 2);
    let mut lines = lines.iter().peekable();
    let (mut rest, mut line) = (code, None);
    while !rest.is_empty() {
        let offset = (code.len() - rest.len()) as u32;
        while let Some(start) = lines.next_if(|start| start.offset <= offset) {
            // Compilers mark generated code with line 0.
            line = (start.line != 0).then_some(start.line);
        }
        let opcode = decode(pool, &mut rest, offset).map_err(|error| error.within(format_args!("offset {offset}")))?;
        decoded.push(Instruction { opcode, offset, line });
    }
    Ok(decoded)
}
