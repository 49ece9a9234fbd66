//! Turns the output of `classfile-parser` into a checked [`ClassFile`].

use classfile_parser::attribute_info::AttributeInfo;
use classfile_parser::field_info::FieldInfo;
use classfile_parser::method_info::MethodInfo;
use rustc_hash::FxHashSet;
use ustr::Ustr;

use super::annotations;
use super::header::Header;
use super::pool::{checked_signature, checked_type};
use super::reader::Reader;
use crate::classfile::{
    Annotation, ClassFile, Constant, Error, Field, Flags, InlinedLines, Kind, Method, Pool, Result, Version,
};

/// Decodes everything but the methods' code, which waits until it is lowered.
pub fn parse(bytes: &[u8]) -> Result<ClassFile> {
    let bytes = Header::read(bytes)?.with_known_tags();
    // Past the constant pool, the parser fails only when it runs out of bytes.
    let (rest, raw) = classfile_parser::class_parser(&bytes).map_err(|_| Error::truncated())?;
    if !rest.is_empty() {
        return Err(Error::new(format!("{} stray bytes follow the end of the class file", rest.len())));
    }
    let pool = Pool::new(&raw.const_pool);
    let mut class = ClassFile {
        name: pool.class(raw.this_class)?,
        super_name: pool.optional_class(raw.super_class)?,
        interfaces: raw.interfaces.iter().map(|&index| pool.class(index)).collect::<Result<_>>()?,
        flags: Flags(raw.access_flags.bits()),
        version: Version(raw.major_version),
        source_file: None,
        enclosing_class: None,
        annotations: annotations_among(&pool, &raw.attributes)?,
        fields: raw.fields.iter().map(|info| field(&pool, info)).collect::<Result<_>>()?,
        methods: raw.methods.into_iter().map(|info| method(&pool, info)).collect::<Result<_>>()?,
        pool,
        inlined_lines: InlinedLines::default(),
    };
    for attribute in &raw.attributes {
        read_class_attribute(&mut class, attribute)?;
    }
    check_supertypes(&class)?;
    check_distinct("field", class.fields.iter().map(|field| (field.name, field.descriptor)))?;
    check_distinct("method", class.methods.iter().map(|method| (method.name, method.descriptor)))?;
    Ok(class)
}

fn read_class_attribute(class: &mut ClassFile, attribute: &AttributeInfo) -> Result<()> {
    let mut reader = Reader::new(&attribute.info);
    match class.pool.utf8(attribute.attribute_name_index)?.as_str() {
        "SourceFile" => {
            // Some compilers record a path. The package already gives the folder.
            let path = class.pool.utf8(reader.u16()?)?;
            class.source_file = path.rsplit(['/', '\\']).next().filter(|name| !name.is_empty()).map(Ustr::from);
        }
        "EnclosingMethod" => class.enclosing_class = Some(class.pool.class(reader.u16()?)?),
        "InnerClasses" => {
            for _ in 0..reader.u16()? {
                let (inner, outer, _name, _flags) = (reader.u16()?, reader.u16()?, reader.u16()?, reader.u16()?);
                if outer != 0 && class.pool.class(inner)? == class.name {
                    class.enclosing_class = Some(class.pool.class(outer)?);
                }
            }
        }
        "SourceDebugExtension" => class.inlined_lines = InlinedLines::parse(&String::from_utf8_lossy(&attribute.info)),
        "BootstrapMethods" => class.pool.read_bootstraps(&mut reader)?,
        _ => {}
    }
    Ok(())
}

fn field(pool: &Pool, info: &FieldInfo) -> Result<Field> {
    let (name, descriptor) = (pool.utf8(info.name_index)?, pool.utf8(info.descriptor_index)?);
    let within = |error: Error| error.within(format_args!("field {name}"));
    let kind = Kind::from(checked_type(descriptor).map_err(within)?);
    let flags = Flags(info.access_flags.bits());
    let mut constant_value = None;
    for attribute in &info.attributes {
        // The JVM ignores the attribute on an instance field (JVMS 4.7.2).
        if flags.contains(Flags::STATIC) && pool.utf8(attribute.attribute_name_index)? == "ConstantValue" {
            constant_value = Some(initial_value(pool, &attribute.info, kind).map_err(within)?);
        }
    }
    Ok(Field { name, descriptor, flags, constant_value, annotations: annotations_among(pool, &info.attributes)? })
}

fn initial_value(pool: &Pool, attribute: &[u8], kind: Kind) -> Result<Constant> {
    let value = pool.literal(Reader::new(attribute).u16()?)?;
    if value.kind() == kind { Ok(value) } else { Err(Error::new("its constant value has another type")) }
}

fn method(pool: &Pool, info: MethodInfo) -> Result<Method> {
    let (name, descriptor) = (pool.utf8(info.name_index)?, pool.utf8(info.descriptor_index)?);
    let within = |error: Error| error.within(format_args!("method {name}"));
    checked_signature(descriptor).map_err(within)?;
    // A class initializer is static whatever its flags say (JVMS 2.9.2, 4.6).
    let flags = if name == "<clinit>" { Flags::STATIC } else { Flags(info.access_flags.bits()) };
    let annotations = annotations_among(pool, &info.attributes)?;
    let mut method = Method { name, descriptor, flags, exceptions: Vec::new(), annotations, code: None };
    for attribute in info.attributes {
        match pool.utf8(attribute.attribute_name_index)?.as_str() {
            "Code" => method.code = Some(attribute.info.into()),
            "Exceptions" => {
                method.exceptions = Reader::new(&attribute.info).table(|row| pool.class(row.u16()?)).map_err(within)?;
            }
            _ => {}
        }
    }
    match (flags.contains(Flags::ABSTRACT) || flags.contains(Flags::NATIVE), &method.code) {
        (true, Some(_)) => Err(within(Error::new("it is abstract or native but has code"))),
        (false, None) => Err(within(Error::new("it has no code but is neither abstract nor native"))),
        _ => Ok(method),
    }
}

fn annotations_among(pool: &Pool, attributes: &[AttributeInfo]) -> Result<Vec<Annotation>> {
    let mut found = Vec::new();
    for attribute in attributes {
        let name = pool.utf8(attribute.attribute_name_index)?;
        if name == "RuntimeVisibleAnnotations" || name == "RuntimeInvisibleAnnotations" {
            found.extend(annotations::read(pool, &attribute.info));
        }
    }
    Ok(found)
}

fn check_supertypes(class: &ClassFile) -> Result<()> {
    if class.super_name.is_none() && class.name != "java/lang/Object" && class.name != "module-info" {
        return Err(Error::new("the class has no superclass"));
    }
    match [class.name].iter().chain(&class.super_name).chain(&class.interfaces).find(|name| name.starts_with('[')) {
        Some(array) => Err(Error::new(format!("the array type {array} cannot be declared or extended"))),
        None => Ok(()),
    }
}

fn check_distinct(what: &str, mut members: impl Iterator<Item = (Ustr, Ustr)>) -> Result<()> {
    let mut seen = FxHashSet::default();
    match members.find(|&member| !seen.insert(member)) {
        Some((name, descriptor)) => Err(Error::new(format!("{what} {name} {descriptor} is declared twice"))),
        None => Ok(()),
    }
}
