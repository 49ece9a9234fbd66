//! Annotations and their values (JVMS 4.7.16).

use ustr::Ustr;

use super::pool::checked_type;
use super::reader::Reader;
use crate::classfile::{Annotation, AnnotationValue, Constant, Error, Pool, Result, Type};

/// Keeps the recursion off the end of the stack. Real annotations nest a few levels.
const MAX_DEPTH: usize = 64;

/// Reads a `RuntimeVisibleAnnotations` or `RuntimeInvisibleAnnotations` attribute.
///
/// The JVM runs a class whose annotations are malformed, and obfuscators leave such classes, so these read as none.
pub fn read(pool: &Pool, attribute: &[u8]) -> Vec<Annotation> {
    Reader::new(attribute).table(|row| annotation(pool, row, 0)).unwrap_or_default()
}

fn annotation(pool: &Pool, reader: &mut Reader, depth: usize) -> Result<Annotation> {
    let class = class_of_descriptor(pool.utf8(reader.u16()?)?)?;
    let elements = reader.table(|row| Ok((pool.utf8(row.u16()?)?, value(pool, row, depth)?)))?;
    Ok(Annotation { class, elements })
}

fn value(pool: &Pool, reader: &mut Reader, depth: usize) -> Result<AnnotationValue> {
    if depth > MAX_DEPTH {
        return Err(Error::new("annotations nest too deeply"));
    }
    Ok(match reader.u8()? {
        b'Z' | b'B' | b'C' | b'S' | b'I' | b'J' | b'F' | b'D' => {
            AnnotationValue::Constant(pool.literal(reader.u16()?)?)
        }
        b's' => AnnotationValue::Constant(Constant::String(pool.utf8(reader.u16()?)?)),
        b'c' => {
            let descriptor = pool.utf8(reader.u16()?)?;
            AnnotationValue::Constant(Constant::Class(class_of_descriptor(descriptor).unwrap_or(descriptor)))
        }
        b'e' => {
            let class = class_of_descriptor(pool.utf8(reader.u16()?)?)?;
            AnnotationValue::Enum { class, name: pool.utf8(reader.u16()?)? }
        }
        b'@' => AnnotationValue::Annotation(annotation(pool, reader, depth + 1)?),
        b'[' => AnnotationValue::Array(reader.table(|row| value(pool, row, depth + 1))?),
        tag => return Err(Error::new(format!("an annotation has the unknown tag {tag}"))),
    })
}

fn class_of_descriptor(descriptor: Ustr) -> Result<Ustr> {
    match checked_type(descriptor)? {
        Type::Ref(class) => Ok(class),
        primitive => Err(Error::new(format!("{primitive} is not a class"))),
    }
}
