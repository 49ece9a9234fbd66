//! Tests of the IR.

mod against_java;
mod corpus;
mod edits;
mod handwritten;
mod interpreter;
mod shapes;
mod structure;

use std::fs;

use super::lower::Error;
use super::{Body, Lowered, lower, verify};
use crate::classfile::assembler::Assembly;
use crate::classfile::{ClassFile, parse};
use crate::classpath::ClassPath;

/// The classes of one source file.
fn compile(file_name: &str, source: &str) -> Vec<ClassFile> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(file_name);
    fs::write(&path, source).unwrap();
    let class_path = ClassPath::open(&[path], &[]).unwrap();
    let load = |&name| parse(&class_path.read(name).unwrap().unwrap().bytes).unwrap();
    class_path.input_classes().iter().map(load).collect()
}

fn lower_verified(class: &ClassFile, method_index: usize) -> Result<Lowered, Error> {
    let lowered = lower(class, method_index)?;
    for body in lowered.classes.iter().flat_map(|lambda| &lambda.bodies).chain([&lowered.body]) {
        verify(body)
            .unwrap_or_else(|fault| panic!("{}.{}: {fault}\n{body}", class.name, class.methods[method_index].name));
    }
    Ok(lowered)
}

fn lower_assembly(assembly: &Assembly) -> Result<Body, Error> {
    lower_verified(&parse(&assembly.bytes()).unwrap(), 0).map(|lowered| lowered.body)
}
